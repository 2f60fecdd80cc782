"""How often real series, cut in mid-season, are taken for the right kind: new counts or a running total."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from epimodels import InputError
from epimodels.series import read_series, sources

LENGTHS = {1: (10, 20, 45, 120), 7: (6, 10, 15, 26)}  # rows, by the days between them
HEADERS = {
    "neutral": {"new": ["cases", "casos confirmados"], "total": ["cases", "casos confirmados"]},
    "right": {"new": ["new cases"], "total": ["casos acumulados"]},
    "misleading": {"new": ["casos acumulados"], "total": ["new cases"]},
}
OUTCOMES = ["right", "right, with a warning", "flagged", "silently wrong"]


def places() -> Iterator[pd.Series]:
    """MINSA's departments, and every fourth of JHU's countries."""
    minsa = pd.read_csv(sources.locate("minsa"), parse_dates=["date"]).set_index("date")
    yield from (rows.dropna() for _, rows in minsa.groupby("region")["confirmed"])
    jhu = (
        pd.read_csv(sources.locate("jhu_cases"))
        .groupby("Country/Region")
        .sum(numeric_only=True)
        .iloc[1::4, 2:]
    )
    yield from (
        row for _, row in jhu.set_axis(pd.to_datetime(jhu.columns, format="%m/%d/%y"), axis=1).iterrows()
    )


def cuts(totals: pd.Series, random: np.random.Generator) -> Iterator[tuple[int, pd.Series]]:
    """New counts from the first case on, up to the highest week or a little before it, and anywhere."""
    for step, lengths in LENGTHS.items():
        reported = totals[totals > 0].iloc[:700:step]
        new = reported - reported.shift(fill_value=0)
        rows = int(random.choice(lengths))
        if len(new) <= rows:
            continue
        peak = new.rolling(7 // step).sum().argmax() + 1 - random.integers(4) * 7 // step
        for end in sorted({rows, max(rows, peak), random.integers(rows, len(new))}):
            if new.iloc[end - rows : end].sum() >= 20:
                yield step, new.iloc[end - rows : end]


def outcome(path: Path, values: pd.Series, header: str, right: float) -> str:
    """A file is flagged if it is refused, or read wrongly with a warning, and the message names --counts."""
    values.astype(int).rename(header).rename_axis("date").to_csv(path)
    try:
        series = read_series(path)
    except InputError as error:
        assert "--counts" in str(error)
        return "flagged"
    warned = any("--counts" in warning for warning in series.warnings)
    if series.counts["confirmed"].iloc[-1] == right:
        return "right, with a warning" if warned else "right"
    return "flagged" if warned else "silently wrong"


def outcomes() -> pd.DataFrame:
    """Each cut as new counts and as their running total, under each sort of header."""
    random, found = np.random.default_rng(0), []
    with tempfile.TemporaryDirectory() as folder:
        for step, new in (cut for totals in places() for cut in cuts(totals, random)):
            for kind, values in {"new": new, "total": new.cumsum()}.items():
                for sort, names in HEADERS.items():
                    header = str(random.choice(names[kind]))
                    result = outcome(Path(folder, "counts.csv"), values, header, new.sum())
                    found.append((sort, "daily" if step == 1 else "weekly", kind, result))
    return pd.DataFrame(found, columns=["header", "rows", "kind", "outcome"])


def main() -> None:
    found = outcomes()
    table = pd.crosstab([found["header"], found["rows"], found["kind"]], found["outcome"])
    table = table.reindex(columns=OUTCOMES, fill_value=0)
    print(table.to_string(), table.groupby("header").sum().to_string(), sep="\n\n")


if __name__ == "__main__":
    main()
