"""The values of an SBML model that jump at known times, worked out before the run by playing its events."""

import math
from bisect import bisect_right
from dataclasses import dataclass, field
from itertools import pairwise

import libsbml
import sympy

from epimodels.errors import InputError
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
        self.values: dict[sympy.Symbol, list[sympy.Expr | InputError]] = {}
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
        if call not in OF_NUMBERS:
            raise UnreadableError(tr("it uses {function}", function=call))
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
        if isinstance(found, InputError):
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
        self.trigger = symbols.formula(trigger) if with_math([trigger]) else sympy.S.Zero
        if any(symbols.formula(delay) != 0 for delay in with_math([element.getDelay()])):
            raise UnreadableError(tr("it has a delay"))
        self.assignments = {}
        for assignment in with_math(element.event_assignments):
            name = assignment.getVariable()
            target = symbols.symbol(name)
            if target in timeline.counts or symbols.is_species(name) or symbols.source(target):
                raise UnreadableError(tr("it resets {name}, which is a count or follows a rule", name=name))
            self.assignments[target] = symbols.formula(assignment)
        self.watches = symbols.inputs(self.trigger)
        self.was_true = trigger is None or trigger.getInitialValue()
        self.next_look = 0.0

    def fires(self, moment: Moment) -> bool:
        with about(self.element):
            was_true, self.was_true = self.was_true, moment.holds(self.trigger)
        self.next_look = moment.holds_until
        return self.was_true and not was_true

    def value(self, target: sympy.Symbol, moment: Moment) -> sympy.Expr | InputError:
        try:
            with about(self.element):
                return moment.value(self.assignments[target])
        except InputError as error:
            return error


def play_events(timeline: Timeline) -> None:
    """Record what the events do. Each fires when its trigger turns true, and may set off others."""
    events = []
    for element in timeline.symbols.sbml.events:
        with about(element):
            events.append(_Event(element, timeline))
    day, just_after, rounds = 0.0, False, 0
    while day <= MAX_DAYS:
        due = [event for event in events if event.next_look <= day]
        firing = [event for event in due if event.fires(Moment(timeline, day, just_after))]
        if firing:
            rounds += 1
            if rounds > MOST_FIRINGS:
                with about(firing[0].element):
                    raise UnreadableError(tr("events fire over {most:,} times", most=MOST_FIRINGS))
            _carry_out(firing, Moment(timeline, day, just_after), events)
        elif just_after:
            day, just_after = min((event.next_look for event in events), default=math.inf), False
        else:
            just_after = True


def _carry_out(firing: list[_Event], moment: Moment, events: list[_Event]) -> None:
    """Make the assignments of events that fire together. Their order must not matter."""
    timeline = moment.timeline
    read: set[sympy.Symbol] = set()
    if len(firing) > 1:
        late = [event for event in firing if not event.element.getUseValuesFromTriggerTime()]
        read.update(*(event.watches for event in events))
        read.update(*(timeline.symbols.inputs(one) for event in late for one in event.assignments.values()))
    values: dict[sympy.Symbol, sympy.Expr | InputError] = {}
    for event in firing:
        for target in event.assignments:
            value = event.value(target, moment)
            if target in read or values.setdefault(target, value) != value:
                with about(event.element):
                    raise UnreadableError(
                        tr("{name} depends on the order of simultaneous events", name=target)
                    )
    for target, value in values.items():
        timeline.days.setdefault(target, []).append(moment.day)
        timeline.values.setdefault(target, []).append(value)
    for event in events:
        if not event.watches.isdisjoint(values):
            event.next_look = moment.day
