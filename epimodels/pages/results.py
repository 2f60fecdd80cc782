"""The files of results that a reader's run writes."""

import json
import math
import platform
import re
from collections.abc import Mapping
from datetime import date
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

import pandas as pd

from epimodels.forecasting.scores import BANDS, LEVELS
from epimodels.forecasting.weeks import WEEK
from epimodels.inputs import Inputs
from epimodels.pages import situation
from epimodels.pages.yours import YourRun
from epimodels.papers.assessment import Assessment
from epimodels.study import Paper, Study
from epimodels.system import project
from epimodels.system.files import inert, refuse_foreign, write_together
from epimodels.system.language import tr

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


@cache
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
    """The outlook under the hubverse's column names. A week that has no band has only its median."""
    last, rows = assessment.total.index[-1], []
    # Some spreadsheets split at semicolons, and would find a formula after one.
    place = inert(re.sub(r"[;\s]+", " ", location))
    for horizon, week in assessment.outlook.to_dict("index").items():
        target = (last, "wk inc case", horizon, place, last + WEEK * int(str(horizon)))
        if math.isnan(week[0.5]):
            rows.append((*target, "median", None, week["forecast"]))
        else:
            rows += [(*target, "quantile", level, week[level]) for level in LEVELS]
    names = ["reference_date", "target", "horizon", "location", "target_end_date"]
    return pd.DataFrame(rows, columns=[*names, "output_type", "output_type_id", "value"])


def title(yours: YourRun) -> str | None:
    """What a report on counts is about: the place, the rows taken, and the dates."""
    if not (yours.provenance and yours.assessment):
        return None
    provenance, last = yours.provenance, yours.assessment.total.index[-1]
    subject = provenance.region or provenance.file
    if provenance.where:
        subject += f" ({', '.join(provenance.where)})"
    if provenance.since:
        first = date.fromisoformat(provenance.since)
        return tr("{subject}: cases from {first} to {last}", subject=subject, first=first, last=last.date())
    return tr("{subject}: cases up to {last}", subject=subject, last=last.date())


def labels(inputs: Inputs, study: Study) -> dict[str, str]:
    """The results' labels. One of deaths says so if the reader's counts have none to bear it out."""
    named = {key: result.label for key, result in study.headline.items()}
    if inputs.counts is None or inputs.counts.reindex(columns=["deaths"])["deaths"].notna().any():
        return named
    caution = tr("(assumed by the model: your file has no deaths)")
    return named | {key: f"{label} {caution}" for key, label in named.items() if "deaths" in key.split("_")}


def borrowed_rates(paper: Paper, inputs: Inputs, study: Study) -> list[str]:
    """A note on the rates that a run on a reader's counts takes from the paper."""
    rates = [each for each in paper.PARAMETERS if each.kind in ("number", "positive", "share", "people")]
    names = [each.name for each in rates if each.default and each.name not in {*study.fitted, *inputs.given}]
    if inputs.counts is None or not names:
        return []
    note = tr(
        "These were not fitted to your counts: {names}. They are the paper's values for {disease}, and every "
        "result that depends on them is only an illustration. For another disease, set them with -p.",
        names=", ".join(names),
        disease=tr("its own outbreak") if project.named() else tr("COVID-19"),
    )
    return [note]


def as_bytes(results: Mapping[str, Any]) -> bytes:
    """The content of results.json."""
    return (json.dumps(results, indent=2, ensure_ascii=False, default=str) + "\n").encode()


def save(folder: str | Path | None, yours: YourRun, error: str | None = None) -> None:
    """Write results.json and trajectory.csv and, for a run on counts, backtest.csv and forecast.csv.

    With no folder, nothing is written. `error` says why the paper's method could not be applied.
    """
    if folder is None:
        return
    inputs, study, provenance, assessment = yours.inputs, yours.study, yours.provenance, yours.assessment
    headline = {key: float(result.value) for key, result in study.headline.items()}
    results = {
        "format": FORMAT,
        "paper": project.name_of(yours.paper),
        "title": title(yours) or tr(yours.paper.METHOD),
        "error": error,
        "parameters": {"population": inputs.population} if error else inputs.values | study.fitted,
        "derived_from_data": sorted(study.fitted),
        "day_0": study.start,
        "results": {key: value if math.isfinite(value) else None for key, value in headline.items()},
        "labels": labels(inputs, study),
        "dates": headline_dates(study),
        "scenarios": {name: run.label for name, run in study.runs.items()},
        "situation": assessment and situation.of(assessment, provenance),
        "warnings": yours.warnings,
        "notes": [] if error else [*borrowed_rates(yours.paper, inputs, study), *study.notes],
        "data": provenance and provenance.as_json(),
        "versions": versions(),
    }
    tables = {} if error else {"trajectory.csv": study.trajectories()}
    if assessment and provenance:
        tables["backtest.csv"] = backtest_table(assessment)
        tables["forecast.csv"] = forecast_table(assessment, provenance.region or Path(provenance.file).stem)
    files = {
        name: table.to_csv(index=False, float_format="%.12g", lineterminator="\n").encode()
        for name, table in tables.items()
    }
    files["results.json"] = as_bytes(results)
    refuse_foreign(Path(str(folder)), SIGNATURES)
    write_together(Path(str(folder)), files, remove=SIGNATURES.keys() - files.keys())
