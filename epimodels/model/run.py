"""A model together with the state and the parameters to solve it from."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import pandas as pd

from epimodels.model.declaration import Model


@dataclass(frozen=True)
class Run:
    """A model with everything needed to solve it. It begins on the study's day `first_day`.

    `label` describes the scenario to a reader.
    """

    model: Model
    initial: Mapping[str, float]
    parameters: Mapping[str, Any]
    days: int
    method: str = "auto"
    allow_negative: bool = False
    first_day: int = 0
    label: str = ""

    @property
    def arguments(self) -> dict[str, Any]:
        """`initial` and `parameters`, as `simulate`, `to_sbml` and `fit` take them."""
        return {"initial": self.initial, "parameters": self.parameters}

    @cached_property
    def trajectory(self) -> pd.DataFrame:
        """The solved run, a row for each of the study's days."""
        return self.solve()

    def solve(self, **options: Any) -> pd.DataFrame:
        """Solve it afresh, with further options of `Model.simulate`."""
        solved = self.model.simulate(
            days=self.days,
            method=self.method,
            allow_negative=self.allow_negative,
            **self.arguments,
            **options,
        )
        return solved.set_axis(solved.index + self.first_day)

    def using(self, **parameters: Any) -> "Run":
        """The same run with these parameters changed."""
        return replace(self, parameters={**self.parameters, **parameters})

    def peak_day(self, compartment: str) -> int:
        """The study's day on which a compartment is highest."""
        return self.first_day + int(self[compartment].argmax())

    def total(self, expression: str) -> pd.Series:
        """A sum of compartments, written as in "Iv + Inv"."""
        return self.trajectory[expression.split(" + ")].sum(axis=1)

    def __getitem__(self, compartment: str) -> pd.Series:
        return self.trajectory[compartment]
