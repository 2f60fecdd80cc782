"""A reader's own run: a notebook's parameters cell checked, and the paper's method applied to it."""

from collections.abc import Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any, Self

from epimodels.errors import unknown_name
from epimodels.inputs import Inputs
from epimodels.pages import progress
from epimodels.papers.assessment import Assessment, assess
from epimodels.series.provenance import Provenance, load_counts
from epimodels.study import Paper, Study


def _refuse_misspelt(cell: Mapping[str, Any], parameters: list[str]) -> None:
    """Papermill only warns of an unknown name, and the run would then go ahead on the default."""
    if "page" in cell:
        return  # The notebook has run before, so it holds many names of its own.
    known = [*parameters, "data", "region", "reading", "output", "language"]
    for name, value in cell.items():
        is_stray = (
            name not in {*known, "In"} and name[0] != "_" and isinstance(value, str | int | float | list)
        )
        if is_stray and get_close_matches(name.lower(), known, cutoff=0.5):
            raise unknown_name("parameter", name, known)


def inputs_of(paper: Paper, cell: Mapping[str, Any]) -> tuple[Inputs, Provenance | None]:
    """The inputs that a parameters cell sets, and where its counts came from."""
    _refuse_misspelt(cell, [parameter.name for parameter in paper.PARAMETERS])
    counts, provenance = load_counts(cell.get("data"), cell.get("region"), cell.get("reading"))
    given = {}
    for parameter in paper.PARAMETERS:
        value = cell.get(parameter.name)
        # The cell shows the paper's value of whatever the data cannot give.
        if parameter.from_data or parameter.parse(value) != parameter.default:
            given[parameter.name] = value
    return Inputs(paper.PARAMETERS, paper.POPULATION, given, counts), provenance


@dataclass(frozen=True)
class YourRun:
    """A paper's method on a reader's inputs, and how it fares against their counts."""

    paper: Paper
    inputs: Inputs
    provenance: Provenance | None
    study: Study
    assessment: Assessment | None

    @classmethod
    def of(cls, paper: Paper, inputs: Inputs, provenance: Provenance | None) -> Self:
        """Apply the method."""
        study = paper.study(inputs)
        return cls(paper, inputs, provenance, study, assess(paper, inputs, study, progress.shown))

    @property
    def warnings(self) -> list[str]:
        """Where the method does not suit these inputs."""
        return [*self.study.warnings, *(self.assessment.warnings if self.assessment else ())]
