"""The wanted columns of a table, read in one pass and kept compactly."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, count, islice
from operator import itemgetter

import numpy as np
import pandas as pd

from epimodels.errors import InputError
from epimodels.series import sheets
from epimodels.series.dates import is_date
from epimodels.series.header import Header
from epimodels.series.notes import Notes, quoted
from epimodels.series.numerals import is_number, read_numbers


class Cells:
    """Each distinct text is stored, and later parsed, once. With `tally`, so is each distinct row."""

    def __init__(self, header: Header, columns: list[int], *, tally: bool = False) -> None:
        self._header = header
        self._position = {column: i for i, column in enumerate(dict.fromkeys(columns))}
        width = len(self._position)
        vocabulary: dict[str, int] = defaultdict(count().__next__)
        codes = map(vocabulary.__getitem__, chain.from_iterable(_picked(header, list(self._position))))
        self.weights = np.empty(0)
        if tally:
            rows = Counter(zip(*[codes] * width, strict=True))
            self.weights = np.fromiter(rows.values(), float)
            self._codes = np.fromiter(chain.from_iterable(rows), np.int32).reshape(-1, width)
        else:
            kept = np.fromiter(islice(codes, sheets.MAX_CELLS + 1), np.int32)
            if len(kept) > sheets.MAX_CELLS:
                raise InputError(
                    f"The table is over the limit of {sheets.MAX_CELLS:,} cells. Delete regions or dates."
                )
            self._codes = kept.reshape(-1, width)
        self._texts = np.array(list(vocabulary), dtype=object)

    def __len__(self) -> int:
        return len(self._codes)

    def codes(self, columns: list[int]) -> np.ndarray:
        """A copy of these columns, with equal numbers for equal texts."""
        return self._codes[:, [self._position[column] for column in columns]]

    def replace(self, columns: list[int], rows: np.ndarray, codes: np.ndarray) -> None:
        self._codes[rows[:, None], [self._position[column] for column in columns]] = codes

    def passing(self, columns: list[int], test: Callable[[str], object]) -> np.ndarray:
        """Which cells of these columns pass a test."""
        block = self.codes(columns)
        ids, codes = pd.factorize(block.ravel())
        passed = np.array([bool(test(text.strip())) for text in self._texts[codes]], dtype=bool)
        return passed[ids].reshape(block.shape)

    def text(self, row: int, column: int) -> str:
        return self._texts[self._codes[row, self._position[column]]].strip()

    def is_empty(self, row: int) -> bool:
        return not "".join(self._texts[self._codes[row]]).strip()

    def where(self, row: int, column: int) -> str:
        """A cell, as its owner would look for it."""
        name, text = quoted([self._header.names[column]]), quoted([self.text(row, column)])
        return f"Row {self._header.row + 2 + row} has {text} under {name}"

    def distinct(
        self, columns: list[int], rows: np.ndarray | slice = slice(None)
    ) -> tuple[np.ndarray, list[list[str]]]:
        """Each row's position among the distinct combinations of these columns, and those combinations."""
        block = self.codes(columns)[rows]
        ids = np.zeros(len(block), dtype=np.int64)
        for codes in block.T:
            ids = pd.factorize(ids * len(self._texts) + codes)[0]
        firsts = block[np.unique(ids, return_index=True)[1]]
        return ids, [[" ".join(text.split()) for text in row] for row in self._texts[firsts]]

    def numbers(self, columns: list[int], decimal: str | None, notes: Notes) -> np.ndarray:
        block = self.codes(columns)
        ids, codes = pd.factorize(block.ravel())
        return read_numbers(self._texts[codes].tolist(), decimal, notes)[ids].reshape(block.shape)

    def require_readable(self, values: np.ndarray, columns: list[int], rows: np.ndarray) -> None:
        if len(bad := np.argwhere(np.isinf(values) & rows[:, None])):
            raise InputError(
                f"{self.where(bad[0][0], columns[bad[0][1]])}, which is not a number like the others. "
                "Correct it or leave it empty, or give --decimal."
            )


def _picked(header: Header, columns: list[int]) -> Iterator[Sequence[str]]:
    width = len(header.names)
    pick = itemgetter(*columns) if len(columns) > 1 else itemgetter(slice(columns[0], columns[0] + 1))
    for number, row in enumerate(
        chain(header.sheet.head[header.row + 1 :], header.sheet.rest), header.row + 2
    ):
        if len(row) < width:
            row = row + [""] * (width - len(row))
        # A footer may run on, but in a row of data the extra cell has pushed others out of their columns.
        elif (
            len(row) > width
            and "".join(row[width:]).strip()
            and (any(map(is_date, row)) or sum(map(is_number, row)) > 1)
        ):
            raise InputError(
                f"Row {number} has more cells than the header. Name every column, and put quotation marks "
                "around values that contain the separator."
            )
        yield pick(row)
