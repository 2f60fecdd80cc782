"""Whether counts are new since the row before, running totals, or a level, which is never added up."""

import re
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from epimodels.series.reader.notes import Notes, refusal
from epimodels.series.reader.options import ReadOptions
from epimodels.series.reader.words import fold, label
from epimodels.system.language import phrase

# The points that a change scores for a running total, by its size as a share of the value before it. A fall
# under 3 % may be a correction. A fast rise says little, as new counts rise fast too in a growing epidemic.
# It says still less in weekly counts, which may rise for a whole season.
_SIZES = [-0.03, 0, 0.02, 0.1, 0.35]
_DAILY_POINTS = np.array([-3, -1.5, 2, 1, 0.5, 0.25])
_WEEKLY_POINTS = np.array([-3, -0.5, 1, 0.35, 0.12, 0.12])
_LIKELY, _CERTAIN = 1.75, 6  # seven fast daily rises, or fifteen weekly ones; six daily rises under 10 %

_NEW_COUNTS = re.compile(r"(new|daily) (cases|deaths)|(casos|idos) (nuevos|diarios)|nuevos casos")
_TOTALS = re.compile(r"\b(total|confirm|acum|cumul)")
_BY_NAME, _GIVEN, _GUESSED = phrase("Its name says so"), phrase("That was given"), phrase("That is a guess")
_FALLS, _RISES = phrase("It often falls"), phrase("It seldom or never falls")


class Course:
    """The values under one `name`, in order of time within each of the `parts` that the file reports on."""

    def __init__(self, name: str, values: np.ndarray, parts: np.ndarray, dates: np.ndarray) -> None:
        days = dates.view(np.int64)
        order = np.argsort(parts * (np.ptp(days) + 1) + days, kind="stable")
        order = order[np.isfinite(values)[order]]
        # The last row of a date stands for it. But many rows to a date go up and down in either kind.
        last = (np.diff(days[order], append=0) != 0) | (np.diff(parts[order], append=-1) != 0)
        order = order[last & (last.sum() > 0.7 * len(last))]
        self.name, self.values, self.parts, self.days = name, values[order], parts[order], days[order]
        self.steps = np.where(np.diff(self.parts) == 0, np.diff(self.values), np.nan)
        gaps = np.diff(np.sort(pd.unique(self.days)))
        self.is_weekly = bool(len(gaps) and np.median(gaps) >= 7)

    @property
    def is_ragged(self) -> bool:
        """Whether its steps zigzag by more than rounding, as a total's do and a model's curve's do not."""
        bends = np.diff(self.steps)
        return bool(4 * np.sum(bends[1:] * bends[:-1] < -4) > len(bends))

    @property
    def often_falls(self) -> bool:
        """Whether one change in four is a fall, and it sinks further than corrections would take a total."""
        runs = np.split(self.values, np.flatnonzero(np.diff(self.parts)) + 1)
        often = np.sum(self.steps < 0) >= max(2, np.sum(np.abs(self.steps) > 0) / 4)
        return bool(often and any((run < 0.8 * np.maximum.accumulate(run)).any() for run in runs))

    @cached_property
    def score(self) -> float:
        """The evidence for a running total or, below zero, for new counts."""
        sizes = self.steps / np.maximum(self.values[:-1], 1)
        points = _WEEKLY_POINTS if self.is_weekly else _DAILY_POINTS
        score = points[np.digitize(sizes[np.abs(sizes) > 0], _SIZES)].sum()
        fell = sizes < _SIZES[0]
        if not fell.any():
            # A total stands still when nothing is reported, where new counts would drop to zero.
            return score + np.sum((sizes == 0) & (self.values[1:] > 0))
        # Large corrections to a total come singly. New counts past their peak fall time after time.
        return min(score, 0) if 2 * np.sum(fell[1:] & fell[:-1]) >= fell.sum() else score

    def is_sum_of(self, new: "Course") -> bool:
        """Whether it rises by the other's values nearly whenever it changes, as their running total would."""
        if not np.array_equal(self.days, new.days):
            return False
        changes = np.abs(self.steps) > 0
        return bool(changes.sum() > 2 and (self.steps == new.values[1:])[changes].mean() > 0.9)


@dataclass(frozen=True)
class Kind:
    """What --counts calls it, or None if nothing tells. If it is not `sure`, the user is shown both."""

    name: str | None
    reason: str
    sure: bool = False


def decide(course: Course, named: str | None, hint: str | None) -> Kind:
    """The kind of some counts: by their values, then as their header has `named` it, then by a `hint`."""
    score = course.score
    if course.often_falls and (score <= -_CERTAIN or not named):
        return Kind("daily", _FALLS, sure=named != "cumulative")
    if score >= _CERTAIN and (named != "daily" or (score >= 2 * _CERTAIN and course.is_ragged)):
        return Kind("cumulative", _RISES, sure=named != "daily")
    if named:
        against = score > _LIKELY if named == "daily" else score < -_LIKELY or course.often_falls
        return Kind(named, _BY_NAME, sure=not against)
    if score >= _LIKELY:
        return Kind("cumulative", _GUESSED)
    if score <= -_LIKELY and len(course.values) > 4:  # in fewer, one correction would decide
        return Kind("daily", _GUESSED)
    fits = score > -3 if hint == "cumulative" else score <= 0
    return Kind(hint if fits else None, _GUESSED)


def find_kinds(
    courses: dict[str, Course], summed: list[str], title: str, given: str | None
) -> dict[str, Kind]:
    """Each measure's kind. Those in `summed` are the running total of another column."""
    named = {measure: label(course.name).kind for measure, course in courses.items()}
    kinds = {m: decide(courses[m], "cumulative" if m in summed else named[m], None) for m in courses}
    if given:
        # The option settles what the names leave open. If they leave nothing, it is meant to overrule them.
        unsettled = [m for m in courses if not named[m] or kinds[m].name != named[m]]
        told = Kind("daily" if given == "daily" else "cumulative", _GIVEN, sure=True)
        return kinds | dict.fromkeys(unsettled or courses, told)
    for measure in (m for m in courses if not named[m] and m not in summed):
        others = {kind.name for other, kind in kinds.items() if other != measure} - {None}
        kinds[measure] = _by_context(courses[measure], title, others.pop() if len(others) == 1 else None)
    return kinds


def _by_context(course: Course, title: str, neighbours: str | None) -> Kind:
    """The kind of counts whose header names none."""
    called_total = _TOTALS.search(" ".join(label(f"{course.name} {title}").words))
    kind = decide(course, None, "cumulative" if called_total else neighbours)
    if kind.name == label(title).kind == "cumulative":
        return Kind(kind.name, _RISES, sure=True)
    # The title "Reporte diario" proves nothing, but "Casos nuevos" over rising counts is a doubt.
    return Kind(None, _GUESSED) if kind.name == "cumulative" and _NEW_COUNTS.search(fold(title)) else kind


def require_no_level(
    course: Course, kind: Kind, levels: list[str], options: ReadOptions, notes: Notes, *, beside_totals: bool
) -> None:
    """Only the word "new", or the user, may have a level added up. `levels` are the titles' words for one."""
    name, given = label(course.name), kind.reason == _GIVEN
    # A level moves far less from day to day than new counts do.
    smooth = not course.is_weekly and np.nansum(np.abs(course.steps)) < 0.1 * course.values.sum()
    doubtful = (smooth or beside_totals) and not name.kind
    # A title outweighs the header if that says nothing, or if the values side with the title.
    was_named = fold(course.name) in options.named_columns()
    by_title = (options.measure and not name.kind) or (doubtful and not was_named)
    words = name.having("level") + (levels if by_title else [])
    if words and not given and not name.having("daily"):
        raise refusal(
            "{name} rises and falls, and {words} means how many there are at one time, which cannot be "
            "added up. Give new or total cases or, only if these are new ones, --counts daily.",
            name=[course.name],
            words=words,
        )
    if (words and given) or (doubtful and not given):
        notes.warn(
            "{name} is added up, but looks like how many there are at one time. "
            "If it is, these totals are wrong.",
            name=[course.name],
        )
