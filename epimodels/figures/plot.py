"""A chart with one pair of axes: models as lines, data as points, printed values as open diamonds."""

import math
import re
import textwrap
from collections.abc import Callable, Sequence
from datetime import date
from typing import Any, Self

import matplotlib as mpl
import matplotlib.dates as mdates
import numpy as np
import pandas as pd
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from epimodels import text
from epimodels.figures import digest
from epimodels.figures.style import COLOURS, INK, LINE_STYLES, STYLE, png, shade
from epimodels.system.language import tr, written

# Width and height in inches, by how many charts share a row.
SIZES = {1: (6.0, 3.5), 2: (3.7, 3.2), 3: (2.8, 2.5)}
_LETTERS_PER_INCH = 13
_GREY = COLOURS["neutral"]
_DOT = 4.4  # points across


def _tick(value: float, _: object = None) -> str:
    return f"{value / 1e6:.6g} M" if abs(value) >= 1e6 and value % 1e4 == 0 else text.number(value, 7)


def _wrapped(words: str, letters: float) -> str:
    """In lines of at most so many letters. A formula is never broken."""
    whole = re.sub(r"\$.*?\$", lambda formula: formula[0].replace(" ", "\0"), words)
    if _length(words) > letters:
        whole = textwrap.fill(whole, int(letters), break_long_words=False, break_on_hyphens=False)
    return whole.replace("\0", " ")


def _length(words: str) -> int:
    """About how many letters the longest line shows."""
    return max(map(len, re.sub(r"[${}_^]|(?<=\\\w)\w+|\\", "", words).split("\n")))


def _space_out(dots: Line2D, axes: Axes, inches: tuple[float, float]) -> None:
    """Leave out each dot that would touch the one drawn before it, so that reports never merge into a line.

    A report that stands apart from its neighbours is always drawn, and so is the last.
    """
    size = 0.72 * 72 * np.array(inches)  # The axes' rough size in points.
    places = (axes.transScale + axes.transLimits).transform(dots.get_xydata()) * size
    if len(places) < 3 or np.median(np.abs(np.diff(places[:, 0]))) > 0.8 * _DOT:
        return  # There is room for them all.
    drawn = [len(places) - 1]
    for index in reversed(range(len(places) - 1)):
        if math.dist(places[index], places[drawn[-1]]) > 1.25 * _DOT:
            drawn.append(index)
    dots.set_markevery(drawn[::-1])


class Plot:
    """Series are indexed by day. With a `start`, days are drawn as dates. Each method returns the plot.

    Words are drawn as they are given, so they come translated. `fitted` marks a series that comes from a
    fit, whose digest is compared more coarsely.
    """

    def __init__(
        self,
        unit: str,
        alt: str,
        *,
        start: date | None = None,
        x: str | None = None,
        log: bool = False,
        log_x: bool = False,
        zero: bool = True,
        top: float | None = None,
        height: float | None = None,
    ) -> None:
        self.unit, self.alt, self.start, self.x = unit, alt, start, tr("Day") if x is None else x
        self.log, self.log_x, self.zero, self.top = log, log_x, zero, top
        self.height = height
        self._layers: list[Callable[[Axes], object]] = []
        axes = {"series": "axes", "unit": unit, "x": self.x, "day 0": str(start), "log": [log, log_x]}
        self.digests: list[digest.Digest] = [axes]

    def _note(self, name: str, days: Any, values: Any, fitted: bool = False) -> None:
        self.digests.append(digest.of(name, days, values, fitted=fitted))

    def _place(self, days: Any) -> Any:
        return np.asarray(days, dtype=float) + (mdates.date2num(self.start) if self.start else 0)

    def _series(self, values: pd.Series, name: str, fitted: bool, **look: Any) -> Self:
        values = values.dropna()
        if self.log:
            values = values[values > 0]
        self._note(look["label"] or name, values.index, values, fitted)
        if len(values):
            self._layers.append(lambda axes: axes.plot(self._place(values.index), values.to_numpy(), **look))
        return self

    def line(
        self,
        values: pd.Series,
        role: str,
        label: str = "",
        style: int = 0,
        *,
        fitted: bool = False,
        tone: int = 0,
    ) -> Self:
        """A model's curve, in a `tone` of its role's colour and one of `LINE_STYLES`."""
        look = {"color": shade(role, tone), "linestyle": LINE_STYLES[style % len(LINE_STYLES)]}
        return self._series(values, f"{role} line", fitted, label=label, **look)

    def points(
        self, values: pd.Series, role: str, label: str = "", *, hollow: bool = False, fitted: bool = False
    ) -> Self:
        """Reported counts, as dots. Hollow ones are a second series of the same role."""
        colour = np.array(mpl.colors.to_rgb(COLOURS[role]))
        # A pale dot in a dark ring is never the colour of its model's line.
        look = {
            "markersize": _DOT,
            "markerfacecolor": "white" if hollow else tuple(0.45 + 0.55 * colour),
            "markeredgecolor": tuple(colour if hollow else 0.55 * colour),
            "markeredgewidth": 0.7,
        }
        layer = 3 if hollow else 1.9  # A model's line stays visible through its data.
        return self._series(
            values, f"{role} points", fitted, label=label, linestyle="", marker="o", zorder=layer, **look
        )

    def bars(self, values: pd.Series, role: str, label: str = "") -> Self:
        """Reported counts as bars, which unlike dots are all drawn however many they are."""
        values = values.dropna()
        self._note(label or f"{role} bars", values.index, values)
        half = 0.5 * np.diff(values.index).min(initial=7)
        days = np.add.outer(self._place(values.index), [-half, -half, half, half]).ravel()
        heights = np.outer(values, [0, 1, 1, 0]).ravel()
        look: dict[str, Any] = {"color": COLOURS[role], "alpha": 0.55, "linewidth": 0, "label": label}
        self._layers.append(lambda axes: axes.fill_between(days, heights, **look))
        return self

    def printed(self, values: pd.Series | dict[Any, float], label: str | None = None) -> Self:
        """Values that the paper prints, as open diamonds."""
        label = tr("Printed in the paper") if label is None else label
        look = {"marker": "D", "markersize": 6, "markerfacecolor": "none", "markeredgewidth": 1.3}
        look |= {"color": INK, "linestyle": "", "zorder": 5, "clip_on": False}
        return self._series(pd.Series(values), "printed values", False, label=label, **look)

    def band(
        self, low: pd.Series, high: pd.Series, role: str, label: str = "", *, fitted: bool = False
    ) -> Self:
        """An interval by day, as a tint."""
        for name, edge in (("low", low), ("high", high)):
            self._note(f"{label or role}, {name}", edge.index, edge, fitted)
        look: dict[str, Any] = {"color": COLOURS[role], "alpha": 0.2, "linewidth": 0, "label": label}
        self._layers.append(lambda axes: axes.fill_between(self._place(low.index), low, high, **look))
        return self

    def span(self, days: Sequence[float], label: str = "") -> Self:
        """Shade the time between two days."""
        self._note(label or "shaded days", days, days)
        look: dict[str, Any] = {"color": _GREY, "alpha": 0.13, "linewidth": 0, "label": label}
        self._layers.append(lambda axes: axes.axvspan(*self._place(days), **look))
        return self

    def level(self, value: float, label: str = "") -> Self:
        """A horizontal rule at a value."""
        self._note(label or "horizontal rule", [0], [value])
        self._layers.append(lambda axes: axes.axhline(value, color=_GREY, lw=1, ls="--", label=label))
        return self

    def mark(self, day: float, label: str = "") -> Self:
        """A vertical rule at a day."""
        self._note(label or "vertical rule", [day], [day])
        look: dict[str, Any] = {"color": _GREY, "linewidth": 1.2, "linestyle": ":", "label": label}
        self._layers.append(lambda axes: axes.axvline(self._place(day), **look))
        return self

    def png(self, across: int = 1) -> bytes:
        """The picture, sized for so many in a row. A phone shows the size for two."""
        letters = SIZES[across][0] * _LETTERS_PER_INCH
        with mpl.rc_context(STYLE):
            width, height = SIZES[across][0], self.height or SIZES[across][1]
            figure = Figure(figsize=(width, height), layout="constrained")
            axes = figure.add_subplot(yscale="log" if self.log else "linear")
            for layer in self._layers:
                layer(axes)
            axes.set_title(_wrapped(self.unit, 0.75 * letters), loc="left", fontsize=10, pad=8)
            self._finish_y(axes)
            self._finish_x(axes, most_ticks={1: 8, 2: 5, 3: 2}[across])
            axes.set_xlabel(_wrapped(axes.get_xlabel(), 0.8 * letters))
            for dots in axes.lines:
                if dots.get_marker() == "o":
                    _space_out(dots, axes, (width, height))
            handles, labels = axes.get_legend_handles_labels()
            if labels:
                labels = [_wrapped(label, letters - 7) for label in labels]
                columns = int(max(1, min(len(labels), letters // (max(map(_length, labels)) + 7))))
                figure.legend(handles, labels, loc="outside lower center", ncols=columns)
                lines = math.ceil(sum(label.count("\n") + 1 for label in labels) / columns)
                figure.set_figheight(height + 0.17 * (lines - 1))
            return png(figure)

    def _finish_y(self, axes: Axes) -> None:
        if self.log:
            axes.set_ylim(bottom=max(axes.get_ylim()[0], axes.get_ylim()[1] / 1e7), top=self.top)
            low, high = axes.get_ylim()
            axes.yaxis.set_major_locator(ticker.LogLocator(subs=(1,) if high / low > 150 else (1, 2, 5)))
            axes.yaxis.set_minor_locator(ticker.NullLocator())
        else:
            if self.zero and axes.dataLim.y0 >= 0:
                axes.set_ylim(0, self.top or max(0, 1.06 * axes.dataLim.y1) or 1)
            axes.yaxis.set_major_locator(ticker.MaxNLocator(6, steps=[1, 2, 5, 10]))
        # Millions only when every tick is a round one: 1.28 M beside 1,285,000 would be harder to read.
        is_round = all(tick % 1e5 == 0 for tick in axes.get_yticks()) or self.log
        axes.yaxis.set_major_formatter(_tick if is_round else lambda value, _: text.number(value, 7))

    def _finish_x(self, axes: Axes, most_ticks: int) -> None:
        if self.start is None:
            axes.set_xscale("log" if self.log_x else "linear")
            axes.set_xlabel(self.x)
            if not self.log_x:
                axes.xaxis.set_major_locator(ticker.MaxNLocator(most_ticks + 1, steps=[1, 2, 5, 10]))
            axes.xaxis.set_major_formatter(_tick)
            return
        first, last = axes.get_xlim()
        spacings: list[tuple[float, mdates.DateLocator]] = [
            *((days, mdates.DayLocator(interval=days)) for days in (1, 2)),
            (7.6, mdates.DayLocator((1, 8, 15, 22))),
            (15, mdates.DayLocator((1, 15))),
            *((30.4 * months, mdates.MonthLocator(range(1, 13, months))) for months in (1, 2, 3, 4, 6)),
            *((365 * years, mdates.YearLocator(years)) for years in (1, 2, 5, 10, 100)),
        ]
        widest = next(
            place for place, (gap, _) in enumerate(spacings) if last - first <= gap * (most_ticks + 0.7)
        )
        # One tick alone gives no scale, so closer ones are taken then.
        for gap, locator in spacings[widest::-1]:  # noqa: B007
            dates = locator.tick_values(*mdates.num2date([first, last]))
            if len(ticks := [tick for tick in dates if first <= tick <= last]) > 1:
                break
        labels, year = [], None
        for day in mdates.num2date(ticks):
            name = written(day.date(), "d MMM" if gap < 30 else "MMM")
            labels.append(
                str(day.year) if gap >= 365 else name if day.year == year else f"{name}\n{day.year}"
            )
            year = day.year
        axes.set_xticks(ticks, labels)
