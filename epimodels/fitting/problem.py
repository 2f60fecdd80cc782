"""A model, its unknowns and the observations, as functions of many points of the unit cube at once."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cached_property
from typing import Any

import numpy as np

from epimodels.fitting.losses import LeastSquares
from epimodels.fitting.observations import Observations
from epimodels.fitting.unknowns import Formula, Unknowns
from epimodels.model import Model
from epimodels.model.ensemble import batch, driver
from epimodels.model.expressions import TIME
from epimodels.model.numeric import Array
from epimodels.model.values import Steps, value_on


class Effort(IntEnum):
    """The steps that a trial may take before it is passed over as stiff.

    With ANY_SOLVER none is passed over: it goes to SciPy, which is a thousand times slower.
    """

    QUICK = 2000
    PATIENT = batch.MOST_STEPS
    ANY_SOLVER = batch.MOST_STEPS + 1


@dataclass(frozen=True)
class Problem:
    """What is to be fitted, and how carefully each trial is solved."""

    model: Model
    unknowns: Unknowns
    series: Sequence[Observations]
    loss: LeastSquares
    allow_negative: bool
    effort: Effort = Effort.QUICK
    tolerance: float = 1e-8
    # How many trials have been passed over, at each effort. Copies of the problem share it.
    stiff: Counter[Effort] = field(default_factory=Counter)

    @property
    def free(self) -> int:
        """How many axes belong to the free names. The loss's own come after them."""
        return len(self.unknowns.scales)

    @property
    def axes(self) -> int:
        """The dimension of the cube."""
        return self.free + self.loss.axes

    @cached_property
    def times(self) -> Array:
        """Every time that an observation needs, in order."""
        return np.unique(np.concatenate([t for s in self.series for t in (s.days, s.since) if t is not None]))

    def _solve(self, inputs: dict[str, Any], runs: int, names: Sequence[str], times: Array) -> Array:
        initial = [inputs[name] for name in self.model.compartments]
        parameters = [inputs[name] for name in self.model.parameters]
        days = math.ceil(times[-1])
        trials = batch.Batch(self.model, initial, parameters, runs, days, times, names, self.allow_negative)
        if self.effort is Effort.ANY_SOLVER:
            return trials.solve()
        out, status = trials.by_kernel(self.tolerance, self.effort)
        self.stiff[self.effort] += int((status == driver.STIFF).sum())
        return out

    def curves(self, points: Array, formulas: Sequence[Formula], times: Array) -> list[Array]:
        """Each formula, by point and time; NaN for a point at which the model cannot be run."""
        values = self.unknowns.values(points)
        inputs = self.unknowns.inputs(values)
        needed = {name for formula in formulas for name in formula.names}
        names = [name for name in self.model.compartments if name in needed] or self.model.compartments[:1]
        out = self._solve(inputs, len(points), names, times)
        known = {name: value[:, None] for name, value in values.items()} | {TIME.name: times}
        for name in needed & set(self.unknowns.parameters):
            moments = times if isinstance(inputs[name], Steps) else [0]
            known[name] = np.stack(np.broadcast_arrays(*(value_on(t, inputs[name]) for t in moments)), -1)
        known |= {name: out[:, :, index] for index, name in enumerate(names)}
        # A formula without compartments still needs a row for each point, and NaN for a failed one.
        return [
            one(known) if set(one.names) & set(names) else one(known) + 0 * out[:, :, 0] for one in formulas
        ]

    @cached_property
    def _columns(self) -> list[list[Any]]:
        """For each series, where its days and any starts of its rises are in `times`."""

        def places(days: Array) -> Any:
            found = self.times.searchsorted(days)
            # A slice copies nothing.
            return slice(found[0], found[-1] + 1) if (np.diff(found) == 1).all() else found

        return [[places(days) for days in (one.days, one.since) if days is not None] for one in self.series]

    def means(self, points: Array) -> Array:
        """What the model gives for each observation, by point."""
        curves = self.curves(points, [one.formula for one in self.series], self.times)
        parts = [
            curve[:, days] - curve[:, since[0]] if since else curve[:, days]
            for curve, (days, *since) in zip(curves, self._columns, strict=True)
        ]
        return np.concatenate(parts, axis=1)

    def cost(self, points: Array) -> Array:
        """The loss's cost at each point; infinite where the model cannot be run."""
        with np.errstate(all="ignore"):
            cost = self.loss.cost(self.means(points), self.loss.observed, points[:, self.free :])
        return np.where(np.isfinite(cost), cost, np.inf)
