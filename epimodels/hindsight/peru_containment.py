"""The names that stored notebooks may use. They live in `epimodels.papers.peru_containment`."""

from epimodels.papers.peru_containment import data, method

RESAMPLES = data.PRINTED["resamples"]
# Some ask `method` for this day, though a method holds no printed input.
vars(method)["LAST_DAY_COMPARED"] = data.LAST_DAY_COMPARED
