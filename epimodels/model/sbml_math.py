"""SBML's mathematics as SymPy expressions. What a rate cannot hold is kept as a call to be worked out."""

import math
import operator
import re
from collections.abc import Callable
from typing import Any

import libsbml
import sympy

from epimodels.model.expressions import FUNCTIONS, TIME, raised
from epimodels.model.sbml_file import UnreadableError
from epimodels.system.language import tr

_KINDS = {
    kind: re.sub("^AST_((FUNCTION|RELATIONAL|LOGICAL|CONSTANT|NAME)_)?", "", name).lower()
    for name, kind in vars(libsbml).items()
    if name.startswith("AST_")
}
ARITHMETIC: dict[str, Callable[..., Any]] = FUNCTIONS | {
    "time": lambda: TIME,
    # libsbml's own values of these two have nine digits.
    "pi": lambda: math.pi,
    "e": lambda: math.e,
    "true": lambda: 1,
    "false": lambda: 0,
    "plus": sympy.Add,
    "times": sympy.Mul,
    "minus": lambda x, y=None: -x if y is None else x - y,
    "divide": operator.truediv,
    "power": raised,
    "root": lambda degree, x: raised(x, 1 / degree),
    "ln": lambda x: sympy.log(x),
    "log": lambda base, x: sympy.log(x) / number(sympy.log(base)),
    "tan": lambda x: sympy.sin(x) / sympy.cos(x),
}
OF_NUMBERS = {"floor": math.floor, "ceiling": math.ceil}
# The signs of left - right for which each holds.
RELATIONS = {"eq": {0}, "neq": {-1, 1}, "gt": {1}, "geq": {0, 1}, "lt": {-1}, "leq": {-1, 0}}
LOGIC: dict[str, Callable[..., Any]] = {
    "and": lambda *truths: all(truths),
    "or": lambda *truths: any(truths),
    "xor": lambda *truths: sum(truths) % 2,
    "not": operator.not_,
}
PIECEWISE = sympy.Function("piecewise")


def number(value: Any) -> sympy.Expr:
    """A float's worth of the value, NaN if it is not real. A whole one is exact, so that 1 * x is x."""
    try:
        real = float(value)
    except TypeError:
        return sympy.nan
    is_exact = real.is_integer() and abs(real) <= 2**53
    return sympy.Integer(int(real)) if is_exact else sympy.Float(repr(real), 17)


def applied(function: Callable[..., Any], *arguments: Any) -> sympy.Expr:
    """The function of these arguments, with a number rounded to a float, and NaN where it has no value."""
    try:
        found = sympy.sympify(function(*arguments), strict=True)
    except OverflowError:
        return sympy.oo if all(sympy.S(one).is_nonnegative for one in arguments) else sympy.nan
    except (ArithmeticError, ValueError):
        return sympy.nan
    except TypeError:
        raise UnreadableError(tr("a function in it has the wrong number of arguments")) from None
    return number(found) if found.is_number else found


def kind_of(node: libsbml.ASTNode) -> str:
    """What the node is, such as "plus", "geq", "name" or "function"."""
    return "number" if node.isNumber() or node.isAvogadro() else _KINDS[node.getType()]


def operands(node: libsbml.ASTNode) -> list[libsbml.ASTNode]:
    """The node's children. libsbml nests a sum one level deeper for each term, and this undoes that."""
    found, waiting = [], [node]
    while waiting:
        one = waiting.pop()
        if one is node or (one.getType() == node.getType() and kind_of(node) in ("plus", "times")):
            waiting += map(one.getChild, reversed(range(one.getNumChildren())))
        else:
            found.append(one)
    return found


def operation(kind: str, arguments: list[sympy.Expr]) -> sympy.Expr:
    """One of MathML's operations on these arguments."""
    if kind in ARITHMETIC:
        return applied(ARITHMETIC[kind], *arguments)
    if kind == "delay":
        raise UnreadableError(tr("it uses {function}", function=kind))
    if kind == "piecewise" and len(arguments) % 2 == 0:
        arguments = [*arguments, sympy.nan]  # It has no value where no piece holds.
    return sympy.Function(kind)(*arguments)


def call_of(expression: sympy.Basic) -> str | None:
    """The name of the operation, if it is one that a rate cannot hold."""
    return expression.func.__name__ if isinstance(expression, sympy.core.function.AppliedUndef) else None


def rebuilder(expression: sympy.Expr) -> Callable[..., sympy.Expr]:
    """The function that makes an expression like this one from other arguments."""
    guarded = {sympy.Pow: raised, sympy.exp: FUNCTIONS["exp"], sympy.Abs: FUNCTIONS["abs"]}
    return guarded.get(expression.func, expression.func)
