"""The spectral radius of F V⁻¹ as a formula, where there is one that a person could use.

SymPy's eigenvalues can take hours, and give complex roots with no way to tell the largest. So the shape of
the matrix is read from exact trial numbers, and only the shapes with a plain answer are worked in symbols.
"""

import random
from functools import lru_cache
from itertools import combinations

import sympy
from sympy.polys.matrices import DomainMatrix

from epimodels.errors import InputError, refusal
from epimodels.model.expressions import size_of

# Sizes of expressions, in names, numbers and operations.
_LARGEST = 5000
_LARGEST_TO_FACTOR = 40


def is_singular(matrix: sympy.Matrix) -> bool:
    """Whether the matrix has no inverse, whatever the values of its names."""
    return _rank(_on_trial(matrix)) < matrix.rows


def spectral_radius(infections: sympy.Matrix, transitions: sympy.Matrix) -> sympy.Expr:
    """The largest eigenvalue of F V⁻¹, for an F and a V⁻¹ with no negative entry."""
    size = infections.rows
    both = _on_trial(infections.row_join(transitions))
    trial = both[:, :size] * _exact(both[:, size:]).inv().to_Matrix()
    inverse = _inverse(transitions)
    roots = []
    # Groups that do not infect each other in turn, such as two strains, each have a root of their own.
    for group in trial.strongly_connected_components():
        if _rank(trial[group, group]) == 1:
            # One eigenvalue is not zero, so it is the trace. A term for each route of infection reads best.
            routes = (_tidy(infections[i, j] * inverse[j, i]) for i in group for j in range(size))
            roots.append(sympy.Add(*routes))
        elif any(trial[group, group]):
            roots.append(_root(infections[group, :] * inverse[:, group], trial[group, group]))
    if any(size_of(root) > _LARGEST or root.has(sympy.nan, sympy.zoo) for root in roots):
        raise _no_closed_form()
    return sympy.Max(*roots, evaluate=False) if len(set(roots)) > 1 else sympy.Add(*set(roots))


def _root(matrix: sympy.Matrix, trial: sympy.Matrix) -> sympy.Expr:
    """The largest eigenvalue of a matrix in which every group infects every other in the end."""
    if _rank(trial) == 1:
        return _tidy(matrix.trace())
    # Where infection goes round a cycle, as from host to vector, it is back after `turn` generations.
    pattern = reach = trial.applyfunc(lambda entry: int(entry != 0))
    for turn in range(2, matrix.rows + 1) if not any(trial.diagonal()) else ():
        reach *= pattern
        if len(groups := reach.strongly_connected_components()) == turn:
            group = min(groups, key=len)
            around, on_trial = matrix[group, :], trial[group, :]
            for _ in range(turn - 1):
                around, on_trial = (around * matrix).applyfunc(_tidy), on_trial * trial
            return sympy.root(_root(around[:, group], on_trial[:, group]), turn)
    if _rank(trial) > 2:
        raise _no_closed_form()
    matrix = matrix.applyfunc(_tidy)
    if matrix.rows == 2:
        a, b, c, d = matrix
        return (a + d + sympy.sqrt((a - d) ** 2 + 4 * b * c)) / 2
    # Two eigenvalues are not zero. The trace is their sum, and the 2 by 2 minors add up to their product.
    pairs = combinations(range(matrix.rows), 2)
    product = sympy.Add(*(matrix[i, i] * matrix[j, j] - matrix[i, j] * matrix[j, i] for i, j in pairs))
    return (matrix.trace() + sympy.sqrt(matrix.trace() ** 2 - 4 * product)) / 2


def _inverse(matrix: sympy.Matrix) -> sympy.Matrix:
    """By Gauss–Jordan elimination, which stops when an entry grows too large. V needs no pivoting."""
    # Factoring is slow, and makes only a small inverse easier to read.
    keep = _tidy if matrix.rows <= 4 else _not_too_long
    rows = matrix.row_join(sympy.eye(matrix.rows)).tolist()
    for place in range(matrix.rows):
        pivot = rows[place] = [keep(entry / rows[place][place]) for entry in rows[place]]
        for row in rows:
            if row is not pivot and row[place] != 0:
                row[:] = [keep(entry - row[place] * other) for entry, other in zip(row, pivot, strict=True)]
                row[place] = sympy.S.Zero
    return sympy.Matrix(rows)[:, matrix.rows :]


def _on_trial(matrix: sympy.Matrix) -> sympy.Matrix:
    """The matrix with an arbitrary fraction for each name, function and root, and its decimals exact."""
    roots = {power for power in matrix.atoms(sympy.Pow) if not power.exp.is_Integer}
    unknown = roots | matrix.atoms(sympy.Symbol, sympy.NumberSymbol, sympy.Function, sympy.Min, sympy.Max)
    draw = random.Random(0)
    numbers = {part: sympy.Rational(draw.randrange(1, 10**9), 10**9) for part in sympy.ordered(unknown)}
    decimals = {x: sympy.Rational(f"{float(x):.15g}") for x in matrix.atoms(sympy.Float)}
    return matrix.xreplace(numbers | decimals)


def _exact(trial: sympy.Matrix) -> DomainMatrix:
    return DomainMatrix.from_Matrix(trial).to_field()


def _rank(trial: sympy.Matrix) -> int:
    return _exact(trial).rank()


def _not_too_long(expression: sympy.Expr) -> sympy.Expr:
    if size_of(expression) > _LARGEST:
        raise _no_closed_form()
    return expression


@lru_cache(maxsize=4096)
def _tidy(expression: sympy.Expr) -> sympy.Expr:
    if size_of(expression) <= _LARGEST_TO_FACTOR:
        return sympy.factor(expression)
    return _not_too_long(expression)


def _no_closed_form() -> InputError:
    return refusal(
        "R0 has no usable closed form for this model: it is the root of an equation of degree three or "
        "more, or too long to read. Call r0 with numbers."
    )
