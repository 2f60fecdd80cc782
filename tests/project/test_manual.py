"""The manual's examples, taken from its pages and run as written. Its commands are in test_released.py."""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from types import SimpleNamespace
from zipfile import ZipFile

import pytest

from epimodels import papers
from epimodels.claims import listing
from epimodels.site import wheel
from epimodels.system import project


def blocks(page, language, folder=project.BOOK / "manual"):
    content = (folder / f"{page}.md").read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", content, re.MULTILINE | re.DOTALL)


def test_the_examples_of_the_python_api():
    names = {}
    for example in blocks("python", "python"):
        exec(example, names)
    assert "<sbml" in names["document"]


def add_the_textbook_paper(copy):
    """As the last release said to: inside the checkout."""
    released = next(project.ROOT.glob("tests/released/85749f1/**/add_a_paper.md")).parent
    copy.add_textbook(blocks("add_a_paper", r"\{code-block\} \w+", released))
    copy.edit("_toc.yml", "book/lambayeque\n", "book/lambayeque\n      - file: book/textbook\n")


def install(copy, folder):
    """Unpack a wheel of the copy into this folder."""
    for name in ("hatch_build.py", "README.md", "LICENSE"):
        shutil.copy(project.ROOT / name, copy.root)
    assert copy.run("hatchling", "build", "-t", "wheel").returncode == 0
    with ZipFile(next(copy.root.glob("dist/*.whl"))) as archive:
        archive.extractall(folder)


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


@pytest.fixture(scope="module")
def followed(tmp_path_factory):
    """An empty folder in which "Add a paper" has been followed, with the package from its wheel."""
    home, installed = tmp_path_factory.mktemp("home"), tmp_path_factory.mktemp("installed")
    with ZipFile(wheel.write(tmp_path_factory.mktemp("wheel"))) as archive:
        archive.extractall(installed)
    environment = {key: value for key, value in os.environ.items() if not key.startswith("PYTEST")}
    environment["PYTHONPATH"] = str(installed)

    def python(*words, cwd=home):
        command = [sys.executable, "-P", *words]
        return subprocess.run(command, cwd=cwd, env=environment, capture_output=True, encoding="utf-8")

    before, said = files_in(installed), {}
    page = (project.BOOK / "manual/add_a_paper.md").read_text(encoding="utf-8")
    for kind, block in re.findall(r"(?ms)^```(\S+)[^\n]*\n(.*?)^```", page):
        if kind == "{code-block}":
            caption, _, content = block.removeprefix(":caption: ").partition("\n")
            if caption.endswith(".py"):
                content = re.sub(
                    r"(?s)def results.*?\n(?=\n\n)", content, (home / caption).read_text("utf-8")
                )
            (home / caption).write_text(content, encoding="utf-8")
        elif kind == "python":
            assert python("-c", block).returncode == 0
        else:
            for line in block.splitlines():
                ran = python("-m", *shlex.split(line))
                assert ran.returncode == 0, f"{line}\n{ran.stderr}"
                said[line.removeprefix("epimodels ")] = ran.stdout
    assert files_in(installed) == before
    return SimpleNamespace(home=home, site=home / "mybook/_build/html", said=said, python=python)


@pytest.mark.slow
def test_the_placeholders_are_not_checkable_and_the_typed_claims_are_reproduced(followed):
    assert "Model results: 2 not checkable\n" in followed.said["check --book mybook"]
    assert "Model results: 2 reproduced\n" in followed.said["check textbook --book mybook --record"]
    assert "2 reproduced" in (followed.home / "mybook/book/textbook.ipynb").read_text("utf-8")
    assert "<sbml" in followed.said["export textbook --book mybook"]


@pytest.mark.slow
def test_an_authors_site_is_their_own(followed):
    pages = {path.name: path.read_text("utf-8") for path in followed.site.glob("book/*.html")}
    assert set(pages) == {"index.html", "ledger.html", "textbook.html"}
    assert "A textbook SIR</title>" in pages["index.html"]
    assert "2 reproduced" in pages["index.html"]
    assert "Share ever infected" in pages["ledger.html"]
    assert "data-panel=" in pages["textbook.html"]
    assert (followed.site / "_static/panel.js").is_file()
    ours = "|".join([*papers.names(), r"\bPeru\b", "Costa Rica", "COVID", r"\bMINSA\b", "manual/"]).encode()
    for path in files_in(followed.site):
        assert not re.search(ours, re.sub(rb"base64,[\w+/]+", b"", path.read_bytes())), path


@pytest.mark.slow
def test_a_chapter_built_alone_says_which_pages_are_older(followed):
    older = followed.said["build --book mybook --chapter textbook"].splitlines()[-1]
    for page in ("book/index.html", "book/ledger.html", "book/textbook.html"):
        is_older = "textbook" not in page
        assert (page in older) == is_older
        assert ("This page is older" in (followed.site / page).read_text("utf-8")) == is_older


@pytest.mark.slow
def test_a_result_folders_notebook_names_its_book(followed):
    folder = followed.home / "faster"
    cells = json.loads((folder / "notebook.ipynb").read_bytes())["cells"]
    code = "\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code")
    (folder / "results.json").unlink()
    assert followed.python("-c", code, cwd=folder).returncode == 0
    # With R0 = 2, the share infected peaks at 1 - (1 + ln 2) / 2.
    peak = json.loads((folder / "results.json").read_bytes())["results"]["peak"]
    assert peak == pytest.approx(153_426, rel=1e-3)


@pytest.mark.slow
def test_an_authors_tests_pass_until_an_input_slips(followed, tmp_path):
    book = shutil.copytree(
        followed.home / "mybook", tmp_path / "moved", ignore=shutil.ignore_patterns("_build")
    )
    ran = followed.python("-m", "pytest", cwd=book)
    assert ran.returncode == 0, ran.stdout
    inputs = book / "data/textbook/inputs.yml"
    inputs.write_text(inputs.read_text("utf-8").replace('"0.3"', '"0.33"'), "utf-8")
    failures = followed.python("-m", "pytest", cwd=book).stdout
    assert "FAILED tests/test_record.py" in failures
    assert "moved. " in failures
