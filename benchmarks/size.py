"""What ten times the compartments, or ten times the `Steps`, cost."""

import os
import tempfile
import time
from collections.abc import Callable, Mapping
from functools import cache, partial
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd
import sympy
from scipy.integrate import odeint, solve_ivp

from benchmarks.measure import afresh, seconds, show
from benchmarks.workloads import SIR
from epimodels import Flow, Model, Steps
from epimodels.model.numeric import Array

Case = tuple[Model, dict[str, Any]]
ROUNDS = 3
PROMISE = 1e-8
# The manual promises no error below 1e-13 of a person, which is PROMISE of this count.
LEAST_COUNT = 1e-5
TOLERANCES = 10.0 ** -np.arange(8, 13.5, 0.5)


def chain(size: int) -> Case:
    """A cohort that passes through stages in 100 days on average."""
    names = [f"X{stage}" for stage in range(size)]
    model = Model(
        compartments=names, flows=[Flow(name, later, f"k * {name}") for name, later in pairwise(names)]
    )
    initial = dict.fromkeys(names, 0) | {"X0": 1000}
    return model, {"initial": initial, "parameters": {"k": size / 100}, "days": 200}


def epidemic(size: int) -> Case:
    """SIR with an R0 of 3, whose ten infectious days are split into stages."""
    stages = [f"I{stage}" for stage in range(size - 2)]
    flows = [Flow("S", "I0", f"beta * S * ({' + '.join(stages)}) / 1e6")]
    flows += [Flow(name, later, f"k * {name}") for name, later in pairwise([*stages, "R"])]
    model = Model(compartments=["S", *stages, "R"], flows=flows)
    initial = dict.fromkeys(model.compartments, 0) | {"S": 1e6, "I0": 10}
    return model, {"initial": initial, "parameters": {"beta": 0.3, "k": len(stages) / 10}, "days": 100}


def road(size: int) -> Case:
    """Towns that each infect their neighbours a little."""
    towns, flows = range(size // 2), []
    for town in towns:
        near = " + ".join(f"I{other}" for other in (town - 1, town + 1) if other in towns)
        flows.append(Flow(f"S{town}", f"I{town}", f"beta * S{town} * (I{town} + 0.01 * ({near})) / 10000"))
        flows.append(Flow(f"I{town}", None, f"0.2 * I{town}"))
    initial = {f"S{town}": 10_000 for town in towns} | {f"I{town}": 0 for town in towns} | {"I0": 10}
    return Model(compartments=list(initial), flows=flows), {
        "initial": initial,
        "parameters": {"beta": 0.5},
        "days": 60,
    }


def _least_seconds(calls: Mapping[Any, Callable[[], Any]]) -> dict[Any, float]:
    rounds = [{name: seconds(call, time.process_time) for name, call in calls.items()} for _ in range(ROUNDS)]
    return {name: min(times[name] for times in rounds) for name in calls}


def _against_odeint(model: Model, run: dict[str, Any]) -> dict[str, str]:
    known = {sympy.Symbol(name): value for name, value in run["parameters"].items()}
    equations = [equation.xreplace(known) for equation in model.equations.values()]
    function = sympy.lambdify([sympy.symbols(model.compartments)], equations, "math")
    start, days = [run["initial"][name] for name in model.compartments], np.arange(run["days"] + 1.0)

    def slopes(_: float, counts: Array) -> Any:
        return function(counts.tolist())

    def plain(tolerance: float) -> Array:
        return odeint(slopes, start, days, rtol=tolerance, atol=tolerance, mxstep=10**5, tfirst=True)

    # The truth is by another method, in steps no longer than a stage.
    options = {"rtol": 1e-13, "atol": 1e-25, "max_step": 1 / run["parameters"].get("k", 1)}
    exact = solve_ivp(slopes, days[[0, -1]], start, "DOP853", days, **options).y.T

    @cache
    def error(call: Callable[[], Any]) -> float:
        return float((np.abs(np.asarray(call()) - exact).max(0) / exact.max(0).clip(LEAST_COUNT)).max())

    ours, peers = partial(model.simulate, **run), [partial(plain, tolerance) for tolerance in TOLERANCES]
    calls: dict[str, Callable[[], Any]] = {"ours": ours}
    for name, allowed in {"At our error": error(ours), "At 1e-8": PROMISE}.items():
        calls[name] = next((peer for peer in peers if error(peer) <= allowed), peers[-1])
    times = _least_seconds(calls)
    taken = times.pop("ours")
    ratios = {name: f"{taken / theirs:.1f}" for name, theirs in times.items()}
    return {"Error": f"{error(ours):.0e}", "Seconds": f"{taken:.2g}"} | ratios


def compartments() -> None:
    """`simulate`'s time, and its ratio to `odeint` with the loosest tolerance that is as accurate."""
    cases = [(chain, 200), (chain, 500), (epidemic, 200), (road, 200)]
    rows = {f"{make.__name__}, {size}": _against_odeint(*make(size)) for make, size in cases}
    show(pd.DataFrame(rows).T, "Model, compartments")


def _first_calls(cache_folder: str) -> dict[int, float]:
    os.environ["EPIMODELS_CACHE"] = cache_folder
    # Numba's import and the driver are paid for once, whatever the model: see `first-call`.
    SIR.simulate_many(initial=dict.fromkeys("SIR", 1), parameters=dict.fromkeys(SIR.parameters, 1), days=1)
    times = {}
    for size in (50, 200, 500):
        model, run = chain(size)
        run["parameters"] = {"k": np.linspace(0.4, 0.6, 16)}
        times[size] = seconds(partial(model.simulate_many, **run), time.process_time)
    return times


def _show_growth(times: dict[int, float], corner: str) -> None:
    first = next(iter(times.values()))
    rows = {
        size: {"Seconds": f"{taken:.2g}", "Ratio": f"{taken / first:.1f}"} for size, taken in times.items()
    }
    show(pd.DataFrame(rows).T, corner)


def first_call() -> None:
    """The first `simulate_many` of a chain, for 16 runs, with its compilation."""
    with tempfile.TemporaryDirectory() as folder:
        _show_growth(afresh(_first_calls, folder), "Compartments")


def steps() -> None:
    """SIR over 1,000 days, with a rate of infection that jumps ever more often."""
    random = np.random.default_rng(0)

    def run(jumps: int) -> dict[str, Any]:
        days = np.linspace(0, 1000, jumps, endpoint=False)
        beta = Steps(dict(zip(days, random.uniform(0.15, 0.3, jumps), strict=True)))
        parameters = {"beta": beta, "gamma": 0.2, "N": 1e6}
        return {"initial": {"S": 999_990, "I": 10, "R": 0}, "parameters": parameters, "days": 1000}

    for solve in (SIR.simulate, SIR.simulate_many):
        calls = {jumps: partial(solve, **run(jumps)) for jumps in (100, 1000, 10_000)}
        _show_growth(_least_seconds(calls), f"Steps in {solve.__name__}")
