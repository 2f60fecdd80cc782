"""The address from which the notebooks of version 0.1.0 import their page."""

from epimodels.hindsight.chapter import Chapter

__all__ = ["Chapter"]
