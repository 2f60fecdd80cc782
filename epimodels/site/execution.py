"""Running the book's notebooks afresh, in each language, with the long computations done once."""

import os
from collections.abc import Iterable, Sequence
from concurrent.futures import as_completed
from pathlib import Path
from tempfile import TemporaryDirectory

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell
from papermill import PapermillExecutionError
from tqdm import tqdm

from epimodels import papers
from epimodels.errors import refusal
from epimodels.rerun import notebooks, translation
from epimodels.series import sources
from epimodels.site import stored
from epimodels.system import language, project
from epimodels.system.language import tr

# Forgets the notebook's names, and keeps what the package's functions have cached.
_BEGIN = """get_ipython().run_line_magic("reset", "-f")
__import__("epimodels.system.language").system.language.choose(None)
__import__("epimodels.system.project").system.project.use_book({book!r})
__import__("os").environ["EPIMODELS_LANGUAGE"] = {code!r}"""


def _in_each_language(path: Path, languages: Sequence[str], folder: Path) -> dict[str, NotebookNode]:
    """One kernel runs the editions in turn, so that a later one finds the fits of the first in memory."""
    whole, editions = notebooks.read(path), {}
    for code in languages:
        with language.speaking(code):
            editions[code] = translation.translated(whole, headings=False)
    whole.cells = [
        cell
        for code in languages
        for cell in (new_code_cell(_BEGIN.format(code=code, book=str(project.ROOT))), *editions[code].cells)
    ]
    for place, cell in enumerate(whole.cells):
        whole.cells[place] = NotebookNode(cell, id=f"cell-{place}")
    try:
        # An author's notebook runs in its own folder, as it does in JupyterLab.
        executed = notebooks.execute(whole, path.parent if project.named() else folder)
    except PapermillExecutionError as error:
        place = error.cell_index % (len(whole.cells) // len(languages))
        cause = f"{error.ename}: {error.evalue}"
        raise refusal("{path}, cell {place}: {cause}", path=path, place=place, cause=cause) from error
    cells, in_git = iter(executed.cells), notebooks.read(path)
    for code, edition in editions.items():
        next(cells)
        edition.cells = [NotebookNode(next(cells), id=cell.id) for cell in edition.cells]
        edition.metadata = executed.metadata
        for count, cell in enumerate((cell for cell in edition.cells if cell.cell_type == "code"), 1):
            cell.execution_count = count
        with language.speaking(code):
            stored.fill_in(edition, in_git)
    return editions


def run(paths: Iterable[Path], languages: Sequence[str]) -> dict[Path, dict[str, NotebookNode]]:
    """Each notebook by path and language, executed. Headings stay English: see `site.edition`."""
    # Downloads are tried once, here, and not again by each kernel.
    sources.missing()
    os.environ["EPIMODELS_OFFLINE"] = "1"
    # A chapter on all the papers takes the longest, and the others roughly as long as they are.
    of_one_paper = papers.names()
    longest_first = sorted(paths, key=lambda path: (path.stem in of_one_paper, -path.stat().st_size))
    with TemporaryDirectory() as folder, notebooks.kernels() as pool:
        running = {
            pool.submit(_in_each_language, path, languages, Path(folder)): path for path in longest_first
        }
        finished = tqdm(
            as_completed(running), tr("Running the chapters"), len(running), unit=tr("notebook"), disable=None
        )
        return {running[future]: future.result() for future in finished}
