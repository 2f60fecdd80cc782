"""Rodríguez's printed results and plots, recomputed."""

from datetime import timedelta

import numpy as np

from epimodels.claims.rule import Computed, explained
from epimodels.model.run import Run
from epimodels.papers.costa_rica.data import COUNTS, PRINTED, READING_ERROR, START, readings, whole_series
from epimodels.papers.costa_rica.method import isolation, no_isolation, r0_terms

PLOTS = ("first_days", "isolation", "no_isolation")
# What `analyses.shedding_behind` finds from the first two plots, rounded.
PLOTTED = {"xi1": 5.41, "xi2": 10}


def main_runs() -> dict[str, Run]:
    """Both scenarios. With the printed xi2 of zero, only the third run depends on shedding by I."""
    run = isolation(PRINTED)
    return {"isolation": run, "no isolation": no_isolation(run), "as plotted": run.using(**PLOTTED)}


def distances(run: Run, plot: str) -> np.ndarray:
    """From each reading of a plot to our curve, over the plot's highest reading."""
    read = readings(plot)
    drawn = no_isolation(run) if plot == "no_isolation" else run
    solved = drawn.solve(at=read["day"].to_numpy())
    ours = np.where(read["compartment"] == "E", solved["E"], solved["I"])
    return (ours - read["people"].to_numpy()) / read["people"].max()


def _check_results() -> dict[str, Computed]:
    def gaps(run: Run) -> dict[str, float]:
        return {f"plot_{plot}": np.abs(distances(run, plot)).max() for plot in PLOTS}

    printed, plotted = isolation(PRINTED), isolation(PRINTED | PLOTTED)
    plots = {key: Computed(gap, down=READING_ERROR) for key, gap in gaps(printed).items()}
    return explained({**r0_terms(printed), **plots}, r0_terms(plotted) | gaps(plotted))


def _check_data() -> dict[str, float]:
    total = whole_series()["confirmed"]
    return {f"data/{START + timedelta(days=day)}/cases": total[day] for day in COUNTS.index}


CHECKS = (_check_results, _check_data)
