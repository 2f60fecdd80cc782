"""Vásquez Velásquez and others (2024): an SIR restarted each month, with that month's mean rates."""

from epimodels.papers import gathered

__getattr__ = gathered(__name__)
