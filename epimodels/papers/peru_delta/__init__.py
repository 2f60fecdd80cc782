"""Sánchez Vargas and others (2021): SIR with sheltered and exposed susceptibles, and vaccination."""

from epimodels.papers import gathered

__getattr__ = gathered(__name__)
