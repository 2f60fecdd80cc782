"""The free names: the scale on which each is searched, and the model's inputs that follow from them."""

from collections.abc import Callable, Collection, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
import sympy

from epimodels.errors import as_python_reads, refusal, unknown_name
from epimodels.model import Model
from epimodels.model.expressions import TIME, parse
from epimodels.model.numeric import Array, without_cancellation
from epimodels.model.values import Steps, checked_state, finite, in_order, levels_of, map_levels
from epimodels.system.language import tr


class Formula:
    """An expression of known names, as a function of a mapping from those names to arrays."""

    def __init__(self, text: Any, known: Collection[str]) -> None:
        self.expression = parse(text)
        symbols = sorted(self.expression.free_symbols, key=str)
        self.names = [symbol.name for symbol in symbols]
        for name in self.names:
            if name not in known:
                raise refusal(
                    "Cannot use {text!r}. {why}", text=text, why=str(unknown_name("name", name, known))
                )
        if not self.expression.is_Symbol:
            # No name of the user's reaches the generated code, where it could hide a function.
            by_place = {symbol: sympy.Symbol(f"x{place}") for place, symbol in enumerate(symbols)}
            renamed = without_cancellation(self.expression).xreplace(by_place)
            self._function = sympy.lambdify(list(by_place.values()), renamed, "numpy", docstring_limit=0)

    def __call__(self, values: Mapping[str, Any]) -> Any:
        """Its value, for numbers or arrays by name."""
        arguments = [np.asarray(values[name], float) for name in self.names]
        if self.expression.is_Symbol:
            return arguments[0]
        with np.errstate(all="ignore"):
            return self._function(*arguments)

    def __reduce__(self) -> tuple[Any, ...]:
        return Formula, (self.expression, self.names)


def _from_unit(low: float, high: float, share: Array) -> Array:
    if low > 0 and high >= 100 * low:
        values = low * (high / low) ** share
    elif low == 0:
        # Logarithmic near zero and linear above, since (0, 1) may hold a rate of 1e-9 or a share of 0.97.
        values = high * (np.logaddexp(0, 60 * share - 28) - np.logaddexp(0, -28)) / 32
    else:
        values = low + (high - low) * share
    return np.where(share <= 0, low, np.where(share >= 1, high, values))


def _scale(name: str, bounds: Any) -> Callable[[Array], Array]:
    if isinstance(bounds, str) or np.array(bounds, object).shape != (2,):
        raise refusal(
            "The bounds of {name!r} must be a pair (low, high), not {bounds!r}.", name=name, bounds=bounds
        )
    low, high = (finite(tr("A bound of {name!r}", name=name), bound) for bound in bounds)
    if low >= high:
        raise refusal(
            "The bounds of {name!r} must rise, not go from {low:g} to {high:g}.",
            name=name,
            low=low,
            high=high,
        )
    return partial(_from_unit, low, high)


def _names_in(values: list[Any]) -> set[str]:
    texts = (level for value in values for level in levels_of(value) if isinstance(level, str | sympy.Expr))
    return {symbol.name for text in texts for symbol in parse(text).free_symbols}


def _given(kind: str, names: Sequence[str], values: dict[str, Any], free: Collection[str]) -> dict[str, Any]:
    """The value of each name. A free one stands for itself, unless it is given as text or Steps."""
    for name in set(free) & set(names):
        if not isinstance(values.get(name), str | sympy.Expr | Steps):
            values[name] = name
    return dict(zip(names, in_order(kind, values, names), strict=True))


class Unknowns:
    """Maps points of the unit cube, one axis for each free name, to the model's inputs."""

    def __init__(
        self,
        model: Model,
        initial: Mapping[str, Any],
        parameters: Mapping[str, Any],
        free: Mapping[str, Any],
        observed: Collection[Any] = (),
    ) -> None:
        if not isinstance(free, Mapping) or not free or TIME.name in free:
            raise refusal("`free` must map names other than 't' to bounds, as in {'beta': (0.01, 5)}.")
        self.scales = {name: _scale(name, bounds) for name, bounds in free.items()}
        initial, parameters = dict(initial), dict(parameters)
        # A name that is no part of the model, such as a reporting share, may be given if some text uses it.
        in_text = _names_in([*observed, *initial.values(), *parameters.values()])
        extra = in_text.intersection(map(as_python_reads, parameters))
        self.parameters = (*model.parameters, *sorted(extra - {*model.parameters, *model.compartments, "t"}))
        given = _given("compartment", model.compartments, initial, free)
        given |= _given("parameter", self.parameters, parameters, free)
        self.fixed = {
            name: finite(tr("The value of {name!r}", name=name), value)
            for name, value in given.items()
            if not isinstance(value, str | sympy.Expr | Steps)
        }
        counts = {name: value for name, value in self.fixed.items() if name in model.compartments}
        checked_state(counts, list(counts))

        def read(name: str, level: Any) -> Formula | float:
            if isinstance(level, str | sympy.Expr):
                return Formula(level, [*free, *self.fixed])
            return finite(tr("The value of {name!r}", name=name), level)

        self._inputs = {name: map_levels(partial(read, name), value) for name, value in given.items()}
        for name in model.compartments:
            if isinstance(given[name], Steps):
                raise refusal("The count in {name!r} is a value on day 0, and cannot be Steps.", name=name)
        self.stepped = {name for name, value in given.items() if isinstance(value, Steps)}
        levels = (level for value in self._inputs.values() for level in levels_of(value))
        self.used = {name for level in levels if isinstance(level, Formula) for name in level.names}

    def values(self, points: Array) -> dict[str, Array]:
        """The value of each free name at the points."""
        return {name: scale(points[..., axis]) for axis, (name, scale) in enumerate(self.scales.items())}

    def shares(self, values: Mapping[str, Any]) -> dict[int, float]:
        """Where these values of free names lie on their axes. One beyond its bounds is put on the bound."""
        if not isinstance(values, Mapping):
            raise refusal("`start` must map free names to values, as the `estimates` of a fit do.")
        names, grid, found = list(self.scales), np.linspace(0, 1, 2001), {}
        for name, value in values.items():
            if name not in names:
                raise unknown_name("free name", name, names)
            number = finite(tr("The start of {name!r}", name=name), value)
            found[names.index(name)] = float(np.interp(number, self.scales[name](grid), grid))
        return found

    def inputs(self, values: Mapping[str, Any]) -> dict[str, Any]:
        """Every initial count and parameter, given the values of the free names."""
        known = {**self.fixed, **values}

        def resolve(level: Formula | float) -> Any:
            if not isinstance(level, Formula):
                return level
            value = level(known)
            return value if np.ndim(value) else float(value)

        return {name: map_levels(resolve, value) for name, value in self._inputs.items()}
