"""A paper's printed numbers, recomputed and judged."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, Protocol

from epimodels.claims import listing, rule
from epimodels.claims.rule import Computed, Printed
from epimodels.errors import refusal
from epimodels.series import sources
from epimodels.system.language import phrase
from epimodels.system.project import name_of
from epimodels.text import PLACEHOLDER

_NO_SERIES = phrase("This build could not get the series that it needs.")
_PLACEHOLDER = phrase("This is a placeholder: the paper's number has not been typed in claims.yml.")


class Checked(Protocol):
    """All that the ledger asks of a paper."""

    __name__: str
    CHECKS: Sequence[Callable[[], Mapping[str, Any]]]

    def __hash__(self) -> int: ...


@dataclass(frozen=True, kw_only=True)
class Claim:
    """One printed number. `entry` is the id of the result or table that it belongs to.

    `readings` holds our value, or one for each reading that the text supports equally. `section` and
    `explanation_section` are anchors in the chapter.
    """

    paper: str
    entry: str
    id: str
    kind: str
    where: str
    term: str
    what: str
    published: Printed
    readings: tuple[Computed, ...]
    verdict: str
    note: str
    counted: bool
    section: str | None
    explanation: str | None
    explanation_status: str | None
    explanation_section: str | None

    @property
    def computed(self) -> Computed | None:
        """The value that the verdict rests on, if there is one."""
        return self.readings[0] if self.readings and self.verdict != rule.NOT_CHECKABLE else None

    @property
    def agreement(self) -> str | None:
        """How a reproduced number agrees. A plot agrees within the rounding of its readings."""
        if self.verdict != rule.REPRODUCED:
            return None
        return rule.ROUNDING if self.kind == rule.FIGURE else rule.agreement(self.published, self.readings[0])

    @property
    def explained_value(self) -> float | None:
        """Our value under the cause that `explanation` names."""
        return self.readings[0].explained if self.explanation else None

    def as_json(self, moved: str = "") -> dict[str, Any]:
        """The claim as `check --json` prints it. `moved` says how it differs from its record."""
        printed, computed = self.published, self.computed
        published: Any = None
        if not isinstance(printed, str):
            published = [end if math.isfinite(end) else None for end in printed]
        elif printed != PLACEHOLDER:
            published = float(printed)
        return {
            "paper": self.paper,
            "id": self.id,
            "where": self.where,
            "what": self.what,
            "published": published,
            "computed": computed and computed.value,
            "computed_low": computed and computed.value - computed.down,
            "computed_high": computed and computed.value + computed.up,
            "verdict": self.verdict,
            "note": self.note,
            "moved": moved,
            "kind": self.kind,
            "term": self.term,
            "readings": [each.value for each in self.readings] if len(self.readings) > 1 else None,
            "agreement": self.agreement,
            "explained_value": self.explained_value,
            "explanation": self.explanation,
            "explanation_status": self.explanation_status,
            "counted": self.counted,
        }


def _results(paper: Checked, rows: Mapping[str, dict[str, Any]]) -> dict[str, tuple[Computed, ...]]:
    """What the paper's checks give, by id."""
    values, failure = {}, None
    for check in paper.CHECKS:
        try:
            for key, result in check().items():
                readings = result if isinstance(result, tuple) else (result,)
                values[key] = tuple(x if isinstance(x, Computed) else Computed(float(x)) for x in readings)
        except sources.SeriesUnavailableError:
            continue
        except Exception as error:  # The other checks go on, so that the claims left over can be named.
            failure = failure or error
    if failure:
        left = [key for key, fields in rows.items() if key not in values and "missing" not in fields]
        raise refusal(
            "{paper}: could not compute {ids}. {cause}",
            paper=name_of(paper),
            ids=", ".join(left[:5]) + (", …" if len(left) > 5 else ""),
            cause=f"{type(failure).__name__}: {failure}",
        ) from failure
    unlisted = [key for key in values if key not in rows]
    if unlisted:
        raise refusal(
            "{paper} computes {ids}, which its claims.yml does not list.",
            paper=name_of(paper),
            ids=", ".join(unlisted),
        )
    return values


@cache
def recompute(paper: Checked) -> tuple[Claim, ...]:
    """Every number in the paper's claims.yml, with today's value and verdict."""
    name, rows = name_of(paper), {}
    for entry in listing.contents(name)["claims"]:
        for key, row in listing.numbers(entry).items():
            what = entry["what"] if row is entry else f"{entry['what']}: {str(row['id']).replace('/', ', ')}"
            rows[key] = entry | row | {"entry": entry["id"], "what": what}
            if "missing" in row and "needs" not in row:
                rows[key].pop("needs", None)  # No series would make this cell checkable.
    values = _results(paper, rows)
    return tuple(_judge(name, key, fields, values.get(key, ())) for key, fields in rows.items())


def _judge(paper: str, key: str, fields: dict[str, Any], readings: tuple[Computed, ...]) -> Claim:
    printed, kind, note = fields["published"], fields.get("kind", rule.MODEL), fields.get("note", "")
    published = printed if isinstance(printed, str) else (float(printed[0]), float(printed[1]))
    if published == PLACEHOLDER:
        verdict, note = rule.NOT_CHECKABLE, _PLACEHOLDER
    elif readings and kind == rule.FIGURE:
        verdict = rule.verdict_of_figure(readings[0])
    elif readings:
        verdict = rule.verdict_of_all(published, readings)
    elif "needs" in fields and sources.locate(fields["needs"]) is None:
        verdict, note = rule.NOT_RUN, _NO_SERIES
    elif "missing" in fields:
        verdict, note = rule.NOT_CHECKABLE, fields["missing"]
    else:
        raise refusal(
            "{claim}: no check computes it, and claims.yml does not say what is `missing`.",
            claim=f"{paper} {key}",
        )
    # A table's explanation is for those of its cells that miss.
    cause = fields if verdict in (rule.CLOSE, rule.DIFFERS) else {}
    return Claim(
        paper=paper,
        entry=fields["entry"],
        id=key,
        kind=kind,
        where=fields["where"],
        term=fields.get("term", ""),
        what=fields["what"],
        published=published,
        readings=readings,
        verdict=verdict,
        note=note,
        counted=kind != rule.FIT and fields.get("counted", True),
        section=fields.get("section"),
        explanation=cause.get("explanation"),
        explanation_status=cause.get("explanation_status"),
        explanation_section=cause.get("explanation_section"),
    )


def by_entry(claims: Iterable[Claim]) -> dict[tuple[str, str], list[Claim]]:
    """The claims of each entry and kind, so that a table's copied cells and its results stand apart."""
    entries: dict[tuple[str, str], list[Claim]] = {}
    for claim in claims:
        entries.setdefault((claim.entry, claim.kind), []).append(claim)
    return entries


def overall(cells: list[Claim]) -> str:
    """A table's verdict: it is reproduced only if every cell is, and otherwise takes its worst."""
    worst_first = (rule.DIFFERS, rule.NOT_RUN, rule.CLOSE, rule.NOT_CHECKABLE, rule.REPRODUCED)
    return min((cell.verdict for cell in cells), key=worst_first.index)


def score(claims: Iterable[Claim]) -> dict[str, Counter[str]]:
    """For each kind of printed result, how many of the numbers that count got each verdict."""
    counts: dict[str, Counter[str]] = {kind: Counter() for kind in rule.KINDS}
    for claim in claims:
        if claim.counted:
            counts[claim.kind][claim.verdict] += 1
    return {kind: verdicts for kind, verdicts in counts.items() if verdicts}
