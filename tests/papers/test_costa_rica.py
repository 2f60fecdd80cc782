"""The method of costa_rica and our analyses of it, against closed forms and known parameters."""

import numpy as np
import pytest
from studies import dated, study

from epimodels.claims import ledger
from epimodels.pages.paper_page import open_page
from epimodels.papers import costa_rica
from epimodels.papers._days import rmse
from epimodels.papers.costa_rica import analyses


def test_the_next_generation_matrix_agrees_with_costa_ricas_mended_formula():
    run = study(costa_rica).main
    terms, p = costa_rica.r0_terms(run), run.parameters
    leave_i = p["omega"] + p["gamma"] + p["mu"]
    mended = terms["r3"] * (leave_i * p["alpha"] + p["mu"]) / (leave_i * (p["alpha"] + p["mu"]))
    by_hand = terms["r1"] + terms["r2"] + mended
    assert mended == pytest.approx(12.6755, abs=5e-5)
    assert costa_rica.r0_at(run, costa_rica.equilibrium(run)) == pytest.approx(by_hand, rel=1e-12)


def test_costa_rica_fits_counts_that_its_model_made():
    made = study(costa_rica, population=800_000, beta3=1.2e-7, days=25).main["I"].loc[1:]
    result = study(costa_rica, dated(confirmed=made), population=800_000)
    assert result.headline["rmse"].value < 1e-3 * made.max()
    assert any("do not determine" in note for note in result.notes)


# The expected values from here on come from a separate SciPy computation.
def test_r0_is_corrected_at_the_equilibrium_where_the_notebook_takes_it():
    headline = study(costa_rica).headline
    assert headline["r0_at_equilibrium"].value == pytest.approx(12.9, abs=0.005)
    assert headline["r0"].value == pytest.approx(4.53, abs=0.005)


def test_two_plots_give_the_shedding_that_predicts_the_third_and_the_printed_r3():
    found = analyses.shedding_behind(["first_days", "isolation"])
    assert found == pytest.approx({"xi1": 5.410, "xi2": 9.998}, abs=0.002)
    assert {name: round(value, 2) for name, value in found.items()} == costa_rica.PLOTTED
    run = costa_rica.isolation(costa_rica.PRINTED | found)
    assert abs(costa_rica.distances(run, "no_isolation")).max() < costa_rica.READING_ERROR
    assert costa_rica.r0_terms(run)["r3"] == pytest.approx(32.1718, abs=0.01)


def test_the_plots_differ_by_the_printed_inputs_and_the_explanation_changes_no_verdict():
    plots = [claim for claim in ledger.recompute(costa_rica) if claim.kind == "figure"]
    assert [claim.computed.value for claim in plots] == pytest.approx([0.065, 0.136, 0.288], abs=5e-4)
    assert {(claim.verdict, claim.explanation_status) for claim in plots} == {("differs", "established")}
    assert max(claim.explained_value for claim in plots) < costa_rica.READING_ERROR


def test_the_printed_pair_fits_the_counts_better_than_the_plotted():
    runs = costa_rica.main_runs()
    errors = [rmse(runs[name]["I"], costa_rica.COUNTS) for name in ("isolation", "as plotted")]
    assert errors == pytest.approx([5.7, 16.3], abs=0.05)


@pytest.mark.parametrize("changes", [{"beta3": 0, "gamma": 0.2}, {"v0": 0}, {"beta3": 1e-15}])
def test_a_run_with_nobody_infected_says_so_and_draws_no_wave(changes, monkeypatch):
    page, shown = open_page("costa_rica", changes), []
    monkeypatch.setattr(page, "html", shown.append)
    page.your_figures()
    assert "no outbreak" in page.yours.study.warnings[0]
    assert np.isnan(page.yours.study.headline["peak_day_without_isolation"].value)
    assert ["no outbreak" in each for each in shown if "<img" not in each] == [True, True]


@pytest.mark.series
@pytest.mark.parametrize(("compartment", "excess"), [("I", [0.37, 0.21, 0.45]), ("C", [2.08, 2.20, 4.29])])
def test_both_curves_are_scored_against_the_cases_that_followed(compartment, excess):
    scores = analyses.forecast(compartment).scores().loc[[7, 14, 28]]
    assert (scores["model"] / scores["reported"] - 1).tolist() == pytest.approx(excess, abs=0.005)


def test_counts_that_start_late_get_a_warning():
    held = {name: 2 * costa_rica.PRINTED[name] for name in ("beta1", "beta2", "beta3", "c1", "c2", "c3")}
    result = study(costa_rica, dated(confirmed=500 + np.arange(20)), population=1e6, **held)
    assert "starts from none" in result.warnings[0]
