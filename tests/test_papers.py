"""Each paper's method, against closed forms, another solver, and counts made with known parameters."""

import math
from datetime import date

import numpy as np
import pandas as pd
import pytest
from scipy.integrate import odeint

from epimodels import InputError
from epimodels.inputs import Inputs
from epimodels.papers import costa_rica, lambayeque, lima_callao, peru_containment, peru_delta
from epimodels.papers._counts import with_outcomes
from epimodels.series import sources


def study(paper, counts=None, **given):
    return paper.study(Inputs(paper.PARAMETERS, paper.POPULATION, given, counts))


def dated(first="2022-01-01", **columns):
    table = pd.DataFrame({name: np.asarray(values, float) for name, values in columns.items()})
    return table.set_axis(pd.date_range(first, periods=len(table), name="date"))


def test_lima_follows_its_closed_form():
    run = study(lima_callao).main.trajectory
    # Under the power law, the never infected are N·exp(−k·t^(b+1)/(b+1)).
    assert run["N2"][75] == pytest.approx(-12e6 * math.expm1(-1.25e-10 * 75**4.41 / 4.41), rel=1e-7)
    exact = lima_callao.closed_form(run.loc[75], np.arange(1926), 0.00031, 0.037, 0.08)
    assert (np.abs(run.loc[75:].to_numpy() - exact.to_numpy()) < 1e-8 * run.max().to_numpy()).all()
    assert run["N3"].max() < 0.00031 * 12e6 / 0.037


def test_limas_equation_4_holds_only_from_no_cases():
    run, days = study(lima_callao).main.trajectory, np.arange(30)

    def gap(state):
        forms = (lima_callao.closed_form, lima_callao.equation_4)
        corrected, printed = (form(state, days, 0.00031, 0.037, 0.08) for form in forms)
        return (corrected - printed).abs().max().max()

    assert gap(run.loc[0]) < 1e-6
    assert gap(run.loc[75]) == pytest.approx(run["N2"][75])


def test_the_twelve_peaks_are_those_of_the_sirs_first_integral():
    for run in study(peru_containment).runs.values():
        threshold, (s, i) = run.parameters["gamma"] / run.parameters["B"], map(run.initial.get, "SI")
        peak = s + i - threshold * (1 + math.log(s / threshold))
        # Read once a day, a peak is a little below the true one.
        assert 0.997 * peak < run["I"].max() <= peak


def test_the_next_generation_matrix_agrees_with_costa_ricas_mended_formula():
    run = study(costa_rica).main
    by_hand = costa_rica.r0_terms(run, as_printed=False)["r0"]
    assert costa_rica.r0_at(run, costa_rica.equilibrium(run)) == pytest.approx(by_hand, rel=1e-12)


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


def test_lima_recovers_a_known_power_law():
    days = np.arange(5, 76)
    counts = dated(confirmed=-2e6 * np.expm1(-3e-9 * days**3.5 / 3.5))
    result = study(lima_callao, counts, population=2e6)
    assert result.start == date(2021, 12, 27)
    expected = {"p1_scale": 3e-9, "p1_power": 2.5, "p1": 3e-9 * 75**2.5}
    assert result.fitted == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("every", [1, 2])
def test_containment_recovers_two_known_growth_rates(every):
    counts = dated(confirmed=50 * np.cumprod([1.3] * 15 + [1.1] * 25)).iloc[::every]
    windows = {"before": "2022-01-03,2022-01-13", "after": "2022-01-21,2022-01-31"}
    result = study(peru_containment, counts, population=1e6, **windows)
    assert (result.fitted["index_before"], result.fitted["index_after"]) == pytest.approx((0.3, 0.1))
    assert result.start == date(2022, 1, 21)
    assert result.runs["M12"].initial["I"] == 2 * counts["confirmed"]["2022-01-21"]
    assert sum(result.main.initial.values()) == pytest.approx(1e6)


def test_containment_derives_its_windows_from_the_data():
    result = study(peru_containment, dated(confirmed=2 * 1.2 ** np.arange(40)), population=1e6)
    assert result.start == date(2022, 1, 19)  # the paper's is 18 days after its first case too
    assert any("not from the date of any measure" in note for note in result.notes)


def test_containment_warns_when_one_jump_makes_the_whole_difference():
    def warns(growth):
        result = study(peru_containment, dated(confirmed=2 * np.cumprod(growth)), population=1e6)
        return any("intervals overlap" in note for note in result.notes)

    assert warns([1.05, 1.15] * 3 + [8] + [1.05, 1.15] * 12)
    assert not warns([1.35, 1.45] * 7 + [1.05, 1.15] * 9)


def test_costa_rica_fits_counts_that_its_model_made():
    made = study(costa_rica, population=800_000, beta3=1.2e-7, days=25).main["I"].loc[1:]
    result = study(costa_rica, dated(confirmed=made), population=800_000)
    assert result.headline["rmse"].value < 1e-3 * made.max()
    assert any("do not determine" in note for note in result.notes)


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


def test_lambayeque_recovers_an_sirs_rates_from_active_cases():
    made = lambayeque.MODEL.simulate(
        initial={"S": 99_890, "I": 100, "R": 10}, parameters={"lam": 1.5e-6, "gamma": 0.1}, days=89
    )
    counts = dated(confirmed=made["I"] + made["R"], recovered=made["R"])
    months = study(lambayeque, counts, population=1e5, active=True).tables["monthly"]
    assert list(months.index) == [0, 31, 59]
    np.testing.assert_allclose(months[["lam", "gamma"]], [[1.5e-6, 0.1]] * 3, rtol=1e-3)


@pytest.mark.parametrize("paper", [peru_delta, lambayeque])
def test_a_method_that_needs_recoveries_offers_a_rule(paper):
    with pytest.raises(InputError, match=r"needs recoveries.*-p days_ill 14"):
        study(paper, dated(confirmed=np.arange(1, 60) ** 2), population=1e6)


def test_the_rule_for_recoveries_is_applied_and_stated():
    table, notes = with_outcomes(dated(confirmed=[10, 20, 40, 70], deaths=[0, 0, 1, 3]), days_ill=2)
    assert table[["recovered", "active"]].to_numpy().tolist() == [[9, 30], [17, 50]]
    assert "not observed" in notes[0]


@pytest.mark.parametrize("paper", [lima_callao, peru_containment, costa_rica, peru_delta, lambayeque])
@pytest.mark.parametrize("confirmed", [[0] * 30, [5, 9]])
def test_too_little_data_is_refused(paper, confirmed):
    counts = dated(confirmed=confirmed, recovered=np.minimum(confirmed, 1))
    with pytest.raises(InputError, match="This method needs"):
        study(paper, counts, population=1e6)
