"""The same ensemble by other solvers, each set up as its own manual advises.

A peer takes a run and arrays of parameters, and gives a function from a tolerance to run by day by compartment.
"""

from collections.abc import Callable, Mapping

import numpy as np
import sympy
from scipy import integrate

from epimodels.solve import Array
from epimodels.study import Run

Solver = Callable[[float], Array]


def _slopes(run: Run, module: str) -> Callable[..., list]:
    arguments = [sympy.symbols(names) for names in (run.model.compartments, run.model.parameters)]
    return sympy.lambdify(arguments, list(run.model.equations.values()), module, cse=True)


def _inputs(run: Run, parameters: Mapping[str, Array]) -> tuple[Array, Array, Array]:
    start = np.array([run.initial[name] for name in run.model.compartments], float)
    rows = np.column_stack([parameters[name] for name in run.model.parameters])
    return start, rows, np.arange(run.days + 1.0)


def odeint(run: Run, parameters: Mapping[str, Array]) -> Solver:
    slopes, (start, rows, days) = _slopes(run, "math"), _inputs(run, parameters)

    def one(row: list[float], tolerance: float) -> Array:
        return integrate.odeint(
            lambda state, t: slopes(state.tolist(), row), start, days, rtol=tolerance, atol=tolerance
        )

    return lambda tolerance: np.array([one(row, tolerance) for row in rows.tolist()])


def solve_ivp(run: Run, parameters: Mapping[str, Array]) -> Solver:
    slopes, (start, rows, days) = _slopes(run, "math"), _inputs(run, parameters)

    def one(row: list[float], tolerance: float) -> Array:
        options = {"t_eval": days, "rtol": tolerance, "atol": tolerance}
        return integrate.solve_ivp(lambda t, state: slopes(state.tolist(), row), days[[0, -1]], start, **options).y.T

    return lambda tolerance: np.array([one(row, tolerance) for row in rows.tolist()])


def roadrunner(run: Run, parameters: Mapping[str, Array]) -> Solver:
    from roadrunner import RoadRunner

    runner = RoadRunner(run.model.to_sbml(initial=run.initial, parameters=run.parameters))
    runner.timeCourseSelections = list(run.model.compartments)
    runner.integrator.stiff = False
    _, rows, days = _inputs(run, parameters)

    def solve(tolerance: float) -> Array:
        runner.integrator.relative_tolerance = runner.integrator.absolute_tolerance = tolerance
        out = np.empty((len(rows), len(days), len(run.model.compartments)))
        for index, row in enumerate(rows.tolist()):
            runner.reset()
            for name, value in zip(run.model.parameters, row, strict=True):
                runner[name] = value
            out[index] = runner.simulate(0, run.days, len(days))
        return out

    return solve


def diffrax(run: Run, parameters: Mapping[str, Array]) -> Solver:
    import diffrax as dx
    import jax

    jax.config.update("jax_enable_x64", True)
    slopes, (start, rows, days) = _slopes(run, "jax"), _inputs(run, parameters)
    term = dx.ODETerm(lambda t, state, row: jax.numpy.stack(slopes(state, row)))

    def one(row: jax.Array, tolerance: float) -> jax.Array:
        options = {"saveat": dx.SaveAt(ts=days), "stepsize_controller": dx.PIDController(tolerance, tolerance)}
        return dx.diffeqsolve(term, dx.Tsit5(), 0.0, days[-1], None, start, row, **options).ys

    many = jax.jit(jax.vmap(one, in_axes=(0, None)))
    return lambda tolerance: np.asarray(many(rows, tolerance))
