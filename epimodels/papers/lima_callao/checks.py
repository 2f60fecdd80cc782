"""Bravo's printed results, recomputed."""

import numpy as np

from epimodels.claims.rule import Computed, explained, with_rounding
from epimodels.model.run import Run
from epimodels.papers.lima_callao.data import PRINTED
from epimodels.papers.lima_callao.method import equation_4, risk_at_switch, two_intervals

MONTH = 365.25 / 12
# Our conjecture, found by searching for the printed peak.
CONJECTURED_P1 = 0.00037


def main_runs() -> dict[str, Run]:
    """The run of Figures 1 and 2."""
    return {"projection": two_intervals(PRINTED)}


def _check_numbers() -> dict[str, Computed]:
    def results(changes: dict[str, float]) -> dict[str, float]:
        inputs = PRINTED | changes
        run = two_intervals(inputs)
        return {
            "p1_at_switch": risk_at_switch(inputs),
            "days_ill": 1 / inputs["p2"],
            "a4": 1 - inputs["a5"],
            "peak_active": run["N3"].max(),
            "peak_month": run.peak_day("N3") / MONTH,
        }

    computed = with_rounding(results, PRINTED.digits("p1_scale", "p1_power", "p1", "p2", "population"))
    return explained(computed, {"peak_active": results({"p1": CONJECTURED_P1})["peak_active"]})


def _check_equation_4() -> dict[str, float]:
    """How many of the five printed formulas agree with the solver through the 30 days after the switch."""
    switch, days = PRINTED["switch_day"], np.arange(31)
    solved = two_intervals(PRINTED).trajectory.loc[switch + days]
    printed = equation_4(solved.iloc[0], days, PRINTED)
    return {"equation_4": np.isclose(printed, solved, rtol=1e-6).all(axis=0).sum()}


CHECKS = (_check_numbers, _check_equation_4)
