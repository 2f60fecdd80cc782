"""What the paper prints, and the series that it cites. Days count from the first day of its fit."""

import pandas as pd

from epimodels.claims.printed import PrintedInputs, printed_table
from epimodels.papers._days import by_day
from epimodels.series import sources

PRINTED = PrintedInputs("peru_delta")
START = PRINTED["start"]
LAST_FITTED_DAY = (PRINTED["last_fitted"] - START).days
FIRST_OF_MAY = (PRINTED["first_of_may"] - START).days
LAST_DAY = (PRINTED["end"] - START).days
# The two counts of equation 12, by day.
VACCINATED = {
    (PRINTED["vaccinated_may_date"] - START).days: PRINTED["vaccinated_may"],
    LAST_FITTED_DAY: PRINTED["vaccinated_july"],
}
SIGNS = printed_table("peru_delta", "table_2")
# The parameters that each scenario raises, from the current scenario up.
SCENARIOS = {str(name): tuple(row.index[row == "+"]) for name, row in SIGNS[::-1].iterrows()}
# We found this in Table 1, and the paper does not state it: a case is over after so many days.
DAYS_ILL = 10


def table_1() -> pd.DataFrame:
    """The printed daily report, as numbers."""
    table = printed_table("peru_delta", "table_1").astype(float)
    return by_day(table.set_axis(pd.to_datetime(table.index)), START)


def history() -> pd.DataFrame:
    """The cited source to 25 July 2021, with recoveries by the ten-day rule that Table 1 follows."""
    source = sources.counts("jhu_2021", "Peru")
    counts = source[["confirmed", "deaths"]].assign(active=source["confirmed"].diff(DAYS_ILL))
    counts["recovered"] = counts["confirmed"] - counts["deaths"] - counts["active"]
    counts["recovered_in_source"] = source["recovered"]
    return by_day(counts[counts["confirmed"] > 0], START).loc[:LAST_FITTED_DAY]


def vaccinations() -> pd.Series:
    """People fully vaccinated, as far as the listed series goes."""
    return by_day(sources.counts("vaccinations"), START)["confirmed"]
