"""The paper's three tables by day, and a second source for its cases."""

import pandas as pd

from epimodels.claims.printed import PrintedInputs, printed_table
from epimodels.papers._days import by_day
from epimodels.series import sources

PRINTED = PrintedInputs("lambayeque")
START = pd.Timestamp(printed_table("lambayeque", "table_1").index[0]).date()


def printed(name: str) -> pd.DataFrame:
    """One of the paper's tables as numbers, by day. We date Table 3's months by their first report."""
    table = printed_table("lambayeque", name).astype(float)
    return by_day(table.set_axis(pd.to_datetime(table.index)), START)


# The first row of Table 1 is the paper's only statement of the population.
POPULATION = int(printed("table_1").iloc[0].sum())
LAST_DAY = int(printed("table_1").index[-1])


def printed_states() -> pd.DataFrame:
    """Every day for which the paper prints S, I and R."""
    return printed("table_1").combine_first(printed("table_3"))[["S", "I", "R"]]


def table_1_by_day() -> pd.DataFrame:
    """Table 1 with an empty row for each day that the paper leaves out."""
    return printed("table_1").reindex(range(LAST_DAY + 1))


def minsa_cases() -> pd.Series:
    """The national ministry's running total for the region. The paper's is the regional authority's."""
    return by_day(sources.counts("minsa", "Lambayeque"), START)["confirmed"].dropna()
