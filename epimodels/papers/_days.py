"""Counts by day number, as the papers' methods take them."""

from datetime import date

import numpy as np
import pandas as pd


def by_day(counts: pd.DataFrame, start: date) -> pd.DataFrame:
    """Counts indexed by days since `start`."""
    days = (pd.DatetimeIndex(counts.index) - pd.Timestamp(start)).days
    return counts.set_axis(pd.Index(days, name="day"))


def rmse(modelled: pd.Series, observed: pd.Series) -> float:
    """Root mean squared error over the days that both have."""
    return float(np.sqrt(((modelled - observed).dropna() ** 2).mean()))
