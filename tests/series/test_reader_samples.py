"""The sample files give their known results. The made-up ones are in tests/samples, the public ones apart."""

import json
import re
import shlex
from pathlib import Path

import pytest

from epimodels.cli import main
from epimodels.errors import InputError
from epimodels.series import ReadOptions, read_series

MADE_UP = Path(__file__).parents[1] / "samples"
PUBLIC = Path(__file__).parents[3] / "shared" / "samples"
UNSURE = json.loads((MADE_UP / "unsure/cases.json").read_text(encoding="utf-8"))


def sample(name):
    for folder in MADE_UP, PUBLIC:
        if (folder / name).is_file():
            return folder / name
    pytest.skip(f"{name} is not in ../shared/samples beside the checkout")


@pytest.mark.parametrize("case", UNSURE, ids=lambda case: case["file"])
def test_unsure_files_are_right_or_flagged(case, capsys):
    status = main(["read", str(MADE_UP / "unsure" / case["file"]), *case["args"]])
    printed, expected = capsys.readouterr(), case["expect"]
    doubts = " ".join(re.findall("^Warning: .*", printed.err, re.MULTILINE)) if status == 0 else printed.err
    if status or float(printed.out.splitlines()[-1].split(",")[1]) != expected.get("last_confirmed"):
        assert expected["or_flagged"] in doubts
    assert "not_flagged" not in expected or expected["not_flagged"] not in doubts


@pytest.mark.parametrize(
    ("name", "region", "measure", "day", "listed"),
    [
        ("costa_rica_ministry_CSV_GENERAL.csv", None, "confirmed", "2021-01-31", 194_280),
        ("ecdc_semicolon.csv", "Perú", "confirmed", "2020-04-09", 4_342),
        ("minsa_line_list.csv", "Lambayeque", "confirmed", "2020-03-31", 35),
        (
            "../sources/time_series_covid19_confirmed_global.csv",
            "Australia",
            "confirmed",
            "2020-04-08",
            6_010,
        ),
        ("../sources/time_series_covid19_deaths_global.csv", "Peru", "deaths", "2021-05-30", 183_391),
        ("../sources/covid-19-peru-data.csv", "Lambayeque", "confirmed", "2020-12-31", 33_391),
        ("../sources/covid-19-peru-data.csv", "Peru", "confirmed", "2020-04-08", 4_342),
        ("day_first.csv", None, "confirmed", "2020-03-08", 1_455),
        ("sala_situacional.csv", "ancash", "confirmed", "2020-10-01", 18_702),
    ],
)
def test_listed_count(name, region, measure, day, listed):
    assert read_series(sample(name), region).counts.loc[day, measure] == listed


@pytest.mark.parametrize(
    ("command", "listed"),
    [
        ("dengue_weekly.csv --region Norte --region-column adm_0_name", "424"),
        ("nested_levels.csv --region total", "120"),
        ("dengue_list.csv --where tipo_dx=C", "6"),
        ("garbled_name.csv --region Malaga", "612"),
        ("comarcas.csv --region Baja", "138"),
        ("parte_diario.csv", "371"),
        ("positivi.csv", "152"),
        ("laboratorio.csv --confirmed-column 'RT-qPCR(+) acum'", "371"),
        (
            "serie_larga.csv --region Marisal --confirmed-column dato --where 'indicador=sarampion notif'",
            "334",
        ),
        ("tipo_por_zonas.csv --region Albares", "334"),
        ("measure_and_region.csv --region Norte", "100,9"),
        ("semanal.csv --date-column nrosemepi", "371"),
        ("semanas.csv", "477"),
        ("semanas_en_columnas.csv --region Cerrillo --counts daily", "199"),
        ("year_to_date.csv", "1450"),
        ("states_reporting.csv", "1440"),
        ("child_column_first.csv --region Norte", "70"),
        ("travel_history.csv --region Norte", "8"),
        ("fichas.csv --region Serrana", "9"),
        ("world_region.csv --region Norte --counts daily", "424"),
        ("ccaa.csv --region AA", "81"),
        ("casos.csv.gz", "371"),
    ],
)
def test_files_that_are_easily_misread(command, listed, capsys):
    name, *options = shlex.split(command)
    assert main(["read", str(sample(f"misread/{name}")), *options]) == 0
    assert re.fullmatch(rf"[\d-]+,{listed}(,\d+)?", capsys.readouterr().out.splitlines()[-1])


@pytest.mark.parametrize(
    ("command", "status", "named"),
    [
        ("sospechosos_descartados.csv --region Valdemora", 2, "'descartados'"),
        ("Casos_Diarios_Negativos.csv --region 'Zona 0'", 2, "'negativos'"),
        ("boletin.csv --region Pedregal", 2, "'activos'"),
        ("casos_activos.csv --region 'Zona 0'", 2, "'activos'"),
        ("dengue_list.csv", 0, "Warning: .*'tipo_dx'"),
        ("swapped_list.csv", 2, "day and month"),
        ("laboratorio.csv --counts cumulative", 2, "RT-qPCR"),
        ("serie_larga.csv --region Marisal --confirmed-column dato --counts daily", 2, "'indicador'"),
        ("week_53.csv", 2, "2021 has no week 53"),
    ],
)
def test_files_that_must_be_flagged(command, status, named, capsys):
    name, *options = shlex.split(command)
    assert main(["read", str(sample(f"misread/{name}")), *options]) == status
    assert re.search(named, capsys.readouterr().err)


def test_every_column_is_accounted_for():
    path = sample("costa_rica_ministry_CSV_GENERAL.csv")
    columns = read_series(path).columns
    header = path.read_text(encoding="latin-1").splitlines()[0].split(";")
    assert sum(map(len, columns.values())) == len(header)
    assert (columns["dates"], columns["confirmed"]) == (["FECHA"], ["positivos"])
    assert "descartados" in columns["unused"]


def test_the_days_of_the_made_up_files():
    assert list(read_series(sample("day_first.csv")).counts.index.strftime("%d %m")) == [
        "06 03",
        "07 03",
        "08 03",
    ]
    assert len(read_series(sample("sala_situacional.csv")).counts) == 3


def test_one_day_is_no_time_series():
    with pytest.raises(InputError, match="no time series"):
        read_series(sample("minsa_sala_situacional_CASOS_06052020.xlsx"))


def test_new_cases_add_up_to_the_ministrys_own_total():
    path = sample("costa_rica_ministry_CSV_GENERAL.csv")
    summed = read_series(path, options=ReadOptions(counts="daily"))
    assert any("nue_posi" in assumption for assumption in summed.assumptions)
    assert summed.counts["confirmed"].iloc[:100].equals(read_series(path).counts["confirmed"].iloc[:100])


def test_population_comes_from_its_column():
    # popData2019 in the file's first row
    assert read_series(sample("ecdc_semicolon.csv"), "Costa Rica").population == 5_047_561


def test_removed_beyond_cases_is_read_and_named():
    series = read_series(sample("removed_exceed_cases.csv"))
    assert series.warnings == ["Recovered plus deaths exceed confirmed on 2021-06-02."]


def test_prevalence_is_not_taken_for_cases():
    with pytest.raises(InputError, match="--confirmed-column"):
        read_series(sample("boarding_school_1978.csv"))


def test_command_prints_the_counts_and_warns_apart(capsys):
    path = sample("deaths_dip.csv")
    assert main(["read", str(path)]) == 0
    printed = capsys.readouterr()
    assert printed.out == path.read_text(encoding="utf-8")
    assert "Warning: The total of deaths falls on 2020-06-03." in printed.err
    assert "Assumed: " in printed.err
    assert re.search(r"^  deaths +'deaths'$", printed.err, re.MULTILINE)


def test_command_refuses_in_one_line(capsys):
    assert main(["read", str(sample("ecdc_semicolon.csv"))]) == 2
    printed = capsys.readouterr()
    assert (printed.out, printed.err.count("\n")) == ("", 1)
    assert "--region" in printed.err
