"""The built site: the code that a chapter shows, its downloads, and the two editions against each other."""

import inspect
import re
from collections import Counter
from importlib import import_module

import nbformat
import pytest
from bs4 import BeautifulSoup
from syntax import statements

from epimodels import papers
from epimodels.claims import ledger
from epimodels.system import project

pytestmark = pytest.mark.series
CONTENTS = project.read_yaml(project.ROOT / "_toc.yml")
PAGES = [CONTENTS["root"], *(chapter["file"] for part in CONTENTS["parts"] for chapter in part["chapters"])]


def soup(path):
    # The pictures are most of a page, and no test here looks at them.
    page = re.sub(r'"data:image/[^"]*"', '""', path.read_text(encoding="utf-8"))
    return BeautifulSoup(page, "html.parser")


def code_in_sight(path):
    blocks = soup(path).article.select(":is(.highlight-python, .highlight-ipython3) pre")
    return [block.get_text() for block in blocks if not block.find_parent("details")]


@pytest.mark.parametrize("name", papers.names())
def test_the_code_in_sight_is_the_papers_own_and_a_cell_calls_it(site, name):
    shown = "\n".join(code_in_sight(site / f"book/{name}.html"))
    method = import_module(f"epimodels.papers.{name}.method")
    functions = [each for each in re.findall(r"(?m)^def (\w+)", shown) if hasattr(method, each)]
    assert "Flow(" in shown
    for function in functions:
        assert inspect.getsource(getattr(method, function)).strip() in shown
    assert any(re.search(rf"(?m)^(?!def ).*\b{function}\(", shown) for function in functions)


@pytest.mark.parametrize("name", papers.names())
def test_the_spanish_code_differs_only_in_its_comments(site, name):
    english, spanish = (code_in_sight(site / f"{edition}book/{name}.html") for edition in ("", "es/"))

    assert list(map(statements, spanish)) == list(map(statements, english))
    assert spanish != english
    assert not re.findall(r"#.*\b(?:the|of|and|with)\b.*", "\n".join(spanish))


@pytest.mark.parametrize("name", papers.names())
def test_a_bar_and_its_words_count_the_same_numbers(site, name):
    scores = ledger.score(ledger.recompute(papers.load(name)))
    front = soup(site / "book/index.html").select_one(f'.scoreboard li:has(a[href="{name}.html"])')
    for shown in (front, soup(site / f"book/{name}.html").select_one(".score")):
        for kind in {"model", "estimate"} | {"figure"} & scores.keys():
            bar = [
                part["style"].removeprefix("flex:") for part in shown.select(f"[data-kind={kind}] .bar span")
            ]
            assert bar == re.findall(r"\d+", shown.select_one(f"[data-kind={kind}]").get_text())
            assert sorted(map(int, bar)) == sorted(scores.get(kind, {}).values())


@pytest.mark.parametrize("edition", ["", "es/"])
def test_a_notebook_downloads_from_a_page_on_disk(site, browser, edition):
    with browser.new_page() as tab:
        tab.goto((site / f"{edition}book/lima_callao.html").as_uri())
        with tab.expect_download() as download:
            tab.click('a[download][href$=".ipynb"]')
        assert download.value.suggested_filename == "lima_callao.ipynb"
        notebook = nbformat.read(download.value.path(), 4)
    sources = "\n".join(cell.source for cell in notebook.cells)
    [wheel] = site.glob("*.whl")
    assert sources.count("python -m pip install") == 1
    assert f"python -m pip install ./{wheel.name}" in sources
    assert "PyPI" in sources
    parameters = next(cell.source for cell in notebook.cells if "parameters" in cell.metadata.get("tags", ()))
    assert bool(re.search(r"#.*\b(the|of|your)\b", parameters)) != bool(edition)
    assert ('language = "es"' in sources) == bool(edition)


def texts(path):
    """Each block of text that a reader sees, and alt text, less code, formulas and the papers' terms."""
    article = soup(path).article
    for element in article.select(
        "pre, code, script, .math, .sig, .field-list strong, .citation, .headerlink, article [lang]"
    ):
        element.decompose()
    for block in article.select(
        "p, li, td, th, dt, dd, figcaption, small, h1, h2, h3, option, label, .verdict"
    ):
        block.insert_before("\0")
        block.insert_after("\0")
    blocks = [*article.get_text().split("\0"), *(image["alt"] for image in article.select("img"))]
    return [re.sub(r"[ \n]+", " ", block).strip() for block in blocks]


@pytest.mark.parametrize("page", PAGES)
def test_the_editions_have_the_same_numbers_in_other_words(site, page):
    english, spanish = texts(site / f"{page}.html"), texts(site / f"es/{page}.html")

    def numbers(blocks, grouping):
        joined = re.sub(rf"(?<=\d){grouping}(?=\d{{3}}(?!\d))", "", " ".join(blocks))
        return Counter(re.findall(r"\d+(?:\.\d+)?", joined))

    assert numbers(spanish, "\u202f") == numbers(english, "[,\u202f]")
    if page == "book/glossary":
        return  # It gives the English terms.
    plainly_english = r"(?i)\b(the|of|with|is|are|from|for|days?|weeks?|cases|deaths|march|april|june|july)\b"
    assert [block for block in spanish if re.search(plainly_english, block)] == []


@pytest.mark.parametrize("page", [*PAGES, "search"])
def test_each_page_switches_to_itself_in_the_other_language(site, page):
    paths = {"en": site / f"{page}.html", "es": site / f"es/{page}.html"}
    shown = {code: soup(path) for code, path in paths.items()}
    for code, other in (("en", "es"), ("es", "en")):
        assert shown[code].html["lang"] == code
        link = shown[code].select_one("a.language-switch")
        assert (paths[code].parent / link["href"]).resolve() == paths[other].resolve()
    english, spanish = (
        [part["id"] for part in each.select("section[id], figure[id]")] for each in shown.values()
    )
    assert english == spanish
