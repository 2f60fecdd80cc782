"""A table as columns of text. Whatever runs across its top is turned into a column like the others."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain, count, islice, repeat
from typing import TypeVar

import numpy as np
import pandas as pd

from epimodels.errors import InputError, unknown_name
from epimodels.series.reader import sheets
from epimodels.series.reader.dates import is_date
from epimodels.series.reader.header import Header
from epimodels.series.reader.notes import Notes, quoted, refusal, typed
from epimodels.series.reader.numerals import is_number, read_numbers
from epimodels.series.reader.options import flag
from epimodels.series.reader.words import Label, fold, is_blank, label, mended, squashed
from epimodels.system.language import phrase, tr

Named = TypeVar("Named")
_SAMPLE = 40
_FEW = 4096
_BLOCK_CELLS = 1 << 15


@dataclass(eq=False)
class Column:
    """Each distinct text is stored, and later parsed, once. `headers` are the file's columns behind it."""

    name: str
    codes: np.ndarray
    texts: list[str]
    headers: list[str]
    label: Label

    def __str__(self) -> str:
        return self.name

    def recode(self, codes: np.ndarray) -> None:
        """Give it other rows."""
        self.codes = codes
        for derived in ("sample", "_named"):
            vars(self).pop(derived, None)

    def text(self, row: int) -> str:
        """One cell."""
        return self.texts[self.codes[row]]

    @cached_property
    def sample(self) -> dict[str, int]:
        """Its first texts that are not blank, with how many rows have each."""
        rows = np.bincount(self.codes)
        texts = ((self.texts[code], int(rows[code])) for code in np.flatnonzero(rows))
        return dict(islice((pair for pair in texts if not is_blank(pair[0])), _SAMPLE))

    def holds(self, test: Callable[[str], object]) -> bool:
        """Whether at least half of the sample passes, which allows for units and footers."""
        passing = sum(rows for text, rows in self.sample.items() if test(text))
        return 0 < sum(self.sample.values()) <= 2 * passing

    def passing(self, test: Callable[[str], object]) -> np.ndarray:
        """Which rows pass."""
        return np.fromiter(map(test, self.texts), bool, len(self.texts)).take(self.codes)

    @cached_property
    def _named(self) -> tuple[np.ndarray, list[str]]:
        numbers, names, ids = {"": 0}, [""], np.zeros(len(self.texts), np.int32)
        # Among such words as NY and NO, the codes ND and SD and the answer SI do not mean "no data".
        paired = self.holds(lambda text: len(text) == 2 and text.isalpha())
        for code in np.flatnonzero(np.bincount(self.codes)).tolist():
            text = self.texts[code]
            blank = is_blank(text) and not (paired and fold(text) in ("nd", "sd", "si"))
            ids[code] = numbers.setdefault("" if blank else squashed(text), len(numbers))
            if len(numbers) > len(names):
                names.append(mended(text))
        return ids.take(self.codes), names

    @property
    def ids(self) -> np.ndarray:
        """Each row's position in `names`."""
        return self._named[0]

    @property
    def names(self) -> list[str]:
        """The empty name, then each other as first spelt. Case and accents make no new name."""
        return self._named[1]

    def names_in(self, rows: np.ndarray) -> list[str]:
        """The names that some rows have."""
        return [self.names[i] for i in np.unique(self.ids[rows]) if i]


def without(columns: Iterable[Column], taken: Collection[Column | None]) -> list[Column]:
    """The columns that are not taken."""
    return [column for column in columns if column not in taken]


def combined(codes: Iterable[np.ndarray], rows: int) -> np.ndarray:
    """A number for each row, from 0 in order of appearance, that is equal where all the codes are."""
    ids = np.zeros(rows, np.int64)
    for each in codes:
        ids = pd.factorize(ids)[0] if ids.max(initial=0) >> 31 else ids
        ids *= int(each.max(initial=0)) + 1
        ids += each
    return pd.factorize(ids, size_hint=min(rows, _FEW))[0]


def distinct(*codes: np.ndarray) -> int:
    """How many different rows these codes make."""
    ids = codes[0] if len(codes) == 1 else combined(codes, len(codes[0]))
    dense = ids.max(initial=0) < 4 * len(ids) + _FEW
    return int(np.count_nonzero(np.bincount(ids))) if dense else len(pd.unique(ids))


def firsts(ids: np.ndarray) -> np.ndarray:
    """The first row with each number that `combined` gave."""
    return np.searchsorted(np.maximum.accumulate(ids), np.arange(ids.max(initial=-1) + 1))


def numbers(columns: Sequence[Column], decimal: str | None, notes: Notes) -> list[np.ndarray]:
    """The values of these columns, under one decimal mark."""
    values = read_numbers([*chain.from_iterable(column.texts for column in columns)], decimal, notes)
    starts = np.cumsum([0] + [len(column.texts) for column in columns])
    return [values[start:].take(column.codes) for start, column in zip(starts, columns, strict=False)]


def condition(column: Column, value: str, sign: str = "=") -> str:
    """The option that picks rows, as it must be typed."""
    return "--where " + typed(f"{column.name}{sign}{value}")


def single(columns: list[Named], option: str) -> list[Named]:
    """The columns, refused if there is more than one."""
    if len(columns) < 2:
        return columns
    if len({fold(str(column)) for column in columns}) == 1:
        raise refusal("Several columns are called {name}. Rename or delete all but one.", name=columns[0])
    places = {"names": quoted(columns, 20), "option": flag(option)}
    raise refusal("More than one column would do: {names}. Choose with {option}.", **places)


@dataclass
class Grid:
    """`lines` numbers the rows as the file does. The `tops` ran across the top, above the `values`."""

    columns: list[Column]
    lines: np.ndarray
    tops: list[Column] = field(default_factory=list)
    values: list[Column] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.lines)

    def copy(self) -> "Grid":
        """A grid whose rows can be changed apart."""
        new = {column: replace(column) for column in self.columns}
        return Grid([*new.values()], self.lines, [new[c] for c in self.tops], [new[c] for c in self.values])

    def keep(self, rows: np.ndarray) -> None:
        """Drop the rows that are not marked."""
        if not rows.all():
            self.lines = self.lines[rows]
            for column in self.columns:
                column.recode(column.codes[rows])

    def named(self, name: str | None) -> list[Column]:
        """The columns with this name."""
        return [column for column in self.columns if name and fold(column.name) == fold(name)]

    def given(self, name: str | None, option: str) -> list[Column]:
        """The column that an option names, if it is set."""
        if name and not self.named(name):
            raise unknown_name(flag(option), name, [column.name for column in self.columns if column.name])
        return single(self.named(name), option)

    def heading(self, row: int, column: Column) -> str:
        """What stands above a cell in the file."""
        tops = [top.text(row) for top in self.tops if column in self.values]
        return " ".join([*tops, column.name]).strip()

    def cell(self, row: int, column: Column) -> dict[str, object]:
        """The places of a message that points to a cell."""
        text, heading = quoted(column.text(row)), quoted(self.heading(row, column))
        return {"row": self.lines[row], "text": text, "column": heading}

    def require_readable(self, values: np.ndarray, column: Column) -> None:
        """Refuse a column whose values are not all numbers or blank."""
        if np.isinf(values).any():
            row = int(np.isinf(values).argmax())
            cell, remedy = self.cell(row, column), tr("Correct it or leave it empty, or give --decimal.")
            if column not in self.values and np.count_nonzero(column.codes == column.codes[row]) > 1:
                option = condition(column, column.text(row), "!=")
                remedy += " " + tr("If it means that nothing was reported, give {option}.", option=option)
            cause = tr("Row {row} has {text} under {column}, which is not a number like the others.", **cell)
            raise InputError(f"{cause} {remedy}")

    def stacked(self, unit: str, headed: Mapping[Column, tuple[str, str]]) -> "Grid":
        """The long table. Each `headed` column gives its date or place, the `unit`, and what it counts."""
        blocks: dict[tuple[str, int], dict[str, Column]] = defaultdict(dict)
        seen: Counter[tuple[str, str]] = Counter()
        for column, (top, counted) in headed.items():
            blocks[top, seen[top, counted]][counted] = column
            seen[top, counted] += 1
        sheets.require_within(len(self) * len(blocks), sheets.MAX_CELLS, phrase("cells"))
        values = []
        for name in dict.fromkeys(counted for _, counted in headed.values()):
            values.append(_one_below_another(name, [block.get(name) for block in blocks.values()], len(self)))
        blocked = np.repeat(np.arange(len(blocks), dtype=np.int32), len(self))
        top_column = Column(unit, blocked, [top for top, _ in blocks], [], label(unit))
        rest = {c: replace(c, codes=np.tile(c.codes, len(blocks))) for c in self.columns if c not in headed}
        tops = [*(rest[column] for column in self.tops), top_column]
        return Grid([*rest.values(), top_column, *values], np.tile(self.lines, len(blocks)), tops, values)


def _one_below_another(name: str, columns: list[Column | None], rows: int) -> Column:
    texts, starts, codes = [""], {}, np.zeros((len(columns), rows), np.int32)
    for i, column in enumerate(columns):
        if column:
            if id(column.texts) not in starts:
                starts[id(column.texts)] = len(texts)
                texts += column.texts
            codes[i] = column.codes + np.int32(starts[id(column.texts)])
    return Column(name, codes.ravel(), texts, [h for c in columns if c for h in c.headers], label(name))


def read_grid(header: Header, wanted: Collection[str] = ()) -> Grid:
    """The rest of the sheet as a long table. The columns with `wanted` folded names are kept whole."""
    columns = _read_columns(header, wanted)
    rows = len(next(iter(columns.values())).codes)
    grid = Grid([*columns.values()], np.arange(rows, dtype=np.int32) + header.last_row + 2)
    if not header.times:
        return grid
    for i in sorted((columns.keys() - header.times.keys()) & {*range(min(header.times), max(header.times))}):
        if columns[i].holds(is_number) and not header.names[i][:1].isalpha():
            raise refusal("The header {name} stands among dates but is not one. Correct it.", name=columns[i])
    return grid.stacked(header.unit, {columns[i]: time for i, time in header.times.items()})


def _read_columns(header: Header, wanted: Collection[str]) -> dict[int, Column]:
    """One pass over the cells, in which each column numbers its texts as they come."""
    cells, width = chain.from_iterable(_rows(header)), header.width
    height = max(_BLOCK_CELLS // width, 100)
    # The columns of dates have much the same numbers, so they share their texts.
    shared: dict[str, int] = defaultdict(count().__next__)
    known = {i: shared if i in header.times else defaultdict(count().__next__) for i in header.names}
    names = {i: "" if i in header.times else name for i, name in header.names.items()}
    ids = {i for i, name in names.items() if label(name).is_id and fold(name) not in wanted}
    codes: dict[int, list[np.ndarray]] = {i: [] for i in names}
    read, forgotten = 0, set()
    while block := list(islice(cells, height * width)):
        rows = len(block) // width
        for i, texts in known.items():
            # What identifies each person says nothing more, and would take most of the memory.
            if i in ids and len(texts) > 0.9 * max(read, _FEW):
                forgotten.add(i)
            numbered = repeat(0) if i in forgotten else map(texts.__getitem__, block[i::width])
            codes[i].append(np.fromiter(numbered, np.int32, rows).astype(np.min_scalar_type(len(texts))))
        read += rows
        sheets.require_within(read * len(header.times), sheets.MAX_CELLS, phrase("cells"))
    dated = [*map(str.strip, shared)]
    columns = {}
    for i, name in header.names.items():
        shown, own = name or f"#{i + 1}", dated if i in header.times else [*map(str.strip, known[i])]
        columns[i] = Column(shown, np.concatenate(codes.pop(i)), own, [shown], label(names[i]))
    return columns


def _rows(header: Header) -> Iterator[Sequence[str]]:
    width, sheet, padding = header.width, header.sheet, 0
    for number, row in enumerate(chain(sheet.head[header.last_row + 1 :], sheet.rest), header.last_row + 2):
        if len(row) != width:
            # A footer may run on, but in a row of data the extra cell has pushed others out of their columns.
            if "".join(row[width:]).strip() and (any(map(is_date, row)) or sum(map(is_number, row)) > 1):
                raise refusal(
                    "Row {row} has more cells than the header. Name every column, and put quotation "
                    "marks around values that contain the separator.",
                    row=number,
                )
            padding += width - len(row)
            sheets.require_within(padding, sheets.MAX_CELLS, phrase("cells"))
            row = row[:width] + [""] * (width - len(row))
        yield row
