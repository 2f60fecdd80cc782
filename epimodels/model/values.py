"""The numbers that a model is run with, and their checks."""

import math
from bisect import bisect_right
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from numbers import Real
from typing import Any

from epimodels.errors import as_python_reads, look_alike, refusal, unknown_name
from epimodels.system.language import phrase, tr

MAX_DAYS = 100_000
COMPARTMENT, PARAMETER = phrase("compartment"), phrase("parameter")


@dataclass(frozen=True, init=False)
class Steps:
    """A parameter that jumps. The solvers restart at each jump, so none is stepped over.

    Args:
        values: Each value under the day from which it holds. The first day is 0, and a day may be a
            fraction. In `simulate_many` a value may be an array, and in `fit` a free name.

    Raises:
        InputError: A day is not a finite number, or the first is not 0.

    Example:
        >>> from epimodels import Steps
        >>> lockdown = Steps({0: 0.25, 30: 0.05})  # 0.25 before day 30, and 0.05 from then on
        >>> lockdown.days, lockdown.values
        ((0.0, 30.0), (0.25, 0.05))
    """

    days: tuple[float, ...]
    values: tuple[Any, ...]

    def __init__(self, values: Mapping[float, Any]) -> None:
        by_day = {finite(tr("A day of Steps"), day): value for day, value in values.items()}
        if min(by_day, default=None) != 0:
            raise refusal("Steps must start on day 0, as in Steps({0: 0.25, 30: 0.05}).")
        object.__setattr__(self, "days", tuple(sorted(by_day)))
        object.__setattr__(self, "values", tuple(by_day[day] for day in self.days))


def value_on(day: float, parameter: Any) -> Any:
    """A parameter's value on a day, whether it jumps or not."""
    if not isinstance(parameter, Steps):
        return parameter
    return parameter.values[bisect_right(parameter.days, day, lo=1) - 1]


def levels_of(value: Any) -> tuple[Any, ...]:
    """The levels of Steps, or any other value alone."""
    return value.values if isinstance(value, Steps) else (value,)


def map_levels(function: Any, value: Any) -> Any:
    """The function of a value, or of each level of its Steps."""
    if isinstance(value, Steps):
        return Steps(dict(zip(value.days, map(function, value.values), strict=True)))
    return function(value)


def stretch_edges(parameters: Iterable[Any], days: float) -> list[float]:
    """Day 0, each later day before the end on which a parameter jumps, and the end."""
    jumps = {day for value in parameters if isinstance(value, Steps) for day in value.days if day < days}
    return sorted({0.0, float(days), *jumps})


def finite(label: str, value: Any) -> float:
    """The value as a float, or an error that starts with the label."""
    if isinstance(value, bool) or not isinstance(value, Real) or not math.isfinite(value):
        raise refusal("{label} must be a finite number, not {value!r}.", label=label, value=value)
    return float(value)


def whole_days(days: Any) -> int:
    """The length of a run, checked."""
    if not finite("days", days).is_integer() or not 0 <= days <= MAX_DAYS:
        raise refusal(
            "days must be a whole number from 0 to {most:,}, not {days!r}.", most=MAX_DAYS, days=days
        )
    return int(days)


def in_order(kind: str, given: Mapping[str, Any], names: Sequence[str]) -> list[Any]:
    """The values under exactly these names, in their order."""
    keys: dict[str, str] = {}
    known = set(names)
    for key in given.keys():  # noqa: SIM118 - a pandas row iterates over its values
        name = key if key in known else as_python_reads(key)
        if name not in known:
            raise unknown_name(kind, key, names)
        if name in keys:
            raise look_alike(keys[name] if key == name else key, name)
        keys[name] = key
    if missing := ", ".join(repr(name) for name in names if name not in keys):
        raise refusal("No value was given for the {kind} {names}.", kind=tr(kind), names=missing)
    return [given[keys[name]] for name in names]


def checked_state(state: Mapping[str, Any], names: Sequence[str]) -> list[float]:
    """The count in each of these compartments: finite, and not negative."""
    counts = []
    for name, value in zip(names, in_order(COMPARTMENT, state, names), strict=True):
        counts.append(finite(tr("The count in {name!r}", name=name), value))
        if value < 0:
            raise refusal(
                "The count in {name!r} cannot be negative ({count:g}).", name=name, count=counts[-1]
            )
    return counts


def checked_parameters(parameters: Mapping[str, Any], names: Sequence[str]) -> list[float | Steps]:
    """The value of each of these parameters: a finite number, or Steps of them."""
    checked = []
    for name, value in zip(names, in_order(PARAMETER, parameters, names), strict=True):
        label = tr("The parameter {name!r}", name=name)
        checked.append(map_levels(partial(finite, label), value))
    return checked
