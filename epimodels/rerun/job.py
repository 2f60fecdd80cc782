"""One rerun, from checked inputs to its files. It needs no shared disk, so any executor can run it."""

import json
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from nbformat.v4 import new_markdown_cell

from epimodels import papers
from epimodels.pages import results
from epimodels.rerun import notebooks, report
from epimodels.rerun.translation import translated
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


@dataclass(frozen=True)
class Job:
    """`counts` is one region's clean CSV, and `provenance` says where it came from."""

    paper: str
    parameters: Mapping[str, Any]
    counts: str | None = None
    provenance: Provenance | None = None
    language: str = field(default_factory=language.current)


def run(job: Job, watch: Callable[[str], None] | None = None) -> dict[str, bytes]:
    """Execute the chapter's own notebook, less the cells about the paper. Returns the files by name."""
    with language.speaking(job.language):
        return _run(job, watch)


def _run(job: Job, watch: Callable[[str], None] | None) -> dict[str, bytes]:
    paper = papers.load(job.paper)
    notebook = notebooks.read(project.BOOK / f"{job.paper}.ipynb")
    notebook.cells = [cell for cell in notebook.cells if "paper" not in cell.metadata.get("tags", ())]
    notebook = translated(notebook)
    method = tr(paper.METHOD)
    credit = tr("The method of {credit}, run on your inputs.", credit=tr(paper.CREDIT))
    notebook.cells.insert(0, new_markdown_cell(f"# {method}\n\n{credit}", id="heading"))
    # Through JSON, so that dates become plain text.
    parameters = json.loads(json.dumps(job.parameters, default=str))
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        if job.counts is not None and job.provenance is not None:
            (folder / COUNTS).write_bytes(job.counts.encode())
            reading = {
                "counts": "cumulative",
                "date_order": "ymd",
                "decimal": ".",
                "provenance": job.provenance.as_json(),
            }
            parameters |= {"data": COUNTS, "reading": reading}
        notebooks.set_parameters(notebook, parameters)
        # `output` alone goes in papermill's cell, so a later `papermill -p` leaves the saved results alone.
        executed = notebooks.execute(notebook, folder, {"output": "."}, watch)
        files = {path.name: path.read_bytes() for path in folder.iterdir() if path.name in FILES}
    return files | {
        NOTEBOOK: notebooks.as_bytes(executed),
        REPORT: report.of_notebook(method, executed),
    }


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
    write_together(folder, files)
    for stale in FILES.keys() - files.keys():
        (folder / stale).unlink(missing_ok=True)
