"""The names that stored notebooks may use. They live in `epimodels.papers.costa_rica`."""

from epimodels.papers.costa_rica.analyses import RANGES, RUN, draws, forecast, r0, refit, refit_to_new_cases
from epimodels.papers.costa_rica.data import COUNTS

printed_tail = COUNTS.copy

__all__ = ["RANGES", "RUN", "draws", "forecast", "printed_tail", "r0", "refit", "refit_to_new_cases"]
