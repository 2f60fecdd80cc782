"""Which book is in use. It is ours, in the checkout or inside the installed package, until one is named."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from importlib.machinery import ModuleSpec
from importlib.util import module_from_spec
from pathlib import Path
from typing import Any, TypeVar, cast

import yaml

from epimodels.errors import refusal

_PACKAGE = Path(__file__).resolve().parents[1]
IN_CHECKOUT = not (_PACKAGE / "_project").is_dir()
OURS = _PACKAGE.parent if IN_CHECKOUT else _PACKAGE / "_project"
ROOT, DATA, BOOK = OURS, OURS / "data", OURS / "book"

_Function = TypeVar("_Function", bound=Callable[..., Any])
_caches: list[Any] = []


def per_book(function: _Function) -> _Function:
    """Cache a function's results for as long as the book stays the same."""
    _caches.append(cache(function))
    return cast("_Function", _caches[-1])


def named() -> Path | None:
    """The folder of the book in use, unless it is ours."""
    return None if ROOT == OURS else ROOT


def use_book(folder: str | Path | None) -> None:
    """Use the book in this folder from here on, or ours for None. Its `papers/` is the package `papers`.

    Nothing else chooses a book, so no environment variable or current folder can make us run its code.
    """
    global ROOT, DATA, BOOK
    root = OURS if folder is None else Path(folder).resolve()
    if root == ROOT:
        return
    if not (root / "_toc.yml").is_file():
        raise refusal(
            "{path} is not a book: it has no _toc.yml. Name the book's folder, or start one with "
            "`epimodels new`.",
            path=root,
        )
    ROOT, DATA, BOOK = root, root / "data", root / "book"
    for cached in _caches:
        cached.cache_clear()
    for name in [name for name in sys.modules if name.partition(".")[0] == "papers"]:
        del sys.modules[name]
    if named():
        # Not through sys.path, where any file of the folder could stand in for a library.
        package = sys.modules["papers"] = module_from_spec(ModuleSpec("papers", None, is_package=True))
        package.__path__.append(str(root / "papers"))


@contextmanager
def using(folder: str | Path | None) -> Iterator[None]:
    """Use this book inside the block."""
    before = ROOT
    use_book(folder)
    try:
        yield
    finally:
        use_book(before)


def read_yaml(path: Path) -> Any:
    """The plain data in a YAML file."""
    try:
        return yaml.load(path.read_text(encoding="utf-8"), getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    except (yaml.YAMLError, ValueError) as error:
        cause = " ".join(str(error).replace('in "<unicode string>",', "in").split())
        raise refusal("{path} is not valid YAML in UTF-8: {cause}", path=path, cause=cause) from None


def name_of(paper: Any) -> str:
    """The one name of a paper's module, data folder and notebook."""
    return str(paper.__name__).rpartition(".")[2]
