"""Bravo (2020): a linear model whose daily risk of contagion follows a power law, then stays constant."""

from epimodels.papers import gathered

__getattr__ = gathered(__name__)
