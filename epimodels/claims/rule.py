"""The one rule that gives every verdict."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal

REPRODUCED, CLOSE, DIFFERS = "reproduced", "close", "differs"
NOT_CHECKABLE, NOT_RUN = "not checkable", "not run"
VERDICTS = (REPRODUCED, CLOSE, DIFFERS, NOT_CHECKABLE, NOT_RUN)
KINDS = ("model", "figure", "estimate", "arithmetic", "data", "fit")
MODEL, FIGURE, ESTIMATE, ARITHMETIC, DATA, FIT = KINDS
DIGITS, RANGE, ROUNDING, SAMPLING = AGREEMENTS = ("digits", "range", "rounding", "sampling")
ESTABLISHED, CONJECTURE = STATUSES = ("established", "conjecture")
CLOSE_ENOUGH = 0.05  # Our choice: about the least gap that shows in a plot.

Printed = str | tuple[float, float]


@dataclass(frozen=True)
class Computed:
    """A recomputed value, and how far down and up the rounding of inputs or sampling error can move it.

    `allowed_for` says which of the two it is. `start` is the starting value of a projected running total.
    `explained` is our value under the cause that the claim's `explanation` names.
    """

    value: float
    down: float = 0.0
    up: float = 0.0
    start: float = 0.0
    allowed_for: str = ROUNDING
    explained: float | None = None


def last_digit(printed: str) -> float:
    """The size of one unit in the last printed place: 0.01 for "10.60", 1000 for "115e3"."""
    return 10.0 ** int(Decimal(printed).as_tuple().exponent)


def _ends(printed: Printed) -> tuple[float, float]:
    """The printed range, or the values that round to the printed number."""
    if not isinstance(printed, str):
        return printed
    half = last_digit(printed) / 2
    return float(printed) - half, float(printed) + half


def _truncates_to(printed: str, value: float) -> bool:
    number = float(printed)
    # The factor keeps a value that equals the next printed number from passing on floating-point noise.
    return number * value >= 0 and 0 <= abs(value) - abs(number) < last_digit(printed) * (1 - 1e-6)


def agreement(printed: Printed, computed: Computed) -> str | None:
    """How our value agrees with the printed one, or None if it does not."""
    low, high = _ends(printed)
    value = computed.value
    if isinstance(printed, str) and (low <= value <= high or _truncates_to(printed, value)):
        return DIGITS
    if low <= value <= high:
        return RANGE
    if value - computed.down <= high and value + computed.up >= low:
        return computed.allowed_for
    return None


def verdict(printed: Printed, computed: Computed) -> str:
    """Reproduced, close or differs, by the rule that the manual states."""
    if agreement(printed, computed):
        return REPRODUCED
    low, high = (float(printed),) * 2 if isinstance(printed, str) else printed
    nearest = min(max(computed.value, low), high)
    is_close = abs(computed.value - nearest) <= CLOSE_ENOUGH * abs(nearest - computed.start)
    return CLOSE if is_close else DIFFERS


def verdict_of_figure(gap: Computed) -> str:
    """The verdict on a plot, from its gap over its highest reading. `gap.down` is the error of reading."""
    if gap.value <= gap.down:
        return REPRODUCED
    return CLOSE if gap.value <= CLOSE_ENOUGH else DIFFERS


def verdict_of_all(printed: Printed, readings: Iterable[Computed]) -> str:
    """The verdict on which equally good readings of the text agree. If they do not, it cannot be checked."""
    verdicts = {verdict(printed, reading) for reading in readings}
    return verdicts.pop() if len(verdicts) == 1 else NOT_CHECKABLE


def with_rounding(
    results: Callable[[dict[str, float]], Mapping[str, float]], printed: Mapping[str, str]
) -> dict[str, Computed]:
    """The results at the printed inputs, with the sum of the shifts from half a last digit in each input."""
    centre = {name: float(text) for name, text in printed.items()}
    values = results(centre)
    down, up = dict.fromkeys(values, 0.0), dict.fromkeys(values, 0.0)
    for name, text in printed.items():
        ends = [results(centre | {name: centre[name] + side * last_digit(text) / 2}) for side in (-1, 1)]
        for key, value in values.items():
            down[key] += max(0, *(value - end[key] for end in ends))
            up[key] += max(0, *(end[key] - value for end in ends))
    return {key: Computed(float(value), float(down[key]), float(up[key])) for key, value in values.items()}


def explained(
    results: Mapping[str, float | Computed], under_cause: Mapping[str, float]
) -> dict[str, Computed]:
    """The results, each with the value that a named cause gives for it. No verdict depends on that value."""
    plain = {key: x if isinstance(x, Computed) else Computed(float(x)) for key, x in results.items()}
    return plain | {key: replace(plain[key], explained=float(value)) for key, value in under_cause.items()}
