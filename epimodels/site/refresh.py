"""`python -m epimodels.site.refresh [NAME ...]`: store the outputs that nbval holds notebooks to."""

import sys
from collections.abc import Sequence
from pathlib import Path

from epimodels.errors import InputError
from epimodels.pages import needs
from epimodels.rerun import notebooks
from epimodels.series import sources
from epimodels.site import execution, stored
from epimodels.system import project
from epimodels.system.files import write_together
from epimodels.system.language import ENGLISH, tr


def _store(paths: Sequence[Path]) -> None:
    files = {
        path.name: notebooks.as_bytes(stored.for_git(editions[ENGLISH], notebooks.read(path)))
        for path, editions in execution.run(paths, [ENGLISH]).items()
    }
    write_together(project.BOOK, files)


def refresh(names: Sequence[str]) -> None:
    """Run these notebooks, or all, and store their outputs."""
    if sources.missing():
        raise InputError(f"{tr('The stored outputs need every series.')} {sources.why_missing()}")
    _store([project.BOOK / f"{name}.ipynb" for name in names] or list(project.BOOK.glob("*.ipynb")))


def of_paper(name: str) -> str:
    """Store the outputs of a paper's notebook if it can run whole, and say what was done."""
    path = project.BOOK / f"{name}.ipynb"
    if not path.is_file():
        return tr("Recorded the values. There is no {path} whose outputs to store.", path=path)
    if any(needs.absent(cell.source, needs.NEEDS, needs.USES) for cell in notebooks.read(path).cells):
        said = tr("Recorded the values. {path} keeps its earlier outputs, for want of its series.", path=path)
        return f"{said} {sources.why_missing()}"
    _store([path])
    return tr("Recorded the values, and the outputs of {path}.", path=path)


if __name__ == "__main__":
    try:
        refresh(sys.argv[1:])
    except InputError as error:
        sys.exit(str(error))
