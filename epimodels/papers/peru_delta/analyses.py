"""The fit redone, all sixteen scenarios, and the year that followed."""

from collections.abc import Mapping
from functools import cache
from itertools import combinations, product
from typing import Any

import numpy as np
import pandas as pd

from epimodels.fitting import Fit, fit
from epimodels.forecasting.projection import Forecast
from epimodels.papers._days import by_day
from epimodels.papers.peru_delta.data import LAST_DAY, LAST_FITTED_DAY, PRINTED, SIGNS, START, history
from epimodels.papers.peru_delta.method import fitted_run
from epimodels.papers.peru_delta.rerun import baseline, fit_problem
from epimodels.series import sources
from epimodels.system.language import phrase

FACTORS = list(SIGNS.columns)
# With vaccination limited throughout: half the sixteen runs would otherwise count negative people.
VALUES = PRINTED | {"days": LAST_DAY, "limit_vaccination": True}
RUN = baseline(VALUES)


def last_update() -> int:
    """The last day of the paper's data on which the cases changed. The days after it repeat that count."""
    cases = history()["confirmed"]
    return int(cases.index[int(cases.argmax())])


@cache
def refit(last_day: int = LAST_FITTED_DAY) -> Fit:
    """The paper's six parameters, by our reading of its objective, from the four series up to this day."""
    run, series, ranges = fit_problem(VALUES, history().loc[0:last_day])
    return fit(run.model, observed=series, free=ranges, loss="relative_rmse", **run.arguments)


def draws() -> pd.DataFrame:
    """From a refit to weekly counts, up to the source's last update. γ and fx stay as printed."""
    updated = last_update()
    weekly = history().loc[updated % 7 : updated : 7]
    observed = {"Iac": weekly["confirmed"], "F": weekly["deaths"]}
    run, _, ranges = fit_problem(VALUES, history().loc[0:])
    del ranges["gamma"], ranges["fx"]
    fitted = fit(run.model, observed=observed, free=ranges, loss="negative_binomial", **run.arguments)
    return fitted.draws("Iac", RUN.days, count=400)


def outcomes(factors: Mapping[Any, Any]) -> pd.DataFrame:
    """Cases and deaths on the last day, for arrays of factors on the parameters, in force from 25 July."""
    parameters = {name: value * np.asarray(factors.get(name, 1)) for name, value in RUN.parameters.items()}
    state, days = {name: RUN[name][LAST_FITTED_DAY] for name in RUN.initial}, RUN.days - LAST_FITTED_DAY
    ends = RUN.model.simulate_many(
        initial=state, parameters=parameters, days=days, at=[days], compartments=["Iac", "F"]
    )
    return pd.DataFrame(ends[:, 0], columns=["cases", "deaths"])


def factorial() -> pd.DataFrame:
    """All sixteen runs, indexed by each factor's sign."""
    signs = pd.DataFrame(product((-1, 1), repeat=len(FACTORS)), columns=FACTORS)
    factors = {name: np.where(signs[name] > 0, VALUES["level"], 1) for name in FACTORS}
    return outcomes(factors).set_axis(pd.MultiIndex.from_frame(signs))


def effects(runs: pd.DataFrame) -> pd.DataFrame:
    """Each main effect and interaction: the mean where its signs multiply to +, less the mean elsewhere."""
    signs = runs.index.to_frame()
    terms = [list(term) for size in range(1, signs.shape[1] + 1) for term in combinations(signs, size)]
    return pd.DataFrame(
        {" × ".join(map(str, term)): 2 * runs.mul(signs[term].prod(axis=1), axis=0).mean() for term in terms}
    ).T


def later() -> pd.DataFrame:
    """Cases and deaths over the days of the scenarios, in JHU's final series."""
    counts = sources.counts("jhu_cases", "Peru").join(sources.counts("jhu_deaths", "Peru"))
    return by_day(counts, START).loc[0 : RUN.days]


def forecast() -> Forecast:
    """The current scenario's cases, with the counts known at the time and those reported later."""
    return Forecast(
        start=START,
        cut_off=LAST_FITTED_DAY,
        last_day=RUN.days,
        model=fitted_run(PRINTED, LAST_DAY)["Iac"],
        known=history()["confirmed"],
        later=later()["confirmed"],
        vintage=phrase("JHU: July 2021 to fit, March 2023 to score"),
    )
