"""Models in which most counts stay tiny for long: towns along a road, and chains of stages."""

import numpy as np
import pytest
from scipy import stats
from scipy.integrate import solve_ivp

from epimodels import Flow, Model, SolverError, Steps

PEOPLE, GAMMA = 10_000, 0.2


def one(model, **run):
    return model.simulate(**run).to_numpy()


def many(model, **run):
    return model.simulate_many(**run)[0]


def assert_accurate(solve, found, exact):
    """The manual's promise, with its floor of 1e-13 of a person."""
    share = {one: 1e-8, many: 1e-6}[solve]
    assert (np.abs(found - exact) <= share * exact.max(axis=0) + 1e-13).all()


def road(towns):
    flows = []
    for k in range(towns):
        near = " + ".join(f"I{j}" for j in (k - 1, k + 1) if 0 <= j < towns)
        flows.append(Flow(f"S{k}", f"I{k}", f"beta * S{k} * (I{k} + link * ({near})) / {PEOPLE}"))
        flows.append(Flow(f"I{k}", None, f"{GAMMA} * I{k}"))
    names = [f"{letter}{k}" for letter in "SI" for k in range(towns)]
    start = dict.fromkeys(names[:towns], PEOPLE) | dict.fromkeys(names[towns:], 0) | {"I0": 10}
    return Model(compartments=names, flows=flows), start


def road_by_dop853(start, phases, days):
    """An explicit method on equations written by hand. `phases` gives (beta, link) from each day on."""
    towns, rows = len(start) // 2, [np.array(list(start.values()), float)]
    for (first, (beta, link)), last in zip(phases.items(), [*list(phases)[1:], days], strict=True):
        mixing = beta / PEOPLE * (np.eye(towns) + link * (np.eye(towns, k=1) + np.eye(towns, k=-1)))

        def slope(_, y, mixing=mixing):
            new = y[:towns] * (mixing @ y[towns:])
            return np.append(-new, new - GAMMA * y[towns:])

        times = np.arange(1, last - first + 1)
        options = {"rtol": 1e-12, "atol": 1e-100, "first_step": 1e-6}
        rows += list(solve_ivp(slope, (0, times[-1]), rows[-1], "DOP853", times, **options).y.T)
    return np.array(rows)


@pytest.mark.parametrize("solve", [one, many])
@pytest.mark.parametrize(
    ("towns", "days", "phases"),
    [
        pytest.param(12, 60, {0: (0.5, 0.01)}, id="twelve towns"),
        pytest.param(8, 200, {0: (0.5, 1e-6)}, id="few towns, weakly linked"),
        pytest.param(40, 400, {0: (0.5, 0.01)}, id="a long road"),
        pytest.param(12, 200, {0: (0.5, 0), 50: (0.5, 0.01)}, id="a road that opens late"),
        pytest.param(12, 400, {0: (0.5, 1e-4), 5: (0.5, 0)}, id="far towns grow from their own tiny seed"),
        pytest.param(12, 600, {0: (0.5, 0.01), 20: (0, 0), 400: (1, 0.01)}, id="a trough in every town"),
    ],
)
def test_an_outbreak_travels_along_a_road(solve, towns, days, phases):
    model, start = road(towns)
    beta, link = (Steps({day: pair[place] for day, pair in phases.items()}) for place in (0, 1))
    found = solve(model, initial=start, parameters={"beta": beta, "link": link}, days=days)
    assert_accurate(solve, found, road_by_dop853(start, phases, days))


def test_towns_beyond_the_range_of_a_float_are_not_a_trough():
    """The last towns stay below 1e-280 for the whole run, and could grow there."""
    model, start = road(12)
    found = one(model, initial=start, parameters={"beta": 2.2, "link": 1e-100}, days=250)
    alone = road_by_dop853(start, {0: (2.2, 0)}, 250)
    assert_accurate(one, found[:, [0, 12]], alone[:, [0, 12]])
    # The second town's outbreak needs 230 e-folds at 2 a day.
    assert 110 < found[:, 13].argmax() < 120


@pytest.mark.parametrize("solve", [one, many])
@pytest.mark.parametrize("stages", [15, 100])
def test_a_chain_of_stages_is_a_poisson_process(solve, stages):
    names = [f"X{stage}" for stage in range(stages)]
    flows = [Flow(name, later, f"k * {name}") for name, later in zip(names, [*names[1:], None], strict=True)]
    start = dict.fromkeys(names, 0) | {"X0": 1000}
    found = solve(Model(compartments=names, flows=flows), initial=start, parameters={"k": 0.7}, days=100)
    assert_accurate(solve, found, 1000 * stats.poisson.pmf(np.arange(stages), 0.7 * np.arange(101)[:, None]))


@pytest.mark.parametrize("solve", [one, many])
def test_a_step_for_every_day(solve):
    rates = np.random.default_rng(0).uniform(-0.2, 0.2, 400)
    model = Model(compartments="I", flows=[Flow(None, "I", "r * I")])
    found = solve(model, initial={"I": 1}, parameters={"r": Steps(dict(enumerate(rates)))}, days=400)
    assert_accurate(solve, found[1:, 0], np.exp(rates.cumsum()))


@pytest.mark.parametrize("solve", [one, many])
def test_a_large_model_of_every_kind_of_rate(solve):
    """Thirty counts that decay on their own, so each has a closed form. One is stiff and one has a corner."""
    t = np.arange(21.0)
    by_k = np.where(t < 10, 0.1 * t, 1 + 0.3 * (t - 10))
    kinds = {
        "k * {X}": np.exp(-by_k),
        "{X} / 7": np.exp(-t / 7),
        "k * {X}**2": 1 / (1 + by_k),
        "{X} / (1 + t)": 1 / (1 + t),
        "min(0.1, 0.2 * {X})": np.where(t < 5, 1 - 0.1 * t, 0.5 * np.exp(1 - 0.2 * t)),
        "1000 * {X} - 500": 0.5 + 0.5 * np.exp(-1000 * t),
    }
    rates = {f"X{place}": rate for place, rate in enumerate([*kinds] * 5)}
    flows = [Flow(name, None, rate.format(X=name)) for name, rate in rates.items()]
    run = {"initial": dict.fromkeys(rates, 1), "parameters": {"k": Steps({0: 0.1, 10: 0.3})}, "days": 20}
    found = solve(Model(compartments=list(rates), flows=flows), **run)
    assert_accurate(solve, found, np.column_stack([kinds[rate] for rate in rates.values()]))


@pytest.mark.parametrize("stay", [0, -1e-3])
def test_a_large_model_that_has_no_finite_solution(stay):
    names = [f"X{place}" for place in range(30)]
    model = Model(compartments=names, flows=[Flow(name, None, f"{name} / stay") for name in names])
    with pytest.raises(SolverError, match="not finite by day 1"):
        one(model, initial=dict.fromkeys(names, 1), parameters={"stay": stay}, days=5)
