"""The baseline, and our own outlook. Each takes running totals by date and gives the next four weeks.

The outlook's rules and constants were chosen on one set of places and tested on others: see the chapter
"Do they forecast?". benchmarks/outlooks.py scores it beside its simpler rivals on each set.
"""

from collections.abc import Collection

import numpy as np
import pandas as pd

from epimodels.errors import refusal
from epimodels.forecasting.backtest import backtest, with_bands
from epimodels.forecasting.doubts import Examination
from epimodels.forecasting.weeks import HORIZONS, WEEK, Array, day_numbers, paces, rises

LONGEST_MEMORY = 104
STALEST_WEEK = 4
# An error's weight fades by this factor a week, and a rule's weight is its faded errors to this power.
FADING, SHARPNESS = 0.95, -6
# Added to every rule's errors, so that a few lucky weeks do not give one of them all the weight.
ERROR_FLOOR = 0.3
# At this many cases a week half of the latest growth is believed: in small counts it is mostly chance.
HALF_BELIEVED = 100


def _weekly(total: pd.Series, left_out: Collection[int] = ()) -> Array:
    weekly = paces(total, min(LONGEST_MEMORY, 1 - day_numbers(total)[0] // 7), left_out)
    if np.isnan(weekly[-STALEST_WEEK:]).all():
        raise refusal("A forecast needs reports about a week apart, or closer, in the last four weeks.")
    return weekly


def _carried_on(values: Array) -> Array:
    """Each NaN replaced by the last value before it."""
    return values[np.maximum.accumulate(np.where(np.isnan(values), 0, np.arange(len(values))))]


def _earlier(values: Array, weeks: int) -> Array:
    return np.concatenate([np.full(weeks, np.nan), values])[: len(values)]


def _damped(growth: Array, factor: float) -> Array:
    """The change by each horizon if growth shrinks by `factor` a week (Gardner and McKenzie 1985)."""
    return np.outer(growth, np.cumsum(factor**HORIZONS))


def baseline(total: pd.Series) -> Array:
    """The last week's cases, carried on. If that week is not known, the last that is."""
    return np.full(len(HORIZONS), _carried_on(_weekly(total))[-1])


def rules(total: pd.Series, left_out: Collection[int] = ()) -> dict[str, Array]:
    """What four simple rules forecast at each week's end, as log(1 + cases) by week and horizon."""
    logged = np.log1p(_weekly(total, left_out))
    level = _carried_on(logged)[:, None]
    change = logged - _earlier(logged, 1)
    growth = np.nan_to_num([_earlier(change, weeks) for weeks in range(3)])
    # The last three days against the same days a week before show a turn sooner than whole weeks do.
    ends = 7 * np.arange(1 - len(logged), 1)
    latest = np.log1p(rises(total, ends, 3)) - np.log1p(rises(total, ends - 7, 3))
    latest = np.where(np.isnan(latest), growth[0], latest)
    agreed = np.median([growth[0], latest, np.zeros(len(ends))], axis=0).clip(-0.7, 0.7)
    believed = 1 - HALF_BELIEVED / (np.expm1(level) + HALF_BELIEVED)
    flat = np.zeros(len(HORIZONS))
    return {
        "last week": level + flat,
        "two weeks": level - growth[0][:, None] / 2 + flat,
        "slow trend": (level + _damped(growth.clip(-0.35, 0.35).mean(axis=0), 0.5)).clip(min=0),
        "fast trend": (level + believed * _damped(agreed, 0.8)).clip(min=0),
    }


def outlook(total: pd.Series, left_out: Collection[int] = ()) -> Array:
    """A mean of the four rules, weighted by how well each has foreseen this series a week ahead.

    The weights are an inverse power of discounted past errors (Stock and Watson 2004, doi 10.1002/for.928).
    The weeks `left_out` count as not known.
    """
    forecasts = np.stack(list(rules(total, left_out).values()))
    errors = np.nan_to_num(np.abs(forecasts[:, :-1, 0] - np.log1p(_weekly(total, left_out))[1:]))
    weights = (ERROR_FLOOR + errors @ FADING ** np.arange(errors.shape[1])[::-1]) ** SHARPNESS
    return np.expm1(weights @ forecasts[:, -1] / weights.sum())


def sound_outlook(total: pd.Series, examination: Examination, past: pd.DataFrame) -> pd.DataFrame:
    """The outlook from the last sound week, by weeks after the last report, with bands from a `past` table.

    The weeks since the sound one use up its first horizons, so fewer than four may be left, or none.
    """
    lag = examination.sound_week or 0
    origin = total.index[-1] - lag * WEEK
    left_out = [week - lag for week in examination.left_out if week > lag]
    at = [] if examination.sound_week is None else [origin]
    ahead = backtest(total, lambda known: outlook(known, left_out), at)
    earlier = past[past["origin"] < origin]
    table = with_bands(pd.concat([earlier, ahead], ignore_index=True), first_row=len(earlier))
    table = table[(table["origin"] == origin) & (table["horizon"] > lag)]
    return table.set_index(table["horizon"] - lag).drop(columns="horizon")
