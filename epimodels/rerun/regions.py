"""Several regions at once: a folder for each, and one table that compares them."""

import hashlib
import json
import re
from collections.abc import Mapping
from concurrent.futures import Executor, as_completed
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import quote

import pandas as pd
from tqdm import tqdm

from epimodels import papers
from epimodels.errors import InputError, SolverError
from epimodels.pages import situation
from epimodels.rerun import comparison
from epimodels.rerun import job as jobs
from epimodels.series import fold
from epimodels.system.files import refuse_foreign, spreadsheet, write_together
from epimodels.system.language import phrase, tr

TABLE, PAGE = "comparison.csv", "comparison.html"
_SIGNATURES = {TABLE: rb"\A\W*region\W+folder\W", PAGE: jobs.FILES[jobs.REPORT]}
_SITUATION = ("last_report", "last_week", "direction", "growth_per_day", "doubling_days", "halving_days")
_RESERVED_ON_WINDOWS = re.compile(r"con|prn|aux|nul|(com|lpt)\d", re.IGNORECASE)
_DID_NOT_RUN = phrase("{names} did not run. {reason}")
_NO_METHOD = phrase("The paper's method could not be applied to {names}. {reason}")

# What became of a region: its results.json, or why there is none.
Outcome = dict[str, Any] | Exception


def folder_name(region: str) -> str:
    """The name itself if any system can take it. Otherwise its letters, and a hash to keep it apart."""
    is_plain = re.fullmatch(r"\w+([ -]\w+)*", region) and len(region) <= 60
    if is_plain and not _RESERVED_ON_WINDOWS.fullmatch(region):
        return region
    letters = "_".join(re.findall(r"\w+", region))[:40] or "region"
    return f"{letters}-{hashlib.sha256(region.encode()).hexdigest()[:8]}"


def reason(error: Exception) -> str:
    """Why a region did not run, in words."""
    if isinstance(error, InputError | SolverError | OSError):
        return str(error)
    kind, detail = getattr(error, "ename", type(error).__name__), getattr(error, "evalue", error)
    return tr("Unexpected {kind}: {detail}", kind=kind, detail=detail)


def run(
    paper: str, regions: Mapping[str, jobs.Job | Exception], executor: Executor, out: Path
) -> dict[str, Outcome]:
    """Run each region that has a job, saving it as it ends. One that fails keeps its earlier folder."""
    refuse_foreign(out, _SIGNATURES)
    for name in regions:
        jobs.check_folder(out / folder_name(name))
    ended: dict[str, Outcome] = {name: job for name, job in regions.items() if isinstance(job, Exception)}
    names = {
        executor.submit(jobs.run, job): name for name, job in regions.items() if isinstance(job, jobs.Job)
    }
    for future in tqdm(
        as_completed(names), tr("Regions"), len(names), unit=tr("region"), disable=None if names else True
    ):
        try:
            files = future.result()
            jobs.save(out / folder_name(names[future]), files)
            ended[names[future]] = json.loads(files[jobs.RESULTS])
        except Exception as error:  # Whatever stops one region must not lose the others.
            ended[names[future]] = error
    outcomes = {name: ended[name] for name in regions}
    _mark_outdated(out, outcomes)
    if (out / PAGE).exists() or any(isinstance(outcome, dict) for outcome in outcomes.values()):
        write_together(out, {TABLE: spreadsheet(_table(outcomes)), PAGE: _page(paper, outcomes)})
    return outcomes


def _mark_outdated(out: Path, outcomes: Mapping[str, Outcome]) -> None:
    """A region that is no longer in the file has only the name as typed, so its folder is looked for."""
    failed = {fold(name): reason(each) for name, each in outcomes.items() if isinstance(each, Exception)}
    current = {folder_name(name) for name, each in outcomes.items() if isinstance(each, dict)}
    for path in out.glob(f"*/{jobs.RESULTS}") if failed else ():
        # Someone else's file is passed over. If ours cannot be marked, the comparison still has the failure.
        with suppress(OSError, ValueError, LookupError, TypeError, InputError):
            region = json.loads(path.read_bytes())["data"]["region"]
            if path.parent.name == folder_name(region) and path.parent.name not in current:
                jobs.check_folder(path.parent)
                jobs.mark_outdated(path.parent, failed[fold(region)])


def failures(outcomes: Mapping[str, Outcome]) -> list[str]:
    """A sentence for each reason for which regions did not run, or got no more than their situation."""
    names: dict[tuple[str, str], list[str]] = {}
    for name, each in outcomes.items():
        if isinstance(each, Exception):
            names.setdefault((_DID_NOT_RUN, reason(each)), []).append(name)
        elif each["error"]:
            names.setdefault((_NO_METHOD, each["error"]), []).append(name)
    return [tr(words, names=", ".join(each), reason=why) for (words, why), each in names.items()]


def _row(name: str, outcome: Outcome) -> dict[str, Any]:
    if isinstance(outcome, Exception):
        return {"region": name, "error": reason(outcome)}
    now = outcome["situation"] or {"doubts": []}
    return {
        "region": name,
        "folder": folder_name(name),
        "population": outcome["parameters"]["population"],
        "day_0": outcome["day_0"],
        **outcome["results"],
        "error": outcome["error"],
        **{key: now.get(key) for key in _SITUATION},
        "warnings": " ".join(outcome["warnings"]),
        "doubts": " ".join(map(situation.doubt_in_words, now["doubts"])),
    }


def _table(outcomes: Mapping[str, Outcome]) -> pd.DataFrame:
    table = pd.DataFrame([_row(name, outcome) for name, outcome in outcomes.items()]).convert_dtypes()
    first, last = ["region", "folder", "population", "day_0"], ["error", *_SITUATION, "warnings", "doubts"]
    return table.reindex(columns=[*first, *(name for name in table if name not in (*first, *last)), *last])


def _page(paper: str, outcomes: Mapping[str, Outcome]) -> bytes:
    ran = {name: each for name, each in outcomes.items() if isinstance(each, dict)}
    reports = {name: f"{quote(folder_name(name))}/{jobs.REPORT}" for name in ran}
    return comparison.page(papers.load(paper), ran, reports, failures(outcomes))
