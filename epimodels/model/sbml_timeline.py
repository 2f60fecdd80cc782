"""The values of an SBML model that jump at known times, worked out before the run by playing its events."""

import math
from bisect import bisect_right
from dataclasses import dataclass, field
from itertools import pairwise

import libsbml
import sympy

from epimodels.model.expressions import TIME
from epimodels.model.sbml_file import UnreadableError, about
from epimodels.model.sbml_math import LOGIC, OF_NUMBERS, RELATIONS, applied, call_of, number, rebuilder
from epimodels.model.sbml_symbols import Symbols, with_math
from epimodels.model.values import MAX_DAYS
from epimodels.system.language import tr

# An event can set its own next time, and so repeat for ever. This is one a day for over ten years.
MOST_FIRINGS = 4000


class Timeline:
    """Each change that events make to a symbol, and the symbols whose values only a run can give."""

    def __init__(self, symbols: Symbols, counts: set[sympy.Symbol]) -> None:
        self.symbols, self.counts = symbols, counts
        self.days: dict[sympy.Symbol, list[float]] = {}
        # An event may record a count. That is an error only if something then uses the record.
        self.values: dict[sympy.Symbol, list[sympy.Expr | ValueError]] = {}
        self.start = Moment(self, 0.0, is_start=True)

    def history(self, expression: sympy.Expr) -> dict[float, sympy.Expr]:
        """The value of an expression from day 0, and from each day on which it changes."""
        found, day, last = {}, 0.0, None
        while day <= MAX_DAYS:
            moment = Moment(self, day, just_after=True)
            value = moment.value(expression)
            if value != last:
                found[day] = last = value
            day = moment.holds_until
        return found


@dataclass
class Moment:
    """Values at one time or just after it, where `t > day` has become true and `t == day` false."""

    timeline: Timeline
    day: float
    just_after: bool = False
    is_start: bool = False
    # The next time at which something that was looked at can change.
    holds_until: float = math.inf
    known: dict[tuple[sympy.Expr, bool], sympy.Expr] = field(default_factory=dict)

    def value(self, expression: sympy.Expr, keep_time: bool = False) -> sympy.Expr:
        """The expression's number, or with `keep_time` its formula in `t` alone."""
        if expression.is_Atom and not expression.is_Symbol:
            return number(expression)
        if (expression, keep_time) not in self.known:
            self.known[expression, keep_time] = self._work_out(expression, keep_time)
        return self.known[expression, keep_time]

    def holds(self, condition: sympy.Expr) -> bool:
        """Whether a condition is true. Any number but zero is."""
        return self._sign(condition, sympy.S.Zero) != 0

    def _work_out(self, expression: sympy.Expr, keep_time: bool) -> sympy.Expr:
        call, parts = call_of(expression), expression.args
        if expression == TIME:
            return TIME if keep_time else number(self.day)
        if expression.is_Symbol:
            return self._look_up(expression, keep_time)
        self.timeline.symbols.spend(1)
        if call == "piecewise":
            pieces = zip(parts[::2], parts[1::2], strict=False)
            return self.value(next((one for one, when in pieces if self.holds(when)), parts[-1]), keep_time)
        if call in RELATIONS:
            return number(all(self._sign(*pair) in RELATIONS[call] for pair in pairwise(parts)))
        if call in LOGIC:
            return applied(lambda: int(LOGIC[call](*map(self.holds, parts))))
        values = [self.value(part, keep_time) for part in parts]
        if call is None:
            return applied(rebuilder(expression), *values)
        if not all(value.is_number for value in values):
            raise UnreadableError(tr("it takes {function} of the time or of a count", function=call))
        return applied(OF_NUMBERS[call], *map(float, values))

    def _look_up(self, symbol: sympy.Symbol, keep_time: bool) -> sympy.Expr:
        timeline, symbols = self.timeline, self.timeline.symbols
        if source := symbols.source(symbol):
            with about(source):
                return self.value(symbols.definition(symbol), keep_time)
        if self.is_start:
            return self.value(symbols.start(symbol))
        if symbol in timeline.counts:
            raise UnreadableError(tr("it makes a jump that depends on the count {name}", name=symbol.name))
        days = timeline.days.get(symbol, [])
        past = bisect_right(days, self.day)
        self.holds_until = min([self.holds_until, *days[past : past + 1]])
        found = timeline.values[symbol][past - 1] if past else timeline.start.value(symbol)
        if isinstance(found, ValueError):
            raise found
        return found

    def _sign(self, left: sympy.Expr, right: sympy.Expr) -> int:
        """The sign of left - right. With `t` in it, it must be a straight line, whose zero is then exact."""
        left, right = self.value(left, keep_time=True), self.value(right, keep_time=True)
        gap = sympy.S.Zero if left == right != sympy.nan else left - right
        level, rest = gap.as_coeff_Add()
        slope, time = rest.as_coeff_Mul()
        if gap is sympy.nan or (rest != 0 and time != TIME):
            raise UnreadableError(tr("it has a condition that does not turn true or false at a known time"))
        if rest == 0:
            return int(sympy.sign(level))
        crossing = float(-level / slope)
        is_past = self.day > crossing or (self.day == crossing and self.just_after)
        if not is_past:
            self.holds_until = min(self.holds_until, crossing)
        return int(sympy.sign(slope)) * (is_past - (self.day < crossing))


class _Event:
    """An event's formulas, and the state of its trigger."""

    def __init__(self, element: libsbml.Event, timeline: Timeline) -> None:
        symbols, trigger = timeline.symbols, element.getTrigger()
        self.element = element
        self.trigger, self.delay, self.priority = (
            symbols.math(part.getMath(), {}) if with_math([part]) else default
            for part, default in (
                (trigger, sympy.S.Zero),
                (element.getDelay(), sympy.S.Zero),
                (element.getPriority(), sympy.nan),
            )
        )
        self.assignments = {}
        for assignment in with_math(element.event_assignments):
            name = assignment.getVariable()
            target = symbols.symbol(name)
            if target in timeline.counts or symbols.is_species(name) or symbols.source(target):
                raise UnreadableError(tr("it resets {name}, which is a count or follows a rule", name=name))
            self.assignments[target] = symbols.math(assignment.getMath(), {})
        self.is_late = not element.getUseValuesFromTriggerTime()
        self.watches = symbols.inputs(self.trigger)
        # What it reads while other events of the same moment are being carried out.
        self.reads = self.watches | symbols.inputs(self.priority)
        self.reads |= symbols.inputs(sympy.Tuple(*self.assignments.values())) if self.is_late else set()
        self.was_true = trigger is None or trigger.getInitialValue()
        self.next_look = 0.0

    def values(self, moment: Moment) -> dict[sympy.Symbol, sympy.Expr | ValueError]:
        found: dict[sympy.Symbol, sympy.Expr | ValueError] = {}
        for target, formula in self.assignments.items():
            try:
                with about(self.element):
                    found[target] = moment.value(formula)
            except ValueError as error:
                found[target] = error
        return found


@dataclass(eq=False)
class _Firing:
    event: _Event
    day: float
    values: dict[sympy.Symbol, sympy.Expr | ValueError]


def play_events(timeline: Timeline) -> None:
    """Record what the events do, by section 4.12 of SBML Level 3 Version 2."""
    events = []
    for element in timeline.symbols.sbml.events:
        with about(element):
            events.append(_Event(element, timeline))
    waiting: list[_Firing] = []
    day, just_after, fired = 0.0, False, 0
    while day <= MAX_DAYS:
        for event in (event for event in events if event.next_look <= day):
            with about(event.element):
                waiting = _after_look(event, Moment(timeline, day, just_after), waiting)
        if due := [firing for firing in waiting if firing.day <= day]:
            moment = Moment(timeline, day, just_after)
            firing = _first(due, moment, events)
            waiting.remove(firing)
            fired += 1
            with about(firing.event.element):
                if fired > MOST_FIRINGS:
                    raise UnreadableError(tr("events fire over {most:,} times", most=MOST_FIRINGS))
            _carry_out(firing, moment, events)
        elif just_after:
            coming = [*(event.next_look for event in events), *(firing.day for firing in waiting)]
            day, just_after = min(coming, default=math.inf), False
        else:
            just_after = True


def _after_look(event: _Event, moment: Moment, waiting: list[_Firing]) -> list[_Firing]:
    """The firings that wait, once this event's trigger has been looked at."""
    was_true, event.was_true = event.was_true, moment.holds(event.trigger)
    event.next_look = moment.holds_until
    if event.was_true and not was_true:
        delay = float(moment.value(event.delay))
        if not delay >= 0:
            raise UnreadableError(tr("its delay is negative or has no value"))
        return [*waiting, _Firing(event, moment.day + delay, event.values(moment))]
    if was_true and not event.was_true and event.element.isSetTrigger():
        persists = event.element.getTrigger().getPersistent()
        return [firing for firing in waiting if persists or firing.event is not event]
    return waiting


def _first(due: list[_Firing], moment: Moment, events: list[_Event]) -> _Firing:
    """The firing of highest priority. SBML leaves the order of a tie open, so it must not matter."""
    priorities = []
    for firing in due:
        with about(firing.event.element):
            priorities.append(float(moment.value(firing.event.priority)))
    highest = max((priority for priority in priorities if not math.isnan(priority)), default=math.nan)
    first, *tied = (
        firing for firing, priority in zip(due, priorities, strict=True) if not priority < highest
    )
    read = set().union(*(event.reads for event in events)) if tied else set()
    for other in tied:
        with about(other.event.element):
            moment.timeline.symbols.spend(1)
            ours, theirs = first.values.keys(), other.values.keys()
            if shared := (ours & theirs) | (read & (ours | theirs)):
                name = min(map(str, shared))
                raise UnreadableError(tr("{name} depends on the order of simultaneous events", name=name))
    return first


def _carry_out(firing: _Firing, moment: Moment, events: list[_Event]) -> None:
    values = firing.event.values(moment) if firing.event.is_late else firing.values
    for target, value in values.items():
        moment.timeline.days.setdefault(target, []).append(moment.day)
        moment.timeline.values.setdefault(target, []).append(value)
    for event in events:
        if not event.watches.isdisjoint(values):
            event.next_look = moment.day
