"""Case counts: the pinned series that the book uses (`sources`), and the files that people keep."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from epimodels.series.reader.options import ReadOptions
    from epimodels.series.reader.populations import read_populations
    from epimodels.series.reader.table import Table, read_series, read_table
    from epimodels.series.reader.words import fold
    from epimodels.series.series import Series

__all__ = ["ReadOptions", "Series", "Table", "fold", "read_populations", "read_series", "read_table"]

# Imported on first use, so that the book's own series never load the file parser.
_HOMES = {
    "ReadOptions": "reader.options",
    "Series": "series",
    "Table": "reader.table",
    "fold": "reader.words",
    "read_populations": "reader.populations",
    "read_series": "reader.table",
    "read_table": "reader.table",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'epimodels.series' has no attribute {name!r}")
    return getattr(import_module(f"epimodels.series.{_HOMES[name]}"), name)
