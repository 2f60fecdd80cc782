"""Where a listed series is looked for, and that it is verified whichever way it came."""

import hashlib
import struct
import subprocess
import sys
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler
from threading import Thread
from types import SimpleNamespace

import pandas as pd
import pytest

from epimodels import InputError
from epimodels.series import ReadOptions, pinned, read_table, sources
from epimodels.system import project

CONTENT = b"place,date,confirmed\nNorte,2020-03-12,1\nNorte,2020-03-13,6\n"
VALUES = b"Norte\nNorte" + struct.pack("<4d", 18_333, 1, 18_334, 6)  # Days since 1970, and counts.
SAME_VALUES = {
    "CRLF and a byte order mark": b"\xef\xbb\xbf" + CONTENT.replace(b"\n", b"\r\n"),
    "month first": b"place,date,confirmed\nNorte,3/12/20,1\nNorte,3/13/20,6",
    "day first, newest first": b"place,date,confirmed\nNorte,13.03.2020,6.0\nNorte,12.03.2020,1.0\n",
    "month names": b"place,date,confirmed\nNorte,12-Mar-20,1\nNorte,13-Mar-20,6\n",
    "midnight": b"place,date,confirmed\nNorte,2020-03-12 00:00:00,1\nNorte,2020-03-13 00:00:00,6\n",
    "no separators": b"place,date,confirmed\nNorte,20200312,1\nNorte,20200313,6\n",
    "a later day and another column": (
        b"place,date,confirmed,x\nNorte,2020/3/12,1,\nNorte,2020/3/13,6,\nNorte,2020/3/14,9,\n"
    ),
}
OTHER_VALUES = {
    "a count": CONTENT.replace(b",6", b",7"),
    "a fraction": CONTENT.replace(b",6", b",6.0000001"),
    "a blank": CONTENT.replace(b",6", b","),
    "a date": CONTENT.replace(b"-12", b"-11"),
    "a region": CONTENT.replace(b"Norte", b"Sur"),
    "a lost row": CONTENT[:-19],
    "a repeated row": CONTENT + CONTENT[-19:],
    "no dates": b"place,date,confirmed\nNorte,,1\nNorte,,6\n",
    "no rows": b"place,date,confirmed\n",
    "empty": b"",
    "not text": bytes(range(256)),
}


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
        "values_sha256": hashlib.sha256(VALUES).hexdigest(),
        "columns": {"region": "place", "date": "date"},
        "counts": {"confirmed": "confirmed"},
        "last_day": "2020-03-13",
    }
    monkeypatch.setattr(sources, "listed", lambda: {"made_up": source})
    monkeypatch.setattr(sources, "locate", sources.locate.__wrapped__)
    monkeypatch.setattr(sources, "_by_region", sources._by_region.__wrapped__)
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


@pytest.mark.parametrize(("served", "cause"), [(None, "404"), (b"<html>Please log in</html>", "login")])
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
    with pytest.raises(InputError, match="does not hold the values"):
        sources.locate("made_up")


def test_a_damaged_cache_is_fetched_again(world):
    world.served.write_bytes(CONTENT)
    world.cached.write_bytes(CONTENT[:20])
    assert sources.locate("made_up").read_bytes() == CONTENT


@pytest.mark.parametrize("place", ["named", "served"])
@pytest.mark.parametrize("difference", SAME_VALUES)
def test_a_copy_with_the_same_values_is_accepted(world, place, difference):
    getattr(world, place).write_bytes(SAME_VALUES[difference])
    for _ in range(2):
        confirmed = sources.counts("made_up")["confirmed"]
        assert list(confirmed.items()) == [(pd.Timestamp("2020-03-12"), 1), (pd.Timestamp("2020-03-13"), 6)]
    assert len(world.requests) == (place == "served")


@pytest.mark.parametrize("difference", OTHER_VALUES)
def test_a_copy_with_other_values_is_not(world, difference):
    world.served.write_bytes(OTHER_VALUES[difference])
    assert sources.locate("made_up") is None
    assert "does not hold the pinned values" in sources.why_missing("made_up")


def test_the_addresses_are_tried_in_order_until_one_has_the_values(world):
    source = sources.listed()["made_up"]
    source["copies"] = [source["url"].replace("series", name) for name in ("revised", "good", "spare")]
    world.served.with_stem("revised").write_bytes(OTHER_VALUES["a count"])
    assert sources.locate("made_up") is None
    assert "404 File not found. What arrived does not hold" in sources.why_missing("made_up")
    world.requests.clear()
    world.served.with_stem("good").write_bytes(CONTENT)
    assert sources.locate("made_up").read_bytes() == CONTENT
    assert world.requests == ["/series.csv", "/revised.csv", "/good.csv"]


def test_an_unknown_region_and_an_entry_without_columns_are_named(world):
    world.named.write_bytes(CONTENT)
    with pytest.raises(InputError, match="Did you mean 'Norte'"):
        sources.counts("made_up", "Nort")
    del sources.listed()["made_up"]["columns"]
    with pytest.raises(InputError, match="`columns`"):
        sources.counts("made_up")


def test_days_across_the_top_add_up_the_provinces_of_a_country_with_no_row_of_its_own(tmp_path):
    source = {"columns": {"region": "Country", "province": "Province"}, "counts": {"deaths": "deaths"}}
    digests = set()
    for days in ("1/22/20,1/23/20", "2020/1/22,2020/1/23"):
        (tmp_path / "wide.csv").write_text(
            f"Province,Country,Lat,{days}\na,X,9.5,1,2\nb,X,,10,20\n,Y,3,0,5\nc,Y,3,7,7\n"
        )
        table = pinned.load(tmp_path / "wide.csv", source)
        assert table["deaths"].tolist() == [11, 22, 0, 5]
        digests.add(pinned.digest(table))
    assert len(digests) == 1


def test_a_book_without_a_list_has_no_series(tmp_path, monkeypatch):
    monkeypatch.setattr(project, "DATA", tmp_path)
    monkeypatch.setattr(sources, "listed", sources.listed.__wrapped__)
    assert (sources.listed(), sources.missing()) == ({}, [])


def test_the_pinned_series_do_not_load_the_file_parser():
    code = "import sys, epimodels.series.sources; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True)
    assert "epimodels.series.pinned" in loaded
    assert "epimodels.series.reader" not in loaded


@pytest.mark.series
@pytest.mark.parametrize("name", sources.listed())
def test_a_listed_digest_is_that_of_the_listed_file(name):
    source = sources.listed()[name]
    assert pinned.digest(pinned.load(sources.locate(name), source)) == source["values_sha256"]


@pytest.mark.series
@pytest.mark.parametrize(
    ("name", "column", "regions"),
    [
        ("minsa", None, ["Peru", "Lima", "Lima Región", "Callao", "Lambayeque", "Huánuco"]),
        ("minsa", "pcr_test_positive", ["Peru", "Piura"]),
        ("jhu_2021", None, ["Peru", "Costa Rica", "Korea, South"]),
        ("jhu_cases", None, ["Peru", "Australia", "France", "Namibia"]),
        ("jhu_deaths", None, ["Peru", "Canada", "China"]),
        ("vaccinations", "people_fully_vaccinated", [None, "Peru"]),
    ],
)
def test_the_plain_loader_and_the_file_parser_agree(name, column, regions):
    last_day = sources.listed()[name].get("last_day")
    parsed = read_table(sources.locate(name), ReadOptions(confirmed_column=column))
    assert set(sources.regions(name)) >= set(parsed.regions)
    for region in regions:
        expected = parsed.series(region).counts.loc[: last_day and str(last_day)]
        pd.testing.assert_frame_equal(
            sources.counts(name, region, confirmed_column=column), expected, check_exact=True
        )
