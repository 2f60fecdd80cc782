"""Rodríguez's printed inputs, and the method: fit the contact rates, then run with and without isolation."""

from dataclasses import replace
from datetime import date, timedelta

import pandas as pd

from epimodels import inputs as common
from epimodels.inputs import Inputs, Parameter
from epimodels.model import Flow
from epimodels.papers._counts import (
    by_day,
    cases,
    if_available,
    late_start_note,
    require_reports,
    rmse,
)
from epimodels.papers._fitting import refit
from epimodels.papers.costa_rica.declaration import MODEL
from epimodels.series import sources
from epimodels.study import Compartment, Result, Run, Study
from epimodels.system.language import phrase, tr

CREDIT = phrase("Rodríguez (undated)")
METHOD = phrase("SEIR with virus in the environment and contact rates that fall as cases rise")

COMPARTMENTS = {
    "S": Compartment(phrase("Susceptible"), "susceptible", (0, 0)),
    "E": Compartment(phrase("Undocumented"), "exposed", (1, 0)),
    "I": Compartment(phrase("Diagnosed"), "infected", (2, 0)),
    "R": Compartment(phrase("Recovered"), "recovered", (3, 0)),
    "V": Compartment(phrase("Virus outside"), "environment", (1.5, -1.5)),
}
SYMBOLS: dict[str, str] = {}

START = date(2020, 3, 5)
POPULATION = 4_999_441
_CONTACT = phrase("per person per day")
PARAMETERS = (
    common.population(POPULATION),
    common.days(300),
    Parameter("beta1", 1.78402e-9, phrase("Transmission from the undocumented; fitted to data"), _CONTACT),
    Parameter("beta2", 2.48138e-10, phrase("Transmission from the diagnosed; fitted to data"), _CONTACT),
    Parameter(
        "beta3",
        1.34526e-8,
        phrase("Transmission from the environment; fitted to data"),
        phrase("per unit per day"),
    ),
    Parameter(
        "c1", 0.0000101, phrase("How fast beta1 falls as E rises; fitted to data"), phrase("per person")
    ),
    Parameter(
        "c2",
        0.0006776032358556754,
        phrase("How fast beta2 falls as I rises; fitted to data"),
        phrase("per person"),
    ),
    Parameter(
        "c3",
        0.0007400282084183559,
        phrase("How fast beta3 falls as V rises; fitted to data"),
        phrase("per unit"),
    ),
    Parameter("xi1", 9.46, phrase("Virus shed by an undocumented case"), phrase("units per day")),
    Parameter("xi2", 0, phrase("Virus shed by a diagnosed case"), phrase("units per day")),
    Parameter("sigma", 1, phrase("Removal of virus from the environment"), phrase("per day"), "positive"),
    Parameter("alpha", 1 / 7, phrase("End of incubation"), phrase("per day"), "positive"),
    Parameter("gamma", 1 / 15, phrase("Recovery"), phrase("per day"), "positive"),
    Parameter("omega", 0.01, phrase("Death from the disease"), phrase("per day")),
    Parameter("birth_rate", 14.246, phrase("Births"), phrase("per 1,000 people a year")),
    Parameter(
        "death_rate", 5.005, phrase("Deaths from other causes"), phrase("per 1,000 people a year"), "positive"
    ),
    Parameter("v0", 100, phrase("Virus in the environment on day 0"), phrase("units")),
    Parameter(
        "fit_days",
        25,
        phrase("Days of data to fit"),
        phrase("days"),
        "whole",
        limits=(1, 1000),
        needs_data=True,
    ),
)
FITTED_DAYS = 25
DEFAULTS = Inputs(PARAMETERS, POPULATION).values


def whole_series() -> pd.DataFrame:
    """The source that the notebook cites, by day. Day 1 as the first case's is our reading."""
    counts = by_day(sources.counts("jhu_2021", "Costa Rica"), START)
    return counts.assign(active=counts["confirmed"] - counts["recovered"] - counts["deaths"])


def reported() -> pd.DataFrame:
    """The reports from the first case to the last of the notebook's list."""
    return whole_series().loc[1:FITTED_DAYS]


def contact_ranges(population: float) -> dict[str, tuple[float, float]]:
    """Search ranges of the contact parameters, wide around the printed values: the notebook gives none."""
    transmission = {f"beta{route}": (1e-4 / population, 2 / population) for route in (1, 2, 3)}
    return transmission | {f"c{route}": (1e-8, 0.1) for route in (1, 2, 3)}


def isolation(values: dict[str, float]) -> Run:
    """The run for a full set of the chapter's parameters."""
    vital = {
        "Lambda": values["birth_rate"] * values["population"] / 365_000,
        "mu": values["death_rate"] / 365_000,
    }
    initial = {"S": values["population"], "E": 0, "I": 0, "R": 0, "V": values["v0"]}
    return Run(
        MODEL, initial, {name: (values | vital)[name] for name in MODEL.parameters}, int(values["days"])
    )


def r0_at(run: Run, susceptible: float) -> float:
    """R0 among this many susceptible people, from the next-generation matrix."""
    return MODEL.r0(state={**run.initial, "S": susceptible}, parameters=run.parameters)


def equilibrium(run: Run) -> float:
    """The population of the disease-free equilibrium, at which births and deaths balance."""
    return run.parameters["Lambda"] / run.parameters["mu"]


def counting(run: Run) -> Run:
    """The run with C, the running total of diagnoses, which is what a health ministry reports."""
    flows = [*MODEL.flows, Flow(None, "C", "alpha * E")]
    model = replace(MODEL, compartments=[*MODEL.compartments, "C"], flows=flows)
    return replace(run, model=model, initial={**run.initial, "C": 0})


def study(inputs: Inputs) -> Study:
    """The two scenarios at these inputs. With a reader's counts, the contact rates are fitted first."""
    values = dict(inputs.values)
    fitted: dict[str, float] = {}
    notes: list[str] = []
    warnings: list[str] = []
    start = START if inputs.as_printed else None
    observed = if_available(inputs, reported)
    if inputs.counts is not None:
        start = cases(inputs.counts).index[0].date() - timedelta(days=1)
        observed = by_day(inputs.counts, start)
        window = observed["confirmed"].dropna().loc[1 : inputs.fit_days]
        require_reports(len(window), 8, tr("in the first {days} days, set by fit_days", days=inputs.fit_days))
        ranges = contact_ranges(inputs.population)
        fitted, notes = refit(isolation(values), {"I": window}, ranges, inputs, loss="least_squares")
        values |= fitted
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
    run = replace(isolation(values), label=tr("With isolation, which tightens as infection grows"))
    unchecked = replace(run.using(c1=0, c2=0, c3=0), label=tr("Without isolation"))
    headline = {
        "r0": Result(tr("R0 at the starting population"), r0_at(run, inputs.population)),
        "r0_at_equilibrium": Result(tr("R0 at the disease-free equilibrium"), r0_at(run, equilibrium(run))),
        "undocumented_at_end": Result(tr("Undocumented cases on the last day"), run["E"].iloc[-1]),
        "diagnosed_at_end": Result(tr("Diagnosed active cases on the last day"), run["I"].iloc[-1]),
        "peak_without_isolation": Result(
            tr("Most diagnosed at once without isolation"), unchecked["I"].max()
        ),
        "peak_day_without_isolation": Result(tr("Day of that peak"), unchecked.peak_day("I")),
    }
    if len(observed):
        error = rmse(run["I"], observed["confirmed"].loc[1 : inputs.fit_days])
        headline["rmse"] = Result(tr("Error over the fitted days (RMSE)"), error)
    runs = {"isolation": run, "no isolation": unchecked}
    return Study(
        runs=runs,
        headline=headline,
        start=start,
        observed=observed,
        fitted=fitted,
        notes=notes,
        warnings=warnings,
    )
