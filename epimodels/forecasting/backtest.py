"""A method's forecasts from past dates, and the bands that its earlier errors give them.

A table of forecasts has a row for each `origin` and `horizon`, with the `forecast` of new cases in the week
that ends `horizon` weeks after the origin, and what was `reported` for that week.
"""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress

import numpy as np
import pandas as pd

from epimodels.errors import InputError, SolverError
from epimodels.forecasting.scores import LEVELS
from epimodels.forecasting.weeks import HORIZONS, WEEK, Array, day_numbers, rises

LEAST_HISTORY = 3 * WEEK
FEWEST_ERRORS = 8

Method = Callable[[pd.Series], Sequence[float] | Array]
"""From the running totals up to an origin to new cases in each of the next four weeks."""


def origins(total: pd.Series) -> pd.DatetimeIndex:
    """The reports a whole number of weeks before the last, from three weeks after the first case."""
    dates = pd.DatetimeIndex(total.index)
    return dates[(day_numbers(total) % 7 == 0) & (dates >= dates[total > 0].min() + LEAST_HISTORY)]


def backtest(total: pd.Series, method: Method, at: Iterable[pd.Timestamp]) -> pd.DataFrame:
    """The table of a method's forecasts from the origins `at`. It is handed nothing later than each.

    An origin at which the method cannot be applied, or gives no finite counts, has no rows.
    """
    made = {}
    for origin in at:
        with suppress(InputError, SolverError, ArithmeticError, np.linalg.LinAlgError):
            ahead = np.asarray(method(total.iloc[: total.index.searchsorted(origin, "right")]), float)
            if np.isfinite(ahead).all():
                made[origin] = ahead.clip(min=0)
    origin_dates, horizons = pd.DatetimeIndex(list(made)).repeat(len(HORIZONS)), np.tile(HORIZONS, len(made))
    ends = (origin_dates - total.index[-1]).days.to_numpy() + 7 * horizons
    columns = {"origin": origin_dates, "horizon": horizons, "forecast": np.ravel(list(made.values()))}
    return pd.DataFrame(columns | {"reported": rises(total, ends)})


def quantiles(table: pd.DataFrame, first_row: int = 0) -> Array:
    """Each forecast's band, by row and level of `LEVELS`, for a table of one method on one series.

    The errors in log(1 + cases) at the same horizon that were known at the origin are mirrored about zero,
    and their quantiles added to the forecast. With fewer than eight the row is NaN, as are those before
    `first_row`.
    """
    days = table["origin"].to_numpy().astype("datetime64[D]").astype(np.int64)
    horizons, logged = table["horizon"].to_numpy(), np.log1p(table["forecast"].to_numpy())
    errors = np.log1p(table["reported"].to_numpy()) - logged
    known_from = np.where(np.isnan(errors), np.inf, days + 7 * horizons)
    spread = np.full((len(table), len(LEVELS)), np.nan)
    for row in range(first_row, len(table)):
        known = errors[(horizons == horizons[row]) & (known_from <= days[row])]
        if len(known) >= FEWEST_ERRORS:
            # As np.quantile gives them, in a tenth of its time.
            mirrored = np.sort(np.concatenate([known, -known]))
            spread[row] = np.interp(LEVELS * (len(mirrored) - 1), np.arange(len(mirrored)), mirrored)
    return np.expm1((logged[:, None] + spread).clip(0, 700))


def with_bands(table: pd.DataFrame, first_row: int = 0) -> pd.DataFrame:
    """The table of one method on one series, with its bands in a column named by each level."""
    return table.join(pd.DataFrame(quantiles(table, first_row), table.index, LEVELS))
