"""`epimodels run` and plain papermill, as an analyst uses them."""

import csv
import hashlib
import json
import math
import re
import subprocess
import sys
from pathlib import Path

import nbformat
import numpy as np
import pandas as pd
import pytest
from bs4 import BeautifulSoup
from hypothesis import given, settings
from hypothesis import strategies as st
from nbformat.v4 import new_code_cell, new_notebook

from epimodels import InputError, papers
from epimodels.pages.chapter import Chapter
from epimodels.rerun import job, notebooks, regions, report, request, shell, template
from epimodels.series.provenance import load_counts
from epimodels.system import project
from epimodels.system.files import write_together

PAPERS_OWN = re.compile(
    r"Peru|Perú|Lima|Callao|Costa Rica|Lambayeque|MINSA|JHU|\b202[012]\b|reproduced|ledger"
)
RAW_MARKUP = re.compile(r"[$`]|\*\*|\\[a-z]{2,}|^#|\]\(|</?[a-z]+>|\bnan\b|\bNone\b", re.MULTILINE)


def outbreak(days=90):
    """Made-up running totals: a logistic wave, each case over in ten days."""
    confirmed = pd.Series(np.round(9000 / (1 + 2000 * np.exp(-0.14 * np.arange(days)))))
    ended = confirmed.shift(10, fill_value=0)
    dates = pd.date_range("2024-05-02", periods=days).strftime("%d/%m/%Y")
    return pd.DataFrame(
        {
            "fecha": dates,
            "confirmados": confirmed,
            "fallecidos": ended // 50,
            "recuperados": ended - ended // 50,
        }
    ).convert_dtypes()


@pytest.fixture
def casos(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    outbreak().to_csv("casos.csv", sep=";", index=False)
    return "casos.csv"


def results(folder):
    return json.loads(Path(folder, "results.json").read_text(encoding="utf-8"))


def page(path):
    return BeautifulSoup(Path(path).read_text(encoding="utf-8"), "html.parser")


def assert_is_the_readers_own(folder):
    shown = page(Path(folder, "report.html"))
    assert not shown.select("script, link, a[href], img:not([src^='data:image/png'])")
    assert len(shown.select("img[alt]")) >= 3
    assert shown.select("math")
    words = shown.body.get_text(" ").replace(papers.load(results(folder)["paper"]).CREDIT, "")
    assert not PAPERS_OWN.findall(words)
    assert not RAW_MARKUP.findall(words)


@pytest.mark.slow
@pytest.mark.parametrize("paper", papers.names())
def test_each_method_runs_on_a_readers_counts(command, casos, paper):
    status, _, errors = command("run", paper, "--data", casos, "-p", "population", "3e5", "--out", "out")
    assert status == 0, errors
    assert_is_the_readers_own("out")
    saved, trajectory = results("out"), pd.read_csv("out/trajectory.csv")
    assert saved["data"]["sha256"] == hashlib.sha256(Path(casos).read_bytes()).hexdigest()
    assert saved["day_0"].startswith("2024")
    assert saved["versions"]["numpy"] == np.__version__
    model = papers.load(paper).MODEL
    assert list(trajectory) == ["scenario", "day", *model.compartments]
    people = trajectory.drop(columns=["scenario", "day", "N2", "Iac", "V"], errors="ignore")
    assert people.iloc[0].sum() == pytest.approx(300_000)


def test_new_parameters_give_the_closed_form(command, tmp_path):
    pairs = ["-p", "p1_scale", "1e-3", "-p", "p1_power", "0", "-p", "p1", "1e-3", "-p", "p2", "0.05"]
    assert command("run", "lima_callao", *pairs, "--out", tmp_path)[0] == 0
    assert_is_the_readers_own(tmp_path)
    # With constant rates, active cases peak on day ln(p2/p1)/(p2 − p1) = 79.8.
    peak = 12e6 * 1e-3 / 0.049 * (math.exp(-1e-3 * 80) - math.exp(-0.05 * 80))
    saved = results(tmp_path)
    assert (saved["results"]["peak_day"], saved["results"]["peak_active"]) == pytest.approx((80, peak))
    assert (saved["parameters"]["p1"], saved["data"], saved["format"]) == (1e-3, None, 1)
    nbformat.validate(notebooks.read(tmp_path / "notebook.ipynb"))


@pytest.mark.slow
def test_a_kernel_gives_the_same_files_as_this_process():
    only = request.without_data("lima_callao", {"p2": 0.05})
    theirs, ours = job.run(only), job.run(only, shell.execute)
    assert theirs.keys() == ours.keys()
    assert [name for name in ours if ours[name] != theirs[name]] == ["notebook.ipynb"]


@pytest.mark.slow
def test_a_run_without_data_imports_neither_jupyter_nor_numba(tmp_path):
    words = [sys.executable, "-X", "importtime", "-m", "epimodels", "run", "lima_callao", "--out", tmp_path]
    imported = subprocess.run(words, capture_output=True, text=True, check=True).stderr
    assert "epimodels.rerun.shell" in imported
    assert not re.findall(r" (?:nbformat|papermill|numba)$", imported, re.MULTILINE)


def test_values_arrive_as_what_they_are():
    pairs = [("index_after", "1e-8"), ("periods", "[7, 10,14]"), ("before", "2020-03-10,2020-03-18")]
    values = request.parameters("peru_containment", pairs)
    assert (values["index_after"], values["periods"]) == (1e-8, [7, 10, 14])
    assert [day.day for day in values["before"]] == [10, 18]
    assert request.parameters("peru_delta", [("limit_vaccination", "false")]) == {"limit_vaccination": False}


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("peru_delta -p betta 1e-6", "Did you mean 'beta'?"),
        ("peru_delta -p beta -1e-8", "beta must be a number, zero or more"),
        ("peru_delta -p beta nan", "beta must be a number"),
        ("peru_delta -p beta 1 -p beta 2", "given twice"),
        ("peru_delta -p inv0 5e7", "More than the population"),
        ("peru_delta -p population 250.000", "ambiguous"),
        ("peru_delta -p days 1e9", "from 1 to 10,000"),
        ("lima_callao -p a5 1.2", "a share from 0 to 1"),
        ("lima_callao -p p2 0,03", "no grouping marks"),
        ("lima_callao --region Piura", "Add --data FILE"),
        ("lima_callao --since 2024-06-01", "Add --data FILE"),
        ("lima_callao --data casos.csv --since 01/06/2024", "--since must be a date such as"),
        ("lima_callao --data casos.csv --since 2024-06-02 --until 2024-06-01", "Swap them"),
        ("lima_callao --data casos.csv --since 2025-01-01", "from 2024-05-02 to 2024-07-30"),
        ("lima_callao -p start 2024-01-01", "only to your own counts"),
        ("lima_callao --data casos.csv", "-p population NUMBER"),
        ("lima_callao --data casos.csv -p population 5000", "More than the population"),
        ("lima_callao --data absent.csv -p population 5000", "absent.csv"),
        ("lima_callao --data casos.csv --region A --region B -p population 5e5", "--populations FILE"),
        ("lima_callao --data casos.csv --region A --region B", "Found no regions"),
        ("peru_containment -p periods 11,14", "takes 3 values"),
        ("lima", "Did you mean 'lima_callao'?"),
    ],
)
def test_a_mistake_is_refused_before_anything_runs(command, casos, monkeypatch, words, message):
    monkeypatch.delattr(shell, "execute")
    status, out, errors = command("run", *words.split(), "--out", "out")
    assert (status, out, len(errors.splitlines())) == (2, "", 1)
    assert message in errors
    assert not Path("out").exists()


@pytest.mark.parametrize(
    ("content", "message"), [("[1", "not a notebook"), ('{"cells": []}', "no cell tagged")]
)
def test_a_chapter_that_cannot_be_run_is_refused(tmp_path, monkeypatch, content, message):
    (tmp_path / "mine.ipynb").write_text(content)
    monkeypatch.setattr(project, "BOOK", tmp_path)
    with pytest.raises(InputError, match=message):
        template.chapter("mine", {})


@pytest.mark.parametrize("paper", papers.names())
def test_help_lists_every_parameter(command, capsys, paper):
    with pytest.raises(SystemExit):
        command("run", paper, "--help")
    listed = " ".join(capsys.readouterr().out.split())
    for parameter in papers.load(paper).PARAMETERS:
        assert f" {parameter.name} {parameter.describe()}" in listed
        assert parameter.default is None or f"Default: {parameter.as_typed()}" in listed


def test_the_commands_own_help_imports_nothing_heavy():
    command = [sys.executable, "-X", "importtime", "-m", "epimodels", "--help"]
    imported = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert "epimodels.cli" in imported
    assert not re.findall("numpy|pandas|sympy", imported)


EARLIER = {"results.json": b'{"epimodels": 1}', "report.html": report.SIGNATURE.encode()}


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def test_a_failed_run_keeps_the_earlier_result(command, casos):
    write_together(Path("out"), EARLIER)
    Path(casos).write_text("date,confirmed,deaths,recovered\n2021-06-01,90,4,80\n2021-06-02,100,9,95\n")
    status, _, errors = command(
        "run", "lambayeque", "--data", casos, "-p", "population", "1e4", "--out", "out"
    )
    assert (status, len(errors.splitlines())) == (2, 1)
    assert "exceed confirmed on 2021-06-02" in errors
    assert contents("out") == EARLIER


def test_an_interrupted_save_keeps_the_earlier_result(tmp_path, monkeypatch):
    job.save(tmp_path, EARLIER)
    write = Path.write_bytes

    def interrupted(path, content):
        write(path, content[:2])
        if "report" in path.name:
            raise KeyboardInterrupt

    monkeypatch.setattr(Path, "write_bytes", interrupted)
    with pytest.raises(KeyboardInterrupt):
        job.save(tmp_path, {"results.json": b"later", "report.html": b"later"})
    assert contents(tmp_path) == EARLIER


@pytest.mark.parametrize("locked", ["results.json", "report.html", "trajectory.csv"])
def test_a_file_that_cannot_be_replaced_is_named_and_the_earlier_result_stays_whole(
    tmp_path, monkeypatch, locked
):
    before = EARLIER | {"trajectory.csv": b"scenario,day,S"}
    job.save(tmp_path, before)

    def refusing(act):
        def unless_open(*paths, **options):
            if paths[-1].name == locked:
                raise PermissionError(13, "The file is being used by another process")
            return act(*paths, **options)

        return unless_open

    monkeypatch.setattr(Path, "replace", refusing(Path.replace))
    monkeypatch.setattr(Path, "unlink", refusing(Path.unlink))
    with pytest.raises(PermissionError, match=f"{locked} could not be replaced"):
        job.save(tmp_path, {"forecast.csv": b"new", "results.json": b"later", "report.html": b"later"})
    assert contents(tmp_path) == before


@pytest.mark.parametrize("name", job.FILES)
def test_someone_elses_file_is_never_replaced_even_beside_an_earlier_result(tmp_path, name):
    before = EARLIER | {name: b"date,confirmed\n2021-06-01,90\n"}
    write_together(tmp_path, before)
    with pytest.raises(InputError, match="left alone"):
        job.save(tmp_path, EARLIER)
    assert contents(tmp_path) == before


def test_a_notebooks_output_replaces_no_one_elses_file(tmp_path):
    (tmp_path / "results.json").write_text("mine")
    cell = {parameter.name: parameter.default for parameter in papers.load("lima_callao").PARAMETERS}
    with pytest.raises(InputError, match="left alone"):
        Chapter("lima_callao", cell | {"data": None, "region": None, "reading": None, "output": tmp_path})
    assert contents(tmp_path) == {"results.json": b"mine"}


@pytest.mark.slow
def test_a_stored_notebook_keeps_the_readers_inputs_under_papermill(command, casos):
    assert command("run", "lima_callao", "--data", casos, "-p", "population", "3e5", "--out", "out")[0] == 0
    before = contents("out")
    words = ["notebook.ipynb", "../again.ipynb", "-p", "p2", "0.05", "-p", "output", "../again"]
    subprocess.run([sys.executable, "-m", "papermill", *words], cwd="out", check=True, capture_output=True)
    again = results("again")
    assert (again["parameters"]["p2"], again["parameters"]["population"]) == (0.05, 300_000)
    assert again["data"] == results("out")["data"]
    assert contents("out") == before


def test_other_data_do_not_take_a_stored_notebooks_provenance(casos):
    stored = {"date_order": "ymd", "origin": {"file": "earlier.csv"}}
    assert load_counts(casos, None, stored)[1].file == casos


@settings(derandomize=True)
@given(st.text())
def test_any_text_stays_text_in_the_parameters_cell(name):
    source = "año = [\n  1,\n]  # β\nregion = None  # where\ndays = 3"
    notebook = new_notebook(cells=[new_code_cell(source, metadata={"tags": ["parameters"]})])
    template.set_parameters(notebook, {"año": [name], "region": name, "more": {"file": name}})
    exec(notebook.cells[0].source, {}, values := {})
    assert values == {"año": [name], "region": name, "days": 3, "more": {"file": name}}
    assert "  # β\nregion = " in notebook.cells[0].source


@settings(derandomize=True)
@given(st.text(max_size=300))
def test_any_region_gets_one_plain_folder(name):
    folder = regions.folder_name(name)
    assert re.fullmatch(r"\w[\w -]*", folder)
    assert len(folder.encode()) <= 255
    assert folder != regions.folder_name(name + "/")


@pytest.mark.slow
def test_odd_names_stay_text_and_one_failure_loses_no_other_region(command, casos):
    names = ['<img src=x onerror="alert(1)">', "=1+1'''\"); $x$ ../../up"]
    regions = [outbreak().assign(región=name, población=300_000) for name in names]
    too_few = outbreak().assign(región="Vacía", población=10)
    data = "'<b>{x}.csv"
    pd.concat([*regions, too_few]).to_csv(data, index=False)
    chosen = [word for name in [*names, "vacia"] for word in ("--region", name)]
    status, _, errors = command("run", "lambayeque", "--data", data, *chosen, "--out", "out/all")
    assert status == 2
    assert "did not run. More than the population" in errors
    assert [path.name for path in Path("out").iterdir()] == ["all"]

    with Path("out/all/comparison.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert [row["region"] for row in rows[:2]] == [names[0], f"'{names[1]}"]
    assert [bool(row["error"]) for row in rows] == [False, False, True]
    links = page("out/all/comparison.html").select("a")
    assert [link.text for link in links] == names
    for name, row in zip(names, rows, strict=False):
        folder = Path("out/all", row["folder"])
        shown = page(folder / "report.html")
        assert shown.h1.text == shown.title.text == f"{name}: cases up to 30 July 2024"
        assert f"File: {data}" in shown.text
        assert (results(folder)["data"]["region"], results(folder)["data"]["file"]) == (name, data)


@pytest.mark.slow
def test_the_same_batch_runs_on_a_dask_cluster(command, casos):
    distributed = pytest.importorskip("distributed")
    pd.concat([outbreak().assign(región=name) for name in ("Junín", "Piura")]).to_csv(casos, index=False)
    Path("people.csv").write_text("departamento;habitantes\nJUNIN;1.361.467\nPIURA;2.047.954\n")
    words = ["--data", casos, "--region", "junin", "--region", "Piura", "--populations", "people.csv"]
    options = {"n_workers": 1, "threads_per_worker": 2, "host": "127.0.0.1", "dashboard_address": None}
    with distributed.LocalCluster(**options) as cluster:
        address = cluster.scheduler_address
        status, _, errors = command("run", "lambayeque", *words, "--scheduler", address, "--out", "out")
        assert cluster.scheduler.n_tasks == 2
    assert status == 0, errors
    table = pd.read_csv("out/comparison.csv", index_col="region")
    assert table["population"].to_dict() == {"Junín": 1_361_467, "Piura": 2_047_954}


def papermill(paper, *words):
    command = [sys.executable, "-m", "papermill", project.BOOK / f"{paper}.ipynb", "out.ipynb", *words]
    return subprocess.run(command, capture_output=True, encoding="utf-8")


@pytest.mark.slow
def test_plain_papermill_works_from_any_folder_and_shows_the_readers_run(casos):
    pairs = {"data": casos, "population": "3e5", "after": "2024-06-10,2024-06-20", "output": "saved"}
    ran = papermill("peru_containment", *(word for pair in pairs.items() for word in ("-p", *pair)))
    assert ran.returncode == 0, ran.stderr
    assert results("saved")["day_0"] == "2024-06-10"
    shown = json.dumps([cell.get("outputs") for cell in notebooks.read(Path("out.ipynb")).cells])
    assert "casos.csv: cases up to 30 July 2024" in shown


@pytest.mark.slow
def test_plain_papermill_refuses_a_misspelt_name(casos):
    ran = papermill("lambayeque", "-p", "gama", "0.1")
    assert ran.returncode == 1
    assert "Did you mean 'gamma'?" in ran.stderr
