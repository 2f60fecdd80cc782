"""Which of a region's rows add up to it, with nobody counted twice.

The rows are divided by one column after another. At each division, either one piece is the total of the rest,
or the pieces add up, or nothing says that they do and the user is asked.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cache

import numpy as np

from epimodels.errors import InputError
from epimodels.series.reader.grid import Column, condition, distinct, without
from epimodels.series.reader.notes import Notes, quoted, refusal, typed
from epimodels.series.reader.places import nests
from epimodels.series.reader.records import Records
from epimodels.series.reader.words import is_total, label
from epimodels.system.language import phrase

_SAME = 0.01  # the share by which a total may differ from its parts' sum
_MOST_LEVELS = 4
_NESTED = phrase("Each name under {column} lies in one region, so their rows are added (--where).")
_EQUALS_THE_REST = phrase("{name} equals the rest, so it is read as their total. If not, give {option}.")
_LIKE_A_TOTAL = phrase("{name} is about as large as the rest. If it is their total, choose it alone.")


@dataclass
class Parts:
    """The rows of each part. What was noted or doubted of a piece that is left out is left out with it."""

    rows: list[np.ndarray]
    notes: Notes = field(default_factory=Notes)
    columns: set[Column] = field(default_factory=set)
    doubt: InputError | None = None  # to raise if rows of one date turn out to differ

    @classmethod
    def joined(cls, pieces: Iterable["Parts"], column: Column) -> "Parts":
        """The pieces together."""
        whole = cls([], columns={column})
        for piece in pieces:
            whole.rows += piece.rows
            whole.notes.assumptions += piece.notes.assumptions
            whole.notes.warnings += piece.notes.warnings
            whole.columns |= piece.columns
            whole.doubt = whole.doubt or piece.doubt
        return whole


class Divider:
    """Divides rows by the `places`, then by sex and age, then by whatever else tells a date's rows apart."""

    def __init__(self, records: Records, places: list[Column]) -> None:
        self._records, self._places, self._added = records, places, records.added
        roles = records.roles
        named = {column.name for column in [*places, *records.sources.values()]}
        keys = dict.fromkeys(roles.groups + self._added + roles.places + roles.others)
        self._keys = [column for column in keys if column.name not in named]
        self._lies_within = cache(self._nests)

    def divide(self, rows: np.ndarray, depth: int) -> Parts:
        """The parts of the rows of one place, which the first `depth` columns of places name."""
        for level, column in enumerate(self._places[depth:], depth + 1):
            if len(pieces := _split(rows, column)) > 1:
                divided = {i: self.divide(each, level) for i, each in pieces.items()}
                return self._one_level(self._add(column, divided, places=True), column)
        return self._divide_further(rows)

    def _divide_further(self, rows: np.ndarray) -> Parts:
        if not self._keys or not (repeats := self._repeats(rows)):
            return Parts([rows])
        left = {column: self._repeats(rows, column) for column in self._keys}
        if not (telling := [column for column in self._keys if left[column] < repeats]):
            return Parts([rows])
        roles = self._records.roles
        adding = [column for column in telling if column in roles.groups + self._added]
        totalled = [column for column in telling if any(map(is_total, column.names_in(rows)))]
        likeliest = min(telling, key=lambda c: ("sort" not in c.label.senses, c in roles.counts, left[c]))
        return self._divide_by([*adding, *totalled, likeliest][0], rows, repeats)

    def _divide_by(self, column: Column, rows: np.ndarray, repeats: int) -> Parts:
        pieces = _split(rows, column)
        if totals := [each for i, each in pieces.items() if is_total(column.names[i])]:
            # On a date that has no row for the total, the others still serve.
            spare = rows[~np.isin(self._records.days[rows], self._records.days[totals[0]])]
            parts = Parts.joined(map(self._divide_further, filter(len, [totals[0], spare])), column)
            parts.notes.assume("Where groups have a row for their total, that row alone is read.")
            return parts
        divided = {i: self._divide_further(each) for i, each in pieces.items()}
        if column in self._records.roles.groups + self._added:
            return self._add(column, divided, places=False)
        named = bool(column.label.senses & {"place", "code"})
        # Remarks tell few rows apart, and two sources for one place give much the same counts.
        common = 5 * repeats > len(rows)
        if self._lies_within(column) and (named or (common and not self._has_twins(divided))):
            parts = self._add(column, divided, places=True)
            if len(parts.rows) > 1 and not named:
                parts.notes.warn(_NESTED, column=column)
            return parts
        undivided = Parts([rows], doubt=_told_apart(column, [*pieces]), columns={column})
        return self._total_by_numbers(column, divided) or undivided

    def _nests(self, column: Column) -> bool:
        """Whether a column divides the finest place into smaller ones."""
        if not self._places or "date" in column.label.senses or column in self._records.roles.counts:
            return False
        place = self._places[-1]
        if column.label.is_place:
            return len(column.names) >= len(place.names) or nests(place, column) < 0.5
        return len(place.names) > 2 and nests(column, place) >= 0.7

    def _repeats(self, rows: np.ndarray, column: Column | None = None) -> int:
        """How many counts are for a date, and a name in the column, that already has one."""
        names = column.ids[rows].astype(int) if column else 0
        slots = self._records.days[rows] + len(self._records.calendar) * names
        known = (slots[np.isfinite(values[rows])] for values in self._records.values.values())
        return sum(len(each) - distinct(each) for each in known)

    def _curve(self, parts: Parts) -> np.ndarray:
        """The sum of the first measure on each date, or NaN."""
        rows, size = np.concatenate(parts.rows), len(self._records.calendar)
        values = next(iter(self._records.values.values()))[rows]
        days = self._records.days[rows][known := np.isfinite(values)]
        return np.where(np.bincount(days, minlength=size) > 0, np.bincount(days, values[known], size), np.nan)

    def _add(self, column: Column, pieces: dict[int, Parts], *, places: bool) -> Parts:
        """The piece that is the total of the others, if one is, or else all of them."""
        empty = [i for i in pieces if not i or is_total(column.names[i])]
        empty = [i for i in empty if np.isnan(self._curve(pieces[i])).all()]
        pieces = {i: piece for i, piece in pieces.items() if i not in empty} or pieces
        if parts := self._without_subtotals(column, pieces):
            return parts
        totals = [i for i in pieces if is_total(column.names[i])] or [i for i in pieces if places and not i]
        if totals:
            return self._beside_total(column, pieces, totals)
        return self._total_by_numbers(column, pieces) or Parts.joined(pieces.values(), column)

    def _beside_total(self, column: Column, pieces: dict[int, Parts], totals: list[int]) -> Parts:
        """The largest of the pieces that are called `totals` or have no name, unless it is too small."""
        own = max(totals, key=lambda i: np.nansum(self._curve(pieces[i])))
        others = {i: piece for i, piece in pieces.items() if i not in totals}
        parts = Parts.joined([pieces[own]], column)
        if not others:
            return parts
        whole, summed = self._curve(parts), self._curve(Parts.joined([*others.values()], column))
        # Rows that fall well short of the parts are not their total, but cases of unknown origin.
        if not own and (np.nansum(whole - 0.9 * summed) < 0 or column in self._added):
            parts = self._total_by_numbers(column, others) or Parts.joined([parts, *others.values()], column)
            parts.notes.assume("Rows that name no part are not taken for totals, but added to the parts.")
            return parts
        parts.notes.assume("Rows with no part under {column} are totals, read alone (--add).", column=column)
        if np.nansum(0.5 * whole - summed) > 0 or np.nansum(whole - 0.9 * summed) < 0:
            names = quoted(column.names[i] for i in others if i)
            parts.notes.warn("Check that these totals include the parts listed apart: {names}.", names=names)
        return parts

    def _without_subtotals(self, column: Column, pieces: dict[int, Parts]) -> Parts | None:
        """The other pieces, if "Total Norte" and "Sur (total)" cover them together, and neither alone."""
        named = [i for i in pieces if "total" in label(column.names[i]).words]
        if not 0 < len(named) < len(pieces) or column in self._added:
            return None
        parts = Parts.joined([piece for i, piece in pieces.items() if i not in named], column)
        sizes, rest = [np.nansum(self._curve(pieces[i])) for i in named], np.nansum(self._curve(parts))
        if not max(sizes) < 0.9 * rest <= sum(sizes):
            for i in (i for i in named if not is_total(column.names[i])):
                places = {"name": [column.names[i]], "option": condition(column, column.names[i], "!=")}
                pieces[i].notes.warn("{name} may be a subtotal. If it is, give {option}.", **places)
            return None
        names = quoted(column.names[i] for i in named)
        parts.notes.warn("Subtotals are left out, and the rest added: {names}.", names=names)
        return parts

    def _total_by_numbers(self, column: Column, pieces: dict[int, Parts]) -> Parts | None:
        """The piece that equals the rest together on each date, or each of several levels of them."""
        if len(pieces) < 3 or column in self._added:
            return None
        curves = {i: np.nan_to_num(self._curve(piece)) for i, piece in pieces.items()}
        own = max(curves, key=lambda i: curves[i].sum())
        whole, others = curves.pop(own), np.array([*curves.values()])
        rest, name = others.sum(axis=0), quoted(column.names[own])
        if (size := whole.sum()) <= 0:
            return None
        levels = range(1, min(len(pieces) // 3 + 1, _MOST_LEVELS))
        equal = any(np.abs(rest - times * whole).sum() <= _SAME * size for times in levels)
        if equal and not _may_be_chance(whole, others):
            parts = Parts.joined([pieces[own]], column)
            parts.notes.warn(_EQUALS_THE_REST, name=name, option="--add " + typed(column.name))
            return parts
        near = 0.9 * size <= rest.sum() <= 1.02 * size
        # Women may be as many as men and the unknown, but a code for both sexes is far above either.
        both = column.label.is_group and others.sum(axis=1).max() < 0.8 * size
        if near and (equal or both or len(pieces) > 3):
            pieces[own].notes.warn(_LIKE_A_TOTAL, name=name)
        return None

    def _has_twins(self, pieces: dict[int, Parts]) -> bool:
        *_, second, first = sorted((np.nan_to_num(self._curve(each)) for each in pieces.values()), key=sum)
        return bool(np.abs(first - second).sum() < 0.05 * first.sum())

    def _one_level(self, parts: Parts, place: Column) -> Parts:
        """The coarsest kind of place alone, if a column such as "area type" sorts them into equal sums."""
        keys = without(self._keys, self._added + self._records.roles.groups)
        for column in keys if len(parts.rows) > 2 else []:
            kinds: dict[int, list[np.ndarray]] = {}
            for rows in parts.rows:
                kinds.setdefault(column.ids[rows[0]], []).append(rows)
            if not 1 < len(kinds) <= _MOST_LEVELS or nests(place, column) < 0.9:
                continue
            ids = sorted(kinds, key=lambda i: len(kinds[i]))
            first, *rest = (np.nan_to_num(self._curve(Parts(kinds[i]))) for i in ids)
            places = {"column": quoted(column), "option": condition(column, column.names[ids[0]])}
            equal = all(np.abs(curve - first).sum() <= _SAME * first.sum() for curve in rest)
            if equal and len(kinds[ids[0]]) < len(kinds[ids[1]]):
                parts.notes.assume("The levels under {column} are equal, so one is read: {option}.", **places)
                return replace(parts, rows=kinds[ids[0]], columns=parts.columns | {column})
            if "sort" in column.label.senses:
                parts.notes.warn(
                    "Places of every kind under {column} are added. "
                    "If some lie inside others, give {option}.",
                    **places,
                )
        return parts


def _split(rows: np.ndarray, column: Column) -> dict[int, np.ndarray]:
    rows = rows[np.argsort(column.ids[rows], kind="stable")]
    ids, starts = np.unique(column.ids[rows], return_index=True)
    return dict(zip(ids.tolist(), np.split(rows, starts[1:]), strict=True))


def _may_be_chance(whole: np.ndarray, parts: np.ndarray) -> bool:
    """Whether a place may equal the sum of others without being their total, as 3x equals x and 2x.

    That is ruled out by three parts, or by two whose shares of the sum change by more than its rounding.
    """
    summed = parts.sum(axis=0)
    in_fixed_shares = np.outer(parts.sum(axis=1) / summed.sum(), summed)
    rounding = np.abs(summed - whole).max() + 1e-6
    return bool(parts.any(axis=1).sum() < 3 and np.abs(parts - in_fixed_shares).max() <= rounding)


def _told_apart(column: Column, ids: list[int]) -> InputError:
    names = [column.names[i] for i in ids]
    return refusal(
        "Rows of one date give different counts, and {column} tells them apart: {names}. Pick one, "
        "as with {where}. If they are parts of one count, give {add}; if corrections, --duplicates last.",
        column=column,
        names=quoted(names, 12),
        where=condition(column, next(filter(None, names))),
        add="--add " + typed(column.name),
    )
