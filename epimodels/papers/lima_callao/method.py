"""Bravo's method: a power law for the risk of contagion, then a constant risk."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from epimodels.model import Steps
from epimodels.model.run import Run
from epimodels.papers.lima_callao.declaration import MODEL


def risk_at_switch(inputs: Mapping[str, float]) -> float:
    """The daily risk of contagion that the power law reaches on its last day."""
    return inputs["p1_scale"] * inputs["switch_day"] ** inputs["p1_power"]


def two_intervals(inputs: Mapping[str, float]) -> Run:
    """Equation 5: the risk follows a power law up to the switch, and is then p1."""
    switch = inputs["switch_day"]
    parameters = {
        "p1_scale": Steps({0: inputs["p1_scale"], switch: inputs["p1"]}),
        "p1_power": Steps({0: inputs["p1_power"], switch: 0}),
        "p2": inputs["p2"],
        "a5": inputs["a5"],
    }
    initial = {"N1": inputs["population"], "N2": 0, "N3": 0, "N4": 0, "N5": 0}
    return Run(MODEL, initial, parameters, int(inputs["days"]))


def equation_4(state: pd.Series, days: np.ndarray, inputs: Mapping[str, float]) -> pd.DataFrame:
    """The general solution as printed, so many days after a state. p1 and p2 must differ."""
    p1, p2, a5 = inputs["p1"], inputs["p2"], inputs["a5"]
    a4 = 1 - a5
    not_infected, still_ill = np.exp(-p1 * days), np.exp(-p2 * days)
    newly_ended = 1 - (p2 * not_infected - p1 * still_ill) / (p2 - p1)
    recovered = a4 * (state["N4"] + state["N3"] * (1 - still_ill) + state["N1"] * newly_ended)
    columns = {
        "N1": state["N1"] * not_infected,
        "N2": state["N1"] * (1 - not_infected),
        "N3": state["N3"] * still_ill + p1 * state["N1"] / (p2 - p1) * (not_infected - still_ill),
        "N4": recovered,
        "N5": a5 / a4 * recovered,
    }
    return pd.DataFrame(columns, index=days)
