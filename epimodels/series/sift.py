"""Which rows are data, among notes, totals, further tables and people who are not cases."""

import re

import numpy as np
import pandas as pd

from epimodels.errors import InputError
from epimodels.series.cells import Cells
from epimodels.series.dates import is_date
from epimodels.series.header import Header
from epimodels.series.layout import CONFIRMED, UNCONFIRMED, Layout
from epimodels.series.notes import Notes, quoted
from epimodels.series.words import fold, is_blank, is_total, label

_DIAGNOSIS = re.compile(
    r"result|class?if|diagn|estado|status|condici|cas[eo]|pcr|prueba|test|antig|covid|lab"
)


def fill_down(
    header: Header, cells: Cells, keys: list[int], places: list[int], counted: np.ndarray
) -> list[str]:
    """Repeat a name or date that is written once for a block of rows. Returns the names of such columns."""
    empty = cells.passing(keys, lambda text: not text)
    rows = counted & ~empty.all(axis=1)
    if not empty[rows].any():
        return []
    totals: np.ndarray = rows & cells.passing(keys, is_total).any(axis=1)
    # A lone total is the table's, not its last block's.
    kept = np.flatnonzero(rows & ~totals if totals.sum() == 1 else rows)
    codes, empty, filled = cells.codes(keys)[kept], empty[kept], []
    for i, column in enumerate(keys):
        coarser = [keys.index(place) for place in places[: places.index(column)]] if column in places else []
        ditto = np.asarray(empty[:, [i, *coarser]].all(axis=1))
        # Where a name is written out twice running, or a gap is rare, empty means unknown.
        if 4 * ditto.sum() >= len(kept) > 0 and not ditto[0] and np.diff(codes[~empty[:, i], i]).all():
            codes[:, i] = codes[np.maximum.accumulate(np.where(ditto, 0, np.arange(len(kept)))), i]
            filled.append(header.names[column])
    if not filled or pd.DataFrame(codes[~totals[kept]]).duplicated().any():
        return []
    cells.replace(keys, kept, codes)
    return filled


def require_one_table(header: Header, cells: Cells, kept: np.ndarray, columns: list[int]) -> None:
    """A header may come again between rows of data, but a different one would change what they mean."""
    between = ~kept & np.logical_or.accumulate(kept) & np.logical_or.accumulate(kept[::-1])[::-1]
    for row in np.flatnonzero(between).tolist():
        for column in columns:
            text = cells.text(row, column)
            if (label(text).is_count or is_date(text)) and fold(text) not in fold(header.names[column]):
                raise InputError(
                    f"{cells.where(row, column)}, as if another table began. Give each its own sheet or file."
                )


def beside_their_total(cells: Cells, keys: list[int], columns: list[int], kept: np.ndarray) -> np.ndarray:
    """The rows, such as those of men and of women, that a row "Total" with the same keys already holds."""
    parts = np.zeros(len(cells), dtype=bool)
    for total in cells.passing(columns, is_total).T:
        if (total := total & kept & ~parts).any():
            ids = cells.distinct(keys)[0]
            parts |= kept & ~total & np.isin(ids, ids[total])
    return parts


def confirmed_cases(
    header: Header, cells: Cells, layout: Layout, notes: Notes, *, keep_all: bool
) -> np.ndarray:
    """The rows of a list that are cases: all but those marked negative or suspected and nowhere positive."""
    marks = cells.passing(layout.remarks, lambda text: fold(text).startswith(UNCONFIRMED))
    positive = cells.passing(layout.remarks, lambda text: fold(text).startswith(CONFIRMED))
    marks[positive.any(axis=1)] = False
    doubtful = marks.sum(axis=1) > 0
    if doubtful.any():
        columns = [layout.remarks[i] for i in np.flatnonzero(marks.any(axis=0))]
        texts = sorted({text for row in cells.distinct(columns, doubtful)[1] for text in row if text})
        # A column "VIH" is negative too, so only one that is about the diagnosis removes a row.
        keep_all = keep_all or not all(_DIAGNOSIS.search(fold(header.names[i])) for i in columns)
        fate = (
            "are counted too, so delete any that are not cases"
            if keep_all
            else "are left out (--layout cases counts them)"
        )
        notes.warnings.append(
            f"Rows with {quoted(texts)} under {quoted(header.names[i] for i in columns)} {fate}: "
            f"{cells.weights[doubtful].sum():,.0f}."
        )
    return ~doubtful | keep_all


def report_undated_cases(cells: Cells, dated: np.ndarray, column: int, notes: Notes) -> None:
    undated = [row for row in np.flatnonzero(~dated).tolist() if not cells.is_empty(row)]
    if undated:
        texts = dict.fromkeys(cells.text(row, column) for row in undated)
        notes.warnings.append(
            f"Rows left out for want of a date: {cells.weights[undated].sum():,.0f}, with {quoted(texts)}."
        )


def require_only_notes_undated(
    cells: Cells, dated: np.ndarray, values: np.ndarray, columns: list[int], layout: Layout, notes: Notes
) -> None:
    """A row without a date may be a note, a total or a footer, but not a day's counts."""
    last = len(dated) - 1 - dated[::-1].argmax()
    counted = np.isfinite(values).any(axis=1)
    skipped = []
    for row in np.flatnonzero(~dated).tolist():
        text = " ".join(cells.text(row, column) for column in columns).strip()
        column = next((i for i in columns if not cells.text(row, i).isdecimal()), columns[-1])
        footer = row > last and not any(map(str.isdecimal, text))
        if counted[row] and not (
            footer or any(is_total(cells.text(row, i)) for i in columns + layout.places)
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
