"""Every shape of table brought to one: a record for each place and date."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from epimodels.errors import InputError
from epimodels.series import sift
from epimodels.series.cells import Cells
from epimodels.series.dates import is_date, read_dates, require_one_year
from epimodels.series.header import Header
from epimodels.series.layout import Layout, best_count, choose_counts, implied_measure
from epimodels.series.notes import Notes, quoted
from epimodels.series.numerals import whole
from epimodels.series.options import ReadOptions
from epimodels.series.places import Places
from epimodels.series.words import MEASURES, fold, label


@dataclass(frozen=True)
class Records:
    rows: pd.DataFrame  # place, part (a place's sex or age group), date, then a column for each measure
    names: dict[str, str]  # what the file calls each measure
    places: Places
    populations: pd.Series  # by place, the latest given
    leads: dict[str, str]  # in a file without places, the option that would find each folded name


def read_records(header: Header, layout: Layout, stem: str, options: ReadOptions, notes: Notes) -> Records:
    described = layout.places + layout.indicator + layout.groups
    wanted = layout.dates + described + layout.remarks + layout.values + layout.population
    cells = Cells(header, wanted, tally=layout.shape == "cases")
    date_columns = _date_columns(header, layout, cells, options, notes)
    clues = {"the title": header.title, "the sheet's name": header.sheet.name, "the file's name": stem}
    if not date_columns:
        clues = {"the header": " ".join(header.names[: layout.values[0]])} | clues
    elif label(date_name := header.names[date_columns[0]]).measure != "confirmed":
        clues = {"the column of dates": date_name} | clues

    columns, names = layout.values, {}
    if layout.shape == "long" and not layout.indicator:
        chosen = _counts([header.names[i] for i in columns], clues, options, notes)
        names = {measure: header.names[columns[i]] for measure, i in chosen.items()}
        columns = [columns[i] for i in chosen.values()]
    if layout.shape == "cases":
        values = cells.weights[:, None]
    else:
        values = cells.numbers(columns, options.decimal, notes)
        counted: np.ndarray = np.isfinite(values).sum(axis=1) > 0
        if filled := sift.fill_down(header, cells, date_columns + described, layout.places, counted):
            notes.assumptions.append(f"An empty cell under {quoted(filled)} repeats the one above it.")

    dates = _dates(header, layout, cells, date_columns, options, notes)
    keys = date_columns + layout.places + layout.indicator
    kept = ~np.isnat(dates[:, 0]) if date_columns else counted
    if layout.shape == "cases":
        sift.report_undated_cases(cells, kept, date_columns[0], notes)
        kept &= sift.confirmed_cases(header, cells, layout, notes, keep_all=options.layout == "cases")
    else:
        sift.require_one_table(header, cells, kept, columns)
        if date_columns:
            sift.require_only_notes_undated(cells, kept, values, date_columns, layout, notes)
        if (parts := sift.beside_their_total(cells, keys, layout.groups + layout.remarks, kept)).any():
            notes.assumptions.append("Where groups have a row for their total, that row alone is read.")
            kept &= ~parts
    cells.require_readable(values, columns, kept)
    values, dates = values[kept], dates[kept] if date_columns else dates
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
    part = place + len(places.numbers) * _groups(header, layout, cells, keys, kept)

    def spread(array: np.ndarray) -> np.ndarray:
        """One entry for each record: a row of a long table is one, and elsewhere a cell is."""
        return np.broadcast_to(array, (len(values), 1 if layout.shape == "long" else values.shape[1])).ravel()

    rows = pd.DataFrame(
        {"place": spread(place), "part": spread(part), "date": spread(dates.astype("datetime64[us]"))}
    )
    if layout.indicator:
        ids, indicators = cells.distinct(layout.indicator, kept)
        chosen = _counts([name for (name,) in indicators], clues, options, notes)
        for measure, i in chosen.items():
            rows[measure] = np.where(spread(ids[:, None]) == i, values.ravel(), np.nan)
            names[measure] = indicators[i][0]
            if not label(names[measure]).kind and header.labels[columns[0]].kind:
                names[measure] += f", {header.names[columns[0]]}"
    elif names:
        rows[list(names)] = values
    else:
        measure = implied_measure(clues, options, notes)
        rows[measure], names = values.ravel(), {measure: ""}

    populations = pd.Series(dtype=float)
    if layout.population and layout.shape != "regions across":
        people = cells.numbers(layout.population, options.decimal, notes)
        cells.require_readable(people, layout.population, kept)
        populations = _populations(rows.assign(people=spread(people[kept])))
    leads = {} if places.names else _leads(header, layout, cells, columns)
    names = {measure: names[measure] for measure in MEASURES if measure in names}
    return Records(rows, names, places, populations, leads)


def _groups(
    header: Header, layout: Layout, cells: Cells, keys: list[int], kept: np.ndarray
) -> np.ndarray | int:
    """A column that numbers each row's sex and age group, or 0 if rows are not so divided."""
    # With about one row to a date, a column such as "ID" or "edad promedio" divides nobody.
    share = 0.9 if all(header.labels[i].is_person for i in layout.groups) else 1
    if not layout.groups or len(cells.distinct(keys, kept)[1]) >= share * kept.sum():
        return 0
    ids, groups = cells.distinct(layout.groups, kept)
    return pd.factorize(pd.Series(["\t".join(map(fold, group)) for group in groups]))[0][ids, None]


def _populations(rows: pd.DataFrame) -> pd.Series:
    sizes = rows.sort_values("date").groupby(["place", "part"])["people"].last().groupby("place")
    # Groups give their own populations, or each repeats the place's.
    return sizes.sum(min_count=1).where(sizes.nunique() > 1, sizes.first())


def _leads(header: Header, layout: Layout, cells: Cells, read: list[int]) -> dict[str, str]:
    leads = {
        fold(name): f"--confirmed-column {name!r}" for i, name in enumerate(header.names) if i not in read
    }
    for column in layout.groups + layout.remarks:
        texts = cells.distinct([column])[1]
        leads |= {fold(text): f"--region-column {header.names[column]!r}" for (text,) in texts}
    return leads


def _counts(names: list[str], clues: dict[str, str], options: ReadOptions, notes: Notes) -> dict[str, int]:
    """The position of each measure among the names. A bare "total" serves only when nothing is named."""
    bare = [i for i, name in enumerate(names) if label(name).is_count and not label(name).measure]
    if chosen := choose_counts(names, options, notes):
        if unread := [names[i] for i in bare if i not in chosen.values()]:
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
    if columns and not options.date_column:
        notes.assumptions.append(f"Dates are in {quoted(header.names[i] for i in columns)} (--date-column).")
    return columns


def _dates(
    header: Header, layout: Layout, cells: Cells, columns: list[int], options: ReadOptions, notes: Notes
) -> np.ndarray:
    """A column with each row's date or, if dates head the columns, a row of them."""
    if not columns:
        dates = read_dates([header.names[i] for i in layout.values], options.date_order, notes)[None, :]
    else:
        ids, parts = cells.distinct(columns)
        template = layout.date_template
        texts = [template.format(*map(whole, part)) if template else part[0] for part in parts]
        dates = read_dates(texts, options.date_order, notes)[ids, None]
    if options.year:
        require_one_year(dates.ravel())
    return dates
