"""`python -m benchmarks.mutations`: change each printed input and each flow in turn, and run `check`.

A change is made in a scratch copy of the paper's data, or in memory. The checkout is never written to.
"""

import argparse
import io
import random
import re
import shutil
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass, replace
from datetime import date, timedelta
from decimal import Decimal
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

import yaml

from epimodels import Flow, cli, papers
from epimodels.claims import ledger, listing, printed
from epimodels.series import sources
from epimodels.system import project

INPUT, CELL, RATE, ARROW = KINDS = ("printed inputs", "cells of tables", "rates of flows", "ends of flows")
BY_A_NUMBER, BY_ITS_RECORD, MISSED = "a recomputed number moved", "only its own record moved", "MISSED"


@dataclass(frozen=True)
class Mutation:
    """`place` is an input's name and position, a table's name, row and column, or a flow's position."""

    paper: str
    kind: str
    place: tuple


def mutations(paper: str) -> Iterator[Mutation]:
    for name, text in printed.PrintedInputs(paper).texts.items():
        for position in range(len(text)) if isinstance(text, list) else [None]:
            yield Mutation(paper, INPUT, (name, position))
    for table in printed.table_names(paper):
        for column, cells in printed.printed_table(paper, table).items():
            for row, cell in enumerate(cells):
                if printed.is_number(cell):
                    yield Mutation(paper, CELL, (table, row, column))
    for position in range(len(papers.load(paper).MODEL.flows)):
        yield Mutation(paper, RATE, (position,))
        yield Mutation(paper, ARROW, (position,))


def slipped(text):
    """The least slip of the keyboard: one more in the last printed digit, or a day later."""
    if isinstance(text, list):
        return [slipped(text[0]), *text[1:]]
    if isinstance(text, date):
        return text + timedelta(days=1)
    if "/" in text:
        above, below = text.split("/")
        return f"{above}/{slipped(below)}"
    number = Decimal(text)
    return str(number + Decimal(1).scaleb(number.as_tuple().exponent))


def _change_input(paper: str, name: str, position: int | None) -> None:
    texts = printed.PrintedInputs(paper).texts
    if position is None:
        texts[name] = slipped(texts[name])
    else:
        texts[name][position] = slipped(texts[name][position])
    (project.DATA / paper / "inputs.yml").write_text(yaml.safe_dump(texts), encoding="utf-8")


def _change_cell(paper: str, name: str, row: int, column: str) -> None:
    table = printed.printed_table(paper, name)
    position = list(table).index(column)
    table.iloc[row, position] = slipped(table.iloc[row, position])
    table.to_csv(project.DATA / paper / f"{name}.csv")


def _change_flow(paper: str, kind: str, position: int) -> None:
    declaration = import_module(f"epimodels.papers.{paper}.declaration")
    flows = list(declaration.MODEL.flows)
    flow = flows[position]
    if kind == RATE:
        flows[position] = Flow(flow.source, flow.target, flow.rate * 1.01)
    else:
        others = [name for name in declaration.MODEL.compartments if name not in (flow.source, flow.target)]
        flows[position] = Flow(flow.source, others[-1], flow.rate)
    declaration.MODEL = replace(declaration.MODEL, flows=flows)


def forget(paper: str) -> None:
    """So that the paper is read again from its files."""
    for module in [name for name in sys.modules if f"{name}.".startswith(f"epimodels.papers.{paper}.")]:
        del sys.modules[module]
    for cached in (ledger.recompute, listing.contents, printed._table):
        cached.cache_clear()


def outcome(paper: str, mutation: Mutation | None) -> str:
    """What `check` makes of a paper with this one change."""
    said = io.StringIO()
    with TemporaryDirectory() as scratch:
        shutil.copytree(project.DATA / paper, Path(scratch, paper))
        with patch.object(project, "DATA", Path(scratch)):
            forget(paper)
            if mutation and mutation.kind in (INPUT, CELL):
                (_change_input if mutation.kind == INPUT else _change_cell)(paper, *mutation.place)
                forget(paper)
            elif mutation:
                _change_flow(paper, mutation.kind, *mutation.place)
            with redirect_stdout(io.StringIO()), redirect_stderr(said):
                status = cli.main(["check", paper])
    forget(paper)
    if status == 0:
        return MISSED
    is_a_number = status == 2 or re.search(
        r"the (value|verdict|count on day \d+|largest count) was", said.getvalue()
    )
    return BY_A_NUMBER if is_a_number else BY_ITS_RECORD


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--sample", type=int, help="try only so many of each kind for each paper, by a fixed seed"
    )
    sample = parser.parse_args().sample
    sources.missing()  # Fetched now, while the data folder is the real one.
    counts: dict[str, Counter[str]] = {kind: Counter() for kind in KINDS}
    for paper in papers.names():
        if outcome(paper, None) != MISSED:
            sys.exit(f"`check {paper}` fails with nothing changed, so no change can be told from it.")
        for kind in KINDS:
            chosen = [each for each in mutations(paper) if each.kind == kind]
            random.Random(0).shuffle(chosen)
            for mutation in chosen[:sample]:
                result = outcome(paper, mutation)
                counts[kind][result] += 1
                if result == MISSED or (result == BY_ITS_RECORD and kind != CELL):
                    print(f"{result}: {mutation}")
    for kind, results in counts.items():
        caught = results.total() - results[MISSED]
        print(f"{kind}: {caught} of {results.total()} caught; in {results[BY_A_NUMBER]}, {BY_A_NUMBER}")
    return int(any(results[MISSED] for results in counts.values()))


if __name__ == "__main__":
    sys.exit(main())
