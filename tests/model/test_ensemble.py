"""`simulate_many` against closed forms and against `simulate`, which uses another solver."""

import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

from epimodels import Flow, InputError, Model, SolverError, Steps, papers
from epimodels.inputs import Inputs
from epimodels.model.ensemble import batch, many, tableau
from epimodels.model.values import map_levels
from epimodels.system import machine

PROMISE = 1e-6
SIR = Model(compartments="SIR", flows=[Flow("S", "I", "beta * S * I / N"), Flow("I", "R", "gamma * I")])
START = {"S": 999_990, "I": 10, "R": 0}
RATES = {"beta": 0.25, "gamma": 0.2, "N": 1e6}
# Each term is one way to go wrong: `k` makes it stiff, `drain` negative and `boom` infinite.
TANK = Model(
    compartments="AB",
    flows=[Flow("A", "B", "k * A"), Flow("A", None, "drain"), Flow(None, "A", "feed + boom * A**2")],
)
CALM = {"k": 0.1, "drain": 0, "feed": 0, "boom": 0}
quick = settings(max_examples=25, deadline=None, derandomize=True, database=None)


def worst_error(runs, exact):
    """As a share of the largest value of that compartment in that run."""
    return (np.abs(runs - exact).max(1) / np.abs(exact).max(1).clip(1e-300)).max()


def one_by_one(model, count, initial, parameters, **options):
    def pick(values, run):
        return {
            name: map_levels(lambda level: np.broadcast_to(level, count)[run], value)
            for name, value in values.items()
        }

    return np.array(
        [
            model.simulate(initial=pick(initial, run), parameters=pick(parameters, run), **options)
            for run in range(count)
        ]
    )


def tank(days=20, start=1.0, **changes):
    return {"initial": {"A": start, "B": 0}, "parameters": CALM | changes, "days": days}


@pytest.mark.parametrize(
    ("name", "changes"),
    [*((name, {}) for name in papers.names()), ("peru_delta", {"limit_vaccination": True})],
)
def test_every_paper_agrees_with_simulate(name, changes):
    paper, random, count = papers.load(name), np.random.default_rng(0), 12
    run = paper.study(Inputs(paper.PARAMETERS, paper.POPULATION, changes)).main

    def varied(values):
        return {
            key: map_levels(lambda level: level * random.uniform(0.7, 1, count), value)
            for key, value in values.items()
        }

    inputs = {"initial": varied(run.initial), "parameters": varied(run.parameters)}
    inputs |= {"days": run.days, "allow_negative": run.allow_negative}
    runs = run.model.simulate_many(**inputs)
    assert runs.shape == (count, run.days + 1, len(run.model.compartments))
    assert worst_error(runs, one_by_one(run.model, count, **inputs)) < PROMISE


def test_logistic_closed_form_in_any_unit():
    population, seed = np.array([1e-6, 1, 1e3, 3e7, 8e9]), 1e-9
    runs = SIR.simulate_many(
        initial={"S": population * (1 - seed), "I": population * seed, "R": 0},
        parameters={"beta": 0.3, "gamma": 0, "N": population},
        days=200,
    )
    exact = population[:, None] / (1 + (1 / seed - 1) * np.exp(-0.3 * np.arange(201)))
    assert worst_error(runs[:, :, 1], exact) < PROMISE


def test_steps_of_arrays_with_a_jump_shorter_than_a_day():
    brief, days = np.array([0, 2, 9.0]), np.arange(41)
    runs = TANK.simulate_many(**tank(40, k=Steps({0: 0.01, 30.25: brief, 30.5: 0.01, 99: 5})))
    exact = np.exp(-0.01 * days - np.outer(brief - 0.01, 0.25 * (days > 30)))
    assert worst_error(runs[:, :, 0], exact) < PROMISE


def test_an_epidemic_that_all_but_dies_out_returns_on_time():
    parameters = {"beta": Steps({0: 0.01, 120: np.linspace(0.7, 1, 5)}), "gamma": 0.3, "N": 1e6}
    inputs = {"initial": START, "parameters": parameters, "days": 365}
    runs = SIR.simulate_many(**inputs)
    assert runs[:, 120, 1].max() < 1e-13
    assert worst_error(runs, one_by_one(SIR, 5, **inputs)) < PROMISE


@pytest.fixture
def kernel_alone(monkeypatch):
    """SciPy would cover for a kernel that gave up."""
    monkeypatch.delattr(batch.Batch, "by_scipy")


@pytest.mark.parametrize("allow_negative", [False, True])
def test_the_wave_after_a_deep_trough_comes_on_time(kernel_alone, allow_negative):
    """Measles with births among people who never had it. The truth is SciPy's, on the logarithm of I."""
    mu, gamma, people, days = 1 / 25550, 1 / 7, 1e6, np.arange(4001.0)
    flows = [(None, "S", "mu*N"), ("S", "I", "b*S*I/N"), ("I", None, "(g+mu)*I"), ("S", None, "mu*S")]
    betas = np.array([12, 15, 18]) * (gamma + mu)
    runs = Model(compartments="SI", flows=[Flow(*flow) for flow in flows]).simulate_many(
        initial={"S": people - 1, "I": 1},
        parameters={"mu": mu, "N": people, "b": betas, "g": gamma},
        days=4000,
        allow_negative=allow_negative,
    )
    for beta, run in zip(betas, runs, strict=True):

        def slopes(t, y, beta=beta):
            return [
                mu * (people - y[0]) - beta * y[0] * np.exp(y[1]) / people,
                beta * y[0] / people - gamma - mu,
            ]

        exact = solve_ivp(
            slopes, (0, 4000), [people - 1, 0], "DOP853", days, rtol=1e-12, atol=1e-12, max_step=5
        ).y[1]
        assert exact.min() < np.log(1e-35)
        assert worst_error(run[None, :, 1], np.exp(exact)[None]) < PROMISE


def test_a_count_returns_from_any_depth_or_the_run_fails():
    model = Model(compartments="A", flows=[Flow(None, "A", "k * A")])
    depths = np.array([20, 80, 200, 600, 900])  # As natural logarithms. A float ends at 745.
    rate = Steps({0: -depths / 100, 100: depths / 100})
    ends = model.simulate_many(initial={"A": 1}, parameters={"k": rate}, days=200, on_failure="nan")[:, -1, 0]
    np.testing.assert_allclose(ends, [1, 1, 1, 1, np.nan], rtol=PROMISE)


def test_a_long_oscillation_keeps_its_phase(kernel_alone):
    model = Model(compartments="XY", flows=[Flow(None, "X", "-w * Y"), Flow(None, "Y", "w * X")])
    w = np.array([0.05, 0.2, 0.5, 1])
    runs = model.simulate_many(initial={"X": 1, "Y": 0}, parameters={"w": w}, days=365, allow_negative=True)
    assert worst_error(runs[:, :, 0], np.cos(np.outer(w, np.arange(366)))) < PROMISE


@pytest.mark.parametrize(
    ("pulse", "area"),
    [
        ("max(0, 1 - abs(t - c) / w)", 1),
        ("max(0, 1 - ((t - c) / w)**2)", 4 / 3),
        ("max(0, min(t - c, c + w - t)) / w", 1 / 4),
    ],
)
def test_a_pulse_with_corners_is_not_stepped_over(kernel_alone, pulse, area):
    model = Model(compartments="SV", flows=[Flow("S", "V", f"k * S * {pulse} / w")])
    random = np.random.default_rng(0)
    parameters = {
        "c": random.uniform(5, 55, 40),
        "w": 10 ** random.uniform(-3, 0, 40),
        "k": Steps({0: 9, 2: 1}),
    }
    runs = model.simulate_many(initial={"S": 1000, "V": 0}, parameters=parameters, days=60)
    np.testing.assert_allclose(runs[:, -1, 1], -1000 * np.expm1(-area), rtol=PROMISE)


@pytest.mark.parametrize(
    "switch",
    [
        "1 / (1 + exp(k * (t - 30)))",
        "1 - exp(k * (t - 30)) / (1 + exp(k * (t - 30)))",
        "(1 - tanh(k * (t - 30))) / 2",
    ],
)
def test_a_logistic_switch_of_any_steepness(kernel_alone, switch):
    model = Model(compartments="X", flows=[Flow("X", None, f"X * ({switch}) / 10")])
    runs = model.simulate_many(initial={"X": 1}, parameters={"k": [1, 3, 30, 300]}, days=365)
    np.testing.assert_allclose(runs[:, -1, 0], np.exp(-3), rtol=PROMISE)  # Each switch has the integral 30.


def test_an_escape_probability_keeps_its_digits(kernel_alone):
    model = Model(compartments="I", flows=[Flow(None, "I", "N * (1 - exp(-b * I / N))")])
    runs = model.simulate_many(initial={"I": 1e-9}, parameters={"b": 0.1, "N": 1e9}, days=100)
    assert worst_error(runs[:, :, 0], 1e-9 * np.exp(np.arange(101) / 10)[None]) < PROMISE


def test_the_tableau_has_the_orders_that_it_claims():
    """On y' = y, the step must match the series of exp to order 5, and its quartic to order 4."""
    matrix = np.zeros((7, 7))
    for index, weights in enumerate(tableau.STAGES, 1):
        matrix[index, :index] = weights
    np.testing.assert_allclose(matrix.sum(1)[1:], tableau.SHARES, atol=1e-14)
    powers = np.array([np.linalg.matrix_power(matrix, n).sum(1) for n in range(5)])
    np.testing.assert_allclose(powers @ matrix[-1], [1, 1 / 2, 1 / 6, 1 / 24, 1 / 120], atol=1e-14)
    np.testing.assert_allclose(powers[:4] @ tableau.ERROR, 0, atol=1e-14)
    np.testing.assert_allclose(powers[:4] @ tableau.QUARTIC, [0, 0, 0, 1 / 24], atol=1e-13)


@pytest.mark.parametrize("count", [1e2, 1e3, 1e4])
def test_the_narrowest_bell_promised_is_accurate_wherever_it_falls_in_a_step(count):
    model = Model(compartments="A", flows=[Flow(None, "A", "exp(-((t - day) / 0.2)**2 / 2)")])
    runs = model.simulate_many(initial={"A": count}, parameters={"day": np.linspace(20, 21, 3000)}, days=30)
    np.testing.assert_allclose(runs[:, -1, 0], count + 0.2 * np.sqrt(2 * np.pi), rtol=PROMISE)


def test_a_short_pulse_in_time_is_not_stepped_over():
    model = Model(compartments="A", flows=[Flow(None, "A", "exp(-((t - day) / 0.5)**2)")])
    runs = model.simulate_many(initial={"A": 0}, parameters={"day": np.linspace(20, 280, 50)}, days=300)
    np.testing.assert_allclose(runs[:, -1, 0], 0.5 * np.sqrt(np.pi), rtol=PROMISE)  # The Gaussian integral


def test_every_function_of_a_rate(kernel_alone):
    rates = ["exp(-a*t)", "log(1 + a*t)", "sqrt(a + t)", "sin(a*t)", "cos(a*t)", "tanh(a*t)", "abs(t - 9*a)"]
    rates += ["min(t, 5*a, 4)", "max(t, 5*a)", "t**a", "(a + t)**3", "(a + t)**-2", "2**(-a*t)", "0.25"]
    names = [f"X{index}" for index in range(len(rates))]
    model = Model(compartments=names, flows=[Flow(None, *pair) for pair in zip(names, rates, strict=True)])
    # The integral of cos(a*t) dips to -1 / a, which takes a count of 1 below zero.
    inputs = {"initial": dict.fromkeys(names, 1), "parameters": {"a": [0.3, 1.7]}, "days": 20}
    inputs["allow_negative"] = True
    assert worst_error(model.simulate_many(**inputs), one_by_one(model, 2, **inputs)) < PROMISE


def test_a_corner_is_crossed_accurately_wherever_it_falls_in_a_step():
    model = Model(compartments="A", flows=[Flow("A", None, "min(most, 0.2 * A)")])
    most, days = np.linspace(0.01, 0.19, 5000)[:, None], np.arange(101)
    runs = model.simulate_many(initial={"A": 1}, parameters={"most": most[:, 0]}, days=100)
    # A straight line down to most / 0.2, then exponential decay.
    corner = 1 / most - 5
    exact = np.where(days < corner, 1 - most * days, 5 * most * np.exp(-0.2 * (days - corner)))
    assert worst_error(runs[:, :, 0], exact) < PROMISE


@quick
@given(st.lists(st.tuples(st.floats(0, 5), st.floats(0, 2)), min_size=1, max_size=20), st.data())
def test_people_are_conserved_and_no_run_depends_on_its_neighbours(rates, data):
    def solve(rows):
        beta, gamma = np.transpose(rows)
        return SIR.simulate_many(initial=START, parameters=RATES | {"beta": beta, "gamma": gamma}, days=60)

    runs, chosen = solve(rates), data.draw(st.lists(st.sampled_from(range(len(rates))), min_size=1))
    assert runs.min() >= 0
    np.testing.assert_allclose(runs.sum(2), 1e6, rtol=1e-9)
    np.testing.assert_array_equal(solve([rates[index] for index in chosen]), runs[chosen])


@quick
@given(st.lists(st.integers(0, 50), min_size=1), st.lists(st.sampled_from("SIR"), min_size=1, max_size=4))
def test_chosen_days_and_compartments_are_a_slice_of_the_whole(at, names):
    inputs = {"initial": START, "parameters": RATES | {"beta": [0.2, 0.9]}, "days": 50}
    whole = SIR.simulate_many(**inputs)[:, at][:, :, ["SIR".index(name) for name in names]]
    np.testing.assert_array_equal(SIR.simulate_many(**inputs, at=at, compartments=names), whole)


def test_times_between_days_and_no_days_at_all():
    at = np.array([0.1, 7.5, 19.99])
    np.testing.assert_allclose(TANK.simulate_many(**tank(), at=at)[0, :, 0], np.exp(-at / 10), rtol=PROMISE)
    assert TANK.simulate_many(**tank(0, start=[1, 2])).tolist() == [[[1, 0]], [[2, 0]]]


def test_neither_cores_nor_calling_threads_change_a_digit(monkeypatch):
    def solve(_=None):
        return SIR.simulate_many(initial=START, parameters=RATES | {"beta": np.linspace(0, 2, 3001)}, days=30)

    monkeypatch.setattr(machine, "cores", lambda: 1)
    alone = solve()
    monkeypatch.setattr(machine, "cores", lambda: 5)
    with ThreadPoolExecutor(3) as pool:
        for runs in pool.map(solve, range(3)):
            np.testing.assert_array_equal(runs, alone)


def test_a_stiff_run_is_solved_with_the_rest():
    k = np.array([0.1, 1e7, 0.3])[:, None]
    runs = TANK.simulate_many(**tank(k=k[:, 0], feed=1))
    exact = 1 / k + (1 - 1 / k) * np.exp(-k * np.arange(21))
    assert worst_error(runs[:, :, 0], exact) < PROMISE


@pytest.mark.parametrize(("name", "cause"), [("drain", "A goes below zero"), ("boom", "unbounded growth")])
def test_a_failed_run_is_named_and_spoils_no_other(name, cause):
    values = np.zeros(30)
    values[[3, 17]] = 1
    with pytest.raises(SolverError, match=rf"2 of 30 runs failed \(3, 17\). Run 3: .*{cause}.*on_failure"):
        TANK.simulate_many(**tank(**{name: values}))
    runs = TANK.simulate_many(**tank(**{name: values}), on_failure="nan")
    assert np.isnan(runs[values == 1]).all()
    assert (runs[values == 0] == TANK.simulate_many(**tank())).all()


def test_a_zero_divisor_fails_only_its_run():
    runs = SIR.simulate_many(initial=START, parameters=RATES | {"N": [0, 1e6]}, days=5, on_failure="nan")
    assert np.isnan(runs[0]).all()
    assert np.isfinite(runs[1]).all()


def test_a_dip_below_zero_is_seen_outside_the_output_asked_for():
    dip = tank(k=0, drain=Steps({0: 0, 5: 1, 7: 0}), feed=Steps({0: 0, 7: 1}))
    with pytest.raises(SolverError, match="A goes below zero"):
        TANK.simulate_many(**dip, at=[20], compartments=["B"])
    as_written = TANK.simulate_many(**dip, at=[7, 20], allow_negative=True)
    np.testing.assert_allclose(as_written[0, :, 0], [1 - 2, 1 - 2 + 13], rtol=PROMISE)


def test_memory_follows_the_output_asked_for():
    inputs = {"initial": START, "days": 100, "at": [100], "compartments": ["R"]}
    SIR.simulate_many(**inputs, parameters=RATES)
    betas = np.linspace(0.1, 0.3, 200_000)
    tracemalloc.start()
    SIR.simulate_many(**inputs, parameters=RATES | {"beta": betas})
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak / len(betas) < 1e9 / 1e6  # A million runs in a gigabyte


def test_a_request_too_large_for_memory_is_refused_before_any_run(monkeypatch):
    monkeypatch.delattr(batch.Batch, "solve")
    with pytest.raises(InputError, match=r"10,000,000 runs need 24,000\.2 GB.*`at`"):
        SIR.simulate_many(initial=START, parameters=RATES | {"beta": np.zeros(10**7)}, days=100_000)


def test_a_containers_memory_limit_is_heeded(monkeypatch, tmp_path):
    monkeypatch.setattr(many, "CONTAINER_LIMIT", limit := tmp_path / "memory.max")
    limit.write_text("max\n")
    TANK.simulate_many(**tank())
    limit.write_text("1000000\n")
    with pytest.raises(InputError, match=r"0\.0 GB is free"):
        TANK.simulate_many(**tank())


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"parameters": RATES | {"beta": [1, 2], "gamma": [1, 2, 3]}}, "'beta' has 2 and 'gamma' has 3"),
        ({"parameters": RATES | {"beta": Steps({0: [1, 2], 3: [1, 2, 3]})}}, "one entry for each run"),
        ({"parameters": RATES | {"beta": [1, np.nan]}}, "'beta' must be finite, but is nan at position 1"),
        ({"parameters": RATES | {"beta": np.ones((2, 2))}}, r"shape \(2, 2\)"),
        ({"parameters": RATES | {"beta": [[1], [1, 2]]}}, "one-dimensional"),
        ({"parameters": RATES | {"beta": []}}, "one-dimensional"),
        ({"parameters": RATES | {"beta": "0.3"}}, "must be a number"),
        ({"parameters": RATES | {"betta": 1}}, "Did you mean 'beta'"),
        ({"parameters": {"beta": 1, "N": 1}}, "No value was given for the parameter 'gamma'"),
        ({"initial": START | {"I": [1, -1]}}, "cannot be negative, but is -1 at position 1"),
        ({"initial": START | {"I": Steps({0: 1})}}, "The count in 'I' must be a number"),
        ({"days": 2.5}, "whole number"),
        ({"at": [11]}, "between 0 and days"),
        ({"at": [-1]}, "cannot be negative"),
        ({"compartments": ["X"]}, "Unknown compartment 'X'"),
        ({"compartments": []}, "is empty"),
        ({"on_failure": "skip"}, "Unknown on_failure"),
    ],
)
def test_bad_input_is_refused_with_its_cause(change, message):
    with pytest.raises(InputError, match=message):
        SIR.simulate_many(**{"initial": START, "parameters": RATES, "days": 10} | change)
