"""Whatever is written reads back, or is refused; nothing else happens."""

import contextlib
import csv
from datetime import date, timedelta
from itertools import accumulate

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from epimodels.errors import InputError
from epimodels.series import ReadOptions, Series, read_series

QUICK = settings(max_examples=60, deadline=None, derandomize=True, database=None)
DAYS = st.dates(date(1970, 1, 1), date(2060, 1, 1))


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("reader") / "series.csv"


@QUICK
@given(
    data=st.data(),
    days=st.lists(DAYS, min_size=1, max_size=8, unique=True),
    measures=st.sets(st.sampled_from(["confirmed", "deaths", "recovered"]), min_size=1),
)
def test_to_csv_reads_back_exactly(path, data, days, measures):
    count = st.integers(0, 10**10) | st.just(np.nan) | st.floats(0, 1e9) | st.just(1.204)
    column = st.lists(count, min_size=len(days), max_size=len(days))
    index = pd.DatetimeIndex(sorted(days), name="date").as_unit("us")
    counts = pd.DataFrame({measure: data.draw(column) for measure in sorted(measures)}, index, dtype=float)
    path.write_text(Series(counts=counts).to_csv())
    read = read_series(path, options=ReadOptions(counts="cumulative", date_order="ymd", decimal="."))
    pd.testing.assert_frame_equal(read.counts, counts, check_exact=True)


@QUICK
@given(
    start=DAYS,
    new=st.lists(st.integers(1, 50_000), min_size=14, max_size=20),
    step=st.sampled_from([1, 7]),
    style=st.sampled_from(["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%Y%m%d", "%d %b %Y"]),
    separator=st.sampled_from(",;\t|"),
    thousands=st.sampled_from(["", ",", ".", " "]),
    encoding=st.sampled_from(["utf-8-sig", "utf-16", "cp1252"]),
    daily=st.booleans(),
    wide=st.booleans(),
    order=st.randoms(use_true_random=True),
)
def test_any_way_of_saving_gives_the_same_totals(
    path, start, new, step, style, separator, thousands, encoding, daily, wide, order
):
    days = [start + timedelta(days=step * i) for i in range(len(new))]
    totals = list(accumulate(new))
    pairs = zip(days, new if daily else totals, strict=True)
    rows = [(day.strftime(style), f"{count:,}".replace(",", thousands)) for day, count in pairs]
    order.shuffle(rows)
    rows.insert(0, ("Día", "Casos nuevos" if daily else "Casos acumulados"))
    with path.open("w", encoding=encoding, newline="") as file:
        csv.writer(file, delimiter=separator).writerows(zip(*rows, strict=True) if wide else rows)
    counts = read_series(path).counts["confirmed"]
    assert (list(counts.index.date), counts.tolist()) == (days, totals)


CELLS = st.sampled_from(
    [
        *("fecha", "casos", "fallecidos", "región", "país", "edad", "semana", "año", "población", "Total"),
        *("sexo", "resultado", "negativo", "Total Ica", "SE 10", "14-mar", "43904", "nuevos", "mes", "día"),
        *("2020-03-14", "15/03/2020", "1/2/20", "2020", "7", "1.204", "-3", "", "NA", "Ica", '"', "\0"),
    ]
)


@settings(QUICK, max_examples=300)
@given(rows=st.lists(st.lists(CELLS, max_size=4), max_size=5), region=st.sampled_from([None, "Ica", "total"]))
def test_a_jumble_is_read_or_refused(path, rows, region):
    path.write_text("\n".join(map(",".join, rows)), encoding="utf-8")
    with contextlib.suppress(InputError):
        read_series(path, region)
