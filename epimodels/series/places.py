"""The places of a file as a tree, such as country, department and province."""

from collections import Counter, defaultdict

import numpy as np

from epimodels.errors import InputError, unknown_name
from epimodels.series.notes import quoted
from epimodels.series.words import fold, is_blank, is_total, total_of

Place = tuple[str, ...]  # folded names, coarsest first; () is the whole file


def _trimmed(path: list[str]) -> list[str]:
    while path and (is_blank(path[-1]) or is_total(path[-1])):
        path = path[:-1]
    return path


class Places:
    """A row belongs to the finest place that it names. `ids` numbers the given paths, equal places alike."""

    def __init__(self, paths: list[list[str]], *, are_columns: bool = False) -> None:
        self._are_columns = are_columns
        self.some_unnamed = any(path and is_blank(path[0]) for path in paths)
        self.numbers: dict[Place, int] = {}
        self.parts: dict[Place, list[Place]] = defaultdict(list)
        spelling: dict[Place, list[str]] = {}
        ids = []
        trimmed = [_trimmed(path) for path in paths]
        wholes = {tuple(map(fold, path[:depth])) for path in trimmed for depth in range(1, len(path))}
        for written, path in zip(paths, trimmed, strict=True):
            # "Total Piura" is the total of Piura if that has parts, and else of the places beside it.
            if (
                len(path) < len(written)
                and (*map(fold, path), name := total_of(written[len(path)])) in wholes
            ):
                path = [*path, name]
            place = tuple(map(fold, path))
            ids.append(self.numbers.setdefault(place, len(self.numbers)))
            for depth in range(1, len(place) + 1):
                if place[:depth] not in spelling:
                    spelling[place[:depth]] = path[:depth]
                    self.parts[place[: depth - 1]].append(place[:depth])
        self.ids = np.array(ids, dtype=np.int32)

        # A name goes to the coarsest place that has it. Namesakes are told apart as "Lima, Lima".
        namesakes = Counter((len(place), place[-1]) for place in spelling)
        self.names: dict[Place, str] = {}
        self._by_name: dict[str, Place] = {}
        for place in sorted((place for place in spelling if place[-1]), key=len):
            shared = place[-1] in self._by_name or namesakes[len(place), place[-1]] > 1
            self.names[place] = ", ".join(reversed(spelling[place])) if shared else spelling[place][-1]
            self._by_name[fold(self.names[place])] = place

        self._trunk: Place = ()
        while len(self.parts[self._trunk]) == 1:
            self._trunk = self.parts[self._trunk][0]
        self.regions = [name for place, name in self.names.items() if len(place) <= len(self._trunk) + 1]

    def find(self, region: str | None) -> Place:
        if region is None:
            if self._are_columns:
                raise InputError(
                    f"Cannot tell which column holds the counts among {quoted(self.regions)}. "
                    "Name it with --confirmed-column or --region, or take all together with --region total."
                )
            if self.parts[self._trunk]:
                raise InputError(
                    f"The file has several regions: {quoted(self.regions)}. "
                    "Choose one with --region, or all together with --region total."
                )
            return self._trunk
        if fold(region) in self._by_name:
            return self._by_name[fold(region)]
        if is_total(region):
            return ()
        if namesakes := [name for place, name in self.names.items() if place[-1] == fold(region)]:
            raise InputError(
                f"Several places have that name: {quoted(namesakes)}. Give one of these to --region."
            )
        if not self.names:
            raise InputError("The file names no regions. Leave out --region, or give --region-column.")
        raise unknown_name("region", region, self.names.values())

    def within(self, place: Place) -> list[int]:
        """The numbers of a place and of all its parts."""
        return [number for other, number in self.numbers.items() if other[: len(place)] == place]
