"""The paper's method on a reader's own rates and counts."""

from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pandas as pd

from epimodels import inputs as common
from epimodels.errors import refusal
from epimodels.forecasting.weeks import DAYS_AHEAD, Array, day_numbers, weeks_ahead
from epimodels.inputs import Inputs, Parameter
from epimodels.papers._counts import cases, require_reports, with_outcomes
from epimodels.papers._days import by_day
from epimodels.papers._premise import unless_early
from epimodels.papers.lambayeque.data import POPULATION, START, printed, printed_states, table_1_by_day
from epimodels.papers.lambayeque.declaration import MODEL
from epimodels.papers.lambayeque.method import RATES, daily_rates, monthly_runs, monthly_table
from epimodels.study import Account, Compartment, Result, Run, Study
from epimodels.system.language import phrase, tr, written

CREDIT = phrase("Vásquez Velásquez and others (2024)")
METHOD = phrase("Daily rates by central differences, and an SIR run month by month")

COMPARTMENTS = {
    "S": Compartment(phrase("Susceptible"), "susceptible"),
    "I": Compartment(phrase("Infected"), "infected"),
    "R": Compartment(phrase("Removed"), "recovered"),
}
SYMBOLS = {"lam": r"\lambda"}

PARAMETERS = (
    common.population(POPULATION),
    common.days(None, phrase("Length of the run; otherwise to the last report")),
    Parameter(
        "lam",
        None,
        phrase("λ, infection: one value, or one a month"),
        phrase("per person per day"),
        length=(1, 400),
    ),
    Parameter(
        "gamma", None, phrase("γ, removal: one value, or one a month"), phrase("per day"), length=(1, 400)
    ),
    Parameter(
        "active", False, phrase("Take I as active cases, not all cases so far"), kind="flag", needs_data=True
    ),
    common.DAYS_ILL,
)
# Days after which nearly every case has recovered or died, whether or not that was recorded.
LONG_OVER = 60
FITS = False
MONTH = 30


def _labelled(runs: dict[str, Run], start: date | None) -> dict[str, Run]:
    def label(name: str, run: Run) -> str:
        if start:
            return written(start + timedelta(run.first_day), "MMMM y")
        return tr("Month {number}", number=name.split()[-1])

    return {name: replace(run, label=label(name, run)) for name, run in runs.items()}


def month_ends(runs: dict[str, Run], states: pd.DataFrame) -> pd.DataFrame:
    """Each run's last day against that day's report: the error in the level, and in the month's change."""
    rows = {}
    for run in runs.values():
        end, day = run.trajectory.iloc[-1], run.first_day + run.days
        if day in states.index:
            seen, began = states.loc[day], pd.Series(run.initial)
            gap = end - seen
            rows[run.first_day] = pd.concat(
                {"model": end, "reported": seen, "level": gap / seen, "change": gap / (seen - began)}
            )
    return pd.DataFrame(rows).T.replace([np.inf, -np.inf], np.nan)


def _unrecorded_warning(counts: pd.DataFrame) -> list[str]:
    """A warning if over a fifth of the last report's active cases must be long over."""
    last = counts.iloc[-1]
    old = counts["confirmed"].loc[: counts.index[-1] - pd.Timedelta(days=LONG_OVER)]
    if old.empty or (stale := old.iloc[-1] - last["deaths"] - last["recovered"]) <= last["active"] / 5:
        return []
    message = tr(
        "At least {stale:,.0f} cases are neither recovered nor dead {days} days after they were reported. If "
        "recoveries go unrecorded, γ is too low. To count each case as over after a fixed time, add for "
        "example -p days_ill 14.",
        stale=stale,
        days=LONG_OVER,
    )
    return [message]


def _states(counts: pd.DataFrame, inputs: Inputs) -> dict[str, Array]:
    total, active = counts["confirmed"].to_numpy(), counts["active"].to_numpy()
    infected, removed = active if inputs.active else total, total - active
    return {"S": inputs.population - infected - removed, "I": infected, "R": removed}


def _from_counts(inputs: Inputs, counts: pd.DataFrame) -> Study:
    """What a reader's counts give before any run: S, I and R, and the daily and monthly rates."""
    counts, notes = with_outcomes(counts, inputs.days_ill)
    require_reports(len(counts), 3, tr("with cases and recoveries"))
    start = counts.index[0].date()
    states = by_day(pd.DataFrame(_states(counts, inputs), counts.index), start)
    rates = daily_rates(states)
    if not inputs.active:
        notes.append(
            tr(
                "As in the paper, I is all cases so far, so the removed are counted twice and the rates "
                "are not those of an SIR. For rates that are, add -p active true."
            )
        )
    return Study(
        start=start,
        observed=states,
        tables={"daily": rates, "monthly": monthly_table(states, rates, start)},
        notes=notes,
        warnings=[] if inputs.days_ill else _unrecorded_warning(counts),
    )


def _as_printed(inputs: Inputs) -> Study:
    """The same from the paper's tables, in the population given."""
    states, months = printed_states(), printed("table_3")
    for table in (states, months):
        table["S"] = inputs.population - table["I"] - table["R"]
    note = tr("Without data, each month still starts from the I and R that the paper prints.")
    return Study(
        start=START if inputs.as_printed else None,
        observed=states,
        tables={"daily": daily_rates(table_1_by_day()), "monthly": months},
        notes=[] if inputs.as_printed else [note],
    )


def _carried_on(months: pd.DataFrame) -> pd.DataFrame:
    """The months, the last with the latest usable rates in place of any that it lacks.

    A month with one report has no rates, since a central difference needs the report after.
    """
    latest = months[RATES].where(months[RATES] >= 0).ffill().iloc[-1]
    months = months.copy()
    months.loc[months.index[-1], RATES] = latest.to_numpy()
    return months


def study(inputs: Inputs) -> Study:
    """A run for each month, from the printed tables or from a reader's counts."""
    basis = _as_printed(inputs) if inputs.counts is None else _from_counts(inputs, inputs.counts)
    states, months = basis.observed, basis.tables["monthly"]
    notes, warnings = [*basis.notes], [*basis.warnings]
    if (states["S"] <= 0).any():
        raise refusal("I and R together exceed the population. Check population.")
    for name in RATES:
        given = inputs.values[name]
        if given is not None:
            if len(given) not in (1, len(months)):
                raise refusal(
                    "{name} takes one value or {months}, one a month; {given} given.",
                    name=name,
                    months=len(months),
                    given=len(given),
                )
            months[name] = np.resize(given, len(months))
    last_report = int(states.index[-1])
    last_day = inputs.days or last_report
    if last_day > last_report:
        months = _carried_on(months)
        notes.append(
            tr(
                "Past the last report, the latest usable monthly rates are carried on. That is a scenario of "
                "ours: the paper projects nothing."
            )
        )
    runs = _labelled(monthly_runs(months, last_day), basis.start)
    if not runs:
        raise refusal("No month has usable rates: they need a removal, and totals that do not fall.")
    left_out = int((months.index < last_day).sum()) - len(runs)
    if left_out:
        warnings.append(
            tr(
                "Months not run, because they have no removal yet, too few reports or a total that falls: "
                "{count}.",
                count=left_out,
            )
        )

    ends, final = month_ends(runs, states), list(runs.values())[-1].trajectory.iloc[-1]
    headline = {
        "months": Result(tr("Months run"), len(runs)),
        "infected_at_end": Result(tr("I on the last day"), final["I"]),
        "removed_at_end": Result(tr("R on the last day"), final["R"]),
    }
    if len(ends) and (inputs.counts is not None or inputs.as_printed):
        error = 100 * ends["level", "I"].abs().median()
        headline["median_error_percent"] = Result(tr("Median error of fit in I at a month's end, %"), error)
    tables = basis.tables | {"monthly": months, "ends": ends}
    return replace(basis, runs=runs, headline=headline, tables=tables, notes=notes, warnings=warnings)


def _total(run: Run, inputs: Inputs) -> pd.Series:
    """The paper's I is every case so far, unless the reader makes it the active ones."""
    return run["I"] + run["R"] if inputs.active else run["I"]


def next_weeks(inputs: Inputs) -> Array:
    """The mean daily rates of the last thirty days, run on from the last report.

    The paper runs each month with that month's own rates. Carrying them into the next month is our doing.
    """
    counts, _ = with_outcomes(inputs.required_counts, inputs.days_ill)
    states = _states(counts, inputs)
    daily = daily_rates(pd.DataFrame(states, day_numbers(counts["active"]))).loc[-MONTH:]
    if daily.empty or counts.index[-1] != inputs.required_counts.index[-1]:
        raise refusal("The last month has no usable rates.")
    rates = dict(zip(daily.columns, daily.to_numpy().mean(axis=0).clip(min=0), strict=True))
    # A list with a rate for each month describes months past, so only a single value is kept.
    given = {name: inputs.values[name][0] for name in RATES if len(inputs.values[name] or ()) == 1}
    run = Run(MODEL, {name: values[-1] for name, values in states.items()}, rates | given, DAYS_AHEAD, "rk4")
    return weeks_ahead(_total(run, inputs), 0)


def account(inputs: Inputs, study: Study) -> Account:
    """Each month's new cases, and whether every case so far can be taken as infectious."""
    total = cases(inputs.required_counts)
    last = study.day(total.index[-1])
    premise = tr("This method counts every case so far as infectious, unless you add -p active true.")
    return Account(
        new_cases=pd.concat([_total(run, inputs).diff().iloc[1:] for run in study.runs.values()]),
        fitted=[(study.main.first_day, last)],
        warnings=[] if inputs.active else unless_early(total, study.date(last), premise),
    )
