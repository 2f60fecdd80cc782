"""Case counts from the files that people keep: CSV, TSV and xlsx, in English or Spanish."""

from epimodels.series.options import ReadOptions
from epimodels.series.populations import read_populations
from epimodels.series.series import Series
from epimodels.series.table import Table, read_series, read_table
from epimodels.series.words import fold

__all__ = ["ReadOptions", "Series", "Table", "fold", "read_populations", "read_series", "read_table"]
