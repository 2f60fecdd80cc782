"""What `build --chapter` adds to a build: outlines for the other pages, and a notice that they are older."""

import re
from html import escape
from pathlib import Path

from epimodels.rerun import notebooks
from epimodels.system import language, project
from epimodels.system.language import phrase, tr

_FENCED = re.compile(r"^(`{3,})(?!\{bibliography)[^`\n]+\n[\s\S]*?^\1[ \t]*$", re.MULTILINE)
_LINKED_TO = re.compile(r"^#+ .+|^\(.+\)=$|^```\{bibliography[\s\S]*?^```", re.MULTILINE)
_TOP = re.compile(rb'(class="bd-(?:article|search-container)"[^>]*>)(<p role="status".*?</p>)?')
_FRESH = phrase("Only this page was rebuilt. The other pages, the search and any PDF are older.")
_OLDER = phrase(
    "This page is older than the chapter {chapter}, which was rebuilt alone, so it may be out of date. "
    "Run epimodels build without --chapter to renew the whole site."
)


def _outline(markdown: str) -> str:
    return "\n\n".join(_LINKED_TO.findall(_FENCED.sub("", markdown))) + "\n"


def outline_the_rest(book: Path, chapter: str) -> None:
    """Cut every other staged page down to what the chapter's menus and links need of it."""
    for page in book.rglob("*.md"):
        page.write_text(_outline(page.read_text("utf-8")), "utf-8")
    for path in project.BOOK.glob("*.ipynb"):
        if path.stem != chapter:
            notebook = notebooks.read(path)
            notebook.cells = [cell for cell in notebook.cells if cell.cell_type == "markdown"]
            for cell in notebook.cells:
                cell.source = _outline(cell.source)
            (book / path.name).write_bytes(notebooks.as_bytes(notebook))


def files_of(edition: Path, chapter: str) -> list[str]:
    """The chapter's page, with its source, downloads, pictures and style, and none of the outlines."""
    patterns = ("book/*", "_static/**/*", "_images/*", "_downloads/**/*", f"_sources/book/{chapter}.*")
    paths = [path for pattern in patterns for path in edition.glob(pattern) if path.is_file()]
    kept = [path for path in paths if path.suffix != ".html" or path.stem == chapter]
    return [path.relative_to(edition).as_posix() for path in kept]


def mark(files: dict[str, bytes], fresh: list[str], chapter: str) -> list[str]:
    """Say at the top of each page whether it is older, in its own language. Gives the older pages."""
    older = []
    for name, content in sorted(files.items()):
        top = _TOP.search(content) if name.endswith(".html") else None
        if top:
            with language.speaking("es" if b'<html lang="es"' in content else "en"):
                words = escape(tr(_FRESH if name in fresh else _OLDER, chapter=chapter))
            notice = f'<p role="status" class="ours-banner">{words}</p>'.encode()
            files[name] = content[: top.end(1)] + notice + content[top.end() :]
            older += [name] * (name not in fresh)
    return older
