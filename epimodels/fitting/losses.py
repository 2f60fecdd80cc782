"""Measures of misfit. Each takes means (trial by observation) and gives one number for each trial.

`cost` is -2 log-likelihood, up to a constant. Its slope in a mean is 2 (mean - observed) / `variance`.
"""

from collections.abc import Sequence

import numpy as np
from scipy import special, stats

from epimodels.errors import refusal
from epimodels.fitting.observations import Observations
from epimodels.model.numeric import Array

SMALLEST_MEAN = 1e-9
SIZES = (0.02, 1e7)


class LeastSquares:
    """The sum of squares: normal errors of one unknown variance."""

    counts = False
    axes = 0  # Of the unit cube, for the loss's own unknowns. They arrive as `own`.

    def __init__(self, series: Sequence[Observations]) -> None:
        self.observed = np.concatenate([one.values for one in series])
        self.lengths = np.array([len(one.values) for one in series])
        self.source = np.repeat(np.arange(len(series)), self.lengths)
        self.spans = np.concatenate([one.spans for one in series])
        self.n = len(self.observed)
        # A misfit below the solver's accuracy is no evidence.
        self._floor = 1e-12 * self.mean_by_series(self.observed**2) + 1e-100

    def mean_by_series(self, terms: Array) -> Array:
        """The mean of each series' part of the last axis."""
        return np.add.reduceat(terms, np.cumsum(self.lengths) - self.lengths, axis=-1) / self.lengths

    def _squares(self, mean: Array, observed: Array) -> Array:
        return self.mean_by_series((mean - observed) ** 2) + self._floor

    def value(self, mean: Array, own: Array) -> float:
        """The loss as it is reported."""
        return float(((mean - self.observed) ** 2).sum())

    def cost(self, mean: Array, observed: Array, own: Array) -> Array:
        """What the search minimises."""
        return self.n * np.log((self._squares(mean, observed) * self.lengths).sum(-1))

    def variance(self, mean: Array, observed: Array, own: Array) -> Array:
        """The variance of each observation."""
        return (self._squares(mean, observed) * self.lengths).sum(-1, keepdims=True) / self.n

    def threshold(self, level: float, free: int) -> float:
        """The rise in cost that bounds an interval: the F test, as the variance is estimated."""
        return self.n * np.log1p(stats.f.ppf(level, 1, self.n - free) / (self.n - free))

    def noise(self, fitted: Array, own: Array, free: int) -> Array:
        """For each series, the figure that `draw` takes: here the standard deviation of one day's value."""
        variance = self._squares(fitted, self.observed) * self.n / (self.n - free)
        return np.sqrt(variance / self.mean_by_series(self.spans))

    def draw(self, random: np.random.Generator, mean: Array, noise: Array, spans: Array) -> Array:
        """Random observations with these means, each the sum of its span of days."""
        return mean + noise * np.sqrt(spans) * random.standard_normal(mean.shape)


class RelativeRmse(LeastSquares):
    """The mean, over the series, of the root mean square error divided by the mean observation."""

    def __init__(self, series: Sequence[Observations]) -> None:
        super().__init__(series)
        self._means = self.mean_by_series(self.observed)
        if (self._means <= 0).any():
            name = series[int(self._means.argmin())].name
            raise refusal(
                "relative_rmse divides by the mean of {name!r}, which must be above zero.", name=name
            )

    def value(self, mean: Array, own: Array) -> float:
        return float((np.sqrt(self.mean_by_series((mean - self.observed) ** 2)) / self._means).mean())

    def cost(self, mean: Array, observed: Array, own: Array) -> Array:
        return 2 * self.n * np.log((np.sqrt(self._squares(mean, observed)) / self._means).sum(-1))

    def variance(self, mean: Array, observed: Array, own: Array) -> Array:
        errors = np.sqrt(self._squares(mean, observed))
        total = (errors / self._means).sum(-1, keepdims=True)
        return (total * errors * self._means * self.lengths / self.n)[..., self.source]


class Poisson(LeastSquares):
    """Independent counts whose variance is their mean."""

    counts = True

    def __init__(self, series: Sequence[Observations]) -> None:
        super().__init__(series)
        for one in series:
            if (negative := one.days[one.values < 0]).size:
                raise refusal(
                    "{name!r} has a negative count, or its total falls, on day {day:g}. Set the faulty "
                    "days to NaN. If the series holds new counts, name it in `daily` or give its "
                    "`period`. If it is a level, pass increments=False.",
                    name=one.name,
                    day=negative[0],
                )

    def value(self, mean: Array, own: Array) -> float:
        return float(self.cost(mean, self.observed, own) / 2 + special.gammaln(self.observed + 1).sum())

    def cost(self, mean: Array, observed: Array, own: Array) -> Array:
        mean = np.maximum(mean, SMALLEST_MEAN)
        return 2 * (mean - observed * np.log(mean)).sum(-1)

    def variance(self, mean: Array, observed: Array, own: Array) -> Array:
        return np.where(mean > SMALLEST_MEAN, mean, np.inf)

    def threshold(self, level: float, free: int) -> float:
        return stats.chi2.ppf(level, 1)

    def draw(self, random: np.random.Generator, mean: Array, noise: Array, spans: Array) -> Array:
        return random.poisson(np.clip(mean, 0, 1e18)).astype(float)


class NegativeBinomial(Poisson):
    """Independent counts of variance mean + mean² / k, with a daily k for each series."""

    threshold = LeastSquares.threshold

    def __init__(self, series: Sequence[Observations]) -> None:
        super().__init__(series)
        self.axes = len(series)
        # Most observations share their series and span, and gamma functions are dear.
        self._kinds, self._kind = np.unique([self.source, self.spans], axis=1, return_inverse=True)

    def noise(self, fitted: Array, own: Array, free: int) -> Array:
        return self.dispersion(own) * (self.n - free) / self.n

    def dispersion(self, own: Array) -> Array:
        """Each series' k."""
        return SIZES[0] * (SIZES[1] / SIZES[0]) ** own

    def cost(self, mean: Array, observed: Array, own: Array) -> Array:
        sizes = self.dispersion(own)[..., self._kinds[0].astype(int)] * self._kinds[1]
        size, mean = sizes[..., self._kind], np.maximum(mean, SMALLEST_MEAN)
        ways = special.gammaln(observed + size) - special.gammaln(sizes)[..., self._kind]
        return 2 * (size * np.log1p(mean / size) + observed * np.log1p(size / mean) - ways).sum(-1)

    def variance(self, mean: Array, observed: Array, own: Array) -> Array:
        size = self.dispersion(own)[..., self.source] * self.spans
        return super().variance(mean, observed, own) + mean**2 / size

    def draw(self, random: np.random.Generator, mean: Array, noise: Array, spans: Array) -> Array:
        rate = random.gamma(noise * spans, np.maximum(mean, 0) / (noise * spans))
        return super().draw(random, rate, noise, spans)


LOSSES = {
    "negative_binomial": NegativeBinomial,
    "poisson": Poisson,
    "least_squares": LeastSquares,
    "relative_rmse": RelativeRmse,
}
