"""The method of costa_rica and our analyses of it, against closed forms and known parameters."""

import numpy as np
import pytest
from studies import dated, study

from epimodels.papers import costa_rica
from epimodels.papers._counts import rmse
from epimodels.papers.costa_rica import analyses


def test_the_next_generation_matrix_agrees_with_costa_ricas_mended_formula():
    run = study(costa_rica).main
    by_hand = costa_rica.r0_terms(run, as_printed=False)["r0"]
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


def test_three_values_that_give_the_printed_r3_also_fit_the_plots_axis():
    runs = analyses.runs_with_r3(32.1718)
    for run in runs.values():
        terms = costa_rica.r0_terms(run, as_printed=True)
        assert [terms[key] for key in ("r1", "r2", "r3")] == pytest.approx(
            [0.177691, 0.0460445, 32.1718], rel=1e-5
        )
    needed = [runs[name].parameters[name] for name in ("xi1", "xi2", "sigma")]
    assert needed == pytest.approx([24.04, 7.83, 0.393], rel=1e-3)
    levels = {name: run["I"][300] for name, run in runs.items()}
    assert levels == pytest.approx({"xi1": 1174, "xi2": 1174, "sigma": 1174, "beta3": 2943}, abs=0.5)
    assert analyses.RUN["I"].max() == pytest.approx(1014.5, abs=0.05)


@pytest.mark.series
def test_i_fits_the_active_cases_as_well_as_the_running_total():
    errors = [rmse(analyses.RUN["I"], costa_rica.reported()[name]) for name in ("confirmed", "active")]
    assert errors == pytest.approx([5.7, 6.1], abs=0.05)


@pytest.mark.series
@pytest.mark.parametrize(("compartment", "excess"), [("I", [0.37, 0.21, 0.45]), ("C", [2.08, 2.20, 4.29])])
def test_both_curves_are_scored_against_the_cases_that_followed(compartment, excess):
    scores = analyses.forecast(compartment).scores().loc[[7, 14, 28]]
    assert (scores["model"] / scores["reported"] - 1).tolist() == pytest.approx(excess, abs=0.005)


def test_counts_that_start_late_get_a_warning():
    held = {name: 2 * costa_rica.DEFAULTS[name] for name in ("beta1", "beta2", "beta3", "c1", "c2", "c3")}
    result = study(costa_rica, dated(confirmed=500 + np.arange(20)), population=1e6, **held)
    assert "starts from none" in result.warnings[0]
