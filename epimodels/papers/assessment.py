"""A reader's counts taken on their own, and a paper's method held to them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from epimodels.forecasting.backtest import backtest, origins, with_bands
from epimodels.forecasting.doubts import Examination, examine
from epimodels.forecasting.outlook import baseline, outlook, sound_outlook
from epimodels.inputs import Inputs
from epimodels.papers._contradictions import contradictions
from epimodels.study import Account, Accounts, Forecasts, Paper, SaysIfItFits, Study

# How many past dates a paper's method is tried on. Each try handles the whole series, so with no limit a
# report's time would grow with the square of its length.
FITTED_ORIGINS, QUICK_ORIGINS = 12, 156


@dataclass(frozen=True)
class Assessment:
    """`forecasts` has a table with bands for "outlook", "baseline" and, if it plugs in, "paper".

    `outlook` is the one to show, by weeks after the last report: it leaves out the weeks in doubt.
    """

    total: pd.Series
    examination: Examination
    outlook: pd.DataFrame
    forecasts: dict[str, pd.DataFrame]
    account: Account | None = None
    warnings: Sequence[str] = ()

    def paper_ahead(self) -> pd.Series:
        """The paper's forecasts from the last report, by horizon. There are none from counts in doubt."""
        if "paper" not in self.forecasts or self.examination.doubts:
            return pd.Series(dtype=float)
        table = self.forecasts["paper"]
        return table[table["origin"] == self.total.index[-1]].set_index("horizon")["forecast"]


def reported_total(inputs: Inputs) -> pd.Series:
    """The reader's running total of cases on the days that have one. It is empty if there is none."""
    counts = pd.DataFrame() if inputs.counts is None else inputs.counts
    return counts.reindex(columns=["confirmed"])["confirmed"].dropna()


def paper_backtest(paper: Any, inputs: Inputs, at: Iterable[pd.Timestamp]) -> pd.DataFrame:
    """The table of a paper's forecasts from these origins, each from the inputs as they stood then."""
    return backtest(reported_total(inputs), lambda known: paper.next_weeks(inputs.until(known.index[-1])), at)


def _origins(total: pd.Series) -> pd.DatetimeIndex:
    # The last report is an origin even in an outbreak's first weeks, which are too few to backtest.
    return origins(total).union(pd.DatetimeIndex(total.index[-1:]))


def assess_counts(total: pd.Series) -> Assessment:
    """What can be said of a running total with some cases, with no paper's method."""
    examination = examine(total)
    tables = {"outlook": backtest(total, outlook, _origins(total))}
    tables["baseline"] = backtest(total, baseline, _origins(total))
    forecasts = {name: with_bands(table) for name, table in tables.items()}
    return Assessment(total, examination, sound_outlook(total, examination, tables["outlook"]), forecasts)


def assess(
    paper: Paper, inputs: Inputs, study: Study, progress: Callable[[Any], Iterable[Any]] = iter
) -> Assessment | None:
    """The backtests and warnings for a reader's run, or None without cases. `progress` wraps the origins."""
    total = reported_total(inputs)
    if not (total > 0).any():
        return None
    assessment = assess_counts(total)
    if isinstance(paper, Forecasts):
        is_quick = isinstance(paper, SaysIfItFits) and not paper.FITS
        latest = QUICK_ORIGINS if is_quick else FITTED_ORIGINS
        table = paper_backtest(paper, inputs, progress(_origins(total)[-latest - 1 :]))
        assessment = replace(assessment, forecasts={"paper": with_bands(table), **assessment.forecasts})
    if isinstance(paper, Accounts):
        account = paper.account(inputs, study)
        warnings = [*contradictions(total, study, account), *account.warnings]
        assessment = replace(assessment, account=account, warnings=warnings)
    return assessment
