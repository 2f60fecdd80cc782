import os
import re
import shutil
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import nbformat
import pytest
import replay
from browsing import Tabs
from filelock import FileLock
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from epimodels import InputError
from epimodels.cli import main
from epimodels.series import sources
from epimodels.site import chromium
from epimodels.system import machine, project

collect_ignore = ["released"]  # Its notebooks are run by test_released.py, and not by nbval.

# Whatever starts last decides when a parallel run ends, so the longest go first.
LONGEST = ("test_manual.py", "forecasts.ipynb", "test_released.py", "test_site.py", ".ipynb")


def _place(item):
    return next((place for place, end in enumerate(LONGEST) if item.path.name.endswith(end)), len(LONGEST))


@pytest.hookimpl(tryfirst=True)  # Before -m reads the marks.
def pytest_collection_modifyitems(items):
    for item in items:
        if {"browser", "site"} & set(getattr(item, "fixturenames", ())):
            item.add_marker(pytest.mark.slow)
    if os.environ.get("PYTEST_XDIST_WORKER"):
        items.sort(key=_place)
    if executed := os.environ.get("EPIMODELS_TEST_EXECUTED"):
        replay.use_outputs_in(Path(executed), items)


@pytest.fixture(scope="session")
def browser():
    try:
        chromium.find()
    except InputError as error:
        pytest.skip(str(error))
    with chromium.launched() as launched:
        yield launched


@pytest.fixture(scope="module")
def kept_tabs(browser):
    with closing(Tabs(browser)) as kept:
        yield kept


@pytest.fixture
def tabs(kept_tabs):
    """Opens an address. A request to the network, a missing file or a script error fails the test."""
    yield kept_tabs.open
    assert kept_tabs.take_faults() == []


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The built site, made once for all of xdist's workers."""
    if built := os.environ.get("EPIMODELS_TEST_SITE"):
        return Path(built)
    shared = tmp_path_factory.getbasetemp()
    shared = shared.parent if os.environ.get("PYTEST_XDIST_WORKER") else shared
    with FileLock(shared / "site.lock"):
        if not (shared / "site").exists():
            subprocess.run([sys.executable, "-m", "epimodels", "build", "--out", shared / "site"], check=True)
    return shared / "site"


@pytest.fixture
def command(capsys):
    """Run the command in this process. Gives its exit status, standard output and standard error."""

    def run(*words):
        status = main([str(word) for word in words])
        return (status, *capsys.readouterr())

    return run


class Copy:
    """A scratch copy of the project, with no shared folder beside it and an empty cache."""

    def __init__(self, folder):
        self.root = folder / "copy"
        for name in ("epimodels", "book", "data", "tests"):
            shutil.copytree(
                project.ROOT / name, self.root / name, ignore=shutil.ignore_patterns("__pycache__")
            )
        packaging = ("pyproject.toml", "hatch_build.py", "README.md", "LICENSE")
        for name in ("_config.yml", "_toc.yml", "conftest.py", *packaging):
            shutil.copy(project.ROOT / name, self.root)
        self.environment = {
            key: value for key, value in os.environ.items() if not key.startswith(("EPIMODELS", "PYTEST"))
        }
        self.environment |= {
            "PYTHONPATH": str(self.root),
            "EPIMODELS_OFFLINE": "1",
            "EPIMODELS_CACHE": str(folder / "cache"),
        }

    def give_series(self):
        self.environment["EPIMODELS_DATA"] = str(sources.locate("minsa").parent)
        self.environment["EPIMODELS_CACHE"] = str(machine.cache_folder())

    def edit(self, name, old, new):
        content = (self.root / name).read_text(encoding="utf-8")
        assert old in content
        (self.root / name).write_text(content.replace(old, new, 1), encoding="utf-8")

    def add_textbook(self, blocks):
        """Write the files and cells that the captioned blocks of "Add a paper" show."""
        notebook = new_notebook(metadata=nbformat.read(project.BOOK / "index.ipynb", 4).metadata)
        for block in blocks:
            caption, _, content = block.removeprefix(":caption: ").partition("\n")
            if cell := re.fullmatch(r'"(Code|Markdown) cell: (.*)"', caption):
                new_cell = new_code_cell if cell[1] == "Code" else new_markdown_cell
                notebook.cells.append(new_cell(content, metadata={"tags": cell[2].split(", ")}))
            else:
                (self.root / caption).parent.mkdir(exist_ok=True)
                (self.root / caption).write_text(content, encoding="utf-8")
        nbformat.write(notebook, self.root / "book/textbook.ipynb")

    def run(self, *words):
        command = [sys.executable, "-m", *words]
        return subprocess.run(
            command, cwd=self.root, env=self.environment, capture_output=True, encoding="utf-8"
        )


@pytest.fixture
def copy(tmp_path):
    return Copy(tmp_path)
