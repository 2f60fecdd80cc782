"""A model's expressions as Python functions. No name of the user's reaches the generated code."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from itertools import product
from typing import Any

import mpmath
import numpy as np
import sympy
from numpy.typing import NDArray
from sympy.codegen.cfunctions import expm1, log1p

from epimodels.model.expressions import TIME
from epimodels.model.structure import Structure

Array = NDArray[np.float64]
Derivatives = Callable[[Sequence[float], float, Array], Array]

# Up to this many, plain Python is about as quick as NumPy, and following every count far down costs little.
FEW_COMPARTMENTS = 20
_NO_VALUE = (ArithmeticError, TypeError, ValueError)
# The exponential of an exponential would take mpmath for ever.
_WIDE_RANGE = [{"exp": lambda power: mpmath.exp(max(-1e15, min(power, 1e15)))}, "mpmath"]


def function_of(model: Structure, expressions: Sequence[sympy.Expr], library: Any) -> Callable[..., Any]:
    """The list of expressions as a function of (t, counts, parameters), each in the model's order."""
    counts = [sympy.Symbol(f"y{place}") for place in range(len(model.compartments))]
    values = [sympy.Symbol(f"p{place}") for place in range(len(model.parameters))]
    names = map(sympy.Symbol, (*model.compartments, *model.parameters))
    by_place = dict(zip(names, (*counts, *values), strict=True))
    renamed = [expression.xreplace(by_place) for expression in expressions]
    return sympy.lambdify([TIME, counts, values], renamed, library, cse=True, docstring_limit=0)


def without_cancellation(expression: sympy.Expr) -> sympy.Expr:
    """The same quantity with expm1 and log1p. As written, 1 - exp(-x) has no digits left at x = 1e-16."""
    return expression.replace(sympy.log, _logarithm).replace(sympy.Add, _sum)


def _is_one_plus(value: sympy.Expr) -> bool:
    return value.is_Add and (value.as_coeff_Add()[0] - 1).is_zero


def _logarithm(value: sympy.Expr) -> sympy.Expr:
    return log1p(value - 1) if _is_one_plus(value) else sympy.log(value)


def _powers(term: sympy.Expr) -> set[sympy.Expr]:
    """The factors of a term that can lie close to 1: exp(x), a**x and (1 + x)**n."""
    factors = ((factor, *factor.as_base_exp()) for factor in sympy.Mul.make_args(term))
    return {one for one, base, power in factors if not power.is_number or (power != 1 and _is_one_plus(base))}


def _sum(*terms: sympy.Expr) -> sympy.Expr:
    """The sum, with each pair of terms c - c exp(x) written as -c expm1(x)."""
    total = sympy.Add(*terms)
    terms = sympy.Add.make_args(total)
    for term, other in product(filter(_powers, terms), terms):
        powers = _powers(term) - _powers(other)
        if powers and term / sympy.Mul(*powers) + other == 0:
            parts = (factor.as_base_exp() for factor in powers)
            exponent = sympy.Add(*(power * _logarithm(base) for base, power in parts))
            return _sum(*(rest for rest in terms if rest not in (term, other))) - other * expm1(exponent)
    return total


def _term_by_term(model: Structure, equations: Sequence[sympy.Expr]) -> Derivatives:
    function = function_of(model, equations, "math")
    # Python's floats raise on a zero divisor, and the cast raises on a complex root.
    return lambda values, t, counts: np.array(function(t, counts.tolist(), values), dtype=float)


def _with_matrix(model: Structure, equations: Sequence[sympy.Expr]) -> Derivatives:
    """The same, with all terms that are a constant times a count taken at once, as along a chain."""
    place_of = {sympy.Symbol(name): place for place, name in enumerate(model.compartments)}
    linear, others = [], defaultdict(list)
    for row, equation in enumerate(equations):
        for term in sympy.Add.make_args(equation):
            varying = [symbol for symbol in term.free_symbols if symbol in place_of or symbol == TIME]
            if len(varying) == 1 and varying != [TIME] and not (term / varying[0]).has(varying[0]):
                linear.append((row, place_of[varying[0]], term / varying[0]))
            else:
                others[row].append(term)
    if not linear:
        return _term_by_term(model, equations)
    rows, columns, constants = zip(*linear, strict=True)
    targets, sources, other_rows = np.array(rows), np.array(columns), np.array(list(others), int)
    rest = _term_by_term(model, [sympy.Add(*terms) for terms in others.values()])
    function = _term_by_term(model, constants)
    weights = lru_cache(maxsize=1)(lambda values: function(values, 0, np.zeros(len(equations))))

    def evaluate(values: Sequence[float], t: float, counts: Array) -> Array:
        slopes: Any = np.bincount(targets, weights(tuple(values)) * counts[sources], len(counts))
        if others:
            slopes[other_rows] += rest(values, t, counts)
        return slopes

    return evaluate


@lru_cache(maxsize=128)
def derivatives(model: Structure, allow_negative: bool) -> Derivatives:
    """The model's derivatives as a function of (parameters, t, counts): NaN if a rate has no real value."""
    equations = list(model.equations.values())
    build = _term_by_term if len(equations) <= FEW_COMPARTMENTS else _with_matrix
    quick = build(model, [without_cancellation(equation) for equation in equations])
    wide = cache(lambda: function_of(model, equations, _WIDE_RANGE))

    def evaluate(values: Sequence[float], t: float, counts: Array) -> Array:
        try:
            return quick(values, t, counts)
        except _NO_VALUE:
            pass
        # A part can be out of a float's range while the rate is not, as in 1 / (1 + exp(1000)). And a count
        # that rounding took below zero has no root.
        counts = counts if allow_negative else counts.clip(0)
        try:
            found = wide()(mpmath.mpf(t), map(mpmath.mpf, counts.tolist()), map(mpmath.mpf, values))
            return np.array(found, dtype=float)
        except _NO_VALUE:
            return np.full(len(counts), np.nan)

    return evaluate
