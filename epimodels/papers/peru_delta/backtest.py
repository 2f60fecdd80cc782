"""The method's current scenario as a forecast of new cases, and the test of its premise."""

from epimodels.forecasting.weeks import DAYS_AHEAD, Array, weeks_ahead
from epimodels.inputs import Inputs
from epimodels.papers.peru_delta import method
from epimodels.study import Account, Study
from epimodels.system.language import tr

# The limit is ours. By the same measure, the printed parameters miss the paper's own data by about 4 %.
LARGEST_ERROR_PERCENT = 15


def next_weeks(inputs: Inputs) -> Array:
    """As the paper did on 25 July: fit the latest days, and run on with nothing changed."""
    inputs, counts = inputs.using(days=inputs.fit_days + 2 * DAYS_AHEAD), inputs.required_counts
    start, _, fitted, _ = method.calibrate(inputs, counts)
    return weeks_ahead(method.baseline(inputs.values | fitted)["Iac"], (counts.index[-1].date() - start).days)


def account(inputs: Inputs, study: Study) -> Account:
    """The current scenario's new cases, and whether one set of rates describes the fitted days."""
    error = study.headline["fit_error_percent"].value
    doubt = tr(
        "This method needs one set of rates to describe all the fitted days. That does not hold here: the "
        "best fit misses the counts by {error:.0%}. Do not rely on its results.",
        error=error / 100,
    )
    return Account(
        new_cases=study.main["Iac"].diff(),
        fitted=[(0, int(study.observed.index[-1]))],
        warnings=[doubt] if error > LARGEST_ERROR_PERCENT else [],
    )
