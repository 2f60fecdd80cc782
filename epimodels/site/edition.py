"""The Sphinx extension for one edition: its headings, its reference page and its links beyond it."""

import re
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.transforms import SphinxTransform

from epimodels.rerun import translation
from epimodels.site import settings
from epimodels.system.language import ENGLISH, SPANISH, phrase, tr

# A link to an edition is in that edition's own language.
_NAMES = {ENGLISH: "English", SPANISH: "Español"}
_INVITATION = "Lea esta página en español"
# What the theme and the bibliography leave in English, and where each stands.
_LEFT_IN_ENGLISH = {
    phrase("Toggle primary sidebar"): '(title="){}(")',
    phrase("Toggle secondary sidebar"): '(title="){}(")',
    phrase("Main"): '(aria-label="){}(")',
    phrase("Page"): '(aria-label="){}(")',
    phrase(" and "): r"(</span>\n<p>[^<]*?),?{}([A-Z])",
}


class _Headings(SphinxTransform):
    """Translates headings once their anchors are made, so that one link serves both editions."""

    default_priority = 20

    def apply(self, **_: Any) -> None:
        for title in self.document.findall(nodes.title):
            if (heading := tr(title.astext())) != title.astext():
                title[:] = [nodes.Text(heading)]


def _translate_docstring(
    app: Sphinx, what: str, name: str, documented: Any, options: Any, lines: list[str]
) -> None:
    lines[:] = translation.markdown("\n".join(lines)).split("\n")


def _link_the_files(app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    if pdf := app.config.pdf:
        link = f'href="{"../" * page.count("/")}{pdf}" title="{tr("The whole book as a PDF")}"'
        context["pdf_link"] = f'<a class="pdf-link" {link}>PDF</a>'
    if wheel := app.config.wheel:
        link = f'<a href="{_to_site(app, page)}{wheel}">{wheel}</a>'
        words = tr(
            "To run a notebook, install {wheel}. The epimodels on PyPI is another project.", wheel=link
        )
        context["wheel_link"] = f'<p class="wheel">{words}</p>'


def _to_site(app: Sphinx, page: str) -> str:
    return "../" * (settings.folder(app.config.language) + page).count("/")


def _link_the_other(app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    if not (other := app.config.other_edition):
        return
    address = f"{_to_site(app, page)}{settings.folder(other)}{page}.html"
    attributes = f'href="{address}" lang="{other}" hreflang="{other}"'
    context["language_switch"] = f'<a class="language-switch" {attributes}>{_NAMES[other]}</a>'
    if other == SPANISH and Path(app.srcdir, f"{page}.ipynb").exists():
        invitation = f'<p class="note screen-only"><a {attributes}>{_INVITATION}</a></p>'
        context["body"] = context["body"].replace("</h1>", f"</h1>\n{invitation}", 1)


def _translate_the_rest(app: Sphinx, error: Exception | None) -> None:
    if error or app.config.language == ENGLISH:
        return
    for path in Path(app.outdir).rglob("*.html"):
        page = path.read_text(encoding="utf-8")
        for words, place in _LEFT_IN_ENGLISH.items():
            page = re.sub(place.format(words), rf"\g<1>{tr(words)}\g<2>", page)
        # Sphinx's own Spanish for "Raises" means "shows".
        path.write_text(page.replace('">Muestra<span', f'">{tr("Raises")}<span'), encoding="utf-8")


def setup(app: Sphinx) -> dict[str, Any]:
    """Sphinx calls this to load the extension."""
    for name in ("other_edition", "pdf", "wheel"):
        app.add_config_value(name, "", "html")
    app.add_transform(_Headings)
    # Before Napoleon, which rewrites the paragraphs that the catalogue knows.
    app.connect("autodoc-process-docstring", _translate_docstring, priority=100)
    app.connect("html-page-context", _link_the_other)
    app.connect("html-page-context", _link_the_files)
    app.connect("build-finished", _translate_the_rest)
    return {"parallel_read_safe": True}
