"""What Rodríguez prints and plots, and the series that he cites."""

from datetime import timedelta

import pandas as pd

from epimodels.claims.printed import PrintedInputs, printed_table
from epimodels.papers._days import by_day
from epimodels.series import sources

PRINTED = PrintedInputs("costa_rica")
_LISTED = printed_table("costa_rica", "table_counts").astype(float).rename(index=pd.Timestamp)
START = _LISTED.index[0].date() - timedelta(days=1)  # The notebook plots its first count at day 1.
COUNTS = by_day(_LISTED, START)["cases"]
READING_ERROR = 0.0005  # of a plot's highest reading


def readings(plot: str) -> pd.DataFrame:
    """Our readings of one of the notebook's plots: a compartment, a day and the people in each row."""
    return printed_table("costa_rica", "plot_readings").loc[[plot]].astype({"day": float, "people": float})


def whole_series() -> pd.DataFrame:
    """The source that the notebook cites, by day."""
    counts = by_day(sources.counts("jhu_2021", "Costa Rica"), START)
    return counts.assign(active=counts["confirmed"] - counts["recovered"] - counts["deaths"])
