"""Refitting a paper's parameters to a reader's counts."""

import math
from collections.abc import Mapping
from typing import Any

import pandas as pd

from epimodels.inputs import Inputs
from epimodels.study import Run
from epimodels.system.language import tr


def refit(
    run: Run,
    observed: Mapping[str, pd.Series],
    ranges: Mapping[str, tuple[float, float]],
    inputs: Inputs,
    **options: Any,
) -> tuple[dict[str, float], list[str]]:
    """Estimates of those of `ranges` that the reader has not set, and what to say about them."""
    free = {name: bounds for name, bounds in ranges.items() if name not in inputs.given}
    notes = [
        tr("{name} is held at the value given, not fitted.", name=name) for name in ranges if name not in free
    ]
    if not free:
        return {}, notes
    # Imported here, so that a run without data does not wait for Numba.
    from epimodels.fitting import diagnosis, fit

    if inputs.in_backtest:
        # A short search, from mid-range: a start from another origin would tie the two forecasts together.
        options["start"] = {name: math.sqrt(low * high) or high / 2 for name, (low, high) in free.items()}
        options["polish"] = False
    fitted = fit(run.model, observed=observed, free=free, **run.arguments, **options)
    if inputs.in_backtest:
        return dict(fitted.estimates), notes  # The intervals cost several fits, and nobody would see them.
    # A fit's other warnings are about the width of its intervals, which a report does not give.
    caution = tr("The fit is to running totals, so the estimates are less sure than a close fit suggests.")
    return dict(fitted.estimates), [*notes, *diagnosis.verdicts(fitted.intervals), caution]
