"""New cases by week, from running totals by date that may be daily, weekly or have gaps."""

from collections.abc import Collection

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Array = NDArray[np.float64]

WEEK = pd.Timedelta(days=7)
HORIZONS = np.arange(1, 5)
DAYS_AHEAD = 7 * len(HORIZONS)
FARTHEST_STAND_IN = 3


def day_numbers(total: pd.Series) -> NDArray[np.int64]:
    """Each report's day, counted from the last report: 0 for that one, and negative before it."""
    days = total.index.to_numpy().astype("datetime64[D]").astype(np.int64)
    return days - days[-1]


def rises(total: pd.Series, ends: NDArray[np.int64], length: int = 7) -> Array:
    """Cases in the `length` days up to each of the day numbers `ends`, exactly as reported.

    It is NaN where either end has no report, or the total falls.
    """
    days, values = day_numbers(total), total.to_numpy(float)
    edges = np.stack([ends - length, ends])
    found = days.searchsorted(edges).clip(max=len(days) - 1)
    before, after = np.where(days[found] == edges, values[found], np.nan)
    return np.where(after >= before, after - before, np.nan)


def paces(total: pd.Series, weeks: int, left_out: Collection[int] = ()) -> Array:
    """Cases a week in each of the last `weeks` weeks, oldest first, as a forecast's input.

    Where a week's edge has no report, the nearest within three days stands in, and the rise is scaled to
    seven days. A week with no such report, or in which the total falls, is NaN. So are the weeks
    `left_out`, which are numbered back from the last: that one is 0.
    """
    days, values = day_numbers(total), total.to_numpy(float)
    edges = 7 * np.arange(-weeks, 1)
    nearest = ((days[:-1] + days[1:]) / 2).searchsorted(edges)
    at_edges = np.where(np.abs(days[nearest] - edges) <= FARTHEST_STAND_IN, values[nearest], np.nan)
    risen, elapsed = np.diff(at_edges), np.diff(days[nearest])
    risen[[-1 - week for week in left_out if week < weeks]] = np.nan
    return np.where((risen >= 0) & (elapsed > 3), risen * 7 / elapsed.clip(min=1), np.nan)


def reported_weeks(total: pd.Series) -> pd.Series:
    """Each week's cases as reported, by the date that ends it, counting back from the last report."""
    ends = np.arange(0, day_numbers(total)[0], -7)[::-1]
    return pd.Series(rises(total, ends), total.index[-1] + pd.to_timedelta(ends, unit="D"))


def weeks_ahead(total: pd.Series, day: int) -> Array:
    """New cases in each of the four weeks after `day`, from a model's running total by day.

    A week that the model's run does not cover is NaN.
    """
    return np.diff(total.reindex(day + 7 * np.append(0, HORIZONS)).to_numpy(float))
