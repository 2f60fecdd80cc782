"""What is released keeps working: its stored folders, its manual's examples and its names, in released/."""

import json
import re
import shlex
import shutil
import subprocess
import sys
from contextvars import copy_context
from pathlib import Path

import pandas as pd
import pytest

from epimodels import papers
from epimodels.rerun import job, notebooks
from epimodels.system import project

pytestmark = pytest.mark.slow

RELEASED = Path(__file__).parents[1] / "released"
COMMITS = ["a3fe23e", "85749f1"]
NAMES = [project.read_yaml(RELEASED / commit / "names.yml") for commit in COMMITS]
PAPERS = list(NAMES[-1]["ids"])
FOLDERS = sorted(f"{path.parts[-3]}/{path.name}" for path in RELEASED.glob("*/folders/*"))


def promised(kind, key=None):
    """The names of one kind, in any release."""
    return {name for names in NAMES for name in (names[kind][key] if key else names[kind])}


def results(folder):
    return json.loads(Path(folder, "results.json").read_text(encoding="utf-8"))


def examples(page, language, root):
    content = (root / "manual" / f"{page}.md").read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", content, re.MULTILINE | re.DOTALL)


def papermill(*words):
    ran = subprocess.run([sys.executable, "-m", "papermill", *words], capture_output=True, encoding="utf-8")
    assert ran.returncode == 0, ran.stderr


@pytest.fixture
def stored(tmp_path, monkeypatch):
    """Go into a copy of a stored folder. Gives the original."""

    def enter(name):
        original = RELEASED / name.replace("/", "/folders/")
        monkeypatch.chdir(shutil.copytree(original, tmp_path / name))
        return original

    return enter


def run_again():
    names = {}
    for cell in notebooks.read(Path("notebook.ipynb")).cells:
        if cell.cell_type == "code":
            exec(cell.source, names)


def numbers_to_keep(name, stored_results):
    if name == "a3fe23e/peru_delta":
        # Corrected: the scenarios begin on 25 July, as in the paper. With scenario_day 0 these are as stored.
        return {key: value for key, value in stored_results.items() if key.endswith("_current")}
    # These two fits have estimates on a bound and in a flat valley, which differ between processors.
    # How well they fit does not.
    if name.endswith("costa_rica-counts"):
        return {"rmse": stored_results["rmse"]}
    if name.endswith("peru_delta-counts"):
        keys = ["fit_error_percent", "cases_current", "deaths_current"]
        # Corrected after a3fe23e, which gave the worst scenario a peak from the days before it begins.
        keys += ["peak_worst"] if name.startswith("85749f1") else []
        return {key: stored_results[key] for key in keys}
    return stored_results


@pytest.mark.parametrize("name", FOLDERS)
def test_a_stored_folders_notebook_runs_again(stored, name):
    original = stored(name)
    job.check_folder(Path())
    tables = [path.name for path in original.glob("*.csv") if path.name != "counts_as_read.csv"]
    for written in ("results.json", *tables):
        Path(written).unlink()
    # A notebook may choose a language, which must not outlast this test.
    copy_context().run(run_again)
    then, now = results(original), results(".")
    assert now.keys() >= then.keys()
    for key in ("format", "paper", "day_0", "data"):
        assert now[key] == then[key]
    for key in then.keys() & {"parameters", "results", "labels", "dates", "scenarios", "situation"}:
        assert set(now[key] or ()) >= set(then[key] or ())
    assert set(now["derived_from_data"]) >= set(then["derived_from_data"])
    for given in then["parameters"].keys() - then["derived_from_data"]:
        assert now["parameters"][given] == then["parameters"][given]
    for table in tables:
        columns = list(pd.read_csv(original / table))
        assert list(pd.read_csv(table))[: len(columns)] == columns
    kept = numbers_to_keep(name, then["results"])
    tolerance = 1e-2 if name.endswith(("costa_rica-counts", "peru_delta-counts")) else 1e-4
    assert {key: now["results"][key] for key in kept} == pytest.approx(kept, tolerance)


@pytest.mark.parametrize("commit", COMMITS)
def test_a_stored_folder_keeps_its_inputs_when_papermill_changes_one(stored, commit):
    original = stored(f"{commit}/lima_callao-counts")
    papermill("notebook.ipynb", "again.ipynb", "-p", "p2", "0.05", "-p", "output", "again")
    again = results("again")
    assert (again["parameters"]["p2"], again["parameters"]["population"]) == (0.05, 300_000)
    assert again["data"] == results(original)["data"]
    assert results(".") == results(original)
    if commit == "85749f1":
        assert "Fallecidos" in again["labels"]["deaths_at_end"]


def test_a_stored_notebook_that_lost_its_inputs_says_so(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    notebook = RELEASED / "a3fe23e/folders/lima_callao-counts/notebook.ipynb"
    papermill(notebook, "again.ipynb", "-p", "p2", "0.05")
    assert "no data of yours" in Path("again.ipynb").read_text(encoding="utf-8")


@pytest.mark.parametrize("commit", COMMITS)
@pytest.mark.parametrize("page", ["python", "fitting"])
def test_the_manuals_python_runs_and_its_assertions_hold(page, commit):
    names = {}
    for example in examples(page, "python", RELEASED / commit):
        exec(example, names)
    assert names["sir"].parameters


def commands_of(manual):
    """The sample file and the commands of a manual's "Rerun with your data"."""
    [counts] = examples("rerun", "text", manual)
    return counts, "".join(examples("rerun", "shell", manual))


# Manuals with the same commands share one run.
MANUALS = {commands_of(each): each for each in (project.BOOK, *(RELEASED / commit for commit in COMMITS))}


@pytest.mark.parametrize("manual", MANUALS.values(), ids=lambda path: path.name)
def test_the_manuals_commands_run(command, tmp_path, monkeypatch, manual):
    monkeypatch.chdir(tmp_path)
    counts, lines = commands_of(manual)
    Path("casos.csv").write_text(counts, encoding="utf-8")
    for program, *words in map(shlex.split, lines.splitlines()):
        if program == "papermill":
            papermill(project.ROOT / words[0], *words[1:])
        elif "--help" in words:
            subprocess.run([sys.executable, "-m", program, *words], check=True, capture_output=True)
        else:
            status, _, errors = command(*words)
            assert status == 0, errors
    folders = {path.parent.as_posix() for path in Path().rglob("results.json")}
    assert folders == {"longer_illness", "norte", "regiones/Norte", "regiones/Sur", "faster"}
    files = {"report.html", "results.json", "trajectory.csv", "notebook.ipynb", "counts_as_read.csv"}
    assert {path.name for path in Path("norte").iterdir()} >= files
    comparison = pd.read_csv("regiones/comparison.csv")
    assert list(comparison)[:4] == ["region", "folder", "population", "day_0"]
    assert comparison["population"].tolist() == [250_000, 90_000]
    headlines = results(RELEASED / "85749f1/folders/lambayeque-counts")["results"]
    assert set(comparison) >= {"error", *headlines}


@pytest.mark.parametrize("commit", COMMITS)
def test_a_paper_added_as_the_manual_said_is_checked_and_run(copy, commit):
    copy.add_textbook(examples("add_a_paper", r"\{code-block\} \w+", RELEASED / commit))
    check = copy.run("epimodels", "check", "textbook", "--record", "--json")
    assert [claim["verdict"] for claim in json.loads(check.stdout)] == ["reproduced"] * 2
    for words in ("epimodels run textbook -p beta 0.4 --out out", "papermill book/textbook.ipynb out.ipynb"):
        ran = copy.run(*words.split())
        assert ran.returncode == 0, ran.stderr


def test_a_paper_may_use_all_that_the_manual_mentioned(copy):
    copy.add_textbook(examples("add_a_paper_in_full", r"\{code-block\} \w+", RELEASED / "85749f1"))
    check = copy.run("epimodels", "check", "textbook", "--record", "--json")
    assert check.returncode == 0, check.stderr
    verdicts = {claim["id"]: claim["verdict"] for claim in json.loads(check.stdout)}
    assert verdicts.pop("deaths") == "not checkable"
    assert verdicts == dict.fromkeys(
        ["final_size", "peak", "table_1/slow/r0", "table_1/fast/r0"], "reproduced"
    )

    shutil.copy(RELEASED / "85749f1/folders/lima_callao-counts/counts_as_read.csv", copy.root / "casos.csv")
    with_data = "epimodels run textbook --data casos.csv -p population 300000 --out out"
    for words in (with_data, "papermill book/textbook.ipynb out.ipynb"):
        ran = copy.run(*words.split())
        assert ran.returncode == 0, ran.stderr
    assert pd.read_csv(copy.root / "out/trajectory.csv")["I"][0] == 4
    shown = json.dumps([cell.get("outputs") for cell in notebooks.read(copy.root / "out.ipynb").cells])
    for words in ("The peak is 63,0", "The book prints 0.570", "epidemic threshold", "See how the peak"):
        assert words in shown


@pytest.mark.parametrize("name", NAMES[-1]["flags"])
def test_a_command_keeps_its_flags(command, capsys, name):
    with pytest.raises(SystemExit):
        command(name, "--help")
    assert set(re.findall(r"-[\w-]+", capsys.readouterr().out)) >= promised("flags", name)


@pytest.mark.parametrize("paper", PAPERS)
def test_a_paper_keeps_its_parameters_and_scenarios(command, paper):
    assert {parameter.name for parameter in papers.load(paper).PARAMETERS} >= promised("parameters", paper)
    for scenario in promised("scenarios", paper):
        assert "<sbml" in command("export", paper, "--scenario", scenario)[1]


@pytest.mark.parametrize("paper", PAPERS)
def test_the_ledgers_json_keeps_its_keys_and_ids(command, paper):
    claims = json.loads(command("check", paper, "--json")[1])
    assert all(claim.keys() >= promised("json_keys") for claim in claims)
    assert not promised("ids", paper) - {claim["id"] for claim in claims}


def test_the_site_keeps_its_addresses_and_the_ledgers_columns(site):
    assert not [address for address in promised("addresses") if not (site / address).is_file()]
    for columns in (names["ledger_columns"] for names in NAMES):
        assert list(pd.read_csv(site / "book/ledger.csv"))[: len(columns)] == columns
