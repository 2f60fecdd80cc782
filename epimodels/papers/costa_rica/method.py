"""Rodríguez's method: a run with isolation, a run without it, and R0."""

from collections.abc import Mapping

from epimodels.model.run import Run
from epimodels.papers.costa_rica.declaration import MODEL


def isolation(inputs: Mapping[str, float]) -> Run:
    """The epidemic from virus in the environment alone, with nobody infected."""
    per_day = 1 / (1000 * 365)  # from a rate per 1,000 people a year
    rates = dict(inputs)
    rates["Lambda"] = inputs["birth_rate"] * per_day * inputs["population"]
    rates["mu"] = inputs["death_rate"] * per_day
    initial = {"S": inputs["population"], "E": 0, "I": 0, "R": 0, "V": inputs["v0"]}
    parameters = {name: rates[name] for name in MODEL.parameters}
    return Run(MODEL, initial, parameters, int(inputs["days"]))


def no_isolation(run: Run) -> Run:
    """The same run, with contact rates that never fall."""
    return run.using(c1=0, c2=0, c3=0)


def equilibrium(run: Run) -> float:
    """The population at which births and deaths balance, without the disease."""
    return run.parameters["Lambda"] / run.parameters["mu"]


def r0_terms(run: Run) -> dict[str, float]:
    """R0 and its three routes, by the formulas in the notebook's last cell."""
    p, susceptible = run.parameters, equilibrium(run)
    leave_e = p["alpha"] + p["mu"]
    leave_i = p["omega"] + p["gamma"] + p["mu"]
    r1 = p["beta1"] * susceptible / leave_e
    r2 = p["alpha"] * p["beta2"] * susceptible / leave_i / leave_e
    shed = leave_i * p["xi1"] + p["alpha"] * p["xi2"]
    # As typed there, with no parentheses around alpha + mu.
    divisor = p["sigma"] * leave_i * p["alpha"] + p["mu"]
    r3 = shed * p["beta3"] * susceptible / divisor
    return {"r1": r1, "r2": r2, "r3": r3, "r0": r1 + r2 + r3}
