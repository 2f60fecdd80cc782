"""The method of lima_callao and our analyses of it, against closed forms and known parameters."""

import math
from datetime import date

import numpy as np
import pytest
from studies import dated, study

from epimodels.claims import ledger
from epimodels.papers import lima_callao
from epimodels.papers.lima_callao import analyses


def test_lima_follows_its_closed_form():
    run = study(lima_callao).main.trajectory
    # Under the power law, the never infected are N·exp(−k·t^(b+1)/(b+1)).
    assert run["N2"][75] == pytest.approx(-12e6 * math.expm1(-1.25e-10 * 75**4.41 / 4.41), rel=1e-7)
    exact = analyses.closed_form(run.loc[75], np.arange(1926), {"p1": 0.00031, "p2": 0.037, "a5": 0.08})
    assert (np.abs(run.loc[75:].to_numpy() - exact.to_numpy()) < 1e-8 * run.max().to_numpy()).all()
    assert run["N3"].max() < 0.00031 * 12e6 / 0.037


def test_limas_equation_4_holds_only_from_no_cases():
    run, days = study(lima_callao).main.trajectory, np.arange(30)

    def gap(state):
        forms = (analyses.closed_form, lima_callao.equation_4)
        corrected, printed = (form(state, days, lima_callao.PRINTED) for form in forms)
        return (corrected - printed).abs().max().max()

    assert gap(run.loc[0]) < 1e-6
    assert gap(run.loc[75]) == pytest.approx(run["N2"][75])


def test_lima_recovers_a_known_power_law():
    days = np.arange(5, 76)
    counts = dated(confirmed=-2e6 * np.expm1(-3e-9 * days**3.5 / 3.5))
    result = study(lima_callao, counts, population=2e6)
    assert result.start == date(2021, 12, 27)
    expected = {"p1_scale": 3e-9, "p1_power": 2.5, "p1": 3e-9 * 75**2.5}
    assert result.fitted == pytest.approx(expected, rel=1e-3)


def verdicts():
    return {claim.id: claim for claim in ledger.recompute(lima_callao)}


def test_the_ledger_counts_the_formulas_of_equation_4_that_hold():
    # N2 lacks its starting value, N4 scales its own, and N5 is a multiple of N4.
    claim = verdicts()["equation_4"]
    assert (claim.computed.value, claim.verdict) == (2, "differs")


def test_no_rounding_of_the_inputs_reaches_the_printed_peak():
    peak = verdicts()["peak_active"].computed
    assert peak.value + peak.up < 1.255e-10 * 75**3.415 * 12.5e6 / 0.0365 < 114_500


def test_a_higher_p1_gives_the_printed_height_and_month_and_a_lower_p2_only_the_height():
    # From a separate SciPy computation.
    for change, expected in [({"p1": 0.00037}, (114_420, 189)), ({"p2": 0.031}, (114_458, 211))]:
        run = lima_callao.two_intervals(lima_callao.PRINTED | change)
        assert (round(run["N3"].max()), run.peak_day("N3")) == expected
    peak = verdicts()["peak_active"]
    assert (peak.verdict, round(peak.explained_value), peak.explanation_status) == (
        "differs",
        114_420,
        "conjecture",
    )


def test_a_value_that_is_set_is_used_even_if_it_is_the_papers():
    counts = dated(confirmed=1 + np.arange(80) ** 2)
    same, near = (study(lima_callao, counts, population=1e6, p1=p1) for p1 in (0.00031, 0.000310001))
    assert "p1" not in same.fitted
    assert same.main["N3"].max() == pytest.approx(near.main["N3"].max(), rel=1e-4)


def test_the_models_own_cases_imply_its_own_active_cases():
    run = study(lima_callao).main
    implied = analyses.active_cases(run["N2"])
    np.testing.assert_allclose(implied.loc[60:], run["N3"].loc[60:305], rtol=1e-3)


# The expected values of the next three come from a separate SciPy computation on the same series.
@pytest.mark.series
def test_the_fit_is_close_on_day_75_and_not_on_the_way():
    result = study(lima_callao)
    error = (result.main["N2"] / result.observed["confirmed"] - 1).loc[25:75]
    assert (error.idxmax(), error.idxmin(), (error.abs() > 0.2).sum()) == (34, 43, 18)
    assert error[[34, 43, 75]].tolist() == pytest.approx([0.46, -0.34, 0.03], abs=0.005)
    assert (error.loc[:37] > 0).all()
    assert (error.loc[38:70] < 0).all()


@pytest.mark.series
def test_the_revision_of_deaths_does_not_close_the_gap():
    result, factor = study(lima_callao), analyses.revision_of_deaths()
    excess = result.main["N5"][305] / (factor * result.observed["deaths"][305]) - 1
    assert (factor, excess) == pytest.approx((2.47, 0.37), abs=0.005)


@pytest.mark.series
def test_the_six_months_and_the_share_that_die_agree_with_the_reports():
    active = analyses.active_cases(lima_callao.reported()["confirmed"])
    assert (active.idxmax(), round(active.max(), -3)) == (182, 77_000)
    country = analyses.national().loc[75]
    assert country["deaths"] / (country["deaths"] + country["recovered"]) == pytest.approx(0.081, abs=5e-4)


def test_counts_that_start_late_get_a_warning():
    def warnings(first):
        return study(lima_callao, dated(confirmed=first + np.arange(40) ** 2), population=1e6).warnings

    assert "starts from none" in warnings(5000)[0]
    assert not warnings(1)
