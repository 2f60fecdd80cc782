"""The loop that feeds runs through the lanes and writes their output. Compiled once, for every model."""

from functools import cache, partial, reduce
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba.core.cgutils import for_range
from numba.extending import intrinsic, register_jitable

from epimodels.model.ensemble import step as row
from epimodels.model.ensemble.cache import compiled
from epimodels.model.ensemble.lanes import DOUBLE, SPAN, VECTOR, WHOLES, WIDTH, Lanes, Rows, any_of

# How a run ends. A stiff one ran out of steps; an undecided one needs another solver's opinion.
SOLVED, NEGATIVE, STIFF, UNDECIDED = range(4)
_GOING, _AGAIN = -1, -2
# The rows of `lanes`: a lane's run, its stretch, the corners passed, the step by which it must end, and the
# addresses of the next time to write and of its place in the output.
_RUN, _STRETCH, _PASSED, _DEADLINE, _TIME_AT, _OUTPUT_AT, _ROWS = range(7)
_FREE = -1
_BYTES = 8  # Of a number or an address
# The finest absolute error, as in `simulate`, and the finest relative one that a float's rounding allows.
_ALMOST_NOTHING, _FINEST = 1e-290, 1e-14
# The error of an oscillation grows as the square of its turns. Up to this many, the usual tolerance will do.
_FEW_TURNS = 6

_inlined = register_jitable(forceinline=True)


@intrinsic
def _call(typing_context: Any, function: Any, argument: Any) -> Any:
    """Call the C function at an address."""

    def write(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        kind = ir.FunctionType(ir.VoidType(), [values[1].type])
        builder.call(builder.inttoptr(values[0], kind.as_pointer()), values[1:])
        return context.get_dummy_value()

    return numba.void(function, argument), write


@intrinsic
def _write_due(typing_context: Any, work: Any, lanes: Any, curves: Any, floor: Any, spare: Any) -> Any:
    """Write the next time of each lane in a span whose step has passed it. Returns whether there was any.

    `work` and `lanes` are the span's addresses. The other lanes write to `spare`, which saves a branch each.
    """

    def write(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        clock = Rows(builder, builder.inttoptr(values[0], VECTOR.as_pointer()))
        cursors = Rows(builder, builder.inttoptr(values[1], WHOLES.as_pointer()))
        tops = context.make_array(curves)(context, builder, values[2])
        lowest, unused = (Lanes.of(builder, [value] * SPAN) for value in values[3:])
        time_at, output_at = cursors[_TIME_AT], cursors[_OUTPUT_AT]

        def pointers(addresses: ir.Value) -> list[ir.Value]:
            return [builder.inttoptr(one, DOUBLE.as_pointer()) for one in Lanes(builder, addresses).numbers()]

        days = Lanes.of(builder, [builder.load(pointer) for pointer in pointers(time_at.value)])
        due = builder.fcmp_ordered("<=", days.value, clock[row.NOW].value)
        any_due = any_of(builder, due)
        with builder.if_then(any_due):
            share = (days - clock[row.BEGAN]) * clock[row.PER_DAY]
            outputs = pointers(builder.select(due, output_at.value, unused.value))
            with for_range(builder, tops.nitems) as loop:
                curve = clock.below(builder.load(builder.gep(tops.data, [loop.index])))
                terms = [curve[power] for power in reversed(range(5))]
                counts = lowest.max(reduce(lambda total, term: total * share + term, terms))
                for output, count in zip(outputs, counts.numbers(), strict=True):
                    builder.store(count, builder.gep(output, [loop.index]))
            one_time = builder.select(due, WHOLES([_BYTES] * SPAN), WHOLES(None))
            one_row = builder.mul(one_time, Lanes.of(builder, [tops.nitems] * SPAN).value)
            cursors[_TIME_AT] = Lanes(builder, builder.add(time_at.value, one_time))
            cursors[_OUTPUT_AT] = Lanes(builder, builder.add(output_at.value, one_row))
        return any_due

    return numba.boolean(work, lanes, curves, floor, spare), write


@_inlined
def _first_troubled(work: Any, lanes: Any, clock: int) -> int:
    """The first lane that needs more than another step, or WIDTH. Most steps have none."""
    first = WIDTH
    for lane in range(WIDTH):
        is_calm = (work[row.CALM, lane] > 0) & (clock <= lanes[_DEADLINE, lane])
        first = min(first, WIDTH if is_calm else lane)
    return first


@_inlined
def _outcome(work: Any, lane: int, compartments: int, days: float, floor: float, tolerance: float) -> int:
    """What a lane's last step means for its run. One that must be solved again gets finer settings."""
    now = work[row.NOW, lane]
    if work[row.REBOUND, lane] < 0:
        if work[row.NEGLIGIBLE, lane] == _ALMOST_NOTHING:
            return UNDECIDED
        work[row.NEGLIGIBLE, lane] = _ALMOST_NOTHING
        work[row.TOLERANCE, lane] /= 30  # The errors of the whole way down and back add up.
        return _AGAIN
    if floor == 0 and work[row.DEFICIT, lane] < 0:
        return NEGATIVE
    if now < days:
        return UNDECIDED if now + work[row.NEXT_STEP, lane] == now < work[row.END, lane] else _GOING
    # Each compartment may peak once without any oscillation.
    turns = max(_FEW_TURNS, work[row.TURNS, lane] - compartments)
    needed = max(tolerance * (_FEW_TURNS / turns) ** 2, _FINEST)
    # The usual tolerance leaves a margin of ten, so a shortfall of four is borne.
    if needed < work[row.TOLERANCE, lane] / 4:
        work[row.TOLERANCE, lane] = needed
        return _AGAIN
    return UNDECIDED if floor == 0 and work[row.DOUBT, lane] < 0 else SOLVED


@_inlined
def _set_errors(work: Any, lane: int, inputs: Any, run: int, compartments: int, tolerance: float) -> None:
    """Give a new run its usual allowances of error."""
    smallest = 1.0
    for index in range(compartments):
        # A share of a smaller count would be finer than `simulate` goes.
        if 1e-110 < inputs[run, index] < smallest:
            smallest = inputs[run, index]
    work[row.SMALLEST, lane] = smallest
    work[row.NEGLIGIBLE, lane] = smallest * row.USUALLY_NEGLIGIBLE
    work[row.TOLERANCE, lane] = tolerance


@_inlined
def _rewind(work: Any, lanes: Any, lane: int, inputs: Any, compartments: int, times: Any, out: Any) -> None:
    """Put a lane's run on day 0."""
    run = lanes[_RUN, lane]
    lanes[_STRETCH, lane] = lanes[_PASSED, lane] = 0
    lanes[_TIME_AT, lane] = times.ctypes.data
    lanes[_OUTPUT_AT, lane] = np.intp(out.ctypes.data) + run * out.strides[0]
    for index in range(compartments):
        block = row.HEAD + row.BLOCK * index
        work[block + row.COUNT, lane] = work[block + row.PEAK, lane] = inputs[run, index]
        work[block + row.TROUGH, lane] = np.inf
    work[row.NOW, lane] = work[row.END, lane] = 0.0
    for sign in range(row.DEFICIT, row.HEAD):
        work[sign, lane] = 0.0


@_inlined
def _restart(
    work: Any, lanes: Any, lane: int, inputs: Any, compartments: int, corners: Any, levels: Any, edges: Any
) -> None:
    """Set a lane off towards its next jump or corner, with the parameters that hold until then."""
    run, now, days = lanes[_RUN, lane], work[row.NOW, lane], edges[-1]
    while now < days and edges[lanes[_STRETCH, lane]] <= now:
        lanes[_STRETCH, lane] += 1
    while now < days and corners[run, lanes[_PASSED, lane]] <= now:
        lanes[_PASSED, lane] += 1
    stretch = lanes[_STRETCH, lane]
    work[row.END, lane] = min(edges[stretch], corners[run, lanes[_PASSED, lane]])
    work[row.NEXT_STEP, lane] = 0.0
    lanes[_DEADLINE, lane] += 10  # A restart costs a few short steps, and is no sign of stiffness.
    for index in range(compartments):
        work[row.HEAD + row.BLOCK * index + row.SLOPE, lane] = 0.0
    for index in range(levels.shape[1]):
        work[row.HEAD + row.BLOCK * compartments + index, lane] = inputs[run, levels[stretch, index]]


def _drive(
    step: int,
    work: Any,
    lanes: Any,
    spare: Any,
    compartments: int,
    inputs: Any,
    corners: Any,
    levels: Any,
    edges: Any,
    times: Any,
    curves: Any,
    tolerance: float,
    floor: float,
    most_steps: int,
    out: Any,
    status: Any,
) -> None:
    """Solve each row of `inputs`: its initial counts, then the levels of its parameters.

    `levels[stretch, parameter]` is a column of `inputs`, in force up to `edges[stretch]`. A run also stops at
    each day in its row of `corners`, which ends with the last day. `curves` are the rows of `work` to write
    at `times`, which rise and end with infinity. No array is made here, as that is slow to compile.
    """
    days = edges[-1]
    never = np.intp(times.ctypes.data) + _BYTES * (len(times) - 1)
    started = finished = clock = 0
    while finished < len(inputs):
        for lane in range(_first_troubled(work, lanes, clock), WIDTH):
            run, outcome = lanes[_RUN, lane], _GOING
            if run != _FREE:
                outcome = _outcome(work, lane, compartments, days, floor, tolerance)
                if outcome == _GOING and clock > lanes[_DEADLINE, lane]:
                    outcome = STIFF
                if outcome >= SOLVED:
                    status[run] = outcome
                    finished += 1
                    lanes[_RUN, lane] = run = _FREE
            if run == _FREE:
                work[row.BUSY, lane] = started < len(inputs)
                if started == len(inputs):
                    lanes[_TIME_AT, lane] = never
                    continue
                # Errors add up along a run, so a longer one takes finer steps.
                _set_errors(work, lane, inputs, started, compartments, tolerance * 365 / max(365, days))
                lanes[_RUN, lane], outcome = started, _AGAIN
                started += 1
            if outcome == _AGAIN:
                _rewind(work, lanes, lane, inputs, compartments, times, out)
                lanes[_DEADLINE, lane] = clock + most_steps
            if work[row.NOW, lane] == work[row.END, lane]:
                _restart(work, lanes, lane, inputs, compartments, corners, levels, edges)
        _call(step, work.ctypes.data)  # type: ignore[call-arg]
        clock += 1
        for first in range(0, _BYTES * WIDTH, _BYTES * SPAN):
            span = np.intp(work.ctypes.data) + first, np.intp(lanes.ctypes.data) + first
            while _write_due(span[0], span[1], curves, floor, spare.ctypes.data):
                pass


@cache
def compiled_driver() -> Any:
    """`_drive` as machine code that lets other threads run."""
    signature = (
        "void(uintp, f8[:, ::1], i8[:, ::1], f8[::1], i8, f8[:, ::1], f8[:, ::1], i8[:, ::1],"
        " f8[::1], f8[::1], i8[::1], f8, f8, i8, f8[:, :, ::1], i1[::1])"
    )
    options = {"nogil": True, "fastmath": {"contract"}, "error_model": "numpy", "_nrt": False}
    return compiled(partial(numba.njit, signature, **options), _drive)


def workspace(compartments: int, parameters: int, curves: int) -> tuple[Any, Any, Any]:
    """The driver's `work`, `lanes` and `spare`. The first starts on a cache line, so no row straddles two."""
    size = (row.HEAD + row.BLOCK * compartments + parameters) * WIDTH
    memory = np.zeros(size + 8)
    skip = -memory.ctypes.data % 64 // _BYTES
    work = memory[skip : skip + size].reshape(-1, WIDTH)
    return work, np.full((_ROWS, WIDTH), _FREE, np.int64), np.empty(curves)
