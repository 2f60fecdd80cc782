"""A grid understood: its rows of data, each with its date and its counts."""

from dataclasses import replace

import numpy as np
import pandas as pd

from epimodels.series.reader.grid import Column, Grid, combined, distinct, numbers, without
from epimodels.series.reader.kinds import Kind, find_kinds, require_no_level
from epimodels.series.reader.measures import Chooser, Clues, Quantity, implied_measure, quantities, settle
from epimodels.series.reader.notes import MEASURE_NAMES, Notes, days, quoted, refusal, spans
from epimodels.series.reader.numerals import is_number
from epimodels.series.reader.options import ReadOptions
from epimodels.series.reader.places import nested
from epimodels.series.reader.roles import Roles
from epimodels.series.reader.sift import sift
from epimodels.series.reader.words import NOT_CASES, label
from epimodels.system.language import phrase, tr

_TOTALS = phrase("For {measure}, {name} holds running totals. {reason} (--counts).")
_NEW = phrase("For {measure}, {name} holds new counts, summed from the first date. {reason} (--counts).")


class Records:
    """The rows of data. The arrays have an entry for each, and `days` are positions in `calendar`."""

    def __init__(
        self, grid: Grid, roles: Roles, titles: list[str], options: ReadOptions, notes: Notes
    ) -> None:
        self.grid, self.roles, self.options, self.notes = grid, roles, options, notes
        dates, self.picked = sift(grid, roles, options, notes)
        self.added = [column for name in options.add or () for column in grid.given(name, "add")]
        self.roles = _revised(roles, dates, self.added)
        self.days, calendar = pd.factorize(dates.view(np.int64), sort=True, size_hint=1024)
        self.calendar = calendar.astype("datetime64[D]")
        if len(calendar) == 1 and not options.counts:
            raise refusal(
                "The file is no time series: its only date is {day}. Give one with several.", day=days(dates)
            )
        # The header of the dates may say whose they are or, in the corner of a table, what is counted.
        dated = roles.timing.parts[0]
        corner = grid.tops and dated.label.senses & NOT_CASES and "date" not in dated.label.senses
        if corner or dated.label.measure in ("deaths", "recovered"):
            titles = [dated.name, *titles]
        self._titles = titles
        self.sources: dict[str, Column] = {}  # where each measure stands
        self.kinds: dict[str, Kind] = {}
        self.values = self._cases() if roles.is_list else self._counts(dates)
        self.people = None
        if roles.population:
            [self.people] = numbers([roles.population], options.decimal, notes)
            grid.require_readable(self.people, roles.population)

    def _cases(self) -> dict[str, np.ndarray]:
        if (lulls := np.diff(self.calendar).astype(int) > 90).any():
            lull = spans(self.calendar[:-1][lulls], self.calendar[1:][lulls])
            self.notes.warn("No case lies inside {days}. Check those dates.", days=lull)
        measure = self.options.measure or implied_measure(self._clues([]), self.notes, listed=True)
        return {measure: np.ones(len(self.grid))}

    def _counts(self, dates: np.ndarray) -> dict[str, np.ndarray]:
        """Each measure's values. Their sources and kinds are noted."""
        roles, options, notes = self.roles, self.options, self.notes
        offered = quantities(roles.counts, roles.indicator)
        chooser = Chooser(offered, self._parts(), dates, options)
        found = chooser.choose(notes)
        clues = self._clues([each.name for each in offered if each not in found.values()])
        chosen = settle(found, clues, options, notes)
        read = {each.value for each in chosen.values()}
        if unread := dict.fromkeys(each.value for each in offered if each.value not in read):
            notes.assume("Rows with {texts} are not read (--add {name}).", texts=unread, name=roles.indicator)
        values = dict(zip(chosen, chooser.read([*chosen.values()], notes), strict=True))
        for measure, quantity in chosen.items():
            self.sources[measure] = quantity.column
            self.grid.require_readable(values[measure], quantity.column)
        self._find_kinds(chooser, chosen, clues)
        return values

    def _find_kinds(self, chooser: Chooser, chosen: dict[str, Quantity], clues: Clues) -> None:
        courses = {measure: chooser.course(quantity) for measure, quantity in chosen.items()}
        new = [each for each in chooser.offered if each.label.is_count]
        summed = [m for m, each in chosen.items() if not each.label.kind and chooser.is_summed(each, new)]
        self.kinds = find_kinds(courses, summed, " ".join(self._titles), self.options.counts)
        levels = [word for text in self._titles for word in clues.words(text, "level")]
        has_totals = any(kind.name == "cumulative" for kind in self.kinds.values())
        for measure, kind in self.kinds.items():
            course = courses[measure]
            if kind.name == "daily":
                # Beside the running totals of the recovered and the dead, it may be those who are still ill.
                beside = has_totals and measure == "confirmed"
                require_no_level(course, kind, levels, self.options, self.notes, beside_totals=beside)
            said = _TOTALS if kind.name == "cumulative" else _NEW
            name = quoted(course.name or self._titles[-1])
            self.notes.assume(said, measure=tr(MEASURE_NAMES[measure]), name=name, reason=tr(kind.reason))

    def _parts(self) -> np.ndarray:
        """A number for each thing that the file follows through time: a place, or a group within one."""
        roles, rows = self.roles, len(self.grid)
        parts = combined((column.ids for column in roles.places), rows)
        slots = parts * len(self.calendar) + self.days
        if roles.indicator:
            slots = slots * len(roles.indicator.names) + roles.indicator.ids
        for column in roles.groups + roles.others:
            if (before := distinct(slots)) == rows:
                break
            if distinct(slots, column.ids) > 1.1 * before:
                slots, parts = combined([slots, column.ids], rows), combined([parts, column.ids], rows)
        return parts

    def _clues(self, unread: list[str]) -> Clues:
        """A title may speak of the `unread` counts or other numbers, and use the table's own names."""
        numeric = [c.name for c in without(self.grid.columns, self.roles.counts) if c.holds(is_number)]
        keys = self.roles.places + self.roles.groups + self.roles.others
        names = [name for column in keys if len(column.texts) < 300 for name in [column.name, *column.names]]
        own = {word for text in names for word in label(text).having("other")}
        return Clues(self._titles, own.union(*(label(text).words for text in unread + numeric)))


def _revised(roles: Roles, dates: np.ndarray, added: list[Column]) -> Roles:
    """The roles, as the rows of data bear them out."""
    places = nested(roles.places, of_cases=roles.is_list)
    roles = replace(roles, places=places, others=[c for c in roles.others + roles.places if c not in places])
    indicator = roles.indicator
    if indicator is None or len(indicator.names) <= 2:
        return roles
    # Definitions of a case that differ from place to place, and never meet in one, are not rival counts.
    slots = combined([(dates - dates.min()).astype(int), *(c.ids for c in places)], len(dates))
    apart = distinct(slots, indicator.ids) == distinct(slots)
    senses = {sense for name in indicator.names for sense in label(name).senses}
    of_cases = not senses & {"deaths", "recovered", "level", "rate"}
    # Where the user names the column of counts, or adds up its rows, the indicator only tells rows apart.
    if roles.given or indicator in added or (places and apart and of_cases):
        return replace(roles, indicator=None, others=[indicator, *roles.others])
    return roles
