"""What the papers' reruns share in preparing a reader's counts.

A paper written after the pattern of version 0.1.0 also takes `by_day` and `rmse` from here.
"""

from collections.abc import Callable

import numpy as np
import pandas as pd

from epimodels.errors import InputError, refusal
from epimodels.inputs import Inputs
from epimodels.papers._days import by_day as by_day
from epimodels.papers._days import rmse as rmse
from epimodels.series.sources import SeriesUnavailableError
from epimodels.system.language import tr


def if_available(inputs: Inputs, load: Callable[[], pd.DataFrame]) -> pd.DataFrame:
    """The paper's series, or no rows if it cannot be had or the inputs are not the paper's."""
    try:
        if inputs.as_printed:
            return load()
    except SeriesUnavailableError:
        pass
    return pd.DataFrame(columns=["confirmed", "deaths", "recovered"], dtype=float)


def cases(counts: pd.DataFrame) -> pd.Series:
    """The running total of cases, from the first."""
    if "confirmed" not in counts or not (counts["confirmed"] > 0).any():
        raise refusal("This method needs confirmed cases and finds none. Name them with --confirmed-column.")
    total = counts["confirmed"].dropna()
    return total.loc[(total > 0).idxmax() :]


def require_reports(found: int, needed: int, where: str) -> None:
    """Refuse too few reports. `where` says which reports count, already in the reader's language."""
    if found < needed:
        raise refusal(
            "This method needs {needed} or more reports and has {found} ({where}). "
            "Give it more frequent reports, or choose other days with --since and --until.",
            needed=needed,
            found=found,
            where=where,
        )


def with_outcomes(counts: pd.DataFrame, days_ill: int | None) -> tuple[pd.DataFrame, list[str]]:
    """The days on which confirmed, deaths, recovered and active are all known, and what was assumed."""
    total = cases(counts)
    # In NumPy, since a backtest calls this for each of thousands of origins.
    days, confirmed = total.index.to_numpy(), total.to_numpy(float)
    rows = counts.index.searchsorted(days)
    deaths, recovered = (
        counts[name].to_numpy(float)[rows] if name in counts else np.full(len(rows), np.nan)
        for name in ("deaths", "recovered")
    )
    notes = []
    if np.isnan(deaths).all():
        deaths = np.zeros(len(days))
        notes.append(tr("The data have no deaths, so everyone whose illness ends is counted as recovered."))
    if days_ill is not None:
        reports = counts["confirmed"].dropna()
        latest = reports.index.to_numpy().searchsorted(days - np.timedelta64(days_ill, "D"), "right")
        recovered = (np.append(np.nan, reports)[latest] - deaths).clip(min=0)
        notes.append(
            tr(
                "Recoveries are not observed but follow a rule: the cases reported {days} days earlier, "
                "less the deaths. The removal rate therefore mostly returns that rule.",
                days=days_ill,
            )
        )
    elif not np.nan_to_num(recovered).any() or np.isnan(recovered).mean() > 0.5:
        raise refusal(
            "This method needs recoveries, and the data have none on most days. To count each case as "
            "over after a fixed time, add for example -p days_ill 14."
        )
    active = confirmed - deaths - recovered
    if len(impossible := total.index[active < 0]):
        fault = tr(
            "Recovered plus deaths exceed confirmed on {first:%Y-%m-%d} (such days in all: {count}).",
            first=impossible[0],
            count=len(impossible),
        )
        remedy = tr("Correct the file, or replace its recoveries with -p days_ill 14.")
        if days_ill:
            remedy = tr("Correct the file.")
        raise InputError(f"{fault} {remedy}")
    if incomplete := int(np.isnan(active).sum()):
        notes.append(tr("Days left out because they lack one of the counts: {count}.", count=incomplete))
    table = np.column_stack([confirmed, deaths, recovered, active])
    known = ~np.isnan(active)
    columns = ["confirmed", "deaths", "recovered", "active"]
    return pd.DataFrame(table[known], total.index[known], columns), notes


def late_start_note(window: pd.Series) -> list[str]:
    """A warning for methods that start from nobody infected, when the data do not."""
    if window.iloc[0] <= 0.1 * window.max():
        return []
    return [
        tr(
            "The data begin at {first:,.0f} cases, but this method starts from none. "
            "Its fit means little unless the series goes back to the first cases.",
            first=window.iloc[0],
        )
    ]
