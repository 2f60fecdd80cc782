"""The manual's examples, taken from its pages and run as written. Its commands are in test_released.py."""

import os
import re
import shutil
import subprocess
import sys
from zipfile import ZipFile

import pytest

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


def install(copy, folder):
    """Unpack a wheel of the copy into this folder."""
    for name in ("hatch_build.py", "README.md", "LICENSE"):
        shutil.copy(project.ROOT / name, copy.root)
    assert copy.run("hatchling", "build", "-t", "wheel").returncode == 0
    with ZipFile(next(copy.root.glob("dist/*.whl"))) as wheel:
        wheel.extractall(folder)


def files_in(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.suffix != ".pyc")
    return {path: path.stat().st_mtime_ns for path in files}


@pytest.mark.slow
def test_a_sixth_paper_joins_an_installed_book_that_has_no_series(copy, tmp_path):
    """Three promises share one build, since a build is the slowest thing that the tests do."""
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

    installed = tmp_path / "installed"
    install(copy, installed)
    before = files_in(installed)
    # .ci/run names a Python that has only what pip installs for a user.
    python = os.environ.get("EPIMODELS_TEST_PYTHON", sys.executable)
    environment = copy.environment | {"PYTHONPATH": str(installed), "PATH": os.defpath}
    build = subprocess.run(
        [python, "-m", "epimodels", "build"],
        cwd=tmp_path,
        env=environment,
        capture_output=True,
        encoding="utf-8",
    )
    assert build.returncode == 0, build.stderr
    assert files_in(installed) == before
    assert "EPIMODELS_DATA" in build.stderr.splitlines()[-1]

    def built(name):
        return (tmp_path / "_build/html/book" / name).read_text(encoding="utf-8")

    assert "A textbook SIR" in built("index.html")
    assert 'id="figure-1"' in built("textbook.html")
    assert "<sbml" in built("textbook.xml")
    assert "96,473" in built("lima_callao.html")
    assert "Stored, not recomputed" in built("lima_callao.html")
    for paper in names:
        for label in listing.exhibits(paper):
            assert f"<b>{label}.</b>" in built(f"{paper}.html")
