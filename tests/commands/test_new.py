"""`new`, and `--book` on what it writes. test_manual.py runs the notebooks and builds the site."""

import json
import sys

import pandas as pd
import pytest
from markdown_it import MarkdownIt

from epimodels import Flow, Model, Steps, papers
from epimodels.claims import listing
from epimodels.inputs import Inputs
from epimodels.pages.panel import panel_html
from epimodels.site import quick, refresh, settings
from epimodels.system import project


@pytest.fixture(autouse=True)
def no_kernel(monkeypatch):
    monkeypatch.setattr(refresh, "of_paper", lambda name: "")


@pytest.fixture
def book(command, tmp_path):
    assert command("new", tmp_path / "mine", "--paper", "first")[0] == 0
    return tmp_path / "mine"


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file() and path.suffix != ".pyc"}


def edit(path, old, new):
    assert old in path.read_text("utf-8")
    path.write_text(path.read_text("utf-8").replace(old, new, 1), "utf-8")


def test_a_placeholder_is_not_checkable_until_its_number_is_typed(command, book):
    status, out, _ = command("check", "--book", book, "--json")
    assert status == 0
    for claim in json.loads(out):
        assert (claim["paper"], claim["published"], claim["verdict"]) == ("first", None, "not checkable")
        assert "placeholder" in claim["note"]
    # With R0 = 1.5, the share infected peaks at 1 - (1 + ln 1.5) / 1.5 = 0.063.
    edit(book / "data/first/claims.yml", "published: placeholder", 'published: "63e3"')
    assert "1 reproduced, 1 not checkable" in command("check", "--book", book)[1]


def test_a_second_paper_changes_only_the_contents_and_may_bear_a_name_of_ours(command, book):
    before = contents(book)
    assert command("new", book, "--paper", "costa_rica")[0] == 0
    assert [path.name for path in before if path.read_bytes() != before[path]] == ["_toc.yml"]
    with project.using(book):
        assert papers.names() == ["first", "costa_rica"]
        assert papers.load("costa_rica").MODEL.compartments == ("S", "I", "R")
        assert listing.contents("costa_rica")["title"] == "costa_rica"
    assert "V" in papers.load("costa_rica").MODEL.compartments
    assert listing.contents("costa_rica")["title"] != "costa_rica"


@pytest.mark.parametrize("name", ["first", "../up", "a-b", "2020", "class", "Index", "", "x" * 41, "a\n"])
def test_a_name_that_cannot_be_used_changes_nothing(command, book, name):
    before = contents(book.parent)
    status, _, errors = command("new", book, "--paper", name)
    assert (status, len(errors.splitlines())) == (2, 1)
    assert contents(book.parent) == before


def test_someones_file_is_kept_and_a_model_that_fails_leaves_nothing(command, tmp_path):
    (tmp_path / "README.md").write_text("Mine")
    assert "README.md exists" in command("new", tmp_path, "--paper", "a")[2]
    explodes = Model(compartments=["X"], flows=[Flow(None, "X", "X**2")])
    (tmp_path / "model.xml").write_text(explodes.to_sbml(initial={"X": 1}, parameters={}))
    assert command("new", tmp_path / "book", "--paper", "a", "--sbml", tmp_path / "model.xml")[0] == 2
    assert sorted(path.name for path in tmp_path.iterdir()) == ["README.md", "model.xml"]


def test_a_model_with_awkward_names_keeps_its_solution(command, tmp_path):
    flows = [
        Flow("No", "data", "lambda * No * max(0, 1 - days * t) * exp(on * t)"),
        Flow("data", None, "No_0 * data**2 / 7"),
    ]
    model, initial = Model(compartments=["No", "data"], flows=flows), {"No": 1e-5, "data": 2.5}
    parameters = {"lambda": Steps({0: 0.1, 2.5: 0.3}), "days": 0.01, "on": -0.02, "No_0": 1 / 3}
    (tmp_path / "model.xml").write_text(model.to_sbml(initial=initial, parameters=parameters))
    assert command("new", tmp_path / "book", "--paper", "no", "--sbml", tmp_path / "model.xml")[::2] == (
        0,
        "",
    )
    with project.using(tmp_path / "book"):
        paper = papers.load("no")
        study = paper.study(Inputs(paper.PARAMETERS, paper.POPULATION))
        assert "data-panel" in panel_html("no", study)
    expected = model.simulate(initial=initial, parameters=parameters, days=365)
    pd.testing.assert_frame_equal(study.main.trajectory, expected, rtol=1e-6, atol=1e-13)


def test_a_title_stays_text(command, tmp_path):
    title = """<b>x</b> *y* {{ 7*7 }} [a](b) `c` \\ ' #: é"""
    assert command("new", tmp_path, "--paper", "a", "--title", f"{title}\n#%% code\nexit()")[0] == 0
    title += " #%% code exit()"
    with project.using(tmp_path):
        assert settings.of_book()["title"] == listing.contents("a")["title"] == title
    cell = json.loads((tmp_path / "book/a.ipynb").read_bytes())["cells"][0]
    [heading] = MarkdownIt().parse("".join(cell["source"]))[1].children
    assert heading.content == title


def test_only_the_flag_chooses_a_book(command, book, monkeypatch):
    monkeypatch.chdir(book)
    assert "Unknown paper 'first'" in command("check", "first")[2]
    assert "--book is empty" in command("check", "first", "--book", "")[2]
    assert "is not a book" in command("check", "--book", "papers")[2]
    assert command("export", "--book=.", "first")[0] == 0
    assert project.named() is None
    assert "papers.first" not in sys.modules


@pytest.mark.parametrize(
    ("file", "old", "new", "words", "complaint"),
    [
        ("papers/first.py", "MODEL = Model", "MODEL = Modle", "check", "first.py:12 could not be loaded"),
        ("papers/first.py", "CHECKS =", "TESTS =", "check", "has no attribute 'CHECKS'"),
        ("_config.yml", "title:", "name:", "build", "_config.yml needs a line"),
        ("_config.yml", "[en]", "[fr]", "build", "`languages` must be"),
        ("_config.yml", "", "", "build --chapter frist", "Did you mean 'first'"),
        ("_config.yml", "", "", "build --chapter first", "Build it once without --chapter"),
    ],
)
def test_a_mistake_in_a_book_gets_one_line(command, book, file, old, new, words, complaint):
    edit(book / file, old, new)
    status, _, errors = command(*words.split(), "--book", book)
    assert (status, len(errors.splitlines())) == (2, 1)
    assert complaint in errors


def test_each_page_keeps_one_notice_in_its_own_language():
    page = b'<html lang="%s"><article class="bd-article">\n<h1>'
    files = {"a.html": page % b"en", "b.html": page % b"en", "es/b.html": page % b"es"}
    assert quick.mark(files, ["a.html"], "a") == ["b.html", "es/b.html"]
    assert quick.mark(files, ["b.html"], "b") == ["a.html", "es/b.html"]
    assert [content.count(b"<p ") for content in files.values()] == [1, 1, 1]
    assert [b"This page is older" in content for content in files.values()] == [True, False, False]
