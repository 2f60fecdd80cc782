"""`epimodels run`: a chapter on a reader's own parameters and case counts."""

import argparse
import json
import re
import shutil
import sys
import textwrap
from concurrent.futures import Executor
from contextlib import AbstractContextManager
from functools import partial
from pathlib import Path
from typing import Any

from tqdm import tqdm

from epimodels import papers
from epimodels.commands.read import add_reader_options, reader_options
from epimodels.errors import refusal
from epimodels.pages import progress, situation
from epimodels.rerun import cluster, comparison, job, regions, request, shell
from epimodels.series import ReadOptions
from epimodels.series.provenance import Period
from epimodels.system.language import tr


def _describe(paper: str) -> str:
    module = papers.load(paper)
    width = min(shutil.get_terminal_size().columns, 110) - 2
    lines = [tr("parameters of {paper}, each set with -p NAME VALUE:", paper=paper)]
    for parameter in module.PARAMETERS:
        unit = f" [{tr(parameter.unit)}]" if parameter.unit else ""
        entry = f"{parameter.describe()}{unit}."
        if parameter.default is not None:
            entry += " " + tr("Default: {value}.", value=parameter.as_typed())
        if parameter.needs_data:
            entry += " " + tr("Only with --data.")
        lines.append(
            textwrap.fill(entry, width, initial_indent=f"  {parameter.name:<19}", subsequent_indent=" " * 21)
        )
    return "\n".join(lines)


class _Paper(argparse.Action):
    """Arguments are taken in order, so `run PAPER --help` knows its paper by the time that it prints."""

    def __call__(
        self, parser: argparse.ArgumentParser, namespace: argparse.Namespace, values: Any, _: Any = None
    ) -> None:
        namespace.paper, parser.epilog = values, _describe(values)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the flags of `run`."""
    parser.formatter_class = argparse.RawDescriptionHelpFormatter
    parser.usage = "%(prog)s PAPER [-p NAME VALUE]... [--data FILE] [--region NAME]... --out DIR"
    parser.epilog = tr("`epimodels run PAPER --help` lists a paper's parameters.")
    # Python 3.11 would take -1e-8 for a flag, and the reader would not learn that a rate cannot be negative.
    parser._negative_number_matcher = re.compile(r"-\.?\d")
    add = parser.add_argument
    add("paper", metavar="PAPER", action=_Paper, help=tr("one of {names}", names=", ".join(papers.names())))
    add(
        "-p",
        dest="pairs",
        nargs=2,
        action="append",
        default=[],
        metavar=("NAME", "VALUE"),
        help=tr("set a parameter"),
    )
    add("--data", type=Path, metavar="FILE", help=tr("your counts: a CSV file or a spreadsheet"))
    add(
        "--region",
        action="append",
        default=[],
        metavar="NAME",
        help=tr("a region of that file; may be repeated"),
    )
    add("--since", metavar="DATE", help=tr("take only the counts from this date on, such as 2024-01-31"))
    add("--until", metavar="DATE", help=tr("leave out the counts after this date"))
    add("--populations", type=Path, metavar="FILE", help=tr("a table of each region's population"))
    add("--scheduler", metavar="ADDRESS", help=tr("run on this Dask cluster"))
    add("--out", type=Path, required=True, metavar="DIR", help=tr("the folder for the results"))
    add_reader_options(parser)


def _jobs(arguments: argparse.Namespace) -> dict[str, job.Job | Exception]:
    given, options = request.parameters(arguments.paper, arguments.pairs), reader_options(arguments)
    period = Period.parse(arguments.since, arguments.until)
    if arguments.data:
        return request.with_data(
            arguments.paper, given, arguments.data, arguments.region, options, period, arguments.populations
        )
    if arguments.region or arguments.populations or options != ReadOptions():
        raise refusal("--region, --populations and the reading options describe a file. Add --data FILE.")
    if period != Period():
        raise refusal("--since and --until choose among the rows of a file. Add --data FILE.")
    return {"": request.without_data(arguments.paper, given)}


def _run_here(only: job.Job) -> dict[str, bytes]:
    """Run a job in this process, under a bar whose middle is the backtests."""
    layout = "{desc}: {percentage:3.0f}%|{bar}| {elapsed}"
    with tqdm(desc=tr("The report"), total=100, bar_format=layout, disable=None, leave=False) as bar:

        def watch(output: str) -> None:
            share = progress.share_done(output)
            if share is not None:
                bar.update(25 + round(55 * share) - bar.n)

        return job.run(only, partial(shell.execute, watch=watch))


def _executor(scheduler: str | None) -> AbstractContextManager[Executor]:
    if scheduler:
        return cluster.connected(scheduler)
    # Imported here, so that a run with no kernel does not wait for papermill.
    from epimodels.rerun import notebooks

    return notebooks.kernels()


def _cautions(results: dict[str, Any]) -> list[str]:
    """The doubts about a run's counts, and then the warnings about its method."""
    doubts = results["situation"]["doubts"] if results["situation"] else []
    lines = [tr("Doubt: {doubt}", doubt=situation.doubt_in_words(doubt)) for doubt in doubts]
    return lines + [tr("Warning: {warning}", warning=warning) for warning in results["warnings"]]


def _print_one(results: dict[str, Any]) -> None:
    for name, value, remark in situation.rows(results["situation"]) if results["situation"] else ():
        print(f"{name}: {value}" + f" ({remark})" * bool(remark))
    for key, value in results["results"].items():
        print(f"{results['labels'][key]}: {comparison.shown(results['dates'].get(key, value))}")
    provenance = results["data"] or {"assumptions": [], "warnings": []}
    for assumption in provenance["assumptions"]:
        print(tr("Assumed: {assumption}", assumption=assumption), file=sys.stderr)
    for remark in [*provenance["warnings"], *results["notes"]]:
        print(tr("Note: {remark}", remark=remark), file=sys.stderr)
    for caution in _cautions(results):
        print(caution, file=sys.stderr)


def _run_one(only: job.Job | Exception, scheduler: str | None, out: Path) -> int:
    if isinstance(only, Exception):
        raise only
    job.check_folder(out)
    if scheduler:
        with cluster.connected(scheduler) as executor:
            files = executor.submit(job.run, only).result()
    else:
        files = _run_here(only)
    job.save(out, files)
    results = json.loads(files[job.RESULTS])
    _print_one(results)
    print(tr("The report: {path}", path=out / job.REPORT))
    if results["error"]:
        raise refusal("The paper's method could not be applied. {reason}", reason=results["error"])
    return 0


def main(arguments: argparse.Namespace) -> int:
    """Run the chapter for each region asked for, and print its results."""
    jobs, out = _jobs(arguments), arguments.out
    if len(arguments.region) <= 1:
        return _run_one(next(iter(jobs.values())), arguments.scheduler, out)
    with _executor(arguments.scheduler) as executor:
        outcomes = regions.run(arguments.paper, jobs, executor, out)
    ran = {name: each for name, each in outcomes.items() if isinstance(each, dict)}
    if ran:
        print(comparison.as_text(ran))
        for name, results in ran.items():
            for caution in _cautions(results):
                print(f"{name}:", caution, file=sys.stderr)
        print(tr("The comparison: {path}", path=out / regions.PAGE))
    failures = regions.failures(outcomes)
    for failure in failures:
        print("epimodels:", failure, file=sys.stderr)
    return 2 if failures else 0
