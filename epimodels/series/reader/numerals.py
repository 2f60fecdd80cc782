"""Numbers as people write them."""

import math
import re
import unicodedata
from collections.abc import Sequence
from itertools import compress

import numpy as np

from epimodels.series.reader.notes import Notes, quoted, refusal
from epimodels.series.reader.words import is_blank, unmarked

UNREADABLE = math.inf

_NUMBER = {
    mark: re.compile(rf"[-+]?([1-9]\d{{0,2}}([ '’{group}]\d{{3}})+|\d+)([{mark}]\d+)?([eE][-+]?\d+)?")
    for mark, group in (".,", ",.")
}


def _number(text: str, mark: str) -> float:
    plain = unicodedata.normalize("NFKC", unmarked(text)).strip().replace("−", "-")
    plain = re.sub(r"[.,]00?$", "", plain)  # 12.0 is whole, and says nothing of the mark in 1.204
    plain = re.sub(r"^\((.+)\)$|^(.+)-$", r"-\1\2", plain)
    if not _NUMBER[mark].fullmatch(plain):
        return math.nan if is_blank(text) else UNREADABLE
    value = float(re.sub(rf"[^\deE+\-{mark}]", "", plain).replace(",", "."))
    return value if abs(value) < 1e18 else UNREADABLE


def is_number(text: str) -> bool:
    """Whether some decimal mark reads it."""
    return text.isdecimal() or (bool(text) and any(math.isfinite(_number(text, mark)) for mark in _NUMBER))


def whole(text: str) -> str:
    """A year or week without the number format that it may have been given, as in "2,020" and "10.0"."""
    if text.isdecimal():
        return text
    values = [value for mark in _NUMBER if (value := _number(text, mark)).is_integer()]
    return f"{values[0]:.0f}" if values else text


def read_numbers(texts: Sequence[str], decimal: str | None, notes: Notes) -> np.ndarray:
    """The values under one decimal mark for all: NaN for a blank, and UNREADABLE for what is no number."""
    plain, values = bytes(map(str.isdecimal, texts)), np.full(len(texts), UNREADABLE)
    values[np.frombuffer(plain, bool)] = np.fromiter(map(float, compress(texts, plain)), float)
    values[values >= 1e18] = UNREADABLE
    marked = np.flatnonzero(np.isinf(values))
    readings = {
        mark: np.array([_number(texts[i], mark) for i in marked.tolist()]) for mark in decimal or _NUMBER
    }
    mark = min(readings, key=lambda mark: np.isinf(readings[mark]).sum())
    if not decimal and np.isinf(point := readings["."]).sum() == np.isinf(comma := readings[","]).sum():
        # Only numbers such as 1.204 are left in doubt, and people are counted whole.
        commas, points = np.abs(point) > np.abs(comma), np.abs(comma) > np.abs(point)
        doubtful = [texts[i] for i in marked[commas | points]]
        mark = "," if points.any() else "."
        padded = not np.isfinite(values).any() and all(text.strip().endswith("000") for text in doubtful)
        if doubtful and (padded or (commas.any() and points.any())):
            raise refusal(
                "Cannot tell decimals from thousands in {numbers}. "
                "Give the decimal mark, as --decimal . or --decimal ,",
                numbers=doubtful,
            )
        if doubtful:
            notes.assume("The mark in {number} groups thousands (--decimal).", number=quoted(doubtful[:1]))
    values[marked] = readings[mark]
    return values
