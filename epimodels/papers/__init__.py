"""A folder for each paper: its declaration, its method, its checks and our analyses. None knows a plot.

`epimodels.study.Paper` says what a paper provides. A single module may provide it too.
"""

import sys
import traceback
from collections.abc import Callable
from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any, cast

from epimodels.errors import InputError, refusal, unknown_name
from epimodels.system import project

if TYPE_CHECKING:
    from epimodels.study import Paper

# A paper's folder is loaded in steps, so that `check` reads only the core.
_STEPS = (
    ("{folder}.data", "{folder}.declaration", "{folder}.method", "{folder}.checks"),
    ("{folder}.rerun",),
    ("epimodels.hindsight.{paper}",),
)
_REQUIRED = "CREDIT METHOD MODEL COMPARTMENTS SYMBOLS POPULATION PARAMETERS CHECKS study"


def names() -> list[str]:
    """The papers that have a ledger, in the order of the table of contents."""
    contents = (project.ROOT / "_toc.yml").read_text(encoding="utf-8")
    found = [path.parent.name for path in project.DATA.glob("*/claims.yml")]
    return sorted(found, key=lambda name: (contents.find(f"book/{name}"), name))


def load(name: str) -> "Paper":
    """The paper of this name."""
    if name not in names():
        raise unknown_name("paper", name, names())
    folder = project.ROOT / "papers"
    if not (project.named() and folder.is_dir()):  # Our book keeps its papers here, in the package.
        return cast("Paper", import_module(f"epimodels.papers.{name}"))
    place = f"papers/{name}"
    try:
        paper = import_module(f"papers.{name}")
        for required in _REQUIRED.split():
            getattr(paper, required)
    except Exception as error:
        for frame in traceback.extract_tb(error.__traceback__):
            if frame.filename.startswith(str(folder)):
                place = f"{frame.filename}:{frame.lineno}"
        cause = str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
        raise refusal("{place} could not be loaded. {cause}", place=place, cause=cause) from error
    return cast("Paper", paper)


def gathered(folder: str) -> Callable[[str], Any]:
    """The `__getattr__` of a paper's folder, which offers the names of its modules as its own."""

    def find(name: str) -> Any:
        names = vars(sys.modules[folder])
        # Python asks for a submodule here before it imports it.
        if not name.startswith("_") and not find_spec(f"{folder}.{name}"):
            for step in _STEPS:
                modules = [each.format(folder=folder, paper=folder.rpartition(".")[2]) for each in step]
                for module in filter(find_spec, modules):
                    names.update(vars(import_module(module)) | names)
                if name in names:
                    return names[name]
        raise AttributeError(f"module {folder!r} has no attribute {name!r}")

    return find
