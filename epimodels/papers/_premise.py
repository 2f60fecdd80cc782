"""The premise that four of the papers share: an outbreak so young that most of its cases are still ill."""

from datetime import date

import numpy as np
import pandas as pd

from epimodels.forecasting.weeks import day_numbers
from epimodels.system.language import tr

# The longest illness that the containment paper assumes. The share is ours; the papers' own were over 0.75.
RECENT_DAYS, LEAST_RECENT_SHARE = 21, 0.5


def recent_share(total: pd.Series) -> float:
    """The share of all cases so far that came in the last three weeks."""
    earlier = np.interp(-RECENT_DAYS, day_numbers(total), total.to_numpy(float))
    return max(0.0, float(1 - earlier / total.iloc[-1])) if total.iloc[-1] > 0 else 0.0


def is_early(total: pd.Series) -> bool:
    """Whether the premise holds at the last report."""
    return recent_share(total) >= LEAST_RECENT_SHARE


def unless_early(total: pd.Series, needed_on: date, premise: str) -> list[str]:
    """A warning if a `premise` of an early outbreak fails when the run needs it, or has failed since."""
    then = total.loc[: pd.Timestamp(needed_on)]
    if not is_early(then):
        evidence = tr(
            "That does not hold here: on {when}, only {share:.0%} of the cases so far were from the last "
            "three weeks. Do not rely on its rates or its projections.",
            when=then.index[-1].date(),
            share=recent_share(then),
        )
    elif not is_early(total):
        evidence = tr(
            "That has ceased to hold: on {when}, only {share:.0%} of the cases so far were from the last "
            "three weeks. The run describes how the outbreak began, not where it stands.",
            when=total.index[-1].date(),
            share=recent_share(total),
        )
    else:
        return []
    remedy = tr("To apply it to the latest wave alone, give --since with the date on which that wave began.")
    return [f"{premise} {evidence} {remedy}"]
