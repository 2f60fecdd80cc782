"""Where a listed series is looked for, and that it is verified whichever way it came."""

import hashlib
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler
from threading import Thread
from types import SimpleNamespace

import pytest

from epimodels import InputError
from epimodels.series import sources
from epimodels.system import project

CONTENT = b"date,confirmed\n2020-03-06,1\n2020-03-07,6\n"


@pytest.fixture
def world(tmp_path, monkeypatch):
    """One made-up source on a loopback server, and the three folders that are searched before it."""
    folders = {name: tmp_path / name for name in ("named", "shared/sources", "cache/sources", "served")}
    for folder in folders.values():
        folder.mkdir(parents=True)
    requests = []

    class Handler(SimpleHTTPRequestHandler):
        def do_GET(self):
            if "broken" not in self.path:  # Otherwise the connection closes with no answer.
                super().do_GET()

        def log_request(self, *_):
            requests.append(self.path)

    server = HTTPServer(("127.0.0.1", 0), partial(Handler, directory=folders["served"]))
    Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
    source = {
        "title": "a made-up series",
        "file": "series.csv",
        "url": f"http://127.0.0.1:{server.server_port}/series.csv",
        "sha256": hashlib.sha256(CONTENT).hexdigest(),
    }
    monkeypatch.setattr(sources, "listed", lambda: {"made_up": source})
    monkeypatch.setattr(sources, "locate", sources.locate.__wrapped__)
    monkeypatch.setattr(sources, "_failed_downloads", {})
    monkeypatch.setattr(project, "ROOT", tmp_path / "checkout")
    monkeypatch.setenv("EPIMODELS_DATA", str(folders["named"]))
    monkeypatch.setenv("EPIMODELS_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.delenv("EPIMODELS_OFFLINE")
    named, shared, cached, served = (folder / "series.csv" for folder in folders.values())
    yield SimpleNamespace(named=named, shared=shared, cached=cached, served=served, requests=requests)
    server.shutdown()
    server.server_close()


def test_the_folders_are_searched_in_order_before_any_download(world):
    for path in (world.served, world.cached, world.shared, world.named):
        path.write_bytes(CONTENT)
    for path in (world.named, world.shared, world.cached):
        assert (sources.locate("made_up"), world.requests) == (path, [])
        path.unlink()
    assert sources.locate("made_up") == sources.locate("made_up") == world.cached
    assert world.requests == ["/series.csv"]
    assert world.cached.read_bytes() == CONTENT


def test_offline_never_downloads(world, monkeypatch):
    world.served.write_bytes(CONTENT)
    monkeypatch.setenv("EPIMODELS_OFFLINE", "1")
    assert (sources.missing(), world.requests) == (["made_up"], [])
    with pytest.raises(sources.SeriesUnavailableError, match="EPIMODELS_DATA"):
        sources.counts("made_up")


@pytest.mark.parametrize(("served", "cause"), [(None, "404"), (b"<html>Please log in</html>", "SHA-256")])
def test_a_failed_or_wrong_download_leaves_nothing_and_names_its_cause(world, served, cause):
    if served:
        world.served.write_bytes(served)
    assert sources.locate("made_up") is None
    assert cause in sources.why_missing("made_up")
    assert not list(world.cached.parent.iterdir())


def test_a_broken_download_does_not_abandon_the_others(world, monkeypatch):
    world.served.write_bytes(CONTENT)
    good = sources.listed()["made_up"]
    broken = good | {"file": "broken.csv", "url": good["url"].replace("series", "broken")}
    monkeypatch.setattr(sources, "listed", lambda: {"broken": broken, "made_up": good})
    assert sources.locate("broken") is None
    assert sources.missing() == ["broken"]
    assert "broken.csv. The server could not be reached, or the connection broke." in sources.why_missing()


def test_a_cache_that_cannot_be_written_is_named(world, monkeypatch):
    world.served.write_bytes(CONTENT)
    monkeypatch.setenv("EPIMODELS_CACHE", str(world.served))
    assert "Set EPIMODELS_CACHE to another folder" in sources.why_missing()


@pytest.mark.parametrize("place", ["named", "shared"])
def test_an_altered_file_is_refused(world, place):
    getattr(world, place).write_bytes(CONTENT.replace(b"6\n", b"7\n"))
    with pytest.raises(InputError, match="does not have the SHA-256"):
        sources.locate("made_up")


def test_a_damaged_cache_is_fetched_again(world):
    world.served.write_bytes(CONTENT)
    world.cached.write_bytes(CONTENT[:20])
    assert sources.locate("made_up").read_bytes() == CONTENT
