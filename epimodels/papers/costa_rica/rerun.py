"""Rodríguez's method on a reader's own parameters and counts."""

import math
from dataclasses import replace
from datetime import timedelta
from functools import partial

import pandas as pd

from epimodels import inputs as common
from epimodels.forecasting.weeks import DAYS_AHEAD, Array, day_numbers, weeks_ahead
from epimodels.inputs import Inputs, Parameter
from epimodels.papers._counts import cases, late_start_note, require_reports
from epimodels.papers._days import by_day, rmse
from epimodels.papers._fitting import refit
from epimodels.papers._premise import unless_early
from epimodels.papers.costa_rica.data import COUNTS, PRINTED, START
from epimodels.papers.costa_rica.method import equilibrium, isolation, no_isolation
from epimodels.study import Account, Compartment, Result, Run, Study
from epimodels.system.language import phrase, tr

CREDIT = "Rodríguez (2020)"
METHOD = phrase("SEIR with virus in the environment and contact rates that fall as cases rise")

COMPARTMENTS = {
    "S": Compartment(phrase("Susceptible"), "susceptible", (0, 0)),
    "E": Compartment(phrase("Undocumented"), "exposed", (1, 0)),
    "I": Compartment(phrase("Diagnosed"), "infected", (2, 0)),
    "R": Compartment(phrase("Recovered"), "recovered", (3, 0)),
    "V": Compartment(phrase("Virus outside"), "environment", (1.5, -1.5)),
}
SYMBOLS: dict[str, str] = {}

POPULATION = PRINTED["population"]
_printed = common.with_defaults(PRINTED)
_from_data = partial(_printed, from_data=True)
_CONTACT = phrase("per person per day")
PARAMETERS = (
    common.population(POPULATION),
    common.days(PRINTED["days"]),
    _from_data("beta1", phrase("Transmission from the undocumented; fitted to data"), _CONTACT),
    _from_data("beta2", phrase("Transmission from the diagnosed; fitted to data"), _CONTACT),
    _from_data(
        "beta3", phrase("Transmission from the environment; fitted to data"), phrase("per unit per day")
    ),
    _from_data("c1", phrase("How fast beta1 falls as E rises; fitted to data"), phrase("per person")),
    _from_data("c2", phrase("How fast beta2 falls as I rises; fitted to data"), phrase("per person")),
    _from_data("c3", phrase("How fast beta3 falls as V rises; fitted to data"), phrase("per unit")),
    _printed("xi1", phrase("Virus shed by an undocumented case"), phrase("units per day")),
    _printed("xi2", phrase("Virus shed by a diagnosed case"), phrase("units per day")),
    _printed("sigma", phrase("Removal of virus from the environment"), phrase("per day"), "positive"),
    _printed("alpha", phrase("End of incubation"), phrase("per day"), "positive"),
    _printed("gamma", phrase("Recovery"), phrase("per day"), "positive"),
    _printed("omega", phrase("Death from the disease"), phrase("per day")),
    _printed("birth_rate", phrase("Births"), phrase("per 1,000 people a year")),
    _printed("death_rate", phrase("Deaths from other causes"), phrase("per 1,000 people a year"), "positive"),
    _printed("v0", phrase("Virus in the environment on day 0"), phrase("units")),
    Parameter(
        "fit_days",
        len(COUNTS),
        phrase("Days of data to fit"),
        phrase("days"),
        "whole",
        limits=(1, 1000),
        needs_data=True,
    ),
)


def contact_ranges(population: float) -> dict[str, tuple[float, float]]:
    """Search ranges of the contact parameters, wide around the printed values: the notebook gives none."""
    transmission = {f"beta{route}": (1e-4 / population, 2 / population) for route in (1, 2, 3)}
    return transmission | {f"c{route}": (1e-8, 0.1) for route in (1, 2, 3)}


def r0_at(run: Run, susceptible: float) -> float:
    """R0 among this many susceptible people, from the next-generation matrix."""
    return run.model.r0(state={**run.initial, "S": susceptible}, parameters=run.parameters)


def has_outbreak(run: Run) -> bool:
    """Whether one whole person is ever infected. Below that, a curve may be only the solver's noise."""
    return bool(run.total("E + I").max() >= 1)


def _without_noise(people: float) -> float:
    """A millionth of a person is the solver's noise."""
    return people if people > 1e-6 else 0.0


def _calibrated(inputs: Inputs) -> Study:
    """A study without its runs: the contact rates fitted to the reader's counts."""
    start = cases(inputs.required_counts).index[0].date() - timedelta(days=1)
    observed = by_day(inputs.required_counts, start)
    window = observed["confirmed"].dropna().loc[1 : inputs.fit_days]
    require_reports(len(window), 8, tr("in the first {days} days, set by fit_days", days=inputs.fit_days))
    ranges = contact_ranges(inputs.population)
    fitted, notes = refit(isolation(inputs.values), {"I": window}, ranges, inputs, loss="least_squares")
    notes += [
        tr(
            "I is fitted by least squares to the running total of cases up to {last}. That is our "
            "reading: the notebook does not say what it fits. I loses those who recover and the total "
            "does not, so the longer the window, the less they agree.",
            last=start + timedelta(days=int(window.index[-1])),
        ),
        tr(
            "Early counts rarely determine all six contact parameters: other values, with another R0, "
            "can fit as well."
        ),
    ]
    warnings = late_start_note(window)
    return Study(start=start, observed=observed, fitted=fitted, notes=notes, warnings=warnings)


def study(inputs: Inputs) -> Study:
    """The two scenarios at these inputs. With a reader's counts, the contact rates are fitted first."""
    if inputs.counts is not None:
        found = _calibrated(inputs)
    elif inputs.as_printed:
        found = Study(start=START, observed=pd.DataFrame({"confirmed": COUNTS}))
    else:
        found = Study()
    run = isolation(inputs.values | found.fitted)
    run = replace(run, label=tr("With isolation, which tightens as infection grows"))
    unchecked = replace(no_isolation(run), label=tr("Without isolation"))
    last = run.trajectory.iloc[-1].map(_without_noise)
    peak = _without_noise(unchecked["I"].max())
    peak_day = unchecked.peak_day("I") if has_outbreak(unchecked) else math.nan
    headline = {
        "r0": Result(tr("R0 at the starting population"), r0_at(run, inputs.population)),
        "r0_at_equilibrium": Result(tr("R0 at the disease-free equilibrium"), r0_at(run, equilibrium(run))),
        "undocumented_at_end": Result(tr("Undocumented cases on the last day"), last["E"]),
        "diagnosed_at_end": Result(tr("Diagnosed active cases on the last day"), last["I"]),
        "peak_without_isolation": Result(tr("Most diagnosed at once without isolation"), peak),
        "peak_day_without_isolation": Result(tr("Day of that peak"), peak_day),
    }
    if len(found.observed):
        error = rmse(run["I"], found.observed["confirmed"].loc[1 : inputs.fit_days])
        headline["rmse"] = Result(tr("Error over the fitted days (RMSE)"), error)
    if not has_outbreak(unchecked):
        found.warnings.append(
            tr("There is no outbreak: even without isolation, not one whole person is ever infected.")
        )
    return replace(found, runs={"isolation": run, "no isolation": unchecked}, headline=headline)


def next_weeks(inputs: Inputs) -> Array:
    """As we read the paper's fit on its day 25: fit the contact rates to every count so far, and run on.

    The printed I follows the running total of cases, so we take its rise for new cases. The model's own flow
    of diagnoses is higher, since I also loses those who recover, and would do the method less justice.
    """
    total = cases(inputs.required_counts)
    window = total.set_axis(day_numbers(total) - day_numbers(total)[0] + 1)
    values = inputs.values | {"days": window.index[-1] + DAYS_AHEAD}
    ranges = contact_ranges(inputs.population)
    fitted, _ = refit(isolation(values), {"I": window}, ranges, inputs, loss="least_squares")
    return weeks_ahead(isolation(values | fitted)["I"], window.index[-1])


def account(inputs: Inputs, study: Study) -> Account:
    """The run's new cases, and whether few enough had recovered for I to stand for the total."""
    total = cases(inputs.required_counts)
    last = min(inputs.fit_days, study.day(total.index[-1]))
    premise = tr("This method is for the start of an outbreak, when few of the cases so far have recovered.")
    return Account(
        new_cases=study.main["I"].diff().clip(lower=0),
        fitted=[(1, last)],
        warnings=unless_early(total, study.date(last), premise),
    )
