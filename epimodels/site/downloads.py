"""The files that pages link to: the ledger as CSV, and each chapter's notebook and SBML."""

import json
from pathlib import Path

import pandas as pd
from nbformat.v4 import new_markdown_cell

from epimodels import papers, text
from epimodels.claims import ledger
from epimodels.pages import exported, verdicts
from epimodels.rerun import notebooks, translation
from epimodels.system import language, project
from epimodels.system.files import spreadsheet
from epimodels.system.language import phrase, tr

_INSTALL = phrase(
    "To run this notebook, download `{wheel}` from the site that it came from: the link is at the foot of "
    "every page. Then, in the folder that holds that file, run `python -m pip install ./{wheel} jupyterlab`. "
    "Do not run `pip install epimodels`: the package of that name on PyPI is an unrelated project."
)
_IN_ITS_BOOK = phrase("This notebook runs in the folder `book/` of its book. See that book's README.")


def _ledger() -> bytes:
    claims = [claim for name in papers.names() for claim in ledger.recompute(papers.load(name))]
    table = pd.DataFrame(claim.as_json() for claim in claims).drop(columns="moved")
    if language.current() != language.ENGLISH:
        table["what"] = [verdicts.what(claim) for claim in claims]
        for column in ("where", "note", "explanation"):
            table[column] = table[column].map(tr, na_action="ignore")
    with language.speaking(language.ENGLISH):  # Programs read it.
        table["published"] = [
            each.published if isinstance(each.published, str) else text.as_printed(each.published)
            for each in claims
        ]
    table["readings"] = [" / ".join(map(str, values or ())) for values in table["readings"]]
    return spreadsheet(table)


def _notebook(name: str, wheel: str) -> bytes:
    notebook = translation.translated(notebooks.read(project.BOOK / f"{name}.ipynb"))
    for cell in notebook.cells:
        if cell.cell_type == "code" and language.current() != language.ENGLISH:
            cell.outputs, cell.execution_count = [], None  # The stored ones are in English alone.
    if wheel:
        # A chapter's own advice on installing is for those who have a checkout.
        cells = [
            cell for cell in notebook.cells if cell.cell_type == "code" or "pip install" not in cell.source
        ]
        notebook.cells = [cells[0], new_markdown_cell(tr(_INSTALL, wheel=wheel), id="install"), *cells[1:]]
    elif project.named():
        notebook.cells.insert(1, new_markdown_cell(tr(_IN_ITS_BOOK), id="install"))
    return notebooks.as_bytes(notebook)


def write(folder: Path, wheel: str, chapter: str = "") -> None:
    """Write each file, and beside it the script by which downloads.js saves it from a page on disk."""
    files = {} if chapter else {"ledger.csv": _ledger()}
    for name in [name for name in papers.names() if chapter in ("", name)]:
        files[f"{name}.ipynb"] = _notebook(name, wheel)
        files |= {file: sbml.encode() for file, sbml in exported.files(name).items()}
    for name, content in files.items():
        (folder / name).write_bytes(content)
        script = f"saveDownload({json.dumps(name)}, {json.dumps(content.decode())});\n"
        (folder / f"{name}.js").write_text(script, encoding="ascii")
