"""The paper's method: a run from the first row of its data, the objective of its fit, and its scenarios."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from epimodels.model import Steps
from epimodels.model.run import Run
from epimodels.papers._days import rmse
from epimodels.papers.peru_delta.declaration import MODEL

# The compartments that each reported series counts.
OBSERVABLES = {"confirmed": "Iac", "deaths": "F", "recovered": "R", "active": "Iv + Inv"}


def fitted_run(inputs: Mapping[str, Any], days: int) -> Run:
    """The run from day 0. That nobody starts vaccinated is our choice."""
    cases = inputs["inv0"] + inputs["r0"] + inputs["f0"]
    initial = {
        "Snv": inputs["population"] - cases - inputs["env0"],  # Equation 2
        "Sv": 0,
        "Ev": 0,
        "Env": inputs["env0"],
        "Iv": 0,
        "Inv": inputs["inv0"],
        "Iac": cases,
        "R": inputs["r0"],
        "F": inputs["f0"],
    }
    parameters = {name: inputs[name] for name in MODEL.parameters}
    return Run(MODEL, initial, parameters, days, allow_negative=True)


def fit_errors(run: Run, observed: pd.DataFrame) -> pd.Series:
    """Each series' RMSE over its mean, in %. The objective is the mean of these."""
    errors = {}
    for name, compartments in OBSERVABLES.items():
        counts = observed[name]
        if counts.any():
            errors[name] = 100 * rmse(run.total(compartments), counts) / counts.mean()
    return pd.Series(errors)


def raised(run: Run, factors: Mapping[str, float], day: int) -> Run:
    """The run with some parameters multiplied from a day on."""
    steps = {}
    for name, factor in factors.items():
        before = run.parameters[name]
        steps[name] = Steps({0: before, day - run.first_day: factor * before})
    return run.using(**steps)


def scenarios(
    run: Run,
    inputs: Mapping[str, Any],
    table_2: Mapping[str, Sequence[str]],
    day: int,
) -> dict[str, Run]:
    """From a day on: the scenarios of Table 2, then one for each exposure."""
    runs = {}
    for name, parameters in table_2.items():
        runs[name] = raised(run, dict.fromkeys(parameters, inputs["level"]), day)
    for factor in inputs["exposures"]:
        runs[f"exposure x{factor:g}"] = raised(run, {"alpha": factor}, day)
    return runs


def active(run: Run) -> pd.Series:
    """The infected on each day, vaccinated or not."""
    return run.total(OBSERVABLES["active"])
