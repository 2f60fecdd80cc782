"""Made-up counts, laid out as health ministries and their compilers lay out theirs.

Three places have 371, 186 and 111 cases in twelve days or weeks, so every expected total is a sum of those.
"""

import json
import re
import shlex
from datetime import date, timedelta
from itertools import accumulate

import pytest

from epimodels.cli import main
from epimodels.series import ReadOptions, read_table
from epimodels.series.provenance import load_counts

NORTH = [7, 19, 33, 26, 58, 44, 71, 39, 22, 15, 28, 9]
SOUTH = [3, 11, 6, 24, 17, 35, 29, 13, 21, 8, 5, 14]
EAST = [5, 2, 9, 14, 8, 20, 11, 17, 4, 6, 12, 3]
ILL_NOW = [7, 26, 59, 85, 136, 161, 199, 212, 176, 147, 104, 74]
DAYS = [date(2021, 3, 14) + timedelta(days) for days in range(12)]
WEEKS = range(1, 13)
REGIONS = {"Norte": NORTH, "Sur": SOUTH, "Este": EAST}


def plus(*series):
    return [*map(sum, zip(*series, strict=True))]


def line(*runs):
    return ",".join(str(cell) for run in runs for cell in run)


def times(series, **factors):
    return {name: [round(factor * count) for count in series] for name, factor in factors.items()}


ALL = plus(NORTH, SOUTH, EAST)


def down(header, row, keys=REGIONS):
    """A row for each key and time. In `row`, {key} is the key, and {new} and {total} are its counts."""
    rows = [
        row.format(key=key, day=DAYS[i], week=i + 1, new=new[i], total=sum(new[: i + 1]), ill=ILL_NOW[i])
        for i in range(12)
        for key, new in keys.items()
    ]
    return "\n".join([header, *rows])


def wide(header, *columns):
    return "\n".join([header, *map(line, zip(*columns, strict=True))])


def people(header, row, kinds):
    """One person of each kind on each day."""
    rows = [
        row.format(kind=kind, day=day, week=i + 1, id=100 * i + k, age=20 + 3 * i + k)
        for i, day in enumerate(DAYS)
        for k, kind in enumerate(kinds)
    ]
    return "\n".join([header, *rows])


ONE = {"": NORTH}
SLOW_LEVEL = [210, 222, 231, 240, 236, 225, 213, 202, 193, 185, 178, 171]
FILES = {
    "by cause": down("Fallecidos por COVID-19\nfecha,confirmados,sospechosos", "{day},{total},{week}", ONE),
    "imported": down("Casos importados de sarampión\nfecha,casos", "{day},{total}", ONE),
    "wards": wide("Pacientes en UCI\nfecha,confirmados", DAYS, SLOW_LEVEL),
    "regioni": down(
        "data,stato,denominazione_regione,lat,totale_positivi,nuovi_positivi,deceduti,totale_casi,tamponi",
        "{day}T17:00:00,ITA,{key},45.1,{ill},{new},{week},{total},{week}00",
    ),
    "counties": down(
        "date,county,state,fips,cases",
        "{day},{key},{total}",
        {"Lake,Ohio,1": NORTH, "Clark,Ohio,2": SOUTH, "Lake,Utah,3": EAST, "Iron,Utah,4": EAST},
    ),
    "world": down(
        "iso_code,continent,location,date,total_cases,new_cases_smoothed,total_cases_per_million,icu_patients",
        "{key},{day},{total}.0,1.429,{new}.125,{ill}",
        {"PER,America,Peru": NORTH, "CHL,America,Chile": SOUTH, "ESP,Europe,Spain": EAST, "W,,World": ALL},
    ),
    "painel": down(
        "regiao,estado,municipio,codmun,data,casosAcumulado,casosNovos,emAcompanhamentoNovos",
        "{key},{day},{total},{new},{ill}",
        {
            "Brasil,,,": ALL,
            "Norte,RO,,": plus(NORTH, SOUTH),
            "Norte,RO,,110000": [0] * 12,
            "Norte,RO,Cacoal,110004": NORTH,
            "Norte,RO,Jaru,110011": SOUTH,
            "Sul,RS,,": EAST,
            "Sul,RS,Ijui,430011": EAST,
        },
    ),
    "confirmados por comuna": wide(
        "Region,Norte,Norte,Sur\nComuna,Pica,Huara,Talca\nPoblacion,100.0,200.0,300.0",
        DAYS,
        *map(accumulate, REGIONS.values()),
    ),
    "categorias": "\n".join(
        [line(["Region", "Categoria"], DAYS)]
        + [line([name, "Casos activos confirmados"], ILL_NOW) for name in REGIONS]
        + [line([name, "Casos nuevos con sintomas"], EAST) for name in REGIONS]
        + [line([name, "Casos acumulados"], accumulate(new)) for name, new in REGIONS.items()]
    ),
    "influenza": down(
        "Meldewoche,Region,Altersgruppe,Fallzahl,Inzidenz",
        "2023-W{week:02},{key},{new},1.5",
        {
            "Bayern,00+": ALL,
            "Bayern,00-14": NORTH,
            "Bayern,15-59": SOUTH,
            "Bayern,60+": EAST,
            "Hessen,00+": EAST,
        },
    ),
    "niveles": down(
        "Gebiet,Ebene,Datum,neue Fälle",
        "{key},{day},{new}",
        {"A,Land": plus(NORTH, SOUTH), "B,Land": EAST, "C,Kreis": NORTH, "D,Kreis": SOUTH, "E,Kreis": EAST},
    ),
    "vigilancia": down(
        "departamento_nombre,provincia_nombre,evento_nombre,grupo_edad_desc,anio,semanas_epidemiologicas,cantidad_casos",
        "{key},2023,{week},{new}",
        {
            "Capital,Salta,Dengue,De 5 a 9": NORTH,
            "Capital,Salta,Zika,De 5 a 9": EAST,
            "Oran,Salta,Dengue,De 10 a 14": SOUTH,
            "Capital,Jujuy,Dengue,De 5 a 9": EAST,
            "Ledesma,Jujuy,Dengue,De 5 a 9": EAST,
        },
    ),
    "iras": down(
        "departamento,distrito,ano,semana,ubigeo,ira_no_neumonia,hospitalizados_men5",
        "LORETO,{key},2023,{week},160101,{new},{ill}",
    ),
    "alerta": down(
        "data_iniSE,SE,casos_est,casos,p_inc100k,pop", "{day},2021{week:02},{ill},{new},1.25,6000", ONE
    ),
    "weekly": down(
        "country,indicator,weekly_count,year_week,rate_14_day,cumulative_count",
        "Norte,{key},{new},2021-{week:02},1.25,{total}",
        {"deaths": EAST, "cases": NORTH},
    ),
    "virology": down(
        "countryname,pathogen,indicator,yearweek,value",
        "Norte,{key},2023-W{week:02},{new}",
        {"RSV,tests": ALL, "RSV,detections": NORTH, "Influenza,tests": ALL, "Influenza,detections": SOUTH},
    ),
    "canal": wide("Casos de dengue\nSemana,2021,2022,2023", WEEKS, *REGIONS.values())
    + "\n53,,,\nTotal,371,186,111",
    "casos por semana": "\n".join(
        [line(["Año", "Provincia"], (f"SE {week}" for week in WEEKS), ["Total"])]
        + [line([year, name], new, [sum(new)]) for year in (2022, 2023) for name, new in REGIONS.items()]
    ),
    "notificacoes": "\n".join(
        ["Casos confirmados", line(["Município", "Em Branco"], (f"Semana {week:02}" for week in WEEKS))]
        + [line([f"35001{i} {name}", "-"], new) for i, (name, new) in enumerate(REGIONS.items())]
    ),
    "under years": "\n".join(
        ["Casos nuevos por semana", ",2022,,2023,", "Provincia,51,52,1,2", "Norte,7,19,33,26", "Sur,3,1,6,2"]
    ),
    "under dates": "\n".join(
        [",2021-03-14,,2021-03-15,", "Región,Casos nuevos,Muestras,Casos nuevos,Muestras", "Norte,7,90,19,80"]
    ),
    "over dates": "\n".join(
        [",Muestras,,Casos nuevos,", "Región,2021-03-14,2021-03-15,2021-03-14,2021-03-15", "Norte,90,80,7,19"]
    ),
    "states": wide(
        "Date,Cases New York,Cases La Paz,Cases Ohio,Tests New York,Tests La Paz,Tests Ohio",
        DAYS,
        *map(accumulate, REGIONS.values()),
        *[ILL_NOW] * 3,
    ),
    "przypadki": down(
        "data,wojewodztwo,powiat,liczba,zgony",
        "{day},{key},{new},{week}",
        {"lubuskie,żarski": NORTH, "lubuskie,gorzowski": SOUTH, "opolskie,nyski": EAST},
    ),
    "sources": down(
        "maille,source,date,cas_confirmes",
        "{key},{day},{total}",
        {"France,Agence": NORTH, "France,Ministère": [8, *NORTH[1:]], "Corse,ARS": EAST},
    ),
    "casos": people(
        "id,edad,provincia de residencia,provincia de carga,clasificacion,fecha",
        "{id},{age},{kind},{day}",
        [
            "Salta,Salta,Confirmado",
            "Jujuy,Salta,Confirmado",
            "Jujuy,Jujuy,Confirmado",
            "Salta,Jujuy,Descartado",
        ],
    ),
    "casos codificados": people(
        "ID_REGISTRO,EDAD,CLASIFICACION_FINAL,FECHA", "z{id},{age},{kind},{day}", "337"
    ),
    "hebdo": down("zone,sem,an,nouveaux cas", "{key},{week},2021,{new}"),
    "tygodnie": down("year,tydzien,new cases", "2021,{week},{new}", ONE),
    "enfermos": down("fecha,distrito,enfermos del día", "{day},{key},{new}"),
    "ativos": down("data,casos", "{day},{ill}", ONE),
    "camas": down("fecha,casos en UCI", "{day},{ill}", ONE),
    "pruebas": down("fecha,total", "{day},{total}", ONE),
    "fallecidos": down("fecha,casos", "{day},{total}", ONE),
    "lado": down("fecha,casos nuevos,,fecha,casos nuevos", "{day},{new},,2020-01-{week:02},{ill}", ONE),
    "hospital": down("Hospital Regional\nfecha,casos", "{day},{total}", ONE),
    "Casos wykluczone": wide("Data,Norte,Sur", DAYS, NORTH, SOUTH),
    "graves": down("fecha,casos graves acumulados", "{day},{total}", ONE),
    "erratas": down("fecha,región,casos nuevos", "{day},{key},{new}").replace("25,Norte", "25,Nortee"),
    "parte": wide("fecha,confirmados,Norte", DAYS, accumulate(ALL), accumulate(NORTH)),
    "ignorada": down("fecha,casos nuevos", "{day},{new}", ONE).replace(
        "\n2021-03-20", "\nignorada,5\n2021-03-20"
    ),
    "test": down("fecha,casos,fuente", "{day},{total},Reporte de casos", ONE),
    "moving": down("fecha,casos 7d", "{day},{ill}", ONE),
    "clases": down(
        "fecha,clase,casos", "{day},{key},{new}", {"Total": ALL, "Confirmados": NORTH, "Probables": EAST}
    ),
    "casos importados": people("Item,id,edad,caso_importado,fecha", "{id},{id},{age},{kind},{day}", "01"),
    "casos por zona": wide("fecha,Alta,Baja,Media", DAYS, *REGIONS.values()),
    "dos años": wide("Semana,Casos 2022,Casos 2023", WEEKS, NORTH, SOUTH),
    "sir": down("fecha,infectados,recuperados", "{day},{ill},{total}", ONE),
    "origen": down(
        "fecha,tipo,casos", "{day},{key},{new}", {"Casos locales": NORTH, "Casos importados": SOUTH}
    ),
    "corner": wide("Casos activos,Norte,Sur", DAYS, ILL_NOW, ILL_NOW),
    "corner of dates": f"{line(['Internados'], DAYS)}\n{line(['Norte'], ILL_NOW)}",
    "multiples": down("fecha,región,casos nuevos", "{day},{key},{new}", times(NORTH, A=1, B=2, C=3)),
    "rounded": down("fecha,región,casos nuevos", "{day},{key},{new}", times(NORTH, A=3.3, B=6.6, C=9.9)),
    "twins": down("fecha,región,casos nuevos", "{day},{key},{new}", times(NORTH, A=1, B=1, C=0)),
    "three parts": down("fecha,región,casos nuevos", "{day},{key},{new}", times(NORTH, A=1, B=2, C=4, D=7)),
    "two parts": down(
        "fecha,región,casos nuevos", "{day},{key},{new}", {"A": NORTH, "B": SOUTH, "C": plus(NORTH, SOUTH)}
    ),
    "subtotals": down(
        "date,country,new cases",
        "{day},{key},{new}",
        {**REGIONS, "Costa (total)": plus(NORTH, SOUTH), "Total Sierra": EAST},
    ),
    "subtotal": down("date,country,new cases", "{day},{key},{new}", {**REGIONS, "Costa (total)": SOUTH}),
    "periods": down("date,resolution,new cases", "{day},Week,{new}", ONE) + "\n2021-01-01,Year,371",
    "entidades": people(
        "ID_REGISTRO,EDAD,ENTIDAD_UM,ENTIDAD_RES,FECHA",
        "z{id},{age},{kind},{day}",
        ["09,09", "09,15", "09,15"],
    ),
    "sexe": down("jour,sexe,nouveaux cas", "{day},{key},{new}", times(NORTH, T=21, H=10, F=10)),
    "dakotas": down("date,state,new cases", "{day},{key},{new}", {"NY": NORTH, "ND": SOUTH, "SD": EAST}),
    "Zeitreihe": down("Datum,AnzahlFaelle,AnzahlFaelleSum", "{day},{new},{total}", ONE),
    "positivi": wide(
        "data,totale_positivi,nuovi_positivi,totale_casi",
        DAYS[:8],
        ILL_NOW[:8],
        NORTH[:8],
        accumulate(NORTH[:8]),
    ),
    "flags": down("Datum,neue Fälle,AnzahlFall", "{day},0,{new}", ONE),
    "coded": down("fecha,zona_res,casos nuevos", "{day},{key},{new}", {"35": NORTH, "33": SOUTH}),
    "casos clasificados": people(
        "id,edad,clasificacion,fallecido,fecha",
        "{id},{age},{kind},{day}",
        ["Caso confirmado,SI", "Caso confirmado,", "Caso confirmado,NO", "Caso descartado,NO"],
    ),
    "iso": "año,semana,casos nuevos\n2015,52,7\n2015,53,19\n2016,1,33",
    "swapped": "fecha,casos nuevos\n2020-11-04,7\n2020-12-04,19\n13/04/2020,33",
    "anual": "fecha,casos acumulados\n2022-12-24,90\n2022-12-31,100\n2023-01-07,7\n2023-01-14,26",
}


@pytest.fixture
def saved(tmp_path):
    def save(name):
        (tmp_path / f"{name}.csv").write_text(FILES[name], encoding="utf-8")
        return tmp_path / f"{name}.csv"

    return save


@pytest.fixture
def read(saved, capsys):
    """Runs the command. Returns the last count, or None for a refusal, and standard error."""

    def run(name, options):
        status = main(["read", str(saved(name)), *shlex.split(options)])
        printed = capsys.readouterr()
        return float(printed.out.splitlines()[-1].split(",")[1]) if status == 0 else None, printed.err

    return run


@pytest.mark.parametrize(
    ("name", "options", "total"),
    [
        ("regioni", "--region Norte", 371),
        ("counties", "--region Ohio", 557),
        ("counties", "--region 'Lake, Utah'", 111),
        ("world", "--region Peru", 371),
        ("world", "--region PER", 371),
        ("world", "--region America", 557),
        ("world", "--region total", 668),
        ("painel", "--region RO", 557),
        ("painel", "--region total", 668),
        ("confirmados por comuna", "--region Norte", 557),
        ("confirmados por comuna", "--region Huara", 186),
        ("categorias", "--region Sur", 186),
        ("influenza", "--region Bayern", 668),
        ("influenza", "--region Bayern --where Altersgruppe=00-14 --where Altersgruppe=15-59", 557),
        ("niveles", "--region total --region-column Gebiet", 668),
        ("alerta", "", 371),
        ("weekly", "", 371),
        ("canal", "", 668),
        ("canal", "--where year=2022", 186),
        ("casos por semana", "--region Sur", 372),
        ("under years", "--region Norte", 85),
        ("under dates", "", 26),
        ("over dates", "", 26),
        ("states", "--region 'New York'", 371),
        ("states", "--region 'La Paz'", 186),
        ("states", "--region total", 668),
        ("hospital", "", 371),
        ("anual", "", 126),
        ("test", "", 371),
        ("clases", "", 371),
        ("origen", "--add tipo", 557),
        ("casos importados", "", 24),
        ("casos por zona", "--region Alta", 371),
        ("notificacoes", "--region Sur --year 2023", 186),
        ("multiples", "--region total", 6 * 371),
        ("rounded", "--region total", sum(plus(*times(NORTH, A=3.3, B=6.6, C=9.9).values()))),
        ("twins", "--region total", 2 * 371),
        ("subtotals", "--region 'Total Sierra'", 111),
        ("notificacoes", "--region 350011 --year 2023", 186),
        ("dakotas", "--region ND", 186),
        ("Zeitreihe", "", 371),
        ("positivi", "", sum(NORTH[:8])),
        ("flags", "", 371),
        ("coded", "--region 33", 186),
        ("casos clasificados", "", 36),
        ("casos clasificados", "--where fallecido=SI", 12),
        ("dos años", "", 557),
        ("dos años", "--confirmed-column 'Casos 2023' --year 2023", 186),
    ],
)
def test_read_at_once(read, name, options, total):
    assert read(name, options)[0] == total


@pytest.mark.parametrize(
    ("name", "options", "remedy", "total"),
    [
        ("counties", "--region Lake", "--region 'Lake, Ohio'", 371),
        ("vigilancia", "--region Salta", "--where evento_nombre=Dengue", 557),
        ("vigilancia", "--region Salta", "--add evento_nombre", 668),
        ("iras", "--region Loreto", "--confirmed-column ira_no_neumonia", 668),
        ("virology", "", "--where pathogen=RSV", 371),
        ("states", "", "--confirmed-column 'Cases Ohio'", 111),
        ("states", "", "--region total", 668),
        ("przypadki", "--region lubuskie", "--confirmed-column liczba", 557),
        ("sources", "--region France", "--where source=Agence", 371),
        ("casos", "--region Salta", "--region-column 'provincia de residencia'", 12),
        ("hebdo", "--region Sur", "--year-column an", 186),
        ("tygodnie", "", "--week-column tydzien", 371),
        ("enfermos", "--region Sur", "--confirmed-column 'enfermos del día'", 186),
        ("pruebas", "", "--measure confirmed", 371),
        ("fallecidos", "", "--measure deaths", 371),
        ("parte", "--region Norte", "--confirmed-column Norte", 371),
        ("ignorada", "", "--where 'fecha!=ignorada'", 371),
        ("casos por zona", "--region Media", "--confirmed-column Media", 111),
        ("origen", "", "--confirmed-column 'Casos locales'", 371),
        ("entidades", "--region 09", "--region-column ENTIDAD_RES", 12),
        ("iso", "", "--weeks iso", 59),
        ("swapped", "", "--date-order ydm", 59),
    ],
)
def test_a_refusal_has_the_words_of_its_remedy(read, name, options, remedy, total):
    refused, message = read(name, options)
    assert (refused, message.count("\n")) == (None, 1)
    assert all(word in message for word in shlex.split(remedy))
    assert read(name, f"{options} {remedy}")[0] == total


@pytest.mark.parametrize(
    ("name", "options", "total", "warning"),
    [
        ("lado", "", 371, "second table.*'casos nuevos'"),
        ("Casos wykluczone", "--region Sur", 186, "not known.*'wykluczone'"),
        ("casos por zona", "--region total", 557, "lacks them: 'Media'"),
        ("sir", "", sum(ILL_NOW), "at one time"),
        ("multiples", "--region total", 6 * 371, "'C' is about as large"),
        ("two parts", "--region total", 557, "'C' equals the rest"),
        ("three parts", "--region total", 7 * 371, "'D' equals the rest"),
        ("subtotals", "--region total", 668, "Subtotals are left out"),
        ("subtotal", "--region total", 668 + 186, "may be a subtotal"),
        ("periods", "", 742, "--where resolution=Week"),
        ("sexe", "", 41 * 371, "'T' is about as large"),
        ("by cause", "", 371, "'confirmados' is read as confirmed cases, but .* says 'fallecidos'"),
        ("imported", "", 371, "not known.*: 'importados'\\."),
        ("graves", "", 371, "not known.*'graves'"),
        ("erratas", "--region Norte", 362, "'Nortee' are left out"),
        ("casos codificados", "", 36, "--where CLASIFICACION_FINAL=3"),
        ("anual", "--counts cumulative", 26, "--counts yearly"),
        ("camas", "--confirmed-column 'casos en UCI' --counts daily", sum(ILL_NOW), "at one time"),
    ],
)
def test_a_doubt_is_a_warning(read, name, options, total, warning):
    last, messages = read(name, options)
    assert last == total
    assert re.search(f"^Warning: .*{warning}", messages, re.MULTILINE)


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("ativos", ""),
        ("ativos", "--counts daily"),
        ("ativos", "--measure confirmed"),
        ("camas", ""),
        ("moving", ""),
        ("wards", ""),
        ("corner", "--region Norte"),
        ("corner of dates", "--region Norte"),
        ("camas", "--confirmed-column 'casos en UCI'"),
        ("categorias", "--region Sur --confirmed-column 'Casos activos confirmados'"),
    ],
)
def test_a_level_is_not_added_up(read, name, options):
    last, message = read(name, options)
    assert last is None
    assert re.search("at one time|counts new or total confirmed", message)


def test_a_refusal_offers_only_what_could_be_cases(read):
    message = read("iras", "--region Loreto")[1]
    assert "among 'ira_no_neumonia'." in message


def test_swapped_dates_are_put_back(saved):
    counts = read_table(saved("swapped"), ReadOptions(date_order="ydm")).series().counts
    assert [*counts.index.strftime("%m-%d")] == ["04-11", "04-12", "04-13"]


@pytest.mark.parametrize(
    ("name", "regions"), [("hebdo", [*REGIONS]), ("states", ["New York", "La Paz", "Ohio"]), ("parte", [])]
)
def test_regions_are_listed_wherever_they_stand(saved, name, regions):
    assert read_table(saved(name), ReadOptions(year="2021")).regions == regions


@pytest.mark.parametrize(
    "where", ["evento_nombre=dengue", ["evento_nombre!=Zika"], {"evento_nombre": "Dengue"}]
)
def test_a_notebook_picks_rows(saved, where):
    for reading in ({"where": where}, json.dumps({"where": where})):
        counts, _ = load_counts(saved("vigilancia"), "Salta", reading)
        assert counts["confirmed"].iloc[-1] == 557


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--where evento_nombre", "COLUMN=VALUE"),
        ("--where evento=Dengue", "Did you mean 'evento_nombre'"),
        ("--where evento_nombre=Denge", "Did you mean 'Dengue'"),
        ("--where evento_nombre=Zika --where provincia_nombre=Jujuy", "No row"),
        ("--add evento", "Did you mean 'evento_nombre'"),
    ],
)
def test_a_mistaken_option_is_explained(read, options, message):
    assert message in read("vigilancia", f"--region Salta {options}")[1]
