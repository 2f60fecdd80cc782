"""A model near no infection: how fast each flow into or out of the infected grows with each of them."""

import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

import sympy

from epimodels.errors import refusal
from epimodels.model.expressions import CORNERS, TIME, sides
from epimodels.model.structure import Structure
from epimodels.system.language import tr

Numbers = Mapping[sympy.Symbol, sympy.Expr]

# A count just above zero. Counts are never below it, so at a corner the slope on this side is the true one.
_FEW = sympy.Dummy(positive=True)


@dataclass(frozen=True)
class Links:
    """The flows with an infected end, summed for each pair of ends."""

    ends: list[tuple[str | None, str | None]]
    rates: sympy.ImmutableMatrix
    infected: tuple[sympy.Symbol, ...]
    # What each link adds to each infected compartment: as new infections, and in any other way.
    new: sympy.ImmutableMatrix
    other: sympy.ImmutableMatrix


@lru_cache(maxsize=32)
def links_of(model: Structure) -> Links:
    """The model's links. A new infection is a flow from an uninfected compartment into an infected one."""
    rates: dict[tuple[str | None, str | None], sympy.Expr] = {}
    for flow in model.flows:
        if flow.source in model.infected or flow.target in model.infected:
            rates[flow.source, flow.target] = rates.get((flow.source, flow.target), 0) + flow.rate
    uninfected = set(model.compartments) - set(model.infected)
    entering = [target if source in uninfected else None for source, target in rates]
    new = sympy.ImmutableMatrix([[int(target == name) for target in entering] for name in model.infected])
    if not any(new):
        raise refusal("R0 needs a flow from an uninfected compartment into one listed in `infected`.")
    net = sympy.ImmutableMatrix(
        [[(target == name) - (source == name) for source, target in rates] for name in model.infected]
    )
    infected = tuple(map(sympy.Symbol, model.infected))
    return Links(list(rates), sympy.ImmutableMatrix(list(rates.values())), infected, new, net - new)


def if_positive(expression: sympy.Expr) -> sympy.Expr:
    """The expression as it simplifies when every name in it is above zero."""
    positive = {symbol: sympy.Dummy(positive=True) for symbol in expression.free_symbols}
    return expression.xreplace(positive).xreplace({dummy: symbol for symbol, dummy in positive.items()})


def _slope(rate: sympy.Expr) -> sympy.Expr:
    real = {symbol: sympy.Dummy(real=True) for symbol in rate.free_symbols - {_FEW}}
    back = {dummy: symbol for symbol, dummy in real.items()}
    return rate.xreplace(real).diff(_FEW).xreplace({_FEW: sympy.S.Zero, **back})


def _tangent(corner: sympy.Expr) -> sympy.Expr:
    """The straight line that a min, max or abs follows as the infected rise from none."""
    choose = sympy.Min if isinstance(corner, sympy.Min) else sympy.Max
    starts = {side: side.xreplace({_FEW: sympy.S.Zero}) for side in sides(corner)}
    chosen = if_positive(choose(*starts.values()))
    tied = [side for side, start in starts.items() if (start - chosen).is_zero]
    return chosen + _FEW * choose(*map(_slope, tied)) if tied else corner


def _slopes_towards(rates: sympy.Matrix, infected: tuple[sympy.Symbol, ...], few: set) -> sympy.Matrix:
    near_none = rates.xreplace({symbol: _FEW if symbol in few else sympy.S.Zero for symbol in infected})
    straight = near_none.replace(lambda part: isinstance(part, CORNERS) and part.has(_FEW), _tangent)
    return straight.applyfunc(lambda rate: _slope(rate) if rate.has(_FEW) else 0 * rate)


@lru_cache(maxsize=32)
def is_smooth(rates: sympy.ImmutableMatrix) -> bool:
    """Whether one expression gives each slope for all values: no corner, and no power but a whole one."""
    return not rates.has(*CORNERS) and all(power.exp.is_Integer for power in rates.atoms(sympy.Pow))


@lru_cache(maxsize=32)
def slopes(rates: sympy.ImmutableMatrix, infected: tuple[sympy.Symbol, ...]) -> sympy.Matrix:
    """A row for each rate and a column for each infected compartment. NaN where there is no one slope."""
    try:
        found = sympy.Matrix.hstack(*(_slopes_towards(rates, infected, {symbol}) for symbol in infected))
        if is_smooth(rates):
            return found
        together = _slopes_towards(rates, infected, set(infected))
    except ValueError:  # SymPy's min and max refuse a zero divisor.
        return sympy.ImmutableMatrix(rates.rows, len(infected), lambda *_: sympy.nan)
    # The slopes of min(I, J) or sqrt(I * J) do not add up, so no matrix describes them.
    for row, total in enumerate(together):
        probe = {symbol: sympy.Rational(1, 2 + place) for place, symbol in enumerate(rates.free_symbols)}
        parts = [slope.xreplace(probe).evalf() for slope in (*found[row, :], -total)]
        if all(part.is_real for part in parts) and abs(sum(parts)) > 1e-9 * max(map(abs, parts)):
            raise refusal(
                "R0 is not defined: near no infection, the rate {rate} is not a sum of what each "
                "infected compartment does alone.",
                rate=str(rates[row].evalf(6)),
            )
    return found


@lru_cache(maxsize=32)
def _gains_at_none(model: Structure) -> sympy.Matrix:
    links = links_of(model)
    return ((links.new + links.other) * links.rates).xreplace(dict.fromkeys(links.infected, sympy.S.Zero))


def warn_if_no_threshold(model: Structure, parameters: Numbers) -> None:
    """Warn when R0 can be computed, but need not say whether an outbreak grows."""
    doubts, rates = [], links_of(model).rates
    for name, gain in zip(model.infected, _gains_at_none(model), strict=True):
        if not (gain.is_zero or if_positive(gain.xreplace(parameters)).is_zero):
            doubts.append(
                tr(
                    "R0 may be no threshold: with every infected compartment empty, {name} still changes by "
                    "{rate} a day. If a compartment in that rate carries infection, list it in `infected`. "
                    "R0 leaves imported cases out.",
                    name=name,
                    rate=str(gain),
                )
            )
            break
    if rates.has(TIME) and rates.xreplace(parameters).has(TIME):
        doubts.append(
            tr(
                "R0 may be no threshold: a rate depends on t, and R0 holds it still at one moment. "
                "Simulate the model to see whether an outbreak grows."
            )
        )
    for doubt in doubts:
        warnings.warn(doubt, UserWarning, stacklevel=4)
