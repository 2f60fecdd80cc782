"""R0 against values worked by hand, and the conditions of van den Driessche and Watmough (2002)."""

import math

import numpy as np
import pytest
import sympy

from epimodels import Flow, InputError, Model, Steps, papers
from epimodels.inputs import Inputs

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
VALUES = {"b": 0.4, "g": 0.2, "one": 1, "zero": 0, "p": 0.1, "s": 0.3, "eff": 80}


def declared(flows, infected="I"):
    names = dict.fromkeys(end for flow in flows for end in flow[:2] if end)
    return Model(compartments=list(names), flows=[Flow(*flow) for flow in flows], infected=infected.split())


def sir(infections, recoveries="g*I"):
    return declared([("S", "I", infections), ("I", None, recoveries)])


def arguments(model, values):
    state = {name: float(name.startswith("S")) for name in model.compartments}
    return {"state": state, "parameters": {name: (VALUES | values)[name] for name in model.parameters}}


def r0(model, **values):
    return model.r0(**arguments(model, values))


def by_formula(model, **values):
    given = arguments(model, values)
    numbers = {sympy.Symbol(name): value for name, value in (given["state"] | given["parameters"]).items()}
    return float(model.r0_formula().subs(numbers | {sympy.Symbol("t"): 0}))


@pytest.mark.parametrize("compute", [r0, by_formula])
@pytest.mark.parametrize(
    ("infections", "recoveries"),
    [
        ("b*S*max(I, 0)", "g*I"),
        ("b*S*abs(I)", "g*abs(I)"),
        ("max(0, b*S*I)", "min(g*I, 5)"),
        ("min(b*S*I, S)", "min(g*I, I)"),
        ("b*S*max(I, p*I)", "g*min(I, 2*I, s)"),
        ("b*S*I*max(0, 1 - s*I)", "g*max(0, min(I, 1))"),
        ("S*(1 - exp(-b*I))", "g*I + s*I**2"),
    ],
)
def test_at_a_corner_the_slope_is_that_of_counts_above_zero(compute, infections, recoveries):
    assert compute(sir(infections, recoveries)) == pytest.approx(2)


def test_a_power_of_the_infected():
    model = sir("b*S*I**a")
    assert (r0(model, a=1), r0(model, a=1.5)) == pytest.approx((2, 0))
    with pytest.raises(InputError, match="no finite slope"):
        r0(model, a=0.9)
    with pytest.raises(InputError, match="no usable closed form"):
        model.r0_formula()


@pytest.mark.parametrize("compute", [r0, by_formula])
@pytest.mark.parametrize("mixture", ["min(I, J)", "max(I, J)", "sqrt(I*J)"])
def test_slopes_that_do_not_add_up_are_refused(compute, mixture):
    with pytest.raises(InputError, match="not a sum"):
        compute(declared([("S", "I", f"b*S*{mixture}"), ("I", "J", "g*I"), ("J", None, "g*J")], "I J"))


@pytest.mark.parametrize("seed", range(20))
def test_a_closed_loop_of_infected_is_refused_whatever_the_rounding(seed):
    loop = [("I", "J", "u*I"), ("J", "I", "v*J"), ("J", "K", "w*J"), ("K", "I", "z*K")]
    model = declared([("S", "I", "b*S*I"), *loop, ("I", None, "zero*I")], "I J K")
    with pytest.raises(InputError, match="does not leave"):
        r0(model, **dict(zip("uvwz", 10 ** np.random.default_rng(seed).uniform(-3, 2, 4), strict=True)))


@pytest.mark.parametrize(
    ("flows", "message"),
    [
        ([("S", "I", "(1 - eff)*b*S*I")], "new infections from S to I are negative"),
        ([("S", "I", "999*S*I"), ("Sv", "I", "(1 - eff)*b*Sv*I")], "from Sv to I are negative"),
        ([("S", "I", "b*S*I"), ("I", "J", "(1 - eff)*I"), ("I", None, "eff*I")], "in I take people out of J"),
        ([("S", "I", "b*S*I"), ("I", None, "-2*g*I")], "does not leave"),
    ],
)
def test_negative_rates_are_refused(flows, message):
    with pytest.raises(InputError, match=message):
        r0(declared([*flows, ("I", None, "g*I"), ("J", None, "g*J")], "I J"))


def test_no_transmission_and_rounding_are_not_negative_rates():
    assert r0(sir("b*S*I"), b=0) == 0
    flows = [("S", "I", "b*S*I"), ("Sv", "I", "(1 - p - s)*b*Sv*I"), ("I", None, "g*I")]
    assert r0(declared(flows), p=0.9, s=0.1) == pytest.approx(2)


@pytest.mark.parametrize("compute", [r0, by_formula])
@pytest.mark.parametrize(
    ("flows", "carrier", "truth"),
    [
        ([("S", "E", "(1-p)*b*S*I"), ("S", "I", "p*b*S*I"), ("E", "I", "s*E")], "E", 2),
        ([("S", "I", "b*S*I"), ("I", "R", "s*I"), ("R", "I", "p*R"), ("R", None, "p*R")], "R", 0.4 / 0.35),
        ([("S", "I", "b*S*(I + W)"), (None, "W", "p*I"), ("W", None, "g*W")], "W", 3),
    ],
    ids=["slow progression", "relapse", "water"],
)
def test_a_carrier_left_out_of_infected_is_named(compute, flows, carrier, truth):
    flows = [*flows, ("I", None, "g*I")]
    with pytest.warns(UserWarning, match=rf"still changes by \S*{carrier}.*list it in `infected`") as caught:
        compute(declared(flows))
    assert caught[0].filename == __file__
    assert compute(declared(flows, f"I {carrier}")) == pytest.approx(truth)


@pytest.mark.parametrize("compute", [r0, by_formula])
@pytest.mark.parametrize(
    ("model", "message"),
    [
        (sir("b*(1 + s*cos(t/58))*S*I"), "depends on t"),
        (sir("b*S*I", "g*I*(1 + min(t, 9))"), "depends on t"),
        (sir("b*S*(I + p)"), "imported cases"),
    ],
)
def test_a_rate_that_changes_or_imports_cases_warns(compute, model, message):
    with pytest.warns(UserWarning, match=message):
        compute(model)


def test_a_term_that_is_switched_off_does_not_warn():
    assert r0(sir("b*(1 + zero*cos(t/58))*S*(I + zero)")) == pytest.approx(2)


@pytest.mark.parametrize("name", sorted(set(papers.names()) - {"lima_callao"}))
def test_no_run_of_the_book_warns(name):
    paper = papers.load(name)
    for run in paper.study(Inputs(paper.PARAMETERS, paper.POPULATION)).runs.values():
        assert run.model.r0(state=run.initial, parameters=run.parameters) >= 0


def groups(contacts):
    """Each group's infections from each other's, with `contacts` a table of text. All recover at rate g."""
    flows = []
    for i, row in enumerate(contacts):
        force = " + ".join(f"{contact} * I{j}" for j, contact in enumerate(row))
        flows += [(f"S{i}", f"I{i}", f"S{i} * ({force})"), (f"I{i}", None, f"g * I{i}")]
    return declared(flows, " ".join(f"I{i}" for i in range(len(contacts))))


@pytest.mark.parametrize(
    "pattern",
    [
        "11 11",
        "10 01",
        "110 011 001",
        "001 100 010",
        "0001 0001 0001 1110",
        "0011 0011 1100 1100",
        "111 100 100",
    ],
    ids=["two groups", "two strains", "a chain", "a cycle", "one vector", "two vectors", "a hub"],
)
def test_a_formula_is_the_largest_eigenvalue(pattern):
    present = np.array([list(row) for row in pattern.split()]) == "1"
    names = np.array([[f"b{i}{j}" for j in range(len(present))] for i in range(len(present))])
    model = groups(np.where(present, names, "0"))
    for seed in range(3):
        contacts = present * 10 ** np.random.default_rng(seed).uniform(-1, 1, present.shape)
        values = dict(zip(names.flat, contacts.flat, strict=True))
        largest = np.abs(np.linalg.eigvals(contacts)).max() / VALUES["g"]
        assert (r0(model, **values), by_formula(model, **values)) == pytest.approx((largest, largest))


def test_many_groups_that_mix_in_proportion_have_a_formula():
    model = groups([[f"{(i + 1) / 10} * {j + 1} * b" for j in range(8)] for i in range(8)])
    assert by_formula(model) == pytest.approx(2 * sum(i * i for i in range(1, 9)) / 10)


def test_no_usable_closed_form():
    patches = [f"I{i}" for i in range(8)]
    moves = [
        (here, there, f"m{here}{there} * {here}") for here in patches for there in patches if here != there
    ]
    travel = declared([("S", "I0", "b*S*I7"), ("I0", None, "g*I0"), *moves], " ".join(patches))
    for model in travel, groups([[f"b{i}{j}" for j in range(3)] for i in range(3)]):
        with pytest.raises(InputError, match="no usable closed form"):
            model.r0_formula()
    assert math.isfinite(r0(travel, **dict.fromkeys(travel.parameters, 0.1)))


def test_r0_takes_the_rates_of_the_day_asked_for():
    flows = [Flow("S", "I", "beta * S * I"), Flow("I", None, "I / 4")]
    model = Model(compartments=["S", "I"], flows=flows, infected=["I"])
    given = {"state": {"S": 1, "I": 0}, "parameters": {"beta": Steps({0: 0.5, 30: 0.2, 60.5: 0.3})}}
    assert [model.r0(**given, day=day) for day in (0, 29.9, 30, 60, 61)] == pytest.approx(
        [2, 2, 0.8, 0.8, 1.2]
    )
    assert model.r0(**given) == pytest.approx(2)
    for day in (-1, float("nan"), "30"):
        with pytest.raises(InputError, match="day must be"):
            model.r0(**given, day=day)


def test_the_day_of_r0_stands_for_t():
    flows = [Flow("S", "I", "S * I / (1 + t)"), Flow("I", None, "I / 4")]
    model = Model(compartments=["S", "I"], flows=flows, infected=["I"])
    with pytest.warns(UserWarning, match="depends on t"):
        assert model.r0(state={"S": 1, "I": 0}, parameters={}, day=7) == pytest.approx(0.5)
