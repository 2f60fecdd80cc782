"""Finding the table in a sheet: its header, below any titles, and a sample of each column."""

from collections.abc import Callable
from dataclasses import astuple
from itertools import zip_longest

from epimodels.errors import InputError, unknown_name
from epimodels.series.dates import is_date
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
        self.names = rows[self.row]
        for upper in (self.row, self.row - 1):
            if 0 <= upper < len(rows) - 1 and (joined := _joined(rows[upper], rows[upper + 1])):
                self.row, self.names = upper + 1, joined
                break
        self.labels = [label("" if i in self.dated else name) for i, name in enumerate(self.names)]
        self.title = " ".join(cell for row in rows[: self.row] for cell in row)
        self._body = [row for row in rows[self.row + 1 :] if any(row)]
        if not self._body:
            raise InputError("The file has no rows below its header. Save or export it again with its data.")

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
        dated = {i for i, cell in enumerate(row) if is_date(cell)}
        texts = [cell for i, cell in enumerate(row) if cell and i not in dated and not is_number(cell)]
        if len(dated) > 1 and len(dated) + len(texts) == sum(map(bool, row)):
            below = [
                cell for row in rows[number + 1 : number + 4] for i, cell in enumerate(row) if i in dated
            ]
            if any(map(is_number, below)) and 2 * sum(map(is_date, below)) < sum(map(bool, below)):
                return number, dated
        if not dated and texts:
            known = sum(fold(text) in given or _is_known(text) for text in texts)
            scores[number] = known, len(texts)
    if not scores:
        raise InputError(
            "The file has no header. Add a first row that names the columns, such as date,cases."
        )
    return max(scores, key=scores.__getitem__), set()


def _is_known(text: str) -> bool:
    name = label(text)
    return bool(name.senses) and (
        "other" not in name.senses or ("date" in name.senses and len(name.words) < 5)
    )


def _joined(upper: Row, lower: Row) -> Row | None:
    """One header from two rows, where "Casos" spans "nuevos" and "acumulados"."""
    qualifiers = [label(cell).only("daily", "cumulative", "amount") for cell in lower]
    if sum(qualifiers) < 2 or sum(map(bool, upper)) < 2 or any(map(is_date, upper)):
        return None
    names, group = [], ""
    for above, below, qualifier in zip_longest(upper, lower, qualifiers, fillvalue=""):
        group = above or group
        names.append(f"{group} {below}" if qualifier else below or above)
    return names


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
    return sum(map(is_date, cells)) > 1 or any(label(cell).only("week") for cell in cells)
