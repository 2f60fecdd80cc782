"""The built site, read from file:// in Chromium."""

import csv
import re
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlparse
from urllib.request import url2pathname

import libsbml
import pytest
from axe_playwright_python.sync_playwright import Axe
from browsing import PHONE, WIDE
from bs4 import BeautifulSoup
from pypdf import PdfReader

from epimodels import papers
from epimodels.claims import ledger, listing
from epimodels.inputs import Inputs
from epimodels.rerun import notebooks
from epimodels.site import pdf, search
from epimodels.system import project

PAGES = re.findall(r"book/[\w/]+", (project.ROOT / "_toc.yml").read_text(encoding="utf-8"))
CUT_OFF = """tables => tables.filter(each => each.scrollWidth > each.clientWidth + 1)
    .map(each => each.innerText.slice(0, 80))"""
BROKEN_NUMBERS = """cells => cells.flatMap(cell => {
    const walker = document.createTreeWalker(cell, NodeFilter.SHOW_TEXT), broken = [];
    while (walker.nextNode()) {
        for (const number of walker.currentNode.data.matchAll(/\\d[\\d.,\\u202f×⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+/g)) {
            const range = new Range();
            range.setStart(walker.currentNode, number.index);
            range.setEnd(walker.currentNode, number.index + number[0].length);
            if (range.getClientRects().length > 1) broken.push(number[0]);
        }
    }
    return broken;
})"""
# Beside axe's default rules, the one for a control whose name is not the words that it shows.
AXE = {"resultTypes": ["violations"], "rules": {"label-content-name-mismatch": {"enabled": True}}}
AXE_SCRIPT = Axe().axe_script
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
def visit(tabs, site):
    """Open a page of the site, and wait for its formulas."""

    def open_page(name, query="", **options):
        tab = tabs((site / f"{name}.html").as_uri() + query, **options)
        if options.get("java_script_enabled", True):
            tab.evaluate("window.MathJax?.startup?.promise?.then(() => true)")
        return tab

    return open_page


@cache
def article(site, name):
    return BeautifulSoup((site / f"{name}.html").read_text(encoding="utf-8"), "html.parser").article


@cache
def anchors(path):
    return set(re.findall(r'\sid="([^"]*)"', path.read_text(encoding="utf-8")))


@pytest.mark.series
@pytest.mark.parametrize("paper", papers.names())
def test_every_figure_and_table_of_the_ledger_is_in_its_chapter(site, paper):
    exhibits = {
        each.select_one("figcaption b").text: each
        for each in article(site, f"book/{paper}").select("figure[id]")
    }
    for label in listing.exhibits(paper):
        assert exhibits[f"{label}."].select("img[alt]" if label.startswith("Figure") else "tbody td"), label


@pytest.mark.parametrize("name", papers.names())
def test_a_chapter_offers_its_notebook_and_the_sbml_of_each_scenario(site, name):
    paper, links = papers.load(name), article(site, f"book/{name}").select("a[download]")
    runs = paper.study(Inputs(paper.PARAMETERS, paper.POPULATION)).runs
    notebook = notebooks.read(site / "book" / links[0]["href"])
    assert any("parameters" in cell.metadata.get("tags", ()) for cell in notebook.cells)
    offered = [(link["href"], scenario) for link, scenario in zip(links[1:], runs, strict=True)]
    assert len(runs) == 1 or [link.text for link in links[1:]] == list(runs)
    for file, scenario in [*offered, (f"{name}.xml", next(iter(runs)))]:
        document = libsbml.readSBML(str(site / "book" / file))
        model = document.getModel()
        assert (model.getName(), model.getTimeUnits()) == (f"{name}: {scenario}", "day")
        assert model.getId().startswith(name)
        assert paper.CREDIT in model.getNotesString()
        counts = {each.getName(): each.getInitialAmount() for each in model.getListOfSpecies()}
        assert counts == pytest.approx(dict(runs[scenario].initial))


def assert_whole_on_a_phone(tab):
    assert tab.evaluate("document.documentElement.scrollWidth") <= PHONE["viewport"]["width"]
    assert tab.locator(".scroll td:not(:has(code))").evaluate_all(BROKEN_NUMBERS) == []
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
        assert not anchor or anchor in anchors(target), link


def serious_findings(tab):
    """What axe-core finds serious or critical, and empty table headers."""
    tab.evaluate(AXE_SCRIPT)
    tab.evaluate(MARK_TEXTS_OF_EACH_KIND)
    return [
        (found["id"], found["nodes"][0]["html"][:200], found["nodes"][0]["failureSummary"])
        for found in tab.evaluate("options => axe.run(options).then(result => result.violations)", AXE)
        if found["impact"] in ("serious", "critical") or found["id"] == "empty-table-header"
    ]


@pytest.mark.parametrize("name", in_both_editions([*PAGES, "search"]))
def test_a_page_is_whole_on_a_phone_and_has_no_serious_barrier(visit, name):
    tab = visit(name, **PHONE)
    if not name.endswith("search"):
        assert_whole_on_a_phone(tab)
    tab.set_viewport_size(WIDE)
    # The ledger's rows are all alike, and axe takes long over hundreds.
    tab.evaluate("document.querySelectorAll('.long tbody tr:nth-child(n+25)').forEach(row => row.remove())")
    assert serious_findings(tab) == []
    assert tab.locator(".pst-scrollable-table-container").evaluate_all(CUT_OFF) == []


def test_one_faint_cell_among_many_is_found(visit):
    tab = visit("book/glossary")
    tab.locator("td p").last.evaluate(
        "text => Object.assign(text, {style: 'color: #ccc', innerText: 'faint'})"
    )
    assert [finding[0] for finding in serious_findings(tab)] == ["color-contrast"]


@pytest.mark.parametrize("name", ["book/peru_delta", "es/book/peru_delta", "book/manual/python"])
def test_nor_in_the_dark_on_a_phone_with_its_code_open(visit, name):
    tab = visit(name, color_scheme="dark", **PHONE)
    tab.evaluate("document.querySelectorAll('details.hide').forEach(code => code.open = true)")
    filters = tab.locator("article img").evaluate_all("all => all.map(each => getComputedStyle(each).filter)")
    assert all("invert(1)" in each for each in filters)
    assert serious_findings(tab) == []


def test_the_first_screen_shows_how_the_papers_fared(visit):
    tab = visit("book/index", viewport={"width": 1280, "height": 800})
    rows = tab.locator("#what-we-found li")
    assert rows.count() == len(papers.names())
    box = rows.last.bounding_box()
    assert box["y"] + box["height"] < 800


def test_the_chapter_menu_opens_on_a_phone(visit):
    tab = visit("book/index", **PHONE)
    link = tab.locator(".bd-sidebar-primary a[href='lambayeque.html']")
    assert not link.is_visible()
    tab.locator(".primary-toggle:visible").tap()
    link.tap()
    tab.wait_for_url("**/lambayeque.html")


@pytest.mark.parametrize(
    ("page", "words", "found"),
    [
        ("search", "Lambayeque", "lambayeque"),
        ("search", "115000", "lima_callao"),
        ("search", "115,000", "ledger"),
        ("search", "96473", "ledger"),  # It stands there in a cell of its own, after another number.
        ("es/search", "removidos", "lambayeque"),
        ("es/search", "vacunacion", "peru_delta"),
        ("es/search", "VACUNACIÓN", "peru_delta"),
        ("es/search", "115 000", "lima_callao"),
    ],
)
def test_search_ignores_accents_and_the_grouping_of_digits(visit, page, words, found):
    tab = visit(page, f"?q={words}")
    tab.locator(f"#search-results a[href*='{found}.html']").first.wait_for()


@pytest.mark.parametrize(("page", "language"), [("search", search._English), ("es/search", search._Spanish)])
def test_a_query_and_the_index_split_a_text_alike(visit, page, language):
    words = (
        "Vacunación, población y años: 115,000 or 96\u202f473.5; p1_scale, M12, R₀ and 2020-03-28 at 0.037."
    )
    assert visit(page).evaluate("words => splitQuery(words)", words) == language({}).split(words)


@pytest.mark.parametrize("name", in_both_editions(["book/lima_callao"]))
def test_a_chapters_sliders_work_and_its_figures_remain_without_them(visit, name):
    tab = visit(name)
    panel, pictures = tab.locator("[data-panel]"), tab.locator("figure[id] img:visible").count()
    # The theme shows "Back to top" when one scroll event finds the page higher than the one before did.
    # So each move is instant, and is seen before the next. A slider that took the focus from afar would
    # start a smooth scroll, which carries on downwards through any move up.
    for move in (
        "scrollIntoView({block: 'end', behavior: 'instant'})",
        "ownerDocument.defaultView.scrollBy({top: -20, behavior: 'instant'})",
    ):
        panel.evaluate(f"panel => panel.{move}")
        tab.wait_for_function("window.oldScroll === scrollY")
    assert tab.evaluate("document.querySelector('#pst-back-to-top').style.display") == "block"
    assert not tab.is_visible("#pst-back-to-top")
    before = panel.inner_text()
    panel.locator("input[type=range]").first.press("End")
    assert panel.inner_text() != before
    assert visit(name, java_script_enabled=False).locator("figure[id] img:visible").count() == pictures > 0


def test_copying_code_keeps_the_keyboards_place(visit):
    tab = visit("book/manual/python")
    button = tab.locator(".copybtn").last
    button.press("Enter")
    assert "success" in button.get_attribute("class")
    assert button.evaluate("button => button === document.activeElement")


def ledger_rows(site, name):
    with (site / f"{name}.csv").open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def test_the_spanish_csv_differs_only_in_its_descriptions(site):
    english, spanish = (ledger_rows(site, name) for name in in_both_editions(["book/ledger"]))
    released = (
        "paper id where what published computed computed_low computed_high verdict note kind term readings"
    )
    assert list(english[0])[:13] == released.split()
    pairs = list(zip(english, spanish, strict=True))
    changed = {key for first, second in pairs for key in first if first[key] != second[key]}
    assert changed - {"explanation"} == {"where", "what", "note"}
    assert not [row for _, row in pairs if re.search(r"\b(the|of|Table)\b", row["what"] + row["note"])]


@pytest.mark.parametrize("name", in_both_editions(["book/ledger"]))
def test_the_ledger_filters_and_keeps_its_filters_after_back(visit, site, name):
    rows, tab = ledger_rows(site, name), visit(name)
    shown = tab.locator(".whole-ledger tbody tr:visible")
    assert (
        shown.count() == len(rows) == sum(len(ledger.recompute(papers.load(each))) for each in papers.names())
    )
    tab.select_option("[name=verdict]", "differs")
    assert shown.count() == sum(row["verdict"] == "differs" for row in rows)
    tab.select_option("[name=kind]", "model")
    differing = sum((row["verdict"], row["kind"]) == ("differs", "model") for row in rows)
    assert shown.count() == differing
    tab.goto((site / "book/glossary.html").as_uri())
    tab.go_back()
    assert (tab.input_value("[name=verdict]"), shown.count()) == ("differs", differing)
    tab.select_option("[name=paper]", "lima_callao")
    for words in ("115000", "115,000 96 473", "ALREDEDOR discusion" if "es/" in name else "álrededor"):
        tab.fill("[name=words]", words)
        assert re.search("96[,\u202f]473", shown.inner_text())
    tab.fill("[name=words]", "11500096473")
    assert shown.count() == 0


@pytest.mark.parametrize("edition", ["", "es/"])
@pytest.mark.parametrize("paper", papers.names())
def test_each_row_of_the_ledger_leads_to_its_place_and_to_its_explanation(site, edition, paper):
    rows = article(site, f"{edition}book/ledger").select(f"tr[data-paper={paper}]")
    places = anchors(site / f"{edition}book/{paper}.html")
    for row, claim in zip(rows, ledger.recompute(papers.load(paper)), strict=True):
        links = [link["href"].split("#") for link in row.select("a")]
        assert [page for page, _ in links] == [f"{paper}.html"] * (2 if claim.explanation else 1), claim.id
        assert {anchor for _, anchor in links} <= places, claim.id


@pytest.mark.parametrize("options", [{}, PHONE], ids=["wide", "phone"])
def test_the_ledgers_headings_stay_in_view(visit, options):
    tab = visit("book/ledger", **options)
    tab.locator("tbody tr").nth(200).evaluate("row => row.scrollIntoView({behavior: 'instant'})")
    assert tab.locator("thead th").last.evaluate("""heading => {
        const {x, y, width, height} = heading.getBoundingClientRect();
        return document.elementFromPoint(x + width / 2, y + height / 2) === heading;
    }""")


@pytest.mark.parametrize("name", in_both_editions(["book/index", "book/manual/python"]))
def test_a_page_links_to_the_wheel_and_to_the_pdf_if_there_is_one(site, name):
    path = site / f"{name}.html"
    page = BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")
    for selector, files in (
        (".wheel a", site.glob("*.whl")),
        (".pdf-link", (site / name.partition("book")[0]).glob("*.pdf")),
    ):
        linked = [(path.parent / link["href"]).resolve() for link in page.select(selector)]
        assert linked == [file.resolve() for file in files]
    assert page.select(".wheel a")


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
    for paper in papers.names():
        captions = article(site, f"book/{paper}").select("figure[id] figcaption b")
        assert all("".join(caption.text.split()) in words for caption in captions)
    assert "\\frac" not in words
