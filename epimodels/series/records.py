"""Every shape of table brought to one: a record for each place and date."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from epimodels.errors import InputError
from epimodels.series.cells import Cells
from epimodels.series.dates import is_date, read_dates
from epimodels.series.header import Header
from epimodels.series.layout import Layout, best_count, choose_counts, implied_measure
from epimodels.series.notes import Notes, quoted
from epimodels.series.options import ReadOptions
from epimodels.series.places import Places
from epimodels.series.words import MEASURES, is_blank, is_total, label


@dataclass(frozen=True)
class Records:
    rows: pd.DataFrame  # place, date, then a column for each measure
    names: dict[str, str]  # what the file calls each measure
    places: Places
    populations: pd.Series  # by place, the latest given


def read_records(header: Header, layout: Layout, stem: str, options: ReadOptions, notes: Notes) -> Records:
    wanted = layout.dates + layout.places + layout.values + layout.indicator + layout.population
    cells = Cells(header, wanted, tally=layout.shape == "cases")
    clues = {"the title": header.title, "the sheet's name": header.sheet.name, "the file's name": stem}
    if layout.shape == "dates across":
        dates = read_dates([header.names[i] for i in layout.values], options.date_order, notes)[None, :]
        _require_no_lost_day(header, layout)
        clues = {"the header": " ".join(header.names[: layout.values[0]])} | clues
    else:
        date_columns = _date_columns(header, layout, cells, options, notes)
        ids, parts = cells.distinct(date_columns)
        texts = [(layout.date_template or "{}").format(*part) for part in parts]
        dates = read_dates(texts, options.date_order, notes)[ids, None]
        if label(date_name := header.names[date_columns[0]]).measure != "confirmed":
            clues = {"the column of dates": date_name} | clues

    columns, names = layout.values, {}
    if layout.shape == "long" and not layout.indicator:
        chosen = _counts([header.names[i] for i in columns], clues, options, notes)
        names = {measure: header.names[columns[i]] for measure, i in chosen.items()}
        columns = [columns[i] for i in chosen.values()]
    values = (
        cells.weights[:, None] if layout.shape == "cases" else cells.numbers(columns, options.decimal, notes)
    )

    if layout.shape == "dates across":
        kept = np.isfinite(values).sum(axis=1) > 0
    else:
        kept = ~np.isnat(dates[:, 0])
        if layout.shape == "cases":
            _report_undated_cases(cells, kept, date_columns[0], notes)
        else:
            _require_only_notes_undated(cells, kept, values, date_columns[0], layout, notes)
        dates = dates[kept]
    cells.require_readable(values, columns, kept)
    values = values[kept]
    if not kept.any() or not (options.counts or np.isfinite(values).any()):
        raise InputError(
            "The file has no row with both a date and a count. Check --date-column and --confirmed-column."
        )

    if layout.shape == "regions across":
        notes.assumptions.append("Each column of numbers is a region (--confirmed-column).")
        places = Places([[header.names[i]] for i in columns], are_columns=True)
        place = places.ids[None, :]
    else:
        ids, paths = cells.distinct(layout.places, kept)
        places = Places(paths)
        place = places.ids[ids, None]
        if layout.places and not options.region_column:
            notes.assumptions.append(
                f"Regions are in {quoted(header.names[i] for i in layout.places)} (--region-column)."
            )

    def spread(array: np.ndarray) -> np.ndarray:
        """One entry for each record: a row of a long table is one, and elsewhere a cell is."""
        return np.broadcast_to(array, (len(values), 1 if layout.shape == "long" else values.shape[1])).ravel()

    rows = pd.DataFrame({"place": spread(place), "date": spread(dates.astype("datetime64[us]"))})
    if layout.indicator:
        ids, indicators = cells.distinct(layout.indicator, kept)
        chosen = _counts([name for (name,) in indicators], clues, options, notes)
        for measure, i in chosen.items():
            rows[measure] = np.where(spread(ids[:, None]) == i, values.ravel(), np.nan)
            names[measure] = indicators[i][0]
    elif names:
        rows[list(names)] = values
    else:
        measure = implied_measure(clues, options, notes)
        rows[measure], names = values.ravel(), {measure: ""}

    populations = pd.Series(dtype=float)
    if layout.population and layout.shape != "regions across":
        people = cells.numbers(layout.population, options.decimal, notes)
        cells.require_readable(people, layout.population, kept)
        populations = (
            rows.assign(people=spread(people[kept])).sort_values("date").groupby("place")["people"].last()
        )
    return Records(
        rows, {measure: names[measure] for measure in MEASURES if measure in names}, places, populations
    )


def _counts(names: list[str], clues: dict[str, str], options: ReadOptions, notes: Notes) -> dict[str, int]:
    """The position of each measure among the names. A bare "total" serves only when nothing is named."""
    bare = [i for i, name in enumerate(names) if label(name).is_count and not label(name).measure]
    if chosen := choose_counts(names, options, notes):
        if (unread := [names[i] for i in bare if i not in chosen.values()]) and "confirmed" not in chosen:
            notes.warnings.append(
                f"Not read, as it does not say what it counts: {quoted(unread)} (--confirmed-column)."
            )
        return chosen
    if not bare:
        raise InputError(f"None of {quoted(names)} is a count of cases. Name one with --confirmed-column.")
    measure = implied_measure(clues, options, notes)
    return {measure: best_count(names, bare, measure, options)}


def _date_columns(
    header: Header, layout: Layout, cells: Cells, options: ReadOptions, notes: Notes
) -> list[int]:
    columns = layout.dates
    if len(columns) > 1 and not layout.date_template:
        # A cut-off date is the same in every row.
        varying = [
            i for i in columns if sum(is_date(text, serials=True) for (text,) in cells.distinct([i])[1]) > 1
        ]
        columns = header.single(varying or columns, "date_column")
    if not options.date_column:
        notes.assumptions.append(f"Dates are in {quoted(header.names[i] for i in columns)} (--date-column).")
    return columns


def _require_no_lost_day(header: Header, layout: Layout) -> None:
    for i in range(layout.values[0], layout.values[-1]):
        if i not in header.dated and header.names[i][:1].isdecimal():
            raise InputError(
                f"The header {quoted([header.names[i]])} stands among dates but is not one. Correct it."
            )


def _report_undated_cases(cells: Cells, dated: np.ndarray, column: int, notes: Notes) -> None:
    undated = [row for row in np.flatnonzero(~dated).tolist() if not cells.is_empty(row)]
    if undated:
        texts = dict.fromkeys(cells.text(row, column) for row in undated)
        notes.warnings.append(
            f"Rows left out for want of a date: {cells.weights[undated].sum():,.0f}, with {quoted(texts)}."
        )


def _require_only_notes_undated(
    cells: Cells, dated: np.ndarray, values: np.ndarray, column: int, layout: Layout, notes: Notes
) -> None:
    """A row without a date may be a note, a total or a footer, but not a day's counts."""
    last = len(dated) - 1 - dated[::-1].argmax()
    counted = np.isfinite(values).any(axis=1)
    skipped = []
    for row in np.flatnonzero(~dated).tolist():
        text = cells.text(row, column)
        footer = row > last and not any(map(str.isdecimal, text))
        if counted[row] and not (
            footer or any(is_total(cells.text(row, i)) for i in [column, *layout.places])
        ):
            raise InputError(
                f"{cells.where(row, column)}, which is not a date. Write it as 2020-03-31, or delete the row."
            )
        if counted[row] and is_blank(text):
            notes.warnings.append(f"{cells.where(row, column)}, so its counts are left out.")
        elif text:
            skipped.append(text)
    if skipped:
        notes.assumptions.append(
            f"Rows without a date are notes or totals, and are left out: {quoted(skipped)}."
        )
