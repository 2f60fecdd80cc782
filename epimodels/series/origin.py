"""The earlier names of `epimodels.series.provenance`."""

from epimodels.series.provenance import Provenance as Origin
from epimodels.series.provenance import load_counts

__all__ = ["Origin", "load_counts"]
