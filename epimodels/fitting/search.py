"""The search for the best fit: descents from many starts, and differential evolution where they disagree."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import differential_evolution
from scipy.stats import qmc

from epimodels.errors import SolverError
from epimodels.fitting.descent import Patience, descend
from epimodels.fitting.problem import Effort, Problem
from epimodels.model.expressions import TIME
from epimodels.model.numeric import Array
from epimodels.system.language import tr

# Finding a valley takes fewer digits, and fewer steps of descent, than finding its lowest point.
ROUGH_TOLERANCE = 1e-4
SCOUTING = Patience(gain=0.05, iterations=40, stalls=2, pace=0.1)
EXPLORING = Patience(gain=1e-3, iterations=60)
SETTLING = Patience(gain=1e-2, iterations=30)
POLISHING = Patience(gain=1e-9, iterations=300)
# A descent that ends within this cost of the best has come as far, as a rough search can tell.
AS_GOOD = 10
RESTARTS = (0, 0.01, 0.1, 0.5, 0.9, 0.99, 1)

# Points, and the cost of each.
Found = tuple[Array, Array]


@dataclass(frozen=True)
class Optimum:
    """The best point found, and its cost. `problem` has the effort that solving there needs."""

    problem: Problem
    point: Array
    cost: float
    passed_over_stiff: bool

    def with_rivals(self, seed: int) -> Found:
        """It, and the ends of patient descents from all over: other valleys, or the rest of a ridge."""
        starts = _sample(self.problem, 512, seed)[: 8 * self.problem.axes]
        rivals = descend(self.problem, starts, EXPLORING, interest=self.cost + AS_GOOD)
        return _joined((self.point[None], np.array([self.cost])), rivals)


def search(problem: Problem, seed: int, start: dict[int, float], polish: bool) -> Optimum:
    """The best fit within the bounds. With a `start` on some axes, only a short search is made.

    It is made again with more effort if nothing could be solved, or if stiff values border on the best.
    """
    for effort in Effort:
        problem = replace(problem, effort=effort)
        rough = replace(problem, tolerance=ROUGH_TOLERANCE)
        points, costs = _near(rough, seed, start) if start else _everywhere(rough, seed)
        if np.isinf(costs).all():
            continue
        stiff_before = problem.stiff[effort]
        nudges = 0.02 * np.eye(problem.free, problem.axes)
        neighbours = (points[costs.argmin()] + np.vstack([nudges, -nudges])).clip(0, 1)
        nearby = problem.cost(neighbours)
        if effort is Effort.QUICK and problem.stiff[effort] > stiff_before:
            continue
        # The best may lie on the edge of what can be solved, and past it at the finer tolerance.
        points = np.vstack([points, neighbours[nearby.argmin()]])
        if np.isinf(costs := problem.cost(points)).all():
            continue
        points, costs = descend(problem, points[costs.argsort()[:4]], POLISHING if polish else SETTLING)
        return Optimum(problem, points[costs.argmin()], costs.min(), problem.stiff[effort] > 0)
    raise SolverError(
        tr(
            "The model fails or goes below zero at every point tried. Check the bounds and the initial "
            "counts, or pass allow_negative=True for the equations as written."
        )
    )


def _sample(problem: Problem, size: int, seed: int) -> Array:
    """Points spread over the cube, the best first."""
    points = qmc.Sobol(problem.axes, rng=seed).random(32 if problem.effort is Effort.ANY_SOLVER else size)
    return points[problem.cost(points).argsort()]


def _joined(first: Found, second: Found) -> Found:
    return np.vstack([first[0], second[0]]), np.append(first[1], second[1])


def _near(problem: Problem, seed: int, start: dict[int, float]) -> Found:
    """Descents from the start, and from a few fresh points in case its valley is not the best."""
    starts = _sample(problem, 128, seed)[:8]
    starts[-1, list(start)] = list(start.values())
    return descend(problem, starts, SCOUTING, margin=AS_GOOD)


def _everywhere(problem: Problem, seed: int) -> Found:
    starts = _sample(problem, 256, seed)[: 6 + 3 * problem.axes]
    found = descend(problem, starts, SCOUTING, margin=AS_GOOD)
    if np.isinf(found[1]).all():
        return found
    agreeing = np.mean(found[1] < found[1].min() + 1)
    found, returning = _restarted(problem, found, SCOUTING)
    if returning < 0.15 or (agreeing < 0.5 and _may_be_rugged(problem, np.vstack([starts, found[0]]))):
        found, _ = _restarted(problem, _joined(found, _evolved(problem, seed)), EXPLORING)
    return found


def _may_be_rugged(problem: Problem, points: Array) -> bool:
    """Whether there is `t` in the model, or several waves: then each bump in the data can make a valley."""
    formulas = [one.formula.expression for one in problem.series]
    if any(one.has(TIME) for one in (*formulas, *(flow.rate for flow in problem.model.flows))):
        return True
    # One wave covers its range twice.
    curves = np.split(problem.means(points), problem.loss.lengths.cumsum()[:-1], axis=1)
    return any((np.abs(np.diff(one)).sum(1) > 2.5 * np.ptp(one, axis=1)).any() for one in curves)


def _restarted(problem: Problem, found: Found, patience: Patience) -> tuple[Found, float]:
    """Descend from the best with each name in turn moved across its range. Also gives the share that return.

    A name that matters only near one bound hides its valley from starts spread over the cube.
    """
    best, lowest = found[0][found[1].argmin()], found[1].min()
    moved = np.tile(best, (problem.free, len(RESTARTS), 1))
    moved[range(problem.free), :, range(problem.free)] = RESTARTS
    points, costs = descend(problem, moved.reshape(-1, problem.axes), patience, interest=lowest + AS_GOOD)
    better = costs < lowest - 0.1
    returning = np.mean(costs < min(lowest, costs.min()) + AS_GOOD)
    return _joined(found, (points[better], costs[better])), returning


def _evolved(problem: Problem, seed: int) -> Found:
    """Differential evolution: Storn and Price (1997), https://doi.org/10.1023/A:1008202821328."""
    sample = _sample(problem, 512, seed)
    evolved = differential_evolution(
        lambda points: problem.cost(points.T),
        [(0, 1)] * problem.axes,
        init=sample[: 16 * problem.axes],
        maxiter=150,
        tol=0,
        atol=1,
        rng=seed,
        polish=False,
        vectorized=True,
        updating="deferred",
    )
    # Evolution gathers in one place. Starts from all over find a better valley, or the rest of a ridge.
    starts = np.vstack([evolved.x, sample[: 8 * problem.axes]])
    return descend(problem, starts, EXPLORING, interest=evolved.fun + AS_GOOD)
