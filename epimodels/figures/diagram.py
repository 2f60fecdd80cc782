"""A model's flow diagram, drawn from its declaration."""

import textwrap
from collections.abc import Mapping
from copy import copy
from functools import cache, partial
from typing import Any

import matplotlib as mpl
import numpy as np
import sympy
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import FancyBboxPatch
from matplotlib.textpath import TextPath

from epimodels.figures.digest import Digest
from epimodels.figures.style import COLOURS, INK, STYLE, png
from epimodels.model import Model, typeset
from epimodels.study import Compartment
from epimodels.system.language import tr

# All in inches.
GRID = np.array([1.95, 1.25])
UPRIGHT_GRID = np.array([1.9, 1.1])
WIDEST_ON_A_PHONE = 4.2
HALF_BOX = np.array([0.5, 0.32])
STUB = 0.42
DIRECTIONS = {"left": (-1, 0), "down": (0, -1), "up": (0, 1), "right": (1, 0)}
# An arrow that must go round boxes takes the first of these that crosses fewest.
BENDS = (0.45, -0.45, 0.3, -0.3, 0.7, -0.7, 1.0, -1.0, 1.3, -1.3)
LONGEST_LABEL = 8  # operations in a rate; a longer one is named on its arrow and written out below
RATE_SIZE = 10.5  # points
# Between a label and its own arrow, and between it and anything else if there is room.
GAP, CLEARANCE = 0.06, 0.14

Ends = tuple[str | None, str | None]


def layout(model: Model) -> dict[str, tuple[float, float]]:
    """Each compartment one column after the last earlier one that feeds it. Those in one column stack."""
    places: dict[str, tuple[float, float]] = {}
    for name in model.compartments:
        feeders = [
            places[flow.source] for flow in model.flows if flow.target == name and flow.source in places
        ]
        column = max((x + 1 for x, _ in feeders), default=0)
        places[name] = (column, -sum(x == column for x, _ in places.values()))
    return places


def _path(tail: np.ndarray, head: np.ndarray, bend: float) -> np.ndarray:
    """Points along Matplotlib's `arc3`."""
    (across, down), share = head - tail, np.linspace(0, 1, 61)
    return np.linspace(tail, head, len(share)) + np.outer(2 * bend * share * (1 - share), [down, -across])


def _area(centre: np.ndarray, half: np.ndarray) -> np.ndarray:
    """Points all over a rectangle."""
    return centre + half * np.mgrid[-1:1:15j, -1:1:9j].reshape(2, -1).T


@cache
def _half_size(label: str) -> np.ndarray:
    points = TextPath((0, 0), f"${label}$", size=RATE_SIZE).get_extents().size
    return np.array(points) / 72 / 2


def _distances(centre: np.ndarray, half: np.ndarray, points: np.ndarray) -> np.ndarray:
    """From a rectangle to each point. One inside it is below zero."""
    return np.max(np.abs(points - centre) - half, axis=1)


def _has_room(label: str, path: np.ndarray, drawn: np.ndarray) -> bool:
    """Whether a label is no wider than a column and covers nothing, or is too short to gain by a name."""
    half = _half_size(label)
    is_clear = _distances(_clearest_place(half, path, drawn), half, drawn).min() >= 0
    return bool(2 * half[0] < STUB or (is_clear and 2 * half[0] <= GRID[0]))


def _clearest_place(half: np.ndarray, path: np.ndarray, drawn: np.ndarray) -> np.ndarray:
    """The centre for a label of this half size: beside its arrow or past an end, and clear of the rest."""
    steps = np.gradient(path, axis=0)
    # Where several are clear, the first wins: the middle of the arrow, and above it or on its right.
    anchors = []
    for share in (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8):
        place = round(share * (len(path) - 1))
        across, down = steps[place]
        # The small term chooses the right of an arrow that runs straight up or down.
        side = np.array([-down, across]) * np.sign(across - 1e-3 * down)
        anchors += [(path[place], side), (path[place], -side)]
    anchors += [(path[0], -steps[0]), (path[-1], steps[-1])]
    places = []
    for point, direction in anchors:
        outwards = direction / np.linalg.norm(direction)
        places.append(point + outwards * (GAP + np.abs(outwards) @ half))

    def crowding(centre: np.ndarray) -> float:
        nearest = _distances(centre, half, drawn).min()
        return -round(min(nearest, CLEARANCE), 2)

    return min(places, key=crowding)


class Diagram:
    """Boxes for compartments and an arrow for all that flows from one to another."""

    def __init__(
        self,
        model: Model,
        compartments: Mapping[str, Compartment] | None = None,
        symbols: Mapping[str, str] | None = None,
    ) -> None:
        self.model, self.symbols = model, symbols or {}
        self.boxes = compartments or {
            name: Compartment("", "infected" if name in model.infected else "neutral")
            for name in model.compartments
        }
        self.places = {name: self.boxes[name].position or place for name, place in layout(model).items()}
        self.centres = {name: GRID * place for name, place in self.places.items()}
        self.arrows: dict[Ends, sympy.Expr] = {}
        for flow in model.flows:
            ends = (flow.source, flow.target)
            self.arrows[ends] = self.arrows.get(ends, 0) + flow.rate
        outside = tr("outside")
        routes = (
            tr("from {source} to {target}", source=source or outside, target=target or outside)
            for source, target in self.arrows
        )
        self.alt = tr("Flow diagram with arrows {routes}.", routes=", ".join(routes))
        self.digests: list[Digest] = [
            {"series": f"{flow.source} → {flow.target}", "rate": str(flow.rate)} for flow in model.flows
        ]

    def png(self, across: int = 1) -> bytes:
        """The picture. Where it has less than a whole row, a long diagram runs down the page."""
        width, height = np.ptp(list(self.places.values()), axis=0)
        if across > 1 and width > height and (width + 1) * GRID[0] > WIDEST_ON_A_PHONE:
            return self._upright()._draw()
        return self._draw()

    def _upright(self) -> "Diagram":
        places = {name: (-y, -x) for name, (x, y) in self.places.items()}
        joined = [name for name in places if any(name in ends and None not in ends for ends in self.arrows)]
        if joined:
            # A box that no arrow joins to another goes below them all, to keep the picture narrow.
            right, bottom = max(places[name][0] for name in joined), min(places[name][1] for name in joined)
            for row, name in enumerate((name for name in self.places if name not in joined), 1):
                places[name] = (right, bottom - 0.8 * row)
        upright = copy(self)
        upright.centres = {name: UPRIGHT_GRID * place for name, place in places.items()}
        return upright

    def _draw(self) -> bytes:
        with mpl.rc_context(STYLE):
            figure = Figure()
            axes = figure.add_axes((0, 0, 1, 1), frameon=False, xticks=[], yticks=[])
            for name in self.centres:
                self._box(axes, name)
            corners = [centre + side * HALF_BOX for centre in self.centres.values() for side in (-1, 1)]
            paths = {ends: self._arrow(axes, ends, *route) for ends, route in self._routes().items()}
            areas = [_area(centre, HALF_BOX) for centre in self.centres.values()]
            written_out: list[str] = []
            for ends, path in paths.items():
                drawn = np.vstack([*areas, *(other for other in paths.values() if other is not path)])
                label = typeset.expression(self.arrows[ends], self.model, self.symbols)
                if sympy.count_ops(self.arrows[ends]) > LONGEST_LABEL or not _has_room(label, path, drawn):
                    written_out.append(f"f_{{{len(written_out) + 1}}} = {label}".replace(r"\frac", r"\dfrac"))
                    label = f"f_{{{len(written_out)}}}"
                half = _half_size(label)
                place = _clearest_place(half, path, drawn)
                axes.text(place[0], place[1], f"${label}$", ha="center", va="center", fontsize=RATE_SIZE)
                areas.append(_area(place, half))
                corners += list(path)
            # The window is fitted to what was drawn, at one inch to a unit, so that text keeps its size.
            low = np.min(corners, axis=0)
            for line, formula in enumerate(written_out, 1):
                axes.text(low[0], low[1] - 0.5 * line, f"${formula}$", va="center", fontsize=RATE_SIZE)
            self._frame(figure, axes, corners)
            return png(figure)

    def _repr_png_(self) -> bytes:
        return self.png()

    def _box(self, axes: Axes, name: str) -> None:
        (x, y), (label, role, _) = self.centres[name], self.boxes[name]
        corner, (width, height) = (x - HALF_BOX[0], y - HALF_BOX[1]), 2 * HALF_BOX
        fill = mpl.colors.to_rgba(COLOURS[role], 0.14)
        style = "round,pad=0,rounding_size=0.08"
        axes.add_patch(
            FancyBboxPatch(corner, width, height, boxstyle=style, fc=fill, ec=COLOURS[role], lw=1.6)
        )
        centred: dict[str, Any] = {"ha": "center", "va": "center"}
        axes.text(
            x, y + 0.15 * bool(label), f"${typeset.symbol(name, self.symbols)}$", fontsize=13, **centred
        )
        lines = textwrap.wrap(tr(label), 15, break_long_words=False) or [""]
        # A translation may be longer than the box was made for.
        size = 8.3 * min(1, 14 / max(1, *map(len, lines)), 2.4 / len(lines))
        axes.text(x, y - 0.14, "\n".join(lines), fontsize=size, linespacing=1, **centred)

    def _edge(self, name: str, direction: np.ndarray) -> np.ndarray:
        return self.centres[name] + direction / np.max(np.abs(direction) / (HALF_BOX + 0.03))

    def _boxes_crossed(self, tail: np.ndarray, head: np.ndarray, bend: float) -> int:
        along = _path(tail, head, bend)
        return sum(_distances(centre, HALF_BOX, along).min() < 0 for centre in self.centres.values())

    def _routes(self) -> dict[Ends, tuple[np.ndarray, np.ndarray]]:
        routes, taken = {}, {name: [] for name in self.centres}  # type: ignore[var-annotated]
        for source, target in self.arrows:
            if source and target:
                direction = self.centres[target] - self.centres[source]
                direction /= np.linalg.norm(direction)
                routes[source, target] = (self._edge(source, direction), self._edge(target, -direction))
                taken[source].append(direction)
                taken[target].append(-direction)
        for source, target in (ends for ends in self.arrows if None in ends):
            # An arrow to or from the outside takes the first side of the box that is free.
            name = str(source or target)
            sides = ("left", "up", "down", "right") if target else ("right", "down", "up", "left")
            options = [np.array(DIRECTIONS[side], dtype=float) for side in sides]
            direction = next((d for d in options if all(d @ used < 0.8 for used in taken[name])), options[1])
            taken[name].append(direction)
            near = self._edge(name, direction)
            far = near + STUB * direction
            routes[source, target] = (far, near) if target else (near, far)  # type: ignore[index]
        return routes  # type: ignore[return-value]

    def _arrow(self, axes: Axes, ends: Ends, tail: np.ndarray, head: np.ndarray) -> np.ndarray:
        """Draw an arrow, bent if another comes back or a box is in its way. Gives the points along it."""
        bend = 0.0
        if None not in ends and self._boxes_crossed(tail, head, 0):
            bend = min(BENDS, key=partial(self._boxes_crossed, tail, head))
        elif None not in ends and ends[::-1] in self.arrows:
            bend = 0.3
        look = {"arrowstyle": "-|>", "color": INK, "lw": 1.2, "shrinkA": 0, "shrinkB": 0}
        axes.annotate("", tuple(head), tuple(tail), arrowprops=look | {"connectionstyle": f"arc3,rad={bend}"})
        return _path(tail, head, bend)

    @staticmethod
    def _frame(figure: Figure, axes: Axes, corners: list[np.ndarray]) -> None:
        axes.set(xlim=(0, figure.get_figwidth()), ylim=(0, figure.get_figheight()))
        for label in axes.texts:
            if label.get_text():
                corners += list(label.get_window_extent().get_points() / figure.dpi)
        low, high = np.min(corners, axis=0) - 0.12, np.max(corners, axis=0) + 0.12
        figure.set_size_inches(*(high - low))
        axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]))
