"""Finding the table in a sheet: its header, below any titles, and a sample of each column."""

from collections.abc import Callable
from dataclasses import astuple
from itertools import pairwise, zip_longest

from epimodels.errors import InputError, unknown_name
from epimodels.series.dates import is_date, lacks_year, require_year
from epimodels.series.notes import Notes, quoted
from epimodels.series.numerals import is_number
from epimodels.series.options import ReadOptions, flag
from epimodels.series.sheets import Row, Sheet
from epimodels.series.words import fold, is_blank, label

_SAMPLE_ROWS = 30


class Header:
    """Column names. `dated` lists the columns that are themselves headed by a date."""

    def __init__(self, sheet: Sheet, options: ReadOptions) -> None:
        self.sheet, self._options = sheet, options
        rows = sheet.head
        if not any(map(any, rows)):
            raise InputError("The file is empty. Save or export it again.")
        self.row, self.dated = _find(rows, options)
        top, self.names = self.row, list(rows[self.row])
        if self.dated:
            self._complete_dated(rows[top - 1] if top else [])
        else:
            while self.row + 1 < len(rows) and (joined := _joined(self.names, rows[self.row + 1])):
                self.row, self.names = self.row + 1, joined
            while top and (joined := _joined(rows[top - 1], self.names)):
                top, self.names = top - 1, joined
        self.labels = [label("" if i in self.dated else name) for i, name in enumerate(self.names)]
        self.title = " ".join(cell for row in rows[:top] for cell in row)
        self._body = [row for row in rows[self.row + 1 :] if any(row)]
        self._counted = [row for row in self._body if any(map(is_number, row))]
        if not self._body:
            raise InputError("The file has no rows below its header. Save or export it again with its data.")

    def _complete_dated(self, above: Row) -> None:
        """A row of dates may leave its year unsaid, and the other columns' names to the row above."""
        for i, name in enumerate(self.names):
            if i in self.dated and not is_date(name, serials=True):
                name = f"semana {name}" if name.isdecimal() else name
                self.names[i] = f"{name} {require_year(name, self._options.year)}"
            elif not name and i < min(*self.dated, len(above)) and label(above[i]).only("place", "group"):
                self.names[i] = above[i]

    def row_names(self, column: int) -> set[str]:
        """A column's texts in the rows with numbers. Empty if it begins empty, as one of remarks would."""
        cells = [row[column] for row in self._counted if column < len(row)]
        return set(cells) if cells and cells[0] else set()

    def sample(self, column: int) -> list[str]:
        return [row[column] for row in self._body if column < len(row) and not is_blank(row[column])]

    def holds(self, column: int, test: Callable[[str], bool]) -> bool:
        """Whether at least half of a column's first values pass, which allows for units and footers."""
        cells = self.sample(column)[:_SAMPLE_ROWS]
        return 0 < len(cells) <= 2 * sum(map(test, cells))

    def given(self, option: str) -> list[int]:
        """The column that an option names, if it is set."""
        if (name := getattr(self._options, option)) is None:
            return []
        found = [i for i, other in enumerate(self.names) if fold(other) == fold(name)]
        if not found:
            raise unknown_name(flag(option), name, filter(None, self.names))
        return self.single(found, option)

    def single(self, columns: list[int], option: str) -> list[int]:
        """The columns, refused if there is more than one."""
        if len(columns) > 1:
            raise rivals([self.names[i] for i in columns], option)
        return columns


def rivals(names: list[str], option: str) -> InputError:
    if len(set(map(fold, names))) == 1:
        return InputError(f"Several columns are called {quoted(names[:1])}. Rename or delete all but one.")
    return InputError(f"More than one column would do: {quoted(names)}. Choose with {flag(option)}.")


def _find(rows: list[Row], options: ReadOptions) -> tuple[int, set[int]]:
    """A row of dates above numbers, or else the row without dates that has the most known names."""
    given = {fold(value) for value in astuple(options) if value}
    scores = {}
    for number, row in enumerate(rows):
        dated = {i for i, cell in enumerate(row) if is_date(cell)} or _numbered(rows[: number + 1])
        if len(yearless := {i for i, cell in enumerate(row) if i not in dated and lacks_year(cell)}) > 1:
            dated |= yearless
        texts = [cell for i, cell in enumerate(row) if cell and i not in dated and not is_number(cell)]
        if len(dated) > 1 and len(dated) + len(texts) == sum(map(bool, row)):
            below = [
                cell for row in rows[number + 1 : number + 4] for i, cell in enumerate(row) if i in dated
            ]
            if any(map(is_number, below)) and 2 * sum(map(is_date, below)) < sum(map(bool, below)):
                return number, dated
        if not dated and texts:
            known = sum(fold(text) in given or _is_known(text) for text in texts)
            # A box of headline figures above the table may have more known names, but none for dates.
            timed = any(_is_known(text) and label(text).names_time for text in texts)
            scores[number] = timed and len(texts) > 1, known, len(texts)
    if not scores:
        raise InputError(
            "The file has no header. Add a first row that names the columns, such as date,cases."
        )
    return max(scores, key=scores.__getitem__), set()


def _numbered(rows: list[Row]) -> set[int]:
    """The columns that the last row numbers evenly: a spreadsheet's day numbers, or weeks so titled."""
    numbers = {i: int(cell) for i, cell in enumerate(rows[-1]) if cell.isdecimal() and len(cell) < 6}
    steps = {later - earlier for earlier, later in pairwise(sorted(numbers.values()))}
    if len(numbers) < 3 or steps not in ({1}, {7}):
        return set()
    # Counts may run evenly by chance, but then they stand under names or other counts.
    above = next(filter(any, reversed(rows[:-1])), [])
    if sum(bool(cell) for i, cell in enumerate(above) if i in numbers) > 1:
        return set()
    weekly = any("week" in label(cell).senses for row in rows for cell in row)
    dated = all(
        is_date(f"semana {n} 2020" if weekly and n < 54 else str(n), serials=True) for n in numbers.values()
    )
    return set(numbers) if dated else set()


def _is_known(text: str) -> bool:
    name = label(text)
    return bool(name.senses) and (
        "other" not in name.senses or ("date" in name.senses and len(name.words) < 5)
    )


def _joined(upper: Row, lower: Row) -> Row | None:
    """One header from two rows, where "Casos" spans "nuevos" and "acumulados". None if they are not one."""
    pairs = list(zip_longest(upper, lower, fillvalue=""))
    filled = [cell for cell in upper if cell]
    if not filled or any(is_date(cell) or is_number(cell) for cell in upper + lower):
        return None
    # A title, or "Región:" beside its value, stands over the first column's name and differs from it.
    first = next(pair for pair in pairs if any(pair))
    if (all(first) and first[0] != first[1]) or (len(filled) == 1 and not label(filled[0]).is_count):
        return None
    names, group, spans = [], "", False
    for above, below in pairs:
        group = above or group
        if (
            below
            and group not in ("", below)
            and not label(below).only("date", "place", "code", "population")
        ):
            spans |= not above or filled.count(above) > 1
            names.append(f"{group} {below}")
        else:
            names.append(below or above)
    return names if spans else None


def find_header(sheets: list[Sheet], options: ReadOptions, notes: Notes) -> Header:
    """The header of the one sheet that holds a series."""
    if len(sheets) > 1:
        dated = [sheet for sheet in sheets if _has_dates(sheet)]
        if len(dated) != 1:
            names = quoted(sheet.name for sheet in dated or sheets)
            raise InputError(f"The workbook has several sheets: {names}. Choose one with --sheet.")
        notes.assumptions.append(
            f"The data are in {quoted([dated[0].name])}, the only sheet of dates (--sheet)."
        )
        sheets = dated
    header = Header(sheets[0] if sheets else Sheet("", iter([])), options)
    if header.title.strip():
        notes.assumptions.append(f"The header is row {header.row + 1}, and what is above it is a title.")
    return header


def _has_dates(sheet: Sheet) -> bool:
    cells = [cell for row in sheet.head[:_SAMPLE_ROWS] for cell in row]
    timed = any(label(cell).only("date", "week") for cell in cells)
    return sum(map(is_date, cells)) > 1 or (timed and sum(map(is_number, cells)) > 1)
