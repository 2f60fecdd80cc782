"""What each column is for, by its name and by its rows."""

import re
from dataclasses import dataclass

import numpy as np

from epimodels.series.reader.dates import is_date
from epimodels.series.reader.grid import Column, Grid, combined, distinct, firsts, without
from epimodels.series.reader.notes import Notes
from epimodels.series.reader.numerals import is_number, whole
from epimodels.series.reader.options import ReadOptions
from epimodels.series.reader.timing import Timing, find_timing
from epimodels.series.reader.words import COUNTING, MEASURES, NOT_CASES, label

_MOST_INDICATORS = 100
_TIME = {"date", "day", "week", "month", "year"}
_PERSON = {"dni", "patient", "paciente", "case", "caso"}
_DETAIL = {"age", "group", "sort", "population"}


@dataclass(frozen=True)
class Roles:
    """The columns by role. One that has none is unused."""

    timing: Timing
    places: list[Column]
    groups: list[Column]  # sex and age, whose rows add up
    indicator: Column | None  # says what each row counts
    others: list[Column]  # other text, and numbers that may be codes: they may tell a date's rows apart
    counts: list[Column]  # numbers that nothing else explains
    given: list[Column]  # those of them that an option names
    population: Column | None
    repeats: bool  # some date has several rows
    is_list: bool  # each row is one case


class _Rows:
    """What the rows are like. `dates` is equal for those of one date, and the `ids` tell all rows apart."""

    def __init__(self, columns: list[Column], timing: Timing) -> None:
        size = len(timing.parts[0].codes)
        self.dates = combined((column.codes for column in timing.columns), size)
        dated = timing.parts[-1].passing(re.compile(r"\d").search)
        self.repeat = bool((np.bincount(self.dates[dated]) > 1).any())
        self.have_ages = any(column.label.is_age for column in columns)
        self.ids = [*filter(_identifies, columns)]
        serials = self.ids or [*filter(_looks_like_ids, columns)]
        self.are_people = any(self.have_ages or column.label.words.keys() & _PERSON for column in serials)
        if serials and self.repeat and not self.are_people:
            # In a table of counts, no two rows are alike in all but their identifier.
            rest = (column.codes for column in without(columns, serials))
            self.are_people = distinct(combined([self.dates, *rest], size)[dated]) < 0.9 * dated.sum()
        self.ids = serials if self.are_people else self.ids
        self.personal = self.have_ages or bool(self.ids)

    def are_cases(self, counts: list[Column]) -> bool:
        """Rows are counted only if no numbers are left unexplained, or if each row is plainly one person."""
        if self.are_people:
            return not any(column.label.is_count and not _is_answer(column) for column in counts)
        return not counts and (self.repeat or self.personal)

    def share(self, column: Column) -> bool:
        """Whether the rows of one date nearly always have the same text in a column."""
        return bool((column.codes == column.codes[firsts(self.dates)][self.dates]).mean() > 0.9)


def find_roles(grid: Grid, options: ReadOptions, notes: Notes) -> Roles:
    """Give each column a role. An option wins over a column's name, and its name must fit its values."""
    timing = find_timing(grid, options)
    region = grid.given(options.region_column, "region_column")
    given = [column for m in MEASURES for column in grid.named(getattr(options, f"{m}_column"))]
    free = without(grid.columns, timing.columns + region + given + grid.values)
    population = _population(grid, free, options, notes)
    free = without(free, [population])
    rows = _Rows(free, timing)
    numeric = [column for column in free if _is_numeric(column, rows)]
    counts = grid.values or given + [column for column in numeric if not _is_explained(column, rows)]
    open_to_guess = not any([options.layout, grid.values, given])
    is_list = rows.are_cases(counts) if open_to_guess else options.layout == "cases"
    texts = [column for column in without(free, numeric + rows.ids) if column.sample]
    codes = [column for column in numeric if _may_be_codes(column, counts, rows)]
    indicator = None if is_list else _indicator(texts, counts, rows)
    texts = without(texts, [indicator])
    places = region or _places(texts, [] if is_list else codes, rows, across=bool(grid.tops))
    keys = without(texts + codes, places)
    groups = [column for column in keys if column.label.is_group]
    others = without(keys, groups)
    return Roles(timing, places, groups, indicator, others, counts, given, population, rows.repeat, is_list)


def _population(grid: Grid, free: list[Column], options: ReadOptions, notes: Notes) -> Column | None:
    """The column that an option names, or the only one that is called a population."""
    named = [column for column in free if column.label.is_population]
    columns = grid.given(options.population_column, "population_column") or named
    if len(columns) > 1:
        notes.warn("Of several populations, none is read: {names} (--population-column).", names=columns)
    return columns[0] if len(columns) == 1 else None


def _places(texts: list[Column], codes: list[Column], rows: _Rows, *, across: bool) -> list[Column]:
    """Names are preferred to numbers. Beside a row of dates, the first names are places in any case."""
    named = [column for column in texts if column.label.is_place]
    # "Zona de riesgo" is no place if one place goes from one to another.
    named = [c for c in named if rows.repeat or c.label.only("place") or len(c.names) == 2]
    numbered = [column for column in codes if column.label.only("place")]
    first = [column for column in texts if across and not column.label.is_group][:1]
    return sorted(named, key=lambda column: column.label.place_level) or first or numbered


def _identifies(column: Column) -> bool:
    """Whether it is named as an identifier, and few rows share one."""
    shared = sum(rows > 2 for rows in column.sample.values())
    return column.label.is_id and "place" not in column.label.senses and 2 * shared <= len(column.sample)


def _looks_like_ids(column: Column) -> bool:
    """Whether it has a different text of one width in every row, under a name that is no count's."""
    unique = len(column.texts) >= len(column.codes) >= 20
    return unique and _is_fixed_width([*column.sample], 4) and column.label.senses <= {"other", "code"}


def _is_answer(column: Column) -> bool:
    """Whether a person's "defunción" or "confirmado" is answered in codes, such as 1 for yes and 2 for no."""
    asked = column.label.measure in ("deaths", "recovered") or column.label.says_confirmed
    return asked and len(column.sample) <= 4 and "cas" not in column.name.lower()


def _is_numeric(column: Column, rows: _Rows) -> bool:
    """A column named as a count is one even if it is empty or unreadable, but not among people's details."""
    if column.holds(lambda text: is_number(text.lstrip("<>"))):
        return True
    return column.label.is_count and not rows.personal and not column.holds(lambda text: label(text).is_count)


def _may_be_codes(column: Column, counts: list[Column], rows: _Rows) -> bool:
    if column in counts:
        repeated = 4 * len(column.texts) <= len(column.codes)
        return rows.repeat and repeated and not column.label.senses & {*COUNTING, *NOT_CASES}
    return rows.repeat and not (column in rows.ids or column.label.senses & _TIME)


def _is_explained(column: Column, rows: _Rows) -> bool:
    """Whether a column of numbers is something other than counts."""
    name, cells = column.label, [whole(text) for text in column.sample if is_number(text)]
    if name.is_id or column in rows.ids or "code" in name.senses:
        return True
    if rows.personal and name.measure != "confirmed" and {*cells} == {"0", "1"}:
        return rows.have_ages or bool(name.measure)  # yes or no, as under "fallecido"
    if name.senses & COUNTING:
        return False
    if name.is_age or name.only(*_DETAIL) or column.holds(is_date):
        return True
    if rows.have_ages and (_is_fixed_width(cells, 5) or name.senses & {*_TIME, *_DETAIL}):
        return True
    return _keys_the_rows(column, cells, rows)


def _is_fixed_width(cells: list[str], least: int) -> bool:
    return len({*map(len, cells)}) == 1 and len(cells[0]) >= least


def _keys_the_rows(column: Column, cells: list[str], rows: _Rows) -> bool:
    """Whether its numbers are those of times, of places or of the rows themselves."""
    name = column.label
    if name.senses & _TIME:
        return rows.share(column) and (rows.repeat or name.only(*_TIME))
    if name.only("place"):
        return rows.repeat or len(cells) == 1  # but "states" may count those that report
    # "N" may number the rows or count people.
    serial = [int(cell) for cell in cells if cell.isdecimal() and len(cell) < 10]
    rising = serial == sorted(serial) and {*column.sample.values()} == {1}
    numbered = rising and (not name.senses or serial == [*range(1, len(serial) + 1)])
    return numbered and (rows.repeat or rows.personal or not name.words)


def _indicator(texts: list[Column], counts: list[Column], rows: _Rows) -> Column | None:
    """The first column whose cells are names of counts, as "Confirmados" and "Fallecidos" are."""
    explicit = any(each.label.says_confirmed or each.label.measure == "deaths" for each in counts)
    for column in texts:
        if len(column.texts) > _MOST_INDICATORS or column.label.is_group:
            continue
        # A column of remarks is mostly empty, and one that is written once for a block of rows begins filled.
        filled = 2 * np.count_nonzero(column.ids) >= len(column.ids) or column.ids[:2].any()
        if filled and _names_counts(column, rows, explicit=explicit):
            return column
    return None


def _names_counts(column: Column, rows: _Rows, *, explicit: bool) -> bool:
    """`explicit` is whether a header already says what is counted."""
    names = [label(name) for name in column.names[1:]]
    counting = [name for name in names if name.senses & {"confirmed", "deaths", *NOT_CASES}]
    if column.label.is_place:
        cured = [name for name in names if name.only("recovered")]
        return bool(counting) and 2 * len(counting + cured) > max(len(names), 2)
    if any(name.is_count and name.measure in ("confirmed", "deaths") for name in names):
        return True
    # "Reporte de casos" may be a row's source, unless it tells the rows of a date apart.
    if counting and rows.share(column):
        counting = [name for name in counting if "other" not in name.senses]
    mostly = 2 * len(counting) >= len(names) or all(name.only("recovered") for name in names)
    return mostly and not explicit
