"""A file, read once, and the series of each region in it."""

from copy import deepcopy
from pathlib import Path

import numpy as np
import pandas as pd

from epimodels.errors import InputError
from epimodels.series.header import find_header
from epimodels.series.kinds import find_kinds
from epimodels.series.layout import find_layout
from epimodels.series.notes import Notes, days, quoted, spans
from epimodels.series.options import ReadOptions
from epimodels.series.places import Place
from epimodels.series.records import Records, read_records
from epimodels.series.series import Series, report_oddities
from epimodels.series.sheets import open_sheets
from epimodels.series.words import fold, is_total

_GUESS = ReadOptions()


class Table:
    """`regions` names the file's main places. Finer ones, and "total", can be asked for too."""

    def __init__(
        self, records: Records, kinds: dict[str, str], notes: Notes, duplicates: str | None, *, of_cases: bool
    ) -> None:
        self._rows, self._places, self._populations = records.rows, records.places, records.populations
        self._leads, self._duplicates = records.leads, duplicates
        self._kinds, self._notes, self._of_cases = kinds, notes, of_cases
        self.regions = records.places.regions

    def series(self, region: str | None = None) -> Series:
        """A region's running totals, whatever the case and accents of its name."""
        notes = deepcopy(self._notes)
        if region and not is_total(region) and (lead := self._leads.get(fold(region))):
            raise InputError(f"The file has {quoted([region])}, but not in a column of regions. Give {lead}.")
        if region is not None and not (
            self._places.names or self._of_cases or self._rows.duplicated(["part", "date"]).any()
        ):
            notes.assumptions.append(
                f"The file names no region, so all of it is taken for {quoted([region])}."
            )
            place: Place = ()
        else:
            place = self._places.find(region)
        members = self._places.within(place) if self._of_cases else self._members(place, notes)
        rows = self._rows[self._rows["place"].isin(members)]
        if place and self._places.some_unnamed:
            notes.warnings.append("Some rows name no region. They are left out of this one.")
        if self._of_cases:
            listed = pd.DatetimeIndex(self._rows["date"].unique())
            step = "7D" if listed.day_of_week.nunique() == 1 else "D"
            dates = pd.date_range(listed.min(), listed.max(), freq=step, unit="us")
            counts = rows.groupby("date")[list(self._kinds)].sum().reindex(dates, fill_value=0).cumsum()
        else:
            if (parts := rows["part"].nunique()) > 1:
                notes.assumptions.append(
                    f"The counts are the sum of {parts:,} parts; each is nil until it first reports."
                )
            counts = pd.DataFrame({measure: self._total(rows, measure, notes) for measure in self._kinds})
        counts.index = pd.DatetimeIndex(counts.index.to_numpy(), name="date")
        report_oddities(counts, [measure for measure, kind in self._kinds.items() if kind == "daily"], notes)
        population = self._populations.reindex(members).sum(skipna=False)
        return Series(
            counts=counts,
            region=self._places.names.get(place, region),
            population=float(population)
            if population > 0 and not (self._of_cases and len(members) > 1)
            else None,
            assumptions=list(dict.fromkeys(notes.assumptions)),
            warnings=list(dict.fromkeys(notes.warnings)),
        )

    def _members(self, place: Place, notes: Notes) -> list[int]:
        """The places whose rows add up to this one, with nobody counted twice."""
        parts = [member for part in self._places.parts[place] for member in self._members(part, Notes())]
        if (own := self._places.numbers.get(place)) is None:
            return parts
        if not parts:
            return [own]
        whole, summed = (
            self._rows[self._rows["place"].isin(members)]
            .groupby("date")[next(iter(self._kinds))]
            .sum(min_count=1)
            for members in ([own], parts)
        )
        # Rows that fall well short of the parts are not their total, but cases of unknown origin.
        if (whole - 0.9 * summed).sum() < 0:
            notes.assumptions.append(
                "Rows that name no part are too small to be totals, so they are added to the parts."
            )
            return [own, *parts]
        notes.assumptions.append("Rows that name no part are the region's totals, so parts are not added.")
        if (0.5 * whole - summed).sum() > 0:
            names = quoted(self._places.names[part] for part in self._places.parts[place] if part[-1])
            notes.warnings.append(f"Check that these totals include the parts listed apart: {names}.")
        return [own]

    def _one_a_date(self, rows: pd.DataFrame, measure: str, notes: Notes) -> pd.Series:
        """The counts by date and part."""
        groups = rows.groupby(["date", "part"])[measure]
        values = groups.sum(min_count=1) if self._duplicates == "add" else groups.last()
        if (repeated := groups.count() > 1).any():
            dates = values.index.get_level_values("date")
            if not self._duplicates and (conflicts := groups.nunique() > 1).any():
                raise InputError(
                    f"Several rows give different counts of {measure} for {days(dates[conflicts][:3])}. Name "
                    "the column that tells them apart with --region-column, or give --duplicates add or last."
                )
            fates = {
                "add": "They are added",
                "last": "The last is read",
                None: "Being alike, they count once",
            }
            notes.warnings.append(
                f"Several rows give {days(dates[repeated])}. {fates[self._duplicates]} (--duplicates)."
            )
        return values

    def _total(self, rows: pd.DataFrame, measure: str, notes: Notes) -> pd.Series:
        values = self._one_a_date(rows, measure, notes)
        total, parts = values.groupby("date").sum(min_count=1), values.groupby("part").sum()
        if len(parts) > 2 and total.any() and np.isclose(2 * parts.max(), total.sum(), rtol=0.01):
            notes.warnings.append("One part equals the rest together. If it is their total, choose it alone.")
        if self._kinds[measure] == "cumulative":
            # Without one part's total the sum would dip, so it is unknown.
            reporting = values.groupby("date").count()
            begun = values.dropna().groupby("part").head(1).groupby("date").count()
            return total.mask(reporting < begun.reindex(total.index, fill_value=0).cumsum())
        if len(
            partly := total.dropna().index.intersection(values[values.isna()].index.get_level_values("date"))
        ):
            notes.warnings.append(f"Some parts give no {measure} on {days(partly)}. The totals lack them.")
        return total.cumsum()


def read_table(path: str | Path, options: ReadOptions = _GUESS) -> Table:
    """Read a CSV, TSV or xlsx file. If it has two readings, an InputError names the option to give."""
    notes = Notes()
    header = find_header(open_sheets(Path(path), options, notes), options, notes)
    layout = find_layout(header, options, notes)
    records = read_records(header, layout, Path(path).stem, options, notes)
    dates = pd.DatetimeIndex(records.rows["date"].unique()).sort_values()
    if len(dates) == 1 and not options.counts:
        raise InputError(
            f"The file is no time series: its only date is {days(dates)}. Give one with several."
        )
    if layout.shape != "cases":
        kinds = find_kinds(records, f"{header.title} {Path(path).stem}", options.counts, notes)
        return Table(records, kinds, notes, options.duplicates, of_cases=False)
    if (lulls := np.diff(dates) > np.timedelta64(90, "D")).any():
        notes.warnings.append(
            f"No case lies inside {spans(dates[:-1][lulls], dates[1:][lulls])}. Check those dates."
        )
    return Table(records, dict.fromkeys(records.names, "daily"), notes, None, of_cases=True)


def read_series(path: str | Path, region: str | None = None, options: ReadOptions = _GUESS) -> Series:
    """One region's running totals from a file."""
    return read_table(path, options).series(region)
