"""Which columns date a row: one of days or weeks, or several that hold the parts of a date."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import pandas as pd

from epimodels.errors import InputError
from epimodels.series.reader.dates import is_date, lacks_year, read_dates
from epimodels.series.reader.grid import Column, Grid, combined, firsts, single, without
from epimodels.series.reader.header import YEAR
from epimodels.series.reader.notes import Notes, refusal, typed
from epimodels.series.reader.numerals import whole
from epimodels.series.reader.options import ReadOptions
from epimodels.series.reader.words import is_blank

_BIRTH = {"nacimiento", "nac", "birth", "nasc", "nascimento", "naissance", "nascita", "dob"}
_WEEK = "semana {}"
_is_day = partial(is_date, serials=True)


@dataclass(frozen=True)
class Timing:
    """The `parts` of a date fill in `form`. Its year, if they lack one, is a column or the user's."""

    parts: list[Column]
    form: str
    year: Column | str | None = None
    weeks: str | None = None

    @property
    def columns(self) -> list[Column]:
        """All that it reads."""
        return [*self.parts, self.year] if isinstance(self.year, Column) else self.parts

    def text(self, row: int, years_on: int = 0) -> str:
        """A row's date, whole. The user's year is moved `years_on`."""
        cells = [part.text(row) for part in self.parts]
        if self.form == "{}" or _is_day(cells[0]):
            return cells[0]
        year = whole(self.year.text(row)) if isinstance(self.year, Column) else int(self.year or 0) + years_on
        return self.form.format(*map(whole, cells), year=year)

    def dates(self, options: ReadOptions, notes: Notes) -> np.ndarray:
        """Each row's day, or NaT."""
        ids = combined((column.codes for column in self.columns), len(self.parts[0].codes))
        rows = firsts(ids).tolist()
        dates = read_dates([*map(self.text, rows)], options.date_order, self.weeks, notes)
        if isinstance(self.year, str) and (later := _in_next_year(dates)).any():
            notes.assume("The dates run from {year} into the next year (--year).", year=self.year)
            dates = read_dates([*map(self.text, rows, later.tolist())], options.date_order, self.weeks, notes)
        return dates[ids]


def _in_next_year(dates: np.ndarray) -> np.ndarray:
    """Which dates lie after the New Year of a season, whose rows run one way but for one leap of months."""
    days = pd.Series(dates).ffill().bfill().to_numpy("M8[D]").astype(int)
    steps = np.diff(days, prepend=days[0])
    leaps = np.abs(steps) > 180
    if not leaps.any():
        return leaps
    if leaps.sum() > 1 or {*np.sign(steps[~leaps])} - {0} != {-np.sign(steps[leaps][0])}:
        raise refusal("The dates run into another year, so --year cannot serve. Write each with its year.")
    return (leaps.cumsum() > 0) == (steps[leaps][0] < 0)


def is_week(text: str) -> bool:
    """Whether it may be a week, with or without its year."""
    return is_date(_WEEK.format(whole(text))) or is_date(f"{_WEEK.format(whole(text))} 2020")


def find_timing(grid: Grid, options: ReadOptions) -> Timing:
    """The columns that the options name, or that ran across the top, or whose names and values fit."""
    columns = without(grid.columns, grid.values)
    week = grid.given(options.week_column, "week_column")
    chosen = week or grid.given(options.date_column, "date_column")
    chosen = chosen or [top for top in grid.tops if top.name in ("date", "week")]
    named = [*filter(_is_called_date, columns)]
    days = [] if week or (options.year_column and not chosen) else _days(chosen or columns, chosen or named)
    yearless = any(any(map(lacks_year, column.sample)) for column in {*days} & {*grid.tops})
    if not yearless and (day := _one_of(days, named, options)):
        return Timing(day, "{}", weeks=options.weeks)
    for parts, form in _forms(columns, chosen, named, bool(week)):
        if (yearless or parts[0] not in days) and (timing := _of_parts(parts, form, grid, options)):
            return timing
    if days:
        return Timing(days[:1], "{}", weeks=options.weeks)
    raise _undated(columns, chosen or named)


def _is_called_date(column: Column) -> bool:
    return "date" in column.label.senses or column.label.only("day")


def _of_parts(parts: list[Column], form: str, grid: Grid, options: ReadOptions) -> Timing | None:
    """The timing of these parts with their year, if they make dates in this form."""
    iso = parts[0].label.words.keys() & {"iso", "kw", "woche", "meldewoche", "kalenderwoche"}
    trial = Timing(parts, form, "2020", options.weeks or ("iso" if iso else None))
    first = int(parts[-1].passing(re.compile(r"\d").search).argmax())
    if not any(is_date(trial.text(row)) for row in {first, len(grid) // 2, *range(min(len(grid), 4))}):
        return None
    if "{year}" not in form:
        return replace(trial, year=None)
    others = without(grid.columns, parts + grid.values)
    return replace(trial, year=_year(others, grid, options, " ".join(part.text(first) for part in parts)))


def _days(columns: list[Column], named: list[Column]) -> list[Column]:
    """Under a name for dates, a spreadsheet's day numbers serve too, unless the name may be a count's."""
    alive = [c for c in columns if len(columns) == 1 or not _BIRTH & c.label.words.keys()]
    serial = [column for column in named if not (column.label.kind and column.label.measure)]
    days = []
    for column in alive:
        test = _is_day if column in serial else is_date
        # One placeholder, such as 9999-99-99, may fill most rows.
        if column.holds(test) or (column in named and 2 * sum(map(test, column.sample)) > len(column.sample)):
            days.append(column)
    return days


def _one_of(days: list[Column], named: list[Column], options: ReadOptions) -> list[Column]:
    """The one that is called just "fecha", or the last if all give one day or the ends of one week."""
    varying = [column for column in days if sum(map(_is_day, column.sample)) > 1]  # unlike a cut-off date
    columns = [column for column in varying if column in named] or varying
    if len(plain := [column for column in columns if [*column.label.words.values()] == ["date"]]) == 1:
        return plain
    if len(columns) > 1:
        with suppress(InputError):
            read = np.array([Timing([c], "{}").dates(options, Notes()) for c in columns]).astype(int)
            last = int((read == read.max(axis=0)).sum(axis=1).argmax())
            weekly = np.ptp(read[last][read[last] > 0] % 7) == 0
            if np.isin(read[last] - read, (0, 6) if weekly else 0).all():
                return [columns[last]]
    return single(columns, "date_column")


def _forms(
    columns: list[Column], chosen: list[Column], named: list[Column], by_week: bool
) -> Iterator[tuple[list[Column], str]]:
    """The ways to make a date of parts, likeliest first."""

    def called(sense: str) -> list[Column]:
        return [c for c in columns if sense in c.label.senses and not c.label.measure and c.sample]

    month, day = called("month")[:1], called("day")[:1]
    if not by_week:
        yield from (([column], "{} {year}") for column in chosen or named)
        if month and day and {*chosen} <= {*month, *day}:
            yield month + day, "{year} {} {}"
    weeks = [c for c in chosen or called("week") if (by_week or c not in month + day) and c.holds(is_week)]
    if len({tuple(map(whole, column.sample)) for column in weeks}) > 1:
        # Of "202411" and "11", the first says more.
        with_year = [column for column in weeks if column.holds(lambda text: len(whole(text)) > 5)]
        weeks = single(with_year or weeks, "week_column")
    for column in weeks:
        yield [column], _WEEK
        yield [column], _WEEK + " {year}"


def _year(columns: list[Column], grid: Grid, options: ReadOptions, example: str) -> Column | str:
    if year := next(iter(grid.given(options.year_column, "year_column")), options.year):
        return year
    years = [c for c in columns if c.holds(lambda text: YEAR.fullmatch(whole(text))) and not c.label.measure]
    if named := [column for column in years if "year" in column.label.senses]:
        return named[0]
    way = f"--year-column {typed(years[0].name)} / --year" if years else "--year"
    raise refusal("Dates such as {example} have no year. Give it with {way}.", example=[example], way=way)


def _undated(columns: list[Column], named: list[Column]) -> InputError:
    if len(columns) == 1:
        return refusal("The file has one column, and no dates in it. Save it as CSV, or give --separator.")
    named = [c for c in named or [c for c in columns if c.label.only("week", "month")] if c.sample]
    if named:
        return refusal(
            "Column {name} holds {text}, not a day or a week. "
            "Write dates as 2020-03-31, or give another --date-column or --week-column.",
            name=named[0],
            text=[*named[0].sample][:1],
        )
    unknown = [c for c in columns if c.label.only("other", "year") and len(c.sample) > 1]
    weeks = [c.name for c in unknown if c.passing(lambda text: is_blank(text) or is_week(text)).mean() > 0.9]
    if weeks:
        return refusal(
            "The file is no time series, unless one of these columns numbers weeks: {names}. "
            "If so, name it with --week-column.",
            names=weeks,
        )
    return refusal(
        "The file is no time series: it has no dates in {names}. "
        "Give a file with a row or a column for each date, or name its dates with --date-column.",
        names=columns,
    )
