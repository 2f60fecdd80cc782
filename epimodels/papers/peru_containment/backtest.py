"""The method as a forecast of new cases, and the test of its premise.

The run is M11: with containment, and the longest illness. The paper prefers M12, which is the same run from
twice the reported cases, so M11 is the one on the scale of the reports.
"""

from epimodels.forecasting.weeks import DAYS_AHEAD, Array, day_numbers, weeks_ahead
from epimodels.inputs import Inputs
from epimodels.papers._counts import cases
from epimodels.papers._premise import unless_early
from epimodels.papers.peru_containment import method
from epimodels.papers.peru_containment.declaration import MODEL
from epimodels.study import Account, Run, Study
from epimodels.system.language import tr

FITS = False
WINDOW_DAYS = 9


def next_weeks(inputs: Inputs) -> Array:
    """The mean index of the last nine days, in an SIR that starts from every case so far."""
    total = cases(inputs.required_counts)[-WINDOW_DAYS - 1 :]
    daily = method.daily_index(total.set_axis(day_numbers(total))).loc[1 - WINDOW_DAYS :]
    index = inputs.index_after if "index_after" in inputs.given else max(daily.mean(), 0)
    initial = {"S": inputs.population - total.iloc[-1], "I": total.iloc[-1], "R": 0}
    rates = {"B": index / max(initial["S"], 1), "gamma": 1 / inputs.periods[-1]}
    return weeks_ahead(-Run(MODEL, initial, rates, DAYS_AHEAD)["S"], 0)


def account(inputs: Inputs, study: Study) -> Account:
    """M11's new cases, and whether the cases that it starts from could still be infectious."""
    premise = tr("This method counts every case so far as infectious, which suits only an outbreak's start.")
    windows = study.tables["index"]
    return Account(
        scenario="M11",
        new_cases=-study.runs["M11"]["S"].diff(),
        fitted=list(zip(windows["first"].astype(int), windows["last"].astype(int), strict=True)),
        # The study itself warns if the cases of day 0 are already too old.
        warnings=[]
        if study.warnings
        else unless_early(cases(inputs.required_counts), study.date(0), premise),
    )
