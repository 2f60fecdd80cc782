"""Time and peak memory of the reader on made-up files, and on ones ten times as long."""

import tempfile
import time
import tracemalloc
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd

from epimodels.series import read_series

ROWS = 100_000


def write_line_list(path: Path, rows: int) -> int:
    """Shuffled cases in 1,800 districts over 1,000 days. Returns how many are in the first department."""
    random = np.random.default_rng(0)
    district = pd.Series(random.integers(1800, size=rows))
    days = pd.date_range("2020-03-06", periods=1000).strftime("%Y%m%d")
    pd.DataFrame(
        {
            "UUID": np.arange(rows),
            "DEPARTAMENTO": "REGIÓN " + (district // 72).astype(str),
            "PROVINCIA": "PROVINCIA " + (district // 9).astype(str),
            "DISTRITO": "DISTRITO " + district.astype(str),
            "EDAD": random.integers(100, size=rows),
            "SEXO": random.choice(["FEMENINO", "MASCULINO"], size=rows),
            "FECHA_RESULTADO": random.choice(days, size=rows),
        }
    ).to_csv(path, sep=";", index=False)
    return int((district < 72).sum())


def write_counts(path: Path, rows: int) -> int:
    """New cases on each of 1,000 days in as many regions as it takes. Returns the first region's total."""
    counts = np.random.default_rng(0).integers(500, size=(rows // 1000, 1000))
    regions = [f"REGIÓN {number}" for number in range(len(counts))]
    days = pd.date_range("2020-03-06", periods=1000).strftime("%d/%m/%Y")
    index = pd.MultiIndex.from_product([regions, days], names=["REGION", "FECHA"])
    pd.Series(counts.ravel(), index, name="CASOS NUEVOS").to_csv(path, sep=";")
    return int(counts[0].sum())


def measure(write: Callable[[Path, int], int], path: Path, rows: int) -> tuple[float, float, float]:
    """Megabytes on disk, processor seconds and peak megabytes allocated."""
    cases = write(path, rows)
    started = time.process_time()
    series = read_series(path, "Región 0")
    seconds = time.process_time() - started
    assert series.counts["confirmed"].iloc[-1] == cases
    # Tracing slows the reader, so memory has a run of its own.
    tracemalloc.start()
    read_series(path, "Región 0")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return path.stat().st_size / 1e6, seconds, peak / 1e6


def main() -> None:
    for layout, write in {"One row a case": write_line_list, "Counts by date": write_counts}.items():
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "cases.csv"
            measure(write, path, 1000)  # The first call loads the month names.
            table = pd.DataFrame(
                {f"{rows:,} rows": measure(write, path, rows) for rows in (ROWS, 10 * ROWS)},
                index=["file, MB", "time, s", "peak memory, MB"],
            )
        table["ratio"] = table.iloc[:, 1] / table.iloc[:, 0]
        print(table.rename_axis(columns=layout).to_string(float_format="{:.2f}".format))


if __name__ == "__main__":
    main()
