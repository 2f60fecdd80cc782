"""Counts that are too small for a solver to follow, and could grow.

Down there the solver holds only noise. That is harmless in a count that stays down, but a next wave, or the
outbreak in a distant town, would come at the wrong time if it grew from noise.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
import sympy
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import spsolve

from epimodels.model.expressions import TIME
from epimodels.model.numeric import Array, without_cancellation
from epimodels.model.structure import Structure
from epimodels.model.values import Steps, value_on

Mask = NDArray[np.bool_]


@lru_cache(maxsize=1024)
def _function(equation: sympy.Expr, inputs: tuple[sympy.Symbol, ...]) -> Callable[..., Any]:
    return sympy.lambdify(inputs, without_cancellation(equation), "numpy", docstring_limit=0)


@lru_cache(maxsize=128)
def _equations(model: Structure) -> list[tuple[sympy.Expr, tuple[sympy.Symbol, ...], list[int]]]:
    """Each equation in neutral names, those names, and their places among counts, parameters and time."""
    place_of = {name: place for place, name in enumerate((*model.compartments, *model.parameters, TIME.name))}
    found = []
    for equation in model.equations.values():
        symbols = sorted(equation.free_symbols, key=lambda symbol: place_of[symbol.name])
        neutral = sympy.symbols(f"x:{len(symbols)}")
        renamed = equation.xreplace(dict(zip(symbols, neutral, strict=True)))
        found.append((renamed, neutral, [place_of[symbol.name] for symbol in symbols]))
    return found


def _effects(model: Structure, inputs: list[Array], sunk: Mask, seed: float) -> sparse.csr_array:
    """The Jacobian among the sunk counts, with a block for each time, in the order of `sunk.nonzero()`.

    Where counts may be negative, so may one's effect on another. It is then taken as positive, which can
    only overstate growth, unless the two have opposite effects on each other and so merely swing.
    """
    numbers = sunk.cumsum(dtype=np.int32).reshape(sunk.shape) - 1
    entries = [(np.zeros(0), np.zeros(0, np.int32), np.zeros(0, np.int32))]
    equations = _equations(model)
    for target in np.flatnonzero(sunk.any(axis=1)):
        equation, names, places = equations[target]
        slope, arguments = _function(equation, names), [inputs[place] for place in places]
        unseeded = slope(*arguments)
        for slot, source in enumerate(places):
            if source < len(sunk):
                seeded = slope(*arguments[:slot], arguments[slot] + seed, *arguments[slot + 1 :])
                effect = (seeded - unseeded) / seed
                kept = sunk[target] & sunk[source] & np.isfinite(effect) & (effect != 0)
                entries.append((effect[kept], numbers[target][kept], numbers[source][kept]))
    sizes, targets, sources = map(np.concatenate, zip(*entries, strict=True))
    effects = sparse.csr_array((sizes, (targets, sources)), shape=(sunk.sum(), sunk.sum()))
    own = sparse.diags_array(effects.diagonal())
    swings = effects * (effects * effects.T < 0)
    return abs(effects - own - swings) + own


def growth_while_sunk(
    model: Structure, parameters: Sequence[float | Steps], times: Array, states: Array, floor: float
) -> tuple[float, Mask]:
    """The most e-folds by which counts can grow while below the floor, and which of them feed that growth."""
    # A compartment that has always been empty is exact.
    sunk = ((np.abs(states) < floor) & np.logical_or.accumulate(states != 0))[:-1].T
    feeds_growth = np.zeros(len(sunk), bool)
    if not sunk.any():
        return 0.0, feeds_growth
    lengths = np.diff(times)
    middles = times[:-1] + lengths / 2
    values = [_on_days(middles, parameter) for parameter in parameters]
    inputs = [*np.ascontiguousarray(np.where(sunk, 0, states[:-1].T)), *values, middles]
    with np.errstate(all="ignore"):
        # The seed is small enough to act linearly, and large enough that its square is still a float.
        effects = _effects(model, inputs, sunk, seed=max(floor * 1e-5, 1e-150))
    compartment, time = sunk.nonzero()
    # The sunk counts together grow no faster than their most productive member adds to them.
    yields = effects.sum(axis=0)
    # A slower rate gives under an e-fold in the whole run. No round rate equals it, which would be singular.
    slow = 1 / (np.pi * times[-1])
    if yields.max() < slow:
        return 0.0, feeds_growth
    # Offspring, discounted at the slow rate, have a positive total unless they multiply faster than that
    # (Berman and Plemmons 1994, Nonnegative Matrices in the Mathematical Sciences, chapter 6).
    offspring = spsolve(slow * sparse.eye_array(len(time)) - effects.T, np.ones(len(time)))
    growing = np.flatnonzero(~(offspring > 0))
    if not growing.size:
        return 0.0, feeds_growth
    feeding = np.isfinite(sparse.csgraph.dijkstra(abs(effects), indices=growing, min_only=True))
    feeds_growth[compartment[feeding]] = True
    rates = np.zeros(len(lengths))
    np.maximum.at(rates, time[feeding], effects[feeding].sum(axis=0)[feeding])
    return float(rates @ lengths), feeds_growth


def _on_days(days: Array, parameter: float | Steps) -> Any:
    if isinstance(parameter, Steps):
        return np.array([value_on(day, parameter) for day in days.tolist()])
    return np.float64(parameter)
