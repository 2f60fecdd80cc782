"""One region's running totals."""

from dataclasses import dataclass, field

import pandas as pd


@dataclass(frozen=True, kw_only=True, eq=False)
class Series:
    counts: pd.DataFrame
    region: str | None = None
    population: float | None = None
    assumptions: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def to_csv(self) -> str:
        return self.counts.to_csv(float_format="%.15g", date_format="%Y-%m-%d", lineterminator="\n")
