"""One rerun, from checked inputs to its files. Only an author's book needs a shared disk."""

import json
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Lock
from typing import Any

from epimodels.errors import InputError, SolverError
from epimodels.pages import results
from epimodels.rerun import report, template
from epimodels.series.provenance import COUNTS, Provenance
from epimodels.system import language, project
from epimodels.system.files import refuse_foreign, write_together
from epimodels.system.language import tr

NOTEBOOK, REPORT, RESULTS = "notebook.ipynb", "report.html", "results.json"
# Each file that a run may write, with a pattern that tells it from someone else's file of that name.
FILES = results.SIGNATURES | {
    COUNTS: rb"\Adate,",
    NOTEBOOK: rb'"id": "heading"',
    REPORT: re.escape(report.SIGNATURE).encode(),
}
# A Dask worker's threads may hold jobs of different books, and a process uses one book at a time.
_choosing_a_book = Lock()


@dataclass(frozen=True)
class Job:
    """`counts` is one region's clean CSV, and `provenance` says where it came from."""

    paper: str
    parameters: Mapping[str, Any]
    counts: str | None = None
    provenance: Provenance | None = None
    language: str = field(default_factory=language.current)
    book: Path | None = field(default_factory=project.named)


# Takes a notebook and the folder to run it in, and gives it back with its outputs.
Execute = Callable[[Any, Path], Any]


def _in_a_kernel(notebook: Any, folder: Path) -> Any:
    # Imported here, so that a run with no kernel does not wait for papermill.
    from epimodels.rerun import notebooks

    return notebooks.execute(notebook, folder)


def run(job: Job, execute: Execute = _in_a_kernel) -> dict[str, bytes]:
    """Execute the chapter's own notebook, less the cells about the paper. Returns the files by name.

    If the method cannot be applied to counts that have a week to report, the files are of the counts alone,
    and results.json has the `error`.
    """
    # Through JSON, so that dates become plain text.
    parameters = json.loads(json.dumps(job.parameters, default=str))
    if job.provenance:
        reading = {"counts": "cumulative", "date_order": "ymd", "decimal": "."}
        parameters |= {"data": COUNTS, "reading": reading | {"provenance": job.provenance.as_json()}}
    with language.speaking(job.language):
        try:
            with _choosing_a_book, project.using(job.book):
                notebook = template.chapter(job.paper, parameters)
            return _files(job, notebook, execute)
        except (InputError, SolverError) as error:
            if job.provenance is None:
                raise
            with _choosing_a_book, project.using(job.book):
                notebook = template.counts_alone(job.paper, parameters, str(error))
            return _files(job, notebook, execute)


def _files(job: Job, notebook: Any, execute: Execute) -> dict[str, bytes]:
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        if job.counts is not None:
            (folder / COUNTS).write_bytes(job.counts.encode())
        executed = execute(notebook, folder)
        files = {name: (folder / name).read_bytes() for name in FILES if (folder / name).exists()}
    title = json.loads(files[RESULTS])["title"]
    return files | {NOTEBOOK: template.as_bytes(executed), REPORT: report.of_notebook(title, executed)}


def check_folder(folder: Path) -> None:
    """Refuse a folder in which a run would replace a file that no run wrote."""
    refuse_foreign(folder, FILES)
    earlier = folder / NOTEBOOK
    if not (earlier.exists() and COUNTS.encode() in earlier.read_bytes()):
        # Anyone's counts may look like ours. They are ours only if the earlier notebook reads them.
        refuse_foreign(folder, {COUNTS: rb"(?!)"})


def save(folder: Path, files: Mapping[str, bytes]) -> None:
    """Put a run's files in the place of an earlier run's."""
    check_folder(folder)
    write_together(folder, files, remove=FILES.keys() - files.keys())


def mark_outdated(folder: Path, reason: str) -> None:
    """Say in an earlier run's report and results that a later run failed, and so did not replace them."""
    notice = tr(
        "Out of date. A later run, on {when}, failed and did not replace this report. {reason}",
        when=date.today(),
        reason=reason,
    )
    earlier = json.loads((folder / RESULTS).read_bytes())
    files = {RESULTS: results.as_bytes(earlier | {"outdated": notice})}
    if (folder / REPORT).exists():
        files[REPORT] = report.with_notice((folder / REPORT).read_bytes(), notice)
    write_together(folder, files)
