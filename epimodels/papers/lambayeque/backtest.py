"""The method as a forecast of new cases, and the test of its premise.

The paper runs each month with that month's own rates. Carrying a month's rates into the next is our doing.
"""

import pandas as pd

from epimodels.errors import refusal
from epimodels.forecasting.weeks import DAYS_AHEAD, Array, day_numbers, weeks_ahead
from epimodels.inputs import Inputs
from epimodels.papers._counts import cases, with_outcomes
from epimodels.papers._premise import unless_early
from epimodels.papers.lambayeque import method
from epimodels.papers.lambayeque.declaration import MODEL
from epimodels.study import Account, Run, Study
from epimodels.system.language import tr

FITS = False
MONTH = 30


def _total(run: Run, inputs: Inputs) -> pd.Series:
    """The paper's I is every case so far, unless the reader makes it the active ones."""
    return run["I"] + run["R"] if inputs.active else run["I"]


def next_weeks(inputs: Inputs) -> Array:
    """The mean daily rates of the last thirty days, run on from the last report."""
    counts, _ = with_outcomes(inputs.required_counts, inputs.days_ill)
    total, active = counts["confirmed"].to_numpy(), counts["active"].to_numpy()
    infected, removed = active if inputs.active else total, total - active
    states = {"S": inputs.population - infected - removed, "I": infected, "R": removed}
    daily = method.daily_rates(pd.DataFrame(states, day_numbers(counts["active"]))).loc[-MONTH:]
    if daily.empty or counts.index[-1] != inputs.required_counts.index[-1]:
        raise refusal("The last month has no usable rates.")
    rates = dict(zip(daily.columns, daily.to_numpy().mean(axis=0).clip(min=0), strict=True))
    # A list with a rate for each month describes months past, so only a single value is kept.
    given = {name: inputs.values[name][0] for name in MODEL.parameters if len(inputs.values[name] or ()) == 1}
    run = Run(MODEL, {name: values[-1] for name, values in states.items()}, rates | given, DAYS_AHEAD, "rk4")
    return weeks_ahead(_total(run, inputs), 0)


def account(inputs: Inputs, study: Study) -> Account:
    """Each month's new cases, and whether every case so far can be taken as infectious."""
    total = cases(inputs.required_counts)
    last = study.day(total.index[-1])
    premise = tr("This method counts every case so far as infectious, unless you add -p active true.")
    return Account(
        new_cases=pd.concat([_total(run, inputs).diff().iloc[1:] for run in study.runs.values()]),
        fitted=[(study.main.first_day, last)],
        warnings=[] if inputs.active else unless_early(total, study.date(last), premise),
    )
