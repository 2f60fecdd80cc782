"""Refitting a paper's parameters to a reader's counts."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

import epimodels
from epimodels.inputs import Inputs
from epimodels.study import Run


def refit(
    run: Run,
    observed: Mapping[str, pd.Series],
    ranges: Mapping[str, tuple[float, float]],
    inputs: Inputs,
    **options: Any,
) -> tuple[dict[str, float], list[str]]:
    """Estimates of those of `ranges` that the reader has not set, and what to say about them."""
    free = {name: bounds for name, bounds in ranges.items() if name not in inputs.changed}
    notes = [f"{name} is held at the value given, not fitted." for name in ranges if name not in free]
    if not free:
        return {}, notes
    fitted = epimodels.fit(
        run.model,
        observed=observed,
        initial=run.initial,
        parameters={name: value for name, value in run.parameters.items() if name not in free},
        free=free,
        **options,
    )
    return dict(fitted.estimates), [*notes, *fitted.warnings]
