"""A report's subject and period, and what is written when a method or a region fails."""

import json
from concurrent.futures import Executor, Future
from contextlib import nullcontext
from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from bs4 import BeautifulSoup

from epimodels import papers
from epimodels.inputs import Inputs
from epimodels.pages import results
from epimodels.rerun import job, notebooks, shell
from epimodels.series.provenance import Period, load_counts

WEEKS = pd.date_range("2023-01-07", periods=40, freq="7D", name="date")


def weekly(new, **columns):
    return pd.DataFrame({"new cases": np.round(new).astype(int), **columns}, WEEKS[: len(new)])


def saved(folder):
    return json.loads(Path(folder, "results.json").read_bytes())


def page(path):
    return BeautifulSoup(Path(path).read_bytes(), "html.parser")


class Here(Executor):
    """Runs each region at once in this process, which takes far less time than a kernel."""

    def submit(self, run, each):
        future = Future()
        try:
            future.set_result(run(each, shell.execute))
        except Exception as error:
            future.set_exception(error)
        return future


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(notebooks, "kernels", lambda: nullcontext(Here()))


def test_a_period_counts_from_its_start_and_leaves_out_those_who_were_already_ill():
    counts = pd.DataFrame(
        {"confirmed": [100, 130, 170, 200], "deaths": [5, 6, 8, 9], "recovered": [60, 90, 125, 160]},
        WEEKS[:4],
    )
    taken = Period(date(2023, 1, 8), date(2023, 1, 27)).cut(counts)
    # The 35 who were ill at the start recover first.
    assert taken.to_numpy().tolist() == [[30, 1, 0], [70, 3, 30]]
    assert Period(date(2020, 1, 1)).cut(counts).equals(counts)


def test_a_notebook_takes_a_period_too():
    weekly(np.arange(40) % 7 + 10).to_csv("casos.csv")
    counts, provenance = load_counts("casos.csv", None, {"since": "2023-01-14", "until": "2023-01-21"})
    assert counts["confirmed"].tolist() == [11, 23]
    assert (provenance.since, provenance.until, provenance.file_ends) == ("2023-01-14", "2023-01-21", None)


def test_a_file_without_deaths_is_told_whose_rates_give_them():
    paper = papers.load("lima_callao")
    counts = pd.DataFrame({"confirmed": np.arange(1.0, 12) ** 3}, WEEKS[:11])
    given = {"population": 10**6, "p1_scale": 1e-10, "p1_power": 3, "p2": 0.1}
    inputs = Inputs(paper.PARAMETERS, paper.POPULATION, given, counts)
    study = paper.study(inputs)
    assert "your file has no deaths" in results.labels(inputs, study)["deaths_at_end"]
    assert (
        "counts: a5. They are the paper's values for COVID-19"
        in results.borrowed_rates(paper, inputs, study)[0]
    )
    counts["deaths"] = 1.0
    assert "no deaths" not in results.labels(inputs, study)["deaths_at_end"]


def test_a_method_that_cannot_be_applied_leaves_the_situation_of_the_rows_that_were_taken(command):
    dengue = weekly([*20 * 1.1 ** np.arange(39), 3], disease="dengue")
    pd.concat([dengue, weekly(np.arange(40) % 3, disease="leptospirosis")]).to_csv("casos.csv")
    words = ["--data", "casos.csv", "--where", "disease=dengue", "-p", "population", "1e6", "--out", "out"]
    # The method needs recoveries.
    status, out, errors = command(
        "run", "lambayeque", *words, "--since", "2023-02-01", "--until", "2023-10-01"
    )
    assert status == 2
    assert errors.splitlines()[-1].startswith("epimodels: The paper's method could not be applied.")
    assert "Cases next week: About" in out
    now, shown = saved("out")["situation"], page("out/report.html")
    assert (now["direction"], now["doubts"], now["last_report"]) == ("rising", [], "2023-09-30")
    assert saved("out")["data"]["where"] == ["disease=dengue"]
    title = "casos.csv (disease=dengue): cases from 1 February 2023 to 30 September 2023"
    assert shown.title.text == shown.h1.text == title
    assert "needs recoveries" in shown.select_one(".warnings").text
    assert {path.name for path in Path("out").iterdir()} == job.FILES.keys() - {"trajectory.csv"}

    _, _, errors = command("run", "lambayeque", *words)
    [doubt] = saved("out")["situation"]["doubts"]
    assert f"Doubt: {doubt['found']}" in errors
    assert doubt["found"] in page("out/report.html").h1.find_next_sibling().text


@pytest.mark.slow
def test_a_comparison_shows_doubts_sets_older_reports_apart_and_marks_what_failed(command):
    places = {
        "Sube": 20 * 1.1 ** np.arange(30),
        "Atraso": [*np.arange(29) % 5 + 100, 900],
        "Antigua": 20 * 1.5 ** np.arange(12),
    }
    rows = {name: weekly(new, region=name, population=10**6) for name, new in places.items()}
    pd.concat(rows.values()).to_csv("casos.csv")
    words = ["run", "lambayeque", "--data", "casos.csv", "--out", "out"]
    words += [word for name in places for word in ("--region", name.lower())]
    status, _, errors = command(*words)
    assert status == 2
    assert "could not be applied to Sube, Atraso, Antigua." in errors
    ranked, older = page("out/comparison.html").select(".regions")
    assert [link.text for link in ranked("a")] == ["Sube", "Atraso"]
    assert "adds 900 cases" in ranked.tbody("th")[1].text
    assert [link.text for link in older("a")] == ["Antigua"]
    assert "the file goes on to 29 July 2023" in saved("out/Antigua")["situation"]["doubts"][0]["found"]

    # Now one region is gone from the file, and the others have too few people.
    pd.concat([rows["Atraso"], rows["Antigua"]]).assign(population=10).to_csv("casos.csv")
    for _ in range(2):
        assert command(*words)[0] == 2
    for name in places:
        [notice] = page(f"out/{name}/report.html").select("[role=alert]")
        assert "Out of date" in notice.text
        assert "Out of date" in saved(f"out/{name}")["outdated"]
    assert not page("out/comparison.html").select("a")
