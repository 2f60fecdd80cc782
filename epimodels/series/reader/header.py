"""Finding the table in a sheet: its header, below any titles and apart from any table beside it."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import groupby, pairwise, zip_longest

import numpy as np

from epimodels.series.reader.dates import is_date, lacks_year
from epimodels.series.reader.notes import Notes, refusal
from epimodels.series.reader.numerals import is_number, whole
from epimodels.series.reader.options import ReadOptions
from epimodels.series.reader.sheets import Row, Sheet
from epimodels.series.reader.words import fold, is_blank, label, mended

_SAMPLE_ROWS = 30
YEAR = re.compile(r"(19|20)\d\d")

Times = dict[int, tuple[str, str]]  # by a column's position: its day, week or year, and what it counts


@dataclass(frozen=True)
class Header:
    """The names of the table's columns, by position. Those in `times` are headed by a `unit` of time."""

    sheet: Sheet
    last_row: int
    width: int
    names: dict[int, str]
    times: Times
    unit: str
    title: str


def choose_sheet(sheets: list[Sheet], notes: Notes) -> Sheet:
    """The one sheet that holds a series."""
    if len(sheets) < 2:
        return sheets[0] if sheets else Sheet("", iter([]))
    dated = [sheet for sheet in sheets if _has_dates(sheet)]
    names = dated or sheets
    if len(dated) != 1:
        raise refusal("The workbook has several sheets: {names}. Choose one with --sheet.", names=names)
    notes.assume("The data are in {name}, the only sheet of dates (--sheet).", name=names)
    return dated[0]


def _has_dates(sheet: Sheet) -> bool:
    cells = [cell for row in sheet.head[:_SAMPLE_ROWS] for cell in row]
    timed = any(label(cell).only("date", "week") for cell in cells)
    return sum(map(is_date, cells)) > 1 or (timed and sum(map(is_number, cells)) > 1)


def find_header(sheet: Sheet, options: ReadOptions, notes: Notes) -> Header:
    """The header of a sheet's table, which may take several rows."""
    sheet = _upright(sheet)
    rows, given = sheet.head, options.named_columns()
    if not any(map(any, rows)):
        raise refusal("The file is empty. Save or export it again.")
    last, times, unit = _find(rows, given)
    top = last
    if times:
        last, names, times = _around_times(rows, last, times)
    else:
        top, last, names = _around_names(rows, last)
    if not (body := [row for row in rows[last + 1 :] if any(row)]):
        raise refusal("The file has no rows below its header. Save or export it again with its data.")
    if title := " ".join(cell for row in rows[:top] for cell in row if cell):
        notes.assume("The header is row {row}, and what is above it is a title.", row=last + 1)
    table = {i: mended(names[i]) for i in _one_table(names, body, times, given, notes)}
    return Header(sheet, last, len(names), table, {i: times[i] for i in times if i in table}, unit, title)


def _around_times(rows: list[Row], last: int, times: Times) -> tuple[int, Row, Times]:
    """A row of times with what the rows above and below add: the header's last row, its names and times."""
    above, names = rows[last - 1] if last else [], list(rows[last])
    for i, name in enumerate(above[: min(times)]):
        names[i] = names[i] or (name if label(name).only("place", "group", "year") else "")
    if _is_subheader(rows[last + 1], times):
        last += 1
        times = _spanning(times, rows[last])
        names = [name or below for name, below in zip_longest(names, rows[last], fillvalue="")]
    return last, names, _under(above, times)


def _around_names(rows: list[Row], last: int) -> tuple[int, int, Row]:
    """A row of names with the rows that belong to it: the header's first and last rows, and its names."""
    top, names = last, rows[last]
    while last + 1 < len(rows) and (joined := _joined(names, rows[last + 1])):
        last, names = last + 1, joined
    while top and (joined := _joined(rows[top - 1], names)):
        top, names = top - 1, joined
    # The row above may tell apart columns that this one does not. Its other cells are then a title.
    above, uses = dict(enumerate(rows[top - 1] if top else [])), Counter(names)
    vague = {i for i, name in enumerate(names) if above.get(i) and (not name or uses[name] > 1)}
    if len(vague) > 1:
        names = [f"{above.pop(i)} {name}" if i in vague else name for i, name in enumerate(names)]
        rows[top - 1] = [*above.values()]
    return top, last, names


def _upright(sheet: Sheet) -> Sheet:
    """A sheet turned round, if rows such as "Región" and "Comuna" head its columns above the first date."""
    first = next((i for i, row in enumerate(sheet.head) if row and is_date(row[0])), 0)
    heads = sheet.head[:first]
    if len(heads) < 2 or len({row[0] for row in heads if row and all(row[:2])}) < len(heads):
        return sheet
    repeats = all(heads[0]) and len({*heads[0]}) < len(heads[0]) == len(sheet.head[first])
    if repeats and not label(heads[-1][0]).only("date", "day"):
        return Sheet(sheet.name, map(list, zip_longest(*sheet.head, *sheet.rest, fillvalue="")))
    return sheet


def _find(rows: list[Row], given: set[str]) -> tuple[int, Times, str]:
    """A row of times above numbers, or else the row without dates that has the most known names."""
    scores = {}
    for number, row in enumerate(rows):
        times, unit = _times(rows[: number + 1])
        texts = [cell for i, cell in enumerate(row) if cell and i not in times and not is_number(cell)]
        wordy = len(times) + len(texts) == sum(map(bool, row))
        picked = given and given & {fold(row[i]) for i in times}
        if len(times) > 1 and wordy and not picked and _are_counts(rows[number + 1 : number + 4], times):
            return number, times, unit
        if texts and not any(map(is_date, row)):
            scores[number] = _merit(texts, given, wordy=wordy)
    if not scores:
        raise refusal("The file has no header. Add a first row that names the columns, such as date,cases.")
    return max(scores, key=scores.__getitem__), {}, ""


def _are_counts(rows: list[Row], times: Times) -> bool:
    cells = [row[i] for row in rows for i in times if i < len(row)]
    return any(map(is_number, cells)) and 2 * sum(map(is_date, cells)) < sum(map(bool, cells))


def _merit(texts: list[str], given: set[str], *, wordy: bool) -> tuple[int, ...]:
    """A box of headline figures above the table may have more known names, but none for dates."""
    known = [label(text) for text in texts if fold(text) in given or _is_known(text)]
    timed = any("date" in name.senses or name.only("day", "week") for name in known)
    return timed and len(texts) > 1, wordy and len(texts) > 1, len(known), len(texts)


def _is_known(text: str) -> bool:
    name = label(text)
    if "other" in name.senses:
        return "date" in name.senses and len(name.words) < 5
    return bool(name.senses)


def _time_and_count(cell: str) -> tuple[str, str]:
    """A header such as "Casos 14/03/2020" in its two parts."""
    match = re.fullmatch(r"(\D*)(\d.*\d)(\D*)", cell)
    if match and (count := f"{match[1]} {match[3]}".strip(" _-()")) and label(count).measure:
        return f"semana {match[2]}" if "week" in label(count).senses else match[2], count
    return cell, ""


def _times(rows: list[Row]) -> tuple[Times, str]:
    """The cells of the last row that are days, weeks or years, and which of these they are."""
    cells = {i: _time_and_count(cell) for i, cell in enumerate(rows[-1]) if re.search(r"\d", cell)}
    dates = {i: cell for i, cell in cells.items() if is_date(cell[0]) or lacks_year(cell[0])}
    if len(dates) > 1 or len(cells) < 2:
        return dates, "date"
    numbers = {i: (whole(time), count) for i, (time, count) in cells.items() if whole(time).isdecimal()}
    if _are_years(numbers, rows[-1]):
        return numbers, "year"
    # Counts may run evenly by chance, but then they stand under names or other counts.
    above = next(filter(any, reversed(rows[:-1])), [])
    if sum(i in cells and not YEAR.fullmatch(cell) for i, cell in enumerate(above) if cell) > 1:
        return {}, ""
    return _weeks_or_days(cells, numbers, rows)


def _are_years(numbers: Times, row: Row) -> bool:
    years = {time for time, _ in numbers.values()}
    timed = any(label(cell).only("week", "day", "date") for cell in row if not re.search(r"\d", cell))
    return timed and len(years) > 1 and all(map(YEAR.fullmatch, years))


def _weeks_or_days(cells: Times, numbers: Times, rows: list[Row]) -> tuple[Times, str]:
    """Weeks with their year, or bare `numbers` that run as a spreadsheet's days or as weeks do."""
    weekly = any("week" in label(cell).senses for row in rows for cell in row)
    weeks = {i: cell for i, cell in cells.items() if is_date(f"semana {cell[0]}")}
    if len(weeks) > 2 and (weekly or any(not is_date(f"1/{time}") for time, _ in weeks.values())):
        return weeks, "week"
    listed = np.array([int(time[:9]) for time, _ in numbers.values()])
    values = np.unique(listed)
    if len(values) < 3:
        return {}, ""
    if {*np.diff(values)} in ({1}, {7}) and all(is_date(str(n), serials=True) for n in values):
        return numbers, "date"
    in_turn = (np.abs(np.diff(listed)) == 1) | ((listed[:-1] >= 52) & (listed[1:] == 1))
    if values[-1] < 54 and in_turn.all() and (weekly or len(values) > 31):
        return numbers, "week"
    return {}, ""


def _is_subheader(row: Row, times: Times) -> bool:
    """Whether a row names several columns under each date."""
    cells = [cell for cell in row[min(times) : max(times) + 1] if not is_blank(cell)]
    return len(set(cells)) > 1 and len(cells) > len({*times.values()}) and not any(map(is_number, cells))


def _spanning(times: Times, below: Row) -> Times:
    """Each date also heads the columns up to the next one."""
    spanned, time = {}, ""
    for i in range(min(times), min(len(below), max(times) + max(b - a for a, b in pairwise(times)))):
        time = times[i][0] if i in times else time
        if below[i]:
            spanned[i] = time, below[i]
    return spanned


def _under(above: Row, times: Times) -> Times:
    """The times, with the year or the count that the row above gives to each run of them."""
    heads = [cell for i, cell in enumerate(above) if i in times and cell]
    years = bool(heads) and all(map(YEAR.fullmatch, heads))
    if not years and not (len(set(heads)) > 1 and any(label(head).measure for head in heads)):
        return times
    completed, head = {}, ""
    for i, (time, count) in times.items():
        head = (above[i] if i < len(above) else "") or head
        if years:
            completed[i] = time if is_date(time) else f"{time} {head}", count
        else:
            completed[i] = time, f"{head} {count}".strip()
    return completed


def _joined(upper: Row, lower: Row) -> Row | None:
    """One header from two rows, where "Casos" spans "nuevos" and "acumulados". None if they are not one."""
    pairs = list(zip_longest(upper, lower, fillvalue=""))
    filled = [cell for cell in upper if cell]
    if not filled or any(map(is_date, upper + lower)) or any(map(is_number, upper + lower)):
        return None
    # A title, or "Región:" beside its value, stands over the first column's name and differs from it.
    first = next(pair for pair in pairs if any(pair))
    if (all(first) and first[0] != first[1]) or (len(filled) == 1 and not label(filled[0]).is_count):
        return None
    names, group, spans = [], "", False
    for above, below in pairs:
        group = above or group
        own = label(below).only("date", "place", "code", "population")
        if below and group not in ("", below) and not own:
            spans |= not above or filled.count(above) > 1
            names.append(f"{group} {below}")
        else:
            names.append(below or above)
    return names if spans else None


def _one_table(names: Row, body: list[Row], times: Times, given: set[str], notes: Notes) -> list[int]:
    """The positions of the table that the options mention, or else of the first with dates."""
    if all(names):
        return [*range(len(names))]
    cells = [[row[i] for row in body[:_SAMPLE_ROWS] if i < len(row) and row[i]] for i in range(len(names))]

    tables = _side_by_side(names, cells)
    dated = {i for i, each in enumerate(cells) if any(map(is_date, each))}
    timed = dated | {*times} | {i for i, name in enumerate(names) if label(name).only("week", "date")}
    chosen = max(
        tables, key=lambda each: (len(given & {fold(names[i]) for i in each}), bool(timed & {*each}))
    )
    if beside := [names[i] for table in tables if table is not chosen for i in table]:
        notes.warn("A second table is not read: {names}. Give it its own sheet or file.", names=beside)
    return chosen


def _side_by_side(names: Row, cells: list[Row]) -> list[list[int]]:
    """After an empty column, dates or names followed by numbers begin another table."""
    numeric = {i for i, each in enumerate(cells) if 2 * sum(map(is_number, each)) > len(each)}
    numeric -= {i for i, name in enumerate(names) if label(name).only("week", "year", "date")}
    tables: list[list[int]] = [[]]
    for filled, run in groupby(range(len(names)), key=lambda i: bool(names[i] or cells[i])):
        block = list(run) if filled else []
        if numeric & {*tables[-1]} and numeric & {*block} and block[0] not in numeric:
            tables.append([])
        tables[-1] += block
    return tables
