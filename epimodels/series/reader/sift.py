"""Which rows are data, among notes, totals, further tables and people who are not cases."""

import re
from collections.abc import Sequence

import numpy as np

from epimodels.errors import InputError, unknown_name
from epimodels.series.reader.dates import is_date
from epimodels.series.reader.grid import Column, Grid, condition, distinct, without
from epimodels.series.reader.notes import Notes, quoted, refusal
from epimodels.series.reader.numerals import is_number, whole
from epimodels.series.reader.options import ReadOptions
from epimodels.series.reader.roles import Roles
from epimodels.series.reader.timing import is_week
from epimodels.series.reader.words import fold, is_blank, is_total, label, squashed
from epimodels.system.language import phrase, tr

_CONFIRMED = re.compile(r"(cas[eo]s? )?(confirm|positi|reactiv|detect)")
_UNCONFIRMED = re.compile(
    r"(cas[eo]s? )?(descartad|discard|sospech|suspe|probab|provav|negati|no reactiv|no detect)"
)
_DIAGNOSIS = re.compile(
    r"result|clas+i|diagn|estado|status|condici|cas[eo]|pcr|prueba|test|antig|covid|lab|dx"
)
_MIXTURE = re.compile(
    r"result|clas+i|\bdx\b|confirm|(tipo?|type|status|estatus)\W*(de )?(cas|diag)|case (status|type|def)"
    r"|enfermedad|disease|\bevento?\b|pat\w?ogen|\bvirus|agravo|doenca|maladie"
)
_LEFT_OUT = phrase("Rows with {texts} under {column} are left out (--layout cases counts them): {rows:,}.")
_KEPT = phrase("Rows with {texts} under {column} are counted too (--where leaves them out): {rows:,}.")


def sift(grid: Grid, roles: Roles, options: ReadOptions, notes: Notes) -> tuple[np.ndarray, list[Column]]:
    """Keep the rows of data alone. Returns their dates, and the columns that --where names."""
    counted = np.ones(len(grid), bool)
    if not roles.is_list:
        counted = _counted_rows(grid, roles.counts)
        _fill_down(grid, roles, counted, notes)
    rows, picked = _picked(grid, options.where or ())
    grid.keep(rows)
    written = without(roles.timing.columns, grid.tops)
    if written and not (options.date_column or options.week_column):
        notes.assume("Dates are in {names} (--date-column).", names=written)
    dates = roles.timing.dates(options, notes)
    data = dated = ~np.isnat(dates)
    if roles.is_list:
        data = _listed_cases(grid, roles, dated, picked, options, notes)
    else:
        if written != roles.timing.columns:
            data = dated & counted[rows]
        _require_one_table(grid, data, roles.counts)
        _require_only_notes_undated(grid, roles, dated, counted[rows], notes)
    if not data.any():
        raise no_counts()
    grid.keep(data)
    return dates[data], picked


def no_counts() -> InputError:
    """The refusal of an empty result."""
    return refusal(
        "What was asked for has no row with both a date and a count. "
        "Check --date-column and --confirmed-column, or pick other rows with --region or --where."
    )


def _counted_rows(grid: Grid, columns: list[Column]) -> np.ndarray:
    """The rows that come from a line with a count."""
    counted = np.zeros(len(grid), bool)
    for column in [c for c in columns if c.label.is_count or c in grid.values] or columns:
        if not counted.all():
            counted |= column.passing(is_number)
    return np.bincount(grid.lines, counted)[grid.lines] > 0 if grid.tops else counted


def _fill_down(grid: Grid, roles: Roles, counted: np.ndarray, notes: Notes) -> None:
    """Repeat a name or date that is written once for a block of rows."""
    places = roles.places or roles.others[:1]
    keys = [*roles.timing.columns, *places, *filter(None, [roles.indicator]), *roles.groups]
    written = [column for column in keys if column not in grid.tops]
    empty = {column: column.passing(lambda text: not text) for column in written}
    rows = counted & ~np.all([*empty.values()], axis=0)
    if not any((cells & rows).any() for cells in empty.values()):
        return
    totals = rows & np.any([column.passing(is_total) for column in written], axis=0)
    # A lone total is the table's, not its last block's.
    kept = np.flatnonzero(rows & ~totals if len(np.unique(grid.lines[totals])) == 1 else rows)
    filled = {}
    for column in written:
        coarser = places[: places.index(column)] if column in places else []
        ditto = np.all([empty[each][kept] for each in [column, *coarser] if each in empty], axis=0)
        if _means_ditto(ditto, column, kept[~empty[column][kept]], grid):
            filled[column] = column.codes.copy()
            filled[column][kept] = column.codes[np.maximum.accumulate(np.where(ditto, 0, kept))]
    plain = kept[~totals[kept]]
    if filled and distinct(*(filled.get(c, c.codes)[plain] for c in keys)) == len(plain):
        for column, codes in filled.items():
            column.recode(codes)
        notes.assume("An empty cell under {names} repeats the one above it.", names=filled)


def _means_ditto(gaps: np.ndarray, column: Column, named: np.ndarray, grid: Grid) -> bool:
    """Where a gap is rare, or a name is written out twice running, empty means unknown."""
    twice = (np.diff(column.codes[named]) == 0) & (np.diff(grid.lines[named]) > 0)
    return bool(4 * gaps.sum() >= len(gaps) > 0 and not gaps[0] and not twice.any())


def _picked(grid: Grid, conditions: Sequence[str]) -> tuple[np.ndarray, list[Column]]:
    """The rows that meet the conditions of --where, and the columns that they name.

    A row must have one of the values that are asked of each column, and none that is ruled out.
    """
    wanted: dict[Column, np.ndarray] = {}
    rows, columns = np.ones(len(grid), bool), []
    for text in conditions:
        # A column's name may have a sign of its own.
        signs = list(re.finditer("!?=", text))
        sign = next((each for each in signs if grid.named(text[: each.start()])), signs[0])
        [column] = grid.given(text[: sign.start()].strip() or text, "where")
        value = text[sign.end() :].strip()
        keys = np.array([squashed(whole(each)) for each in [*column.texts, value]])
        found = (keys == keys[-1])[column.codes]
        if is_blank(value) and not (value and found.any()):
            found = column.ids == 0
        if not found.any():
            raise unknown_name(f"--where {column.name}", value, column.names[1:])
        if sign[0] == "=":
            wanted[column] = found | wanted.get(column, False)
        else:
            rows &= ~found
        columns.append(column)
    rows = np.all([rows, *wanted.values()], axis=0)
    if not rows.any():
        raise refusal("No row meets every --where. Leave one out.")
    return rows, columns


def _require_one_table(grid: Grid, data: np.ndarray, columns: list[Column]) -> None:
    """A header may come again between rows of data, but a different one would change what they mean."""
    first, last = grid.lines[data].min(initial=2**31 - 1), grid.lines[data].max(initial=0)
    for row in np.flatnonzero(~data & (grid.lines > first) & (grid.lines < last)).tolist():
        for column in columns:
            text = column.text(row)
            if (label(text).is_count or is_date(text)) and fold(text) not in fold(grid.heading(row, column)):
                raise refusal(
                    "Row {row} has {text} under {column}, as if another table began. "
                    "Give each its own sheet or file.",
                    **grid.cell(row, column),
                )


def _require_only_notes_undated(
    grid: Grid, roles: Roles, dated: np.ndarray, counted: np.ndarray, notes: Notes
) -> None:
    """A row without a date may be a note, a total or a footer, but not a day's counts."""
    parts, last = roles.timing.columns, grid.lines[dated].max(initial=0)
    skipped, lost = [], []
    for row in np.flatnonzero(~dated).tolist():
        text = " ".join(column.text(row) for column in parts if column not in grid.tops).strip()
        has_count = counted[row] and any(is_number(column.text(row)) for column in roles.counts)
        footer = grid.lines[row] > last and not any(map(str.isdecimal, text))
        if has_count and not (footer or any(is_total(column.text(row)) for column in parts + roles.places)):
            raise _not_a_date(grid, roles, row)
        if has_count and is_blank(text):
            lost.append(int(grid.lines[row]))
        elif text:
            skipped.append(text)
    if lost:
        places = {"row": lost[0], "rows": len({*lost})}
        notes.warn("Row {row} has no date, so its counts are left out. Such rows: {rows:,}.", **places)
    if texts := dict.fromkeys(skipped):
        notes.assume("Rows without a date are notes or totals, and are left out: {texts}.", texts=texts)


def _not_a_date(grid: Grid, roles: Roles, row: int) -> InputError:
    timing = roles.timing
    if week := re.fullmatch(r"semana \D*53\W+(\d{4})", timing.text(row)):
        other = "epi" if timing.weeks == "iso" else "iso"
        remedy = tr("Correct its week or its year.")
        if is_date(week[0], weeks=other):
            remedy = tr("The other calendar has one: give --weeks {other}.", other=other)
        places = {"row": grid.lines[row], "year": week[1], "remedy": remedy}
        return refusal("Row {row} is of week 53, but {year} has no week 53. {remedy}", **places)
    columns = [c for c in timing.columns if not whole(c.text(row)).isdecimal() and not is_week(c.text(row))]
    column = (columns or timing.parts)[0]
    return refusal(
        "Row {row} has {text} under {column}, which is not a date. "
        "Write it as 2020-03-31, or leave such rows out with {option}.",
        option=condition(column, column.text(row), "!="),
        **grid.cell(row, column),
    )


def _listed_cases(
    grid: Grid, roles: Roles, dated: np.ndarray, picked: list[Column], options: ReadOptions, notes: Notes
) -> np.ndarray:
    """The rows of a list that are counted."""
    notes.assume("Each row is one case, and a day without rows has none (--layout).")
    when = roles.timing.parts[0]
    undated = ~dated & np.any([each.passing(bool) for each in grid.columns], axis=0)
    if undated.any():
        texts = quoted(when.texts[code] for code in np.unique(when.codes[undated]))
        notes.warn(
            "Rows left out for want of a date: {rows:,}, with {texts}.", rows=undated.sum(), texts=texts
        )
    if roles.counts and not options.layout:
        notes.warn("Rows are counted, not the numbers in {names} (--confirmed-column).", names=roles.counts)
    known = roles.timing.columns + roles.places + picked
    columns = [column for column in grid.columns if column not in known and len(column.texts) < 1000]
    return dated & _confirmed(grid, columns, options, notes)


def _confirmed(grid: Grid, columns: list[Column], options: ReadOptions, notes: Notes) -> np.ndarray:
    """The rows of a list that are cases: all but those marked negative or suspected and nowhere positive."""
    positive = np.zeros(len(grid), bool)
    marks, explained = {}, []
    for column in columns:
        yes = column.passing(lambda text: _CONFIRMED.match(fold(text)) is not None)
        marks[column] = column.passing(lambda text: _UNCONFIRMED.match(fold(text)) is not None)
        positive |= yes
        if (yes | marks[column] | (column.ids == 0)).all():
            explained.append(column)
    marks = {column: rows & ~positive for column, rows in marks.items() if (rows & ~positive).any()}
    doubtful = np.zeros(len(grid), bool)
    for column, rows in marks.items():
        # A column "VIH" is negative too, so only one that is about the diagnosis removes a row.
        removes = options.layout != "cases" and bool(_DIAGNOSIS.search(fold(column.name)))
        doubtful |= rows & removes
        message = _LEFT_OUT if removes else _KEPT
        notes.warn(message, texts=column.names_in(rows), column=column, rows=rows.sum())
    for column in without(columns, explained):
        report_mixture(column, ~doubtful, notes)
    return ~doubtful


def is_mixture(column: Column) -> bool:
    """Whether its name says that it sorts the rows by disease or by the definition of a case."""
    return bool(_MIXTURE.search(fold(column.name)))


def report_mixture(column: Column, rows: np.ndarray, notes: Notes) -> None:
    """Warn of rows of several diseases, of weeks and years, or with codes such as C and D for discarded."""
    if not 1 < len(column.sample) < 15:
        return
    names = column.names_in(rows)
    initials = "C" in names and {*names} <= {*"CPDS"}
    periods = not column.label.is_group and all(label(name).only("week", "month", "year") for name in names)
    mixed = initials or periods or is_mixture(column)
    if mixed and (len(names) > 1 or _UNCONFIRMED.match(fold("".join(names)))):
        likely = [name for name in names if name == "C" or _CONFIRMED.match(fold(name))]
        notes.warn(
            "Rows are counted whatever {column} says: {texts}. "
            "If only some are the cases that you want, pick them, as with {option}.",
            column=column,
            texts=names,
            option=condition(column, (likely or names)[0]),
        )
