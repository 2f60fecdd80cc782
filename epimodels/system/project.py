"""Where the book and its data are: in the checkout, or inside the installed package."""

from pathlib import Path
from typing import Any

import yaml

from epimodels.errors import InputError
from epimodels.system.language import tr

_PACKAGE = Path(__file__).resolve().parents[1]
IN_CHECKOUT = not (_PACKAGE / "_project").is_dir()
ROOT = _PACKAGE.parent if IN_CHECKOUT else _PACKAGE / "_project"
DATA = ROOT / "data"
BOOK = ROOT / "book"


def read_yaml(path: Path) -> Any:
    """The plain data in a YAML file."""
    try:
        return yaml.load(path.read_text(encoding="utf-8"), getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    except (yaml.YAMLError, ValueError) as error:
        cause = " ".join(str(error).replace('in "<unicode string>",', "in").split())
        raise InputError(tr("{path} is not valid YAML in UTF-8: {cause}", path=path, cause=cause)) from None


def name_of(paper: Any) -> str:
    """The one name of a paper's module, data folder and notebook."""
    return str(paper.__name__).rpartition(".")[2]
