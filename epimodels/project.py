"""Where the book and its data are: in the checkout, or inside the installed package."""

from importlib import import_module
from pathlib import Path
from typing import Any

import yaml

from epimodels.errors import unknown_name

_PACKAGE = Path(__file__).resolve().parent
IN_CHECKOUT = not (_PACKAGE / "_project").is_dir()
ROOT = _PACKAGE.parent if IN_CHECKOUT else _PACKAGE / "_project"
DATA = ROOT / "data"
BOOK = ROOT / "book"


def read_yaml(path: Path) -> Any:
    return yaml.load(path.read_text(encoding="utf-8"), getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def paper_names() -> list[str]:
    """The papers that have a ledger, in the order of the table of contents."""
    contents = (ROOT / "_toc.yml").read_text(encoding="utf-8")
    names = [path.parent.name for path in DATA.glob("*/claims.yml")]
    return sorted(names, key=lambda name: (contents.find(f"book/{name}"), name))


def load_paper(name: str) -> Any:
    """A paper's module. `epimodels.papers` says what it provides."""
    if name not in paper_names():
        raise unknown_name("paper", name, paper_names())
    return import_module(f"epimodels.papers.{name}")
