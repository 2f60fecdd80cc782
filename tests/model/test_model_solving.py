"""Troughs, pulses and rates at the edge of a float's range; and three solvers held to each other."""

import math

import numpy as np
import pytest
import roadrunner
import sympy
from scipy.integrate import solve_ivp

from epimodels import Flow, Model, SolverError, Steps

GROWTH = Model(compartments=["I"], flows=[Flow(None, "I", "r * I")])


def one(model, **run):
    return model.simulate(**run).to_numpy()


def many(model, **run):
    return model.simulate_many(**run)[0]


def road_runner(model, days, **values):
    engine = roadrunner.RoadRunner(model.to_sbml(**values))
    engine.integrator.relative_tolerance, engine.integrator.absolute_tolerance = 1e-11, 1e-14
    engine.integrator.maximum_time_step = 1
    return np.array(engine.simulate(0, days, days + 1, list(model.compartments)))


ACCURACY = {one: 1e-8, many: 1e-6, road_runner: 1e-5}


def assert_accurate(solve, found, exact):
    assert (np.abs(found - exact).max(axis=0) <= ACCURACY[solve] * np.abs(exact).max(axis=0)).all()


def reference(slope, start, days):
    times = np.arange(days + 1.0)
    return solve_ivp(slope, (0, days), start, "DOP853", times, rtol=1e-13, atol=1e-14, max_step=5).y.T


@pytest.mark.parametrize("solve", [one, many])
def test_measles_returns_on_time_from_a_deep_trough(solve):
    mu, g, n = 1 / 25550, 1 / 7, 1e6
    b = 15 * (g + mu)
    flows = [(None, "S", "mu*N"), ("S", "I", "b*S*I/N"), ("I", None, "(g+mu)*I"), ("S", None, "mu*S")]
    model = Model(compartments=["S", "I"], flows=[Flow(*flow) for flow in flows])
    found = solve(
        model, initial={"S": n - 1, "I": 1}, parameters={"mu": mu, "N": n, "b": b, "g": g}, days=4000
    )

    def in_logarithms(_, y):
        return [mu * (n - y[0]) - b * y[0] * np.exp(y[1]) / n, b * y[0] / n - g - mu]

    logs = reference(in_logarithms, [n - 1, 0], 4000)[:, 1]
    assert logs.min() < math.log(1e-35)
    assert_accurate(solve, found[:, 1], np.exp(logs))


@pytest.mark.parametrize("solve", [one, many])
@pytest.mark.parametrize("rate", [0.6, 1, 6])
def test_a_count_returns_from_any_depth_that_a_float_holds(solve, rate):
    found = solve(GROWTH, initial={"I": 1}, parameters={"r": Steps({0: -rate, 100: rate})}, days=200)
    assert_accurate(solve, found[:, 0], np.exp(rate * (np.abs(np.arange(201) - 100) - 100)))


def test_a_stiff_model_returns_from_a_deep_trough():
    """B follows I, a thousand times faster, and I is as in the closed form above."""
    model = Model(compartments=["I", "B"], flows=[*GROWTH.flows, Flow(None, "B", "1000 * (I - B)")])
    run = model.simulate(initial={"I": 1, "B": 0}, parameters={"r": Steps({0: -1, 500: 1})}, days=1000)
    assert run.loc[1000].tolist() == pytest.approx([1, 1000 / 1001], rel=1e-8)


def test_a_wave_seeded_by_a_sunk_compartment_upstream():
    """L empties at 1 a day, and from day 100 seeds I. So I(t) = exp(t - 200) (1 - exp(200 - 2t)) / 2."""
    flows = [Flow("L", None, "L"), Flow(None, "I", "on * (L + I)")]
    model = Model(compartments=["L", "I"], flows=flows)
    run = model.simulate(initial={"L": 1, "I": 0}, parameters={"on": Steps({0: 0, 100: 1})}, days=200)
    assert run.loc[200, "I"] == pytest.approx(0.5, rel=1e-8)


@pytest.mark.parametrize("solve", [one, many])
def test_a_deeper_trough_is_out_of_range_only_if_it_can_end(solve):
    with pytest.raises(SolverError, match=r"I falls below 1e-280.*out of the solver's range"):
        solve(GROWTH, initial={"I": 1}, parameters={"r": Steps({0: -8, 100: 8})}, days=200)
    found = solve(GROWTH, initial={"I": 1}, parameters={"r": -8}, days=200)
    assert_accurate(solve, found[:, 0], np.exp(-8 * np.arange(201.0)))


def test_a_swing_that_dies_away_is_no_trough():
    flows = [Flow(None, "X", "-X - 3 * Y"), Flow(None, "Y", "3 * X - Y")]
    run = {"initial": {"X": 1, "Y": 0}, "parameters": {}, "days": 800, "allow_negative": True}
    found, t = one(Model(compartments="XY", flows=flows), **run), np.arange(801)
    assert_accurate(one, found[:, 0], np.exp(-t) * np.cos(3 * t))


@pytest.mark.parametrize("solve", [one, many, road_runner])
@pytest.mark.parametrize(
    "pulse",
    [
        "max(0, 1 - abs(t - c) / w) / w",
        "max(0, min(t - c + w, c + w - t)) / w**2",
        "max(0, 1 - ((t - c) / w)**2) * 0.75 / w",
    ],
)
@pytest.mark.parametrize("width", [0.4, 0.01])
def test_a_pulse_with_corners_is_not_stepped_over(solve, pulse, width):
    """Each pulse has area 1."""
    model = Model(compartments=["S", "V"], flows=[Flow("S", "V", f"S * {pulse}")])
    found = solve(model, initial={"S": 1000, "V": 0}, parameters={"c": 30.81, "w": width}, days=60)
    assert_accurate(solve, found[-1], np.array([1000 / math.e, 1000 - 1000 / math.e]))


def test_a_tiny_pulse_into_an_empty_compartment():
    model = Model(compartments=["X"], flows=[Flow(None, "X", "max(0, (t - 30.1) * (30.11 - t))")])
    assert_accurate(one, one(model, initial={"X": 0}, parameters={}, days=60)[-1], 0.01**3 / 6)


def test_corners_follow_a_parameter_that_jumps_and_come_every_season():
    model = Model(compartments=["X"], flows=[Flow(None, "X", "max(0, cos(w * t) - c)")])
    parameters = {"w": 2 * math.pi / 100, "c": Steps({0: 2, 50: math.cos(0.001)})}
    run = model.simulate(initial={"X": 0}, parameters=parameters, days=350)
    area = 2 * (math.sin(0.001) - 0.001 * math.cos(0.001)) / parameters["w"]
    assert run.loc[350, "X"] == pytest.approx(3 * area, rel=1e-8)


@pytest.mark.parametrize("solve", [one, many])
def test_the_narrowest_smooth_pulse_that_the_manual_promises(solve):
    model = Model(compartments=["X"], flows=[Flow(None, "X", "exp(-((t - c) / 0.2)**2 / 2)")])
    for centre in np.linspace(30, 31, 11):
        found = solve(model, initial={"X": 1}, parameters={"c": centre}, days=60)
        assert_accurate(solve, found[-1], 1 + 0.2 * math.sqrt(2 * math.pi))


@pytest.mark.parametrize("solve", [one, many])
@pytest.mark.parametrize(
    ("rate", "integral"),
    [
        ("1 / (1 + exp(3 * (t - 30)))", 30),
        ("1 / (1 + 2**(9 * (t - 30)))", 30),
        ("1 / (1 + exp(-30.0 * (t - 300)))", 65),
        ("exp(5 * (t - 30)) / (1 + exp(5 * (t - 30)))", 335),
        ("exp(-exp(5 * (t - 30)))", 30 - np.euler_gamma / 5),
        ("abs(exp(-t / 10) / 10)", 1),
        ("abs(exp(-t / 10) - 1 / 2)", 182.5 - 10 * math.log(2)),
        ("abs(2**-t)", 1 / math.log(2)),
        (sympy.Abs(sympy.exp(-sympy.Symbol("t"))), 1),
    ],
    ids=str,
)
def test_switches_and_exponentials(solve, rate, integral):
    model = Model(compartments=["X"], flows=[Flow(None, "X", rate)])
    assert_accurate(solve, solve(model, initial={"X": 0}, parameters={}, days=365)[-1], integral)


@pytest.mark.parametrize("solve", [one, many])
@pytest.mark.parametrize(
    ("rate", "risk"),
    [
        ("S * (1 - exp(-I / N / 2))", lambda x: -np.expm1(-x / 2)),
        ("S - S * exp(-0.5 * I / N)", lambda x: -np.expm1(-x / 2)),
        ("S * (1 - (1 - 0.5 / N)**I)", lambda x: -np.expm1(1e9 * x * np.log1p(-0.5e-9))),
        ("S * (1 - (1 - I / N / 20)**10)", lambda x: -np.expm1(10 * np.log1p(-x / 20))),
        ("S * (1 - 1 / (1 + I / N / 2))", lambda x: x / (2 + x)),
        ("S * log(1 + I / N / 2)", lambda x: np.log1p(x / 2)),
    ],
)
def test_a_small_risk_in_a_large_population(solve, rate, risk):
    model = Model(compartments=["S", "I"], flows=[Flow("S", "I", rate), Flow("I", None, "I / 5")])
    found = solve(model, initial={"S": 1e9, "I": 1}, parameters={"N": 1e9}, days=365)

    def slope(_, y):
        return [-y[0] * risk(y[1] / 1e9), y[0] * risk(y[1] / 1e9) - y[1] / 5]

    assert_accurate(solve, found, reference(slope, [1e9, 1], 365))


def test_a_root_of_a_count_that_rounding_takes_below_zero():
    model = Model(compartments=["X"], flows=[Flow("X", None, "sqrt(X)")])
    found = one(model, initial={"X": 25}, parameters={}, days=20)
    assert_accurate(one, found[:, 0], np.clip(5 - np.arange(21) / 2, 0, None) ** 2)


PER_HEAD = (
    "1",
    "3 * {other} / N",
    "3 * {other} / ({other} + {source} + 1)",
    "1 - exp(-3 * {other} / N)",
    "log(1 + {other} / N)",
    "sqrt(1 + {other} / N)",
    "min(1, 20 * {other} / N)",
    "max(0, 1 - 2 * {other} / N)",
    "tanh({other} / N)",
)
IN_TIME = (
    "1",
    "1",
    "1 + cos(t / 9) / 2",
    "1 / (1 + exp(4 * (t - {day})))",
    "exp(-t / 40)",
    "5 * max(0, 1 - abs(t - {day}) / 0.3)",
    "min(1, t / {day})",
    "abs(sin(t / 11))",
)


def generated(seed):
    """A model in which nothing leaves an empty compartment, and the arguments of a run."""
    draw = np.random.default_rng(seed)
    names, size = [f"x{place}" for place in range(draw.integers(2, 7))], 10.0 ** draw.integers(0, 10)
    flows, parameters = [Flow(None, names[0], "N / 1000")], {"N": size}
    for number, source in enumerate([*names, *map(str, draw.choice(names, 3))]):
        target = draw.choice([None, *(name for name in names if name != source)])
        rate = f"k{number} * {source} * ({draw.choice(PER_HEAD)}) * ({draw.choice(IN_TIME)})"
        words = {"source": source, "other": draw.choice(names), "day": round(draw.uniform(5, 90), 2)}
        flows.append(Flow(source, target, rate.format(**words)))
        first, second = 10 ** draw.uniform(-2, 0, 2)
        jumps = draw.random() < 0.3
        parameters[f"k{number}"] = (
            Steps({0: first, round(draw.uniform(1, 99), 1): second}) if jumps else first
        )
    initial = dict(zip(names, size * draw.choice([0, 1e-4, 0.1, 1], len(names)), strict=True))
    return Model(compartments=names, flows=flows), {"initial": initial, "parameters": parameters, "days": 100}


@pytest.mark.parametrize("seed", range(10))
def test_three_solvers_agree_on_a_generated_model(seed):
    model, run = generated(seed)
    ours = one(model, **run)
    assert_accurate(many, many(model, **run), ours)
    assert_accurate(road_runner, road_runner(model, **run), ours)
