"""A small file with the population of each region."""

import re
from pathlib import Path

import numpy as np

from epimodels.errors import InputError
from epimodels.series.cells import Cells
from epimodels.series.header import Header
from epimodels.series.layout import place_columns, population_column
from epimodels.series.notes import Notes, quoted
from epimodels.series.numerals import is_number
from epimodels.series.options import ReadOptions
from epimodels.series.places import Places
from epimodels.series.sheets import Sheet, open_sheets
from epimodels.series.words import fold, label


def _header(path: Path) -> Header:
    sheets = open_sheets(path, ReadOptions(), Notes())
    tables = [sheet for sheet in sheets if any(is_number(cell) for row in sheet.head for cell in row)]
    named = [s for s in tables if any(label(cell).only("population") for row in s.head for cell in row)]
    if len(candidates := named or tables) > 1:
        raise InputError(f"It has several sheets: {quoted(s.name for s in candidates)}. Keep one.")
    sheet = next(iter(candidates or sheets), Sheet("", iter([])))
    first = next(filter(any, sheet.head), [])
    # A small file may have no header, but "region,2020" is one.
    if (
        len(first) == 2
        and is_number(first[1])
        and not label(first[0]).only("place")
        and label(first[0]).senses
    ):
        sheet.head.insert(0, ["region", "population"])
    return Header(sheet, ReadOptions())


def _populations(header: Header) -> dict[str, float]:
    columns = [i for i in range(len(header.names)) if header.sample(i)]
    numeric = [i for i in columns if header.holds(i, is_number) and "code" not in header.labels[i].senses]
    places = place_columns(header) or [i for i in columns if not header.holds(i, is_number)]
    people = population_column(header) or [i for i in numeric if header.labels[i].only("amount")] or numeric
    if not places or len(people) != 1:
        raise InputError(f"Among the columns {quoted(header.names)}, call one region and one population.")
    if re.search(
        r"\b(miles|millones|thousands|millions)\b", fold(f"{header.title} {header.names[people[0]]}")
    ):
        raise InputError("It counts in thousands or millions. Write each population in full.")
    cells = Cells(header, places + people)
    values = cells.numbers(people, None, Notes())
    known = ~np.isnan(values[:, 0])
    cells.require_readable(values, people, known)
    if not known.any():
        raise InputError("It has no populations. Write one beside each region.")
    ids, paths = cells.distinct(places, known)
    tree = Places(paths)
    names = {number: tree.names.get(place, "total") for place, number in tree.numbers.items()}
    populations: dict[str, float] = {}
    for number, value in zip(tree.ids[ids], values[known, 0].tolist(), strict=True):
        if value <= 0 or populations.setdefault(fold(names[number]), value) != value:
            raise InputError(f"Give {quoted([names[number]])} one population, above zero.")
    return populations


def read_populations(path: str | Path) -> dict[str, float]:
    """The population of each region, by its folded name, from a file with a column of each."""
    try:
        return _populations(_header(Path(path)))
    except InputError as error:
        # The reader's options apply to the file of counts, so they are no remedy here.
        reason = re.sub(r", or give --[\w-]+", "", str(error))
        reason = re.sub(r"Choose with --[\w-]+", "Keep one", reason)
        raise InputError(f"Cannot read the populations in {Path(path).name!r}. {reason}") from None
