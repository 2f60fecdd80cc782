"""Our analyses: each month forecast from the month before, and the rates with I − R as the infected."""

import numpy as np
import pandas as pd

from epimodels.forecasting.projection import Forecast
from epimodels.papers.lambayeque.data import LAST_DAY, START, minsa_cases, printed, printed_states
from epimodels.papers.lambayeque.declaration import MODEL
from epimodels.papers.lambayeque.method import RATES, monthly_runs
from epimodels.study import Run
from epimodels.system.language import phrase

MONTH = 31


def _month_edges() -> pd.DataFrame:
    return printed_states().loc[[*printed("table_3").index, LAST_DAY]]


def forecasts_by_month() -> pd.DataFrame:
    """Each month's new cases: reported, by its own rates, by the last month's, and at that month's pace."""
    months, states = printed("table_3"), _month_edges()
    lagged = months.assign(**{name: months[name].shift() for name in RATES})
    table = pd.DataFrame({"reported": states["I"].diff().shift(-1)})
    for name, rates in (("own", months), ("previous", lagged)):
        runs = monthly_runs(rates, LAST_DAY).values()
        table[name] = pd.Series({run.first_day: run["I"].iloc[-1] - run.initial["I"] for run in runs})
    length = states.index.to_series().diff().shift(-1)
    table["naive"] = (table["reported"] / length).shift() * length
    return table.dropna()


def active_rates(states: pd.DataFrame) -> pd.DataFrame:
    """Mean rates between reports, with I − R as the infected: exact if that grows or falls exponentially."""
    active, days = states["I"] - states["R"], states.index.to_series().diff()
    days_of_illness = days * (active.diff() / np.log(active / active.shift())).fillna(active)
    rates = pd.DataFrame({"infection": states["I"].diff(), "gamma": states["R"].diff()}).div(
        days_of_illness, axis=0
    )
    return rates.assign(reproduction=rates["infection"] / rates["gamma"]).shift(-1).dropna()


def rates_both_ways() -> pd.DataFrame:
    """Each month's γ and reproduction number with I − R as the infected, beside those of Table 3."""
    months = printed("table_3")
    return active_rates(_month_edges()).assign(
        printed_gamma=months["gamma"], printed_reproduction=months["lam"] * months["S"] / months["gamma"]
    )


def forecast() -> Forecast:
    """Our extrapolation of December's rates through January. The paper projects nothing."""
    last, december = printed_states().iloc[-1], printed("table_3")[RATES].iloc[-1]
    # The rates of 31 December are central differences that use 1 January, so they come out of the mean.
    rates = (MONTH * december - printed("table_2")[RATES].iloc[-1]) / (MONTH - 1)
    run = Run(
        MODEL,
        {name: last[name] for name in "SIR"},
        {name: rates[name] for name in RATES},
        MONTH,
        "rk4",
        first_day=LAST_DAY,
    )
    return Forecast(
        start=START,
        cut_off=LAST_DAY,
        last_day=LAST_DAY + MONTH,
        model=run["I"],
        known=minsa_cases().loc[:LAST_DAY],
        later=minsa_cases(),
        vintage=phrase("MINSA, as first reported"),
    )
