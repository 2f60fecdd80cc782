"""The notebook that a run executes, as plain data: nbformat takes longer to import than a run to solve."""

import ast
import base64
import json
from collections.abc import Mapping
from typing import Any

from traitlets.utils.bunch import Bunch

from epimodels import papers
from epimodels.errors import refusal
from epimodels.rerun.translation import translated
from epimodels.system import language, project
from epimodels.system.language import tr


def _cell(name: str, source: str, *tags: str) -> Bunch:
    metadata = Bunch(tags=list(tags))
    return Bunch(
        cell_type="code", id=name, metadata=metadata, source=source, outputs=[], execution_count=None
    )


def _read(paper: str) -> Any:
    path = project.BOOK / f"{paper}.ipynb"
    try:
        notebook = json.loads(path.read_bytes(), object_hook=Bunch)
        for cell in notebook.cells:
            cell.source = "".join(cell.source)
    except (ValueError, AttributeError, TypeError):
        raise refusal("{path} is not a notebook that Jupyter can open.", path=path) from None
    if not any("parameters" in cell.metadata.get("tags", ()) for cell in notebook.cells):
        raise refusal("{path} has no cell tagged `parameters`. Tag the one that sets them.", path=path)
    return notebook


def _prepared(notebook: Any, heading: str, parameters: Mapping[str, Any]) -> Any:
    after = 1 + set_parameters(notebook, parameters)
    # `output` alone goes in papermill's cell, so a later `papermill -p` leaves the saved results alone.
    notebook.cells.insert(after, _cell("output", '# Parameters\noutput = "."\n', "injected-parameters"))
    if project.named():
        naming = f"from epimodels.system.project import use_book\n\nuse_book({str(project.ROOT)!r})"
        notebook.cells.insert(0, _cell("book", naming))
    notebook.cells.insert(0, Bunch(cell_type="markdown", id="heading", metadata=Bunch(), source=heading))
    notebook.nbformat_minor = max(notebook.nbformat_minor, 5)  # The first whose cells have ids.
    for number, cell in enumerate(notebook.cells):
        cell.setdefault("id", f"cell-{number}")
    return notebook


def chapter(paper: str, parameters: Mapping[str, Any]) -> Any:
    """A paper's chapter on these inputs, less the cells about the paper itself."""
    notebook, module = _read(paper), papers.load(paper)
    notebook.cells = [cell for cell in notebook.cells if "paper" not in cell.metadata.get("tags", ())]
    credit = tr("The method of {credit}, run on your inputs.", credit=tr(module.CREDIT))
    # A report on counts takes its title from them.
    layout = "{method}. {credit}" if "data" in parameters else "# {method}\n\n{credit}"
    heading = layout.format(method=tr(module.METHOD), credit=credit)
    return _prepared(translated(notebook), heading, parameters)


def counts_alone(paper: str, parameters: Mapping[str, Any], reason: str) -> Any:
    """A notebook of the situation and the outlook, for counts to which a paper's method does not apply."""
    notebook = _read(paper)
    call = "from epimodels.pages.summary import without_method\n\nwithout_method(globals())"
    notebook.cells = [_cell("parameters", "output = None", "parameters"), _cell("report", call)]
    values = {name: parameters[name] for name in ("population", "data", "reading")}
    values |= {"paper": paper, "reason": reason, "language": language.current()}
    heading = tr("Your counts alone, without the method of {credit}.", credit=tr(papers.load(paper).CREDIT))
    return _prepared(notebook, heading, values)


def set_parameters(notebook: Any, values: Mapping[str, Any]) -> int:
    """Write plain values into the parameters cell, each in the place of its default. Gives the cell's place.

    Papermill would put them in a cell of its own, which it replaces whole the next time that it runs.
    """
    place = ["parameters" in cell.metadata.get("tags", ()) for cell in notebook.cells].index(True)
    cell = notebook.cells[place]
    lines, unplaced = cell.source.encode().split(b"\n"), dict(values)  # ast counts columns in bytes
    for statement in reversed(ast.parse(cell.source).body):
        match statement:
            case ast.Assign([ast.Name(name)], old) | ast.AnnAssign(ast.Name(name), _, ast.expr() as old) if (
                name in unplaced
            ):
                first, last = old.lineno - 1, (old.end_lineno or old.lineno) - 1
                before, after = lines[first][: old.col_offset], lines[last][old.end_col_offset :]
                lines[first : last + 1] = [before + repr(unplaced.pop(name)).encode() + after]
    lines += [f"{name} = {value!r}".encode() for name, value in unplaced.items()]
    cell.source = b"\n".join(lines).decode()
    return place


def as_bytes(notebook: Any) -> bytes:
    """The content of the notebook's file. A picture that is still bytes is written in Base64."""

    def encoded(picture: bytes) -> str:
        return base64.b64encode(picture).decode()

    text = json.dumps(notebook, indent=1, sort_keys=True, ensure_ascii=False, default=encoded)
    return f"{text}\n".encode()
