"""Whatever is written reads back, or is refused; nothing else happens."""

import contextlib
import csv
from datetime import date, timedelta
from itertools import accumulate

import numpy as np
import pandas as pd
import pytest
from hypothesis import Phase, assume, given, settings
from hypothesis import strategies as st

from epimodels.errors import InputError
from epimodels.series import ReadOptions, Series, read_series

QUICK = settings(max_examples=30, deadline=None, derandomize=True, database=None)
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
    assume(counts.notna().any(axis=None))  # An empty result is refused.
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


PLACES = ("Norte", "La Libertad", "Nueva Alta")
DECOYS = {
    "casos activos": lambda random: random.randint(0, 900),
    "descartados": lambda random: random.randint(0, 900),
    "tasa x 100 mil": lambda random: f"{random.random() * 50:.2f}",
    "zq": lambda random: random.randint(0, 900),
    "ubigeo": lambda random: 150101,
    "fecha de corte": lambda random: "2025-01-01",
    "observaciones": lambda random: random.choice(["", "", "revisado"]),
}


def spread(frame, key):
    """The values of one column as the headers of several."""
    rest = [column for column in frame if column not in (key, "count")]
    return frame.pivot(index=rest, columns=key, values="count").reset_index()


@settings(QUICK, max_examples=40, phases=[Phase.generate])
@given(
    random=st.randoms(use_true_random=True),
    across=st.sampled_from([None, "when", "where", "what", "what and where"]),
    when=st.sampled_from(["%Y-%m-%d", "%d/%m/%Y", "SE %U-%Y"]),
    where=st.sampled_from(["departamento", "Bundesland", "zzona"]),
    what=st.sampled_from(
        [("casos nuevos", "fallecidos nuevos"), ("New cases", "New deaths"), ("casosNovos", "obitosNovos")]
    ),
    total=st.sampled_from([None, "Total", "Landia"]),
    by_sex=st.booleans(),
    decoys=st.sets(st.sampled_from(sorted(DECOYS)), max_size=3),
    region=st.sampled_from([*PLACES, "total"]),
)
def test_any_layout_with_decoys_reads_back_the_same(
    path, random, across, when, where, what, total, by_sex, decoys, region
):
    # 2023 begins on a Sunday, so %U numbers its weeks as the epidemiological calendar does.
    days = [date(2023, 1, 21) + timedelta(weeks=week) for week in range(8)]
    keys = pd.MultiIndex.from_product(
        [days, PLACES, ["F", "M"] if by_sex else ["F"], what], names=["when", "where", "sexo", "what"]
    )
    frame = pd.DataFrame({"count": [random.randint(1, 500) for _ in keys]}, keys).reset_index()
    chosen = frame[(frame["what"] == what[0]) & ((frame["where"] == region) | (region == "total"))]
    expected = chosen.groupby("when")["count"].sum().cumsum()
    if total:
        whole = frame.groupby(["when", "sexo", "what"], as_index=False)["count"].sum()
        frame = pd.concat([frame, whole.assign(where=total)])
    frame["when"] = [day.strftime(when) for day in frame["when"]]
    if across == "what and where":
        frame = frame.assign(what=frame["what"] + " " + frame["where"]).drop(columns="where")
    frame = spread(frame, across.split()[0]) if across else frame
    # Beside a column for each region, an unknown name is one more region.
    for name in sorted(decoys - ({"zq"} if across == "where" else set())):
        values = [DECOYS[name](random) for _ in frame.index]
        frame.insert(random.choice([0, frame.shape[1]]), name, values)
    names = {"when": "periodo", "where": where, "what": "indicador", "count": "valor"}
    frame.sample(frac=1, random_state=0).rename(columns=names).to_csv(path, index=False)
    try:
        counts = read_series(path, region).counts["confirmed"]
    except InputError:
        assert decoys or where == "zzona", "only a decoy or an unknown header may cause a refusal"
    else:
        assert dict(zip(counts.index.date, counts, strict=True)) == expected.to_dict()


CELLS = st.sampled_from(
    [
        *("fecha", "casos", "fallecidos", "región", "país", "edad", "semana", "año", "población", "Total"),
        *("sexo", "resultado", "negativo", "Total Ica", "SE 10", "14-mar", "43904", "nuevos", "mes", "día"),
        *("2020-03-14", "15/03/2020", "1/2/20", "2020", "7", "1.204", "-3", "", "NA", "Ica", '"', "\0"),
    ]
)


@settings(QUICK, max_examples=150)
@given(rows=st.lists(st.lists(CELLS, max_size=4), max_size=5), region=st.sampled_from([None, "Ica", "total"]))
def test_a_jumble_is_read_or_refused(path, rows, region):
    path.write_text("\n".join(map(",".join, rows)), encoding="utf-8")
    with contextlib.suppress(InputError):
        read_series(path, region)
