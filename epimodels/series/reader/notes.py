"""What parsing tells the user: assumptions, warnings, refusals, and the lists inside them."""

import re
import shlex
from collections.abc import Iterable
from dataclasses import dataclass, field
from numbers import Number

import numpy as np

from epimodels.errors import InputError
from epimodels.system.language import phrase, tr

MEASURE_NAMES = {
    "confirmed": phrase("confirmed"),
    "deaths": phrase("deaths"),
    "recovered": phrase("recovered"),
}


@dataclass
class Notes:
    """What was guessed, and what may be wrong."""

    assumptions: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def assume(self, message: str, /, **places: object) -> None:
        """Note a guess, in the current language."""
        self.assumptions.append(_filled(message, places))

    def warn(self, message: str, /, **places: object) -> None:
        """Note a doubt, in the current language."""
        self.warnings.append(_filled(message, places))


def refusal(message: str, /, **places: object) -> InputError:
    """The error with this message, in the current language."""
    return InputError(_filled(message, places))


def _filled(message: str, places: dict[str, object]) -> str:
    """Text and numbers fill their places as they are. A column, a sheet or a list is quoted."""
    named = {key: quoted(value) for key, value in places.items() if not isinstance(value, str | Number)}
    return tr(message, **places | named)


def _some(items: list[str], most: int) -> str:
    shown = ", ".join(items[:most])
    return tr("{some} and {more:,} more", some=shown, more=len(items) - most) if len(items) > most else shown


def quoted(named: object, most: int = 8) -> str:
    """A cell, a name or a column, or a few of them, each short and on one line."""
    texts = map(str, named if isinstance(named, Iterable) and not isinstance(named, str) else [named])
    return _some([repr(text if len(text) <= 120 else text[:119] + "…") for text in texts], most)


def typed(text: str) -> str:
    """An option's value as it must be typed. Double quotes serve on Windows too."""
    if re.fullmatch(r"[\w=.-]+", text):
        return text
    return shlex.quote(text) if re.search(r'["$`\\]|!(?!=)', text) else f'"{text}"'


def spans(starts: np.ndarray, ends: np.ndarray) -> str:
    """Ranges of days."""
    pairs = zip(starts.astype(str).tolist(), ends.astype(str).tolist(), strict=True)
    return _some([a if a == b else tr("{first} to {last}", first=a, last=b) for a, b in pairs], 30)


def days(dates: np.ndarray) -> str:
    """Days in order, with consecutive ones as ranges."""
    ordered = np.unique(dates)
    breaks = np.diff(ordered).astype(int) > 1
    return spans(ordered[np.r_[True, breaks]], ordered[np.r_[breaks, True]])
