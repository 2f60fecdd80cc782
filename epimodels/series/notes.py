"""What the reader tells its user: assumptions, warnings, and the lists inside them."""

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np
import pandas as pd


@dataclass
class Notes:
    assumptions: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def _some(items: list[str], most: int) -> str:
    return ", ".join(items[:most]) + (f" and {len(items) - most:,} more" if len(items) > most else "")


def quoted(texts: Iterable[str]) -> str:
    """A few cells or names, each short and on one line."""
    return _some([repr(text if len(text) <= 60 else text[:59] + "…") for text in texts], 6)


def spans(starts: Iterable[pd.Timestamp], ends: Iterable[pd.Timestamp]) -> str:
    pairs = zip(starts, ends, strict=True)
    return _some([f"{a:%Y-%m-%d}" + (f" to {b:%Y-%m-%d}" if b > a else "") for a, b in pairs], 30)


def days(dates: pd.Index) -> str:
    """Dates in order, with consecutive ones as ranges."""
    ordered = dates.unique().sort_values()
    breaks = np.diff(ordered) > np.timedelta64(1, "D")
    return spans(ordered[np.r_[True, breaks]], ordered[np.r_[breaks, True]])
