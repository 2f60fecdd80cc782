"""The method of peru_delta and our analyses of it, against closed forms and known parameters."""

import json
from dataclasses import replace
from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.integrate import odeint
from studies import dated, study

from epimodels.claims import ledger, rule
from epimodels.pages.page import Page
from epimodels.pages.paper_page import open_page
from epimodels.papers import peru_delta
from epimodels.papers.peru_delta import analyses, checks
from epimodels.papers.peru_delta.data import PRINTED, SCENARIOS
from epimodels.papers.peru_delta.method import fit_errors, fitted_run, scenarios
from epimodels.papers.peru_delta.rerun import first_negative_day, limited
from epimodels.series import sources


def test_delta_agrees_with_its_printed_equations_under_another_solver():
    beta, gamma, mu, alpha, fx, rv = 1.17e-6, 0.1, 0.00891, 9.021e-5, 0.9738, 53087.63

    def slopes(state, _):
        snv, sv, ev, env, iv, inv, *_ = state
        force = beta * (iv + inv)
        return [
            -alpha * snv - fx * rv,
            fx * rv - alpha * sv,
            alpha * sv + (1 - fx) * rv - force * ev,
            alpha * snv - (1 - fx) * rv - force * env,
            force * ev - gamma * iv,
            force * env - (gamma + mu) * inv,
            force * (ev + env),
            gamma * (iv + inv),
            mu * inv,
        ]

    start = [32_162_184 - 1_947_555 - 95_754, 0, 0, 95_754, 0, 43_940, 1_947_555, 1_720_224, 183_391]
    expected = odeint(slopes, start, np.arange(356), rtol=1e-11, atol=1e-6)
    np.testing.assert_allclose(study(peru_delta).main.trajectory, expected, rtol=1e-7, atol=0.01)


def test_limited_vaccination_conserves_people_and_never_revives_the_dead():
    for run in study(peru_delta, limit_vaccination=True).runs.values():
        people = run.trajectory.drop(columns="Iac")
        np.testing.assert_allclose(people.sum(axis=1), 32_162_184, rtol=1e-9)
        assert people.min().min() > -1e-3
        assert run["F"].diff().min() > -1e-3
    assert study(peru_delta).runs["best"]["F"].diff().min() < -1


def test_delta_recovers_known_rates_and_starts_its_scenarios_after_the_data():
    truth = {"population": 1e6, "rv": 1500, "inv0": 900, "r0": 20_000, "f0": 500, "env0": 6000}
    rates = {"beta": 2e-5, "gamma": 0.08, "mu": 0.004, "alpha": 2e-4}
    made = study(peru_delta, **truth, **rates, limit_vaccination=True, days=56).main
    counts = dated(confirmed=made["Iac"], deaths=made["F"], recovered=made["R"])
    result = study(peru_delta, counts, population=1e6, rv=1500)
    assert {name: result.fitted[name] for name in rates} == pytest.approx(rates, rel=0.01)
    worst, current = result.runs["worst"]["F"], result.runs["current"]["F"]
    assert worst[56] == pytest.approx(current[56])
    assert worst[100] > 1.1 * current[100]


@pytest.mark.series
def test_delta_finds_a_valley_that_lies_against_a_bound():
    # With few exposed, fx matters only very near 1. Freeing it cannot fit worse than holding it there.
    def error(**held):
        result = study(peru_delta, sources.counts("minsa", "Piura"), population=2e6, days_ill=14, **held)
        return result.headline["fit_error_percent"].value

    assert error() <= error(fx=0.996)


def test_effects_are_those_of_a_known_response():
    signs = analyses.factorial().index
    assert len(set(signs)) == 16
    response = signs.to_frame().eval("10 + 3 * beta - 2 * alpha * rv").to_frame("y")
    effects = analyses.effects(response)["y"]
    assert effects[effects != 0].to_dict() == {"beta": 6, "alpha × rv": -4}


def test_the_factorial_holds_the_papers_three_scenarios():
    factorial, runs = analyses.factorial(), study(peru_delta, limit_vaccination=True).runs
    for name, signs in {"current": (-1, -1, -1, -1), "best": (-1, -1, -1, 1), "worst": (1, 1, 1, -1)}.items():
        expected = runs[name].trajectory[["Iac", "F"]].iloc[-1]
        np.testing.assert_allclose(factorial.loc[signs], expected, rtol=1e-6)


# From a separate SciPy computation: from 25 July, from 30 May, with Snv reset, and with Snv lacking only Sv.
READINGS = {
    "deaths_current": (209_060, 209_060, 214_820, 214_530),
    "deaths_worst": (242_908, 256_487, 256_125, 255_463),
    "extra_deaths_worst": (32_911, 46_510, 39_896, 39_547),
    "deaths_exposure": (266_843, 283_384, 282_051, 281_289),
    "extra_deaths_exposure": (57_783, 74_324, 67_231, 66_759),
    "extra_cases_exposure": (1_154_817, 1_366_325, 1_272_204, 1_266_341),
    "peak_worst": (49_528, 56_855, 53_877, 53_656),
    "lives_saved": (21_165, 27_388, 21_402, 21_391),
}
RUN = fitted_run(PRINTED, 355)
RESET = checks.continued(RUN, 56, Snv=30_118_875)


def claims():
    return {claim.id: claim for claim in ledger.recompute(peru_delta)}


def branches(run, day=56):
    return scenarios(run, PRINTED, SCENARIOS, day)


def test_the_readings_and_the_ledger_on_the_first():
    without_sv = checks.continued(RUN, 56, Snv=RUN["Snv"][56] + RUN["Sv"][56])
    starts = [branches(RUN), branches(RUN, 0), branches(RESET), branches(without_sv)]
    readings = list(map(checks.projected, starts))
    for key, expected in READINGS.items():
        assert [reading[key] for reading in readings] == pytest.approx(expected, abs=1)
        assert claims()[key].computed.value == pytest.approx(expected[0], abs=1)


def test_the_conjecture_explains_every_projection_that_misses_but_the_lives_saved():
    expected = {key: values[2] for key, values in READINGS.items() if key != "lives_saved"}
    expected |= {"deaths_worst_1_may": 254_545, "cases_worst": 3_363_995}
    conjectured = {key: each for key, each in claims().items() if each.explanation_status == rule.CONJECTURE}
    assert {key: each.explained_value for key, each in conjectured.items()} == pytest.approx(expected, abs=1)
    assert all(each.verdict != rule.REPRODUCED for each in conjectured.values())
    assert (claims()["lives_saved"].verdict, claims()["lives_saved"].explanation) == (rule.DIFFERS, None)


def test_under_the_conjecture_the_abstracts_ranges_are_those_of_1_may_and_not_of_20_may():
    runs = branches(RESET)

    def ends(day):
        current, worst = (runs[name].trajectory.loc[day] for name in ("current", "worst"))
        cases = [round(current["Iac"], -5), round(worst["Iac"], -4)]
        return [*cases, round(current["F"], -3), round(worst["F"], -3)]

    assert ends(336) == [2.9e6, 3.36e6, 215e3, 255e3]
    assert ends(355) == [3.0e6, 3.45e6, 215e3, 256e3]


def test_the_best_scenario_goes_negative_under_every_reading_and_the_current_one_does_not():
    readings = [branches(RUN), branches(RUN, 0), branches(RESET)]
    assert [first_negative_day(runs["current"]) for runs in readings] == [306, 306, None]
    assert all(first_negative_day(runs["best"]) for runs in readings)


@pytest.mark.parametrize("key", ["fit_error", "lives_saved_at_least", "active_late_july"])
def test_what_the_paper_gives_no_means_to_check_earns_no_verdict(key):
    assert claims()[key].verdict == rule.NOT_CHECKABLE


def test_the_objective_is_each_series_error_over_its_mean():
    made = {name: RUN.total(parts).loc[:9] for name, parts in peru_delta.OBSERVABLES.items()}
    observed = pd.DataFrame(made).assign(deaths=lambda table: table["deaths"] + 2000, recovered=0)
    expected = {"confirmed": 0, "deaths": 100 * 2000 / observed["deaths"].mean(), "active": 0}
    assert fit_errors(RUN, observed).to_dict() == pytest.approx(expected)


@pytest.mark.series
def test_the_ten_day_rule_gives_every_recovered_count_of_table_1():
    cells = [claim for key, claim in claims().items() if key.endswith("/recovered")]
    assert [(cell.verdict, cell.explained_value) for cell in cells] == [
        (rule.DIFFERS, count) for count in peru_delta.table_1()["recovered"]
    ]


def test_only_scenarios_from_25_july_do_what_the_text_describes():
    published = study(peru_delta)
    july, may = published.runs["worst"], study(peru_delta, scenario_day=0).runs["worst"]
    assert published.date(peru_delta.active(july).idxmax()) > date(2021, 7, 25)
    assert published.date(peru_delta.active(may).idxmax()) == date(2021, 6, 9)
    assert july["Iv"].diff().min() < 0 < may["Iv"].diff().min()


@pytest.mark.parametrize("key", ["extra_deaths_worst", "deaths_worst_1_may"])
def test_more_than_a_rounded_figure_is_no_open_range(key):
    claim = claims()[key]
    assert claim.verdict == rule.DIFFERS
    far_above = replace(claim.computed, value=float(claim.published) + 7_510)
    assert rule.verdict(claim.published, far_above) == rule.DIFFERS


@pytest.mark.parametrize(("run", "day", "saved"), [(RUN, 56, 8_434), (RUN, 0, 12_265), (RESET, 56, 11_972)])
def test_lives_saved_by_vaccinating_only_people_who_are_there(run, day, saved):
    assert checks.projected(branches(limited(run), day))["lives_saved"] == pytest.approx(saved, abs=1)


def test_counting_those_already_vaccinated_would_lower_the_deaths():
    moved = checks.continued(RUN, 0, Snv=RUN.initial["Snv"] - 861_517, Sv=861_517)
    before, after = branches(RUN), branches(moved)
    assert all(after[name]["F"][355] < before[name]["F"][355] for name in before)


def test_the_count_of_days_that_dates_table_4_is_not_taken_for_a_match():
    assert claims()["table_4/days/value"].verdict == rule.NOT_CHECKABLE


def test_the_scenarios_are_those_of_table_2_with_the_current_one_first():
    assert list(SCENARIOS.items()) == [("current", ()), ("best", ("rv",)), ("worst", ("beta", "mu", "alpha"))]


def test_a_value_that_is_set_is_used_even_if_it_is_the_papers():
    days = np.arange(1, 29)
    counts = dated(confirmed=100 * days, deaths=days, recovered=50 * days)
    names = ("beta", "gamma", "mu", "alpha", "fx", "env0", "rv", "inv0")
    result = study(peru_delta, counts, population=1e6, **{name: PRINTED[name] for name in names})
    assert not result.fitted.keys() & names
    assert (result.main.parameters["rv"], result.main.initial["Inv"]) == (53_087.63, 43_940)


@pytest.mark.series
def test_only_the_stale_days_exclude_the_printed_alpha():
    assert peru_delta.LAST_FITTED_DAY - analyses.last_update() == 6
    stale, fresh = (fit.intervals.loc["alpha"] for fit in (analyses.refit(), analyses.refit(50)))
    assert stale["high"] < 9.021e-5 < fresh["high"]
    assert fresh["low"] < 1e-7


def test_scenarios_from_day_0_give_the_results_of_a_folder_stored_with_them():
    stored = json.loads(
        (Path(__file__).parents[1] / "released/a3fe23e/folders/peru_delta/results.json").read_bytes()
    )
    headline = study(peru_delta, rv=1e5, limit_vaccination=True, scenario_day=0).headline
    assert {key: result.value for key, result in headline.items()} == pytest.approx(stored["results"], 1e-6)


def test_the_worst_peak_is_not_one_of_the_fitted_days():
    result = study(peru_delta, level=1.01)
    assert result.headline["peak_worst"].value < 30_000 < peru_delta.active(result.runs["worst"]).max()


def test_each_scenario_says_what_it_changes():
    labels = [run.label for run in study(peru_delta, level=1.2, exposures=[3]).runs.values()]
    assert labels[1::2] == ["Best: vaccination × 1.2", "Exposure × 3"]


def test_runs_that_mislead_are_warned_of():
    assert "below zero in 2 of the 6 scenarios, first on day 146" in study(peru_delta).warnings[0]
    assert "all alike" in study(peru_delta, days=40).warnings[0]
    assert study(peru_delta, limit_vaccination=True).warnings == []


def test_counts_that_cannot_carry_the_scenarios_are_warned_of():
    def warnings(confirmed, deaths, **given):
        held = {"beta": 1e-5, "gamma": 0.11, "mu": 0.001, "alpha": 1e-4, "fx": 0.9, "env0": 1e4}
        counts = dated(confirmed=confirmed, deaths=deaths, recovered=np.asarray(confirmed) // 2)
        return " ".join(study(peru_delta, counts, population=1e6, **held, **given).warnings)

    days = np.arange(1, 29)
    assert warnings(100 * days, days, rv=0) == ""
    assert warnings(700 * np.ceil(days / 7), days, rv=0) == ""  # weekly reports are not stale
    assert "No vaccination rate" in warnings(100 * days, days)
    assert "no deaths" in warnings(100 * days, 0 * days, rv=0)
    assert "the last 6 days" in warnings(100 * np.minimum(days, 22), days, rv=0)


@pytest.fixture
def captions(monkeypatch):
    """Gives the captions of the figures of a reader's run."""

    def draw(**given):
        shown = []
        monkeypatch.setattr(Page, "figure", lambda _, label, caption, *pictures: shown.append(caption))
        open_page("peru_delta", given).your_figures()
        return " ".join(shown)

    return draw


@pytest.mark.parametrize("limit", [False, True])
def test_without_vaccination_no_caption_says_that_it_changes_anything(captions, limit):
    said = captions(rv=0, limit_vaccination=limit)
    assert said.count("vaccin") == 1
    assert "Nobody is vaccinated, so the best scenario is the same as the current one" in said
    runs = study(peru_delta, rv=0, limit_vaccination=limit).runs
    np.testing.assert_allclose(runs["best"].trajectory, runs["current"].trajectory, rtol=1e-7)


@pytest.mark.parametrize("given", [{"beta": 0}, {"inv0": 0}, {"mu": 0}, {"level": 1}, {"rv": 1e6}])
def test_captions_draw_no_conclusion_from_other_extreme_runs(captions, given):
    assert captions(**given) == captions(gamma=0.11)
    assert "vaccin" not in captions(**given)


def test_a_run_that_ends_before_its_scenarios_has_no_line_to_point_to(captions):
    said = captions(days=40)
    assert "ends before the scenarios begin" in said
    assert "vertical line" not in said


def test_what_the_chapter_says_of_the_current_scenario_and_of_the_sixteen():
    ill = peru_delta.active(RUN).loc[150:]
    assert ill.max() < 1.1 * ill.min()
    effects = analyses.effects(analyses.factorial()).abs()
    cases, deaths = effects["cases"], effects["deaths"]
    assert cases["alpha"] > 10 * cases["beta"]
    assert deaths["rv"] == pytest.approx(deaths["alpha"], rel=0.1)
    assert deaths["rv"] > max(2 * deaths["mu"], 10 * cases["rv"])
    assert deaths.filter(like="×").idxmax() == "alpha × rv"
