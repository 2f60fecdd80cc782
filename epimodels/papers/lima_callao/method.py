"""Bravo's printed inputs, and the method: a power law for the risk, then a constant risk."""

from dataclasses import replace
from datetime import date, timedelta

import pandas as pd

from epimodels import inputs as common
from epimodels.errors import InputError
from epimodels.inputs import Inputs, Parameter
from epimodels.model.values import Steps
from epimodels.papers._counts import by_day, cases, if_available, late_start_note, require_reports, rmse
from epimodels.papers._fitting import refit
from epimodels.papers.lima_callao.declaration import MODEL
from epimodels.series import sources
from epimodels.study import Compartment, Result, Run, Study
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

START = date(2020, 3, 1)
DAYS_BEFORE_FIRST_REPORT = 5
POPULATION = 12_000_000
PARAMETERS = (
    common.population(POPULATION),
    common.days(2000),
    Parameter(
        "p1_scale",
        1.25e-10,
        phrase("k in the early risk of contagion k·tᵇ; fitted to data"),
        phrase("per day"),
        "share",
    ),
    Parameter("p1_power", 3.41, phrase("b in the early risk of contagion; fitted to data"), limits=(0, 10)),
    Parameter(
        "switch_day",
        75,
        phrase("Last day of the power law, and of its fit"),
        phrase("days"),
        "whole",
        limits=(1, 1000),
    ),
    Parameter(
        "p1",
        0.00031,
        phrase("Risk of contagion afterwards; with data, the last fitted"),
        phrase("per day"),
        "share",
    ),
    Parameter("p2", 0.037, phrase("Rate at which illness ends"), phrase("per day"), "positive"),
    Parameter("a5", 0.08, phrase("Share of cases that die; a4 is the rest"), kind="share"),
    Parameter(
        "start", None, phrase("Day 0; otherwise 5 days before the first case"), kind="date", needs_data=True
    ),
)
DEFAULTS = Inputs(PARAMETERS, POPULATION).values


def reported() -> pd.DataFrame:
    """MINSA's counts for the department of Lima plus Callao, on the days when both are given.

    The area is our choice: in May 2020 MINSA's series does not set the metropolis apart from its department.
    """
    whole, city, rest, callao = (
        sources.counts("minsa", region)[["confirmed", "deaths"]]
        for region in ("Lima", "Lima Metropolitana", "Lima Región", "Callao")
    )
    # MINSA split the department on 5 July 2020. On four later days the second row holds all of it.
    department = whole.combine_first(city.add(rest, fill_value=0))
    return by_day((department + callao).dropna(how="all"), START)


def projection(values: dict[str, float]) -> Run:
    """The run for a full set of the chapter's parameters."""
    switch = values["switch_day"]
    parameters = {
        "p1_scale": Steps({0: values["p1_scale"], switch: values["p1"]}),
        "p1_power": Steps({0: values["p1_power"], switch: 0}),
        "p2": values["p2"],
        "a5": values["a5"],
    }
    initial = dict.fromkeys(MODEL.compartments, 0.0) | {"N1": values["population"]}
    return Run(MODEL, initial, parameters, int(values["days"]))


def risk_at_switch(values: dict[str, float]) -> float:
    """The daily risk of contagion that the power law reaches on its last day."""
    return values["p1_scale"] * values["switch_day"] ** values["p1_power"]


def study(inputs: Inputs) -> Study:
    """The run at these inputs. With a reader's counts, the power law is fitted to them first."""
    values = dict(inputs.values)
    fitted: dict[str, float] = {}
    notes: list[str] = []
    warnings: list[str] = []
    start = START if inputs.as_printed else None
    observed = if_available(inputs, reported)
    if inputs.counts is not None:
        total = cases(inputs.counts)
        start = inputs.start or total.index[0].date() - timedelta(days=DAYS_BEFORE_FIRST_REPORT)
        if start >= total.index[0].date():
            raise InputError(
                tr("start must come before the first case, on {first:%Y-%m-%d}.", first=total.index[0])
            )
        observed = by_day(inputs.counts, start)
        window = observed["confirmed"].dropna().loc[1 : inputs.switch_day]
        require_reports(len(window), 5, tr("in the first {days} days", days=inputs.switch_day))
        values["switch_day"] = min(inputs.switch_day, int(observed["confirmed"].dropna().index[-1]))
        early = Run(MODEL, projection(values).initial, {name: values[name] for name in MODEL.parameters}, 0)
        ranges = {"p1_scale": (1e-22, 0.1), "p1_power": (0, 8)}
        fitted, notes = refit(early, {"N2": window}, ranges, inputs, loss="least_squares")
        if "p1" not in inputs.given:
            fitted["p1"] = risk_at_switch(values | fitted)
        values |= fitted
        if values["switch_day"] < inputs.switch_day:
            fitted["switch_day"] = values["switch_day"]
        notes += [
            tr(
                "The power law is fitted to the running total of cases up to {last}. "
                "Least squares is our choice: the paper does not give its method.",
                last=start + timedelta(days=values["switch_day"]),
            ),
            tr(
                "p2 and a5 are not estimated from these data. "
                "Active cases and deaths depend on them directly."
            ),
        ]
        warnings = late_start_note(window)
    run = replace(projection(values), label=tr("The risk of contagion stays constant after the switch"))
    headline = {
        "peak_active": Result(tr("Most active cases at once"), run["N3"].max()),
        "peak_day": Result(tr("Day of that peak"), run.peak_day("N3")),
        "days_ill": Result(tr("Mean days from contagion to outcome"), 1 / values["p2"]),
        "cases_at_end": Result(tr("Cases by the last day"), run["N2"].iloc[-1]),
        "deaths_at_end": Result(tr("Deaths by the last day"), run["N5"].iloc[-1]),
    }
    if len(observed):
        error = rmse(run["N2"].loc[: values["switch_day"]], observed["confirmed"])
        headline["rmse"] = Result(tr("Error in cases up to the switch (RMSE)"), error)
    return Study(
        runs={"projection": run},
        headline=headline,
        start=start,
        observed=observed,
        fitted=fitted,
        notes=notes,
        warnings=warnings,
    )
