"""`epimodels build`: the whole site afresh, or one chapter of it."""

import argparse
import sys
from pathlib import Path

from epimodels.system import project
from epimodels.system.language import tr


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the flags of `build`."""
    parser.epilog = tr("Each edition of the book is built, unless --language names one.")
    parser.add_argument(
        "--out", type=Path, metavar="DIR", help=tr("the site's folder (default: _build/html)")
    )
    either = parser.add_mutually_exclusive_group()
    either.add_argument(
        "--pdf", action="store_true", help=tr("also print the book to epimodels.pdf, with Chromium")
    )
    either.add_argument(
        "--chapter", metavar="NAME", help=tr("run only this notebook, and update its page in the site")
    )


def main(arguments: argparse.Namespace) -> int:
    """Build the site, and say where it is and what it lacks."""
    from epimodels.series import sources
    from epimodels.site import assemble, chromium, pdf, settings

    if arguments.pdf:
        chromium.find()
    beside = project.ROOT if project.IN_CHECKOUT or project.named() else Path()
    out = (arguments.out or beside / "_build" / "html").resolve()
    languages = [code for code in settings.languages() if code == arguments.language] or settings.languages()
    if arguments.chapter is None:
        assemble.build(out, languages, with_pdf=arguments.pdf)
        for folder in (out / settings.folder(code) for code in languages):
            print(tr("The site: {path}", path=folder / "index.html"), flush=True)
            if arguments.pdf:
                print(tr("The PDF: {path}", path=folder / pdf.NAME), flush=True)
    else:
        fresh, older = assemble.build_chapter(out, languages, arguments.chapter)
        for page in fresh:
            print(tr("The page: {path}", path=out / page))
        print(tr("These pages are older, and now say so: {pages}", pages=", ".join(older)), flush=True)
    if sources.missing():
        print(tr("Built without some of the series."), sources.why_missing(), file=sys.stderr)
    return 0
