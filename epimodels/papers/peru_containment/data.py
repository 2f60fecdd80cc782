"""What Espinola-Sánchez and others print, and the reports that they cite."""

from datetime import date

import pandas as pd

from epimodels.claims.printed import PrintedInputs
from epimodels.papers._days import by_day
from epimodels.series import sources

PRINTED = PrintedInputs("peru_containment")
# Table 1's initial state has no date. It equals MINSA's counts on the first day of the second window.
START = PRINTED["window_after"][0]
FIRST_CASE = date(2020, 3, 6)  # MINSA's first report.
DAYS = 365  # Our choice: long enough for all twelve epidemics to end.
WINDOWS = {
    phase: tuple((end - START).days for end in PRINTED[f"window_{phase}"]) for phase in ("before", "after")
}
LAST_DAY_COMPARED = (PRINTED["last_compared"] - START).days


def reported() -> pd.DataFrame:
    """MINSA's national totals by day, from every kind of test."""
    return by_day(sources.counts("minsa", "Peru"), START)
