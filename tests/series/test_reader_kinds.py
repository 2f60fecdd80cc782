"""New counts or running totals, and other doubts about what a file holds. All files are made up."""

from datetime import date, timedelta
from itertools import accumulate

import numpy as np
import pytest

from epimodels.errors import InputError
from epimodels.series import ReadOptions, read_series

WAVE = [7, 19, 33, 26, 58, 44, 71, 39, 22, 15, 28, 9] * 3
SEASON = [5, 8, 13, 19, 30, 44, 61, 95]


@pytest.fixture
def read(tmp_path):
    """Reads a header over columns, or over whole rows. A column of None is dates, `step` days apart."""

    def run(header, *columns, step=1, name="casos", region=None, **options):
        days = [date(2021, 1, 2) + timedelta(step * i) for i in range(len(columns[-1]))]
        rows = zip(*(days if column is None else column for column in columns), strict=True)
        path = tmp_path / f"{name}.csv"
        path.write_text("\n".join([header, *(",".join(map(str, row)) for row in rows)]), encoding="utf-8")
        return read_series(path, region, ReadOptions(**options))

    return run


def last(series):
    return series.counts.iloc[-1].tolist()


@pytest.mark.parametrize("step", [1, 7])
@pytest.mark.parametrize("header", ["casos", "casos confirmados", "casos nuevos", "casos acumulados"])
@pytest.mark.parametrize("is_total", [False, True])
def test_values_that_leave_no_doubt_outweigh_any_header(read, step, header, is_total):
    series = read(f"fecha,{header}", None, [*accumulate(WAVE)] if is_total else WAVE, step=step)
    assert last(series) == [sum(WAVE)]
    misleading = header == ("casos nuevos" if is_total else "casos acumulados")
    assert len(series.warnings) == misleading


@pytest.mark.parametrize("seed", range(20))
def test_a_growing_season_is_never_read_wrongly_in_silence(read, seed):
    random = np.random.default_rng(seed)
    new = random.poisson(10 * random.uniform(1.2, 1.6) ** np.arange(random.integers(6, 20)))
    for values in new, new.cumsum():
        try:
            series = read("fecha,casos confirmados", None, values, step=7)
            said = " ".join(series.warnings)
        except InputError as error:
            series, said = None, str(error)
        assert (series and last(series) == [new.sum()]) or f"{new.sum():,} (--counts" in said


@pytest.mark.parametrize(("counts", "total"), [("daily", sum(SEASON)), ("cumulative", SEASON[-1])])
def test_each_reading_is_shown_for_the_region_and_its_option_gives_it(read, counts, total):
    rows = [
        f"{date(2021, 1, 2) + timedelta(7 * i)},{place},{n * size}"
        for place, size in (("A", 1), ("B", 3))
        for i, n in enumerate(SEASON)
    ]
    [warning] = read("fecha,región,confirmados", rows, region="A").warnings
    assert f"{total} (--counts {counts})" in warning
    chosen = read("fecha,región,confirmados", rows, region="A", counts=counts)
    assert (last(chosen), chosen.warnings) == ([total], [])


def test_the_option_undoes_an_overruled_header_and_leaves_a_sound_one(read):
    totals = [*accumulate(WAVE)]
    series = read("fecha,casos nuevos,fallecidos acumulados", None, totals, range(36), counts="daily")
    assert last(series) == [sum(totals), 35]


def test_a_total_with_corrections_is_not_summed_like_its_neighbour(read):
    totals = np.cumsum([900, *WAVE[:20], -3, -1, -2, *WAVE[:12]])
    assert last(read("date,cases,new deaths", None, totals, [1] * 36)) == [totals[-1], 36]


def test_a_column_of_its_steps_proves_a_total(read):
    series = read("date,total_cases,new_cases", None, [*accumulate(SEASON)], SEASON, step=7)
    assert (last(series), series.warnings) == ([sum(SEASON)], [])


def test_a_repeated_row_does_not_hide_that_proof(read):
    rows = [f"2021-01-0{day + 1},{sum(SEASON[: day + 1])},{SEASON[day]}" for day in (0, 1, 2, 2, 3, 4, 5)]
    assert last(read("date,cases,positives", rows)) == [sum(SEASON[:6])]


def test_a_models_smooth_curve_is_read_as_its_header_says(read):
    new = [round(60 * 1.03**day) for day in range(98)]
    assert last(read("date,new cases", None, new)) == [sum(new)]


def test_a_weeks_mean_repeated_on_each_day_is_no_total(read):
    assert last(read("date,cases", None, np.repeat(WAVE, 7))) == [7 * sum(WAVE)]


@pytest.mark.parametrize("header", ["ID_FICHA", "folio"])
def test_identifiers_make_a_list_whatever_its_codes(read, header):
    rows = [f"{70100 + 3 * i},2024-07-0{1 + i % 3},{1 + i % 2},{1 + (i > 2)}" for i in range(40)]
    assert last(read(f"{header},FECHA,SEXO,DEFUNCION", rows)) == [40]


def test_numbered_rows_of_small_counts_are_no_list(read):
    rows = [f"{1000 + i},2024-07-{10 + i // 2},{'AB'[i % 2]},{i % 3}" for i in range(24)]
    assert last(read("id,fecha,región,fallecidos nuevos", rows, region="total")) == [24]


@pytest.mark.parametrize("order", [1, -1])
def test_a_season_runs_into_the_next_year(read, order):
    series = read("week,new cases", [51, 52, 53, 1, 2][::order], [1, 2, 3, 4, 5][::order], year="2020")
    # The MMWR calendar ends week 53 of 2020 on 2 January 2021.
    assert series.counts["confirmed"].loc["2021-01-02":].tolist() == [6, 10, 15]


def test_a_gap_within_a_year_is_no_new_year(read):
    with pytest.raises(InputError, match="another year"):
        read("week,new cases", [1, 2, 45, 46], [1, 2, 3, 4], year="2020")


@pytest.mark.parametrize("options", [{}, {"counts": "daily"}])
def test_an_empty_region_is_refused(read, options):
    rows = ["2021-01-01,A,1", "2021-01-02,A,2", "2021-01-01,B,", "2021-01-02,B,NA"]
    with pytest.raises(InputError, match="no row with both a date and a count"):
        read("date,region,new cases", rows, region="B", **options)


def test_a_region_of_suspected_cases_is_told_apart(read):
    rows = [f"2021-01-0{day},{place},3" for day in (1, 2) for place in ("A,Confirmed", "B,Suspected")]
    assert read("date,country,case_definition,new cases", rows, region="A").warnings == []
    assert "'Suspected'" in read("date,country,case_definition,new cases", rows, region="B").warnings[0]


def test_a_region_is_a_label_beside_diseases_but_not_beside_unknown_places(read):
    rows = [f"2021-01-0{day},{name},{day + len(name)}" for day in (1, 2) for name in ("Kes", "Dar")]
    assert last(read("date,disease,new cases", rows, region="Marwan", add="disease")) == [18]
    with pytest.raises(InputError, match=r"no region 'Marwan'.*'Kes', 'Dar'"):
        read("date,Oblast,new cases", rows, region="Marwan")


@pytest.mark.parametrize("second", ["fecha,,", "fecha,casos nuevos,casos nuevos"])
def test_places_above_the_header(read, second):
    assert last(read(f"país,Norte,Sur\n{second}", None, [1] * 36, WAVE, region="Sur")) == [sum(WAVE)]


@pytest.mark.parametrize(
    ("name", "warns"),
    [
        ("cholera cases", False),
        ("casos de zika", False),
        ("cases_malaysia", False),
        ("Faelle_gesamt", False),
        ("casos graves", True),
        ("imported cases", True),
    ],
)
def test_only_a_word_that_qualifies_cases_is_doubted(read, name, warns):
    for series in read(f"date,{name}", None, WAVE), read("date,value", None, WAVE, name=name):
        assert bool(series.warnings) == warns


def test_a_rate_is_quoted_as_it_is_written(read):
    assert last(read("date,value", None, WAVE, name="cases per county")) == [sum(WAVE)]
    with pytest.raises(InputError, match="says 'per capita'"):
        read("date,value", None, WAVE, name="cases per capita")


def test_a_series_knows_where_its_file_ends(read):
    rows = ["2021-01-01,A,1", "2021-01-02,A,2", "2021-03-01,B,1"]
    assert read("date,region,new cases", rows, region="A").file_ends == date(2021, 3, 1)
