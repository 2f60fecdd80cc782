"""The core against closed forms and an independent solver."""

import doctest
import math
import pickle
import subprocess
import sys

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import solve_ivp
from scipy.linalg import expm
from scipy.special import lambertw

from epimodels import Flow, InputError, Model, SolverError, Steps

SIR = Model(
    compartments=["S", "I", "R"],
    flows=[Flow("S", "I", "beta * S * I / N"), Flow("I", "R", "gamma * I")],
    infected=["I"],
)
START = {"S": 999_990, "I": 10, "R": 0}
RATES = {"beta": 0.25, "gamma": 0.2, "N": 1e6}
DECAY = Model(compartments=["A"], flows=[Flow("A", None, "k * A")])


def worst_error(run, exact):
    return (np.abs(run - exact).max(axis=0) / np.abs(exact).max(axis=0)).max()


@pytest.mark.parametrize("population", [1e-6, 1, 1e3, 3e7, 8e9])
def test_logistic_closed_form_in_any_unit(population):
    seed = 1e-9
    start = {"S": population * (1 - seed), "I": population * seed, "R": 0}
    run = SIR.simulate(initial=start, parameters={"beta": 0.3, "gamma": 0, "N": population}, days=200)
    exact = population / (1 + (1 / seed - 1) * np.exp(-0.3 * np.arange(201)))
    assert list(run.index) == list(range(201))
    assert worst_error(run["I"].to_numpy(), exact) < 1e-8


def test_an_epidemic_that_all_but_dies_out_returns_on_time():
    growth = Model(compartments=["I"], flows=[Flow(None, "I", "r * I")])
    run = growth.simulate(initial={"I": 1}, parameters={"r": Steps({0: -0.4, 100: 0.4})}, days=200)
    assert run.loc[200, "I"] == pytest.approx(1, rel=1e-8)


def test_stiff_chain_against_the_matrix_exponential():
    chain = Model(compartments=["A", "B", "C"], flows=[Flow("A", "B", "1e4 * A"), Flow("B", "C", "0.01 * B")])
    run = chain.simulate(initial={"A": 1e6, "B": 0, "C": 0}, parameters={}, days=50)
    matrix = np.array([[-1e4, 0, 0], [1e4, -0.01, 0], [0, 0.01, 0]])
    assert worst_error(run.to_numpy(), np.array([expm(matrix * day)[:, 0] * 1e6 for day in range(51)])) < 1e-8


def test_final_size_and_peak():
    start = {"S": 1 - 1e-10, "I": 1e-10, "R": 0}
    rates = {"beta": 0.3, "gamma": 0.2, "N": 1}
    run = SIR.simulate(initial=start, parameters=rates, days=900, at=np.arange(0, 900.001, 0.01).round(2))
    assert run["R"].iloc[-1] == pytest.approx(0.5828116, abs=5e-8)
    assert run["R"].iloc[-1] == pytest.approx(1 + lambertw(-1.5 * math.exp(-1.5)).real / 1.5, rel=1e-8)
    assert run["I"].max() == pytest.approx(1 - (1 + math.log(1.5)) / 1.5, rel=1e-7)


def test_a_short_lockdown_is_not_stepped_over():
    lockdown = RATES | {"beta": Steps({0: 0.25, 30: 0.05, 32: 0.25})}
    state = [999_990, 10]
    for beta, length in [(0.25, 30), (0.05, 2), (0.25, 68)]:

        def slope(_, y, beta=beta):
            return [-beta * y[0] * y[1] / 1e6, beta * y[0] * y[1] / 1e6 - 0.2 * y[1]]

        state = solve_ivp(slope, (0, length), state, method="DOP853", rtol=1e-13, atol=1e-12).y[:, -1]
    infected = SIR.simulate(initial=START, parameters=lockdown, days=100).loc[100, "I"]
    assert infected == pytest.approx(state[1], rel=1e-9)
    assert round(infected, 2) == 970.45


@pytest.mark.parametrize("method", ["auto", "euler", "rk4"])
@pytest.mark.parametrize("jump", [2.25, 3 - 4e-16, 3 + 4e-16])
def test_a_jump_between_days(method, jump):
    filling = Model(compartments=["A"], flows=[Flow(None, "A", "k")])
    run = filling.simulate(initial={"A": 0}, parameters={"k": Steps({0: 1, jump: 0})}, days=5, method=method)
    assert run.loc[5, "A"] == pytest.approx(jump, rel=1e-10)


def test_a_pulse_written_with_t_is_not_stepped_over():
    pulse = Model(compartments=["A"], flows=[Flow(None, "A", "exp(-(t - 300)^2)")])
    run = pulse.simulate(initial={"A": 1}, parameters={}, days=400)
    assert run.loc[400, "A"] == pytest.approx(1 + math.sqrt(math.pi), rel=1e-8)


@pytest.mark.parametrize(("method", "order"), [("euler", 1), ("rk4", 4)])
def test_order_of_convergence(method, order):
    model = Model(compartments=["A"], flows=[Flow("A", None, "t * A / 4")])
    ends = [
        model.simulate(initial={"A": 1}, parameters={}, days=3, method=method, step=step).loc[3, "A"]
        for step in (1 / 16, 1 / 32)
    ]
    coarse, fine = np.abs(np.array(ends) - math.exp(-9 / 8))
    assert math.log2(coarse / fine) == pytest.approx(order, abs=0.1)


def test_euler_takes_one_day_steps_by_default():
    run = DECAY.simulate(initial={"A": 1}, parameters={"k": 0.5}, days=3, method="euler")
    assert run["A"].tolist() == [1, 0.5, 0.25, 0.125]


@settings(derandomize=True, max_examples=30, deadline=None)
@given(beta=st.floats(0.01, 5), gamma=st.floats(0.01, 2), seed=st.floats(1e-3, 1e5))
def test_sir_conserves_people_and_its_first_integral(beta, gamma, seed):
    start = {"S": 1e6 - seed, "I": seed, "R": 0}
    run = SIR.simulate(initial=start, parameters={"beta": beta, "gamma": gamma, "N": 1e6}, days=150)
    assert np.allclose(run.sum(axis=1), 1e6, rtol=1e-10)
    assert np.allclose(run["S"], start["S"] * np.exp(-beta / gamma * run["R"] / 1e6), rtol=0, atol=1e-2)
    assert (run >= 0).all().all()


def test_going_below_zero_names_the_compartment_and_the_day():
    drain = Model(compartments=["A", "B"], flows=[Flow("A", "B", 10)])
    arguments = {"initial": {"A": 25, "B": 0}, "parameters": {}, "days": 5}
    with pytest.raises(SolverError, match="A goes below zero on day 3"):
        drain.simulate(**arguments, at=[1])
    assert drain.simulate(**arguments, allow_negative=True).loc[5, "A"] == pytest.approx(-25)


@pytest.mark.parametrize("method", ["auto", "euler", "rk4"])
@pytest.mark.parametrize("rate", ["A * A", "1 / (A - A0)", "sqrt(A0 - 2 - t)", "(A0 - 2) ** 0.5", "exp(A)"])
def test_a_failed_solve_raises(rate, method):
    model = Model(compartments=["A"], flows=[Flow(None, "A", rate)])
    with pytest.raises(SolverError):
        model.simulate(
            initial={"A": 1}, parameters=dict.fromkeys(model.parameters, 1), days=50, method=method
        )


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"parameters": RATES | {"gama": 1}}, "'gama'. Did you mean 'gamma'"),
        ({"parameters": {"beta": 1, "N": 1}}, "parameter 'gamma'"),
        ({"parameters": RATES | {"beta": math.nan}}, "'beta' must be a finite"),
        ({"parameters": RATES | {"beta": Steps({0: 1, 5: math.nan})}}, "'beta' must be a finite"),
        ({"parameters": RATES | {"beta": "0.2"}}, "'beta' must be a finite"),
        ({"initial": START | {"I": -1}}, "'I' cannot be negative"),
        ({"initial": START | {"X": 1}}, "compartment 'X'"),
        ({"initial": {"S": 1, "I": 1}}, "compartment 'R'"),
        ({"days": 2.5}, "whole number"),
        ({"days": 10**9}, "whole number"),
        ({"at": [11]}, "between 0 and days"),
        ({"method": "rk45"}, "Did you mean 'rk4'"),
        ({"method": "euler", "step": 0}, "step must be"),
        ({"step": 0.5}, "step applies to"),
    ],
)
def test_bad_input_is_refused_by_name(change, message):
    with pytest.raises(InputError, match=message):
        SIR.simulate(**{"initial": START, "parameters": RATES, "days": 10} | change)


@pytest.mark.parametrize(
    ("declare", "message"),
    [
        (lambda: Model(compartments=["S", "S"], flows=[]), "twice"),
        (lambda: Model(compartments=["t"], flows=[]), "cannot name"),
        (lambda: Model(compartments=["S"], flows=[Flow("S", "X", 1)]), "compartment 'X'"),
        (lambda: Model(compartments=["S"], flows=[], infected=["I"]), "compartment 'I'"),
        (lambda: Flow(None, None, 1), "two different ends"),
        (lambda: Flow("S", "I", "beta *"), "Cannot read"),
        (lambda: Flow("S", "I", "print(1)"), "not arithmetic"),
        (lambda: Flow("S", "I", sympy.sympify("2 * I")), "not a finite real"),
        (lambda: Flow("S", "I", sympy.Heaviside(sympy.Symbol("t") - 3)), "Steps"),
        (lambda: Steps({5: 1}), "day 0"),
    ],
)
def test_a_bad_declaration_is_refused(declare, message):
    with pytest.raises(InputError, match=message):
        declare()


def test_names_that_sympy_or_python_reserve_are_plain():
    amount, rate = sympy.symbols("E exp", positive=True)
    model = Model(
        compartments=["E"], flows=[Flow("E", None, rate * amount), Flow("E", None, "x0 * E * exp(0)")]
    )
    run = model.simulate(initial={"E": 1}, parameters={"exp": 0.5, "x0": 0.5}, days=1)
    assert run.loc[1, "E"] == pytest.approx(math.exp(-1), rel=1e-9)


def test_r0_of_sir():
    assert SIR.r0(state={"S": 1e6, "I": 0, "R": 0}, parameters=RATES) == pytest.approx(1.25)
    assert SIR.r0_formula() == Flow("S", "I", "beta * S / (gamma * N)").rate
    with pytest.raises(InputError, match="does not leave"):
        SIR.r0(state=START, parameters=RATES | {"gamma": 0})
    with pytest.raises(InputError, match="divisor"):
        SIR.r0(state=START, parameters=RATES | {"N": 0})
    with pytest.raises(InputError, match="infected"):
        DECAY.r0(state={"A": 1}, parameters={"k": 1})


def test_r0_of_host_and_vector_is_the_geometric_mean():
    # van den Driessche and Watmough (2002), section 4.5.
    flows = [
        Flow("S", "I", "a * S * V"),
        Flow("M", "V", "b * M * I"),
        Flow("I", "S", "g * I"),
        Flow("V", None, "m * V"),
    ]
    model = Model(compartments=["S", "I", "M", "V"], flows=flows, infected=["I", "V"])
    state, rates = {"S": 2, "I": 0, "M": 3, "V": 0}, {"a": 0.5, "b": 0.7, "g": 0.1, "m": 0.2}
    expected = math.sqrt(0.5 * 2 * 0.7 * 3 / (0.1 * 0.2))
    assert model.r0(state=state, parameters=rates) == pytest.approx(expected)
    numbers = {sympy.Symbol(name): value for name, value in (state | rates).items()}
    assert float(model.r0_formula().subs(numbers)) == pytest.approx(expected)


@pytest.mark.parametrize("exported", [Model, Flow, Steps, InputError, SolverError])
def test_the_examples_in_the_docstrings(exported):
    runner = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE)
    results = [runner.run(examples) for examples in doctest.DocTestFinder().find(exported, globs={})]
    assert sum(result.attempted for result in results) > 0
    assert sum(result.failed for result in results) == 0


def test_a_used_model_can_be_sent_to_another_process():
    run = SIR.simulate(initial=START, parameters=RATES, days=5)
    assert pickle.loads(pickle.dumps(SIR)).simulate(initial=START, parameters=RATES, days=5).equals(run)


def test_simulate_does_not_import_numba():
    program = (
        "import sys; from epimodels import Flow, Model;"
        "Model(compartments=['A'], flows=[Flow('A', None, 'A')])"
        ".simulate(initial={'A': 1}, parameters={}, days=1);"
        "sys.exit('numba' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0


def test_a_rate_may_sum_many_terms():
    names = [f"k{place}" for place in range(1200)]
    model = Model(compartments=["X"], flows=[Flow(None, "X", " + ".join(names) + " - 200")])
    run = model.simulate(initial={"X": 0}, parameters=dict.fromkeys(names, 1), days=2)
    assert run["X"][2] == pytest.approx(2000)


@pytest.mark.parametrize(
    ("rate", "message"),
    [
        pytest.param("+".join(f"k{place}" for place in range(2501)), "2,500 terms", id="a long sum"),
        pytest.param("+".join(["k"] * 50_000), "2,500 terms", id="a sum that Python cannot parse"),
        pytest.param("k * (1 + " * 60 + "X" + ")" * 60, "100 operations", id="deep brackets"),
        ("9**9**9 * X", "too large for a float"),
        ("(9 * X)**9**9", "too large for a float"),
        ("exp(exp(exp(100)))", "too large for a float"),
        ("exp(X + 9**9 * log(9))", "too large for a float"),
        ("(X / 99999)**999", "too large for a float"),
        ("0.3 * X if t < 30 else 0.1 * X", "Steps"),
    ],
)
def test_a_rate_past_a_limit_is_refused_with_the_remedy(rate, message):
    with pytest.raises(InputError, match=message):
        Flow(None, "X", rate)


def test_the_limit_on_terms_holds_for_a_compartments_flows_together():
    flows = [Flow(None, "X", "+".join(f"{letter}{place}" for place in range(1300))) for letter in "ab"]
    with pytest.raises(InputError, match="2,500 terms"):
        Model(compartments=["X"], flows=flows)


def test_a_large_power_that_a_float_holds_is_worked_out():
    assert float(Flow(None, "X", "(1 + 1 / 10**7)**10**7").rate) == pytest.approx(2.718281828, rel=1e-6)
    assert float(Flow(None, "X", "(1 / 2)**9**9").rate) == 0
