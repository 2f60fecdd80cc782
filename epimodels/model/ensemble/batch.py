"""A batch of runs, shared among the cores, with SciPy for those that the kernel cannot settle."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from threading import Lock
from typing import Any

import numpy as np

from epimodels.errors import SolverError
from epimodels.model import corners
from epimodels.model.ensemble import driver, step
from epimodels.model.numeric import Array
from epimodels.model.solve import solve_one
from epimodels.model.structure import Structure
from epimodels.model.values import Steps, levels_of, map_levels, stretch_edges
from epimodels.system import machine

# The relative error allowed in one step. It keeps a whole run about ten times inside the promised 1e-6.
TOLERANCE = 3e-8
# A run that needs more steps than this is quicker by SciPy's stiff solver.
MOST_STEPS = 20_000
_COMPILING = Lock()


@dataclass(frozen=True)
class Batch:
    """Checked inputs, in the model's order. Each value is a number or an array with an entry for each run."""

    model: Structure
    initial: Sequence[Any]
    parameters: Sequence[Any]
    runs: int
    days: int
    times: Array
    compartments: Sequence[str]
    allow_negative: bool

    def solve(self) -> Array:
        """Run by time by compartment. A run that fails is NaN."""
        out, status = self.by_kernel(TOLERANCE, MOST_STEPS)
        for run in np.flatnonzero(status >= driver.STIFF).tolist():
            with suppress(SolverError):
                out[run] = self.by_scipy(run)
        return out

    def by_scipy(self, run: int) -> Array:
        """One of the runs by the solver of `simulate`, which raises if it fails."""

        def picked(level: Any) -> float:
            return float(level[run] if np.ndim(level) else level)

        initial = [picked(count) for count in self.initial]
        parameters = [map_levels(picked, value) for value in self.parameters]
        times = np.append(self.times, self.days)
        states = solve_one(self.model, initial, parameters, times, allow_negative=self.allow_negative)
        return states[:-1, self._places]

    @property
    def _places(self) -> list[int]:
        return [self.model.compartments.index(name) for name in self.compartments]

    def by_kernel(self, tolerance: float, most_steps: int) -> tuple[Array, Any]:
        """The output, and how each run ended: see `driver`. A run that was not solved is NaN.

        `most_steps` is for up to a year and 50 compartments. Beyond them SciPy costs more too, so it grows.
        """
        with _COMPILING:
            drive, advance = driver.compiled_driver(), step.compiled_step(self.model)
        edges = stretch_edges(self.parameters, self.days)
        starts, ends = (edges[:-1], edges[1:]) if self.days else (edges, edges)
        columns, counts = list(self.initial), len(self.initial)
        levels = np.empty((len(starts), len(self.parameters)), np.int64)
        for index, value in enumerate(self.parameters):
            jumps = np.searchsorted(value.days[1:], starts, side="right") if isinstance(value, Steps) else 0
            levels[:, index] = len(columns) + jumps
            columns += levels_of(value)
        curves = step.HEAD + step.BLOCK * np.array(self._places, np.int64) + step.CURVE
        floor = -np.inf if self.allow_negative else 0.0
        most_steps = int(most_steps * max(1, self.days / 365) * max(1, counts / 50))
        settings = levels, np.array(ends), np.append(self.times, np.inf), curves, tolerance, floor, most_steps
        out = np.empty((self.runs, len(self.times), len(curves)))
        status = np.empty(self.runs, np.int8)
        cores, has_corners = machine.cores(), bool(corners.switches(self.model))
        size = min(2048, max(256, self.runs // (4 * cores)))
        if has_corners:
            # The search for corners holds several numbers for each day of each run.
            size = min(size, 1 + 100_000 // (self.days + 1))

        def solve_from(first: int) -> None:
            part = slice(first, first + size)
            values = [column[part] if isinstance(column, np.ndarray) else column for column in columns]
            inputs = np.empty((len(status[part]), len(columns)))
            for index, value in enumerate(values):
                inputs[:, index] = value
            stops = np.full((len(inputs), 1), float(self.days))
            if has_corners:
                found = (
                    corners.corner_days(self.model, [values[column] for column in in_force], start, end)
                    for in_force, start, end in zip(levels, starts, ends, strict=True)
                )
                tables = [np.broadcast_to(one, (len(inputs), one.shape[1])) for one in found]
                stops = np.ascontiguousarray(np.hstack([*tables, stops]))
            work = driver.workspace(counts, len(self.parameters), len(curves))
            drive(advance.address, *work, counts, inputs, stops, *settings, out[part], status[part])
            status[part][(inputs[:, :counts] < 0).any(1)] = driver.NEGATIVE

        firsts = range(0, self.runs, size)
        if len(firsts) < 3 or cores == 1:
            list(map(solve_from, firsts))
        else:
            # Numba's own pool is not safe to enter from two threads, or after a fork.
            with ThreadPoolExecutor(cores) as pool:
                list(pool.map(solve_from, firsts))
        out[status != driver.SOLVED] = np.nan
        return out, status
