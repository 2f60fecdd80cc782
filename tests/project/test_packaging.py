"""A wheel holds the project's own files, all of them and no others, however it is built."""

import shutil
import subprocess
import sys
import tarfile
from zipfile import ZipFile

import pytest

from epimodels.system import project
from epimodels.system.files import write_together

pytestmark = pytest.mark.slow

STRAYS = [
    "patients.csv",
    "data/patients.csv",
    "data/lambayeque/patients.csv",
    "book/patients.xlsx",
    "book/patients.ipynb",
    "book/_static/patients.csv",
    "epimodels/patients.csv",
]


def git(root, *words):
    subprocess.run(["git", *words], cwd=root, check=True, capture_output=True)


def build(root, target):
    command = [sys.executable, "-m", "hatchling", "build", "-t", target, "-d", root.parent / target]
    subprocess.run(command, cwd=root, check=True, capture_output=True)
    return next((root.parent / target).iterdir())


def packed(root):
    with ZipFile(build(root, "wheel")) as wheel:
        return {
            name.removeprefix("epimodels/_project/") for name in wheel.namelist() if ".dist-info" not in name
        }


@pytest.fixture
def checkout(copy):
    """A checkout with someone's files in it, and the names that a wheel should hold."""
    for name in ("hatch_build.py", "README.md", "LICENSE"):
        shutil.copy(project.ROOT / name, copy.root)
    paths = (path for name in ("epimodels", "book", "data") for path in (copy.root / name).rglob("*"))
    own = {path.relative_to(copy.root).as_posix() for path in paths if path.is_file()}
    git(copy.root, "init")
    git(copy.root, "add", ".")
    write_together(copy.root, dict.fromkeys(STRAYS, b"name,diagnosis"))
    return copy.root, {name for name in own if "/." not in name} | {"_config.yml", "_toc.yml"}


def test_a_wheel_from_a_checkout_takes_an_added_paper_and_no_stray_file(copy, checkout):
    root, own = checkout
    paper = ["book/new.ipynb", "epimodels/papers/new.py", "data/new/claims.yml", "data/new/peaks.csv"]
    paper += ["data/new/inputs.yml", "data/new/record.json", "data/new/plot_12a.csv", "book/exhibits/new.py"]
    write_together(
        root, dict.fromkeys([*paper, "data/new/patients.csv", "epimodels/scratch.py"], b"table: peaks\n")
    )
    copy.edit("_toc.yml", "book/lambayeque\n", "book/lambayeque\n      - file: book/new\n")
    assert packed(root) == own | set(paper)


def test_a_wheel_takes_whatever_git_tracks_in_a_papers_folder(checkout):
    root, own = checkout
    write_together(root, {"data/lambayeque/axes.json": b"{}"})
    git(root, "add", "data/lambayeque/axes.json")
    assert packed(root) == own | {"data/lambayeque/axes.json"}


def test_a_wheel_without_git_is_the_same(checkout):
    root, own = checkout
    (root / ".git").rename(root.parent / "away")  # Windows would not delete its read-only files.
    assert packed(root) == own


def test_an_sdist_has_no_stray_file_and_gives_the_same_wheel(checkout, tmp_path):
    root, own = checkout
    with tarfile.open(build(root, "sdist")) as sdist:
        assert not [name for name in sdist.getnames() if "patients" in name]
        sdist.extractall(tmp_path / "unpacked", filter="data")
    assert packed(next((tmp_path / "unpacked").iterdir())) == own
