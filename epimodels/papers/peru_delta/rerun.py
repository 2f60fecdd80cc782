"""The paper's method on a reader's own parameters and counts."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from epimodels import inputs as common
from epimodels.errors import refusal
from epimodels.forecasting.weeks import DAYS_AHEAD, Array, weeks_ahead
from epimodels.inputs import Inputs, Parameter
from epimodels.model import Flow
from epimodels.papers._counts import if_available, require_reports, with_outcomes
from epimodels.papers._days import by_day
from epimodels.papers._fitting import refit
from epimodels.papers.peru_delta.data import LAST_DAY, LAST_FITTED_DAY, PRINTED, SCENARIOS, START, history
from epimodels.papers.peru_delta.declaration import MODEL
from epimodels.papers.peru_delta.method import OBSERVABLES, active, fit_errors, fitted_run, scenarios
from epimodels.study import Account, Compartment, Result, Run, Study
from epimodels.system.language import phrase, tr

CREDIT = phrase("Sánchez Vargas and others (2021)")
METHOD = phrase("A model with exposure and vaccination, fitted and run under scenarios")

# Ours: a day's vaccinations cannot outnumber the group that they are given to.
_LIMITS = {
    Flow("Snv", "Sv", "fx * rv"): Flow("Snv", "Sv", "min(fx * rv, Snv)"),
    Flow("Env", "Ev", "(1 - fx) * rv"): Flow("Env", "Ev", "min((1 - fx) * rv, Env)"),
}
LIMITED = replace(MODEL, flows=[_LIMITS.get(flow, flow) for flow in MODEL.flows])
COMPARTMENTS = {
    "Snv": Compartment(phrase("Sheltered"), "susceptible", (0, 0)),
    "Sv": Compartment(phrase("Sheltered, vaccinated"), "susceptible", (0, -1)),
    "Env": Compartment(phrase("Exposed"), "exposed", (1, 0)),
    "Ev": Compartment(phrase("Exposed, vaccinated"), "exposed", (1, -1)),
    "Inv": Compartment(phrase("Infected"), "infected", (2.2, 0)),
    "Iv": Compartment(phrase("Infected, vaccinated"), "infected", (2.2, -1)),
    "Iac": Compartment(phrase("Cases so far"), "cases", (2.2, -1.9)),
    "R": Compartment(phrase("Recovered"), "recovered", (3.2, -1)),
    "F": Compartment(phrase("Dead"), "dead", (3.2, 0)),
}
SYMBOLS = {"fx": "f_x", "rv": r"\mathit{RV}"}
SCENARIO_NAMES = {"current": phrase("Current"), "best": phrase("Best"), "worst": phrase("Worst")}
# The limit is ours. By the same measure, the printed parameters miss the paper's own data by about 4 %.
LARGEST_ERROR_PERCENT = 15

POPULATION = PRINTED["population"]
_DAYS, _PEOPLE, _RATE = phrase("days"), phrase("people"), phrase("per day")
_printed = common.with_defaults(PRINTED)
_from_data = partial(_printed, from_data=True)
PARAMETERS = (
    common.population(POPULATION),
    common.days(LAST_DAY),
    _from_data("beta", phrase("Transmission; fitted to data"), phrase("per person per day")),
    _from_data("gamma", phrase("Recovery; fitted to data"), _RATE, "positive"),
    _from_data("mu", phrase("Death of the unvaccinated infected; fitted to data"), _RATE),
    _from_data("alpha", phrase("Rate at which the sheltered become exposed; fitted to data"), _RATE),
    _from_data("fx", phrase("Share of vaccinations given to the sheltered; fitted to data"), kind="share"),
    _from_data("env0", phrase("Exposed on day 0 (the paper's S0); fitted to data"), _PEOPLE, "people"),
    _from_data(
        "rv",
        phrase("Vaccinations; with data, the same per head unless set"),
        phrase("people a day"),
        "people",
    ),
    _from_data("inv0", phrase("Active cases on day 0; taken from data"), _PEOPLE, "people"),
    _from_data(
        "r0", phrase("Recovered on day 0 (not the reproduction number); from data"), _PEOPLE, "people"
    ),
    _from_data("f0", phrase("Dead on day 0; taken from data"), _PEOPLE, "people"),
    _printed("level", phrase("Factor by which a scenario raises a parameter")),
    _printed("exposures", phrase("Factors on alpha in the exposure runs"), length=(1, 4)),
    Parameter(
        "scenario_day",
        None,
        phrase("Day on which the scenarios begin; the paper's 56 (25 July), or your data's last"),
        _DAYS,
        "whole",
    ),
    Parameter(
        "limit_vaccination", None, phrase("Vaccinate only people who are there; true with data"), kind="flag"
    ),
    Parameter(
        "fit_days",
        LAST_FITTED_DAY + 1,
        phrase("Latest days of data to fit"),
        _DAYS,
        "whole",
        limits=(1, 1000),
        needs_data=True,
    ),
    common.DAYS_ILL,
)


def limited(run: Run) -> Run:
    """The same run, vaccinating only people who are there."""
    return replace(run, model=LIMITED, allow_negative=False)


def baseline(values: Mapping[str, Any]) -> Run:
    """The current scenario at a reader's values."""
    run = fitted_run(values, values["days"])
    if run.initial["Snv"] < 0:
        raise refusal("env0, inv0, r0 and f0 add up to more than the population. Set them with it.")
    return limited(run) if values["limit_vaccination"] else run


def first_scenario_day(values: Mapping[str, Any]) -> int:
    """The day on which the scenarios part: unless it is set, 25 July, where the Discussion starts them."""
    return LAST_FITTED_DAY if values["scenario_day"] is None else values["scenario_day"]


def _labelled_scenarios(values: Mapping[str, Any]) -> dict[str, Run]:
    labels = {
        "current": tr("Current: nothing changes"),
        "best": tr("Best: vaccination × {level:g}", level=values["level"]),
        "worst": tr("Worst: transmission, lethality and exposure × {level:g}", level=values["level"]),
    }
    for factor in values["exposures"]:
        labels[f"exposure x{factor:g}"] = tr("Exposure × {level:g}", level=factor)
    runs = scenarios(baseline(values), values, SCENARIOS, first_scenario_day(values))
    return {name: replace(run, label=labels[name]) for name, run in runs.items()}


def first_negative_day(run: Run) -> int | None:
    """The first day on which a compartment is below zero by over half a person, if there is one."""
    below = run.trajectory.index[(run.trajectory < -0.5).any(axis=1)]
    return int(below[0]) if len(below) else None


def fit_problem(
    values: Mapping[str, Any], observed: pd.DataFrame
) -> tuple[Run, dict[str, pd.Series], dict[str, tuple[float, float]]]:
    """The run with env0 left open, the series, and search ranges, of which the paper gives none."""
    run = baseline({**values, "env0": 0})
    room, scale = run.initial["Snv"], max(observed["active"].max(), 1)
    open_run = replace(run, initial={**run.initial, "Snv": f"{room} - env0", "Env": "env0"})  # type: ignore[dict-item]
    ranges = {
        "beta": (1e-3 / room, 2 / scale),
        "gamma": (0.005, 1),
        "mu": (0, 0.1),
        "alpha": (1e-8, 0.01),
        "fx": (0, 1),
        "env0": (min(0.01 * scale, room / 2), room),
    }
    series = {expression: observed[name] for name, expression in OBSERVABLES.items() if observed[name].any()}
    return open_run, series, ranges


def _calibrated(inputs: Inputs) -> Study:
    """A study without its runs: the latest days of the reader's counts, and the parameters that they give."""
    table, notes = with_outcomes(inputs.required_counts, inputs.days_ill)
    table = table[table.index > table.index.max() - pd.Timedelta(days=inputs.fit_days)]
    table = table[table["active"].cummax() > 0]
    require_reports(len(table), 7, tr("with active cases, within a fit_days of {days}", days=inputs.fit_days))
    start = table.index[0].date()
    observed = by_day(table, start)
    first, last = observed.iloc[0], int(observed.index[-1])
    found = {"inv0": first["active"], "r0": first["recovered"], "f0": first["deaths"], "scenario_day": last}
    found |= {"rv": inputs.rv * inputs.population / POPULATION, "limit_vaccination": True}
    found = {name: value for name, value in found.items() if name not in inputs.given}
    if inputs.days <= last:
        raise refusal("days must be more than the {fitted} that are fitted.", fitted=last)
    values = inputs.values | found
    run, series, ranges = fit_problem(values, observed)
    if "env0" in inputs.given:
        run = baseline(values)
    fitted, remarks = refit(
        run, series, ranges, inputs, loss="relative_rmse", allow_negative=run.allow_negative
    )
    notes.append(tr("The fit is to the last {days} days. Nobody is vaccinated on day 0.", days=last + 1))
    return Study(start=start, observed=observed, fitted=found | fitted, notes=notes + remarks)


def _unsuited_counts(observed: pd.DataFrame) -> Iterator[str]:
    """Where a reader's counts cannot carry the scenarios."""
    if not observed["deaths"].any():
        yield tr("The data hold no deaths, so the scenarios' deaths mean nothing. Read only their cases.")
    updated = observed.index[observed["confirmed"].diff() != 0]
    unchanged = observed.index[-1] - updated[-1]
    if unchanged > max([2, *np.diff(updated)]):
        yield tr(
            "The total of cases does not change in the last {days} days, and the fit takes that for a fall "
            "in infections. If those days were not yet reported, remove them.",
            days=unchanged,
        )


def _unsuited_runs(runs: Mapping[str, Run], begins: int) -> Iterator[str]:
    """Where the scenarios do not show what they seem to."""
    if begins >= runs["current"].days:
        yield tr(
            "The run is over when the scenarios begin, so they are all alike. "
            "Raise days or lower scenario_day."
        )
    negative = list(filter(None, map(first_negative_day, runs.values())))
    if negative:
        yield tr(
            "As printed, vaccination drains a compartment below zero in {count} of the {total} scenarios, "
            "first on day {day}. Their later values mean nothing: add -p limit_vaccination true.",
            count=len(negative),
            total=len(runs),
            day=min(negative),
        )


def _headline(runs: Mapping[str, Run], begins: int) -> dict[str, Result]:
    headline = {}
    for name, title in SCENARIO_NAMES.items():
        last, scenario = runs[name].trajectory.iloc[-1], tr(title)
        cases = tr("{scenario}: cases by the last day", scenario=scenario)
        deaths = tr("{scenario}: deaths by the last day", scenario=scenario)
        headline[f"cases_{name}"] = Result(cases, last["Iac"])
        headline[f"deaths_{name}"] = Result(deaths, last["F"])
    # A peak before the scenarios begin belongs to the fit.
    ahead = active(runs["worst"]).loc[min(begins, runs["worst"].days) :]
    return headline | {"peak_worst": Result(tr("Worst: most active cases once it has begun"), ahead.max())}


def study(inputs: Inputs) -> Study:
    """The scenarios, at the given parameters or at those fitted to a reader's latest counts."""
    if inputs.counts is None:
        observed = if_available(inputs, lambda: history().loc[0:])
        basis = Study(start=START if inputs.as_printed else None, observed=observed)
    else:
        basis = _calibrated(inputs)
    observed, fitted, notes = basis.observed, basis.fitted, [*basis.notes]
    values = inputs.values | fitted
    runs, begins = _labelled_scenarios(values), first_scenario_day(values)
    if values["scenario_day"] is None:
        notes.append(
            tr(
                "The scenarios begin on day {day}, as in the paper. Change it with -p scenario_day.",
                day=begins,
            )
        )
    headline, warnings = _headline(runs, begins), list(_unsuited_runs(runs, begins))
    if len(observed):
        error = fit_errors(runs["current"], observed).mean()
        headline["fit_error_percent"] = Result(tr("Error of the fit, %"), error)
    if inputs.counts is not None:
        warnings += _unsuited_counts(observed)
    if "rv" in fitted:
        warnings.append(
            tr(
                "No vaccination rate was given, so the paper's is used, per head: {rate:,.0f} people a day. "
                "Give yours with -p rv, or -p rv 0 for a time without vaccines.",
                rate=fitted["rv"],
            )
        )
    return replace(basis, runs=runs, headline=headline, notes=notes, warnings=warnings)


def next_weeks(inputs: Inputs) -> Array:
    """As the paper did on 25 July: fit the latest days, and run on with nothing changed."""
    inputs = inputs.using(days=inputs.fit_days + 2 * DAYS_AHEAD)
    basis = _calibrated(inputs)
    today = basis.day(inputs.required_counts.index[-1])
    return weeks_ahead(baseline(inputs.values | basis.fitted)["Iac"], today)


def account(inputs: Inputs, study: Study) -> Account:
    """The current scenario's new cases, and whether one set of rates describes the fitted days."""
    error = study.headline["fit_error_percent"].value
    doubt = tr(
        "This method needs one set of rates to describe all the fitted days. That does not hold here: the "
        "best fit misses the counts by {error:.0%}. Do not rely on its results.",
        error=error / 100,
    )
    return Account(
        new_cases=study.main["Iac"].diff(),
        fitted=[(0, int(study.observed.index[-1]))],
        warnings=[doubt] if error > LARGEST_ERROR_PERCENT else [],
    )
