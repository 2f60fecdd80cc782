"""Fitting a model to observed series."""

from epimodels.fitting.result import Fit
from epimodels.fitting.search import fit

__all__ = ["Fit", "fit"]
