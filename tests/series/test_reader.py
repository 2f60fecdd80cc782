"""The file parser's rules, on made-up files small enough that the expected sums can be done by eye."""

import gzip
import re
import zipfile
from datetime import date, datetime
from pathlib import Path

import openpyxl
import pytest

from epimodels.errors import InputError
from epimodels.series import ReadOptions, read_populations, read_series, read_table
from epimodels.series.reader import sheets
from epimodels.system import language

TOTALS = "date,confirmed|2020-03-14,10|2020-03-15,30"
NAMED = "fecha;región;confirmados|2020-03-14;Junín;10|2020-03-15;Junín;30|2020-03-15;Piura;7"
CASES = (
    "FECHA_CORTE,DEPARTAMENTO,PROVINCIA,EDAD,FECHA_RESULTADO|20200401,LIMA,LIMA,30,20200314|"
    "20200401,LIMA,CANTA,41,20200314|20200401,ICA,ICA,52,20200316|20200401,LIMA,LIMA,63,"
)


@pytest.fixture
def save(tmp_path):
    """Writes a text file, with | for a line end."""

    def write(text, name="datos.csv", encoding="utf-8"):
        (tmp_path / name).write_bytes(text.replace("|", "\r\n").encode(encoding))
        return tmp_path / name

    return write


@pytest.fixture
def workbook(tmp_path):
    def write(edit=lambda sheet: None, **tabs):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, rows in tabs.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        edit(sheet)
        book.save(tmp_path / "libro.xlsx")
        return tmp_path / "libro.xlsx"

    return write


def shown(path, region=None, **options):
    return "|".join(read_series(path, region, ReadOptions(**options)).to_csv().splitlines())


@pytest.mark.parametrize(
    "text",
    [
        "Fecha\tN° de casos confirmados|15/3/20\t30|14/3/20\t10",
        "sep=;|Informe, marzo, 2020|Fecha de corte;2020-04-01||Día;Total de casos|;personas|"
        "14-mar-2020;10||15-mar-2020;30|Total;40|Fuente: DIRESA, Lima, 2020",
        'Date,New cases|"Saturday, March 14th, 2020",10|"Mar 15, 2020",20',
        "fecha;casos por día|sábado, 14 de marzo de 2020;10,0|domingo 15 de marzo del 2020;20,0",
        "date,confirmed|2020-03-14T23:30:00-05:00,1e1|3/15/2020 6:00 PM,30",
        "fecha,acumulado|43904,10|43905.75,30",  # Excel's day 43831 is 2020-01-01, and 31 + 29 + 13 = 73
        "año,mes,día,casos nuevos|2020,3,14,10|2020,marzo,15,20",
        "fecha,casos nuevos,casos acumulados,casos activos|2020-03-14,4,10,1|2020-03-15,20,30,2",
        "Fecha,Casos,|,Nuevos,Acumulados|2020-03-14,4,10|2020-03-15,20,30",
        "Indicador,14/03/2020,15/03/2020|Confirmados,10,30|Activos,5,6",
        "date,type,value|2020-03-14,confirmed,10|2020-03-14,active,5|2020-03-15,confirmed,30",
        "fecha,tipo,casos nuevos|2020-03-14,Confirmados,10|2020-03-14,Sospechosos,50|2020-03-14,Muestras,90|"
        "2020-03-15,Confirmados,20",
        "fecha;casos últimas 24 horas;confirmados a la fecha|2020-03-14;4;10|2020-03-15;20;30",
        "fecha;Confirmados 1/|2020-03-14;10*|2020-03-15 (*);30¹|1/ Datos preliminares al 15/03/2020",
        'fecha,confirmados|"20,200,314",10|20.200.315,30',
        "Confirmados;Fallecidos;Recuperados|30;2;1||Fecha;Casos acumulados|2020-03-14;10|2020-03-15;30",
        "Región:;Piura|Fecha;Confirmados|2020-03-14;10||Fecha;Confirmados|2020-03-15;30",
        "Fecha;Casos nuevos;;|;Hombres;Mujeres;Total|2020-03-14;4;6;10|2020-03-15;5;15;20",
        "Fecha;Nuevos;;Acumulados;|;Casos;Muestras;Casos;Muestras|2020-03-14;4;9;10;9|2020-03-15;20;31;30;40",
        "Fecha;Casos;;;|;Nuevos;;Acumulados;|;PCR;Total;PCR;Total|2020-03-14;1;4;2;10|2020-03-15;1;20;3;30",
        "Año;Mes;Día;Casos nuevos|2020;Marzo;14;10|;;15;20",
        "Año;Fecha;SE;Casos nuevos|2020;14-mar;11;10|2020;15-mar;12;20",
        "ID;Fecha;Edad promedio;Casos acumulados|1;2020-03-14;40;10|2;2020-03-15;41;30",
        "fecha,sexo,casos nuevos|2020-03-14,F,4|2020-03-14,M,6|2020-03-15,F,10|2020-03-15,M,10",
        "fecha,grupo de edad,acumulado|2020-03-14,0-59,5|"
        "2020-03-14,60+,5|2020-03-15,0-59,9|2020-03-15,60+,21",
        "Casos acumulados|Sexo;Edad;2020-03-14;2020-03-15|"
        "F;Todas;3;9|M;Todas;7;21|Ambos;0-59;4;10|Ambos;60+;6;20",
    ],
)
def test_ways_to_write_one_series(save, text):
    assert shown(save(text)) == TOTALS


@pytest.mark.parametrize(
    "text",
    [
        NAMED,
        "Departamento,14/03/2020,15/03/2020,Total|JUNIN,10,30,40|Piura,0,7,7|Total,10,37,47|Fuente: MINSA",
        ",2020-03-14,2020-03-15|Junín,10,30|Piura,0,7",
        "fecha,Junín,Piura,Total|2020-03-14,10,0,10|2020-03-15,30,7,37",
        "fecha,departamento,provincia,casos|2020-03-14,Junín,Jauja,10|2020-03-15,junin,Jauja,25|"
        "2020-03-15,Junín,Tarma,5|2020-03-15,Piura,Paita,7",
        "región;fecha;casos|Junín;2020-03-14;10|;2020-03-15;30|Piura;2020-03-14;0|;2020-03-15;7",
        "fecha;región;casos|2020-03-14;Piura;0|;Junín;10|2020-03-15;Piura;7|;Junín*;30",
        "Región;Provincia;Casos;|;;2020-03-14;2020-03-15|Junín;Jauja;4;25|;Tarma;6;5|Piura;Paita;0;7",
        "Región;Provincia;2020-03-14;2020-03-15|Junín;Jauja;4;25|Junín;Tarma;6;5|Junín Total;;10;30|"
        "Piura;Paita;0;7|Total Piura;;0;7|Total general;;10;37",
        "Región;Sexo;2020-03-14;2020-03-15|Junín;F;4;10|Junín;M;6;20|Junín;Total;10;30|Piura;F;0;7",
        "Cuenta de DNI;Etiquetas de columna|Etiquetas de fila;Junín;Piura;Total general|"
        "2020-03-14;10;;10|2020-03-15;30;7;37|Total general;40;7;47",
    ],
)
def test_layouts_of_several_regions(save, text):
    assert shown(save(text), " junin", counts="cumulative") == TOTALS
    assert shown(save(text), "total", counts="cumulative").endswith("2020-03-15,37")


@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp850", "mac_roman"],
)
def test_encodings(save, encoding):
    assert read_table(save(NAMED, encoding=encoding)).regions == ["Junín", "Piura"]


def test_two_encodings_in_one_file(save):
    path = save(NAMED)
    path.write_bytes(path.read_bytes() + "\n2020-03-16;Junín;45".encode("cp1252"))
    assert shown(path, "Junín") == TOTALS + "|2020-03-16,45"


def test_one_stray_byte_among_utf8(save):
    path = save(NAMED.replace("Junín", "Râmé-Ruçfävé"))
    path.write_bytes(path.read_bytes() + "\n2020-03-16;Citroën;45".encode("cp1252"))
    assert read_table(path).regions == ["Râmé-Ruçfävé", "Piura", "Citroën"]


def test_another_script_needs_its_encoding(save):
    path = save(NAMED.replace("Junín", "Москва").replace("ó", "o"), encoding="cp1251")
    with pytest.raises(InputError, match="--encoding"):
        read_table(path)
    assert shown(path, "москва", encoding="cp1251") == TOTALS


@pytest.mark.parametrize(
    ("text", "cause", "options", "last"),
    [
        ("date,confirmed|01/02/2020,1|05/03/2020,2", "--date-order", {"date_order": "mdy"}, "2020-05-03,2"),
        ("date,confirmed|01/01/2020,1|01/02/2020,2", "--date-order", {"date_order": "dmy"}, "2020-02-01,2"),
        ("date,cases|2020-03-14,1|2020-03-15,3", "--counts", {"counts": "daily"}, "2020-03-15,4"),
        ("date,confirmed|2020-03-14,5|2020-03-15,3", "--counts", {"counts": "daily"}, "2020-03-15,8"),
        (
            "date,new cases,deaths|2020-03-14,5,1|2020-03-15,3,2",
            "'deaths'.*--counts",
            {"counts": "cumulative"},
            "2020-03-15,8,2",
        ),
        (
            "Casos nuevos por región|,2020-03-14,2020-03-15|Total,1,3",
            "--counts",
            {"counts": "daily"},
            "2020-03-15,4",
        ),
        ("date;confirmed|2020-03-14;1.000|2020-03-15;3.000", "--decimal", {"decimal": "."}, "2020-03-15,3"),
        (
            "date;confirmed|2020-03-14;1,200|2020-03-15;1.300",
            "--decimal",
            {"decimal": ","},
            "2020-03-15,1300",
        ),
        (
            "date,confirmed,positives|2020-03-14,1,2|2020-03-15,3,4",
            "'confirmed', 'positives'.*--confirmed-column",
            {"confirmed_column": "CONFIRMED"},
            "2020-03-15,3",
        ),
        (
            "date,cases per million|2020-03-14,1|2020-03-15,3",
            "--confirmed-column",
            {"confirmed_column": "cases per million", "counts": "cumulative"},
            "2020-03-15,3",
        ),
        (
            "fecha inicio,fecha alta,edad|2020-03-14,2020-03-20,30|2020-03-15,2020-03-21,40",
            "--date-column",
            {"date_column": "fecha inicio"},
            "2020-03-15,2",
        ),
        (
            "fecha,sexo,enfermos|2020-03-14,F,4|2020-03-14,M,6|2020-03-15,F,1",
            "--layout cases",
            {"layout": "cases"},
            "2020-03-15,3",
        ),
        (
            "fecha,edad,N|2020-03-14,30,4|2020-03-14,31,6|2020-03-15,30,1",
            "among 'N'.*--confirmed-column",
            {"confirmed_column": "N", "counts": "daily"},
            "2020-03-15,11",
        ),
        (
            "Fecha;Confirmados;|;Piura;Tumbes|2020-03-14;10;5|2020-03-15;30;6",
            "'Confirmados Piura', 'Confirmados Tumbes'.*--confirmed-column",
            {"confirmed_column": "Confirmados Tumbes"},
            "2020-03-15,6",
        ),
        (
            "date,new cases|2020-03-14,9|2020-03-15,1|2020-03-15,2",
            "different counts .* 2020-03-15.*--duplicates",
            {"duplicates": "add"},
            "2020-03-15,12",
        ),
        (
            "date,cumulative cases|2020-03-14,9|2020-03-15,11|2020-03-15,12",
            "different counts .* 2020-03-15.*--duplicates",
            {"duplicates": "last"},
            "2020-03-15,12",
        ),
        ("fecha,confirmados|14-mar,10|15-mar,30", "--year", {"year": "2020"}, "2020-03-15,30"),
        ("mes,día,confirmados|marzo,14,10|marzo,15,30", "--year", {"year": "2020"}, "2020-03-15,30"),
        (",14-mar,15-mar|Confirmados,10,30", "--year", {"year": "2020"}, "2020-03-15,30"),
        # Week 1 of 2020 ends on Saturday 4 January, so week 12 ends 77 days later.
        ("SE,casos nuevos|11,5|12,3", "--year", {"year": "2020"}, "2020-03-21,8"),
        (",SE 11,SE 12|Casos nuevos,5,3", "--year", {"year": "2020"}, "2020-03-21,8"),
        (",Semana|,10,11,12|Casos nuevos,1,5,2", "--year", {"year": "2020"}, "2020-03-21,8"),
        (
            "Casos y fallecidos|,2020-03-14,2020-03-15|Total,1,3",
            "--measure",
            {"measure": "deaths", "counts": "cumulative"},
            "2020-03-15,3",
        ),
    ],
)
def test_two_readings_are_refused_and_the_option_settles_it(save, text, cause, options, last):
    with pytest.raises(InputError, match=cause):
        shown(save(text))
    assert shown(save(text), **options).endswith(last)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("date,confirmed", "no rows"),
        ("2020-03-14,10|2020-03-15,30", "no header"),
        ("date,confirmed|2020-03-14,10", "no time series"),
        ("año,mes,casos|2020,marzo,10|2020,abril,30", "not a day or a week"),
        ("fecha casos|2020-03-14 10|2020-03-15 30", "--separator"),
        (TOTALS + "|date,deaths|2020-03-16,2", "Row 4 .* another table"),
        (",2020-03-14,2020-03-15|Ica,1,2|,2020-03-16,2020-03-17|Ica,3,4", "Row 3 .* another table"),
        (TOTALS + "|2020-02-31,40", "Row 4 has '2020-02-31'"),
        (TOTALS + "|,35|2020-03-17,40", "Row 4 .* not a date"),
        (TOTALS + "|2020-03-16,unos 40", "Row 4 has 'unos 40'"),
        (TOTALS + "|2020-03-16,1,040", "Row 4 has more cells"),
        (TOTALS + '|2020-03-16,"40|2020-03-17,50', "quotation mark"),
        (TOTALS + "|2020-03-16,40|2020-03-17,50|2020-03-15,31", "different counts .* 2020-03-15"),
        ("date,confirmed|13/03/2020,1|14/03/2020,2|03/15/2020,3", "'03/15/2020' cannot be read day first"),
        ("date,confirmed,confirmed|2020-03-14,1,2|2020-03-15,3,4", "Rename"),
        (",28/02/2020,30/02/2020,01/03/2020|Total,1,2,3", "'30/02/2020'"),
        (NAMED, "'Junín', 'Piura'.*--region"),
        ("%PDF-1.4", "Save it as CSV"),
        ("PK\x03\x04", "damaged"),
    ],
)
def test_refusals_name_the_cause_on_one_line(save, text, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        shown(save(text))
    assert "\n" not in str(refusal.value)


@pytest.mark.parametrize(
    ("text", "result", "warning"),
    [
        (TOTALS + "|2020-03-19,40", "2020-03-15,30|2020-03-19,40", "no row for 2020-03-16 to 2020-03-18"),
        (TOTALS + "|2020-03-16,s/d|2020-03-17,50", "2020-03-16,|2020-03-17,50", "empty on 2020-03-16"),
        (TOTALS + "|2020-03-16,40|2020-03-15,30", "2020-03-15,30|2020-03-16,40", "2020-03-15. Being alike"),
        (TOTALS + "|,40", "2020-03-15,30", "Row 4 .* left out"),
        ("date,new cases|2020-03-14,9|2020-03-15,(2)", "2020-03-15,7", "falls on 2020-03-15"),
        ("date,new cases|2020-03-14,9|2020-03-15,|2020-03-16,1", "15,|2020-03-16,10", "Later totals lack"),
        (TOTALS + "|2020-03-16,sin información", "2020-03-15,30|2020-03-16,", "empty on 2020-03-16"),
        ("fecha,casos nuevos,total|2020-03-14,4,10|2020-03-15,20,30", "2020-03-15,24", "Not read.*'total'"),
        ("date,confirmed,deaths (%)|2020-03-14,1,5|2020-03-15,3,5", "2020-03-15,3", "--deaths-column"),
        ("fecha,edad,VIH|2020-03-14,3,|2020-03-15,4,negativo", "2020-03-15,2", "'negativo'.*counted too"),
        ("fecha,edad|2020-03-14,3|2002-03-15,4", "2020-03-14,2", "2002-03-15 to 2020-03-14"),
    ],
)
def test_oddities_are_reported_not_repaired(save, text, result, warning):
    assert shown(save(text)).endswith(result)
    assert re.search(warning, " ".join(read_series(save(text)).warnings))


@pytest.mark.parametrize(
    ("counts", "last"),
    [
        ([1, 2, 4, 8, 15, 30, 41, 60], 60),
        ([1, 2, 4, 8, 15, 30], None),  # as likely the new cases of an outbreak's first days
        ([3, 9, 4, 12, 7, 20], 55),
        ([*range(100, 120), 90, 125], 125),
        ([*range(1, 41), 38, 35, 30], None),  # a wave just past its peak, or a total cut three times
        ([1000, 1010, 1005, 1020, 1015], None),
    ],
)
def test_daily_or_cumulative_by_the_values(save, counts, last):
    path = save("date,cases|" + "|".join(f"{43904 + day},{count}" for day, count in enumerate(counts)))
    if last is None:
        with pytest.raises(InputError, match="--counts"):
            read_series(path)
    else:
        assert read_series(path).counts["confirmed"].iloc[-1] == last


@pytest.mark.parametrize(
    ("text", "result"),
    [
        ("fecha,casos semanales|01/03/2020,5|08/03/2020,3", "2020-03-01,5|2020-03-08,8"),
        # The MMWR calendar ends week 53 of 2020 on 2 January 2021; ISO 8601 ends it a day later.
        ("año,semana,casos nuevos|2020,53,5|2021,1,3", "2021-01-02,5|2021-01-09,8"),
        ("año;sem_epi;casos nuevos|2.020;SE 52;5|;SE 53;3", "2020-12-26,5|2021-01-02,8"),
        ("semana,casos nuevos|202053,5|202101,3", "2021-01-02,5|2021-01-09,8"),
        ("año,semana,edad|2020,53,30|2020,53,31|2021,2,4", "2021-01-02,2|2021-01-09,2|2021-01-16,3"),
        ("week,new cases|2020-W53,5|2021-W01,3", "2021-01-03,5|2021-01-10,8"),
    ],
)
def test_weekly_rows_stay_weekly(save, text, result):
    assert shown(save(text)) == "date,confirmed|" + result
    assert read_series(save(text, "casos.csv")).warnings == []


def test_one_row_a_case(save):
    path = save(CASES)
    assert shown(path, "Lima") == "date,confirmed|2020-03-14,2|2020-03-15,2|2020-03-16,2"
    assert shown(path, "Lima, Lima").endswith(",1")
    assert shown(path, "Canta").endswith(",1")
    assert shown(path, "total").endswith(",3")
    assert "want of a date: 1" in read_series(path, "Ica").warnings[0]


def test_people_who_tested_negative_are_no_cases(save):
    rows = ["2020-03-14,30,Positivo,"] * 250 + ["2020-03-15,30,Negativo,Reactivo", "2020-03-15,30,Negativo,"]
    path = save("fecha,edad,PCR,prueba rápida|2020-03-14,9,Positivo,Reactivo|" + "|".join(rows))
    assert shown(path).endswith("2020-03-15,252")
    assert re.search("'Negativo' under 'PCR' are left out.*: 1.$", read_series(path).warnings[0])
    assert shown(path, layout="cases").endswith("2020-03-15,253")


def test_a_patients_state_is_neither_a_place_nor_a_count(save):
    path = save(
        "fecha,edad,estado,fallecido,distrito|2020-03-14,30,Recuperado,0,Ate|2020-03-15,71,Fallecido,1,Ate"
    )
    assert shown(path, "Ate") == "date,confirmed|2020-03-14,1|2020-03-15,2"


def test_day_numbers_across(save):
    path = save("Región;43903;43904;43905|Ica;1;2;3|Puno;4;10;30")
    assert shown(path, "Puno", counts="cumulative").endswith("2020-03-14,10|2020-03-15,30")


def test_one_year_cannot_serve_two(save):
    with pytest.raises(InputError, match="another year"):
        shown(save("fecha,confirmados|31-dic,10|1-ene,30"), year="2020")


@pytest.mark.parametrize(
    ("text", "region", "last"),
    [
        ("Province,Country,2020-03-14,2020-03-15|Alberta,Canada,1,2|,Chad,3,4", "Alberta", "2020-03-15,2"),
        ("región,2020-03-14,2020-03-15|Ica,1,2|,3,4", "Ica", "2020-03-15,2"),
        ("fecha,región,casos|2020-03-14,Ica,1|2020-03-15,Ica,2|2020-03-16,,30", "Ica", "2020-03-15,2"),
    ],
)
def test_an_empty_name_is_not_always_the_one_above(save, text, region, last):
    series = read_series(save(text), region, ReadOptions(counts="cumulative"))
    assert series.to_csv().splitlines()[-1] == last
    assert not any("repeats" in assumption for assumption in series.assumptions)


@pytest.mark.parametrize(
    "text",
    [
        "fecha,red,casos|2020-03-13,Sur,1|2020-03-14,Norte,10|2020-03-15,Norte,30",
        "fecha,Norte,Sur,total de casos|2020-03-14,10,1,11|2020-03-15,30,2,32",
    ],
)
def test_the_whole_file_is_not_taken_for_one_of_its_parts(save, text):
    assert shown(save(text), "Norte", counts="cumulative") == TOTALS


@pytest.mark.parametrize(("women", "men", "people"), [(100, 90, 190), (190, 190, 190)])
def test_population_of_a_place_split_by_sex(save, women, men, people):
    rows = [f"2020-03-{day},{group},1" for day in (14, 15) for group in (f"F,{women}", f"M,{men}")]
    assert read_series(save("fecha,sexo,población,casos nuevos|" + "|".join(rows))).population == people


def test_a_list_of_deaths_is_known_by_its_names(save):
    assert shown(save(CASES.replace("RESULTADO", "FALLECIMIENTO")), "Ica").startswith("date,deaths|")
    assert shown(save(CASES, "fallecidos_covid.csv"), "Ica").startswith("date,deaths|")


@pytest.mark.parametrize(("unnamed", "expected"), [(31, 31), (2, 32)])
def test_rows_without_a_part_are_totals_unless_too_small(save, unnamed, expected):
    rows = [
        f"2020-03-{day},Peru,{part}" for day in (14, 15) for part in ("Ica,10", "Puno,20", f"NA,{unnamed}")
    ]
    path = save("date,country,region,confirmed|" + "|".join(rows))
    assert shown(path, "Peru").endswith(f",{expected}")


def test_a_sum_that_lacks_a_part_is_unknown(save):
    assert shown(save(NAMED + "|2020-03-16;Piura;9"), "total").endswith("14,10|2020-03-15,37|2020-03-16,")


def test_a_country_among_its_regions_is_their_total_unless_the_user_adds_it(save):
    path = save("región,2020-03-14,2020-03-15|Ica,1,2|Puno,3,4|Perú,4,6", "casos acumulados.csv")
    series = read_series(path, "total")
    assert series.counts["confirmed"].tolist() == [4, 6]
    assert re.search("'Perú' equals the rest.*--add región", series.warnings[0])
    assert shown(path, "total", add="región").endswith(",12")


def test_unknown_region_gets_the_nearest(save):
    with pytest.raises(InputError, match="Did you mean 'Piura'"):
        shown(save(NAMED), "Pirua")


@pytest.mark.parametrize("name", ["<b>x</b>", "=1+1", "../x", "{0}", "__import__('os')"])
def test_a_region_name_stays_text(save, name):
    assert read_series(save(NAMED.replace("Junín", name)), name).region == name


def test_workbook_with_notes_an_offset_and_merged_cells(workbook):
    rows = [
        [],
        [None, "Región", "Fecha", "Confirmados"],
        [None, "Junín", date(2020, 3, 14), 10],
        [None, None, datetime(2020, 3, 15, 18), "30"],
    ]
    path = workbook(lambda sheet: sheet.merge_cells("B3:B4"), Notas=[["Léame"]], Vacía=[], Datos=rows)
    assert shown(path, "Junín") == TOTALS


def test_workbook_with_merged_titles_and_headers(workbook):
    rows = [
        ["Casos confirmados y fallecidos"],
        ["Fecha", "Casos", None, "Fallecidos", None],
        [None, "Nuevos", "Acumulados", "Nuevos", "Acumulados"],
        [43904, 4, 10, 0, 1],
        [43905, 20, 30, 1, 2],
        ["TOTAL", 24, None, 1],
    ]
    merged = ["A1:E1", "A2:A3", "B2:C2", "D2:E2"]
    path = workbook(lambda sheet: list(map(sheet.merge_cells, merged)), Notas=[["Léame"]], Datos=rows)
    assert shown(path) == "date,confirmed,deaths|2020-03-14,10,1|2020-03-15,30,2"


def test_a_count_merged_over_two_days_counts_once(workbook):
    rows = [["fecha", "casos nuevos"], [43904, 20], [43905, None], [43906, 1]]
    assert shown(workbook(lambda sheet: sheet.merge_cells("B2:B3"), Datos=rows)).endswith("2020-03-16,21")


def test_workbook_with_two_series_needs_a_sheet(workbook):
    rows = [["Región", date(2020, 3, 14), date(2020, 3, 15)], ["Ica", 10, 30]]
    path = workbook(Confirmados=rows, Fallecidos=rows)
    with pytest.raises(InputError, match="--sheet"):
        shown(path)
    assert shown(path, sheet="fallecidos", counts="cumulative") == TOTALS.replace("confirmed", "deaths")


def test_limits(save, workbook, monkeypatch):
    with pytest.raises(InputError, match="stray cells"):
        shown(workbook(lambda sheet: sheet.cell(1_000_000, 16_000, "x"), Datos=[["fecha"]]))
    monkeypatch.setattr(sheets, "MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(InputError, match="unpacks"):
        shown(workbook(Datos=[["fecha"]]))
    monkeypatch.setattr(sheets, "MAX_CELLS", 4)
    across = "región,2020-03-14,2020-03-15|Ica,10,30|Puno,1,2"
    assert shown(save(across), "Ica", counts="cumulative") == TOTALS
    with pytest.raises(InputError, match="limit of 4 cells"):
        shown(save(across + "|Tacna,3,4"))
    monkeypatch.setattr(sheets, "MAX_BYTES", 10)
    with pytest.raises(InputError, match="over the limit"):
        shown(save(TOTALS))


def zipped(path, **members):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return path


def test_gzip_and_zip(save, workbook, tmp_path):
    text = save(NAMED, encoding="cp1252").read_bytes()
    book = workbook(Datos=[row.split(";") for row in NAMED.split("|")]).read_bytes()
    for content in (text, book):
        (tmp_path / "a.gz").write_bytes(gzip.compress(content))
        assert shown(tmp_path / "a.gz", "Junín") == TOTALS
        members = {"carpeta/": "", "carpeta/a": content, "__MACOSX/carpeta/._a": "x"}
        assert shown(zipped(tmp_path / "a.zip", **members), "Junín") == TOTALS


def test_the_name_inside_an_archive_says_what_is_counted(tmp_path):
    path = zipped(tmp_path / "a.zip", **{"fallecidos.csv": "fecha,acumulado\n2020-03-14,10\n2020-03-15,30"})
    assert shown(path) == TOTALS.replace("confirmed", "deaths")


def test_bad_archives(tmp_path, monkeypatch):
    with pytest.raises(InputError, match="'a', 'b', not one file"):
        shown(zipped(tmp_path / "two.zip", a="x", b="y"))
    (tmp_path / "cut.gz").write_bytes(gzip.compress(TOTALS.encode())[:-9])
    with pytest.raises(InputError, match="damaged"):
        shown(tmp_path / "cut.gz")
    monkeypatch.setattr(sheets, "MAX_BYTES", 10_000)
    (tmp_path / "big.gz").write_bytes(gzip.compress(b"0" * 20_000))
    for path in (tmp_path / "big.gz", zipped(tmp_path / "big.zip", a="0" * 20_000)):
        assert path.stat().st_size < 1000
        with pytest.raises(InputError, match="over the limit"):
            shown(path)


def ods(path, rows):
    """The least that the OpenDocument format asks for."""
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    content = (
        f'<office:document-content {spaces}><office:body><office:spreadsheet><table:table table:name="Datos">'
        f"{rows}</table:table></office:spreadsheet></office:body></office:document-content>"
    )
    members = {"META-INF/manifest.xml": "<manifest/>", "content.xml": content}
    return zipped(path, mimetype="application/vnd.oasis.opendocument.spreadsheet", **members)


def test_ods(tmp_path):
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    rows = ["".join(map(cell.format, row.split(","))) for row in TOTALS.split("|")]
    path = ods(tmp_path / "a.ods", "".join(f"<table:table-row>{row}</table:table-row>" for row in rows))
    assert shown(path) == TOTALS


def test_ods_with_a_far_stray_cell(tmp_path):
    far = '<table:table-row table:number-rows-repeated="1000000"/><table:table-row>{}</table:table-row>'
    cells = (
        '<table:table-cell table:number-columns-repeated="999"/><table:table-cell office:value-type="float"/>'
    )
    with pytest.raises(InputError, match="stray cells"):
        shown(ods(tmp_path / "a.ods", far.format(cells)))


def test_xls():
    assert shown(Path(__file__).with_name("reader_workbook.xls")) == TOTALS


@pytest.mark.parametrize(
    "text",
    [
        "Junín,1361467|Piura,2047954",
        "Departamento;Hombres;Mujeres;Total|Junín 1/;1;2;1361467|Piura;3;4;2047954|1/ Estimado",
        "Región;Población estimada;Superficie|Junín;1361467;44197|Piura;2047954;35892",
        "Región;2020|JUNÍN;1.361.467|Piura;2.047.954",
        "Censo||Ubigeo;Departamento;Población total|12;Junín;1 361 467|20;Piura;2 047 954|Fuente: INEI",
    ],
)
def test_populations(save, text):
    assert read_populations(save(text, encoding="cp1252")) == {"junin": 1_361_467, "piura": 2_047_954}


def test_populations_after_a_sheet_of_notes(workbook):
    assert read_populations(workbook(Notas=[["Léame"]], Datos=[["Ica", 2020]])) == {"ica": 2020}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Ica,5|Ica,6", "one population"),
        ("Ica,0", "above zero"),
        ("Ica,5|Puno,muchos", "'muchos'"),
        ("region,a,b|Ica,5,6", "call one region"),
        ("región,población|Ica,", "no populations"),
        ("En miles|región;población|Ica;975,2", "in full"),
    ],
)
def test_doubtful_populations_are_refused(save, text, cause):
    with pytest.raises(InputError, match=f"datos.csv.*{cause}") as refusal:
        read_populations(save(text))
    assert "--" not in str(refusal.value)


def test_populations_offer_no_option_in_any_language(save, monkeypatch):
    remedy = "Correct it or leave it empty, or give --decimal."
    monkeypatch.setattr(language, "_spanish", lambda: {remedy: "Corríjalo, o indique --decimal."})
    with language.speaking("es"):
        with pytest.raises(InputError, match="indique --decimal"):
            shown(save(TOTALS + "|2020-03-16,muchos"))
        with pytest.raises(InputError, match="'muchos'") as refusal:
            read_populations(save("Ica,5|Puno,muchos"))
    assert "--" not in str(refusal.value)
