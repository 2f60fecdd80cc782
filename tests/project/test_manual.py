"""The manual's examples, taken from its pages and run as written. Its commands are in test_released.py."""

import re
from pathlib import Path

from epimodels import papers
from epimodels.claims import listing
from epimodels.system import project


def blocks(page, language):
    content = (project.BOOK / "manual" / f"{page}.md").read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", content, re.MULTILINE | re.DOTALL)


def test_the_examples_of_the_python_api():
    names = {}
    for example in blocks("python", "python"):
        exec(example, names)
    assert "<sbml" in names["document"]


def add_the_textbook_paper(copy):
    copy.add_textbook(blocks("add_a_paper", r"\{code-block\} \w+"))
    copy.edit("_toc.yml", "book/lambayeque\n", "book/lambayeque\n      - file: book/textbook\n")


def test_a_sixth_paper_joins_a_book_that_has_no_series(copy):
    """Two promises share one build, since a build is the slowest thing that the tests do."""
    names = papers.names()
    add_the_textbook_paper(copy)
    assert copy.run("epimodels", "check", "textbook").returncode == 1
    assert copy.run("epimodels", "check", "textbook", "--record").stdout.startswith(
        "textbook:\n  Model results: 2 reproduced"
    )
    assert copy.run("epimodels", "run", "textbook", "-p", "beta", "0.4", "--out", "out").returncode == 0

    check = copy.run("epimodels", "check")
    assert check.returncode == 0
    assert "were not run" in check.stderr
    build = copy.run("epimodels", "build")
    assert build.returncode == 0, build.stderr
    assert "EPIMODELS_DATA" in build.stderr.splitlines()[-1]

    def built(name):
        return Path(copy.root, "_build/html/book", name).read_text(encoding="utf-8")

    assert "A textbook SIR" in built("index.html")
    assert 'id="figure-1"' in built("textbook.html")
    assert "<sbml" in built("textbook.xml")
    assert "96,473" in built("lima_callao.html")
    assert "could not get the file" in built("lima_callao.html")
    for paper in names:
        for label in listing.exhibits(paper):
            assert f"<b>{label}.</b>" in built(f"{paper}.html")
