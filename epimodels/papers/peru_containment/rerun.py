"""The paper's method on a reader's own parameters and counts."""

from dataclasses import replace
from datetime import date
from functools import partial

import numpy as np
import pandas as pd

from epimodels import inputs as common
from epimodels.errors import refusal
from epimodels.forecasting.weeks import DAYS_AHEAD, Array, day_numbers, weeks_ahead
from epimodels.inputs import Inputs, Parameter
from epimodels.papers._counts import cases, if_available, require_reports
from epimodels.papers._days import by_day
from epimodels.papers._premise import unless_early
from epimodels.papers.peru_containment import method
from epimodels.papers.peru_containment.data import DAYS, LAST_DAY_COMPARED, PRINTED, START, WINDOWS, reported
from epimodels.papers.peru_containment.declaration import MODEL
from epimodels.study import Account, Compartment, Result, Run, Study
from epimodels.system.language import phrase, tr

CREDIT = phrase("Espinola-Sánchez and others (2020)")
METHOD = phrase("A propagation index before and after containment, and twelve SIR runs")
COMPARTMENTS = {
    "S": Compartment(phrase("Susceptible"), "susceptible"),
    "I": Compartment(phrase("Infected"), "infected"),
    "R": Compartment(phrase("Removed"), "recovered"),
}
SYMBOLS: dict[str, str] = {}

FITS = False
WINDOW_DAYS = 9  # As in the paper.
POPULATION = PRINTED["population"]
_RATE, _PEOPLE = phrase("per day"), phrase("people")
_printed = common.with_defaults(PRINTED)
_from_data = partial(_printed, from_data=True)
PARAMETERS = (
    common.population(POPULATION),
    common.days(DAYS),
    _from_data(
        "index_before",
        phrase("Propagation index (daily growth of the total) without containment; computed from data"),
        _RATE,
    ),
    _from_data(
        "index_after",
        phrase("Propagation index (daily growth of the total) with containment; computed from data"),
        _RATE,
    ),
    _printed("periods", phrase("Three infectious periods, 1/γ"), phrase("days"), "positive", (3, 3)),
    _from_data("i0", phrase("Infected on day 0; taken from data"), _PEOPLE, "people"),
    _from_data(
        "r0", phrase("Removed on day 0 (not the reproduction number); taken from data"), _PEOPLE, "people"
    ),
    Parameter(
        "before", None, phrase("First and last date without containment"), "", "date", (2, 2), needs_data=True
    ),
    Parameter(
        "after", None, phrase("First and last date with containment"), "", "date", (2, 2), needs_data=True
    ),
)
# By window, and by the multiple of the reported cases that a run starts from.
SCENARIOS = {
    ("before", 1): phrase("Without containment, {period:g} days ill, from the reported cases"),
    ("before", 2): phrase("Without containment, {period:g} days ill, from twice the cases"),
    ("after", 1): phrase("With containment, {period:g} days ill, from the reported cases"),
    ("after", 2): phrase("With containment, {period:g} days ill, from twice the cases"),
}


def _windows_from(total: pd.Series, inputs: Inputs) -> dict[str, list[date]]:
    """The paper's pattern: nine reports from the outbreak's fifth day, and nine from two weeks later."""
    dates = [day.date() for day in total.index[1:]]
    settled = [day for day in dates if (day - total.index[0].date()).days >= 4]
    windows = {"before": inputs.before, "after": inputs.after}
    if windows["before"] is None:
        early = [day for day in settled if inputs.after is None or day < inputs.after[0]][:WINDOW_DAYS]
        require_reports(len(early), 3, tr("from the outbreak's fifth day, for the window “before”"))
        windows["before"] = [early[0], early[-1]]
    if windows["after"] is None:
        late = [day for day in dates if (day - windows["before"][1]).days >= 6][:WINDOW_DAYS]
        if len(late) < 3:
            raise refusal(
                "The series is too short for two windows like the paper's. "
                "Choose them with -p before FIRST,LAST and -p after FIRST,LAST."
            )
        windows["after"] = [late[0], late[-1]]
    if not windows["before"][0] <= windows["before"][1] < windows["after"][0] <= windows["after"][1]:
        raise refusal("Each window runs from its first date to its last, and “before” ends before “after”.")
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
    daily = method.daily_index(observed["confirmed"])
    for name, (first, last) in windows.items():
        require_reports(len(daily.loc[first:last]), 3, tr("in the window “{name}”", name=name))
    index = method.index_table(observed["confirmed"], windows, PRINTED["resamples"])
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
    if observed.empty:
        return Study(start=START if inputs.as_printed else None, observed=observed)
    index = method.index_table(observed["confirmed"], WINDOWS, PRINTED["resamples"])
    return Study(start=START, observed=observed, tables={"index": index})


def study(inputs: Inputs) -> Study:
    """The twelve runs, from the printed indices or from those of a reader's counts."""
    basis = _as_printed(inputs) if inputs.counts is None else _calibrate(inputs, inputs.counts)
    values = inputs.values | basis.fitted
    before, after = values["index_before"], values["index_after"]
    if min(before, after) < 0:
        raise refusal("The total falls over a window, so its index is negative. Choose another window.")
    if 2 * (values["i0"] + values["r0"]) >= values["population"]:
        raise refusal("Twice the cases on day 0 leave nobody susceptible. Check population, i0 and r0.")
    table_1 = method.design(values)
    runs = method.twelve_runs(table_1, inputs.days)
    for number, (name, row) in enumerate(table_1.iterrows()):
        label = tr(SCENARIOS[row["phase"], 1 + number % 2], period=row["period"])
        runs[str(name)] = replace(runs[str(name)], label=label)
    table_2 = method.peaks(runs)
    tables = basis.tables | {"design": table_1, "peaks": table_2}
    if len(basis.observed):
        tables["errors"] = method.errors(runs, basis.observed["confirmed"].loc[:LAST_DAY_COMPARED])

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


def next_weeks(inputs: Inputs) -> Array:
    """The mean index of the last nine days, in an SIR that starts from every case so far."""
    total = cases(inputs.required_counts)[-WINDOW_DAYS - 1 :]
    daily = method.daily_index(total.set_axis(day_numbers(total))).loc[1 - WINDOW_DAYS :]
    index = inputs.index_after if "index_after" in inputs.given else max(daily.mean(), 0)
    initial = {"S": inputs.population - total.iloc[-1], "I": total.iloc[-1], "R": 0}
    rates = {"B": index / max(initial["S"], 1), "gamma": 1 / inputs.periods[-1]}
    return weeks_ahead(-Run(MODEL, initial, rates, DAYS_AHEAD)["S"], 0)


def account(inputs: Inputs, study: Study) -> Account:
    """M11's new cases, and whether the cases that it starts from could still be infectious.

    The paper prefers M12, which is M11 from twice the cases. M11 is the one on the scale of the reports.
    """
    premise = tr("This method counts every case so far as infectious, which suits only an outbreak's start.")
    too_late = unless_early(cases(inputs.required_counts), study.date(0), premise)
    windows = study.tables["index"]
    return Account(
        scenario="M11",
        new_cases=-study.runs["M11"]["S"].diff(),
        fitted=list(zip(windows["first"].astype(int), windows["last"].astype(int), strict=True)),
        warnings=[] if study.warnings else too_late,  # The study may have given that warning itself.
    )
