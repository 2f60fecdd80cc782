"""`data/<paper>/record.json`: what a paper printed and what we computed, as last seen.

It is a file apart from `claims.yml`, so that recording never rewrites what people wrote.
"""

import json
import math
from collections.abc import Mapping
from typing import Any, Protocol, runtime_checkable

from epimodels.claims import ledger, listing, rule
from epimodels.claims.printed import PrintedInputs, printed_table, table_names
from epimodels.errors import InputError, SolverError, refusal
from epimodels.model.run import Run
from epimodels.system import project

NAME = "record.json"
# Far above the solver's error on any processor, far below any printed digit that matters.
TOLERANCE = 1e-6
# The days of a run that are recorded, as shares of its length. An epidemic changes most near its start.
_DAYS = (0, 1 / 16, 1 / 4, 1 / 2, 1)

Record = dict[str, dict[str, Any]]


@runtime_checkable
class HasMainRuns(Protocol):
    """A paper that names the runs to record. Any other has those of its `study` recorded."""

    def main_runs(self) -> Mapping[str, Run]:
        """The runs that the paper draws, by name, at its printed inputs. They need no series."""


def _runs(paper: Any) -> Mapping[str, Run]:
    if isinstance(paper, HasMainRuns):
        return paper.main_runs()
    from epimodels.inputs import Inputs

    return dict(paper.study(Inputs(paper.PARAMETERS, paper.POPULATION)).runs)


def _kept(value: float) -> float:
    return float(f"{value:.9g}")


def _of_claim(claim: ledger.Claim) -> dict[str, Any]:
    entry: dict[str, Any] = {"printed value": str(claim.published)}
    if claim.verdict != rule.NOT_RUN:
        entry["verdict"] = claim.verdict
    if claim.readings:
        values = [_kept(reading.value) for reading in claim.readings]
        entry["value"] = values if len(values) > 1 else values[0]
    if claim.explained_value is not None:
        entry["explained value"] = _kept(claim.explained_value)
    return entry


def _of_runs(paper: Any) -> Record:
    record: Record = {}
    for flow in paper.MODEL.flows:
        rates = record.setdefault(f"flow {flow.source or 'outside'} -> {flow.target or 'outside'}", {})
        rates["rate"] = " + ".join(filter(None, [rates.get("rate"), str(flow.rate)]))
    for name, run in _runs(paper).items():
        days = [run.first_day + round(share * run.days) for share in _DAYS]
        for compartment, counts in run.trajectory.items():
            by_day = {f"count on day {day}": _kept(counts[day]) for day in days}
            record[f"run {name}, {compartment}"] = by_day | {"largest count": _kept(counts.abs().max())}
    return record


def today(paper: Any) -> Record:
    """Everything that is recorded of a paper, as it is now: by subject, its facts."""
    name = project.name_of(paper)
    record = {f"input {key}": {"printed value": str(text)} for key, text in PrintedInputs(name).texts.items()}
    for table in table_names(name):
        rows = printed_table(name, table).to_csv(header=False).splitlines()
        record |= {f"{table}.csv, row {count}": {"printed row": row} for count, row in enumerate(rows, 1)}
    record |= {claim.id: _of_claim(claim) for claim in ledger.recompute(paper)}
    try:
        return record | _of_runs(paper)
    except (InputError, SolverError) as error:
        raise refusal(
            "{paper}: could not solve its main runs. {cause}", paper=name, cause=str(error)
        ) from error


def _stored(name: str) -> Record | None:
    path = project.DATA / name / NAME
    try:
        return {subject: dict(facts) for subject, facts in json.loads(path.read_bytes()).items()}
    except FileNotFoundError:
        return None
    except (AttributeError, TypeError, ValueError):
        raise refusal(
            "{path} is damaged. Restore it, or delete it and run `check --record`.", path=path
        ) from None


def _in_claims_yml(name: str, now: Record) -> Record:
    """The record as version 0.1.0 kept it: a verdict and a value beside each claim, and nothing else."""
    record = dict(now)
    for entry in listing.contents(name)["claims"]:
        for key, row in listing.numbers(entry).items():
            facts = now[key] | {"verdict": row.get("verdict"), "value": row.get("computed")}
            record[key] = {fact: value for fact, value in facts.items() if value is not None}
    return record


def _is_same(now: Any, then: Any, scale: float) -> bool:
    if isinstance(now, list) and isinstance(then, list):
        return len(now) == len(then) and all(_is_same(*pair, scale) for pair in zip(now, then, strict=True))
    if isinstance(now, float) and isinstance(then, int | float):
        return math.isclose(now, then, rel_tol=TOLERANCE, abs_tol=TOLERANCE * scale)
    return bool(now == then)


def _compared(paper: Any) -> tuple[Record, Record]:
    """Today's facts and the recorded ones. A claim that was not run keeps what is recorded of it."""
    name, now = project.name_of(paper), today(paper)
    then = _stored(name) or _in_claims_yml(name, now)
    for claim in ledger.recompute(paper):
        if claim.verdict == rule.NOT_RUN:
            now[claim.id] = then.get(claim.id, {}) | now[claim.id]
    return now, then


def _changes(now: dict[str, Any], then: dict[str, Any]) -> list[str]:
    # The solver's error is a share of a compartment's largest count, not of each day's.
    scale = now.get("largest count", 0)
    return [
        f"the {fact} was {then.get(fact, 'not recorded')} and is {now.get(fact, 'gone')}"
        for fact in now | then
        if not _is_same(now.get(fact), then.get(fact), scale)
    ]


def moved(paper: Any) -> dict[str, str]:
    """By subject, how it differs from its record. A claim's subject is its id."""
    now, then = _compared(paper)
    changes = {subject: _changes(now.get(subject, {}), then.get(subject, {})) for subject in now | then}
    # Two changes say enough of one subject.
    return {subject: "; ".join(each[:2]) for subject, each in changes.items() if each}


def save(paper: Any) -> None:
    """Record today's facts. One that has not moved keeps its last digits, which differ between processors."""
    from epimodels.system.files import write_together

    now, then = _compared(paper)
    lines = []
    for subject, facts in now.items():
        kept = facts if _changes(facts, then.get(subject, {})) else then[subject]
        lines.append(f"{json.dumps(subject, ensure_ascii=False)}: {json.dumps(kept, ensure_ascii=False)}")
    content = "{\n" + ",\n".join(lines) + "\n}\n"
    write_together(project.DATA / project.name_of(paper), {NAME: content.encode()})
