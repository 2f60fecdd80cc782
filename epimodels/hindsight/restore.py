"""The reader's inputs in a result folder whose notebook holds them only in papermill's own cell.

`papermill notebook.ipynb again.ipynb -p NAME VALUE` replaces that cell whole, which would put the paper's
population and no data in their place. The folder's notebook still has them.
"""

import ast
import json
from pathlib import Path
from typing import Any

from epimodels.system.language import tr

_INJECTED = "# Parameters\n"


def _assigned(source: str) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for statement in ast.parse(source).body:
        match statement:
            case ast.Assign([ast.Name(name)], value):
                values[name] = value
    return values


def _code_of_stored_notebook() -> list[str]:
    try:
        cells = json.loads(Path("notebook.ipynb").read_bytes())["cells"]
        return ["".join(cell["source"]).strip() for cell in cells if cell["cell_type"] == "code"]
    except (OSError, ValueError, KeyError, TypeError):
        return []


def restore_inputs(cell: dict[str, Any]) -> list[str]:
    """Put back into a notebook's names the inputs that papermill dropped. Returns what to tell the reader."""
    # IPython keeps the cells run so far in `In`: here the defaults, papermill's cell and the chapter's first.
    ran = [source.strip() for source in cell.get("In", [])[1:]]
    if len(ran) != 3 or not ran[1].startswith(_INJECTED) or "epimodels.hindsight" not in ran[2]:
        return []
    stored, given = _code_of_stored_notebook(), _assigned(ran[1])
    if stored[:3:2] == ran[::2] and stored[1].startswith(_INJECTED):
        # A changed run does not write over the folder's own results.
        dropped = {
            name: value for name, value in _assigned(stored[1]).items() if name not in {*given, "output"}
        }
        cell.update({name: ast.literal_eval(value) for name, value in dropped.items()})
        kept = tr("Kept from this folder's notebook.ipynb: {names}.", names=", ".join(dropped))
        return [kept] if dropped else []
    if cell["data"] is None and cell["population"] is None and cell["output"] != ".":
        return [
            tr(
                "This run has the paper's population and no data of yours. If the notebook is from a "
                "result folder, run it inside that folder, and it keeps the folder's inputs."
            )
        ]
    return []
