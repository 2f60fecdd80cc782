"""Each paper's method as a forecast, and what a report on a reader's counts says and writes."""

import json
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from bs4 import BeautifulSoup

from epimodels import SolverError, papers
from epimodels.forecasting.backtest import backtest, origins
from epimodels.forecasting.scores import LEVELS, paired, skill
from epimodels.forecasting.weeks import paces
from epimodels.inputs import Inputs
from epimodels.pages import progress, results, situation, summary
from epimodels.pages.page import Page
from epimodels.pages.yours import YourRun
from epimodels.papers import backtests
from epimodels.papers.assessment import assess, paper_backtest
from epimodels.rerun import comparison

POPULATION = 5_000_000
DAYS = np.arange(1, 204)
WAVE = 20_000 / (1 + 2000 * np.exp(-0.1 * DAYS)) + 5 * DAYS


def counts(total, every=1):
    dates = pd.date_range("2024-05-02", periods=len(total), freq=f"{every}D", name="date")
    return pd.DataFrame({"confirmed": np.round(total)}, dates)


def inputs_for(name, table, **given):
    paper = papers.load(name)
    if name in ("peru_delta", "lambayeque"):
        given["days_ill"] = 10
    return paper, Inputs(paper.PARAMETERS, paper.POPULATION, {"population": POPULATION, **given}, table)


def assessed(name, table, next_weeks=None, **given):
    """The study and its assessment. The slow backtest is left out, unless a stand-in for it is given."""
    paper, inputs = inputs_for(name, table, **given)
    study = paper.study(inputs)
    plug_in = SimpleNamespace(account=paper.account, **({"next_weeks": next_weeks} if next_weeks else {}))
    return paper, inputs, study, assess(plug_in, inputs, study)


def warnings(*arguments, **given):
    _, _, study, assessment = assessed(*arguments, **given)
    return " ".join([*study.warnings, *assessment.warnings])


def head(paper, inputs, study, assessment):
    page, parts = Page(), []
    page.html = parts.append
    page.say = lambda words, **places: parts.append(words)
    summary.show(page, YourRun(paper, inputs, None, study, assessment))
    return BeautifulSoup("\n".join(parts), "html.parser")


@pytest.mark.parametrize("name", papers.names())
def test_data_after_an_origin_move_nothing_that_a_paper_forecast_from_it(name):
    table = counts(WAVE[:70])
    origin, changed = table.index[41], table.copy()
    changed.iloc[42:] *= 3
    before, after = (paper_backtest(*inputs_for(name, each), [origin]) for each in (table, changed))
    assert len(before) == 4
    assert before["forecast"].tolist() == after["forecast"].tolist()
    assert (before["reported"] != after["reported"]).all()


def test_lima_holds_the_last_days_pace():
    # A total of t³ since day 0, five days before the first report, grows by 3 × 40² a day on day 40.
    paper, inputs = inputs_for("lima_callao", counts(np.arange(5.0, 41) ** 3), population=10**10)
    assert paper.next_weeks(inputs.until(inputs.counts.index[-1])) == pytest.approx(
        [7 * 3 * 40**2] * 4, rel=1e-3
    )


@pytest.mark.parametrize("every", [1, 7])
def test_containment_takes_the_index_for_the_rate_of_infection(every):
    table = counts(1000 * 1.1 ** np.arange(0, 29, every), every)
    paper, inputs = inputs_for("peru_containment", table, population=10**11)
    # While S is all but everyone, I grows at the index less γ, and new cases are the index times I.
    growth = 0.1 - 1 / 21
    total = 0.1 / growth * table["confirmed"].iloc[-1] * np.exp(growth * np.arange(0, 29, 7))
    assert paper.next_weeks(inputs) == pytest.approx(np.diff(total), rel=1e-3)


def test_lambayeque_carries_on_the_growth_of_the_total():
    table = counts(10_000 * np.exp(0.03 * DAYS[:60]))
    paper, inputs = inputs_for("lambayeque", table, population=10**11)
    total = table["confirmed"].iloc[-1] * np.exp(0.03 * np.arange(0, 29, 7))
    assert paper.next_weeks(inputs) == pytest.approx(np.diff(total), rel=1e-3)


def test_a_run_that_suits_its_data_has_no_warning():
    assert warnings("lima_callao", counts(0.01 * np.arange(5.0, 83) ** 3)) == ""


def test_later_rows_contradict_a_run_that_misses_the_peak():
    said = warnings("lima_callao", counts(WAVE))
    assert "later rows contradict" in said
    assert f"your file has {round(WAVE[-1]) - round(WAVE[70]):,}" in said
    assert "ceased to hold" in said
    assert "--since" in said


@pytest.mark.parametrize("name", ["peru_containment", "lambayeque"])
def test_a_later_stage_breaks_the_premise_that_every_case_is_infectious(name):
    windows = {"before": "2024-10-01,2024-10-09", "after": "2024-11-01,2024-11-09"}
    assert "infectious" in warnings(name, counts(WAVE), **(windows if name == "peru_containment" else {}))


def test_a_method_that_fits_is_tried_at_the_last_twelve_origins_and_may_fail_at_some():
    def frail(inputs):
        if len(inputs.counts) % 14:
            raise SolverError("No fit.")
        return [35] * 4

    run = assessed("peru_containment", counts(WAVE), frail)
    table = results.backtest_table(run[-1]).query("method == 'paper'")
    assert table["origin"].unique().tolist() == counts(WAVE).index[125:196:14].tolist()
    assert "The paper's method" in head(*run).table.text


def test_a_method_that_fails_at_every_origin_still_gets_a_report():
    run = assessed("peru_containment", counts(WAVE), lambda inputs: [np.nan] * 4)
    assert "could not be applied on any" in head(*run).text


def test_with_little_history_there_is_no_band():
    run = assessed("lima_callao", counts([12, 40, 105, 230, 410, 690], every=7))
    assert "too little history for a band" in head(*run).text
    assert results.forecast_table(run[-1], "Norte")["output_type"].tolist() == ["median"] * 4
    assert results.backtest_table(run[-1])["low"].isna().all()


@pytest.mark.parametrize(
    ("total", "every", "words"),
    [
        (WAVE[::30], 30, "There is no outlook"),
        (WAVE[40:52], 1, "There is no track record yet"),
        (np.minimum(WAVE, 5000), 1, "No cases"),
    ],
    ids=["monthly", "twelve days", "long over"],
)
def test_the_first_screen_says_what_awkward_counts_do_not_allow(total, every, words):
    paper, inputs = inputs_for("lambayeque", counts(total, every))
    study = paper.study(inputs.using(days_ill=2))
    assessment = assess(paper, inputs, study)
    assert words in head(paper, inputs, study, assessment).text
    json.dumps(situation.of(assessment), allow_nan=False)
    assert results.forecast_table(assessment, "Norte")["value"].notna().all()


def test_a_last_week_without_its_first_report_is_called_an_estimate():
    table = counts(100 * DAYS[:60])
    now = situation.of(assessed("peru_containment", table.drop(table.index[-8]))[-1])
    assert (now["last_week"], situation.last_week(now)) == (None, "About 700")


def test_a_locations_name_starts_no_formula():
    assessment = assessed("peru_containment", counts(WAVE[:60]))[-1]
    assert set(results.forecast_table(assessment, "=1;=2")["location"]) == {"'=1 =2"}


def test_progress_is_read_from_what_the_notebook_prints(capsys, monkeypatch):
    monkeypatch.setattr(progress, "get_ipython", object)
    shares = [progress.share_done(capsys.readouterr().out) for _ in progress.shown("abcd")]
    assert shares == [0, 0.25, 0.5, 0.75]


@pytest.mark.slow
def test_the_command_writes_and_compares_what_an_official_needs(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    totals = {"Baja": WAVE[:126], "Sube": np.cumsum(20 * 2 ** (DAYS[:126] / 21))}
    rows = [counts(total).assign(region=name, population=POPULATION) for name, total in totals.items()]
    pd.concat(rows).to_csv("casos.csv")
    words = ["--data", "casos.csv", "--region", "Baja", "--region", "Sube", "--out", "out"]
    status, _, errors = command("run", "peru_containment", *words)
    assert status == 0, errors
    saved = {name: json.loads(Path("out", name, "results.json").read_bytes()) for name in totals}
    assert saved["Baja"]["warnings"]
    assert all(warning in errors for warning in saved["Baja"]["warnings"])
    now, total = saved["Sube"]["situation"], np.round(totals["Sube"])
    assert (now["last_report"], now["last_week"]) == ("2024-09-04", total[-1] - total[-8])
    assert now["doubling_days"] == pytest.approx(21, rel=0.01)

    shown = BeautifulSoup(Path("out/Sube/report.html").read_bytes(), "html.parser")
    assert all(part in shown.dl.text for part in ("4 September 2024", "Rising", "Doubling in 21 days"))
    compared = BeautifulSoup(Path("out/comparison.html").read_bytes(), "html.parser")
    assert [(row.a.text, row.td.text[2:]) for row in compared.tbody("tr")] == [
        ("Sube", "Rising"),
        ("Baja", "Falling"),
    ]
    assert comparison.shown(saved["Sube"]["dates"]["peak_day_M12"]) in shown.text

    past = pd.read_csv("out/Sube/backtest.csv", parse_dates=["origin"])
    assert list(past) == ["method", "origin", "horizon", "forecast", "low", "high", "reported"]
    assert past.groupby("method")["origin"].nunique().to_dict() == {
        "baseline": 14,
        "outlook": 14,
        "paper": 14,
    }
    ahead = pd.read_csv("out/Sube/forecast.csv")
    assert ahead["output_type_id"].tolist() == pytest.approx(np.tile(LEVELS, 4))
    assert ahead.iloc[-1, :6].tolist() == ["2024-09-04", "wk inc case", 4, "Sube", "2024-10-02", "quantile"]
    assert ahead.query("output_type_id == 0.5")["value"].tolist() == pytest.approx(now["outlook"])


@pytest.mark.series
def test_the_departments_are_the_whole_census():
    # INEI counted 29,381,884 people in 2017.
    assert backtests.populations().sum() == 29_381_884
    assert len(backtests.departments()) == 25


@pytest.mark.series
def test_scores_agree_with_a_separate_computation():
    """Its rule is the mean of two weeks' growth, each held to ± 0.35, halved each week."""

    def rule(known):
        logged = np.log1p(paces(known, 3))
        growth = np.nan_to_num(np.diff(logged)).clip(-0.35, 0.35).mean()
        return np.expm1(logged[-1] + growth * (1 - 0.5 ** np.arange(1, 5)))

    scores = backtests.score_places(
        backtests.departments(), lambda _, total: backtest(total, rule, origins(total))
    )
    by_horizon = paired(scores, backtests.simple("baseline")).groupby("horizon").apply(skill)
    # That computation leaves smaller origins out of the bands, and gives two decimals.
    assert by_horizon.tolist() == pytest.approx([1.01, 0.99, 0.99, 0.98], abs=0.015)


@pytest.mark.series
@pytest.mark.parametrize(("group", "aim"), [("departments", 1), ("latin america", 0.93)])
def test_the_outlook_meets_the_aims_that_the_chapter_says_it_meets(group, aim):
    pairs = backtests.simple("outlook", group)
    assert skill(pairs) <= aim
    assert 0.9 <= pairs["in_95"].mean() <= 0.97
    assert 0.45 <= pairs["in_50"].mean() <= 0.6
