"""A small file with the population of each region."""

import re
from contextlib import ExitStack
from pathlib import Path

import numpy as np

from epimodels.errors import InputError
from epimodels.series.reader.grid import Column, Grid, numbers, read_grid
from epimodels.series.reader.header import find_header
from epimodels.series.reader.notes import Notes, quoted, refusal
from epimodels.series.reader.numerals import is_number
from epimodels.series.reader.options import ReadOptions
from epimodels.series.reader.places import Places, coarsest_first
from epimodels.series.reader.sheets import Sheet, open_sheets
from epimodels.series.reader.words import fold, label
from epimodels.system.language import tr


def _sheet(sheets: list[Sheet]) -> Sheet:
    tables = [sheet for sheet in sheets if any(is_number(cell) for row in sheet.head for cell in row)]
    named = [s for s in tables if any(label(cell).only("population") for row in s.head for cell in row)]
    if len(candidates := named or tables) > 1:
        raise refusal("It has several sheets: {names}. Keep one.", names=candidates)
    sheet = next(iter(candidates or sheets), Sheet("", iter([])))
    first = next(filter(any, sheet.head), [])
    # A small file may have no header, but "region,2020" is one.
    senses = label(first[0]).senses if len(first) == 2 and is_number(first[1]) else set()
    if senses - {"place"}:
        sheet.head.insert(0, ["region", "population"])
    return sheet


def _columns(grid: Grid) -> tuple[list[Column], list[Column]]:
    """The columns that may hold places, and those that may hold populations."""
    texts = [column for column in grid.columns if column.sample and not column.holds(is_number)]
    numeric = [c for c in grid.columns if c.holds(is_number) and "code" not in c.label.senses]
    places = [c for c in grid.columns if c.label.only("place") and c not in numeric] or texts
    named = [column for column in grid.columns if column.label.is_population]
    return places, named or [column for column in numeric if column.label.only("amount")] or numeric


def _populations(grid: Grid, title: str) -> dict[str, float]:
    places, people = _columns(grid)
    if not places or len(people) != 1:
        raise refusal("Among the columns {names}, call one region and one population.", names=grid.columns)
    if re.search(r"\b(miles|millones|thousands|millions)\b", fold(f"{title} {people[0].name}")):
        raise refusal("It counts in thousands or millions. Write each population in full.")
    [values] = numbers(people, None, Notes())
    grid.require_readable(values, people[0])
    if not (known := ~np.isnan(values)).any():
        raise refusal("It has no populations. Write one beside each region.")
    grid.keep(known)
    tree = Places(coarsest_first(places), len(grid))
    populations: dict[str, float] = {}
    for row, value in enumerate(values[known].tolist()):
        name = tree.name(place) if (place := tree.of(row)) else "total"
        if value <= 0 or populations.setdefault(fold(name), value) != value:
            raise refusal("Give {region} one population, above zero.", region=quoted(name))
    return populations


def read_populations(path: str | Path) -> dict[str, float]:
    """The population of each region, by its folded name, from a file with a column of each."""
    try:
        with ExitStack() as files:
            sheets, _ = open_sheets(Path(path), ReadOptions(), Notes(), files)
            header = find_header(_sheet(sheets), ReadOptions(), Notes())
            return _populations(read_grid(header), header.title)
    except InputError as error:
        # The options apply to the file of counts, so a sentence that offers one is no remedy here.
        sentences = re.split(r"(?<=\.) (?=[A-Z])", str(error))
        advice = tr("Correct it, and save it as CSV in UTF-8.")
        reason = " ".join(dict.fromkeys(advice if " --" in sentence else sentence for sentence in sentences))
        name = quoted(Path(path).name)
        raise refusal("Cannot read the populations in {file}. {reason}", file=name, reason=reason) from None
