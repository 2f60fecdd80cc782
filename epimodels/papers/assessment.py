"""A reader's counts taken on their own, and a paper's method held to them."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import pandas as pd

from epimodels.forecasting.backtest import backtest, origins, with_bands
from epimodels.forecasting.outlook import baseline, outlook
from epimodels.inputs import Inputs
from epimodels.papers._contradictions import contradictions, stalled
from epimodels.study import Account, Paper, Study

FITTED_ORIGINS = 12


@dataclass(frozen=True)
class Assessment:
    """`forecasts` has a table with bands for "outlook", "baseline" and, if it plugs in, "paper"."""

    total: pd.Series
    forecasts: dict[str, pd.DataFrame]
    account: Account | None
    warnings: list[str]

    def ahead(self, method: str) -> pd.DataFrame:
        """A method's forecasts from the last report, by horizon. There may be none."""
        table = self.forecasts[method]
        return table[table["origin"] == self.total.index[-1]].set_index("horizon")


def reported_total(inputs: Inputs) -> pd.Series:
    """The reader's running total of cases on the days that have one. It is empty if there is none."""
    counts = pd.DataFrame() if inputs.counts is None else inputs.counts
    return counts.reindex(columns=["confirmed"])["confirmed"].dropna()


def paper_backtest(paper: Paper, inputs: Inputs, at: Iterable[pd.Timestamp]) -> pd.DataFrame:
    """The table of a paper's forecasts from these origins, each from the inputs as they stood then."""
    next_weeks = paper.next_weeks  # type: ignore[attr-defined]
    return backtest(reported_total(inputs), lambda known: next_weeks(inputs.until(known.index[-1])), at)


def assess(
    paper: Paper, inputs: Inputs, study: Study, progress: Callable[[Any], Iterable[Any]] = iter
) -> Assessment | None:
    """The backtests and warnings for a reader's run, or None without cases. `progress` wraps the origins."""
    total = reported_total(inputs)
    if not (total > 0).any():
        return None
    # The last report is an origin even in an outbreak's first weeks, which are too few to backtest.
    at = origins(total).union(pd.DatetimeIndex(total.index[-1:]))
    tables = {}
    if hasattr(paper, "next_weeks"):
        chosen = at[-FITTED_ORIGINS - 1 :] if getattr(paper, "FITS", True) else at
        tables["paper"] = paper_backtest(paper, inputs, progress(chosen))
    tables |= {"outlook": backtest(total, outlook, at), "baseline": backtest(total, baseline, at)}
    account = paper.account(inputs, study) if hasattr(paper, "account") else None
    warnings = [*contradictions(total, study, account), *account.warnings] if account else []
    forecasts = {name: with_bands(table) for name, table in tables.items()}
    return Assessment(total, forecasts, account, [*stalled(total), *warnings])
