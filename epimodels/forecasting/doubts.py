"""One examination of the latest counts, for signs that they follow the reporting and not the epidemic.

Days are numbered from the last report, which is day 0, and weeks back from it: week 0 is days −6 to 0.
The limits are ours. benchmarks/doubts.py measures how often they raise a doubt, and the errors there.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, timedelta
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from epimodels.forecasting.weeks import FARTHEST_STAND_IN, day_numbers, paces, rises
from epimodels.system.language import phrase, tr

# A direction rests on three weeks. If some of them are left out, it reaches back over five.
WEEKS_IN_USE, WEEKS_EXAMINED = 3, 5
# From a week any older, the outlook would have only its last and worst horizon left.
OLDEST_SOUND_WEEK = 2
# A fault matters if it moves a week by more than chance moves a small count, and by more than the series'
# weeks usually bend, which its intervals allow for. That bend is held within these numbers of days' cases.
LEAST_CASES, LEAST_DAYS_IN_LAST_WEEK, LEAST_DAYS, MOST_DAYS = 20, 0.8, 1.7, 4.5
# After three weeks without a case, a series is taken to have none.
LONGEST_STALL = 21
# A backlog is this many times the largest reports of the two weeks on either side.
BACKLOG = 3
# The last days look incomplete below this share of what was due, if that is four times their usual scatter.
INCOMPLETE, SCATTERS = 0.6, 4
# How many last days are looked at, and how much weekly growth is counted on to last through them.
MOST_GROWTH = {7: 1, 3: 1.25, 2: 1.25}
# The weeks before a gap are no guide if the mean across the gap is off from them by more than this factor.
CHANGED = 1.5

_UNTIL = phrase("Run again when the reports are in, or end the data earlier with --until {until}.")
# For each kind: what was found, what it does to the numbers, and what to do.
_WORDS = {
    "fall": (
        phrase("The running total falls by {cases:,.0f} on {last}."),
        phrase("That week's count is too low, or cannot be had."),
        phrase("Correct the rows that were wrong."),
    ),
    "gap": (
        phrase("One report covers all the days from {first} to {last}, at {cases:,.0f} cases a week."),
        phrase("The weeks in between cannot be told apart."),
        phrase("Add the missing reports if you have them."),
    ),
    "stall": (
        phrase("The total has not risen since {before}, which is unlike the days before."),
        phrase("If reports are late, the last week lacks about {cases:,.0f} cases."),
        _UNTIL,
    ),
    "uneven": (
        phrase("The total was brought up to date at uneven intervals between {first} and {last}."),
        phrase("About {cases:,.0f} cases may be counted in the wrong week."),
        phrase("Keep only the rows of the days on which the total was updated."),
    ),
    "blank": (
        phrase("Some days from {first} to {last} have no cases, and the next report does not make them up."),
        phrase("About {cases:,.0f} cases may be missing."),
        phrase("Fill in those days, or leave them out with --until {until}."),
    ),
    "backlog": (
        phrase("The report of {last} adds {cases:,.0f} cases, far more than those around it."),
        phrase("If that is a backlog or a mistake, its week is too high. If not, cases rose sharply."),
        phrase("Check that report, and move any old cases to their own dates."),
    ),
    "incomplete": (
        phrase("The latest counts, up to {last}, are far lower than the weeks before would suggest."),
        phrase("If reports are still coming in, the last week lacks about {cases:,.0f} cases."),
        _UNTIL,
    ),
    "old": (
        phrase("These counts end on {before}, but the file goes on to {last}."),
        phrase("The situation and the outlook are those of the earlier date."),
        phrase("Check whether the later rows are blank, or have the region under another name."),
    ),
}


class Doubt(NamedTuple):
    """Something amiss in the new cases from `first` to `last`. `cases` is its size, as its words have it."""

    kind: str
    first: date
    last: date
    cases: float = 0

    def as_json(self) -> dict[str, Any]:
        """Its kind and dates, and in words what was `found`, its `effect` and the `remedy`."""
        before = self.first - timedelta(days=1)
        places = self._asdict() | {"before": before, "until": before.isoformat()}
        found, effect, remedy = (tr(words, **places) for words in _WORDS[self.kind])
        dates = {"first": self.first.isoformat(), "last": self.last.isoformat()}
        return {"kind": self.kind, **dates, "found": found, "effect": effect, "remedy": remedy}


@dataclass(frozen=True)
class Examination:
    """The `doubts`, the weeks that they leave out, and the latest sound week, if one is recent enough."""

    doubts: list[Doubt] = field(default_factory=list)
    left_out: frozenset[int] = frozenset()
    sound_week: int | None = 0


class _Fault(NamedTuple):
    kind: str
    first: int
    last: int
    cases: float

    @property
    def weeks(self) -> range:
        return range(-self.last // 7, -self.first // 7 + 1)


class _Reports:
    """The reports by day number, and among them the updates: those at which the total moved."""

    def __init__(self, total: pd.Series) -> None:
        self.total, self.days, self.values = total, day_numbers(total), total.to_numpy(float)
        moved = np.append(True, np.diff(self.values) != 0)
        self.updates, self.totals = self.days[moved], self.values[moved]
        # A step goes from one update to the next.
        self.ends, self.lengths, self.added = self.updates[1:], np.diff(self.updates), np.diff(self.totals)
        self.recent = np.flatnonzero(self.ends > -7 * WEEKS_EXAMINED)

    def latest_update(self, day: int) -> int:
        """The place of the last update up to a day, or of the first there is."""
        return max(0, int(self.updates.searchsorted(day, "right")) - 1)

    def daily(self, day: int) -> float:
        """Cases a day over a week or more, up to the last update by this day."""
        last = self.latest_update(day)
        first = self.latest_update(self.updates[last] - 7)
        elapsed = self.updates[last] - self.updates[first]
        return max(0, self.totals[last] - self.totals[first]) / max(elapsed, 7)

    def stand_in(self, day: int) -> int | None:
        """The day of the report that ends a week on this day, as `paces` chooses it."""
        nearest = int(self.days[np.abs(self.days - day).argmin()])
        return nearest if abs(nearest - day) <= FARTHEST_STAND_IN else None

    def matter(self, cases: float, daily: float, week: int) -> bool:
        """Whether so many cases matter in a week, among so many a day."""
        if cases < max(LEAST_CASES, daily * (LEAST_DAYS if week else LEAST_DAYS_IN_LAST_WEEK)):
            return False
        bends = np.abs(np.diff(np.log1p(paces(self.total, 12)), 2))
        usual_days = 0 if np.isnan(bends).all() else 7 * np.nanmedian(bends)
        return bool(cases >= daily * min(usual_days, MOST_DAYS))


def _falls(reports: _Reports) -> Iterator[_Fault]:
    for step in reports.recent[reports.added[reports.recent] < 0]:
        day, lost = int(reports.ends[step]), -reports.added[step]
        # A total that had jumped takes the jump back with it, so a week earlier is the safer measure.
        if lost >= LEAST_DAYS * min(reports.daily(day - 1), reports.daily(day - 8)):
            yield _Fault("fall", day, day, lost)


def _gaps(reports: _Reports) -> Iterator[_Fault]:
    edges = range(-7, max(reports.days[0], -7 * WEEKS_EXAMINED), -7)
    for after in {reports.days.searchsorted(edge) for edge in edges if reports.stand_in(edge) is None}:
        first, last = reports.days[after - 1 : after + 1].tolist()
        risen = reports.values[after] - reports.values[after - 1]
        yield _Fault("gap", first + 1, last, 7 * risen / (last - first))


def _late_updates(reports: _Reports) -> Iterator[_Fault]:
    """Weeks whose two ends are not equally long after an update, so that they hold other than seven days."""
    edges = [reports.stand_in(-7 * week) for week in range(WEEKS_EXAMINED + 1)]
    for week, (end, start) in enumerate(pairwise(edges)):
        if end is None or start is None:
            continue
        late_end, late_start = (
            int(day - reports.updates[reports.latest_update(day)]) for day in (end, start)
        )
        daily = reports.daily(end if late_end > late_start else start)
        cases = daily * min(abs(late_end - late_start), 7)
        is_over = reports.updates[-1] < min(end, -LONGEST_STALL)
        if not reports.matter(cases, daily, week) or is_over or max(late_end, late_start) > LONGEST_STALL:
            continue
        if late_end > late_start and reports.updates[-1] < end:
            yield _Fault("stall", int(reports.updates[-1]) + 1, 0, cases)
        else:
            yield _Fault("uneven", -7 * week - 6, -7 * week, cases)


def _blanks(reports: _Reports) -> Iterator[_Fault]:
    """Days without an update, in a series that had one on those days a week earlier."""
    found: dict[int, _Fault] = {}
    for step in reports.recent[reports.lengths[reports.recent] > 1]:
        end, length = int(reports.ends[step]), int(reports.lengths[step])
        silent = np.arange(end - length + 1, end)
        missed = silent[np.isin(silent - 7, reports.updates)].tolist()
        daily = reports.daily(end - length)
        # The next report makes up for less than half of the days that were missed.
        if missed and 0 < reports.added[step] < daily * (length - len(missed) / 2):
            week = -missed[-1] // 7
            so_far = found.get(week, _Fault("blank", missed[0], 0, 0))
            found[week] = so_far._replace(last=missed[-1], cases=so_far.cases + daily * len(missed))
    for week, fault in found.items():
        if reports.matter(fault.cases, reports.daily(fault.first), week):
            yield fault


def _backlogs(reports: _Reports) -> Iterator[_Fault]:
    rates = reports.added / reports.lengths
    for step in reports.recent[reports.added[reports.recent] >= LEAST_CASES]:
        day, length = int(reports.ends[step]), int(reports.lengths[step])
        others = np.sort(rates[(np.abs(reports.ends - day) <= 14) & (reports.ends != day)])
        if len(others) < 2:
            continue
        # Among daily reports the largest few are passed over, since they may be backlogs too.
        large = others[-1 - len(others) // 7]
        if rates[step] <= BACKLOG * large:
            continue
        daily, earlier = reports.daily(day - length), reports.daily(day - length - 7)
        growth = max(1, (daily + 1) / (earlier + 1)) ** (min(length, 7) / 7)
        excess = reports.added[step] - large * length
        if rates[step] > BACKLOG * large * growth and reports.matter(excess, daily, -day // 7):
            yield _Fault("backlog", day, day, reports.added[step])


def _incomplete(reports: _Reports) -> Iterator[_Fault]:
    """The last days, against the same days a week earlier and the growth up to them."""
    ends = -7 * np.arange(9)
    for length, most_growth in MOST_GROWTH.items():
        seen, earlier = rises(reports.total, ends, length), rises(reports.total, ends - 7, length)
        growth = (rises(reports.total, ends - length) + 1) / (rises(reports.total, ends - length - 7) + 1)
        due = earlier * np.fmin(growth, most_growth)
        surprise = np.log((seen + 1) / (due + 1))
        past = np.abs(surprise[1:][np.isfinite(surprise[1:])])
        scatter = np.median(past) if len(past) else 0
        is_low = surprise[0] < min(np.log(INCOMPLETE), -SCATTERS * scatter)
        if is_low and due[0] - seen[0] >= LEAST_CASES:
            # Reports thin out by degrees, so the days just before are in doubt too.
            yield _Fault("incomplete", -6, 0, due[0] - seen[0])


def _faults(reports: _Reports) -> list[_Fault]:
    finders = (_falls, _gaps, _late_updates, _blanks, _backlogs)
    faults = [fault for find in finders for fault in find(reports)]
    # Another fault in the last two weeks would explain a drop already.
    if not any(fault.last > -14 for fault in faults):
        faults += _incomplete(reports)
    return faults


def _distinct(faults: list[_Fault]) -> list[_Fault]:
    """One fault for each stretch of days, the latest first. Uneven weeks in a row are one."""
    kept: list[_Fault] = []
    for fault in faults:
        if kept and fault.kind == kept[-1].kind == "uneven" and fault.last + 1 == kept[-1].first:
            kept[-1] = kept[-1]._replace(first=fault.first)
        elif not any(fault.first <= other.last and other.first <= fault.last for other in kept):
            kept.append(fault)
    return sorted(kept, key=lambda fault: -fault.last)


def _sound_week(total: pd.Series, faults: list[_Fault], left_out: frozenset[int]) -> int | None:
    weekly = paces(total, OLDEST_SOUND_WEEK + 1, left_out)[::-1]
    for week in np.flatnonzero(~np.isnan(weekly)).tolist():
        # Cases across a gap are real, though they have no dates.
        means = [fault.cases for fault in faults if fault.kind == "gap" and fault.weeks[0] < week]
        if any(abs(np.log((mean + 1) / (weekly[week] + 1))) > np.log(CHANGED) for mean in means):
            return None
        # Two weeks without a case may be real, so the cases before them are not carried on.
        if week > 1 and not paces(total, week).any():
            return None
        if -7 * week in day_numbers(total):
            return week
    return None


def examine(total: pd.Series) -> Examination:
    """The doubts about the last weeks of a running total. It costs the same however long the series is."""
    # No rule looks further back than twelve weeks, which hold at most 85 reports.
    total = total.iloc[-85:]
    faults = _faults(_Reports(total))
    if not any(fault.weeks[0] < WEEKS_IN_USE for fault in faults):
        faults = []
    left_out = frozenset(week for fault in faults for week in fault.weeks)
    today = total.index[-1].date()
    doubts = [
        Doubt(kind, today + timedelta(days=first), today + timedelta(days=last), float(cases))
        for kind, first, last, cases in _distinct(faults)
    ]
    return Examination(doubts, left_out, _sound_week(total, faults, left_out))


def ends_early(last_report: date, others_end: date) -> list[Doubt]:
    """A doubt if a region's reports stop before the others' do, by more than weekly reports can differ."""
    if (others_end - last_report).days <= FARTHEST_STAND_IN:
        return []
    return [Doubt("old", last_report + timedelta(days=1), others_end)]
