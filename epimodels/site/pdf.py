"""One printable PDF, from the articles of the built site."""

import posixpath
from html import escape
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from urllib.parse import urljoin

from bs4 import BeautifulSoup, Tag
from pypdf import PdfReader

from epimodels.system import language, project
from epimodels.system.files import write_together
from epimodels.system.language import tr

NAME = "epimodels.pdf"
_SCREEN_ONLY = "script, source, details.hide, .headerlink, .toctree-wrapper, .screen-only, #try-it"
_FOOTER = '<div style="width:100%;text-align:center;font:8pt sans-serif" class="pageNumber"></div>'
_PAGE = """<!doctype html><html lang="{language}"><meta charset="utf-8"><title>{title}</title>
<link rel="stylesheet" href="{static}/epimodels.css">
<script>MathJax = {{options: {{processHtmlClass: "math"}}}}</script>
<script src="{static}/tex-svg.js"></script>
<body class="document">{body}</body></html>"""
_NUMBER_THE_CONTENTS = """pages => document.querySelectorAll(".folio").forEach(
    folio => folio.append(pages[folio.parentNode.hash]))"""


def _shorten(ledger: Tag) -> None:
    """Keep the numbers that differ. On paper, the rest would only repeat the chapters."""
    for row in ledger.select("tbody tr:not([data-verdict=differs])"):
        row.decompose()
    note = tr(
        "In print, this page lists only the numbers that differ. "
        "Each chapter has its own ledger, and the site has the whole list."
    )
    ledger.insert(0, BeautifulSoup(f"<p>{escape(note)}</p>", "html.parser"))


def _article(site: Path, page: str, pages: list[str]) -> Tag:
    """A page's article, with ids that are unique in the whole book and links that stay inside it."""
    article = BeautifulSoup((site / f"{page}.html").read_text(encoding="utf-8"), "html.parser").article
    assert article is not None
    for solution in article.select(".tag_solution details"):  # Paper cannot fold.
        solution.select("summary")[0].replace_with(BeautifulSoup(f"<b>{tr('Solution')}</b>", "html.parser"))
        solution.unwrap()
    for element in article.select(_SCREEN_ONLY):
        element.decompose()
    for ledger in article.select(".whole-ledger"):
        _shorten(ledger)
    for image in article.select("img:not([src^='data:'])"):
        image["src"] = urljoin((site / page).as_uri(), str(image["src"]))
    for element in article.select("[id]"):
        element["id"] = f"{pages.index(page)}-{element['id']}"
    article["id"] = f"{pages.index(page)}-"
    for link in article.select("a[href]:not([href^=http])"):
        path, _, anchor = str(link["href"]).partition("#")
        target = posixpath.normpath(posixpath.join(page, "..", path)).removesuffix(".html") if path else page
        if target in pages:
            link["href"] = f"#{pages.index(target)}-{anchor}"
        else:
            link.unwrap()
    return article


def _contents(parts: list[dict[str, Any]], articles: dict[str, Tag]) -> str:
    """Each part's pages, with room for their page numbers."""
    lines = [f"<h2>{tr('Contents')}</h2>"]
    for part in parts:
        entries = [
            f'<li><a href="#{article["id"]}"><span>{article.select("h1")[0].decode_contents()}</span>'
            '<span class="leader"></span><span class="folio"></span></a></li>'
            for article in (articles[chapter["file"]] for chapter in part["chapters"])
        ]
        caption = escape(tr(part.get("caption", "")))
        lines.append(f'<p><b>{caption}</b></p><ol class="contents">{"".join(entries)}</ol>')
    return f"<nav>{''.join(lines)}</nav>"


def _print(tab: Any) -> bytes:
    return tab.pdf(
        format="A4",
        margin=dict.fromkeys(("top", "right", "bottom", "left"), "20mm"),
        print_background=True,
        outline=True,
        tagged=True,
        display_header_footer=True,
        header_template="<span></span>",
        footer_template=_FOOTER,
    )


def _page_numbers(printed: bytes) -> dict[str, int]:
    """The page on which each link's target fell, by the link's address."""
    reader = PdfReader(BytesIO(printed))
    return {
        f"#{name.removeprefix('/')}": (reader.get_destination_page_number(place) or 0) + 1
        for name, place in reader.named_destinations.items()
    }


def write(browser: Any, site: Path, target: Path) -> None:
    """Print a built edition, in the current language, to the file `target`."""
    site, contents = site.resolve(), project.read_yaml(project.ROOT / "_toc.yml")
    pages = [
        contents["root"],
        *(chapter["file"] for part in contents["parts"] for chapter in part["chapters"]),
    ]
    articles = {page: _article(site, page, pages) for page in pages}
    front, *rest = map(str, articles.values())
    body = "".join([front, _contents(contents["parts"], articles), *rest])
    with TemporaryDirectory() as scratch, browser.new_page() as tab:
        whole, static = Path(scratch, "whole.html"), (site / "_static").as_uri()
        title = escape(str(project.read_yaml(project.ROOT / "_config.yml")["title"]))
        document = _PAGE.format(language=language.current(), title=title, static=static, body=body)
        whole.write_text(document, "utf-8")
        tab.goto(whole.as_uri())
        tab.evaluate("MathJax.startup.promise.then(() => true)")
        # Chromium cannot count pages in CSS, so a first printing tells where each chapter falls.
        tab.evaluate(_NUMBER_THE_CONTENTS, _page_numbers(_print(tab)))
        write_together(target.parent, {target.name: _print(tab)})
