"""A file, read once, and the series of each region in it."""

from collections.abc import Sequence
from contextlib import ExitStack
from copy import deepcopy
from functools import cached_property
from pathlib import Path

import numpy as np

from epimodels.errors import InputError, unknown_name
from epimodels.series.reader.across import has_plain_counts, places_in_headers, regions_in
from epimodels.series.reader.grid import Column, Grid, condition, read_grid, single, without
from epimodels.series.reader.header import choose_sheet, find_header
from epimodels.series.reader.measures import quantities, which_column
from epimodels.series.reader.notes import MEASURE_NAMES, Notes, quoted, refusal, typed
from epimodels.series.reader.numerals import is_number
from epimodels.series.reader.options import ReadOptions
from epimodels.series.reader.parts import Divider, Parts
from epimodels.series.reader.places import Place, Places, nests
from epimodels.series.reader.records import Records
from epimodels.series.reader.roles import find_roles
from epimodels.series.reader.sheets import open_sheets
from epimodels.series.reader.sift import is_mixture, report_mixture
from epimodels.series.reader.totals import add_parts, count_cases
from epimodels.series.reader.words import fold, is_blank, is_total, label, squashed, total_of
from epimodels.series.series import Series
from epimodels.system.language import phrase, tr

_GUESS = ReadOptions()
_KEYS = ("place", "code", "id", "population", "group", "age", "year")  # these say nothing of what is counted


class View:
    """The records, with some of their columns taken for places."""

    def __init__(self, records: Records, columns: list[Column]) -> None:
        self.records, self.places, self._columns = records, Places(columns, len(records.grid)), columns
        self._divider = Divider(records, self.places.columns)

    def series(self, place: Place, name: str | None = None) -> Series:
        """The totals of a place. The whole file, which has none, takes the `name`."""
        records, notes = self.records, deepcopy(self.records.notes)
        rows, written = self.places.rows(place), [c.name for c in self.places.columns if c.headers]
        if written and not records.options.region_column:
            notes.assume("Regions are in {names} (--region-column).", names=written)
        if place:
            self.places.report_strays(place, None if records.roles.is_list else records.days, notes)
        if records.roles.is_list:
            parts, counts = Parts([rows]), count_cases(records, rows, notes)
        else:
            parts = self._divider.divide(rows, len(place))
            known = [*records.picked, *records.added, *records.roles.counts, *self._columns]
            for column in without(records.roles.others, known):
                report_mixture(column, np.concatenate(parts.rows), notes)
            counts = add_parts(records, parts, notes)
        return Series(
            counts=counts,
            region=self.places.name(place) if place else name,
            population=self._population(parts),
            assumptions=list(dict.fromkeys(notes.assumptions + parts.notes.assumptions)),
            warnings=list(dict.fromkeys(notes.warnings + parts.notes.warnings)),
            columns=self._account(parts),
            file_ends=records.calendar[-1].item(),
        )

    def labelled(self, region: str) -> Series:
        """The whole file under this name, if it names no places and is one series."""
        if names := self.places.names():
            raise unknown_name(phrase("region"), region, names)
        if self.records.roles.is_list:
            raise refusal(
                "No column names {name!r}. Leave out --region, or give --region-column.", name=region
            )
        # A column that divides the rows may hold the places, unless its name says otherwise.
        for column in self._divider.divide(self.places.rows(()), 0).columns:
            if column.label.only("other", "place", "code") and not is_mixture(column):
                raise refusal(
                    "The file has no region {region}. Under {column} it has {names}. "
                    "Choose one of those, or give --region total.",
                    region=quoted(region),
                    column=column,
                    names=quoted(column.names[1:], 12),
                )
        series = self.series((), region)
        series.assumptions.append(tr("The file names no region, so all of it is {name!r}.", name=region))
        return series

    def _population(self, parts: Parts) -> float | None:
        """The sum of each place's latest population. Groups give their own, or each repeats the place's."""
        if (people := self.records.people) is None:
            return None
        if self.records.roles.is_list and len(np.unique(people[parts.rows[0]])) > 1:
            return None
        keys = [*self.places.columns, *(parts.columns - {*self.records.roles.groups})]
        sizes: dict[tuple[int, ...], list[float]] = {}
        for rows in parts.rows:
            known = rows[np.isfinite(people[rows])]
            in_order = known[self.records.days[known].argsort(kind="stable")]
            latest = people[in_order[-1]] if len(known) else np.nan
            sizes.setdefault(tuple(column.ids[rows[0]] for column in keys), []).append(latest)
        total = sum(each[0] if len({*each}) == 1 else sum(each) for each in sizes.values())
        return float(total) if total > 0 else None

    def _account(self, parts: Parts) -> dict[str, list[str]]:
        """Every column of the file under its role."""
        records, roles = self.records, self.records.roles
        measures = {tr(MEASURE_NAMES[measure]): [column] for measure, column in records.sources.items()}
        used: dict[str, Sequence[Column | None]] = {
            tr("dates"): roles.timing.columns,
            tr("regions"): self._columns,
            tr("what is counted"): [roles.indicator],
            **measures,
            tr("population"): [roles.population],
            tr("picks rows"): records.picked,
            tr("divides rows"): [column for column in records.grid.columns if column in parts.columns],
            tr("unused"): records.grid.columns,
        }
        account, seen = {}, set[Column]()
        for role, columns in used.items():
            # One column may hold several measures, but has no other role.
            new = [c for c in columns if c and (c not in seen or role in measures)]
            if headers := [header for column in new for header in column.headers]:
                account[role] = headers
            seen.update(new)
        return account


class Table:
    """A file that has been read. A region may be named in any column of text, or in the headers."""

    def __init__(self, grid: Grid, titles: list[str], options: ReadOptions, notes: Notes) -> None:
        self._grid, self._titles, self._options, self._notes = grid, titles, options, notes
        own, notes = grid.copy(), deepcopy(notes)
        roles = find_roles(own, options, notes)
        self._offered = quantities(roles.counts, None)
        plain = roles.places or roles.is_list or roles.given
        headed = {} if plain else places_in_headers(roles.counts)
        self._headed = {grid.columns[own.columns.index(column)]: split for column, split in headed.items()}
        self._keys = roles.others if roles.repeats else []
        self._plain = None
        if not headed or has_plain_counts(headed):
            records = Records(own, roles, titles, options, notes)
            self._plain = View(records, records.roles.places)

    @cached_property
    def _across(self) -> View:
        """The view in which the headers name places."""
        grid, notes = self._grid.stacked("region", self._headed), deepcopy(self._notes)
        notes.assume("Each column of numbers is a region (--confirmed-column).")
        records = Records(grid, find_roles(grid, self._options, notes), self._titles, self._options, notes)
        return View(records, records.roles.places)

    @property
    def regions(self) -> list[str]:
        """The names of the file's main places. Finer ones, and "total", can be asked for too."""
        texts = next((c.names[1:] for c in self._keys if len(c.names) > 2 and not c.holds(is_number)), [])
        return (self._plain.places.regions or texts) if self._plain else regions_in(self._headed)

    def series(self, region: str | None = None) -> Series:
        """A region's running totals, whatever the case and accents of its name."""
        if region is None:
            return self._only_region()
        # "Total Piura" is a row of that name, or else Piura.
        names = [region, total_of(region)] if is_total(region) else [region]
        for name in names if all(names) else []:
            if (view := self._view_of(name)) and (place := view.places.find(name)):
                return view.series(place)
        if is_total(region):
            return self._plain.series((), region) if self._plain else self._total_across(region)
        self._require_a_name(region)
        if not (self._plain and self._plain.places.columns):
            self._require_no_header(region)
        if self._plain:
            return self._plain.labelled(region)
        if any(_has(column, region) for column in self._keys):
            raise which_column(self._offered)
        unknown = unknown_name(phrase("region"), region, self.regions)
        raise InputError(f"{unknown} {which_column(self._offered, across=True)}")

    def _only_region(self) -> Series:
        if not self._plain:
            raise which_column(self._offered, across=True)
        if branches := self._plain.places.branches:
            raise refusal(
                "The file has several regions: {names}. "
                "Choose one with --region, or all together with --region total.",
                names=branches,
            )
        return self._plain.series(self._plain.places.trunk)

    def _total_across(self, name: str) -> Series:
        """The sum of the headers' places. One that looks like something else, as "Media" does, is missed."""
        series = self._across.series((), name)
        used = [*map(str, self._across.records.roles.timing.columns)]
        used += [column.name for column, (place, _) in self._headed.items() if place]
        if missed := [c for c in self._grid.columns if c.name not in used and c.holds(is_number)]:
            message = phrase("These columns are not taken for regions, so the total lacks them: {names}.")
            series.warnings.append(tr(message, names=quoted(missed)))
        return series

    def _require_a_name(self, region: str) -> None:
        """Refuse a code such as Namibia's, NA, which the file has but which is read as no name."""
        for column in self._grid.columns if is_blank(region) else []:
            if fold(region) in map(fold, column.texts) and column.sample and not column.holds(is_number):
                raise refusal(
                    "{region} under {column} is read as a missing name. "
                    "If it is a place, give {option} --region total.",
                    region=quoted(region),
                    column=column,
                    option=condition(column, region),
                )

    def _require_no_header(self, region: str) -> None:
        """Refuse a name that stands over numbers which are not read."""
        words = label(region).words.keys()
        named = [c.name for c in self._grid.columns if words <= c.label.words.keys() and c.holds(is_number)]
        sources = self._plain.records.sources.values() if self._plain else []
        if words and named and not any(column.name in named for column in sources):
            raise refusal(
                "The file has {region} in a header, not in a column of regions. "
                "Give --confirmed-column {name}.",
                region=quoted(region),
                name=typed(min(named, key=len)),
            )

    def _view_of(self, region: str) -> View | None:
        """The view whose places may include this name."""
        # Beside "confirmados", a column "Norte" does not say what it counts.
        bare = not self._plain or not any(count for _, count in self._headed.values())
        in_headers = any(
            squashed(region) == squashed(name) and (count or bare) for name, count in self._headed.values()
        )
        if in_headers or not self._plain or self._options.region_column:
            return self._across if in_headers else self._plain
        return self._view_by_column(self._plain, region)

    def _view_by_column(self, plain: View, region: str) -> View | None:
        """The view by the column of text that has this name."""
        roles = plain.records.roles
        others = [column for column in roles.others if column not in plain.records.sources.values()]
        if place := plain.places.find(region):
            first = roles.places[len(place) - 1]
            others = [column for column in roles.places + others if column.label.is_place]
        elif others := [column for column in others if _has(column, region)]:
            first = min(others, key=lambda column: (not column.label.is_place, len(column.names)))
        else:
            return None
        rivals = [c for c in others if c is not first and _has(c, region) and _are_rivals(first, c, region)]
        single([first, *rivals], "region_column")
        return plain if place else View(plain.records, [first])


def _has(column: Column, region: str) -> bool:
    return squashed(region) in map(squashed, column.names[1:])


def _are_rivals(one: Column, other: Column, region: str) -> bool:
    """Whether two columns hold the same places on different rows, as those of residence and of report do."""
    # A number may be the code of anything.
    if is_number(region) and one.label.is_place == other.label.is_place:
        here, there = (column.passing(lambda text: text == region) for column in (one, other))
        return bool((here != there).any())
    shared = {*map(squashed, one.names[1:])} & {*map(squashed, other.names[1:])}
    alike = 2 * len(shared) >= max(len(one.names), len(other.names))
    return alike and max(nests(one, other), nests(other, one)) < 1


def read_table(path: str | Path, options: ReadOptions = _GUESS) -> Table:
    """Read a text file or a workbook. If it has two readings, an InputError names the option to give."""
    notes = Notes()
    try:
        with ExitStack() as files:
            sheets, name = open_sheets(Path(path), options, notes, files)
            header = find_header(choose_sheet(sheets, notes), options, notes)
            grid = read_grid(header, options.named_columns())
        first = min(header.times, default=0)
        corner = [name for i, name in header.names.items() if i < first and not label(name).only(*_KEYS)]
        titles = [" ".join(corner).strip(), header.title, header.sheet.name, Path(name).stem]
        return Table(grid, list(filter(None, titles)), options, notes)
    except MemoryError:
        raise refusal("The file does not fit in memory. Delete columns or regions.") from None


def read_series(path: str | Path, region: str | None = None, options: ReadOptions = _GUESS) -> Series:
    """One region's running totals from a file."""
    return read_table(path, options).series(region)
