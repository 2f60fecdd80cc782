"""The files of results that a reader's run writes."""

import json
import math
import platform
import re
from datetime import date
from importlib.metadata import version
from pathlib import Path

import pandas as pd

from epimodels.forecasting.scores import BANDS, LEVELS
from epimodels.forecasting.weeks import WEEK
from epimodels.inputs import Inputs
from epimodels.pages import situation
from epimodels.papers.assessment import Assessment
from epimodels.series.provenance import Provenance
from epimodels.study import Study
from epimodels.system.files import inert, refuse_foreign, write_together

FORMAT = 1
# What tells each file from someone else's of the same name.
SIGNATURES = {
    "results.json": rb'"epimodels":',
    "trajectory.csv": rb"\Ascenario,day,",
    "backtest.csv": rb"\Amethod,origin,horizon,forecast,low,high,reported\b",
    "forecast.csv": rb"\Areference_date,target,horizon,location,.*\n(?:$|.*,wk inc case,)",
}
PACKAGES = (
    "epimodels",
    "numpy",
    "scipy",
    "pandas",
    "sympy",
    "numba",
    "matplotlib",
    "papermill",
    "jupyter-book",
)


def versions() -> dict[str, str]:
    """The versions of Python and of the packages that bear on a result."""
    return {"python": platform.python_version()} | {name: version(name) for name in PACKAGES}


def headline_dates(study: Study) -> dict[str, date]:
    """The dates of the results that are days of the study, which have "day" as a word of their key."""
    return {
        key: study.date(result.value)
        for key, result in study.headline.items()
        if study.start and "day" in key.split("_") and math.isfinite(result.value)
    }


def backtest_table(assessment: Assessment) -> pd.DataFrame:
    """Every past forecast whose outcome is known, with its 95 % band."""
    table = pd.concat(assessment.forecasts, names=["method"]).reset_index("method").dropna(subset="reported")
    table = table.rename(columns=dict(zip(BANDS[95], ("low", "high"), strict=True)))
    return table[["method", "origin", "horizon", "forecast", "low", "high", "reported"]]


def forecast_table(assessment: Assessment, location: str) -> pd.DataFrame:
    """The outlook in the hubverse's format. A week that has no band has only its median."""
    last, rows = assessment.total.index[-1], []
    # Some spreadsheets split at semicolons, and would find a formula after one.
    place = inert(re.sub(r"[;\s]+", " ", location))
    for horizon, week in assessment.ahead("outlook").to_dict("index").items():
        target = (last, "wk inc case", horizon, place, last + WEEK * int(str(horizon)))
        if math.isnan(week[0.5]):
            rows.append((*target, "median", None, week["forecast"]))
        else:
            rows += [(*target, "quantile", level, week[level]) for level in LEVELS]
    names = ["reference_date", "target", "horizon", "location", "target_end_date"]
    return pd.DataFrame(rows, columns=[*names, "output_type", "output_type_id", "value"])


def save(
    folder: str | Path,
    paper: str,
    inputs: Inputs,
    study: Study,
    provenance: Provenance | None,
    assessment: Assessment | None,
) -> None:
    """Write results.json and trajectory.csv and, for a run on counts, backtest.csv and forecast.csv."""
    headline = {key: float(result.value) for key, result in study.headline.items()}
    results = {
        "format": FORMAT,
        "paper": paper,
        "parameters": inputs.values | study.fitted,
        "derived_from_data": sorted(study.fitted),
        "day_0": study.start,
        "results": {key: value if math.isfinite(value) else None for key, value in headline.items()},
        "labels": {key: result.label for key, result in study.headline.items()},
        "dates": headline_dates(study),
        "scenarios": {name: run.label for name, run in study.runs.items()},
        "situation": assessment and situation.of(assessment),
        "warnings": [*study.warnings, *(assessment.warnings if assessment else ())],
        "notes": study.notes,
        "data": provenance and provenance.as_json(),
        "versions": versions(),
    }
    tables = {"trajectory.csv": study.trajectories()}
    if assessment and provenance:
        tables["backtest.csv"] = backtest_table(assessment)
        tables["forecast.csv"] = forecast_table(assessment, provenance.region or Path(provenance.file).stem)
    files = {
        name: table.to_csv(index=False, float_format="%.12g", lineterminator="\n")
        for name, table in tables.items()
    }
    files["results.json"] = json.dumps(results, indent=2, ensure_ascii=False, default=str) + "\n"
    refuse_foreign(Path(str(folder)), SIGNATURES)
    write_together(Path(str(folder)), {name: content.encode() for name, content in files.items()})
    for stale in SIGNATURES.keys() - files.keys():
        Path(str(folder), stale).unlink(missing_ok=True)
