"""The inputs behind the plots, what 25 counts say about eight parameters, and the days that followed."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd
import sympy
from scipy.optimize import least_squares

from epimodels.fitting import Fit, fit
from epimodels.forecasting.projection import Forecast
from epimodels.model import Flow
from epimodels.papers.costa_rica.checks import distances
from epimodels.papers.costa_rica.data import COUNTS, PRINTED, START, whole_series
from epimodels.papers.costa_rica.declaration import MODEL
from epimodels.papers.costa_rica.method import isolation
from epimodels.papers.costa_rica.rerun import POPULATION, contact_ranges
from epimodels.study import Run
from epimodels.system.language import phrase


def shedding_behind(plots: Sequence[str]) -> dict[str, float]:
    """The xi1 and xi2 whose curves pass nearest to our readings of these plots, searched from the printed."""

    def misses(xi: np.ndarray) -> np.ndarray:
        run = isolation(PRINTED | {"xi1": xi[0], "xi2": xi[1]})
        return np.concatenate([distances(run, plot) for plot in plots])

    # The step for slopes is well above the solver's error, and the search starts just inside xi2's bound.
    start = [PRINTED["xi1"], PRINTED["xi2"] + 0.1]
    xi1, xi2 = least_squares(misses, start, bounds=(0, np.inf), diff_step=1e-4).x
    return {"xi1": xi1, "xi2": xi2}


def counting(run: Run) -> Run:
    """The run with C, the running total of diagnoses, which is what a health ministry reports."""
    flows = [*MODEL.flows, Flow(None, "C", "alpha * E")]
    model = replace(MODEL, compartments=[*MODEL.compartments, "C"], flows=flows)
    return replace(run, model=model, initial={**run.initial, "C": 0})


RUN = counting(isolation(PRINTED))
RANGES = contact_ranges(POPULATION) | {"xi1": (0, 30), "xi2": (0, 30)}


@cache
def refit() -> Fit:
    """Our reading of the notebook's fit, whose objective is not printed: I against cases, least squares."""
    return fit(RUN.model, observed={"I": COUNTS}, free=RANGES, loss="least_squares", **RUN.arguments)


@cache
def refit_to_new_cases() -> Fit:
    """Like against like: the model's new diagnoses against each day's new cases, as counts."""
    return fit(RUN.model, observed={"C": COUNTS}, free=RANGES, loss="negative_binomial", **RUN.arguments)


def r0() -> sympy.Expr:
    """R0 at the starting population, in terms of the parameters."""
    return MODEL.r0_formula().subs(sympy.Symbol("S"), POPULATION)


def draws() -> pd.DataFrame:
    """Running totals of diagnoses that the refit to new cases expects, a row for each draw."""
    return refit_to_new_cases().draws("C", RUN.days, count=400)


def forecast(compartment: str = "C") -> Forecast:
    """The scenario with isolation, beside the cases reported later.

    C, the running total of diagnoses, counts what the reports count. I is the curve that follows their
    first 25 days.
    """
    return Forecast(
        start=START,
        cut_off=len(COUNTS),
        last_day=RUN.days,
        model=RUN[compartment],
        known=COUNTS,
        later=whole_series()["confirmed"],
        vintage=phrase("JHU, July 2021"),
    )
