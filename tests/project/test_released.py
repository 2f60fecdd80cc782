"""What is released keeps working: its stored folders, its manual's examples and its names, in released/."""

import json
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

from epimodels import papers
from epimodels.rerun import job, notebooks
from epimodels.system import project

RELEASED = Path(__file__).parents[1] / "released"
NAMES = project.read_yaml(RELEASED / "names.yml")
FOLDERS = sorted(path.name for path in (RELEASED / "folders").iterdir())


def results(folder):
    return json.loads(Path(folder, "results.json").read_text(encoding="utf-8"))


def examples(page, language, root=RELEASED):
    content = (root / "manual" / f"{page}.md").read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", content, re.MULTILINE | re.DOTALL)


def papermill(*words):
    ran = subprocess.run([sys.executable, "-m", "papermill", *words], capture_output=True, encoding="utf-8")
    assert ran.returncode == 0, ran.stderr


@pytest.fixture
def stored(tmp_path, monkeypatch):
    """Go into a copy of a stored folder. Gives the original."""

    def enter(name):
        monkeypatch.chdir(shutil.copytree(RELEASED / "folders" / name, tmp_path / name))
        return RELEASED / "folders" / name

    return enter


@pytest.mark.parametrize("name", FOLDERS)
def test_a_stored_folders_notebook_runs_again(stored, name):
    original, names = stored(name), {}
    job.check_folder(Path())
    Path("results.json").unlink()
    for cell in notebooks.read(Path("notebook.ipynb")).cells:
        if cell.cell_type == "code":
            exec(cell.source, names)
    then, now = results(original), results(".")
    assert now.keys() >= then.keys()
    for key in ("format", "paper", "day_0", "data"):
        assert now[key] == then[key]
    for key in ("parameters", "results", "labels"):
        assert now[key].keys() >= then[key].keys()
    for given in then["parameters"].keys() - then["derived_from_data"]:
        assert now["parameters"][given] == then["parameters"][given]
    first, again = pd.read_csv(original / "trajectory.csv"), pd.read_csv("trajectory.csv")
    assert list(again)[: first.shape[1]] == list(first)
    if name == "peru_delta":
        # Corrected: the scenarios begin on 25 July, as in the paper. With scenario_day 0 these are as stored.
        then["results"] = {key: value for key, value in then["results"].items() if key.endswith("_current")}
    # These two fits have estimates on a bound and in a flat valley, which differ between processors.
    if name not in ("costa_rica-counts", "peru_delta-counts"):
        assert {key: now["results"][key] for key in then["results"]} == pytest.approx(then["results"], 1e-4)


def test_a_stored_folder_keeps_its_inputs_when_papermill_changes_one(stored):
    original = stored("lima_callao-counts")
    papermill("notebook.ipynb", "again.ipynb", "-p", "p2", "0.05", "-p", "output", "again")
    again = results("again")
    assert (again["parameters"]["p2"], again["parameters"]["population"]) == (0.05, 300_000)
    assert again["data"] == results(original)["data"]
    assert results(".") == results(original)


def test_a_stored_notebook_that_lost_its_inputs_says_so(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    papermill(RELEASED / "folders/lima_callao-counts/notebook.ipynb", "again.ipynb", "-p", "p2", "0.05")
    assert "no data of yours" in Path("again.ipynb").read_text(encoding="utf-8")


@pytest.mark.parametrize("page", ["python", "fitting"])
def test_the_manuals_python_runs_and_its_assertions_hold(page):
    names = {}
    for example in examples(page, "python"):
        exec(example, names)
    assert names["sir"].parameters


def commands_of(manual):
    """The sample file and the commands of a manual's "Rerun with your data"."""
    [counts] = examples("rerun", "text", manual)
    return counts, "".join(examples("rerun", "shell", manual))


# Today's manual gets a run of its own only if it differs.
@pytest.mark.parametrize("manual", {commands_of(each): each for each in (project.BOOK, RELEASED)}.values())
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
    assert set(comparison) >= {"error", *results(RELEASED / "folders/lambayeque-counts")["results"]}


def test_a_paper_added_as_the_manual_said_is_checked_and_run(copy):
    copy.add_textbook(examples("add_a_paper", r"\{code-block\} \w+"))
    check = copy.run("epimodels", "check", "textbook", "--record", "--json")
    assert [claim["verdict"] for claim in json.loads(check.stdout)] == ["reproduced"] * 2
    for words in ("epimodels run textbook -p beta 0.4 --out out", "papermill book/textbook.ipynb out.ipynb"):
        ran = copy.run(*words.split())
        assert ran.returncode == 0, ran.stderr


@pytest.mark.parametrize("name", NAMES["flags"])
def test_a_command_keeps_its_flags(command, capsys, name):
    with pytest.raises(SystemExit):
        command(name, "--help")
    assert set(re.findall(r"-[\w-]+", capsys.readouterr().out)) >= set(NAMES["flags"][name])


@pytest.mark.parametrize("paper", NAMES["parameters"])
def test_a_paper_keeps_its_parameters_and_scenarios(command, paper):
    assert {parameter.name for parameter in papers.load(paper).PARAMETERS} >= set(NAMES["parameters"][paper])
    for scenario in NAMES["scenarios"][paper]:
        assert "<sbml" in command("export", paper, "--scenario", scenario)[1]


@pytest.mark.parametrize("paper", NAMES["ids"])
def test_the_ledgers_json_keeps_its_keys_and_ids(command, paper):
    claims = json.loads(command("check", paper, "--json")[1])
    assert all(claim.keys() >= set(NAMES["json_keys"]) for claim in claims)
    assert not set(NAMES["ids"][paper]) - {claim["id"] for claim in claims}


def test_the_site_keeps_its_addresses_and_the_ledgers_columns(site):
    assert not [address for address in NAMES["addresses"] if not (site / address).is_file()]
    columns = NAMES["ledger_columns"]
    assert list(pd.read_csv(site / "book/ledger.csv"))[: len(columns)] == columns
