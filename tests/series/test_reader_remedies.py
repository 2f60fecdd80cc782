"""Each refusal's remedy, whether an option or an edit, leads to the right count. All files are made up."""

import shlex

import openpyxl
import pytest

from epimodels.cli import main
from epimodels.errors import InputError
from epimodels.series import ReadOptions, read_populations, read_series

TOTALS = "date,confirmed|2020-03-14,10|2020-03-15,30"


@pytest.fixture
def read(tmp_path, capsys):
    """Runs the command on a text with | for a line end. Returns the last count or None, and the messages."""

    def run(text, options="", name="casos"):
        path = tmp_path / f"{name}.csv"
        path.write_text(text.replace("|", "\n"), encoding="utf-8")
        status = main(["read", str(path), *shlex.split(options)])
        printed = capsys.readouterr()
        return float(printed.out.splitlines()[-1].split(",")[1]) if status == 0 else None, printed.err

    return run


@pytest.mark.parametrize(
    ("text", "wrong", "said", "right"),
    [
        (TOTALS, "--sheet Datos", "Leave out --sheet", ""),
        (TOTALS, "--confirmed-column confirmd", "mean 'confirmed'", "--confirmed-column confirmed"),
        (TOTALS, "--counts total", "'cumulative'", "--counts cumulative"),
        (TOTALS, "--date-column ''", "needs some text", "--date-column date"),
        (TOTALS, "--encoding latino", "Try utf-8", "--encoding utf-8"),
        (TOTALS, "--separator coma", "one plain character", "--separator ,"),
        (
            "fecha,Piura,Paita|2020-03-14,10,1|2020-03-15,30,2",
            "--region Puira --counts cumulative",
            "Did you mean 'Piura'",
            "--region Piura --counts cumulative",
        ),
        ("fecha,confirmados|14-mar,10|15-mar,30", "--year 20", "such as 2020", "--year 2020"),
        ("fecha,edad" + "|2020-03-14,4|2020-03-15,5" * 15, "--region Ica", "Leave out --region", ""),
        (
            "fecha,zona" + "|2020-03-14,A|2020-03-15,A" * 15,
            "--layout counts",
            "--layout cases",
            "--layout cases",
        ),
        (
            "fecha,casos,suma parcial|2020-03-14,,10|2020-03-15,,30",
            "--confirmed-column casos",
            "Check --date-column and --confirmed-column",
            "--confirmed-column 'suma parcial' --counts cumulative",
        ),
        (
            "año,semana inicio,semana reporte,casos nuevos|2021,1,2,10|2021,2,3,20",
            "",
            "Choose with --week-column",
            "--week-column 'semana inicio'",
        ),
        (
            "fecha,iso,casos nuevos|2020-03-14,NA,10|2020-03-15,NA,20|2020-03-15,PE,5|2020-03-15,,7",
            "--region NA",
            "give --where iso=NA --region total",
            "--where iso=NA --region total",
        ),
        (
            "date,state,confirmed|2020-03-14,A,10|2020-03-14,B,X|2020-03-15,A,30|2020-03-15,B,X",
            "--region A",
            'give --where "confirmed!=X"',
            '--region A --where "confirmed!=X"',
        ),
        (
            "dep;jour;P;T|01;2020-03-14;10;90|02;2020-03-14;1;8|01;2020-03-15;20;70|02;2020-03-15;2;9",
            "--region 01 --counts daily",
            "Name it with --confirmed-column",
            "--region 01 --counts daily --confirmed-column P",
        ),
    ],
)
def test_an_option_is_the_remedy(read, text, wrong, said, right):
    refused, message = read(text, wrong)
    assert refused is None
    assert said in message
    assert read(text, right)[0] == 30


@pytest.mark.parametrize(
    ("text", "said", "old", "new"),
    [
        ("date,confirmed", "again with its data", "date,confirmed", TOTALS),
        ("2020-03-14,10|2020-03-15,30", "such as date,cases", "2020-03-14", "date,confirmed|2020-03-14"),
        ("date,confirmed|2020-03-14,10", "Give one with several", ",10", ",10|2020-03-15,30"),
        (TOTALS + "|2020-02-31,5", "Write it as 2020-03-31", "02-31", "03-13"),
        (TOTALS.replace("30", "unos 30"), "Correct it", "unos ", ""),
        (TOTALS + "|2020-03-13,1,0", "quotation marks", "1,0", '"1,0"'),
        (TOTALS.replace("10", '"10'), "stray quotation mark", '"', ""),
        ("date,confirmed|13/03/2020,1|14/03/2020,2|03/15/2020,30", "in one order", "03/15", "15/03"),
        ("date,confirmed,confirmed|2020-03-14,1,2|2020-03-15,30,4", "Rename", "d,confirmed", "d,tests"),
        (",28/02/2020,30/02/2020,01/03/2020|Total confirmados,1,2,30", "Correct it", "30/02", "29/02"),
        (
            "año,semana,casos nuevos|2021,52,10|2021,53,20",
            "Correct its week or its year",
            "2021,53",
            "2022,1",
        ),
        (
            "fecha,confirmados|marzo,10|abril,30",
            "as 2020-03-31",
            "marzo,10|abril",
            "2020-03-31,10|2020-04-30",
        ),
    ],
)
def test_an_edit_is_the_remedy(read, text, said, old, new):
    refused, message = read(text)
    assert refused is None
    assert said in message
    assert read(text.replace(old, new))[0] == 30


@pytest.mark.parametrize("measure", ["confirmed", "deaths"])
def test_a_name_of_two_measures_offers_both(read, measure):
    text, name = "fecha,acumulado|2020-03-14,10|2020-03-15,30", "confirmados y fallecidos"
    assert f"--measure {measure}" in read(text, name=name)[1]
    last, account = read(text, f"--measure {measure}", name)
    assert last == 30
    assert f"For {measure}," in account


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"no file .*casos\.csv"):
        read_series(tmp_path / "casos.csv")
    (tmp_path / "casos.csv").write_text(TOTALS.replace("|", "\n"))
    assert read_series(tmp_path / "casos.csv").counts["confirmed"].iloc[-1] == 30


def test_dates_that_are_all_empty_of_counts(read):
    text = "región,2020-03-14,2020-03-15|Ica,10,30|Puno,,"
    assert "no row with both a date and a count" in read(text, "--where región=Puno")[1]
    assert read(text, "--where región=Ica --counts cumulative")[0] == 30


def test_a_workbook_of_two_sheets(tmp_path):

    book, path = openpyxl.Workbook(), tmp_path / "libro.xlsx"
    for sheet in book.active, book.create_sheet("Censo"):
        for row in ["región", "población"], ["Ica", 900]:
            sheet.append(row)
    book.save(path)
    with pytest.raises(InputError, match="Did you mean 'Censo'"):
        read_series(path, options=ReadOptions(sheet="Senso"))
    with pytest.raises(InputError, match="Keep one"):
        read_populations(path)
    book.remove(book.active)
    book.save(path)
    assert read_populations(path) == {"ica": 900}
