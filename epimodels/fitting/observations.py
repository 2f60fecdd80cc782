"""One observed series, as the numbers that a model's output is compared with."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from epimodels.errors import InputError, refusal
from epimodels.fitting.unknowns import Formula
from epimodels.model.numeric import Array
from epimodels.model.values import MAX_DAYS
from epimodels.system.language import phrase, tr

ALWAYS_ZERO = phrase(
    "{name} has a count on {days}, when the model gives exactly zero whatever the free values. "
    "Such counts cannot be fitted. To use them, make the initial count free, or start the model earlier."
)


@dataclass(frozen=True)
class Observations:
    """`values` are the formula's level on `days`, or its rise to `days` from `since`."""

    name: str
    formula: Formula
    days: Array
    since: Array | None
    values: Array
    one_day_assumed: bool = False  # Named in `daily`, with no word on its period.

    @property
    def spans(self) -> Array:
        """How many days' counts each value adds up."""
        return np.ones(len(self.days)) if self.since is None else self.days - self.since

    def differenced(self) -> "Observations":
        """A running total as its rise from each observation to the next."""
        if len(self.days) < 2:
            raise _too_few(self.name)
        return Observations(self.name, self.formula, self.days[1:], self.days[:-1], np.diff(self.values))

    def without(self, unwanted: NDArray[np.bool_]) -> "Observations":
        """The series less the observations that are marked."""
        if unwanted.all():
            raise refusal(ALWAYS_ZERO, name=self.name, days=self.days_of(unwanted))
        since = None if self.since is None else self.since[~unwanted]
        return replace(self, days=self.days[~unwanted], since=since, values=self.values[~unwanted])

    def days_of(self, marked: NDArray[np.bool_]) -> str:
        """The marked days, in words."""
        first, *others = self.days[marked]
        if others:
            return tr("day {day:g} and {more} more", day=first, more=len(others))
        return tr("day {day:g}", day=first)


def _too_few(name: str) -> InputError:
    return refusal("{name!r} has too few observations: a level takes one, and an increment two.", name=name)


def read(name: str, formula: Formula, series: Any, period: float | None, *, daily: bool) -> Observations:
    """The checked series. Its values are rises if it is daily, has a period or has intervals for an index."""
    by_interval = isinstance(getattr(series, "index", None), pd.IntervalIndex)
    if not isinstance(series, pd.Series) or _ends(series).dtype.kind not in "iuf":
        raise refusal(
            "The observations of {name!r} must be a pandas Series indexed by day number. "
            "For dates, use series.set_axis((series.index - first_date).days).",
            name=name,
        )
    series = series.dropna().sort_index()
    try:
        days, values = _ends(series).to_numpy(float), series.to_numpy(float)
    except (TypeError, ValueError) as error:
        raise refusal(
            "The observations of {name!r} must be numbers ({error}).", name=name, error=str(error)
        ) from None
    if not len(values):
        raise _too_few(name)
    since = days - (period or 1) if period or daily else None
    if by_interval:
        if series.index.closed not in ("left", "right") or (series.index.length <= 0).any():
            raise refusal(
                "Each interval of {name!r} must run from one time to a later one, as (0, 7] does.", name=name
            )
        since = series.index.left.to_numpy(float)
    _check(name, days if since is None else since, days, values)
    return Observations(name, formula, days, since, values, daily and not period and not by_interval)


def _ends(series: pd.Series) -> pd.Index:
    return series.index.right if isinstance(series.index, pd.IntervalIndex) else series.index


def _check(name: str, since: Array, days: Array, values: Array) -> None:
    before = np.append(-np.inf, days[:-1])
    faults = {
        phrase(
            "The observation of {name!r} on day {day:g} is not between day {first:g} and day {last:,}."
        ): ~((since >= 0) & (days <= MAX_DAYS)),
        phrase("The observation of {name!r} on day {day:g} is given twice."): days == before,
        phrase("The observation of {name!r} on day {day:g} is infinite."): np.isinf(values),
        phrase(
            "The count of {name!r} up to day {day:g} overlaps the one before, so some cases would count "
            "twice. Check `period`; of moving sums, keep one for each period."
        ): since < before - 1e-9,
    }
    for message, faulty in faults.items():
        if faulty.any():
            day, span = days[faulty][0], np.nan_to_num(days - since)[faulty][0]
            raise refusal(message, name=name, day=day, first=span, last=MAX_DAYS)
