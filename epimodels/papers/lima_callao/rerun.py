"""Bravo's method on a reader's own parameters and counts."""

from dataclasses import replace
from datetime import date, timedelta
from functools import partial

from epimodels import inputs as common
from epimodels.errors import refusal
from epimodels.forecasting.weeks import DAYS_AHEAD, Array, weeks_ahead
from epimodels.inputs import Inputs, Parameter
from epimodels.papers._counts import cases, if_available, late_start_note, require_reports
from epimodels.papers._days import by_day, rmse
from epimodels.papers._fitting import refit
from epimodels.papers._premise import unless_early
from epimodels.papers.lima_callao.data import PRINTED, START, reported
from epimodels.papers.lima_callao.method import risk_at_switch, two_intervals
from epimodels.study import Account, Compartment, Result, Study
from epimodels.system.language import phrase, tr

CREDIT = "Bravo (2020)"
METHOD = phrase("A power law for the risk of contagion, then a linear projection")
COMPARTMENTS = {
    "N1": Compartment(phrase("Never infected"), "susceptible", (0, 0)),
    "N2": Compartment(phrase("Cases so far"), "cases", (0, -1)),
    "N3": Compartment(phrase("Active cases"), "infected", (1, 0)),
    "N4": Compartment(phrase("Recovered"), "recovered", (2, 0)),
    "N5": Compartment(phrase("Dead"), "dead", (1, -1)),
}
SYMBOLS = {"p1_scale": "k", "p1_power": "b"}

DAYS_BEFORE_FIRST_REPORT = 5  # As in the paper: day 0 is 1 March, and the first report is of 6 March.
POPULATION = PRINTED["population"]
_RATE = phrase("per day")
_printed = common.with_defaults(PRINTED)
_from_data = partial(_printed, from_data=True)
PARAMETERS = (
    common.population(POPULATION),
    common.days(PRINTED["days"]),
    _from_data("p1_scale", phrase("k in the early risk of contagion k·tᵇ; fitted to data"), _RATE, "share"),
    _from_data("p1_power", phrase("b in the early risk of contagion; fitted to data"), limits=(0, 10)),
    _printed(
        "switch_day",
        phrase("Last day of the power law, and of its fit"),
        phrase("days"),
        "whole",
        limits=(1, 1000),
    ),
    _from_data("p1", phrase("Risk of contagion afterwards; with data, the last fitted"), _RATE, "share"),
    _printed("p2", phrase("Rate at which illness ends"), _RATE, "positive"),
    _printed("a5", phrase("Share of cases that die; a4 is the rest"), kind="share"),
    Parameter(
        "start", None, phrase("Day 0; otherwise 5 days before the first case"), kind="date", needs_data=True
    ),
)


def _day_0(inputs: Inputs) -> date:
    first = cases(inputs.required_counts).index[0]
    start = inputs.start or first.date() - timedelta(days=DAYS_BEFORE_FIRST_REPORT)
    if start >= first.date():
        raise refusal("start must come before the first case, on {first:%Y-%m-%d}.", first=first)
    return start


def _calibrated(inputs: Inputs) -> Study:
    """A study without its run: the power law fitted to the reader's counts."""
    start = _day_0(inputs)
    observed = by_day(inputs.required_counts, start)
    total = observed["confirmed"].dropna()
    window = total.loc[1 : inputs.switch_day]
    require_reports(len(window), 5, tr("in the first {days} days", days=inputs.switch_day))
    switch = min(inputs.switch_day, int(total.index[-1]))
    run = two_intervals(inputs.values)
    early = run.using(p1_scale=inputs.p1_scale, p1_power=inputs.p1_power)
    ranges = {"p1_scale": (1e-22, 0.1), "p1_power": (0, 8)}
    fitted, notes = refit(early, {"N2": window}, ranges, inputs, loss="least_squares")
    if "p1" not in inputs.given:
        fitted["p1"] = risk_at_switch(inputs.values | fitted | {"switch_day": switch})
    if switch < inputs.switch_day:
        fitted["switch_day"] = switch
    notes += [
        tr(
            "The power law is fitted to the running total of cases up to {last}. "
            "Least squares is our choice: the paper does not give its method.",
            last=start + timedelta(days=switch),
        ),
        tr("p2 and a5 are not estimated from these data. Active cases and deaths depend on them directly."),
    ]
    warnings = late_start_note(window)
    return Study(start=start, observed=observed, fitted=fitted, notes=notes, warnings=warnings)


def study(inputs: Inputs) -> Study:
    """The run at these inputs. With a reader's counts, the power law is fitted to them first."""
    if inputs.counts is None:
        found = Study(start=START if inputs.as_printed else None, observed=if_available(inputs, reported))
    else:
        found = _calibrated(inputs)
    values = inputs.values | found.fitted
    run = replace(two_intervals(values), label=tr("The risk of contagion stays constant after the switch"))
    headline = {
        "peak_active": Result(tr("Most active cases at once"), run["N3"].max()),
        "peak_day": Result(tr("Day of that peak"), run.peak_day("N3")),
        "days_ill": Result(tr("Mean days from contagion to outcome"), 1 / values["p2"]),
        "cases_at_end": Result(tr("Cases by the last day"), run["N2"].iloc[-1]),
        "deaths_at_end": Result(tr("Deaths by the last day"), run["N5"].iloc[-1]),
    }
    if len(found.observed):
        error = rmse(run["N2"].loc[: values["switch_day"]], found.observed["confirmed"])
        headline["rmse"] = Result(tr("Error in cases up to the switch (RMSE)"), error)
    return replace(found, runs={"projection": run}, headline=headline)


def next_weeks(inputs: Inputs) -> Array:
    """As the paper did on its day 75: fit the power law to every count so far, then hold the risk."""
    dates = cases(inputs.required_counts).index
    first = inputs.start or dates[0].date()
    long_enough = max(0, (dates[-1].date() - first).days) + DAYS_BEFORE_FIRST_REPORT
    ahead = study(inputs.using(switch_day=long_enough, days=long_enough + DAYS_AHEAD))
    return weeks_ahead(ahead.main["N2"], ahead.day(dates[-1]))


def account(inputs: Inputs, study: Study) -> Account:
    """The run's new cases, and whether the outbreak was still speeding up when the power law ends."""
    total = cases(inputs.required_counts)
    last = min(inputs.switch_day, study.day(total.index[-1]))
    premise = tr("This method is for the start of an outbreak, while cases are still speeding up.")
    return Account(
        new_cases=study.main["N2"].diff(),
        fitted=[(study.day(total.index[0]), last)],
        warnings=unless_early(total, study.date(last), premise),
    )
