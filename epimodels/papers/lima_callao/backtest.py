"""The method as a forecast of new cases, and the test of its premise."""

from epimodels.forecasting.weeks import DAYS_AHEAD, Array, weeks_ahead
from epimodels.inputs import Inputs
from epimodels.papers._counts import cases
from epimodels.papers._premise import unless_early
from epimodels.papers.lima_callao import method
from epimodels.study import Account, Study
from epimodels.system.language import tr


def next_weeks(inputs: Inputs) -> Array:
    """As the paper did on its day 75: fit the power law to every count so far, then hold the risk."""
    dates = cases(inputs.required_counts).index
    first = inputs.start or dates[0].date()
    long_enough = max(0, (dates[-1].date() - first).days) + method.DAYS_BEFORE_FIRST_REPORT
    study = method.study(inputs.using(switch_day=long_enough, days=long_enough + DAYS_AHEAD))
    return weeks_ahead(study.main["N2"], study.day(dates[-1]))


def account(inputs: Inputs, study: Study) -> Account:
    """The run's new cases, and whether the outbreak was still speeding up when the power law ends."""
    total = cases(inputs.required_counts)
    last = min(inputs.switch_day, study.day(total.index[-1]))
    premise = tr("This method is for the start of an outbreak, while cases are still speeding up.")
    return Account(
        new_cases=study.main["N2"].diff(),
        fitted=[(study.day(total.index[0]), last)],
        warnings=unless_early(total, study.date(last), premise),
    )
