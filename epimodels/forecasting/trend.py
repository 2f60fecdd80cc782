"""Which way weekly cases have been going, and how fast. It describes the past, and forecasts nothing."""

import math
from collections.abc import Collection
from typing import Literal, NamedTuple

import numpy as np
import pandas as pd
from scipy import special

from epimodels.forecasting.weeks import paces

WEEKS_OF_GROWTH, STALEST_WEEK, WEEKS_OF_NOISE = 3, 5, 12
PROBABLE = 0.85

Direction = Literal["rising", "probably rising", "unclear", "probably falling", "falling"]


class Trend(NamedTuple):
    """Exponential `growth` a day over the last so many `weeks`, with the ends of its 95 % interval."""

    direction: Direction
    growth: float
    low: float
    high: float
    weeks: int


def doubling_days(growth: float) -> float:
    """Days in which cases double, or halve if growth is negative."""
    return math.log(2) / abs(growth) if growth else math.inf


def trend(total: pd.Series, left_out: Collection[int] = ()) -> Trend | None:
    """The growth over the last three known weeks, which must include the last. Otherwise it is None.

    A week's noise comes from the second differences of the last twelve (Gasser and others 1986,
    doi 10.1093/biomet/73.3.625), and is at least that of a Poisson count. Cases are rising or falling if the
    95 % interval says so, and probably so if the 70 % interval does. If the last week did not move the same
    way, the interval is widened to take in that week's own growth, and the direction is unclear.
    """
    weekly = paces(total, WEEKS_OF_NOISE, left_out) + 0.5
    logged = np.log(weekly)
    bends = np.abs(np.diff(logged, 2))
    bends = bends[~np.isnan(bends)]
    known = np.flatnonzero(~np.isnan(weekly))
    known = known[known >= WEEKS_OF_NOISE - STALEST_WEEK][-WEEKS_OF_GROWTH:]
    if len(known) < 2 or not len(bends) or np.isnan(weekly[-1]):
        return None
    first, last = known[[0, -1]]
    # The mean size of a normal variable is √(2/π) of its s.d., and a second difference has six variances.
    variance = bends.mean() ** 2 * math.pi / 2 / 6
    days = 7 * (last - first)
    growth = float((logged[last] - logged[first]) / days)
    error = math.sqrt(np.maximum(variance, 1 / weekly[[first, last]]).sum()) / days
    sure, probable = error * special.stdtrit(len(bends), [0.975, PROBABLE])
    low, high = growth - sure, growth + sure
    latest = (logged[last] - logged[known[-2]]) / (7 * (last - known[-2]))
    direction: Direction = "unclear"
    if growth * latest <= 0:
        low, high = min(low, latest), max(high, latest)
    elif abs(growth) > sure:
        direction = "rising" if growth > 0 else "falling"
    elif abs(growth) > probable:
        direction = "probably rising" if growth > 0 else "probably falling"
    return Trend(direction, growth, float(low), float(high), int(last - first + 1))
