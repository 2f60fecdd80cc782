"""The printed inputs, and the method applied to them or to a reader's."""

from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pandas as pd

from epimodels import inputs as common
from epimodels.claims.listing import printed_table
from epimodels.errors import InputError
from epimodels.inputs import Inputs, Parameter
from epimodels.papers._counts import by_day, require_reports, with_outcomes
from epimodels.papers.lambayeque.declaration import MODEL
from epimodels.series import sources
from epimodels.study import Compartment, Result, Run, Study
from epimodels.system.language import phrase, tr, written

CREDIT = phrase("Vásquez Velásquez and others (2024)")
METHOD = phrase("Daily rates by central differences, and an SIR run month by month")

COMPARTMENTS = {
    "S": Compartment(phrase("Susceptible"), "susceptible"),
    "I": Compartment(phrase("Infected"), "infected"),
    "R": Compartment(phrase("Removed"), "recovered"),
}
SYMBOLS = {"lam": r"\lambda"}

START = date(2020, 3, 15)
POPULATION = 1_309_731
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
DEFAULTS = Inputs(PARAMETERS, POPULATION).values
RATES = ["lam", "gamma"]
# Days after which nearly every case has recovered or died, whether or not that was recorded.
LONG_OVER = 60


def printed(name: str) -> pd.DataFrame:
    """One of the paper's tables as numbers, by day. We date Table 3's months by their first report."""
    table = printed_table("lambayeque", name).astype(float)
    return by_day(table.set_axis(pd.to_datetime(table.index)), START)


def printed_states() -> pd.DataFrame:
    """Every day for which the paper prints S, I and R."""
    return printed("table_1").combine_first(printed("table_3"))[["S", "I", "R"]]


def reported() -> pd.DataFrame:
    """The national ministry's totals for the region in 2020. The paper's are the regional authority's."""
    return by_day(sources.counts("minsa", "Lambayeque").loc[:"2020-12-31"], START)


def daily_rates(states: pd.DataFrame) -> pd.DataFrame:
    """Equations 3 and 4: central differences between the reports on either side of each day."""
    days, s, i, r = (np.asarray(values, float) for values in (states.index, *map(states.get, "SIR")))
    span, inner = days[2:] - days[:-2], slice(1, -1)
    with np.errstate(all="ignore"):
        lam = -(s[2:] - s[:-2]) / span / (s * i)[inner]
        gamma = (r[2:] - r[:-2]) / span / i[inner]
        # As in the paper, rates begin with the first removal.
        usable = (r[inner] > 0) & (i[inner] > 0) & np.isfinite(lam + gamma)
    return pd.DataFrame({"lam": lam[usable], "gamma": gamma[usable]}, states.index[inner][usable])


def printed_daily_rates() -> pd.DataFrame:
    """The daily rates on those days whose two neighbours Table 1 prints."""
    table = printed("table_1")
    return daily_rates(table.reindex(range(table.index[-1] + 1)))


def monthly_table(states: pd.DataFrame, rates: pd.DataFrame, start: date) -> pd.DataFrame:
    """Table 3: each month's first report and the mean of its daily rates, indexed by that report's day."""
    months = pd.Series(
        (pd.Timestamp(start) + pd.to_timedelta(states.index, unit="D")).to_period("M"), states.index
    )
    first_days = states.index.to_series().groupby(months).transform("min")
    return states.loc[first_days.unique()].join(rates.groupby(first_days).mean())


def monthly_runs(months: pd.DataFrame, last_day: int, start: date | None = START) -> dict[str, Run]:
    """A run by RK4 from each month's first report to the next month's. The step of one day is our choice."""
    ends = [*months.index[1:], last_day]
    runs = {}
    for number, (first, end, row) in enumerate(
        zip(months.index, ends, months.to_dict("records"), strict=True), 1
    ):
        if first < last_day and row["lam"] >= 0 and row["gamma"] >= 0:
            runs[f"month {number}"] = Run(
                MODEL,
                initial={name: row[name] for name in "SIR"},
                parameters={name: row[name] for name in RATES},
                days=min(end, last_day) - first,
                method="rk4",
                first_day=first,
                label=written(start + timedelta(first), "MMMM y")
                if start
                else tr("Month {number}", number=number),
            )
    return runs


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


def _from_counts(inputs: Inputs, counts: pd.DataFrame) -> Study:
    """What a reader's counts give before any run: S, I and R, and the daily and monthly rates."""
    counts, notes = with_outcomes(counts, inputs.days_ill)
    require_reports(len(counts), 3, tr("with cases and recoveries"))
    start = counts.index[0].date()
    infected = counts["active" if inputs.active else "confirmed"]
    removed = counts["confirmed"] - counts["active"]
    states = by_day(
        pd.DataFrame({"S": inputs.population - infected - removed, "I": infected, "R": removed}), start
    )
    rates = daily_rates(states)
    if not inputs.active:
        notes.append(
            tr(
                "As in the paper, I is all cases so far, so the removed are counted twice and the rates "
                "are not those of an SIR. For rates that are, add -p active true."
            )
        )
    return Study(
        runs={},
        headline={},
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
        runs={},
        headline={},
        start=START if inputs.as_printed else None,
        observed=states,
        tables={"daily": printed_daily_rates(), "monthly": months},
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
        raise InputError(tr("I and R together exceed the population. Check population."))
    for name in RATES:
        if (given := inputs.values[name]) is not None:
            if len(given) not in (1, len(months)):
                raise InputError(
                    tr(
                        "{name} takes one value or {months}, one a month; {given} given.",
                        name=name,
                        months=len(months),
                        given=len(given),
                    )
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
    runs = monthly_runs(months, last_day, basis.start)
    if not runs:
        raise InputError(tr("No month has usable rates: they need a removal, and totals that do not fall."))
    if left_out := int((months.index < last_day).sum()) - len(runs):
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
