"""Rates as SymPy expressions in which every name is a plain symbol."""

import ast
import keyword
import operator
import re
import sys
from collections.abc import Callable
from functools import lru_cache
from typing import Any

import sympy

from epimodels.errors import InputError, refusal
from epimodels.system.language import tr

TIME = sympy.Symbol("t")
# Python compiles no sum of over about 3,000 terms, and SymPy runs out of stack on deeper expressions.
MOST_TERMS, MOST_LEVELS = 2500, 100
# Of a number met on the way: SymPy writes out a whole power in full, which for 9**9**9 takes hours.
_MOST_DIGITS, _MOST_EXACT_DIGITS = 100_000, 1000


def raised(base: sympy.Expr, power: sympy.Expr) -> sympy.Expr:
    """base**power, or OverflowError at once where its number would be far out of a float's range."""
    factor = base.as_independent(*base.free_symbols, as_Add=False)[0]
    if power.is_number and power.is_real and factor.is_finite and not factor.is_zero:
        if power * sympy.log(abs(factor).evalf(), 10) > _MOST_DIGITS:
            raise OverflowError
        if abs(power) > _MOST_EXACT_DIGITS and abs(factor) != 1:
            power = power.evalf(17)
    return base**power


def _exp(power: sympy.Expr) -> sympy.Expr:
    # SymPy would write exp(n * log(x)) as x**n.
    sizes = [abs(term.as_coeff_Mul()[0]) for term in sympy.Add.make_args(power) if term.has(sympy.log)]
    if any(size.is_number and size.is_real and size > _MOST_DIGITS for size in (power, *sizes)):
        raise OverflowError
    if power.is_number:
        return sympy.exp(power).evalf(17)
    # With decimals, SymPy would split exp(30.0 * (t - 30)) into 1e-391 * exp(30.0 * t), which no float holds.
    return sympy.exp(power.xreplace({x: sympy.Rational(repr(float(x))) for x in power.atoms(sympy.Float)}))


def _abs(value: sympy.Expr) -> sympy.Expr:
    # SymPy takes a name for a complex number, and writes abs(exp(x)) with the real part of x.
    size = sympy.Abs(value)
    return sympy.Max(value, -value) if size.has(sympy.re, sympy.im, sympy.arg, sympy.conjugate) else size


# All are continuous: a jump must be declared with Steps, or a solver can step over it.
FUNCTIONS: dict[str, Callable[..., sympy.Expr]] = {
    "exp": _exp,
    "log": sympy.log,
    "sqrt": lambda value: sympy.sqrt(value),  # SymPy's own would take a second argument for an option.
    "sin": sympy.sin,
    "cos": sympy.cos,
    "tanh": sympy.tanh,
    "abs": _abs,
    "min": sympy.Min,
    "max": sympy.Max,
}
CORNERS = (sympy.Min, sympy.Max, sympy.Abs)
_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: raised,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}
# Python reads a full-width letter as the plain one, but only after it has looked for keywords.
_KEYWORD = re.compile(rf"\b(?:{'|'.join(filter(str.islower, keyword.kwlist))})\b")
_TO_FULL_WIDTH = ord("ａ") - ord("a")


def parse(expression: str | float | sympy.Expr) -> sympy.Expr:
    """The expression that a text, a number or a SymPy expression stands for. Text is never evaluated."""
    try:
        if isinstance(expression, sympy.Expr):
            parsed = _from_sympy(expression)
        else:
            parsed = _from_text(str(expression))
        _check_size(parsed)
    except (RecursionError, MemoryError):  # Python's parser raises either.
        raise too_long() from None
    except OverflowError:
        raise refusal(
            "A rate holds a number too large for a float, whose limit is 1e308. Check its powers."
        ) from None
    if parsed.has(sympy.I, sympy.nan, sympy.zoo, sympy.oo, -sympy.oo):
        raise refusal(
            "{expression!r} is not a finite real quantity. Check for a zero divisor or a root of a "
            "negative number. If it holds SymPy's imaginary unit I, give it as text, where I is a name.",
            expression=expression,
        )
    return parsed


def too_long() -> InputError:
    """The error for a rate or an equation past the limits."""
    return refusal(
        "A rate, or all the rates of one compartment together, may sum {terms:,} terms, and a rate may nest "
        "or multiply {levels} operations. This is past that limit: use fewer groups, or a shorter form.",
        terms=MOST_TERMS,
        levels=MOST_LEVELS,
    )


def sides(corner: sympy.Expr) -> tuple[sympy.Expr, ...]:
    """The expressions among which a min, max or abs chooses."""
    return (corner.args[0], -corner.args[0]) if isinstance(corner, sympy.Abs) else corner.args


@lru_cache(maxsize=4096)
def size_of(expression: sympy.Basic) -> int:
    """How many names, numbers and operations it has when written out."""
    return 1 + sum(map(size_of, expression.args))


def _check_size(part: sympy.Basic, level: int = 0) -> None:
    if level > MOST_LEVELS or len(part.args) > MOST_TERMS:
        raise RecursionError
    if part.is_Number and part.is_finite and abs(part) > sys.float_info.max:
        raise OverflowError
    if part.is_Rational and part.q > 10**_MOST_EXACT_DIGITS:
        raise OverflowError
    for inner in part.args:
        _check_size(inner, level + 1)


def _from_sympy(expression: sympy.Expr) -> sympy.Expr:
    # Symbol("S", positive=True) and Symbol("S") must be the same compartment, and every name is real.
    plain = expression.xreplace({old: sympy.Symbol(old.name) for old in expression.free_symbols})
    plain = plain.replace(sympy.re, lambda value: value if value.is_Symbol else sympy.re(value))
    for call in plain.atoms(sympy.Function):
        if call.func.__name__.lower() not in FUNCTIONS or isinstance(call, sympy.core.function.AppliedUndef):
            raise _not_arithmetic(expression, call)
    return plain


def _from_text(text: str) -> sympy.Expr:
    code = _KEYWORD.sub(lambda word: chr(ord(word[0][0]) + _TO_FULL_WIDTH) + word[0][1:], text)
    try:
        return _convert(ast.parse(code.replace("^", "**").strip(), mode="eval").body, text)
    except InputError:
        raise
    except SyntaxError as error:
        if re.search(r"\bif\b", text):
            raise refusal(
                "Cannot read {text!r}: a rate cannot use 'if'. For a jump on a known day, give a parameter "
                "Steps, as in Steps({{0: 0.25, 30: 0.05}}). For a ceiling or a floor, use min or max.",
                text=text,
            ) from None
        raise refusal(
            "Cannot read {text!r}: {reason}. Check its brackets, and write every product with *.",
            text=text,
            reason=error.msg,
        ) from None
    except (TypeError, ValueError):
        raise _not_arithmetic(text, text) from None


def _convert(node: ast.expr, text: str) -> sympy.Expr:
    match node:
        case ast.Name(id=name):
            return sympy.Symbol(name)
        case ast.Constant(value=True | False | None as word):
            raise refusal("'{word}' is reserved by Python. Rename it in {text!r}.", word=word, text=text)
        case ast.Constant(value=int() as whole):
            return sympy.Integer(whole)
        case ast.Constant(value=float() as real):
            # Seventeen digits survive being printed into generated code.
            return sympy.Float(repr(real), 17)
        case ast.BinOp(op=ast.Add() | ast.Sub()):
            return _sum(node, text)
        case ast.BinOp(left=left, op=op, right=right) if type(op) in _OPERATORS:
            return _OPERATORS[type(op)](_convert(left, text), _convert(right, text))
        case ast.UnaryOp(op=op, operand=operand) if type(op) in _OPERATORS:
            return _OPERATORS[type(op)](_convert(operand, text))
        case ast.Call(func=ast.Name(id=name), args=arguments, keywords=[]) if name.lower() in FUNCTIONS:
            return FUNCTIONS[name.lower()](*(_convert(argument, text) for argument in arguments))
    raise _not_arithmetic(text, ast.unparse(node))


def _sum(node: ast.expr, text: str) -> sympy.Expr:
    """Python nests a sum one level deeper for each term, so its terms are gathered in a loop."""
    terms = []
    while isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub):
        term = _convert(node.right, text)
        terms.append(term if isinstance(node.op, ast.Add) else -term)
        node = node.left
    return sympy.Add(_convert(node, text), *reversed(terms))


def _not_arithmetic(whole: object, part: object) -> InputError:
    if part == whole:
        problem = tr("Cannot read {whole!r}: it is not arithmetic.", whole=str(whole))
    else:
        problem = tr("Cannot read {whole!r}: {part!r} is not arithmetic.", whole=str(whole), part=str(part))
    remedy = tr(
        "Use numbers, names, + - * / ** and {functions}; declare a jump with Steps.",
        functions=", ".join(FUNCTIONS),
    )
    return InputError(f"{problem} {remedy}")
