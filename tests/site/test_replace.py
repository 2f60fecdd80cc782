"""A build replaces and deletes only what a build wrote."""

import json
import shutil
import sys
from pathlib import Path

import pytest

from epimodels import InputError
from epimodels.site import replace
from epimodels.system import project
from epimodels.system.files import write_together

THEIRS = dict.fromkeys(
    [".git/HEAD", "CNAME", "notes.html", "book/notes.html", "_static/logo.png", "_sources/book/draft.md"],
    b"mine",
)
NEW = {"index.html": b"new", "book/index.html": b"new", "es/index.html": b"nuevo"}
# Some of the files of a site as it was first released, which has no manifest.
UNLISTED = dict.fromkeys(
    [
        "index.html",
        "epimodels.pdf",
        "_static/epimodels.css",
        "_static/locales/es/LC_MESSAGES/booktheme.mo",
        "_sources/book/added.ipynb",
        "book/added.html",
        "book/added.xml",
        "book/index.html",
        "book/ledger.csv",
    ],
    b"old",
) | {"searchindex.js": b'Search.setIndex({"docnames": ["book/added", "book/index"], "terms": []})'}


def contents(folder):
    paths = (path for path in folder.rglob("*") if path.is_file() and path.name != replace.MANIFEST)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def publish(files, out):
    write_together(site := out.with_name("built"), files)
    replace.publish(site, out)
    shutil.rmtree(site)


@pytest.fixture(params=["with a manifest", "as first released"])
def earlier(request, tmp_path):
    out = tmp_path / "site"
    publish(UNLISTED, out)
    if request.param == "as first released":
        (out / replace.MANIFEST).unlink()
    return out


def test_the_earlier_site_goes_and_all_else_stays(earlier):
    write_together(earlier, THEIRS)
    publish(NEW, earlier)
    assert contents(earlier) == NEW | THEIRS
    assert not (earlier / "_static/locales").exists()


@pytest.mark.parametrize("name", ["es", "es/index.html", "es/index.html/notes"])
def test_a_file_in_the_new_sites_way_is_kept_and_named(earlier, name):
    write_together(earlier, {name: b"mine"})
    with pytest.raises(InputError, match="not from an earlier build"):
        publish(NEW, earlier)
    assert contents(earlier) == UNLISTED | {name: b"mine"}


@pytest.mark.skipif(sys.platform == "win32", reason="On Windows a symbolic link needs a privilege")
def test_nothing_outside_the_site_is_touched(earlier, tmp_path):
    write_together(tmp_path / "outside", {"thesis.txt": b"mine"})
    (earlier / "link").symlink_to(tmp_path / "outside")
    names = ["../outside/thesis.txt", "link/thesis.txt", str(tmp_path / "outside/thesis.txt"), *UNLISTED]
    (earlier / replace.MANIFEST).write_text(json.dumps({"files": names}))
    publish(NEW, earlier)
    assert contents(tmp_path / "outside") == {"thesis.txt": b"mine"}


def test_an_interruption_leaves_one_whole_site(earlier, monkeypatch):
    write_together(site := earlier.with_name("built"), dict.fromkeys(UNLISTED, b"new"))
    move, before = Path.replace, contents(earlier)

    def interrupted_once(*paths):
        move(*paths)
        monkeypatch.undo()
        raise KeyboardInterrupt

    monkeypatch.setattr(Path, "replace", interrupted_once)
    with pytest.raises(KeyboardInterrupt):
        replace.publish(site, earlier)
    assert contents(earlier) == before


def test_the_books_own_source_is_no_site(command, tmp_path):
    before = contents(book := shutil.copytree(project.BOOK, tmp_path / "book"))
    status, _, errors = command("build", "--out", book)
    assert (status, len(errors.splitlines())) == (2, 1)
    assert "something other than this site" in errors
    assert contents(book) == before
