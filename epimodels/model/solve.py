"""One run of a model, restarted wherever a parameter jumps or a rate turns a corner in time."""

import math
import warnings
from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np
from scipy.integrate import ODEintWarning, odeint

from epimodels.errors import SolverError
from epimodels.model.corners import restart_days
from epimodels.model.expressions import TIME
from epimodels.model.numeric import FEW_COMPARTMENTS, Array, derivatives
from epimodels.model.structure import Structure
from epimodels.model.troughs import growth_while_sunk
from epimodels.model.values import Steps, stretch_edges, value_on
from epimodels.system.language import tr

Slope = Callable[[float, Array], Array]
# From a state at the first of some times to the states at all of them, NaN from where it fails.
Solver = Callable[[Slope, Array, Array], Array]

RELATIVE_TOLERANCE = 1e-12
# Absolute tolerances, as shares of the smallest count at the start. Each later one serves a system whose own
# rounding noise exceeds the one before.
ABSOLUTE_TOLERANCES = (1e-30, 1e-19, 1e-13)
# In a large model some count is always rising from nothing, and following each from 1e-30 takes many times
# the steps. The promised accuracy needs only this.
LARGE_ABSOLUTE_TOLERANCES = (1e-15, 1e-13)
# Below this absolute tolerance, LSODA's own choice of a first step overflows.
FINEST_FOR_FIRST_STEP = 1e-140
# Noise that grows by fewer e-folds than this stays noise.
HARMLESS_GROWTH = 1
# The finest for a count that returns from a trough. Relative errors add up all the way down and back.
TROUGH_ABSOLUTE, TROUGH_RELATIVE = 1e-290, 1e-13
# For the climb from zero, which LSODA can mistake for stiffness. Any finer, and it may never switch back.
CLIMB_RELATIVE = 1e-10
# Between two outputs. The longest climb, through 290 powers of ten, takes about 10,000.
MOST_STEPS, CLIMB_STEPS = 20_000, 200_000
# A count is known to ten digits while it is this many times its absolute tolerance.
TEN_DIGITS = 1e10
# Noise below zero: a share of the most that a count has held, and one of the smallest count at the start.
ROUNDING, NEXT_TO_NOTHING = 1e-9, 1e-13


def _euler(slope: Slope, t: float, state: Array, step: float) -> Array:
    return state + step * slope(t, state)


def _rk4(slope: Slope, t: float, state: Array, step: float) -> Array:
    """The classical Runge–Kutta step (Hairer, Nørsett and Wanner 1993, Solving ODEs I, section II.1)."""
    k1 = slope(t, state)
    k2 = slope(t + step / 2, state + step / 2 * k1)
    k3 = slope(t + step / 2, state + step / 2 * k2)
    k4 = slope(t + step, state + step * k3)
    return state + step / 6 * (k1 + 2 * k2 + 2 * k3 + k4)


FIXED_STEP = {"euler": _euler, "rk4": _rk4}
METHODS = ("auto", *FIXED_STEP)


def solve_one(
    model: Structure,
    initial: Sequence[float],
    parameters: Sequence[float | Steps],
    times: Array,
    *,
    method: str = "auto",
    step: float = 1.0,
    allow_negative: bool = False,
) -> Array:
    """One run: a row for each of the times, a column for each compartment.

    The counts and parameters are checked already, and in the model's order. The run ends on the last time.
    """
    days = times.max()
    edges = restart_days(model, parameters, days) if method == "auto" else stretch_edges(parameters, days)
    marks = np.unique(np.concatenate([np.arange(days), times, edges]))
    slope = derivatives(model, allow_negative)

    def run(solver: Solver) -> Array:
        states = np.full((len(marks), len(initial)), np.nan)
        states[0] = initial
        for first, last in pairwise(np.searchsorted(marks, edges)):
            values = [value_on(marks[first], parameter) for parameter in parameters]
            stretch = slice(first, last + 1)
            states[stretch] = solver(partial(slope, values), states[first], marks[stretch])
            if not np.isfinite(states[last]).all():
                break
        return states

    if method == "auto":
        states = _through_troughs(run, model, initial, parameters, marks)
    else:
        states = run(partial(_fixed, FIXED_STEP[method], step))
    if not allow_negative:
        states = _not_negative(states, marks, model.compartments)
    _refuse_unfinished(states, marks, method)
    return states[np.searchsorted(marks, times)]


def _through_troughs(
    run: Callable[[Solver], Array],
    model: Structure,
    initial: Sequence[float],
    parameters: Sequence[float | Steps],
    marks: Array,
) -> Array:
    """The adaptive run, repeated with finer tolerances until no noise in a small count can grow to matter."""
    # With t in a rate, a long step over a quiet spell could miss a smooth pulse. Zero means no limit.
    longest_step = float(any(flow.rate.has(TIME) for flow in model.flows))
    shares = list(ABSOLUTE_TOLERANCES if len(initial) <= FEW_COMPARTMENTS else LARGE_ABSOLUTE_TOLERANCES)
    # The counts that are followed further down, and by how many e-folds.
    deep, depth = np.zeros(len(initial), bool), 0.0
    while True:
        usual = max(shares[0] * _smallest_count(initial), FINEST_FOR_FIRST_STEP)
        finer = max(usual * math.exp(-depth), TROUGH_ABSOLUTE)
        solver = _deep_lsoda if deep.any() else _lsoda
        states = run(partial(solver, atol=np.where(deep, finer, usual), hmax=longest_step))
        growth, feeding = growth_while_sunk(model, parameters, marks, states, TEN_DIGITS * usual)
        too_shallow = growth > depth + HARMLESS_GROWTH and finer > TROUGH_ABSOLUTE
        if too_shallow or (growth > HARMLESS_GROWTH and (feeding & ~deep).any()):
            deep |= feeding
            # A wave that grew from noise came too soon and hid the rest of its trough, so go well beyond.
            depth = max(1.5 * growth, 4 * depth) if too_shallow else depth
            continue
        if finer == TROUGH_ABSOLUTE:
            _refuse_bottomless(model, parameters, marks, states)
        if np.isfinite(states).all() or len(shares) == 1:
            return states
        del shares[0]


def _refuse_bottomless(
    model: Structure, parameters: Sequence[float | Steps], marks: Array, states: Array
) -> None:
    floor = TEN_DIGITS * TROUGH_ABSOLUTE
    # A count that has yet to rise this far, like that of a distant town, has lost nothing.
    fallen = np.where(np.logical_or.accumulate(np.abs(states) >= floor), states, 0)
    growth, feeding = growth_while_sunk(model, parameters, marks, fallen, floor)
    if growth > HARMLESS_GROWTH:
        raise SolverError(
            tr(
                "{name} falls below 1e-280 and could then grow again, which is out of the solver's "
                "range. Shorten the run, or add a small inflow, such as imported cases.",
                name=model.compartments[int(feeding.argmax())],
            )
        )


def _smallest_count(counts: Sequence[float]) -> float:
    return min([1.0, *(count for count in counts if count > 0)])


def _deep_lsoda(slope: Slope, state: Array, times: Array, *, atol: Array, hmax: float) -> Array:
    """A run that follows some counts far down. Those that start empty make most of their climb in a day."""
    # LSODA's own choice of a first step fails here. The error of this one is far below the tolerance.
    solve = partial(_lsoda, slope, atol=atol, hmax=hmax, h0=1e-15 * math.sqrt(atol.min()))
    if state[atol == atol.min()].all():
        return solve(state, times, rtol=TROUGH_RELATIVE)
    climb = solve(state, times[:2], rtol=CLIMB_RELATIVE, mxstep=CLIMB_STEPS)
    return np.vstack([state, solve(climb[-1], times[1:], rtol=TROUGH_RELATIVE)])


def _lsoda(slope: Slope, state: Array, times: Array, **options: Any) -> Array:
    """LSODA, which switches between stiff and non-stiff methods (Petzold 1983, doi:10.1137/0904010)."""
    if len(times) == 1 or not np.isfinite(state).all():
        return np.tile(state, (len(times), 1))
    # The clock starts at zero, where a float can hold the very short steps that leave an empty compartment.
    start, elapsed = float(times[0]), times - times[0]
    with warnings.catch_warnings(), np.errstate(over="ignore", invalid="ignore"):
        warnings.simplefilter("ignore", ODEintWarning)
        states, report = odeint(
            lambda counts, time: slope(start + time, counts),
            state,
            elapsed,
            tcrit=elapsed[-1:],
            full_output=True,
            **{"rtol": RELATIVE_TOLERANCE, "mxstep": MOST_STEPS} | options,
        )
    if report["message"] != "Integration successful.":
        reached = report["tcur"] >= elapsed[1:]
        states[1 + reached.argmin() :] = np.nan
    return states


def _fixed(advance: Callable[..., Array], step: float, slope: Slope, state: Array, times: Array) -> Array:
    states = [state]
    with np.errstate(over="ignore", invalid="ignore"):
        for start, end in pairwise(times.tolist()):
            count = max(1, math.ceil((end - start) / step - 1e-9))
            for index in range(count):
                state = advance(slope, start + index * (end - start) / count, state, (end - start) / count)
            states.append(state)
    return np.array(states)


def _not_negative(states: Array, times: Array, names: Sequence[str]) -> Array:
    """The states with rounding noise below zero removed. Anything further below zero raises."""
    # Judged on what a compartment has held so far: later growth must not excuse an early deficit.
    noise = ROUNDING * np.maximum.accumulate(states) + NEXT_TO_NOTHING * _smallest_count(states[0].tolist())
    if (below := np.argwhere(states < -noise)).size:
        row, column = below[0]
        raise SolverError(
            tr(
                "{name} goes below zero on day {day:g} ({count:.4g}): more leaves it than it holds. "
                "Mend the rates, or pass allow_negative=True for the equations as written.",
                name=names[column],
                day=times[row],
                count=states[row, column],
            )
        )
    return np.maximum(states, 0.0)


def _refuse_unfinished(states: Array, times: Array, method: str) -> None:
    if (is_finite := np.isfinite(states).all(axis=1)).all():
        return
    failure = tr(
        "The solution is not finite by day {day:g}. Check for a zero divisor, a root of a negative number, "
        "unbounded growth or a rate that is far too large.",
        day=times[is_finite.argmin()],
    )
    raise SolverError(failure if method == "auto" else f"{failure} {tr('A shorter step may help.')}")
