"""A file's records with some of their columns taken for places, and the series of one place."""

from collections.abc import Sequence
from copy import deepcopy

import numpy as np

from epimodels.errors import unknown_name
from epimodels.series.reader.grid import Column, without
from epimodels.series.reader.notes import MEASURE_NAMES, quoted, refusal
from epimodels.series.reader.parts import Divider, Parts
from epimodels.series.reader.places import Place, Places
from epimodels.series.reader.records import Records
from epimodels.series.reader.sift import is_mixture, report_mixture
from epimodels.series.reader.totals import add_parts, count_cases
from epimodels.series.series import Series
from epimodels.system.language import phrase, tr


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
                "No column of text names {region}. Leave out --region, or give --region-column.",
                region=[region],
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
        series.assumptions.append(
            tr("The file names no region, so all of it is taken for {region}.", region=quoted(region))
        )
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
