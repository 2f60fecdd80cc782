"""`python -m epimodels.site.refresh [NAME ...]`: store the outputs that nbval holds notebooks to."""

import sys
from collections.abc import Sequence

from epimodels.errors import InputError
from epimodels.rerun import notebooks
from epimodels.series import sources
from epimodels.site import execution, stored
from epimodels.system import project
from epimodels.system.files import write_together
from epimodels.system.language import ENGLISH, tr


def refresh(names: Sequence[str]) -> None:
    """Run these notebooks, or all, and store their outputs."""
    if sources.missing():
        raise InputError(f"{tr('The stored outputs need every series.')} {sources.why_missing()}")
    paths = [project.BOOK / f"{name}.ipynb" for name in names] or list(project.BOOK.glob("*.ipynb"))
    files = {
        path.name: notebooks.as_bytes(stored.for_git(editions[ENGLISH], notebooks.read(path)))
        for path, editions in execution.run(paths, [ENGLISH]).items()
    }
    write_together(project.BOOK, files)


if __name__ == "__main__":
    try:
        refresh(sys.argv[1:])
    except InputError as error:
        sys.exit(str(error))
