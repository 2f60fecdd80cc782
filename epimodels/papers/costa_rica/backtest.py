"""The method as a forecast of new cases, and the test of its premise.

The printed I follows the running total of cases, so we take the rise in I for new cases here. The model's
own flow of diagnoses is higher, since I also loses those who recover, and would do the method less justice.
"""

from epimodels.forecasting.weeks import DAYS_AHEAD, Array, day_numbers, weeks_ahead
from epimodels.inputs import Inputs
from epimodels.papers._counts import cases
from epimodels.papers._fitting import refit
from epimodels.papers._premise import unless_early
from epimodels.papers.costa_rica import method
from epimodels.study import Account, Study
from epimodels.system.language import tr


def next_weeks(inputs: Inputs) -> Array:
    """As we read the paper's fit on its day 25: fit the contact rates to every count so far, and run on."""
    total = cases(inputs.required_counts)
    window = total.set_axis(day_numbers(total) - day_numbers(total)[0] + 1)
    values = inputs.values | {"days": window.index[-1] + DAYS_AHEAD}
    ranges = method.contact_ranges(inputs.population)
    fitted, _ = refit(method.isolation(values), {"I": window}, ranges, inputs, loss="least_squares")
    return weeks_ahead(method.isolation(values | fitted)["I"], window.index[-1])


def account(inputs: Inputs, study: Study) -> Account:
    """The run's new cases, and whether few enough had recovered for I to stand for the total."""
    total = cases(inputs.required_counts)
    last = min(inputs.fit_days, study.day(total.index[-1]))
    premise = tr("This method is for the start of an outbreak, when few of the cases so far have recovered.")
    return Account(
        new_cases=study.main["I"].diff().clip(lower=0),
        fitted=[(1, last)],
        warnings=unless_early(total, study.date(last), premise),
    )
