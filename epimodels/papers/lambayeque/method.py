"""The paper's method: daily rates by central differences, their monthly means, and a run for each month."""

from datetime import date

import numpy as np
import pandas as pd

from epimodels.model.run import Run
from epimodels.papers.lambayeque.declaration import MODEL

RATES = ["lam", "gamma"]


def daily_rates(states: pd.DataFrame) -> pd.DataFrame:
    """Equations 3 and 4: central differences between the reports around each day."""
    days = states.index.to_numpy(float)
    s, i, r = (states[name].to_numpy(float) for name in "SIR")
    before, today, after = slice(None, -2), slice(1, -1), slice(2, None)
    span = days[after] - days[before]  # 2, where no day is missing
    with np.errstate(all="ignore"):
        lam = -(s[after] - s[before]) / span / (s[today] * i[today])
        gamma = (r[after] - r[before]) / span / i[today]
        # As in the paper, the rates begin with the first removal.
        usable = (r[today] > 0) & (i[today] > 0) & np.isfinite(lam + gamma)
    rates = {"lam": lam[usable], "gamma": gamma[usable]}
    return pd.DataFrame(rates, states.index[today][usable])


def monthly_table(
    states: pd.DataFrame,
    rates: pd.DataFrame,
    start: date,
) -> pd.DataFrame:
    """Table 3: each month's first report, and the mean of its daily rates."""
    dates = pd.Timestamp(start) + pd.to_timedelta(states.index, unit="D")
    by_month = states.index.to_series().groupby(dates.to_period("M"))
    first_days = by_month.transform("min")
    return states.loc[first_days.unique()].join(rates.groupby(first_days).mean())


def monthly_runs(months: pd.DataFrame, last_day: int) -> dict[str, Run]:
    """A run by RK4 from each month's first report to the next month's."""
    runs = {}
    ends = [*months.index[1:], last_day]
    for number, first in enumerate(months.index):
        month = months.loc[first]
        if first < last_day and (month[RATES] >= 0).all():
            runs[f"month {number + 1}"] = Run(
                MODEL,
                initial=month[["S", "I", "R"]].to_dict(),
                parameters=month[RATES].to_dict(),
                days=min(ends[number], last_day) - first,
                method="rk4",  # in steps of one day, which is our choice
                first_day=first,
            )
    return runs
