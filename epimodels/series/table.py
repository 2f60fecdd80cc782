"""A file of running totals, long or wide."""

from pathlib import Path

import pandas as pd

from epimodels.errors import InputError, unknown_name
from epimodels.series.options import ReadOptions
from epimodels.series.series import Series
from epimodels.series.words import fold

_GUESS = ReadOptions()


class Table:
    def __init__(self, rows: pd.DataFrame) -> None:
        self._rows = rows
        self.regions = list(rows["region"].unique())

    def series(self, region: str | None = None) -> Series:
        if region is None and len(self.regions) > 1:
            raise InputError("The file has several regions. Choose one with --region.")
        name = {fold(name): name for name in self.regions}.get(fold(region or self.regions[0]))
        if name is None:
            raise unknown_name("region", region, self.regions)
        rows = self._rows[self._rows["region"] == name].drop(columns="region")
        return Series(counts=rows.groupby("date").sum(min_count=1).astype(float), region=name)


def read_table(path: str | Path, options: ReadOptions = _GUESS) -> Table:
    rows = pd.read_csv(path).rename(columns=str.lower)
    if "date" not in rows:
        measure = "deaths" if "deaths" in Path(path).name else "confirmed"
        wide = rows.set_index("country/region").iloc[:, 3:].rename_axis("region")
        wide.columns = pd.to_datetime(wide.columns, format="mixed").rename("date")
        return Table(wide.stack().rename(measure).reset_index())
    if options.confirmed_column:
        rows["confirmed"] = rows[options.confirmed_column]
    places = rows[[name for name in ("region", "country", "location") if name in rows]]
    rows["region"] = places.iloc[:, 0].fillna(places.iloc[:, -1])
    rows["date"] = pd.to_datetime(rows["date"])
    return Table(rows.filter(["region", "date", "confirmed", "deaths", "recovered"]))


def read_series(path: str | Path, region: str | None = None, options: ReadOptions = _GUESS) -> Series:
    return read_table(path, options).series(region)


def read_populations(path: str | Path) -> dict[str, float]:
    return {fold(row[0]): float(row[1]) for row in pd.read_csv(path).to_numpy()}
