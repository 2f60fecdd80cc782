"""What `Model.simulate_many` was asked for: its checks, and the report of runs that failed."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import psutil

from epimodels.errors import SolverError, refusal, unknown_name
from epimodels.model.ensemble.batch import Batch
from epimodels.model.numeric import Array
from epimodels.model.structure import Structure
from epimodels.model.values import in_order, levels_of, map_levels, whole_days
from epimodels.system.language import phrase, tr

# A container is killed at this limit, whatever its host has free.
CONTAINER_LIMIT = Path("/sys/fs/cgroup/memory.max")


def numbers(label: str, value: Any, lowest: float = -np.inf) -> Any:
    """A float, or a one-dimensional array of floats."""
    try:
        array = np.asarray(value)
    except ValueError:
        array = np.asarray(None)
    if array.dtype.kind not in "iuf" or array.ndim > 1 or not array.size:
        if array.ndim > 1:
            message = phrase("{label} must be a number or a one-dimensional array, not of shape {shape}.")
        else:
            message = phrase("{label} must be a number or a one-dimensional array of numbers, not {value}.")
        raise refusal(message, label=label, shape=array.shape, value=f"{value!r:.60}")
    for faulty, message in (
        (~np.isfinite(array), phrase("{label} must be finite, but is {value:g} at position {position}.")),
        (array < lowest, phrase("{label} cannot be negative, but is {value:g} at position {position}.")),
    ):
        if faulty.any():
            position = faulty.argmax()
            raise refusal(message, label=label, value=array.flat[position], position=position)
    return array.astype(float, copy=False) if array.ndim else float(array)


def _free_memory() -> int:
    free = psutil.virtual_memory().available
    with suppress(OSError, ValueError):
        free = min(free, int(CONTAINER_LIMIT.read_text()) - psutil.Process().memory_info().rss)
    return max(free, 0)


def simulate_many(
    model: Structure,
    initial: Mapping[str, Any],
    parameters: Mapping[str, Any],
    days: int,
    at: Any,
    compartments: Sequence[str] | None,
    allow_negative: bool,
    on_failure: str,
) -> Array:
    """Check the arguments of `Model.simulate_many`, and solve."""
    if on_failure not in ("raise", "nan"):
        raise unknown_name("on_failure", on_failure, ("raise", "nan"))
    given = zip(model.compartments, in_order("compartment", initial, model.compartments), strict=True)
    counts = {name: numbers(tr("The count in {name!r}", name=name), value, 0) for name, value in given}
    given = zip(model.parameters, in_order("parameter", parameters, model.parameters), strict=True)
    rates = {
        name: map_levels(partial(numbers, tr("The parameter {name!r}", name=name)), value)
        for name, value in given
    }
    lengths = {
        len(v): name for name, value in (counts | rates).items() for v in levels_of(value) if np.ndim(v)
    }
    if len(lengths) > 1:
        (length, name), (other_length, other), *_ = lengths.items()
        raise refusal(
            "Every array needs one entry for each run, but {name!r} has {length} "
            "and {other!r} has {other_length}.",
            name=name,
            length=length,
            other=other,
            other_length=other_length,
        )
    runs, days = max(lengths, default=1), whole_days(days)

    wanted = np.arange(days + 1.0) if at is None else np.atleast_1d(numbers("`at`", at, 0))
    if wanted.max() > days:
        raise refusal("Every time in `at` must lie between 0 and days ({days}).", days=days)
    names = [compartments] if isinstance(compartments, str) else compartments
    names = list(model.compartments if names is None else names)
    if not names:
        raise refusal("`compartments` is empty. Name at least one, or leave it out to get all.")
    for name in names:
        if name not in model.compartments:
            raise unknown_name("compartment", name, model.compartments)
    times, order = np.unique(wanted, return_inverse=True)
    in_sequence = np.array_equal(times, wanted)
    needed = 8 * runs * len(names) * (len(times) + (0 if in_sequence else len(wanted)))
    if needed > (free := _free_memory()):
        raise refusal(
            "{runs:,} runs need {needed:,.1f} GB and {free:,.1f} GB is free. "
            "Ask for fewer days with `at`, fewer `compartments`, or fewer runs at a time.",
            runs=runs,
            needed=needed / 1e9,
            free=free / 1e9,
        )

    batch = Batch(model, [*counts.values()], [*rates.values()], runs, days, times, names, allow_negative)
    out = batch.solve()
    if on_failure == "raise" and (failed := np.flatnonzero(np.isnan(out[:, 0, 0]))).size:
        raise _failure(batch, failed.tolist())
    return out if in_sequence else out[:, order]


def _failure(batch: Batch, failed: list[int]) -> SolverError:
    try:
        batch.by_scipy(failed[0])
        cause = tr("A compartment goes below zero between two days.")
    except SolverError as error:
        cause = str(error)
    listed = ", ".join(map(str, failed[:10])) + (", …" if len(failed) > 10 else "")
    return SolverError(
        tr(
            "{failed:,} of {runs:,} runs failed ({listed}). Run {first}: {cause} "
            "Pass on_failure='nan' to get NaN for such runs and keep the others.",
            failed=len(failed),
            runs=batch.runs,
            listed=listed,
            first=failed[0],
            cause=cause,
        )
    )
