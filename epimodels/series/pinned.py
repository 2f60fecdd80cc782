"""Plain loaders for the series of data/sources.yml, which names their columns so that nothing is guessed."""

import hashlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

# A spreadsheet that saves a file again respells its dates. The first format that fits them all is taken,
# and a wrong one would fail the digest. "mixed" takes the names of months, and times of day.
DATE_FORMATS = ("%Y-%m-%d", "%m-%d-%y", "%m-%d-%Y", "%d-%m-%y", "%d-%m-%Y", "mixed")


def _dates(texts: pd.Series) -> pd.Series:
    spelt = pd.Series(texts.unique(), index=texts.unique()).str.replace(r"[/.]", "-", regex=True)
    for form in DATE_FORMATS:
        dates = pd.to_datetime(spelt, format=form, errors="coerce")
        if dates.notna().all():
            return texts.map(dates.dt.as_unit("us"))
    raise ValueError("No one format fits every date.")


def _countries_by_day(table: pd.DataFrame, province: str) -> pd.Series:
    """From a column for each day. A country is its own row, or else the sum of its provinces."""
    is_own_row = table[province].isna()
    # The other rows of a country that has its own are territories, which JHU counts apart.
    has_own_row = table["region"].isin(table["region"][is_own_row])
    days = table[is_own_row | ~has_own_row].set_index("region").filter(regex=r"\d")
    totals = days.copy().groupby("region", sort=False).sum(min_count=1)  # A copy sums much faster.
    return pd.Series(totals.rename_axis(columns="date").stack())


def load(path: Path, source: Mapping[str, Any]) -> pd.DataFrame:
    """A source's counts by region and date, under the file's own column names."""
    columns = source["columns"]
    table = pd.read_csv(path, low_memory=False).rename(columns={columns["region"]: "region"})
    if "date" in columns:
        table = table.rename(columns={columns["date"]: "date"})
    else:
        [measure] = source["counts"].values()
        table = _countries_by_day(table, columns["province"]).reset_index(name=measure)
    table["region"] = table["region"].fillna(source.get("whole", ""))
    table["date"] = _dates(table["date"].astype(str))
    if "last_day" in source:
        table = table[table["date"] <= pd.Timestamp(source["last_day"])]
    kept = [*source["counts"].values(), *source.get("other_counts", [])]
    return table.set_index(["region", "date"])[kept].astype(float)


def digest(table: pd.DataFrame) -> str:
    """The SHA-256 of a loaded table's regions, days and counts, whatever the order of its rows."""
    rows = table.sort_index().reset_index()
    regions = "\n".join(rows.pop("region").tolist()).encode()
    rows["date"] = (rows["date"] - pd.Timestamp("1970-01-01")).dt.days
    # Hashing text would take ten times as long. NaN has several binary forms, so infinity stands for it.
    numbers = rows.fillna(float("inf")).to_numpy("<f8")
    return hashlib.sha256(regions + numbers.tobytes()).hexdigest()
