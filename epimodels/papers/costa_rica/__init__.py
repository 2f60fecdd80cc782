"""Rodríguez: SEIR with a reservoir of virus in the environment, and contact rates that saturate."""

from epimodels.papers import gathered

__getattr__ = gathered(__name__)
