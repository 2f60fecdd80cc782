"""Small files that would fill the memory are refused first, whatever makes them large."""

import gzip
import os
import subprocess
import sys
import zipfile

import openpyxl
import pytest

from epimodels.errors import InputError
from epimodels.series import read_series
from epimodels.series.reader import sheets

HEAD = b"date,new cases\n2021-01-01,1\n2021-01-02,5\n"
VALUE = b"<c><v>1</v></c>"
FAR = {
    "no cell addresses": b'<row r="1048576">' + b"<c/>" * 59 + VALUE + b"</row>",
    "no addresses": b"<row/>" * 20_000 + b"<row>" + b"<c/>" * 9_000 + VALUE + b"</row>",
    "single quotes": b"<row><c\nt='n' r='xfd999999'><v>1</v></c></row>",
    "just under 50 million": b'<row r="1048576"><c r="AU1048576"><v>1</v></c></row>',
}


def workbook(folder, rows):
    book = openpyxl.Workbook()
    for line in HEAD.decode().splitlines():
        book.active.append(line.split(","))
    book.save(folder / "plain.xlsx")
    with zipfile.ZipFile(folder / "plain.xlsx") as old, zipfile.ZipFile(folder / "far.xlsx", "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b"</sheetData>", rows + b"</sheetData>"))
    return folder / "far.xlsx"


def gzipped(folder, piece, megabytes):
    path = folder / "long.csv.gz"
    path.write_bytes(gzip.compress(HEAD) + gzip.compress(piece * (10**6 // len(piece))) * megabytes)
    return path


@pytest.mark.parametrize("rows", FAR.values(), ids=FAR)
def test_a_workbook_with_a_far_cell(tmp_path, rows):
    with pytest.raises(InputError, match="empty cells"):
        read_series(workbook(tmp_path, rows))


def test_far_cells_without_a_value_take_no_room(tmp_path):
    path = workbook(tmp_path, b'<row r="1048576"><c r="XFD1048576" s="0"/></row>')
    assert read_series(path).counts["confirmed"].tolist() == [1, 6]


@pytest.mark.parametrize(
    ("piece", "limit"),
    [(b"a", "one line"), (b",", "one line"), (b"\n", "rows"), (b"," * 99_999 + b"\n", "columns")],
    ids=["letters", "commas", "blank lines", "long rows"],
)
def test_a_gzip_file_that_repeats_itself(tmp_path, piece, limit):
    with pytest.raises(InputError, match=f"over the limit .*{limit}"):
        read_series(gzipped(tmp_path, piece, 51 if limit == "rows" else 3))


def test_a_wide_header_over_empty_rows(tmp_path, monkeypatch):
    monkeypatch.setattr(sheets, "MAX_CELLS", 1000)
    (tmp_path / "wide.csv").write_bytes(HEAD.replace(b"cases", b"cases" + b",x" * 100) + b"\n" * 20)
    with pytest.raises(InputError, match="limit of 1,000 cells"):
        read_series(tmp_path / "wide.csv")


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on memory")
@pytest.mark.parametrize("piece", [None, b"a"], ids=["workbook", "line"])
def test_the_command_refuses_under_a_cap_on_memory(tmp_path, piece):
    path = gzipped(tmp_path, piece, 600) if piece else workbook(tmp_path, FAR["no cell addresses"])
    command = ["sh", "-c", 'ulimit -v 1000000 && exec "$@"', "sh", sys.executable, "-m", "epimodels", "read"]
    one_thread = os.environ | {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}
    done = subprocess.run([*command, path], capture_output=True, text=True, env=one_thread)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
