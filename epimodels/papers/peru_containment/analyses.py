"""Our analyses: the index read as growth, the bootstrap carried further, and what happened next."""

from datetime import date
from typing import Any

import numpy as np
import pandas as pd

from epimodels.forecasting.projection import Forecast
from epimodels.papers._days import by_day
from epimodels.papers.peru_containment import method
from epimodels.papers.peru_containment.data import LAST_DAY_COMPARED, PRINTED, START, WINDOWS, reported
from epimodels.papers.peru_containment.declaration import MODEL
from epimodels.series import sources
from epimodels.system.language import phrase

LAST_DAY = 150  # Our choice: past M12's peak.
DESIGN = method.design(PRINTED)
# The paper doubles M12's initial cases and never halves its results. Undoing the doubling is our choice.
HALVED = 0.5
# In MINSA's column of molecular tests, the first holds the total of all tests, the second the next day's.
MISCOPIED = (date(2020, 4, 21), date(2020, 5, 4))


def molecular() -> pd.Series:
    """Cases by molecular test, as the paper defines them. MINSA adds antibody tests from the cut-off."""
    tested = by_day(sources.counts("minsa", "Peru", confirmed_column="pcr_test_positive"), START)
    total = pd.concat([reported().loc[: LAST_DAY_COMPARED - 1], tested.loc[LAST_DAY_COMPARED:]])["confirmed"]
    return total.drop([(day - START).days for day in MISCOPIED]).dropna()


def transmission(index: Any, period: Any) -> Any:
    """The rate of transmission at which an SIR grows by this index each day."""
    return np.log(1 + index) + 1 / period


def growth_design() -> pd.DataFrame:
    """Table 1 with that rate of transmission in place of the index."""
    beta = transmission(DESIGN["B"] * DESIGN["S"], DESIGN["period"])
    return DESIGN.assign(B=beta / DESIGN["S"], R0=beta / DESIGN["gamma"])


def _resampled(phase: str, seed: int = 0) -> np.ndarray:
    first, last = WINDOWS[phase]
    daily = method.daily_index(reported()["confirmed"]).loc[first:last]
    return method.bootstrap(daily, PRINTED["resamples"], seed)


def falls() -> pd.DataFrame:
    """The fall in "growth", and in transmission by infectious period, with 95 % percentile intervals."""
    # The printed indices come first. Two seeds keep the windows' resamples independent.
    before = np.append(PRINTED["index_before"], _resampled("before"))
    after = np.append(PRINTED["index_after"], _resampled("after", seed=1))
    ratios = {
        period: transmission(after, period) / transmission(before, period) for period in PRINTED["periods"]
    }
    fall = 1 - pd.DataFrame({"growth": after / before} | ratios)
    low, high = fall.iloc[1:].quantile(0.025), fall.iloc[1:].quantile(0.975)
    return pd.DataFrame({"estimate": fall.iloc[0], "low": low, "high": high})


def revised_fatality() -> float:
    """Peru's deaths over its cases on the Introduction's date, in JHU's revised series."""
    counts = sources.counts("jhu_2021", "Peru").loc[pd.Timestamp(PRINTED["fatality_date"])]
    return float(counts["deaths"] / counts["confirmed"])


def ensemble(model: str, compartment: str, days: int) -> pd.DataFrame:
    """One of the twelve models for each bootstrap mean of its window's index: a row a run, a column a day."""
    row = DESIGN.loc[model].to_dict()
    runs = MODEL.simulate_many(
        initial={name: row[name] for name in "SIR"},
        parameters={"B": _resampled(row["phase"]) / row["S"], "gamma": row["gamma"]},
        days=days,
        compartments=[compartment],
    )
    return pd.DataFrame(runs[:, :, 0])


def draws() -> pd.DataFrame:
    """M12's infections so far, for each bootstrap index: a row a run, a column a day."""
    return PRINTED["population"] - ensemble("M12", "S", LAST_DAY)


def forecast(share: float = 1.0, *, all_tests: bool = False) -> Forecast:
    """M12's infections so far, whole or `HALVED`, against cases by molecular test or by any test."""
    if all_tests:
        total, vintage = reported()["confirmed"], phrase("MINSA's total from all tests, as first reported")
    else:
        total, vintage = molecular(), phrase("MINSA's molecular tests, as first reported")
    return Forecast(
        start=START,
        cut_off=LAST_DAY_COMPARED,
        last_day=LAST_DAY,
        model=share * method.twelve_runs(DESIGN, LAST_DAY)["M12"].total("I + R"),
        known=total.loc[:LAST_DAY_COMPARED],
        later=total,
        vintage=vintage,
    )
