"""An SBML model as flows, with the values that they are run with."""

import warnings
from collections.abc import Iterator, Sequence
from os import PathLike

import libsbml
import sympy

from epimodels.errors import InputError
from epimodels.model.expressions import CORNERS, TIME, size_of
from epimodels.model.sbml import SECONDS_A_DAY
from epimodels.model.sbml_file import UnreadableError, about, opened
from epimodels.model.sbml_math import LOGIC, PIECEWISE, RELATIONS, applied, call_of, number, rebuilder
from epimodels.model.sbml_symbols import Symbols, with_math
from epimodels.model.sbml_timeline import Moment, Timeline, play_events
from epimodels.model.structure import Flow
from epimodels.model.values import Steps
from epimodels.system.language import tr


def from_sbml(
    path: str | PathLike[str], infected: Sequence[str]
) -> tuple[list[Flow], dict[str, float], dict[str, float | Steps]]:
    """The flows, each compartment's count at the start, and each parameter's value."""
    document = opened(path)
    sbml = document.getModel()
    _refuse_what_no_flow_holds(sbml)
    with about(sbml):
        reading = _Reading(Symbols(sbml))
        for reaction in sbml.reactions:
            with about(reaction):
                reading.add_reaction(reaction, infected)
        for name, rule in reading.symbols.rules.items():
            with about(rule):
                if rule.isRate():
                    reading.add_rate_rule(name, rule)
        reading.add_assigned_species()
        initial = reading.initial()
        if not initial:
            raise UnreadableError(tr("no species in it changes"))
    _warn_of_time_units(sbml)
    return reading.flows, initial, reading.parameters


def _refuse_what_no_flow_holds(sbml: libsbml.Model) -> None:
    equations = [rule for rule in with_math(sbml.rules) if rule.isAlgebraic()]
    fast = [reaction for reaction in sbml.reactions if reaction.getFast()]
    for elements, reason in (
        (equations, tr("an algebraic rule is not a flow")),
        (fast, tr("a fast reaction has no rate of its own")),
        (with_math(sbml.constraints), tr("a constraint would go unchecked")),
    ):
        for element in elements:
            with about(element):
                raise UnreadableError(reason)


def _warn_of_time_units(sbml: libsbml.Model) -> None:
    name = sbml.getTimeUnits() if sbml.getLevel() > 2 else "time"
    definition = sbml.getUnitDefinition(name)
    units = [unit for unit in getattr(definition, "units", ()) if unit.isSecond()]
    seconds = [unit.getMultiplier() * float(f"1e{unit.getScale()}") for unit in units]
    seconds = [1.0] if name == "second" else seconds
    if seconds and abs(seconds[0] - SECONDS_A_DAY) > 1:
        message = tr(
            "The SBML's unit of time is {seconds:,g} s, not a day. Nothing is converted: "
            "a day of the run is one such unit.",
            seconds=seconds[0],
        )
        warnings.warn(message, UserWarning, stacklevel=4)


def _transfers(changes: dict[str, sympy.Expr]) -> Iterator[tuple[str | None, str | None, sympy.Expr]]:
    """A reaction's sources paired with its targets, in order. What is left over has the outside as an end."""
    taken = {name: -change for name, change in changes.items() if change.could_extract_minus_sign()}
    given = {name: change for name, change in changes.items() if name not in taken}
    for source in taken:
        for target in given:
            ratio = taken[source] / given[target]
            if ratio.is_number and ratio.is_positive:
                moved = taken[source] if ratio <= 1 else given[target]
                # Shares such as 0.3 and 0.7 leave a remainder in the last digit.
                is_even = abs(ratio - 1) < 1e-14
                taken[source] -= taken[source] if is_even else moved
                given[target] -= given[target] if is_even else moved
                yield source, target, moved
    yield from ((source, None, left) for source, left in taken.items() if not left.is_zero)
    yield from ((None, target, left) for target, left in given.items() if not left.is_zero)


class _Reading:
    """The flows and parameters found so far."""

    def __init__(self, symbols: Symbols) -> None:
        self.symbols = symbols
        free = [one.getId() for one in symbols.sbml.species if not (one.constant or one.boundary_condition)]
        changing = {*free, *symbols.rules} - symbols.assigned.keys()
        self.timeline = Timeline(symbols, set(map(symbols.symbol, changing)))
        self.compartments = set(self.timeline.counts)
        self.flows: list[Flow] = []
        self.parameters: dict[str, float | Steps] = {}
        self._rates: dict[sympy.Expr, sympy.Expr] = {}
        self._moving = dict.fromkeys([TIME, *self.timeline.counts], True)
        for name, rule in symbols.assigned.items():
            with about(rule):
                symbols.inputs(symbols.symbol(name))  # Refuses a delay or a cycle, even in a rule not used.
        play_events(self.timeline)
        self._first = Moment(self.timeline, 0.0, is_start=True)

    def add_reaction(self, reaction: libsbml.Reaction, infected: Sequence[str]) -> None:
        rate = self.symbols.definition(self.symbols.symbol(reaction.getId()))
        changes = self.symbols.changes(reaction)
        # In S -> E + Cases, it is E that takes the people from S, and Cases that only counts them.
        infected_first = dict(sorted(changes.items(), key=lambda item: item[0] not in infected))
        for source, target, share in _transfers(infected_first):
            self._add(source, target, self._rate(share, reaction) * self._rate(rate, reaction))

    def add_rate_rule(self, name: str, rule: libsbml.Rule) -> None:
        symbols, volume = self.symbols, self.symbols.volume(name)
        place = symbols.ids.get(volume)
        if place in symbols.reset or place in symbols.assigned:
            raise UnreadableError(tr("it sets a concentration in a compartment whose size is assigned"))
        gain = symbols.formula(rule) * volume
        if place in symbols.rules:  # The amount also grows with the compartment.
            gain += symbols.symbol(name) / volume * symbols.formula(symbols.rules[place])
        self._add(None, name, self._rate(gain, rule))

    def add_assigned_species(self) -> None:
        """A species that a rule sets is a compartment that follows the rule's slope. No rate reads it."""
        slopes: dict[sympy.Symbol, list[sympy.Expr]] = {TIME: [sympy.S.One]}
        for flow in self.flows:
            for end, gain in ((flow.source, -flow.rate), (flow.target, flow.rate)):
                slopes.setdefault(sympy.Symbol(end or ""), []).append(gain)
        for name, rule in self.symbols.assigned.items():
            if not self.symbols.is_species(name):
                continue
            with about(rule):
                symbol = self.symbols.symbol(name)
                amount = self._rate(self.symbols.definition(symbol), rule)
                jumps = any(isinstance(self.parameters.get(one.name), Steps) for one in amount.free_symbols)
                moving = slopes.keys() & amount.free_symbols
                if jumps or any(corner.has(*moving) for corner in amount.atoms(*CORNERS)):
                    raise UnreadableError(tr("it makes a species jump or turn a corner"))
                if self._moves(symbol):
                    self.compartments.add(symbol)
                    self.symbols.spend(size_of(amount) * len(moving))
                    self._add(None, name, sum(amount.diff(one) * sympy.Add(*slopes[one]) for one in moving))

    def initial(self) -> dict[str, float]:
        counts = {}
        for symbol in filter(self.compartments.__contains__, self.symbols.ids):
            with about(self.symbols.elements[self.symbols.ids[symbol]]):
                counts[symbol.name] = _finite(self.timeline.start.value(symbol), symbol.name)
                if counts[symbol.name] < 0:
                    raise UnreadableError(tr("it starts below zero, which a count cannot"))
        return counts

    def _add(self, source: str | None, target: str | None, rate: sympy.Expr) -> None:
        source, target = (end and self.symbols.symbol(end).name for end in (source, target))
        try:
            flow = Flow(source, target, rate)
        except InputError as error:
            raise UnreadableError(str(error).rstrip(".")) from None
        if not self._first.value(flow.rate).is_finite:
            raise UnreadableError(tr("its rate, or a piece of it, has no finite value at the start"))
        self.flows.append(flow)

    def _moves(self, expression: sympy.Expr) -> bool:
        """Whether it changes between jumps."""
        call = call_of(expression)
        if expression not in self._moving:
            if self.symbols.source(expression):
                parts = [self.symbols.definition(expression)]
            else:
                parts = expression.args[::2] if call == "piecewise" else expression.args
            is_condition = call in RELATIONS or call in LOGIC
            self._moving[expression] = not is_condition and any(map(self._moves, parts))
        return self._moving[expression]

    def _rate(self, expression: sympy.Expr, owner: libsbml.SBase) -> sympy.Expr:
        """The expression as a rate: in counts, `t` and parameters, which are recorded as they are met."""
        if expression not in self._rates:
            self._rates[expression] = self._rewritten(expression, owner)
        self.symbols.spend(size_of(self._rates[expression]) if expression.is_Symbol else 1)
        return self._rates[expression]

    def _rewritten(self, expression: sympy.Expr, owner: libsbml.SBase) -> sympy.Expr:
        call = call_of(expression)
        is_number = expression.is_Atom and not expression.is_Symbol
        if is_number or expression == TIME or expression in self.timeline.counts:
            return expression
        if expression.is_Symbol:
            return self._named(expression)
        if call is None:
            parts = (self._rate(part, owner) for part in expression.args)
            return applied(rebuilder(expression), *parts)
        if call == "piecewise":
            return self._pieces(expression, owner)
        if self._moves(expression):
            raise UnreadableError(tr("it takes {function} of the time or of a count", function=call))
        return self._steps(expression, owner)

    def _named(self, symbol: sympy.Symbol) -> sympy.Expr:
        """A rule is written out, unless its own name reads better: it jumps, or uses values worked out."""
        symbols, name = self.symbols, self.symbols.ids[symbol]
        source = symbols.source(symbol)
        with about(source or symbols.elements[name]):
            if source:
                formula = symbols.definition(symbol)
                is_worked_out = any(symbols.ids.get(one) in symbols.initial for one in formula.free_symbols)
                jumps = any(map(call_of, formula.atoms(sympy.Function)))
                if self._moves(symbol) or not (is_worked_out or jumps):
                    return self._rate(formula, source)
            history = self.timeline.history(symbol)
            if history == {0: 1} and isinstance(symbols.elements[name], libsbml.Compartment):
                return sympy.S.One
            return self._parameter(symbol.name, history)

    def _pieces(self, expression: sympy.Expr, owner: libsbml.SBase) -> sympy.Expr:
        """A piecewise term: its one piece in use, Steps, or each piece times a switch that is 1 or 0."""
        numbered = [part if place % 2 else place for place, part in enumerate(expression.args)]
        chosen = self.timeline.history(PIECEWISE(*numbered))
        if len(chosen) == 1:
            return self._rate(expression.args[chosen[0]], owner)
        if not self._moves(expression):
            return self._steps(expression, owner)
        terms = []
        for count, place in enumerate(dict.fromkeys(chosen.values()), 1):
            self.symbols.spend(len(chosen))
            is_on = {day: number(one == place) for day, one in chosen.items()}
            switch = self._parameter(self._new_name(f"{owner.getId()}_phase_{count}"), is_on)
            terms.append(switch * self._rate(expression.args[place], owner))
        return sympy.Add(*terms)

    def _steps(self, expression: sympy.Expr, owner: libsbml.SBase) -> sympy.Expr:
        history = self.timeline.history(expression)
        if len(history) == 1:
            return history[0]
        return self._parameter(self._new_name(f"{owner.getId()}_steps"), history)

    def _new_name(self, name: str) -> str:
        while name in self.symbols.elements or name in self.parameters:
            name += "_"
        return name

    def _parameter(self, name: str, history: dict[float, sympy.Expr]) -> sympy.Symbol:
        levels = {day: _finite(value, name) for day, value in history.items()}
        self.parameters[name] = Steps(levels) if len(levels) > 1 else levels[0]
        self._first.known[sympy.Symbol(name), False] = history[0]
        return sympy.Symbol(name)


def _finite(value: sympy.Expr, name: str) -> float:
    if not value.is_finite:
        raise UnreadableError(tr("{name} has no finite value", name=name))
    return float(value)
