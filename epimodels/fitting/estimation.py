"""`fit`: its arguments, checked and turned into a problem to search."""

import warnings
from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from epimodels.errors import refusal, unknown_name
from epimodels.fitting import observations
from epimodels.fitting.losses import LOSSES
from epimodels.fitting.observations import Observations
from epimodels.fitting.problem import Problem
from epimodels.fitting.result import Fit
from epimodels.fitting.search import Optimum, search
from epimodels.fitting.totals import Course, course
from epimodels.fitting.unknowns import Formula, Unknowns
from epimodels.model import Model
from epimodels.model.expressions import TIME
from epimodels.model.values import finite
from epimodels.system.language import tr

# A reported total may fall on a few days, by mistake or revision. A series that falls on more is no total.
REVISED_SHARE = 0.2
# A mean that is exactly zero at this many random points, and at the best, is taken as zero at all.
PROBES = 256


def fit(
    model: Model,
    *,
    observed: Mapping[str, pd.Series],
    initial: Mapping[str, Any],
    parameters: Mapping[str, Any],
    free: Mapping[str, tuple[float, float]],
    loss: str = "negative_binomial",
    increments: bool | Collection[str] | None = None,
    daily: bool | Collection[str] = (),
    period: float | Mapping[str, float] | None = None,
    allow_negative: bool = False,
    seed: int = 0,
    start: Mapping[str, float] | None = None,
    polish: bool = True,
) -> Fit:
    """Estimate a model's parameters and initial counts from observed series.

    Args:
        model: The model to fit.
        observed: For each expression of the compartments, its values by day number. Gaps and NaN are
            allowed. A series indexed by intervals of days holds the expression's rise over each.
        initial: The counts on day 0 that are not free. Each may be text in the free names and fixed values.
        parameters: The parameters that are not free. Each, or a level of its `Steps`, may be such text.
            It may also fix a name that only `observed` or such text uses, such as a reporting share.
        free: The bounds (low, high) of each name to estimate: a parameter, a compartment (its initial
            count) or a new name.
        loss: "negative_binomial", "poisson", "least_squares" or "relative_rmse". The first two compare a
            running total by its rise from each observation to the next, and anything else by its level.
            The last two compare levels.
        increments: Overrides that choice, for all series or for those that it names.
        daily: The series that hold each day's rise of a running total, such as new cases.
        period: For series that hold the rise over several days, how many: 7 for weekly counts, each indexed
            by its last day. Give a mapping by series, or a number. A number applies to the series in
            `daily`, or to all if that is empty.
        allow_negative: Admit values that take a compartment below zero.
        seed: Decides the search, the intervals and the draws.
        start: Values of free names to search from, such as the `estimates` of a fit to nearly the same
            data. The search is then quicker, and less wide.
        polish: Whether to take the estimates to their last digits. Without it, the fit stops once a step
            gains far less than the data can tell, which suits the many fits of a backtest.

    Returns:
        The estimates. Their intervals, warnings and draws are worked out when first asked for.

    Raises:
        InputError: An argument cannot be used.
        SolverError: The model fails at every point tried.

    Examples:
        Five weeks of new cases, from a source that gives a steady number each day:

        >>> import pandas as pd
        >>> from epimodels import Flow, Model, fit
        >>> source = Model(compartments=["C"], flows=[Flow(None, "C", "rate")])
        >>> weekly = pd.Series([66, 75, 71, 62, 76], index=[7, 14, 21, 28, 35])
        >>> given = {"initial": {"C": 0}, "parameters": {}, "free": {"rate": (0.1, 100)}}
        >>> result = fit(source, observed={"C": weekly}, period=7, loss="poisson", **given)
        >>> round(result.estimates["rate"], 2)
        10.0
    """
    if loss not in LOSSES:
        raise unknown_name("loss", loss, LOSSES)
    if not isinstance(observed, Mapping) or not observed:
        raise refusal("`observed` must map an expression to a series, as in {'I + R': cases}.")
    if not isinstance(seed, int | np.integer) or seed < 0:
        raise refusal("seed must be a whole number, 0 or more, not {seed!r}.", seed=seed)
    unknowns = Unknowns(model, initial, parameters, free, observed)
    known = [*model.compartments, *unknowns.parameters, *free, TIME.name]
    formulas = {name: Formula(name, known) for name in observed}
    for name in free:
        if name not in unknowns.used.union(*(formula.names for formula in formulas.values())):
            raise refusal(
                "The free name {name!r} is no parameter or compartment, or no value uses it.", name=name
            )
    daily = _chosen(daily, observed)
    periods = _periods(period, daily, observed)
    rising = None if increments is None else _chosen(increments, observed)
    series = []
    for name, values in observed.items():
        one = observations.read(name, formulas[name], values, periods.get(name), daily=name in daily)
        if one.since is not None:
            _require_total(model, unknowns, one)
        elif (LOSSES[loss].counts and _is_total(model, unknowns, one)) if rising is None else name in rising:
            one = one.differenced()
        series.append(one)

    def best_for(series: list[Observations]) -> Optimum:
        problem = Problem(model, unknowns, series, LOSSES[loss](series), allow_negative)
        if problem.loss.n <= len(free):
            raise refusal(
                "{observations} observations cannot fit {names} free names. Fix some of them.",
                observations=problem.loss.n,
                names=len(free),
            )
        return search(problem, seed, unknowns.shares({} if start is None else start), polish)

    optimum = best_for(series)
    series, left_out = _within_reach(optimum, seed)
    return Fit(best_for(series) if left_out else optimum, seed, left_out)


def _within_reach(optimum: Optimum, seed: int) -> tuple[list[Observations], list[str]]:
    """The series less each count that no free values can give, and a warning for each series that had one.

    Such a count has no likelihood, and the negative binomial would explain it as boundless noise.
    """
    problem = replace(optimum.problem, stiff=Counter())
    series = list(problem.series)
    left_out: list[str] = []
    if not problem.loss.counts:
        return series, left_out
    missed = (problem.loss.observed > 0) & (problem.means(optimum.point[None])[0] == 0)
    if missed.any():
        elsewhere = problem.means(np.random.default_rng(seed).random((PROBES, problem.axes)))
        missed &= ~np.nan_to_num(elsewhere).any(axis=0)
    for index, one in enumerate(problem.series):
        if (own := missed[problem.loss.source == index]).any():
            series[index] = one.without(own)
            reason = tr(observations.ALWAYS_ZERO, name=one.name, days=one.days_of(own))
            left_out.append(f"{reason} {tr('They were left out.')}")
            warnings.warn(left_out[-1], UserWarning, stacklevel=3)
    return series, left_out


def _periods(period: Any, daily: list[str], names: Collection[str]) -> dict[str, float]:
    if period is None:
        return {}
    periods = dict(period) if isinstance(period, Mapping) else dict.fromkeys(daily or names, period)
    for name in _chosen(periods, names):
        if finite("period", periods[name]) <= 0:
            raise refusal("period must be a number of days above zero, not {days:g}.", days=periods[name])
    return periods


def _is_total(model: Model, unknowns: Unknowns, one: Observations) -> bool:
    """Whether a series of levels is a running total. Where the flows leave it open, the data decide."""
    found = course(model, unknowns, one.formula.expression)
    falls = int((np.diff(one.values) < 0).sum()) / len(one.values)
    return found is Course.RISES or (found is Course.SHOULD_RISE and falls < REVISED_SHARE)


def _require_total(model: Model, unknowns: Unknowns, one: Observations) -> None:
    jumps = any(name in unknowns.stepped for name in one.formula.names)
    if jumps or course(model, unknowns, one.formula.expression) not in (Course.RISES, Course.SHOULD_RISE):
        raise refusal(
            "{name!r} is no running total, so its rise is not a count of new cases. Add a compartment "
            "that only gathers them, as in Flow(None, 'C', rate), and observe that. "
            "To compare a level or a rate as it is, leave it out of `daily` and `period`.",
            name=one.name,
        )


def _chosen(choice: bool | Collection[str], names: Collection[str]) -> list[str]:
    if isinstance(choice, bool):
        return list(names) if choice else []
    chosen = [choice] if isinstance(choice, str) else list(choice)
    for name in chosen:
        if name not in names:
            raise unknown_name("observed series", name, names)
    return chosen
