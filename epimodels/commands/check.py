"""`epimodels check`: the ledger, held against its record."""

import argparse
import json
import sys
from collections import Counter
from collections.abc import Iterable

from epimodels import papers
from epimodels.claims import ledger, record, rule, wording
from epimodels.errors import refusal
from epimodels.series import sources
from epimodels.system import project
from epimodels.system.language import tr

# An allowance that spans more than this share of our value would excuse a wrong model.
_WIDEST_ALLOWANCE = 0.5


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the command's arguments."""
    names = ", ".join(papers.names())
    parser.add_argument("paper", nargs="?", metavar="PAPER", help=tr("one of {names}", names=names))
    parser.add_argument("--json", action="store_true", help=tr("print every number as JSON"))
    explained = tr("first record today's values in record.json and, with PAPER, its notebook's outputs")
    parser.add_argument("--record", action="store_true", help=explained)


def _line(cells: list[ledger.Claim]) -> str:
    claim = cells[0]
    if len(cells) > 1:
        reproduced = sum(cell.verdict == rule.REPRODUCED for cell in cells)
        comparison = tr("{count} of {all} cells reproduced", count=reproduced, all=len(cells))
    else:
        printed, ours = wording.printed(claim), wording.recomputed(claim)
        comparison = tr("printed {printed}, computed {ours}", printed=printed, ours=ours)
    return f"    {tr(wording.VERDICTS[ledger.overall(cells)]):<14} {claim.entry:<26} {comparison}"


def _print_in_words(name: str, claims: list[ledger.Claim]) -> None:
    scores, entries = ledger.score(claims), ledger.by_entry(claims)
    print(f"{name}:")
    for kind, title in wording.KINDS.items():
        if lines := [_line(cells) for (_, of_kind), cells in entries.items() if of_kind == kind]:
            counts = scores.get(kind, Counter())
            score = ", ".join(wording.counted(each, counts[each]) for each in rule.VERDICTS if counts[each])
            print(f"  {tr(title)}: {score}".rstrip(), *lines, sep="\n")
    print()


def _warn_of_wide_allowances(claims: list[ledger.Claim]) -> None:
    for claim in claims:
        ours = claim.computed
        is_judged_on_it = ours and claim.verdict == rule.REPRODUCED and claim.kind != rule.FIGURE
        if ours and is_judged_on_it and ours.down + ours.up > _WIDEST_ALLOWANCE * abs(ours.value):
            warning = tr(
                "Warning: {claim} would count as reproduced anywhere from {low:.3g} to {high:.3g}, so its "
                "verdict says little. An input has few printed digits: if it is exact, do not round it.",
                claim=f"{claim.paper} {claim.id}",
                low=ours.value - ours.down,
                high=ours.value + ours.up,
            )
            print(warning, file=sys.stderr)


def _record(chosen: Iterable[ledger.Checked], notebook: str | None) -> None:
    if not (project.IN_CHECKOUT or project.named()):
        raise refusal("--record changes a book's files. Add --book DIR, or run it in a checkout.")
    for paper in chosen:
        record.save(paper)
    if notebook:
        from epimodels.site import refresh

        print(refresh.of_paper(notebook), file=sys.stderr)


def main(arguments: argparse.Namespace) -> int:
    """Print the ledger. The status is 1 if anything has left its record."""
    chosen = {name: papers.load(name) for name in ([arguments.paper] if arguments.paper else papers.names())}
    if arguments.record:
        _record(chosen.values(), arguments.paper)
    claims = [claim for paper in chosen.values() for claim in ledger.recompute(paper)]
    moved = {name: record.moved(paper) for name, paper in chosen.items()}
    if arguments.json:
        print(json.dumps([claim.as_json(moved[claim.paper].get(claim.id, "")) for claim in claims], indent=1))
    else:
        for name in chosen:
            _print_in_words(name, [claim for claim in claims if claim.paper == name])
    not_run = sum(claim.verdict == rule.NOT_RUN for claim in claims)
    if not_run:
        remark = tr("{count} numbers were not run, for want of their series.", count=not_run)
        print(remark, sources.why_missing(), file=sys.stderr)
    _warn_of_wide_allowances(claims)
    for name, changes in moved.items():
        for subject, change in changes.items():
            print(f"MOVED {name} {subject}: {change}", file=sys.stderr)
    return 1 if any(moved.values()) else 0
