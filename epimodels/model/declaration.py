"""A compartment model: the one declaration from which every other form of it is derived."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from os import PathLike
from typing import Self

import numpy as np
import pandas as pd
import sympy
from numpy.typing import ArrayLike

from epimodels.errors import refusal, unknown_name
from epimodels.model.next_generation import formula, number
from epimodels.model.numeric import Array
from epimodels.model.solve import METHODS, solve_one
from epimodels.model.structure import Structure
from epimodels.model.values import Steps, checked_parameters, checked_state, finite, value_on, whole_days
from epimodels.system.language import phrase, tr


@dataclass(frozen=True, kw_only=True)
class Model(Structure):
    """Compartments and the flows between them.

    Every name in a rate that is neither a compartment nor the time `t` is a parameter.

    Args:
        compartments: Their names, in the order of the results' columns.
        flows: A `Flow` for each way into, out of or between the compartments.
        infected: Every compartment that carries infection, infectious or not yet. Only R0 needs it.

    Raises:
        InputError: A name is unknown, listed twice or cannot be used.

    Example:
        >>> from epimodels import Flow, Model
        >>> sir = Model(
        ...     compartments=["S", "I", "R"],
        ...     flows=[Flow("S", "I", "beta * S * I / N"), Flow("I", "R", "gamma * I")],
        ...     infected=["I"],
        ... )
        >>> sir.parameters
        ('N', 'beta', 'gamma')
        >>> start, rates = {"S": 990, "I": 10, "R": 0}, {"beta": 0.5, "gamma": 0.25, "N": 1000}
        >>> run = sir.simulate(initial=start, parameters=rates, days=60)
        >>> round(run["I"].max())
        158
        >>> round(sir.r0(state=start, parameters=rates), 2)
        1.98
        >>> sir.r0_formula()
        S*beta/(N*gamma)
    """

    def simulate(
        self,
        *,
        initial: Mapping[str, float],
        parameters: Mapping[str, float | Steps],
        days: int,
        at: Sequence[float] | Array | None = None,
        method: str = "auto",
        step: float | None = None,
        allow_negative: bool = False,
    ) -> pd.DataFrame:
        """Solve one run.

        Args:
            initial: The count in each compartment on day 0.
            parameters: A number or `Steps` for each parameter.
            days: The length of the run, up to 100,000.
            at: The times to report, in place of every day from 0 to `days`.
            method: "auto" (LSODA) is accurate to 1e-8 of each compartment's largest value. "euler" and
                "rk4" take fixed steps, shortened to land on every whole day, jump and time in `at`.
            step: The fixed step, from 0.0001 to 1 day. The default is 1.
            allow_negative: Solve the equations as written, even where a compartment goes below zero.

        Returns:
            A row for each day or time, and a column for each compartment.

        Raises:
            InputError: A name is unknown or missing, or a value cannot be used.
            SolverError: A compartment goes below zero, or the equations cannot be solved.

        Example:
            >>> from epimodels import Flow, Model, Steps
            >>> doses = Model(compartments=["S", "V"], flows=[Flow("S", "V", "daily")])
            >>> campaign = {"daily": Steps({0: 0, 10: 50})}
            >>> doses.simulate(initial={"S": 900, "V": 0}, parameters=campaign, days=20, at=[10, 20])
                      S      V
            day
            10.0  900.0    0.0
            20.0  400.0  500.0
        """
        state = checked_state(initial, self.compartments)
        values = checked_parameters(parameters, self.parameters)
        days, label = whole_days(days), tr("A time in `at`")
        wanted = np.arange(days + 1) if at is None else np.array([finite(label, time) for time in at])
        if ((wanted < 0) | (wanted > days)).any():
            raise refusal("Every time in `at` must lie between 0 and days ({days}).", days=days)
        times, step = np.append(wanted, float(days)), _checked_step(method, step)
        states = solve_one(
            self, state, values, times, method=method, step=step, allow_negative=allow_negative
        )
        return pd.DataFrame(states[:-1], pd.Index(wanted, name="day"), list(self.compartments))

    def simulate_many(
        self,
        *,
        initial: Mapping[str, ArrayLike],
        parameters: Mapping[str, ArrayLike | Steps],
        days: int,
        at: ArrayLike | None = None,
        compartments: Sequence[str] | None = None,
        allow_negative: bool = False,
        on_failure: str = "raise",
    ) -> Array:
        """Solve many runs, on all cores.

        Each run is within 1e-6 of each compartment's largest value, and does not depend on the others.

        Args:
            initial: For each compartment, a count or an array with an entry for each run.
            parameters: For each parameter, a number, such an array, or `Steps` of either.
            days: The length of the runs, up to 100,000.
            at: The times to report, in place of every day from 0 to `days`.
            compartments: The compartments to report, in place of all.
            allow_negative: Solve the equations as written, even where a compartment goes below zero.
            on_failure: "raise", or "nan" to make a failed run NaN throughout and keep the others.

        Returns:
            An array of run by time by compartment.

        Raises:
            InputError: A name or value cannot be used, or the result would not fit in memory.
            SolverError: Some runs fail or go below zero. The message names them.

        Example:
            >>> from epimodels import Flow, Model
            >>> decay = Model(compartments=["I"], flows=[Flow("I", None, "gamma * I")])
            >>> runs = decay.simulate_many(initial={"I": 100}, parameters={"gamma": [0.1, 0.2]}, days=10)
            >>> runs[:, -1, 0].round(1)
            array([36.8, 13.5])
        """
        from epimodels.model.ensemble.many import simulate_many  # Numba is slow to import.

        return simulate_many(self, initial, parameters, days, at, compartments, allow_negative, on_failure)

    def r0(
        self, *, state: Mapping[str, float], parameters: Mapping[str, float | Steps], day: float = 0
    ) -> float:
        """R0 by the next-generation matrix (van den Driessche and Watmough 2002).

        It warns when R0 need not be a threshold: when a rate depends on `t`, or when people still enter the
        infected compartments while all are empty, as when `infected` leaves out a carrier.

        Args:
            state: The count in each compartment. The infected ones are taken as empty.
            parameters: A number or `Steps` for each parameter.
            day: The day whose rates count: it picks the value of each `Steps`, and stands for `t`.

        Returns:
            The spectral radius of the next-generation matrix.

        Raises:
            InputError: R0 is not defined, as when new infections are negative or nobody ever recovers.
        """
        counts = checked_state(state, self.compartments)
        values = checked_parameters(parameters, self.parameters)
        day = checked_day(day)
        return number(self, counts, [value_on(day, value) for value in values], day)

    def r0_formula(self) -> sympy.Expr:
        """R0 in terms of the parameters and the uninfected compartments.

        Returns:
            A SymPy expression, which holds for the values that `r0` accepts. It warns as `r0` does.

        Raises:
            InputError: R0 is not defined, or has no usable closed form.
        """
        return formula(self)

    def to_sbml(self, *, initial: Mapping[str, float], parameters: Mapping[str, float | Steps]) -> str:
        """The model, with these values, as SBML Level 3 Version 2. Time is in days.

        Args:
            initial: The count in each compartment on day 0.
            parameters: A number or `Steps` for each parameter. A jump becomes an event.

        Returns:
            The document's XML.
        """
        from epimodels.model.sbml import to_sbml  # libsbml is slow to import.

        return to_sbml(self, initial, parameters)

    @classmethod
    def from_sbml(
        cls, path: str | PathLike[str], infected: Sequence[str] = ()
    ) -> tuple[Self, dict[str, float], dict[str, float | Steps]]:
        """Read SBML Level 2 or 3. Each species that changes is a compartment, and holds its amount.

        Args:
            path: The file, of up to 10 MB, or the XML itself.
            infected: The ids of the species that carry infection. Only R0 needs them.

        Returns:
            The model, and the `initial` and `parameters` that `simulate` needs.

        Raises:
            InputError: The file is broken, or has a construct that a `Model` cannot hold. Its id is named.
        """
        from epimodels.model.sbml_flows import from_sbml

        flows, initial, parameters = from_sbml(path, infected)
        model = cls(compartments=list(initial), flows=flows, infected=infected)
        return model, initial, {name: parameters[name] for name in model.parameters}


def checked_day(day: float) -> float:
    """A day on which to read the parameters."""
    if finite("day", day) < 0:
        raise refusal("day must be 0 or later, not {day:g}.", day=float(day))
    return float(day)


def _checked_step(method: str, step: float | None) -> float:
    if method not in METHODS:
        raise unknown_name(phrase("method"), method, METHODS)
    if step is None:
        return 1.0
    if method == "auto":
        raise refusal("step applies to method='euler' or 'rk4'. The default method chooses its own.")
    if not 1e-4 <= finite("step", step) <= 1:
        raise refusal("step must be from 0.0001 to 1 day, not {step:g}.", step=float(step))
    return step
