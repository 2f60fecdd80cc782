"""A paper's `claims.yml`: the results that it prints, and the statements that its chapter quotes."""

from collections.abc import Sequence
from difflib import get_close_matches
from typing import Any

from epimodels.claims import rule
from epimodels.claims.printed import PrintedInputs, is_number, printed_cell
from epimodels.claims.printed import printed_table as printed_table
from epimodels.errors import InputError, refusal, unknown_name
from epimodels.system import project
from epimodels.text import PLACEHOLDER

_KEYS = (
    *("id", "kind", "where", "term", "what", "note", "section", "counted", "needs", "missing"),
    *("published", "input", "table", "cells", "labels"),
    *("explanation", "explanation_status", "explanation_section"),
    *("computed", "verdict"),  # Where version 0.1.0 kept the record.
)


@project.per_book
def contents(paper: str) -> dict[str, Any]:
    """The paper's claims.yml, checked, with each number's `published` looked up where it is typed."""
    listed = project.read_yaml(project.DATA / paper / "claims.yml")
    place = f"data/{paper}/claims.yml"
    try:
        _require(listed, "title", "claims")
        seen: set[str] = set()
        for count, entry in enumerate(_entries(listed, "claims"), 1):
            place = f"data/{paper}/claims.yml, {entry.get('id', f'claims[{count}]')}"
            _require(entry, "id", "where", "what")
            for cell in _entries(entry, "cells"):
                _require(cell, "id")
            for row in entry.get("cells") or [entry]:
                key = _id(entry, row)
                place = f"data/{paper}/claims.yml, {key}"
                if key in seen:
                    raise refusal("This id is listed twice.")
                seen.add(key)
                row["published"] = _published(paper, entry | row)
                _check(entry | row)
        place = f"data/{paper}/claims.yml, statements"
        for statement in _entries(listed, "statements"):
            _require(statement, "id", "where")
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
    return listed


def _entries(parent: dict[str, Any], key: str) -> list[dict[str, Any]]:
    entries = parent.get(key, [])
    if not isinstance(entries, list) or not all(isinstance(entry, dict) for entry in entries):
        raise refusal("`{key}` must be a list, each entry of which begins with `- id:`.", key=key)
    return entries


def _require(entry: Any, *keys: str) -> None:
    for key in keys:
        if not isinstance(entry, dict) or entry.get(key) is None:
            raise refusal("It has no `{key}`.", key=key)


def _published(paper: str, fields: dict[str, Any]) -> Any:
    if "input" in fields:
        return PrintedInputs(paper).digits(fields["input"])[fields["input"]]
    if "table" in fields:
        in_table = printed_cell(paper, f"{fields['table']}/{fields['id']}")
        if in_table is None:
            raise refusal("{table}.csv has no such row/column.", table=fields["table"])
        if fields.get("published", in_table) != in_table:
            raise refusal("{table}.csv has {cell} here.", table=fields["table"], cell=in_table)
        return in_table
    if fields.get("kind") == rule.FIGURE:
        return "0"  # The gap between the plot and itself.
    _require(fields, "published")
    return printed_cell(paper, str(fields["published"])) or fields["published"]


def _is_range(value: Any) -> bool:
    try:
        low, high = value
        return isinstance(value, list) and float(low) <= float(high)
    except (TypeError, ValueError):
        return False


def refuse_slip(key: Any, known: Sequence[str]) -> None:
    """Refuse a key that looks like a slip for one of ours. Any other is the author's own."""
    if key not in known and get_close_matches(str(key), known, cutoff=0.75):
        raise unknown_name("key", key, known)


def _check(fields: dict[str, Any]) -> None:
    for key in fields:
        refuse_slip(key, _KEYS)
    published = fields["published"]
    if not (is_number(published) or _is_range(published) or published == PLACEHOLDER):
        raise refusal(
            'Write `published` in quotes, as in "0.50", so that it keeps its digits, or as [low, high].'
        )
    if fields.get("kind", rule.MODEL) not in rule.KINDS:
        raise unknown_name("kind", fields["kind"], rule.KINDS)
    if "explanation" in fields and fields.get("explanation_status") not in rule.STATUSES:
        raise refusal("An explanation needs an `explanation_status`: established or conjecture.")


def exhibits(paper: str) -> list[str]:
    """The labels of the paper's figures and tables, such as "Figure 1"."""
    listed = contents(paper)
    return [
        f"{kind} {number}" for kind in ("Figure", "Table") for number in listed.get(f"{kind.lower()}s", ())
    ]


def _id(entry: dict[str, Any], row: dict[str, Any]) -> str:
    return entry["id"] if row is entry else f"{entry['id']}/{row['id']}"


def numbers(entry: dict[str, Any]) -> dict[str, dict[str, Any]]:
    """An entry's printed numbers by id: itself, or each of its cells."""
    return {_id(entry, row): row for row in entry.get("cells") or [entry]}


def pointers(paper: str) -> dict[str, dict[str, Any]]:
    """By id, each claim and each statement that the book discusses, with its `where` and its `term`."""
    listed = contents(paper)
    return {entry["id"]: entry for entry in (*listed["claims"], *listed.get("statements", ()))}
