"""One region's running totals."""

import re
from dataclasses import dataclass, field
from datetime import date
from typing import Any

import pandas as pd


def spell(value: Any) -> str:
    """Text that reads back exactly: three decimals get a fourth, to differ from thousands."""
    return re.sub(r"\.\d{3}$", r"\g<0>0", repr(float(value)).removesuffix(".0"))


@dataclass(frozen=True, kw_only=True, eq=False)
class Series:
    """`counts` holds those of confirmed, deaths and recovered that exist: cumulative, NaN if not reported.

    `columns` lists every column of the file under the role that it had, in words for people to read.
    `file_ends` is the last date of any region in the file.
    """

    counts: pd.DataFrame
    region: str | None = None
    population: float | None = None
    assumptions: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    columns: dict[str, list[str]] = field(default_factory=dict)
    file_ends: date | None = None

    def to_csv(self) -> str:
        """Text that reads back exactly, given counts="cumulative"."""
        return self.counts.to_csv(float_format=spell, date_format="%Y-%m-%d", lineterminator="\n")
