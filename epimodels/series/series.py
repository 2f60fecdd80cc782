"""One region's running totals, and what is odd about them."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from epimodels.series.notes import Notes, days, spans
from epimodels.series.numerals import spell


@dataclass(frozen=True, kw_only=True, eq=False)
class Series:
    """`counts` holds those of confirmed, deaths and recovered that exist: cumulative, NaN if not reported."""

    counts: pd.DataFrame
    region: str | None = None
    population: float | None = None
    assumptions: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def to_csv(self) -> str:
        """Text that reads back exactly, given counts="cumulative"."""
        return self.counts.to_csv(float_format=spell, date_format="%Y-%m-%d", lineterminator="\n")


def report_oddities(counts: pd.DataFrame, summed: list[str], notes: Notes) -> None:
    """Name the dates of gaps, falls and impossible values. The `summed` measures came as new counts."""
    dates = pd.DatetimeIndex(counts.index)
    steps = np.diff(dates) // np.timedelta64(1, "D")
    usual = np.median(steps) if len(steps) else 1
    step = 7 if len(steps) and (usual == 7 or not (steps % 7).any()) else 31 if usual >= 28 else 1
    if step > 1:
        notes.assumptions.append(
            f"Rows are {'weekly' if step == 7 else 'monthly'}; days between are not filled in."
        )
    lost = " Later totals lack whatever was new then."
    if (gaps := steps > step).any():
        margin = pd.Timedelta(days=1)
        missing = spans(dates[:-1][gaps] + margin, dates[1:][gaps] - margin)
        notes.warnings.append(f"There is no row for {missing}.{lost if summed else ''}")
    for measure, total in counts.items():
        known = total.dropna()
        if known.empty:
            notes.warnings.append(f"The count of {measure} is empty on every date.")
        elif total.hasnans:
            effect = lost if measure in summed else ""
            notes.warnings.append(f"The count of {measure} is empty on {days(dates[total.isna()])}.{effect}")
        for oddity, odd in (
            ("falls", known.diff() < 0),
            ("is negative", known < 0),
            ("is not whole", known % 1 > 0),
        ):
            if odd.any():
                notes.warnings.append(f"The total of {measure} {oddity} on {days(known.index[odd])}.")
    if (
        "confirmed" in counts
        and (excess := counts.drop(columns="confirmed").sum(axis=1) > counts["confirmed"]).any()
    ):
        notes.warnings.append(f"Recovered plus deaths exceed confirmed on {days(dates[excess])}.")
