"""The printed inputs, and the method applied to them or to a reader's."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from epimodels import inputs as common
from epimodels.errors import InputError
from epimodels.inputs import Inputs, Parameter
from epimodels.papers._counts import by_day, cases, if_available, require_reports, rmse
from epimodels.papers.peru_containment.declaration import MODEL
from epimodels.series import sources
from epimodels.study import Compartment, Result, Run, Study
from epimodels.system.language import phrase, tr

CREDIT = phrase("Espinola-Sánchez and others (2020)")
METHOD = phrase("A propagation index before and after containment, and twelve SIR runs")

COMPARTMENTS = {
    "S": Compartment(phrase("Susceptible"), "susceptible"),
    "I": Compartment(phrase("Infected"), "infected"),
    "R": Compartment(phrase("Removed"), "recovered"),
}
SYMBOLS: dict[str, str] = {}

START = date(2020, 3, 24)  # Day 0: the date of Table 1's initial state.
FIRST_CASE = date(2020, 3, 6)
WINDOWS = {"before": (-14, -6), "after": (0, 8)}  # 10 to 18 March, and 24 March to 1 April.
LAST_DAY_COMPARED = 15  # 8 April.
RESAMPLES = 5000
Z95 = 1.959964
POPULATION = 31_237_385
PARAMETERS = (
    common.population(POPULATION),
    common.days(365),
    Parameter(
        "index_before",
        0.376,
        phrase("Propagation index (daily growth of the total) without containment; computed from data"),
        phrase("per day"),
    ),
    Parameter(
        "index_after",
        0.146,
        phrase("Propagation index (daily growth of the total) with containment; computed from data"),
        phrase("per day"),
    ),
    Parameter(
        "periods", [11, 14, 21], phrase("Three infectious periods, 1/γ"), phrase("days"), "positive", (3, 3)
    ),
    Parameter("i0", 416, phrase("Infected on day 0; taken from data"), phrase("people"), "people"),
    Parameter(
        "r0",
        8,
        phrase("Removed on day 0 (not the reproduction number); taken from data"),
        phrase("people"),
        "people",
    ),
    Parameter(
        "before", None, phrase("First and last date without containment"), "", "date", (2, 2), needs_data=True
    ),
    Parameter(
        "after", None, phrase("First and last date with containment"), "", "date", (2, 2), needs_data=True
    ),
)
DEFAULTS = Inputs(PARAMETERS, POPULATION).values
# By window, and by the multiple of the reported cases that a run starts from.
SCENARIOS = {
    ("before", 1): phrase("Without containment, {period:g} days ill, from the reported cases"),
    ("before", 2): phrase("Without containment, {period:g} days ill, from twice the cases"),
    ("after", 1): phrase("With containment, {period:g} days ill, from the reported cases"),
    ("after", 2): phrase("With containment, {period:g} days ill, from twice the cases"),
}


def reported() -> pd.DataFrame:
    """MINSA's national totals by day, from every kind of test."""
    return by_day(sources.counts("minsa", "Peru"), START)


def daily_index(total: pd.Series) -> pd.Series:
    """New cases over the previous day's total. Across a gap, the daily rate that compounds to the rise."""
    total = total[total > 0]
    return ((total / total.shift()) ** (1 / total.index.to_series().diff()) - 1).dropna()


def bootstrap(index: pd.Series, seed: int = 0) -> np.ndarray:
    """Means of resamples with replacement. The text says without, but those would all have one mean."""
    return np.random.default_rng(seed).choice(index.to_numpy(), (RESAMPLES, len(index))).mean(axis=1)


def index_table(total: pd.Series, windows: dict[str, tuple[int, int]]) -> pd.DataFrame:
    """The mean index in each window, with its normal bootstrap interval (Efron and Tibshirani, 1993)."""
    rows = {}
    for name, (first, last) in windows.items():
        index = daily_index(total).loc[first:last]
        require_reports(len(index), 3, tr("in the window “{name}”", name=name))
        mean, spread = index.mean(), Z95 * bootstrap(index).std(ddof=1)
        rows[name] = {
            "first": first,
            "last": last,
            "index": mean,
            "low": mean - spread,
            "high": mean + spread,
        }
    return pd.DataFrame(rows).T


def design(values: Mapping[str, Any]) -> pd.DataFrame:
    """Table 1: without and with containment, by period, from the reported cases and from twice as many."""
    rows = []
    for phase, period, factor in product(WINDOWS, values["periods"], (1, 2)):
        infected, removed, index = factor * values["i0"], factor * values["r0"], values[f"index_{phase}"]
        susceptible = values["population"] - infected - removed
        if susceptible <= 0:
            raise InputError(
                tr("Twice the cases on day 0 leave nobody susceptible. Check population, i0 and r0.")
            )
        rows.append(
            (phase, period, susceptible, infected, removed, index / susceptible, 1 / period, index * period)
        )
    columns = ["phase", "period", "S", "I", "R", "B", "gamma", "R0"]
    return pd.DataFrame(rows, pd.Index([f"M{number}" for number in range(1, 13)], name="model"), columns)


def twelve_runs(table: pd.DataFrame, days: int) -> dict[str, Run]:
    """A run for each row of a design, by its name in the paper."""
    runs = {}
    for name, row in table.iterrows():
        factor = 1 if int(str(name).removeprefix("M")) % 2 else 2
        runs[str(name)] = Run(
            MODEL,
            initial={key: row[key] for key in "SIR"},
            parameters={"B": row["B"], "gamma": row["gamma"]},
            days=days,
            label=tr(SCENARIOS[row["phase"], factor], period=row["period"]),
        )
    return runs


def peaks(runs: dict[str, Run]) -> pd.DataFrame:
    """Table 2: each peak read once a day, as a share of the population, and its fall with containment."""
    table = pd.DataFrame(
        {name: {"peak": run["I"].max(), "day": run.peak_day("I")} for name, run in runs.items()}
    ).T
    table["percent"] = 100 * table["peak"] / sum(runs["M1"].initial.values())
    table["reduction"] = table["percent"] - table["percent"].shift(-6)
    return table


def errors(runs: dict[str, Run], total: pd.Series) -> pd.DataFrame:
    """The RMSE against cumulative cases of I, as in the paper, and of I + R, which is cumulative too."""
    total = total.loc[0:LAST_DAY_COMPARED]
    contained = list(runs.items())[6:]
    return pd.DataFrame(
        {
            name: {"I": rmse(run["I"], total), "I + R": rmse(run["I"] + run["R"], total)}
            for name, run in contained
        }
    ).T


def _windows_from(total: pd.Series, inputs: Inputs) -> dict[str, list[date]]:
    """The paper's pattern: nine reports from the outbreak's fifth day, and nine from two weeks later."""
    dates = [day.date() for day in total.index[1:]]
    settled = [day for day in dates if (day - total.index[0].date()).days >= 4]
    windows = {"before": inputs.before, "after": inputs.after}
    if windows["before"] is None:
        early = [day for day in settled if inputs.after is None or day < inputs.after[0]][:9]
        require_reports(len(early), 3, tr("from the outbreak's fifth day, for the window “before”"))
        windows["before"] = [early[0], early[-1]]
    if windows["after"] is None:
        late = [day for day in dates if (day - windows["before"][1]).days >= 6][:9]
        if len(late) < 3:
            raise InputError(
                tr(
                    "The series is too short for two windows like the paper's. "
                    "Choose them with -p before FIRST,LAST and -p after FIRST,LAST."
                )
            )
        windows["after"] = [late[0], late[-1]]
    if not windows["before"][0] <= windows["before"][1] < windows["after"][0] <= windows["after"][1]:
        raise InputError(
            tr("Each window runs from its first date to its last, and “before” ends before “after”.")
        )
    return windows


def _old_cases_warning(total: pd.Series, period: float) -> list[str]:
    """The method takes the running total as infectious, which suits only an outbreak's first weeks."""
    old = total[total.index <= -period].dropna()
    if old.empty or old.iloc[-1] <= total[0] / 2:
        return []
    message = tr(
        "This method counts every case so far as infectious, but {old:,.0f} of the {total:,.0f} that it "
        "starts from were reported at least {period:g} days before. It suits only the first weeks of an "
        "outbreak: here its reproduction numbers and peaks mean little.",
        old=old.iloc[-1],
        total=total[0],
        period=period,
    )
    return [message]


def _calibrate(inputs: Inputs, counts: pd.DataFrame) -> Study:
    """What a reader's counts give before any run: day 0, the two indices and the initial state."""
    total = cases(counts)
    dates = _windows_from(total, inputs)
    within = total.loc[pd.Timestamp(dates["after"][0]) : pd.Timestamp(dates["after"][1])]
    require_reports(len(within), 3, tr("in the window “{name}”", name="after"))
    start = within.index[0].date()
    observed = by_day(counts, start)
    windows = {name: ((first - start).days, (last - start).days) for name, (first, last) in dates.items()}
    index = index_table(observed["confirmed"], windows)
    outcomes = observed.reindex(columns=["deaths", "recovered"]).loc[:0].ffill().iloc[-1]
    measured = {f"index_{name}": mean for name, mean in index["index"].items()}
    measured |= {"i0": observed["confirmed"][0], "r0": outcomes.sum()}

    notes = [
        tr("The window “{name}” is {first} to {last}.", name=name, first=first, last=last)
        for name, (first, last) in dates.items()
    ]
    if inputs.before is None or inputs.after is None:
        notes.append(
            tr(
                "A window was derived from the first case, not from the date of any measure. "
                "To judge a measure, set the windows around it with -p before and -p after."
            )
        )
    if outcomes.isna().any():
        notes.append(
            tr("Deaths or recoveries are not given for day 0. They count as none, which only alters S.")
        )
    if index["low"].max() < index["high"].min():
        notes.append(tr("The two indices' 95 % intervals overlap, so the change between them may be chance."))
    return Study(
        runs={},
        headline={},
        start=start,
        observed=observed,
        tables={"index": index},
        fitted={name: float(value) for name, value in measured.items() if name not in inputs.given},
        notes=notes,
        warnings=_old_cases_warning(observed["confirmed"], min(inputs.periods)),
    )


def _as_printed(inputs: Inputs) -> Study:
    """The same without a reader's counts: the paper's own dates and series, if the inputs are its own."""
    observed = if_available(inputs, reported)
    tables = {"index": index_table(observed["confirmed"], WINDOWS)} if len(observed) else {}
    return Study(
        runs={}, headline={}, start=START if inputs.as_printed else None, observed=observed, tables=tables
    )


def study(inputs: Inputs) -> Study:
    """The twelve runs, from the printed indices or from those of a reader's counts."""
    basis = _as_printed(inputs) if inputs.counts is None else _calibrate(inputs, inputs.counts)
    values = inputs.values | basis.fitted
    before, after = values["index_before"], values["index_after"]
    if min(before, after) < 0:
        raise InputError(
            tr("The total falls over a window, so its index is negative. Choose another window.")
        )
    table_1 = design(values)
    runs = twelve_runs(table_1, inputs.days)
    table_2 = peaks(runs)
    tables = basis.tables | {"design": table_1, "peaks": table_2}
    if len(basis.observed):
        tables["errors"] = errors(runs, basis.observed["confirmed"])

    notes = [
        *basis.notes,
        tr(
            "As in the paper, the growth of the total is used as the transmission rate. An SIR grows at that "
            "rate less γ, so when growth is slow the runs fall behind the counts and R0 is too low."
        ),
    ]
    if (table_2["day"] == inputs.days).any():
        notes.append(
            tr(
                "Some runs are still rising on the last day. "
                "To see their peaks, lengthen the run with -p days."
            )
        )
    headline = {
        "index_before": Result(tr("Propagation index without containment"), before),
        "index_after": Result(tr("Propagation index with containment"), after),
        "reduction_percent": Result(
            tr("Fall in daily growth, %"), 100 * (1 - after / before) if before else np.nan
        ),
        "peak_M6": Result(tr("Most infected at once without containment (M6)"), table_2["peak"]["M6"]),
        "peak_day_M6": Result(tr("Day of the peak without containment (M6)"), table_2["day"]["M6"]),
        "peak_M12": Result(tr("Most infected at once with containment (M12)"), table_2["peak"]["M12"]),
        "peak_day_M12": Result(tr("Day of the peak with containment (M12)"), table_2["day"]["M12"]),
    }
    return replace(basis, runs=runs, headline=headline, tables=tables, notes=notes)
