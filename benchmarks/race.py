"""`simulate_many` against its peers, on the same cores and held to the same error."""

import os
import time
from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd

from benchmarks import peers, workloads
from benchmarks.measure import afresh, best_of, keep_to_one_core, show
from benchmarks.workloads import RUNS, Workload
from epimodels.model.numeric import Array

PROMISE = 1e-6
TOLERANCES = 10 ** -np.arange(4, 13, 0.25)
# The error is judged on this many runs. A peer that takes one run at a time is judged and timed on fewer.
SAMPLE, SLOW_SAMPLE = peers.BATCH, 32
ROUNDS = 4


def _exact(work: Workload) -> Array:
    rows = (
        dict(zip(work.parameters, row, strict=True)) for row in zip(*work.parameters.values(), strict=True)
    )
    return np.array([work.run.using(**row).trajectory for row in rows])


def _error(runs: Array, exact: Array) -> float:
    """The worst, as a share of the largest value of that compartment in that run."""
    return float((np.abs(runs - exact).max(1) / np.abs(exact).max(1)).max())


def _loosest(solve: peers.Solver, exact: Array, allowed: float) -> dict[str, float]:
    for tolerance in TOLERANCES:
        if (error := _error(solve(tolerance), exact)) <= allowed:
            return {"tolerance": tolerance, "error": error}
    raise RuntimeError(f"No tolerance gives an error of {allowed:.0e}.")


def _race(workload: Callable[[], Workload], one_core: bool) -> pd.DataFrame:
    if one_core:
        keep_to_one_core()
    work = workload()
    sample = work.first(SAMPLE)
    exact = _exact(sample)
    ours = _error(work.solve()[:SAMPLE], exact)
    rows = {"simulate_many": {"error": ours, "runs": RUNS}}
    calls: dict[str, Callable[[], Array]] = {"simulate_many": work.solve}

    tuning, timed = peers.diffrax(sample), peers.diffrax(work)
    for name, allowed in {"diffrax": PROMISE, "diffrax, at our error": ours}.items():
        rows[name] = _loosest(tuning, exact, allowed) | {"runs": RUNS}
        calls[name] = partial(timed, rows[name]["tolerance"])
    for peer in (peers.roadrunner, peers.odeint, peers.solve_ivp) if one_core else ():
        name, solve = peer.__name__, peer(work.first(SLOW_SAMPLE))
        rows[name] = _loosest(solve, exact[:SLOW_SAMPLE], PROMISE) | {"runs": SLOW_SAMPLE}
        calls[name] = partial(solve, rows[name]["tolerance"])

    # On one core, processor time is elapsed time less that given to other programs.
    times = best_of(ROUNDS, calls, time.process_time if one_core else time.perf_counter)
    table = pd.DataFrame(rows).T
    each = 1e6 * pd.Series(times) / table["runs"]
    return table.assign(time=[f"{time:,.1f} ({time / each.iloc[0]:.1f})" for time in each[table.index]])


def _report(workload: Callable[[], Workload]) -> None:
    """Microseconds a run, and in brackets the ratio to `simulate_many`."""
    pinned = {"One core": True} if hasattr(os, "sched_setaffinity") else {}
    races = {name: afresh(_race, workload, one) for name, one in (pinned | {"All cores": False}).items()}
    first = next(iter(races.values()))
    table = first[["error"]].map("{:.0e}".format).rename(columns=str.capitalize)
    show(table.assign(**{name: race["time"] for name, race in races.items()}).fillna(""), "Solver")


def delta() -> None:
    """The nine equations of peru_delta: 4,096 runs of 355 days, against the peers."""
    _report(workloads.delta)


def sir() -> None:
    """The same for the three equations of SIR."""
    _report(workloads.sir)
