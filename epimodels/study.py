"""What applying a paper's method to a set of inputs gives."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from typing import Any, NamedTuple, Protocol, runtime_checkable

import pandas as pd

from epimodels.inputs import Inputs, Parameter
from epimodels.model import Model
from epimodels.model.run import Run as Run
from epimodels.system.project import name_of as name_of


class Compartment(NamedTuple):
    """A compartment's name in prose, the role that fixes its colour, and its place in the flow diagram."""

    label: str
    role: str
    position: tuple[float, float] | None = None


class Result(NamedTuple):
    """One headline number, under its label for people."""

    label: str
    value: float


@dataclass(frozen=True, kw_only=True)
class Study:
    """Runs by scenario, the first being the main one. `start` is the date of day 0, where it has one.

    `notes` say how the method was applied. `warnings` say where it does not suit a reader's data.
    """

    runs: dict[str, Run] = field(default_factory=dict)
    headline: dict[str, Result] = field(default_factory=dict)
    start: date | None = None
    observed: pd.DataFrame = field(default_factory=pd.DataFrame)
    tables: dict[str, pd.DataFrame] = field(default_factory=dict)
    fitted: dict[str, float] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def main(self) -> Run:
        """The first run."""
        return next(iter(self.runs.values()))

    def date(self, day: float) -> date:
        """The date of a day."""
        if self.start is None:
            raise ValueError("This study's days have no dates.")
        return self.start + timedelta(days=int(day))

    def day(self, when: pd.Timestamp) -> int:
        """The day on which a date falls."""
        return (when.date() - self.date(0)).days

    def trajectories(self) -> pd.DataFrame:
        """All runs in one table, as trajectory.csv has them."""
        frames = {name: run.trajectory for name, run in self.runs.items()}
        return pd.concat(frames, names=["scenario", "day"]).reset_index()


@dataclass(frozen=True, kw_only=True)
class Account:
    """A study in terms of a reader's counts, by the study's days.

    `new_cases` are those that it expects to be reported each day, in `scenario` if not in the main one.
    `fitted` gives the first and last of each stretch of days that it used. `warnings` say that the method's
    premise does not hold for these counts.
    """

    new_cases: pd.Series
    fitted: Sequence[tuple[int, int]]
    warnings: Sequence[str] = ()
    scenario: str | None = None


class Paper(Protocol):
    """What `epimodels.papers.<name>` provides. The protocols below are optional."""

    __name__: str
    CREDIT: str
    """The authors and the year."""
    METHOD: str
    """The method in a few words, naming no place."""
    MODEL: Model
    COMPARTMENTS: Mapping[str, Compartment]
    SYMBOLS: Mapping[str, str]
    """TeX for the names that need it."""
    POPULATION: float
    PARAMETERS: Sequence[Parameter]
    """The names in the chapter's parameters cell, with the printed values as defaults."""
    CHECKS: Sequence[Callable[[], Mapping[str, Any]]]
    """Functions that return recomputed values by their id in claims.yml: a number, a `Computed`, or a tuple
    of them where the text supports several readings equally."""

    def __hash__(self) -> int: ...

    def study(self, inputs: Inputs) -> Study:
        """The method, applied to the printed inputs or to a reader's."""


@runtime_checkable
class Forecasts(Protocol):
    """A paper whose method gets a track record in a report."""

    def next_weeks(self, inputs: Inputs) -> Any:
        """The new cases in each of the four weeks after `inputs.counts` ends.

        An `InputError` or a `SolverError` passes over that origin.
        """


@runtime_checkable
class SaysIfItFits(Protocol):
    """With `FITS = False`, `next_weeks` is quick, and is called for every origin and not only the latest."""

    FITS: bool


@runtime_checkable
class Accounts(Protocol):
    """A paper whose run is drawn over a reader's counts and tested against the later ones."""

    def account(self, inputs: Inputs, study: Study) -> Account:
        """The study in terms of those counts."""
