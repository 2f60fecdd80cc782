"""What a fit found, and how far to trust it. All but the estimates is worked out when first used."""

from collections.abc import Sequence
from copy import copy, deepcopy
from dataclasses import replace
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
import sympy

from epimodels.errors import SolverError, refusal
from epimodels.fitting import diagnosis
from epimodels.fitting.descent import Patience, descend
from epimodels.fitting.losses import NegativeBinomial
from epimodels.fitting.problem import Effort
from epimodels.fitting.profiles import GRID, Cloud, Quantities
from epimodels.fitting.search import Optimum
from epimodels.fitting.unknowns import Formula
from epimodels.model.declaration import checked_day
from epimodels.model.ensemble.many import numbers
from epimodels.model.expressions import TIME
from epimodels.model.numeric import Array
from epimodels.model.values import finite, value_on, whole_days
from epimodels.system.language import tr

LEVEL = 0.95
Expression: TypeAlias = str | sympy.Expr


class Fit:
    """The result of `fit`.

    Attributes:
        estimates: The best value of each free name.
        initial: Every count on day 0 at those values, ready for `Model.simulate`.
        parameters: Every parameter at those values, likewise.
        loss: The value reached. For a count loss it is minus the log-likelihood.
        dispersion: Each series' k for one day's count, under the negative binomial.

    Examples:
        >>> import pandas as pd
        >>> from epimodels import Flow, Model, fit
        >>> source = Model(compartments=["C"], flows=[Flow(None, "C", "rate")])
        >>> cases = pd.Series([7, 12, 9, 11, 8, 14, 10, 6, 13, 10], index=range(1, 11))
        >>> given = {"initial": {"C": 0}, "parameters": {}, "free": {"rate": (0.1, 100)}}
        >>> result = fit(source, observed={"C": cases}, daily=["C"], loss="poisson", **given)
        >>> result.intervals.round(1)
              estimate  low  high      status
        rate      10.0  8.2  12.1  determined
        >>> round(float(result.interval("7 * rate")["high"]))
        85
        >>> result.warnings
        []
    """

    def __init__(self, optimum: Optimum, seed: int, left_out: Sequence[str] = ()) -> None:
        problem, self._left_out = optimum.problem, left_out
        self._optimum, self._problem, self._best, self._seed = optimum, problem, optimum.point, seed
        self._fitted, self._own = problem.means(self._best[None])[0], self._best[problem.free :]
        self._refitted: dict[int, Array] = {}
        self.estimates = {name: float(value) for name, value in problem.unknowns.values(self._best).items()}
        inputs = problem.unknowns.inputs(self.estimates)
        self.initial = {name: inputs[name] for name in problem.model.compartments}
        self.parameters = {name: inputs[name] for name in problem.model.parameters}
        self.loss = problem.loss.value(self._fitted, self._own)
        sizes = problem.loss.dispersion(self._own) if isinstance(problem.loss, NegativeBinomial) else ()
        self.dispersion = {one.name: float(size) for one, size in zip(problem.series, sizes, strict=False)}

    def __repr__(self) -> str:
        estimates = ", ".join(f"{name}={value:.4g}" for name, value in self.estimates.items())
        return f"Fit({estimates}; loss {self.loss:.6g})"

    def _axes(self, points: Array) -> Array:
        return points[:, : self._problem.free]

    @cached_property
    def _optima(self) -> Cloud:
        threshold = self._problem.loss.threshold(LEVEL, self._problem.free)
        return Cloud(self._problem, *self._optimum.with_rivals(self._seed), threshold, self._seed)

    @cached_property
    def _cloud(self) -> Cloud:
        cloud = copy(self._optima)
        cloud.sweep(self._axes, np.tile(GRID, (self._problem.free, 1)))
        cloud.widen(self._axes)
        return cloud

    def _fork(self) -> Cloud:
        """A copy to add points to, so that no answer depends on what was asked before it."""
        cloud = copy(self._cloud)
        cloud.random = deepcopy(cloud.random)
        return cloud

    def _doubts(self) -> list[str]:
        return diagnosis.doubts(self._problem, self._best, self._fitted)

    def _table(
        self, cloud: Cloud, quantities: Quantities, values: Quantities, names: list[str]
    ) -> pd.DataFrame:
        walled = cloud.walled(quantities)
        ends = np.take_along_axis(values(cloud.points).T, cloud.ends(quantities), axis=1)
        optimal = quantities(cloud.points[cloud.costs < cloud.costs.min() + 1e-3])
        extent = cloud.extent(quantities)
        gaps = np.abs(optimal[..., None] - extent).min(0)
        pressed = walled & (gaps <= 1e-3 * np.ptp(extent, axis=1, keepdims=True))
        doubtful = bool(self._doubts())
        statuses = [diagnosis.status(*row, doubtful) for row in zip(ends, walled, pressed, strict=True)]
        columns = {"estimate": values(self._best[None])[0], "low": ends[:, 0], "high": ends[:, 1]}
        return pd.DataFrame(columns | {"status": statuses}, index=names)

    def _free_values(self, points: Array) -> Array:
        return np.column_stack(list(self._problem.unknowns.values(points).values()))

    @cached_property
    def intervals(self) -> pd.DataFrame:
        """For each free name, `estimate`, the 95 % profile-likelihood interval `low` to `high`, and `status`.

        The status is "determined", "not determined", "on a bound" or "unreliable"; `warnings` says why.
        """
        return self._table(self._fork(), self._axes, self._free_values, list(self.estimates))

    @property
    def warnings(self) -> list[str]:
        """Each reason to distrust an estimate or an interval, as a sentence."""
        found = [*self._left_out, *self._doubts(), *diagnosis.verdicts(self.intervals)]
        if self._optimum.passed_over_stiff:
            found.append(tr(diagnosis.STIFF))
        if self._optimum.cost - self._cloud.costs.min() > 0.1:
            found.append(tr(diagnosis.MISSED))
        return found

    def _explored(self, quantity: Expression, day: float) -> tuple[Cloud, Quantities, Quantities]:
        """A cloud that spans the quantity's interval, the scale on which it was searched, and its value."""
        day = checked_day(day)
        cloud, unknowns = self._fork(), self._problem.unknowns
        formula = Formula(quantity, [*self.estimates, *self.initial, *unknowns.parameters])

        def values(points: Array) -> Array:
            free = unknowns.values(points)
            known = {name: value_on(day, value) for name, value in unknowns.inputs(free).items()} | free
            return (formula(known) + np.zeros(len(points)))[:, None]

        if (name := str(formula.expression)) in self.estimates:
            axis = list(self.estimates).index(name)
            return cloud, lambda points: points[:, axis, None], values
        sample = values(cloud.inside)
        if not np.isfinite(values(self._best[None])).all() or np.nanmin(sample) == np.nanmax(sample):
            raise refusal(
                "{quantity!r} must be finite at the estimates, and vary with a free name.", quantity=quantity
            )
        unit = 1e-3 * np.abs(sample[np.isfinite(sample)]).mean()

        def scaled(points: Array) -> Array:
            # Like a logarithm, but it passes through zero.
            return np.arcsinh((values(points) / unit).clip(-1e30, 1e30)) / 10

        low, high = cloud.extent(scaled)[0]
        cloud.sweep(scaled, low + (high - low) * (2 * GRID[None] - 0.5))
        cloud.widen(scaled)
        return cloud, scaled, values

    def interval(self, quantity: Expression, *, day: float = 0) -> pd.Series:
        """A row like those of `intervals`, for a quantity derived from the inputs.

        Args:
            quantity: An expression of free names, parameters and initial counts, such as "beta / gamma".
            day: The day on which each `Steps` is read. Counts are always those of day 0.
        """
        return self._table(*self._explored(quantity, day), [str(quantity)]).iloc[0]

    def profile(self, quantity: Expression, *, day: float = 0) -> pd.DataFrame:
        """The profile of a free name or an expression, across its interval and a little beyond.

        Args:
            quantity: As for `interval`.
            day: As for `interval`.

        Returns:
            A row for each `value`, with its `deviance`, the rise in -2 log-likelihood. The interval is where
            that is under `threshold`.
        """
        cloud, scaled, values = self._explored(quantity, day)
        low, high = cloud.extent(scaled)[0]
        pull = cloud.sweep(scaled, low + (high - low) * np.linspace(-0.2, 1.2, 43)[None])
        cloud.smooth(pull)
        chosen = np.append(cloud.nearest(pull)[0], cloud.costs.argmin())
        table = {
            "value": values(cloud.points[chosen])[:, 0],
            "deviance": cloud.costs[chosen] - cloud.costs.min(),
        }
        lowest = pd.DataFrame(table).groupby("value", as_index=False).min()
        return lowest.assign(threshold=cloud.threshold)

    def _noisy(self, means: Array, noise: Array, spans: Array, *key: int) -> Array:
        """Each row has its own random stream: in a shared one, a last digit could shift all later rows."""
        streams = np.random.default_rng([self._seed, *key]).spawn(len(means))
        draw = self._problem.loss.draw
        return np.array([draw(random, row, noise, spans) for random, row in zip(streams, means, strict=True)])

    def _refits(self, count: int, noise: Array) -> Array:
        """A parametric bootstrap. It starts from every optimum not rejected, and so spreads along a ridge."""
        if count not in self._refitted:
            loss = self._problem.loss
            data = self._noisy(np.tile(self._fitted, (count, 1)), noise[loss.source], loss.spans, 1)
            starts = np.resize(self._optima.inside, (count, len(self._best)))
            # A refit stopped early stays near its start, which narrows the band wherever the valley is flat.
            refitted, _ = descend(self._problem, starts, Patience(gain=1e-5, iterations=150), observed=data)
            self._refitted[count] = refitted
        return self._refitted[count]

    def draws(
        self,
        expression: Expression,
        days: int | Sequence[float] | Array,
        *,
        count: int = 500,
        increments: bool = False,
        noise: bool = True,
        period: int | None = None,
    ) -> pd.DataFrame:
        """Seeded draws of what would be observed: a row for each draw, a column for each day.

        Each draw refits data simulated from the best fit: the parametric bootstrap of Efron and Tibshirani
        (1993, section 6.5).

        Args:
            expression: One of those observed. With `noise=False`, any expression of the model's names.
            days: The last day, or the days wanted.
            count: How many draws.
            increments: Give the rise since the day before, in place of the level.
            noise: Add the noise of reporting. Without it, only the uncertainty of the curve is left.
            period: Give the rise over this many days, such as 7. With a last day for `days`, the periods
                follow one another from day 0.
        """
        problem = self._problem
        for name, number in {"count": count, "period": 1 if period is None else period}.items():
            if not finite(name, number).is_integer() or number < 1:
                raise refusal(
                    "{name} must be a whole number, 1 or more, not {number!r}.", name=name, number=number
                )
        span = int(period or increments)
        wanted = (
            numbers("`days`", days, 0) if np.ndim(days) else np.arange(span, whole_days(days) + 1, span or 1)
        )
        if not len(wanted) or wanted.min() < span:
            raise refusal("The first increment is that of day {day}.", day=span)
        names = [*problem.model.compartments, *problem.unknowns.parameters, *self.estimates, TIME.name]
        formula = Formula(expression, names)
        expressions = [one.formula.expression for one in problem.series]
        if noise and formula.expression not in expressions:
            raise refusal(
                "{expression!r} was not observed, so its noise is unknown. Pass noise=False.",
                expression=expression,
            )
        index = expressions.index(formula.expression) if noise else 0
        rises = problem.series[index].since is not None
        levels = problem.loss.noise(self._fitted, self._own, problem.free)
        whole = np.arange(whole_days(np.ceil(wanted.max())) + 1.0)
        times = np.unique(np.concatenate([whole, wanted, wanted - span], dtype=float))
        refits = self._refits(int(count), levels)
        (curves,) = replace(problem, effort=Effort.ANY_SOLVER).curves(refits, [formula], times)
        if failed := np.isnan(curves).any(1).sum():
            raise SolverError(
                tr(
                    "{failed} of {count} draws fail or go below zero by day {day:g}. "
                    "Ask for fewer days, or fit with allow_negative=True.",
                    failed=failed,
                    count=count,
                    day=times[-1],
                )
            )
        if noise and rises:
            steps = self._noisy(np.diff(curves), levels[index], np.diff(times), 2, index)
            curves[:, 1:] = curves[:, :1] + steps.cumsum(1)
        elif noise:
            curves = self._noisy(curves, levels[index], np.ones(len(times)), 2, index)
        earlier = curves[:, times.searchsorted(wanted - span)] if span else 0
        columns = pd.Index(np.asarray(days) if np.ndim(days) else wanted, name="day")
        table = pd.DataFrame(curves[:, times.searchsorted(wanted)] - earlier, columns=columns)
        return table.rename_axis("draw")

    def band(
        self,
        expression: Expression,
        days: int | Sequence[float] | Array,
        *,
        level: float = LEVEL,
        **options: Any,
    ) -> pd.DataFrame:
        """The prediction band: `low`, `median` and `high` for each day.

        Args:
            expression: As for `draws`.
            days: As for `draws`.
            level: The share of the draws that the band holds.
            **options: The other arguments of `draws`.
        """
        if not 0 < finite("level", level) < 1:
            raise refusal("level must lie between 0 and 1, not {level:g}.", level=level)
        quantiles = self.draws(expression, days, **options).quantile([(1 - level) / 2, 0.5, (1 + level) / 2])
        return quantiles.T.set_axis(["low", "median", "high"], axis=1)
