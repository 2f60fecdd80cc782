"""What Bravo prints, and the reports that he cites."""

import pandas as pd

from epimodels.claims.printed import PrintedInputs
from epimodels.papers._days import by_day
from epimodels.series import sources

PRINTED = PrintedInputs("lima_callao")
START = PRINTED["start"]


def reported() -> pd.DataFrame:
    """MINSA's counts for the department of Lima plus Callao, on the days when both are given.

    The area is our choice: in May 2020 MINSA's series does not set the metropolis apart from its department.
    """
    whole, city, rest, callao = (
        sources.counts("minsa", region)[["confirmed", "deaths"]]
        for region in ("Lima", "Lima Metropolitana", "Lima Región", "Callao")
    )
    # MINSA split the department on 5 July 2020. On four later days the second row holds all of it.
    department = whole.combine_first(city.add(rest, fill_value=0))
    return by_day((department + callao).dropna(how="all"), START)
