"""One Runge-Kutta step of a model, for several runs side by side, each with its own time and step."""

from collections.abc import Sequence
from functools import lru_cache, partial, reduce
from itertools import combinations, permutations
from typing import Any

import numba
import sympy
from numba.extending import intrinsic

from epimodels.model.ensemble import tableau
from epimodels.model.ensemble.cache import compiled
from epimodels.model.ensemble.lanes import VECTOR, Lanes, Rows, evaluate
from epimodels.model.expressions import TIME
from epimodels.model.numeric import without_cancellation
from epimodels.model.solve import NEXT_TO_NOTHING, ROUNDING
from epimodels.model.structure import Structure

# The workspace has a column for each run. First come the rows of its clock,
BUSY, NOW, END, NEXT_STEP, BEGAN, PER_DAY = range(6)
# of the error that it is allowed,
SMALLEST, TOLERANCE, NEGLIGIBLE = range(6, 9)
# of the step being tried,
STEP, STAGE_TIME, ERROR, BEND, CALM = range(9, 14)
# and of what the driver must watch for: see `_watch`.
DEFICIT, DOUBT, REBOUND, TURNING, TURNS, HEAD = range(14, 20)
# Then comes a block for each compartment, with the step's seven slopes and its quartic; then the parameters.
# Keep its size odd: at a power of two, the blocks all compete for one part of the processor's cache.
COUNT, PEAK, TROUGH, TRIED, MISS, SLOPE, CURVE, BLOCK = 0, 1, 2, 3, 4, 5, 12, 17
LAST_SLOPE = CURVE - 1

# The compiler's time grows faster than a function's length, so each function takes only this many flows.
FLOWS_TO_A_FUNCTION = 24

# The absolute error allowed, as a share of the smallest count at the start. It is that of `simulate`.
USUALLY_NEGLIGIBLE = 1e-30
# The share of the time to which it is known, after some thousands of steps have each rounded it.
TIME_ROUNDING = 1e-12
# Across a corner the usual estimate of the error is far too low, so this share of the change in slope is
# added. It and the next are empirical: the tests that move a corner and a pulse through a step hold them.
CORNER_SHARE = 0.03
# On the flank of a pulse the usual estimate can vanish by chance. The quartic's top term does not, and is
# added with this weight, times the root of the tolerance to make up for its lower order.
PULSE_WEIGHT = 5

# The next step aims below the tolerance and changes by a bounded factor, as is usual (Hairer,
# Nørsett and Wanner 1993, Solving Ordinary Differential Equations I, section II.4).
SAFETY, LEAST_GROWTH, MOST_GROWTH = 0.82, 0.1, 5
# In days: short beside the usual rates of an epidemic, and two steps from a whole day.
FIRST_STEP = 0.05
# With t in a rate, a long step over a quiet spell could miss a pulse. This one looks every half day.
LONGEST_STEP = 0.87
# Any shorter step counts as none. Its inverse is still a float.
NO_STEP = 1e-300

# No count shrinks once it is this small: at zero, it could not show that it would have grown again.
LEAST_COUNT = 1e-285
# The share of a count that the quartic may be off by: a tenth of the promised 1e-6.
BLUR = 1e-7
# A count is clearly negative at this many times its noise. Nearer to zero, `simulate` decides.
CLEARLY = 1000
# A turn counts if the changes on its two sides are this many times the blur, so that noise makes none.
REAL_TURN = 100
# Under this many times the negligible count, the absolute error outweighs a tolerance of 1e-8.
SUNK = 1e8
# A sunk count has rebounded once it is this many times its lowest, which noise alone seldom is.
REBOUNDED = 1e4


def _without_overflow(rate: sympy.Expr) -> sympy.Expr:
    """The same quantity, with exp(x) / (1 + exp(x)) as 1 / (exp(-x) + 1), which holds for any x."""

    def product(*factors: sympy.Expr) -> sympy.Expr:
        for above, below in permutations(factors, 2):
            if isinstance(above, sympy.exp) and below.is_Pow and below.exp == -1 and below.base.has(above):
                divided = sympy.Add(*(term / above for term in sympy.Add.make_args(below.base)))
                return sympy.Mul(*(one for one in factors if one not in (above, below))) / divided
        return sympy.Mul(*factors)

    return rate.replace(sympy.Mul, product)


def _weighted(weights: Any, terms: Sequence[Lanes]) -> Lanes:
    return reduce(Lanes.__add__, (term * w for w, term in zip(weights, terms, strict=False) if w))


def _rows(model: Structure, time: int, count: int) -> dict[str, int]:
    """Where each name of the model is, given the row of the time and that of a count within its block."""
    counts = {name: HEAD + BLOCK * place + count for place, name in enumerate(model.compartments)}
    parameters = {name: HEAD + BLOCK * len(counts) + place for place, name in enumerate(model.parameters)}
    return {TIME.name: time} | counts | parameters


def _add_flows(flows: Sequence[Any], rows: dict[str, int], work: Rows) -> None:
    """Add these flows, at the counts being tried, to the last slopes."""
    known: dict[Any, Lanes] = {}
    ends = dict.fromkeys(end for flow, _ in flows for end in (flow.source, flow.target) if end is not None)
    places = {end: rows[end] - TRIED + LAST_SLOPE for end in ends}
    slopes = {None: work[STEP].like(0)} | {end: work[row] for end, row in places.items()}
    for flow, expression in flows:
        rate = evaluate(expression, work, rows, known)
        slopes[flow.source] -= rate
        slopes[flow.target] += rate
    for end, row in places.items():
        work[row] = slopes[end]


def _note_corners(flows: Sequence[Any], before: dict[str, int], after: dict[str, int], work: Rows) -> None:
    """Set BEND if the step crosses a corner of one of these flows."""
    corners = set().union(*(flow.rate.atoms(sympy.Min, sympy.Max, sympy.Abs) for flow, _ in flows))
    for corner in sorted(corners, key=str):
        sides = (*corner.args, 0) if corner.func is sympy.Abs else corner.args
        for left, right in combinations(sides, 2):
            signs = evaluate(left - right, work, before, {}) * evaluate(left - right, work, after, {})
            work[BEND] = signs.if_below(0, CORNER_SHARE, work[BEND])


def _try_step(model: Structure, rates: list[sympy.Expr], work: Rows) -> None:
    """Work out the step's slopes and the counts that it leads to."""
    flows = list(zip(model.flows, rates, strict=True))
    groups = [
        flows[first : first + FLOWS_TO_A_FUNCTION] for first in range(0, len(flows), FLOWS_TO_A_FUNCTION)
    ]
    before, after = _rows(model, NOW, COUNT), _rows(model, STAGE_TIME, TRIED)
    is_small = len(groups) <= 1
    adders = [work.function(partial(_add_flows, group, after), inline=is_small) for group in groups]
    now, step = work[NOW], work[STEP]
    for stage, (share, weights) in enumerate(zip(tableau.SHARES, tableau.STAGES, strict=True)):
        work[STAGE_TIME] = now + step * share
        for block in work.each_block(HEAD, BLOCK, len(model.compartments), unrolled=is_small):
            if stage > 0:
                block[SLOPE + stage] = block[LAST_SLOPE]
            slopes = [block[SLOPE + earlier] for earlier in range(stage + 1)]
            block[TRIED] = block[COUNT] + step * _weighted(weights, slopes)
            block[LAST_SLOPE] = step.like(-0.0)  # Adding -0.0 compiles to nothing.
        for add in adders:
            add()
    for group in groups:
        work.function(partial(_note_corners, group, before, after), inline=is_small)()


def _measure(work: Rows, block: Rows, timed: bool) -> None:
    """Write a compartment's error as a share of that allowed, and the quartic that spans the step."""
    step, old, new = work[STEP], block[COUNT], block[TRIED]
    slopes = [block[row] for row in range(SLOPE, CURVE)]
    change = abs(slopes[-1] - slopes[0])
    # The error is relative to the present count, so an epidemic that all but dies out returns on time.
    allowed = work[TOLERANCE] * abs(old).max(abs(new))
    # A count that is leaving zero has nothing to be relative to, and is no surer than the time is.
    allowed += work[NEGLIGIBLE].max(work[SMALLEST] * USUALLY_NEGLIGIBLE - block[PEAK])
    allowed += change * (work[NOW] * TIME_ROUNDING)
    top = step * _weighted(tableau.QUARTIC, slopes)
    miss = step * (abs(_weighted(tableau.ERROR, slopes)) + work[BEND] * change)
    if timed:
        miss += abs(top) * work[TOLERANCE].call("sqrt") * PULSE_WEIGHT
    block[MISS] = miss / allowed
    # Hermite's conditions: the quartic has the step's counts and slopes at both ends.
    rise, first, last = new - old, step * slopes[0], step * slopes[-1]
    square = rise * 3 - first * 2 - last + top
    cube = rise - first - square - top
    for power, coefficient in enumerate([old, first, square, cube, top]):
        block[CURVE + power] = coefficient


def _watch(work: Rows, block: Rows) -> None:
    """Note a compartment's signs of trouble. Each makes its row negative.

    DEFICIT: the count is clearly below zero. DOUBT: it may have been. TURNING: it passes a peak or a trough.
    REBOUND: it sank too low to be followed accurately, and is growing again.
    """

    def note(row: int, sign: Lanes) -> None:
        work[row] = work[ERROR].if_below(1, sign, 0).min(work[row])

    old, first, square = (block[CURVE + power] for power in range(3))
    new, last, held = block[TRIED], work[STEP] * block[LAST_SLOPE], abs(old)
    # A polynomial stays above the lowest of its Bernstein coefficients, so no dip goes unseen.
    hull = [old + first * (1 / 4), old + first * (1 / 2) + square * (1 / 6), new - last * (1 / 4), new]
    noise = block[PEAK] * ROUNDING + work[SMALLEST] * NEXT_TO_NOTHING
    blur = held * BLUR
    note(DEFICIT, new + noise * CLEARLY)
    note(DOUBT, reduce(Lanes.min, hull) + noise + blur)
    note(TURNING, first * last + blur * blur * REAL_TURN**2)
    sunk_below = (work[NEGLIGIBLE] * SUNK).min(block[PEAK])
    block[TROUGH] = held.if_below(sunk_below, held.min(block[TROUGH]), block[TROUGH])
    work[REBOUND] = work[REBOUND].min(block[TROUGH] * REBOUNDED - held)


def _move_clock(work: Rows, timed: bool) -> None:
    """Pass the step where its error is small enough, and choose the length of the next."""
    now, step, error = work[NOW], work[STEP], work[ERROR]
    # The error is a square, so the textbook takes its tenth root. That has no vector instruction.
    growth = (error.rough_inverse_eighth_root() * SAFETY).max(LEAST_GROWTH).min(MOST_GROWTH)
    proposal = step.if_below(NO_STEP, FIRST_STEP, step * growth)
    work[NEXT_STEP] = proposal.min(LONGEST_STEP) if timed else proposal
    reached = step.if_below(work[END] - now, now + step, work[END])
    work[NOW] = error.if_below(1, reached, now)
    work[BEGAN] = now
    work[PER_DAY] = now.like(1) / step.max(NO_STEP)


def _move_count(work: Rows, block: Rows) -> None:
    """Keep a compartment's new count and slope where the step's error is small enough."""
    error, old, new = work[ERROR], block[COUNT], block[TRIED]
    kept = abs(new).if_below(abs(old).min(LEAST_COUNT), old, new)
    block[COUNT] = error.if_below(1, kept, old)
    block[SLOPE] = error.if_below(1, block[LAST_SLOPE], block[SLOPE])
    block[PEAK] = block[PEAK].max(block[COUNT])


def _write_step(model: Structure, rates: list[sympy.Expr], table: Rows) -> None:
    """Try a step, keep it where its error is small enough, and choose the next.

    A step of length zero only works out the slopes, which is how a run starts and restarts.
    """
    blocks, timed = (HEAD, BLOCK, len(model.compartments)), any(rate.has(TIME) for rate in rates)
    # Each part runs across all lanes before the next, which gives the processor work while it waits.
    for work in table.each_span(BUSY):
        work[STEP] = work[NEXT_STEP].min(work[END] - work[NOW])
        work[ERROR] = work[TURNING] = work[BEND] = work[NOW].like(0)
        _try_step(model, rates, work)
    for work in table.each_span(BUSY):
        for block in work.each_block(*blocks):
            _measure(work, block, timed)
    for work in table.each_span(BUSY):
        for block in work.each_block(*blocks):
            # The last term turns an overflow into NaN.
            work[ERROR] += block[MISS] * block[MISS] + block[TRIED] * 0
        _move_clock(work, timed)
    for work in table.each_span(BUSY):
        for block in work.each_block(*blocks):
            _watch(work, block)
            _move_count(work, block)
        work[TURNS] += work[TURNING].if_below(0, 1, 0)
        # One row tells the driver that it need look at no other.
        moving = work[NOW].if_below((work[NOW] + work[NEXT_STEP]).min(work[END]), 1, 0)
        work[CALM] = work[REBOUND].min(work[DEFICIT]).if_below(0, 0, moving)


def _step(address: int) -> None:
    instructions(address)  # type: ignore[name-defined]  # noqa: F821 - each model supplies its own


@lru_cache(maxsize=128)
def compiled_step(model: Structure) -> Any:
    """The step as a C function of the workspace's address."""
    rates = [without_cancellation(_without_overflow(flow.rate)) for flow in model.flows]

    @intrinsic
    def instructions(typing_context: Any, address: Any) -> Any:
        def write(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            _write_step(model, rates, Rows(builder, builder.inttoptr(arguments[0], VECTOR.as_pointer())))
            return context.get_dummy_value()

        return numba.void(address), write

    ends = [(flow.source, flow.target) for flow in model.flows]
    depends_on = repr(
        (model.compartments, model.parameters, ends, sympy.srepr(rates), ROUNDING, NEXT_TO_NOTHING)
    )
    return compiled(partial(numba.cfunc, "void(uintp)"), _step, depends_on, instructions=instructions)
