"""Profile likelihoods: the lowest cost at each value of a quantity, with everything else refitted.

See Raue and others (2009), https://doi.org/10.1093/bioinformatics/btp358.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from epimodels.fitting.descent import Patience, Pull, descend
from epimodels.fitting.problem import Problem
from epimodels.model.numeric import Array

Quantities = Callable[[Array], Array]
SIDES = np.array([-1.0, 1.0])

# These constants set the effort of the search, and were chosen by trial. None defines an interval, whose ends
# are always points that were solved and not rejected. Quantities are on scales whose range is about 1.
GRID = np.linspace(0, 1, 13)  # A first look along an axis, with both of its bounds.
# A thousandth is nothing beside the threshold, which is about 3.84.
REFIT = Patience(gain=1e-3, iterations=30)
SHAKEN_SHARE = 0.4  # Of a point's axes: enough to change valley, while most of the fit is kept.
SMOOTHED = 0.01  # A smaller gain in cost cannot be seen in a plotted profile.
LEAPS = 64  # Starts from all over in each round: about what keeps the kernel busy.
STRIDES = np.array([1 / 3, 2 / 3, 1])  # Of the reach, so that a stride too long still gains something.
# A stride that gains nearly all of its reach met no resistance. One that does not is cut to the shortest.
UNRESISTED, LONGER, SHORTER = 0.85, 2, 3
# Shares of an interval's width. An end is known to RESOLUTION, and at rest if a round moves it under AT_REST.
RESOLUTION, AT_REST = 1e-4, 1e-3
WIDE = 0.1  # A wider interval still gets the resolution of one this wide.
# A leap aims just past an end. The test for a bound aims further, where a bound makes the cost soar.
PAST_END, PAST_BOUND = 0.01, 0.05
# Past an end set by the data, the cost there is about 0.2 thresholds over the limit: 1.1² - 1.
WALL = 1.5
# A pull of strength s costs 1 for a miss of 1 / s of its scale. A sweep must stay on its grid. A push is
# slack, so that it stops where the data resist.
SWEEP_STRENGTH, LEAP_STRENGTH, PUSH_STRENGTH = 3000, 300, 30
MOST_STRIDES_IN_WIDTH = 100  # In a push's scale, or a short stride would pull too weakly to move.
LEAST_SPAN, LEAST_WIDTH = 1e-9, 1e-7  # So that a weight is finite where all points coincide.
# Each loop ends once nothing improves. These only bound the time on a ragged cost.
MOST_SMOOTHINGS, MOST_ROUNDS, MOST_PUSHES = 20, 4, 40


class Cloud:
    """Every point solved so far. Each is a witness for every quantity, and a start for later descents.

    A descent that sticks can only make an interval too narrow, so each end is attacked from several starts.
    """

    def __init__(self, problem: Problem, points: Array, costs: Array, threshold: float, seed: int) -> None:
        self.problem, self.points, self.costs, self.threshold = problem, points, costs, threshold
        self.random = np.random.default_rng(seed)

    @property
    def limit(self) -> float:
        """The cost above which the data reject a point."""
        return self.costs.min() + self.threshold

    @property
    def inside(self) -> Array:
        """The points that the data do not reject."""
        return self.points[self.costs <= self.limit]

    def nearest(self, pull: Pull, ceiling: float = np.inf) -> tuple[Any, Array]:
        """For each target, the point up to the ceiling that is best under the pull, and its cost there."""
        reached = pull.quantities(self.points).T[pull.which]
        misses = reached - pull.targets[:, None]
        costs = self.costs + (pull.weights[:, None] * misses) ** 2
        costs[np.isnan(costs) | (self.costs > ceiling)] = np.inf
        return costs.argmin(1), costs.min(1)

    def solve(self, pull: Pull, starts: Array | None = None) -> None:
        """Add the point that each start leads to. The default is the nearest point that is not rejected.

        The nearest of all would not do: it may lie in a far worse valley that happens to cross the target.
        """
        if starts is None:
            nearest, _ = self.nearest(pull, self.limit)
            starts = self.points[nearest]
        interest = self.limit + self.threshold
        points, costs = descend(self.problem, starts, REFIT, pull=pull, interest=interest)
        self.points = np.vstack([self.points, points])
        self.costs = np.append(self.costs, costs)

    def shaken(self, points: Array) -> Array:
        """The points with some axes drawn afresh: on a log scale, a rate that has died out stays so."""
        fresh = self.random.random(points.shape) < SHAKEN_SHARE
        fresh[:, self.problem.free :] = False
        return np.where(fresh, self.random.random(points.shape), points)

    def sweep(self, quantities: Quantities, grid: Array) -> Pull:
        """Solve at each value of a grid (quantity by value), then again from each neighbour's solution."""
        spans = np.ptp(grid, axis=1).clip(LEAST_SPAN)
        pull = _pull_to(grid, quantities, np.arange(len(grid)), SWEEP_STRENGTH / spans)
        self.solve(pull)
        self.solve(pull, self.shaken(self.points[self.nearest(pull)[0]]))
        for shift in (1, -1):
            neighbours = np.roll(self.nearest(pull)[0].reshape(grid.shape), shift, axis=1)
            self.solve(pull, self.points[neighbours.ravel()])
        return pull

    def smooth(self, pull: Pull) -> None:
        """Hand solutions along one quantity's grid until none improves: a stuck descent shows as a spike."""
        todo = np.arange(len(pull.targets))
        last = todo[-1]
        for _ in range(MOST_SMOOTHINGS):
            chosen, before = self.nearest(pull)
            # Each solution that has just improved starts a descent at its own value and at both neighbours.
            givers = todo.repeat(3)
            takers = (givers + np.tile([-1, 0, 1], len(todo))).clip(0, last)
            part = Pull(pull.quantities, pull.which[takers], pull.targets[takers], pull.weights[takers])
            self.solve(part, self.points[chosen[givers]])
            _, after = self.nearest(pull)
            todo = np.flatnonzero(after < before - SMOOTHED)
            if not len(todo):
                break

    def ends(self, quantities: Quantities) -> Any:
        """The lowest and highest point not rejected, for each quantity."""
        values = np.where(self.costs[:, None] <= self.limit, quantities(self.points), np.nan)
        return np.column_stack([np.nanargmin(values, 0), np.nanargmax(values, 0)])

    def extent(self, quantities: Quantities) -> Array:
        """The lowest and highest value not rejected, for each quantity."""
        return np.take_along_axis(quantities(self.points).T, self.ends(quantities), axis=1)

    def widen(self, quantities: Quantities) -> None:
        """Push the ends out, then aim past them from all over, in case another valley reaches further."""
        for _ in range(MOST_ROUNDS):
            self._push(quantities)
            extent = self.extent(quantities)
            pull = self._beyond(quantities, PAST_END, LEAPS // extent.size + 1)
            starts = self.random.choice(self.inside, len(pull.targets))
            self.solve(pull, self.shaken(starts))
            moved = np.abs(self.extent(quantities) - extent).max(1)
            if (moved <= AT_REST * np.ptp(extent, axis=1)).all():
                break

    def _beyond(self, quantities: Quantities, share: float, copies: int = 1) -> Pull:
        """A pull to a share of the interval's width past each end."""
        extent = self.extent(quantities)
        width = np.ptp(extent, axis=1).clip(LEAST_WIDTH)
        targets = extent + share * SIDES * width[:, None]
        which = np.arange(len(extent))
        return _pull_to(targets.repeat(copies, axis=1), quantities, which, LEAP_STRENGTH / width)

    def _push(self, quantities: Quantities) -> None:
        """Move each end outwards, with strides that grow while they succeed and shrink when they fail."""
        extent = self.extent(quantities)
        reach = np.full(extent.shape, GRID[1])
        for _ in range(MOST_PUSHES):
            width = np.ptp(extent, axis=1).clip(LEAST_WIDTH)
            shortest = RESOLUTION * np.minimum(width, WIDE)
            which, side = np.nonzero(reach > shortest[:, None])
            if not len(which):
                break
            far = reach[which, side]
            targets = extent[which, side, None] + np.outer(SIDES[side] * far, STRIDES)
            # The scale of the pull is the geometric mean of the stride and the interval's width.
            across = width[which].clip(far, MOST_STRIDES_IN_WIDTH * far)
            pull = _pull_to(targets, quantities, which, PUSH_STRENGTH / np.sqrt(far * across))
            ends = self.ends(quantities)[which, side]
            self.solve(pull, self.points[ends.repeat(len(STRIDES))])
            before, extent = extent, self.extent(quantities)
            gained = (extent - before) * SIDES
            reach = np.where(gained > UNRESISTED * reach, LONGER * np.maximum(reach, gained), reach / SHORTER)

    def walled(self, quantities: Quantities) -> NDArray[np.bool_]:
        """For each end, whether a bound stops it. Past an end set by the data, the cost rises gently."""
        pull = self._beyond(quantities, PAST_BOUND)
        self.solve(pull)
        _, costs = self.nearest(pull)
        return (costs > self.limit + WALL * self.threshold).reshape(-1, 2)


def _pull_to(targets: Array, quantities: Quantities, which: Any, weights: Array) -> Pull:
    """A pull to each of a table of targets. Each row has one quantity and one weight."""
    each = targets.shape[1]
    return Pull(quantities, which.repeat(each), targets.ravel(), weights.repeat(each))
