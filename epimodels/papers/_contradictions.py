"""Where a reader's own rows speak against a run."""

import math

import pandas as pd

from epimodels.study import Account, Study
from epimodels.system.language import phrase, tr

# A run is wrong if it is off by more than this factor, and by more than chance moves a count so small.
FACTOR, STANDARD_DEVIATIONS = 2, 3
SHORTEST_STRETCH = 4

_LATER = phrase(
    "Your own later rows contradict this run. From {first} to {last} it gives {expected:,.0f} new cases, "
    "and your file has {reported:,.0f}."
)
_FITTED = phrase(
    "This run does not follow even the last days that it was fitted to. From {first} to {last} it gives "
    "{expected:,.0f} new cases, and your file has {reported:,.0f}."
)


def is_far(expected: float, reported: float) -> bool:
    """Whether two counts are too far apart for one to describe the other."""
    low, high = sorted([expected, reported])
    return high > FACTOR * low and high - low > STANDARD_DEVIATIONS * math.sqrt(high)


def contradictions(total: pd.Series, study: Study, account: Account) -> list[str]:
    """A warning for the first stretch in which the run's new cases are far from those reported.

    The stretches are all the days after the fitted ones, their first four weeks, their last two,
    and the last two fitted weeks.
    """
    by_day = total.set_axis([study.day(when) for when in total.index])
    expected = account.new_cases.dropna()
    if expected.empty:
        return []
    end = min(by_day.index[-1], expected.index[-1])
    began, ended = account.fitted[-1]
    ended = by_day.loc[: min(ended, end)].index.max()
    for first, last, message in (
        (ended, end, _LATER),
        (ended, ended + 28, _LATER),
        (max(ended, end - 14), end, _LATER),
        (max(began, ended - 14), ended, _FITTED),
    ):
        reports = by_day.loc[first : min(last, end)]
        days = range(reports.index[0] + 1, reports.index[-1] + 1) if len(reports) else range(0)
        if len(days) < SHORTEST_STRETCH:
            continue
        modelled, risen = expected.reindex(days).sum(skipna=False), reports.iloc[-1] - reports.iloc[0]
        if risen >= 0 and not math.isnan(modelled) and is_far(modelled, risen):
            dates = {"first": study.date(days[0]), "last": study.date(days[-1])}
            return [tr(message, expected=max(modelled, 0), reported=risen, **dates)]
    return []
