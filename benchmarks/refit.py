"""`fit` against SciPy's differential evolution over `odeint`, on the six parameters of peru_delta."""

import time
from collections.abc import Callable, Mapping
from functools import partial

import numpy as np
import pandas as pd
import sympy
from scipy import integrate, optimize

from benchmarks.measure import best_of, keep_to_one_core, seconds, show
from epimodels import InputError, fit
from epimodels.fitting import Fit
from epimodels.model.numeric import Array, function_of
from epimodels.papers.peru_delta import analyses, data, method, rerun

SEEDS = range(5)
NEAR_ENOUGH = 1.001
# The accuracy that `simulate_many` promises. odeint's default is finer, and slower.
PEER_TOLERANCE = 1e-6


def _problem(last_day: int = data.LAST_FITTED_DAY) -> Callable[..., Fit]:
    run, observed, free = rerun.fit_problem(analyses.VALUES, data.history().loc[0:last_day])
    given = {"observed": observed, "initial": run.initial, "parameters": run.parameters, "free": free}
    return partial(fit, run.model, **given, loss="relative_rmse")


def _peer_loss(names: list[str]) -> Callable[[Array], float]:
    """The paper's objective as a function of the logarithms of the names, in plain NumPy."""
    counts = data.history().loc[0:]
    model = analyses.RUN.model
    slopes = function_of(model, list(model.equations.values()), "math")
    series = map(sympy.sympify, method.OBSERVABLES.values())
    weights = np.array(
        [[one.coeff(sympy.Symbol(name)) for name in model.compartments] for one in series], float
    )
    days, observed = counts.index.to_numpy(float), counts[list(method.OBSERVABLES)].to_numpy()
    means = observed.mean(0)

    def loss(logarithms: Array) -> float:
        run = rerun.baseline(analyses.VALUES | dict(zip(names, np.exp(logarithms).tolist(), strict=True)))
        rates = [run.parameters[name] for name in model.parameters]
        states = integrate.odeint(
            lambda state, t: slopes(t, state.tolist(), rates),
            [run.initial[name] for name in model.compartments],
            days,
            rtol=PEER_TOLERANCE,
            atol=PEER_TOLERANCE,
        )
        return float((np.sqrt(((states @ weights.T - observed) ** 2).mean(0)) / means).mean())

    return loss


def _evolve(free: Mapping[str, tuple[float, float]], goal: float, seed: int) -> tuple[float, float]:
    """SciPy with its defaults, stopped as soon as it reaches the goal. Gives its time and its loss."""
    loss = _peer_loss(list(free))
    # A range from zero has no logarithm. It starts at a thousandth of its top, which holds the optimum.
    bounds = np.log([(low or high / 1000, high * (1 - 1e-12)) for low, high in free.values()])
    started = time.process_time()
    found = optimize.differential_evolution(
        loss,
        bounds,
        rng=seed,
        tol=0,
        maxiter=200,
        polish=False,
        callback=lambda intermediate_result: intermediate_result.fun <= goal,
    )
    return time.process_time() - started, found.fun


def main() -> None:
    """Both searches take turns on one core, from each of several seeds."""
    try:
        refit = _problem()
    except InputError as error:
        print(f"Not run. {error}")
        return
    keep_to_one_core()
    week_before = _problem(data.LAST_FITTED_DAY - 7)().estimates
    rows, intervals = [], []
    for seed in SEEDS:
        for name, start in {"`fit`": None, "`fit` with `start`": week_before}.items():
            call = partial(refit, seed=seed, start=start)
            rows.append((name, best_of(1, {name: call}, time.process_time)[name], call().loss))
        result = refit(seed=seed)
        intervals.append(seconds(partial(getattr, result, "intervals"), time.process_time))
        rows.append(("SciPy", *_evolve(refit.keywords["free"], NEAR_ENOUGH * result.loss, seed)))
    runs = pd.DataFrame(rows, columns=["search", "time", "loss"]).groupby("search", sort=False)
    middle = runs["time"].median()
    columns = {
        "Seconds, median": middle.map("{:.2g}".format),
        "Fastest": runs["time"].min().map("{:.2g}".format),
        "Ratio": (middle / middle.iloc[0]).map("{:.1f}".format),
        "Loss, median": runs["loss"].median().map("{:.5f}".format),
        "Worst": runs["loss"].max().map("{:.5f}".format),
    }
    show(pd.DataFrame(columns), "Search")
    print(f"The intervals take {np.median(intervals):.1f} s more.")
