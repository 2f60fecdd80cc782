"""Reasons to distrust a fit, in words."""

import numpy as np
import pandas as pd
from scipy import stats

from epimodels.fitting.losses import Poisson
from epimodels.fitting.observations import Observations
from epimodels.fitting.problem import Problem
from epimodels.fitting.totals import Course, course
from epimodels.model.numeric import Array
from epimodels.model.values import MAX_DAYS
from epimodels.system.language import phrase, tr

FALSE_ALARMS = 0.002
# No noise of counting makes a count this many times its mean.
OUT_OF_REACH = 1e6
MISSED = phrase(
    "The profiles found a better fit than the search did. Narrow the bounds, or try another seed."
)
STIFF = phrase(
    "The search passed over values that make the equations stiff, so a better fit among them could be "
    "missed. Narrow the bounds: to leave out rates that are too fast to be true, or to search only those."
)
_SUMS = phrase(
    "{name} was fitted as counts of one day each, but they are about {gap:g} days apart. If each adds up "
    "those days, the estimates are wrong: pass period={gap:g}. If not, pass period=1."
)
_NO_TOTAL = phrase(
    "{name} was fitted as new cases, but the fitted model lowers it in time. If it is no running total, the "
    "estimates are wrong: observe a compartment that only gathers cases."
)
_TOTAL_AS_LEVEL = phrase(
    "{name} behaves as a running total but was fitted as a level. The errors of a total "
    "are not independent, so the intervals are too narrow: fit its increments with a count loss."
)
_NEXT_TO_ZERO = phrase(
    "{name} has a count on {days}, when the fitted model gives next to zero. That distorts the "
    "estimates and the bands: set such days to NaN, or let the model have cases then."
)
_RUNS = phrase(
    "The errors of {name} come in runs (correlation {correlation:.1f} from one to the "
    "next): the model misses part of the pattern, and the intervals are too narrow."
)
_SCATTER = phrase(
    "The counts vary {times:.2g} times as much as Poisson counts do, so the intervals are "
    "too narrow: use loss='negative_binomial'."
)


def _falls_in_time(problem: Problem, best: Array, one: Observations) -> bool:
    """Whether the fitted curve falls, also long after the data: a prevalence rises too while it grows."""
    times = np.linspace(0, min(10 * one.days[-1], MAX_DAYS), 200)
    curve = problem.curves(best[None], [one.formula], times)[0][0]
    return bool((np.diff(curve) < -1e-5 * np.abs(curve).max()).any())


def doubts(problem: Problem, best: Array, fitted: Array) -> list[str]:
    """The ways in which the data break what the loss assumes. Any of them undermines every interval."""
    loss, found = problem.loss, []
    residuals = (loss.observed - fitted) / np.sqrt(loss.variance(fitted, loss.observed, best[problem.free :]))
    for index, one in enumerate(problem.series):
        errors, rises = residuals[loss.source == index], np.diff(one.values)
        never_falls = len(rises) >= 7 and rises.min() >= 0 and rises.max() > 0
        correlation = errors[1:] @ errors[:-1] / max(errors @ errors, 1e-300)
        kind = course(problem.model, problem.unknowns, one.formula.expression)
        unreached = (one.values >= 1) & (one.values > OUT_OF_REACH * fitted[loss.source == index])
        if loss.counts and unreached.any():
            found.append(tr(_NEXT_TO_ZERO, name=one.name, days=one.days_of(unreached)))
        if one.one_day_assumed and len(rises) and (gap := np.median(np.diff(one.days))) >= 2:
            found.append(tr(_SUMS, name=one.name, gap=gap))
        if one.since is not None and kind is Course.SHOULD_RISE and _falls_in_time(problem, best, one):
            found.append(tr(_NO_TOTAL, name=one.name))
        if one.since is None and (never_falls or kind in (Course.RISES, Course.FALLS)):
            found.append(tr(_TOTAL_AS_LEVEL, name=one.name))
        elif correlation * np.sqrt(len(errors)) > stats.norm.isf(FALSE_ALARMS):
            found.append(tr(_RUNS, name=one.name, correlation=correlation))
    spare = loss.n - problem.free
    # Pearson's statistic has a long tail where the means are small, so those count as one.
    scatter = ((loss.observed - fitted) ** 2 / np.maximum(fitted, 1)).sum()
    if type(loss) is Poisson and scatter > stats.chi2.isf(FALSE_ALARMS, spare):
        found.append(tr(_SCATTER, times=scatter / spare))
    return found


def status(ends: Array, walled: Array, pressed: Array, doubtful: bool) -> str:
    """For each end: its value, whether a bound stops it, and whether the best fit lies against it."""
    if pressed.any() and not walled.all():
        return "on a bound"
    if walled.any() or 0 < 10 * ends[0] < ends[1]:
        return "not determined"
    return "unreliable" if doubtful else "determined"


def verdicts(intervals: pd.DataFrame) -> list[str]:
    """A sentence for each name that the data do not determine, or that a bound holds."""
    sentences = {
        "not determined": phrase(
            "The data do not determine {name}: anything from {low:.3g} to {high:.3g} fits."
        ),
        "on a bound": phrase(
            "The estimate of {name}, {estimate:.3g}, is held by a bound and may lie beyond it."
        ),
    }
    return [
        tr(sentences[status], name=name, estimate=estimate, low=low, high=high)
        for name, estimate, low, high, status in intervals.itertuples()
        if status in sentences
    ]
