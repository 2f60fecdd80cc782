"""The paper's method: a propagation index in two windows, its bootstrap interval, and twelve SIR runs."""

from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from epimodels.model.run import Run
from epimodels.papers._days import rmse
from epimodels.papers.peru_containment.declaration import MODEL

Z95 = 1.959964  # 95 % of a normal distribution lies within so many standard deviations.


def daily_index(total: pd.Series) -> pd.Series:
    """Each day's new cases, divided by the total of the day before."""
    total = total[total > 0]
    # Across missing days, take the daily rate that compounds to the same rise.
    elapsed = total.index.to_series().diff()
    return ((total / total.shift()) ** (1 / elapsed) - 1).dropna()


def bootstrap(index: pd.Series, resamples: int, seed: int = 0) -> np.ndarray:
    """The mean of each resample of the days, drawn with replacement."""
    random = np.random.default_rng(seed)
    return random.choice(index.to_numpy(), (resamples, len(index))).mean(axis=1)


def index_table(
    total: pd.Series,
    windows: Mapping[str, Sequence[int]],
    resamples: int,
) -> pd.DataFrame:
    """The mean index in each window, with its 95 % normal bootstrap interval."""
    rows = {}
    for phase, (first, last) in windows.items():
        index = daily_index(total).loc[first:last]
        mean = index.mean()
        margin = Z95 * bootstrap(index, resamples).std(ddof=1)
        rows[phase] = (first, last, mean, mean - margin, mean + margin)
    return pd.DataFrame(rows, ["first", "last", "index", "low", "high"]).T


def design(inputs: Mapping[str, Any]) -> pd.DataFrame:
    """Table 1: two indices, three infectious periods and two initial states."""
    rows = {}
    choices = product(("before", "after"), inputs["periods"], (1, 2))
    for number, (phase, period, multiple) in enumerate(choices, 1):
        index = inputs[f"index_{phase}"]
        infected, removed = multiple * inputs["i0"], multiple * inputs["r0"]
        susceptible = inputs["population"] - infected - removed
        rows[f"M{number}"] = {
            "phase": phase,
            "period": period,
            "S": susceptible,
            "I": infected,
            "R": removed,
            "B": index / susceptible,
            "gamma": 1 / period,
            "R0": index * period,
        }
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis("model")


def twelve_runs(table: pd.DataFrame, days: int) -> dict[str, Run]:
    """An SIR run for each row of Table 1."""
    runs = {}
    for name, row in table.iterrows():
        initial = {"S": row["S"], "I": row["I"], "R": row["R"]}
        rates = {"B": row["B"], "gamma": row["gamma"]}
        runs[str(name)] = Run(MODEL, initial, rates, days)
    return runs


def peaks(runs: Mapping[str, Run]) -> pd.DataFrame:
    """Table 2: each run's peak, and how far containment lowers it."""
    rows = {name: (run["I"].max(), run.peak_day("I")) for name, run in runs.items()}
    table = pd.DataFrame(rows, ["peak", "day"]).T
    table["percent"] = 100 * table["peak"] / sum(runs["M1"].initial.values())
    # The same run with containment is six rows further down.
    table["reduction"] = table["percent"] - table["percent"].shift(-6)
    return table


def errors(runs: Mapping[str, Run], total: pd.Series) -> pd.DataFrame:
    """The RMSE of M7 to M12 against the total of cases. I gives the printed one; I + R is a total too."""
    rows = {}
    for name, run in list(runs.items())[6:]:
        rows[name] = {"I": rmse(run["I"], total), "I + R": rmse(run.total("I + R"), total)}
    return pd.DataFrame(rows).T
