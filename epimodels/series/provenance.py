"""A reader's counts, with where they came from and which of them were taken."""

import json
from collections.abc import Mapping
from dataclasses import MISSING, dataclass, field, fields
from datetime import date
from pathlib import Path
from typing import Any

import pandas as pd

from epimodels.errors import refusal, unknown_name
from epimodels.series import ReadOptions, Series, read_series
from epimodels.series.sources import checksum
from epimodels.system.files import name_as_text
from epimodels.system.language import tr

# One region's counts as they were understood, kept in a result folder.
COUNTS = "counts_as_read.csv"


@dataclass(frozen=True)
class Provenance:
    """The file that counts came from, the rows taken, and what parsing it assumed and noticed.

    Dates are ISO text. `file_ends` is set only if the file goes on after these counts do.
    """

    file: str
    sha256: str
    region: str | None
    assumptions: list[str]
    warnings: list[str]
    where: list[str] = field(default_factory=list)
    since: str | None = None
    until: str | None = None
    file_ends: str | None = None

    def as_json(self) -> dict[str, Any]:
        """The fields, less the optional ones that are not set."""
        required = [each.name for each in fields(self) if each.default is each.default_factory is MISSING]
        return {name: value for name, value in vars(self).items() if value or name in required}


@dataclass(frozen=True)
class Period:
    """The first and last dates to take from a file. Either may be open."""

    since: date | None = None
    until: date | None = None

    @classmethod
    def parse(cls, since: Any, until: Any) -> "Period":
        """The period between two dates as a reader typed them."""
        period = cls(_date("--since", since), _date("--until", until))
        if period.since and period.until and period.since > period.until:
            raise refusal("--since is later than --until. Swap them.")
        return period

    def cut(self, counts: pd.DataFrame) -> pd.DataFrame:
        """The running totals in this period, counted from its start."""
        since, until = (when and pd.Timestamp(when) for when in (self.since, self.until))
        taken = counts.loc[since:until]
        if self != Period() and taken.dropna(how="all").empty:
            raise refusal(
                "No counts lie within --since and --until. They go from {first} to {last}.",
                first=counts.index[0].date().isoformat(),
                last=counts.index[-1].date().isoformat(),
            )
        if not since or counts.index[0] >= since:
            return taken
        before = counts[counts.index < since].ffill().iloc[-1].fillna(0)
        if "recovered" in before and "confirmed" in before:
            # Those still ill at the start are not among the period's cases, so neither are their recoveries.
            before["recovered"] = max(before["recovered"], before["confirmed"] - before.get("deaths", 0))
        return (taken - before).clip(lower=0)


def _date(flag: str, value: Any) -> date | None:
    try:
        return None if value is None else date.fromisoformat(str(value))
    except ValueError:
        raise refusal(
            "{name} must be a date such as 2020-03-24, not {value}.", name=flag, value=repr(value)
        ) from None


def take(
    series: Series, period: Period, options: ReadOptions, path: Path, sha256: str
) -> tuple[pd.DataFrame, Provenance]:
    """A period's counts from a series just parsed from `path`, and their provenance."""
    counts, assumptions = period.cut(series.counts), list(series.assumptions)
    if counts.index[0] > series.counts.index[0]:
        assumptions.append(tr("Totals are counted from {when} (--since).", when=period.since))
    cases = series.counts.filter(["confirmed"]).dropna(how="all")
    last = cases.index[-1].date() if len(cases) else date.max
    file_ends = min(series.file_ends or last, period.until or date.max)
    return counts, Provenance(
        name_as_text(path),
        sha256,
        series.region,
        assumptions,
        list(series.warnings),
        where=list(options.where or ()),
        since=period.since.isoformat() if period.since else None,
        until=period.until.isoformat() if period.until else None,
        file_ends=file_ends.isoformat() if file_ends > last else None,
    )


def load_counts(
    data: Any, region: Any, reading: Mapping[str, Any] | str | None
) -> tuple[pd.DataFrame | None, Provenance | None]:
    """The counts that a parameters cell names.

    `reading` holds the file parser's options, and `since` and `until`. `epimodels run` parses the file once
    and hands each notebook its own clean series; `reading["provenance"]` then describes the original file.
    """
    if data is None:
        if region is not None:
            raise refusal("region chooses among the rows of a file. Set data too.")
        return None, None
    try:
        given = dict(json.loads(reading) if isinstance(reading, str) else reading or {})
    except (TypeError, ValueError):
        raise refusal('reading takes options by name, such as {"counts": "daily"}.') from None
    # Notebooks stored by earlier releases call it "origin".
    path, stored = Path(str(data)), given.pop("provenance", given.pop("origin", None))
    if stored and path.name != COUNTS:
        # A stored notebook was given other data, of which its options and provenance say nothing.
        given, stored = {}, None
    known = [option.name for option in (*fields(ReadOptions), *fields(Period))]
    for name in given:
        if name not in known:
            raise unknown_name("reading option", name, known)
    period = Period.parse(given.pop("since", None), given.pop("until", None))
    options = ReadOptions(**given)
    series = read_series(path, None if region is None else str(region), options)
    counts, provenance = take(series, period, options, path, checksum(path))
    if stored:
        narrowed = {name: getattr(provenance, name) for name, when in vars(period).items() if when}
        provenance = Provenance(**stored | narrowed)
    return counts, provenance
