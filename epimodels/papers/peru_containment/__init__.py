"""Espinola-Sánchez and others (2020): twelve SIR runs, calibrated before and after containment began."""

from epimodels.papers import gathered

__getattr__ = gathered(__name__)
