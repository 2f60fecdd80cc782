"""The places that some columns name, such as country, department and province, and the rows of each."""

import re
from collections import defaultdict
from dataclasses import replace
from difflib import SequenceMatcher, get_close_matches

import numpy as np

from epimodels.series.reader.grid import Column, combined, firsts
from epimodels.series.reader.notes import Notes, quoted, refusal
from epimodels.series.reader.words import fold, is_total, squashed, total_of

Place = tuple[int, ...]  # its number in each column down to its own, coarsest first; () is the whole file


def nests(inner: Column, outer: Column) -> float:
    """The share of the inner column's names that lie in one name of the outer. Lone rows prove nothing."""
    both = (inner.ids > 0) & (outer.ids > 0)
    pairs = np.unique(inner.ids[both].astype(np.int64) * len(outer.names) + outer.ids[both])
    parents = np.bincount(pairs // len(outer.names), minlength=len(inner.names))
    seen = np.bincount(inner.ids[both], minlength=len(inner.names)) > 1
    return float((parents[seen] == 1).mean()) if seen.any() else float(both.any())


def coarsest_first(places: list[Column]) -> list[Column]:
    """The columns by how many divisions each makes. An empty name stands for as many as it hides."""
    if len(places) < 2:
        return places
    paths = combined((column.ids for column in places), len(places[0].ids))

    def divisions(column: Column) -> tuple[int, int]:
        hidden = np.count_nonzero(np.bincount(paths[column.ids == 0]))
        return len(column.names) + int(hidden), column.label.place_level

    return sorted(places, key=divisions)


def nested(places: list[Column], *, of_cases: bool) -> list[Column]:
    """The columns that are one family of places, coarsest first.

    A patient's state or a country of travel cuts across the places where people live. In a table of counts, a
    column that is plainly called a place is one even so.
    """

    def doubts(column: Column) -> tuple[bool, bool, bool, int]:
        state = bool({"estado", "state"} & column.label.words.keys())
        patchy = bool((column.ids == 0).mean() > 0.1)
        return patchy, state, "other" in column.label.senses, column.label.place_level

    if len(places) < 2:
        return places
    home = min(places, key=doubts)
    sure = [home, *(column for column in places if not of_cases and column.label.only("place"))]
    return coarsest_first([c for c in places if c in sure or max(nests(c, home), nests(home, c)) > 0.5])


class Places:
    """`columns` go from coarse to fine. `regions` names the places down to the first level with several."""

    def __init__(self, columns: list[Column], rows: int) -> None:
        self.columns = [_with_own_totals(column, columns[i + 1 :]) for i, column in enumerate(columns)]
        self._path = combined((column.ids for column in self.columns), rows)
        first = firsts(self._path)
        self._paths = np.array([column.ids[first] for column in self.columns], int).reshape(-1, len(first)).T
        self._named: dict[str, list[Place]] = defaultdict(list)
        self._parts: dict[Place, list[Place]] = defaultdict(list)
        for depth, column in enumerate(self.columns, 1):
            totals = [*map(is_total, column.names)]
            keys = ["" if is_total(name) and not total_of(name) else squashed(name) for name in column.names]
            for place in dict.fromkeys(map(tuple, self._paths[:, :depth].tolist())):
                if keys[place[-1]]:
                    self._named[keys[place[-1]]].append(place)
                    # "Total Norte" can be asked for, but is no part beside the others.
                    if not totals[place[-1]]:
                        self._parts[place[:-1]].append(place)
                    # A name may follow its code, as in "05001 Medellín".
                    if coded := re.fullmatch(r"(\d\d+)\W*(\D+)", keys[place[-1]]):
                        for key in coded.groups():
                            self._named[key].append(place)
        self.trunk: Place = ()
        self.regions = []
        while len(parts := self._parts[self.trunk]) == 1:
            self.trunk = parts[0]
            self.regions.append(self.name(self.trunk))
        self.branches = [self.name(place) for place in parts]
        self.regions += self.branches

    def _lineage(self, place: Place) -> list[str]:
        names = [column.names[i] for column, i in zip(self.columns, place, strict=False)]
        return [name for name in reversed(names) if name]

    def _coarsest(self, places: list[Place]) -> list[Place]:
        """A name goes to the coarsest place that has it, and rows that lack its parent are no namesake."""
        places = [place for place in places if len(place) == len(places[0])]
        return [place for place in places if all(place)] or places

    def name(self, place: Place) -> str:
        """The name that finds it. Namesakes are told apart as "Lima, Lima"."""
        names = self._lineage(place)
        alone = self._coarsest(self._named[squashed(names[0])]) == [place]
        return names[0] if alone else ", ".join(names)

    def of(self, row: int) -> Place:
        """The finest place that a row names."""
        place = tuple(self._paths[self._path[row]].tolist())
        while place and place not in self._parts[place[:-1]]:
            place = place[:-1]
        return place

    def names(self) -> list[str]:
        """Every name, once."""
        names = (self._lineage(places[0])[0] for places in self._named.values())
        return [name for name in dict.fromkeys(names) if not is_total(name)]

    def find(self, region: str) -> Place | None:
        """The place with this name, if there is one."""
        places = self._named.get(key := squashed(region), [])
        for comma in re.finditer(",", key):
            places = places or [
                place
                for place in self._named.get(key[: comma.start()], [])
                if f"{squashed(','.join(self._lineage(place)))},".startswith(f"{key},")
            ]
        if len(places := self._coarsest(places)) > 1:
            names = quoted(map(self.name, places), 20)
            raise refusal("Several places have that name: {names}. Give one to --region.", names=names)
        return places[0] if places else None

    def rows(self, place: Place) -> np.ndarray:
        """The rows of a place and of all its parts."""
        within = (self._paths[:, : len(place)] == place).all(axis=1)
        if place:
            namesakes = self._named[squashed(self._lineage(place)[0])]
            if self._coarsest([other for other in namesakes if len(other) == len(place)]) == [place]:
                within = self._paths[:, len(place) - 1] == place[-1]
        return np.flatnonzero(within.take(self._path))

    def report_strays(self, place: Place, days: np.ndarray | None, notes: Notes) -> None:
        """Warn of rows that may belong to the place. Counts on the same `days` are another place's."""
        column, own = self.columns[len(place) - 1], place[-1]
        if self.columns[0].headers and not self._paths[:, 0].all():
            notes.warn("Some rows name no region. They are left out of this one.")
        name = fold(column.names[own])
        others = {fold(other): i for i, other in enumerate(column.names) if i and i != own}
        near = [others[each] for each in get_close_matches(name, others, 5, 0.75) if _is_like(name, each)]
        if near and days is not None:
            reported = np.bincount(days[column.ids == own], minlength=days.max() + 1) > 0
            near = [i for i in near if _is_stray(np.unique(days[column.ids == i]), reported)]
        if near:
            places = {"names": [column.names[i] for i in near], "region": [column.names[own]]}
            notes.warn("Rows under {names} are left out. If that is {region}, fix its spelling.", **places)


def _is_like(name: str, other: str) -> bool:
    """Whether two names are nearly alike in the words that they do not share, and have the same numbers."""
    words, others = (re.findall(r"\w+", text) for text in (name, other))
    ours = "".join(word for word in words if word not in others)
    theirs = "".join(word for word in others if word not in words)
    alike = SequenceMatcher(None, ours, theirs).ratio() >= (0.75 if len(ours) < 6 else 0.82)
    return alike and re.findall(r"\d+", name) == re.findall(r"\d+", other)


def _is_stray(days: np.ndarray, reported: np.ndarray) -> bool:
    return bool(reported[days].mean() < 0.1 or 5 * len(days) < reported.sum())


def _with_own_totals(column: Column, finer: list[Column]) -> Column:
    """A row "Total Piura" is Piura's own if that has parts, and else the total of the places beside it."""
    if not finer or not any(map(total_of, column.names)):
        return column
    divided = {fold(name): name for name in column.names_in(finer[0].ids > 0)}
    return replace(column, texts=[divided.get(total_of(text), text) for text in column.texts])
