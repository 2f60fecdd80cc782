"""Compartments and flows: all that the solvers and the exports know of a model."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import sympy

from epimodels.errors import as_python_reads, look_alike, refusal, unknown_name
from epimodels.model.expressions import MOST_TERMS, TIME, parse, too_long
from epimodels.model.values import COMPARTMENT


@dataclass(frozen=True, init=False)
class Flow:
    """The total that moves each day from one compartment to another.

    Args:
        source: The compartment that it leaves, or `None` for the outside, as with births.
        target: The compartment that it enters, or `None` for the outside, as with deaths.
        rate: The total a day, not a head: text, a number or a SymPy expression. It may use `+ - * / **`,
            `exp`, `log`, `sqrt`, `sin`, `cos`, `tanh`, `abs`, `min` and `max`. `t` is the time in days.

    Raises:
        InputError: The two ends are the same, or the rate is not such arithmetic.

    Example:
        >>> from epimodels import Flow
        >>> Flow("S", "I", "beta * S * I / N").rate
        I*S*beta/N
    """

    source: str | None
    target: str | None
    rate: sympy.Expr

    def __init__(self, source: str | None, target: str | None, rate: str | float | sympy.Expr) -> None:
        if source == target:
            raise refusal("A flow needs two different ends, not {name!r} twice.", name=source)
        object.__setattr__(self, "source", source)
        object.__setattr__(self, "target", target)
        object.__setattr__(self, "rate", parse(rate))


@dataclass(frozen=True, kw_only=True)
class Structure:
    """The checked declaration, with its parameters and equations. `Model` adds what can be done with it."""

    compartments: Sequence[str]
    flows: Sequence[Flow]
    infected: Sequence[str] = ()

    def __post_init__(self) -> None:
        for field in ("compartments", "flows", "infected"):
            object.__setattr__(self, field, tuple(getattr(self, field)))
        if not self.compartments:
            raise refusal("A model needs at least one compartment.")
        for name in self.compartments:
            if not isinstance(name, str) or not name.isidentifier() or name == TIME.name:
                raise refusal(
                    "{name!r} cannot name a compartment. Use a plain name other than 't'.", name=name
                )
        ends = [end for flow in self.flows for end in (flow.source, flow.target) if end is not None]
        known = set(self.compartments)
        for name in (*ends, *self.infected):
            if not isinstance(name, str) or name not in known:
                raise unknown_name(COMPARTMENT, name, self.compartments)
        for name, uses in (Counter(self.compartments) | Counter(self.infected)).items():
            if uses > 1:
                raise refusal("The compartment {name!r} is listed twice.", name=name)
        if any(len(equation.args) > MOST_TERMS for equation in self.equations.values()):
            raise too_long()
        respelt = [name for name in self.compartments if name != as_python_reads(name)]
        for flow in self.flows:
            self._refuse_misread_names(flow.rate, respelt)

    def _refuse_misread_names(self, rate: sympy.Expr, respelt: list[str]) -> None:
        """Refuse a rate in which a compartment's name has come to stand for something else."""
        symbols = {symbol.name for symbol in rate.free_symbols}
        constants = {str(constant) for constant in rate.atoms(sympy.NumberSymbol)}
        if any(power.args[0].is_Integer for power in rate.atoms(sympy.exp)):
            constants.add("E")  # SymPy writes 1 / E as exp(-1).
        for name in respelt:
            if as_python_reads(name) in symbols:
                raise look_alike(name, as_python_reads(name))
        for name in constants:
            if name in self.compartments:
                raise refusal(
                    "In the rate {rate}, {name} is SymPy's constant, not the compartment. "
                    "Give the rate as text, or use sympy.Symbol({name!r}).",
                    rate=str(rate),
                    name=name,
                )

    def __getstate__(self) -> dict[str, Any]:
        # Generated functions cannot be pickled; they are made again on first use.
        return {"compartments": self.compartments, "flows": self.flows, "infected": self.infected}

    @cached_property
    def parameters(self) -> tuple[str, ...]:
        """The parameters' names, in alphabetical order."""
        names = {symbol.name for flow in self.flows for symbol in flow.rate.free_symbols}
        return tuple(sorted(names - {*self.compartments, TIME.name}))

    @property
    def equations(self) -> dict[str, sympy.Expr]:
        """Each compartment's derivative."""
        terms: dict[str | None, list[sympy.Expr]] = {name: [] for name in (*self.compartments, None)}
        for flow in self.flows:
            terms[flow.target].append(flow.rate)
        for flow in self.flows:
            terms[flow.source].append(-flow.rate)
        return {name: sympy.Add(*terms[name]) for name in self.compartments}
