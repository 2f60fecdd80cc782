"""The built site, read from file:// in Chromium."""

import csv
import re
from pathlib import Path
from urllib.parse import unquote, urlparse
from urllib.request import url2pathname

import pytest
from axe_playwright_python.sync_playwright import Axe
from bs4 import BeautifulSoup
from pypdf import PdfReader

from epimodels import papers
from epimodels.claims import ledger, listing
from epimodels.rerun import notebooks
from epimodels.site import pdf
from epimodels.system import project

PAGES = re.findall(r"book/[\w/]+", (project.ROOT / "_toc.yml").read_text(encoding="utf-8"))
PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
CUT_OFF = """tables => tables.filter(each => each.scrollWidth > each.clientWidth + 1)
    .map(each => each.innerText.slice(0, 80))"""
# Beside axe's default rules, the one for a control whose name is not the words that it shows.
AXE = {"resultTypes": ["violations"], "rules": {"label-content-name-mismatch": {"enabled": True}}}
# Contrast is by far axe's slowest rule, and it follows from the styles. So it is measured on two
# texts of each kind: the same tags, classes and colours all the way up.
MARK_TEXTS_OF_EACH_KIND = """() => {
    const kinds = new Map([[null, ""]]), seen = {};
    for (const element of document.querySelectorAll("*")) {
        const {color, backgroundColor, opacity, font} = getComputedStyle(element);
        const own = [element.tagName, element.classList, color, backgroundColor, opacity, font];
        const kind = kinds.get(element.parentElement) + own;
        kinds.set(element, kind);
        const texts = [...element.childNodes].filter(node => node.nodeType === Node.TEXT_NODE);
        if (!texts.some(node => /\\w\\w/.test(node.data)) || !element.checkVisibility()) continue;
        seen[kind] = (seen[kind] ?? 0) + 1;
        if (seen[kind] <= 2) element.dataset.sample = "";
    }
    axe.configure({rules: [{id: "color-contrast", selector: "[data-sample], input, select"}]});
}"""


def in_both_editions(pages):
    return [*pages, *(f"es/{page}" for page in pages)]


@pytest.fixture
def visit(browser, site):
    """Open a page. Any request that leaves the machine, missing file or script error fails the test."""
    contexts, faults = [], []

    def open_page(name, query="", **options):
        contexts.append(browser.new_context(**options))
        contexts[-1].route(re.compile("^https?:"), lambda route: route.abort())
        tab = contexts[-1].new_page()
        tab.on("requestfailed", lambda request: "NOT_FOUND" in request.failure and faults.append(request.url))
        tab.on("request", lambda request: request.url.startswith("http") and faults.append(request.url))
        tab.on("pageerror", lambda error: faults.append(error.message))
        tab.goto((site / f"{name}.html").as_uri() + query)
        return tab

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []


def article(site, name):
    return BeautifulSoup((site / f"{name}.html").read_text(encoding="utf-8"), "html.parser").article


@pytest.mark.series
@pytest.mark.parametrize("paper", papers.names())
def test_every_figure_and_table_of_the_ledger_is_in_its_chapter(site, paper):
    exhibits = {
        each.select_one("figcaption b").text: each
        for each in article(site, f"book/{paper}").select("figure[id]")
    }
    for label in listing.exhibits(paper):
        assert exhibits[f"{label}."].select("img[alt]" if label.startswith("Figure") else "tbody td"), label


@pytest.mark.parametrize("paper", papers.names())
def test_a_chapter_offers_its_notebook_and_its_sbml(site, paper):
    chapter = article(site, f"book/{paper}")
    notebook, sbml = (site / "book" / link["href"] for link in chapter.select("a[download]"))
    assert any("parameters" in cell.metadata.get("tags", ()) for cell in notebooks.read(notebook).cells)
    assert f'name="{paper}' in sbml.read_text(encoding="utf-8")


@pytest.mark.parametrize("name", in_both_editions(PAGES))
def test_a_page_is_whole_on_a_phone(visit, name):
    tab = visit(name, **PHONE)
    tab.evaluate("window.MathJax?.startup?.promise?.then(() => true)")
    assert tab.evaluate("document.documentElement.scrollWidth") <= 390
    assert tab.evaluate("[...document.images].filter(image => !image.naturalWidth || !image.alt).length") == 0
    assert tab.locator(".scroll").evaluate_all(CUT_OFF) == []
    # A picture's `width` is at 112 pixels to the inch, where its lettering is 15.5 pixels high.
    lettering = """images => images.map(image => 15.5 * image.clientWidth
        / (image.parentNode.querySelector(":scope > source") ?? image).getAttribute("width"))"""
    assert min(tab.locator(".panels img:visible").evaluate_all(lettering), default=14) > 11
    assert tab.locator("article .math:not(:has(mjx-container)), [data-mjx-error]").count() == 0
    prose = tab.evaluate("""() => {
        const article = document.querySelector("article").cloneNode(true);
        const verbatim = "pre, code, .sig, .field-list, script, mjx-container";
        article.querySelectorAll(verbatim).forEach(each => each.remove());
        return article.textContent;
    }""")
    assert not re.findall(r"\$|\\[a-z(]|\*\*|\]\(|`|\bnan\b", prose)

    links = tab.evaluate("[...document.querySelectorAll('a[href]')].map(link => link.href)")
    for link in {link for link in links if link.startswith("file:")}:
        target, anchor = Path(url2pathname(urlparse(link).path)), unquote(urlparse(link).fragment)
        assert target.is_file(), link
        assert not anchor or f'id="{anchor}"'.encode() in target.read_bytes(), link


def serious_findings(tab):
    """What axe-core finds serious or critical, and empty table headers."""
    tab.evaluate(Axe().axe_script)
    tab.evaluate(MARK_TEXTS_OF_EACH_KIND)
    return [
        (found["id"], found["nodes"][0]["html"][:200], found["nodes"][0]["failureSummary"])
        for found in tab.evaluate("options => axe.run(options).then(result => result.violations)", AXE)
        if found["impact"] in ("serious", "critical") or found["id"] == "empty-table-header"
    ]


@pytest.mark.parametrize("name", in_both_editions([*PAGES, "search"]))
def test_a_page_has_no_serious_barrier(visit, name):
    tab = visit(name)
    tab.evaluate("window.MathJax?.startup?.promise?.then(() => true)")
    # The ledger's rows are all alike, and axe takes long over hundreds.
    tab.evaluate("document.querySelectorAll('.long tbody tr:nth-child(n+25)').forEach(row => row.remove())")
    assert serious_findings(tab) == []
    assert tab.locator(".pst-scrollable-table-container").evaluate_all(CUT_OFF) == []


def test_one_faint_cell_among_many_is_found(visit):
    tab = visit("book/manual/speed")
    tab.locator("td p").last.evaluate(
        "text => Object.assign(text, {style: 'color: #ccc', innerText: 'faint'})"
    )
    assert [finding[0] for finding in serious_findings(tab)] == ["color-contrast"]


@pytest.mark.parametrize("name", ["book/peru_delta", "es/book/peru_delta", "book/manual/python"])
def test_nor_in_the_dark_on_a_phone_with_its_code_open(visit, name):
    tab = visit(name, color_scheme="dark", **PHONE)
    tab.evaluate("window.MathJax?.startup?.promise?.then(() => true)")
    tab.evaluate("document.querySelectorAll('details.hide').forEach(code => code.open = true)")
    assert serious_findings(tab) == []


def test_the_first_screen_shows_how_the_papers_fared(visit):
    tab = visit("book/index", viewport={"width": 1280, "height": 800})
    rows = tab.locator(".scoreboard li")
    assert rows.count() == len(papers.names())
    box = rows.nth(4).bounding_box()
    assert box["y"] + box["height"] < 800


def test_the_chapter_menu_opens_on_a_phone(visit):
    tab = visit("book/index", **PHONE)
    link = tab.locator(".bd-sidebar-primary a[href='lambayeque.html']")
    assert not link.is_visible()
    tab.locator(".primary-toggle:visible").tap()
    link.tap()
    tab.wait_for_url("**/lambayeque.html")


@pytest.mark.parametrize(("page", "word"), [("search", "Lambayeque"), ("es/search", "removidos")])
def test_search_finds_lambayeque(visit, page, word):
    tab = visit(page, f"?q={word}")
    tab.locator("#search-results a[href*='lambayeque.html']").first.wait_for()


@pytest.mark.parametrize("name", in_both_editions(["book/lima_callao"]))
def test_a_chapters_sliders_work_and_its_figures_remain_without_them(visit, name):
    tab = visit(name)
    panel = tab.locator("[data-panel]")
    before = panel.inner_text()
    panel.locator("input[type=range]").first.press("End")
    tab.wait_for_function("before => document.querySelector('[data-panel]').innerText !== before", arg=before)
    tab.evaluate("scrollBy({top: -300, behavior: 'instant'})")
    tab.wait_for_function("document.querySelector('#pst-back-to-top').style.display === 'block'")
    assert not tab.is_visible("#pst-back-to-top")
    assert visit(name, java_script_enabled=False).locator("#figure-2 img:visible").count() == 2


@pytest.mark.parametrize("name", in_both_editions(["book/ledger"]))
def test_the_ledger_filters_and_downloads(visit, site, name):
    assert (site / f"{name}.csv").read_bytes() == (site / "book/ledger.csv").read_bytes()
    with (site / "book/ledger.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    tab = visit(name)
    shown = tab.locator(".whole-ledger tbody tr:visible")
    assert (
        shown.count() == len(rows) == sum(len(ledger.recompute(papers.load(each))) for each in papers.names())
    )
    tab.select_option("[name=verdict]", "differs")
    assert shown.count() == sum(row["verdict"] == "differs" for row in rows)
    tab.select_option("[name=kind]", "model")
    assert shown.count() == sum((row["verdict"], row["kind"]) == ("differs", "model") for row in rows)
    tab.select_option("[name=paper]", "lima_callao")
    assert re.search("96[,\u202f]473", "".join(shown.all_inner_texts()))


def test_the_pdf_holds_every_page(site, browser, tmp_path):
    printed = site / pdf.NAME
    if not printed.exists():
        pdf.write(browser, site, printed := tmp_path / pdf.NAME)
    sheets = ["".join(page.extract_text().split()).replace("ﬁ", "fi") for page in PdfReader(printed).pages]
    words, starts = "".join(sheets), {}
    folio, sheet = next(each for each in enumerate(sheets, 1) if "Contents" in each[1])
    contents = sheet.partition("Contents")[2].removesuffix(str(folio))
    for name in PAGES[1:]:
        title = "".join(article(site, name).h1.text.removesuffix("#").split())
        starts[name] = int(re.search(rf"{re.escape(title)}(\d+)", contents)[1])
        assert sheets[starts[name] - 1].startswith(title)
    after_the_ledger = min(start for start in starts.values() if start > starts["book/ledger"])
    assert after_the_ledger - starts["book/ledger"] < 0.1 * len(sheets)
    assert "Figure32." in words
    assert "\\frac" not in words
