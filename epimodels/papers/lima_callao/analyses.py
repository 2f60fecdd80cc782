"""Equation 4 corrected, the power law refitted, the evidence on p2, and the rest of 2020."""

from collections.abc import Mapping
from datetime import date
from functools import cache

import numpy as np
import pandas as pd

from epimodels.fitting import Fit, fit
from epimodels.forecasting.projection import Forecast, never_falling
from epimodels.model.values import Steps
from epimodels.papers._days import by_day
from epimodels.papers.lima_callao.data import PRINTED, START, reported
from epimodels.papers.lima_callao.declaration import MODEL
from epimodels.papers.lima_callao.method import equation_4, two_intervals
from epimodels.series import sources
from epimodels.system.language import phrase

CUT_OFF = PRINTED["switch_day"]
END_OF_2020 = (date(2020, 12, 31) - START).days


def closed_form(state: pd.Series, days: np.ndarray, inputs: Mapping[str, float]) -> pd.DataFrame:
    """The paper's equation 4, corrected so that it holds from any state."""
    solution = equation_4(state, days, inputs)
    solution["N2"] += state["N2"]
    ended = state["N3"] + (solution["N2"] - state["N2"]) - solution["N3"]
    solution["N4"] = state["N4"] + (1 - inputs["a5"]) * ended
    solution["N5"] = state["N5"] + inputs["a5"] * ended
    return solution


def known() -> pd.DataFrame:
    """The reports up to the end of the power law, which we take as the paper's last day of data."""
    return reported().loc[:CUT_OFF]


def _refit(columns: dict[str, str], **more_free: tuple[float, float]) -> Fit:
    # The risk on day 75 stands in for k: k and b are so correlated that neither means much alone.
    parameters = {
        "p1_scale": Steps({0: f"p1 / {CUT_OFF}**b", CUT_OFF: "p1"}),
        "p1_power": Steps({0: "b", CUT_OFF: 0}),
    } | {name: PRINTED[name] for name in ("p2", "a5") if name not in more_free}
    return fit(
        MODEL,
        observed={name: never_falling(known()[column]) for name, column in columns.items()},
        initial=two_intervals(PRINTED).initial,
        parameters=parameters,
        free={"p1": (1e-5, 1e-2), "b": (0, 8), **more_free},
    )


@cache
def refit() -> Fit:
    """The power law, by a negative-binomial likelihood on new cases."""
    return _refit({"N2": "confirmed"})


def national() -> pd.DataFrame:
    """MINSA's counts for all Peru, by day. Only these have recoveries."""
    return by_day(sources.counts("minsa", "Peru"), START).dropna()


@cache
def p2_evidence() -> pd.DataFrame:
    """What deaths say about p2, with a5 as printed and with a5 free, and what national discharges say."""
    both = {"N2": "confirmed", "N5": "deaths"}
    country = national().loc[:CUT_OFF]
    ended = country["recovered"] + country["deaths"]
    days_of_illness = ((country["confirmed"] - ended).shift() * country.index.to_series().diff()).sum()
    rows = {
        "deaths": _refit(both, p2=(0.001, 1)).intervals.loc["p2"],
        "deaths, a5 free": _refit(both, p2=(0.001, 1), a5=(0.001, 1)).intervals.loc["p2"],
        "discharges": pd.Series({"estimate": (ended.iloc[-1] - ended.iloc[0]) / days_of_illness}),
    }
    return pd.DataFrame(rows).T


def active_cases(total: pd.Series) -> pd.Series:
    """The active cases that a running total implies through 2020, if illness ends at the printed rate p2.

    Each day's new cases are spread evenly over that day, and a day without a report has none.
    """
    days, p2 = np.arange(END_OF_2020 + 1), PRINTED["p2"]
    new = total.reindex(days).ffill().fillna(0).diff().fillna(0)
    still_ill = np.exp(-p2 * days) * (1 - np.exp(-p2)) / p2
    return pd.Series(np.convolve(new, still_ill)[: len(days)], days)


def revision_of_deaths() -> float:
    """Peru's deaths to the end of 2020 after the review of May 2021, over those reported at the time."""
    revised = by_day(sources.counts("jhu_2021", "Peru"), START)
    return revised["deaths"][END_OF_2020] / national()["deaths"][END_OF_2020]


def draws() -> pd.DataFrame:
    """Running totals of cases that the refit expects, a row for each draw."""
    return refit().draws("N2", END_OF_2020, count=1000)


def forecast() -> Forecast:
    """The printed run's cases, beside those reported through 2020."""
    return Forecast(
        start=START,
        cut_off=CUT_OFF,
        last_day=END_OF_2020,
        model=two_intervals(PRINTED)["N2"],
        known=known()["confirmed"],
        later=reported()["confirmed"],
        vintage=phrase("MINSA, as first reported"),
    )
