"""No name that a user may choose changes a result, in any form that is generated from a model."""

import re
import unicodedata
from functools import cache

import libsbml
import numpy as np
import pytest
import roadrunner
import sympy
from hypothesis import example, given, settings
from hypothesis import strategies as st
from matplotlib.mathtext import MathTextParser

from epimodels import Flow, InputError, Model, Steps, fit
from epimodels.model import typeset
from epimodels.pages.panel import _of_state as javascript

PLAIN = ("S", "I", "R", "beta", "gamma", "N")
COUNTS, VALUES = (990, 10, 0), (0.6, 0.2, 1000)
# What the generators call their own temporaries, and what Python, SymPy, NumPy, SBML and JavaScript reserve.
AWKWARD = re.findall(
    r"\S+",
    """x0 x1 x2 x3 y0 y1 y2 p0 p1 p2 x0000 x0001 _ _0 _Dummy_1 Dummy_1 y p s E I S N O Q e pi oo nan inf zoo
    exp Exp log sqrt min max abs Abs expm1 mpf math numpy array reduce minimum self lambda in is if for
    not def time Time day region flow_1 avogadro true default Math new this var NaN undefined constructor
    __proto__ β beta μ año 病 Sv S_v Imag Sdot local b1 b_1 lamda Alpha A o omicron
    T dt value run loss index""",
)
NAME = st.sampled_from(AWKWARD) | st.from_regex(r"[A-Za-su-zα-ω_][A-Za-z0-9_]{0,4}", fullmatch=True).filter(
    lambda name: name not in ("True", "None")
)
NAMES = st.lists(NAME, min_size=6, max_size=6, unique=True).map(tuple)
TEMPORARIES = ("x1", "x2", "x3", "x0", "y0", "p0")
RESERVED = ("E", "lambda", "time", "exp", "pi", "Math")


def renamings(count):
    def decorate(test):
        with_examples = example(names=TEMPORARIES)(example(names=RESERVED)(test))
        return settings(derandomize=True, max_examples=count, deadline=None)(
            given(names=NAMES)(with_examples)
        )

    return decorate


def declared(names):
    """The model, its counts and its parameters."""
    s, i, r, beta, gamma, n = names
    flows = [
        Flow(s, i, f"{s} * (1 - exp(-{beta} * {i} / {n}))"),
        Flow(i, r, f"min({gamma} * {i}, {n} / 40)"),
        Flow(r, s, f"{gamma} * {r} * abs(t - 5) / 50"),
    ]
    model = Model(compartments=names[:3], flows=flows, infected=[i])
    return model, dict(zip(names[:3], COUNTS, strict=True)), dict(zip(names[3:], VALUES, strict=True))


def simulated(names):
    model, initial, parameters = declared(names)
    return model.simulate(initial=initial, parameters=parameters, days=20)


@cache
def expected():
    return simulated(PLAIN).to_numpy()


@renamings(20)
def test_simulate(names):
    run = simulated(names)
    assert tuple(run.columns) == names[:3]
    np.testing.assert_allclose(run, expected(), rtol=1e-8)


@renamings(3)
def test_simulate_many(names):
    model, initial, parameters = declared(names)
    runs = model.simulate_many(initial=initial, parameters=parameters, days=20)
    np.testing.assert_allclose(runs[0], expected(), atol=1e-3)


@renamings(20)
def test_r0_and_its_formula(names):
    model, state, parameters = declared(names)
    numbers = {sympy.Symbol(name): value for name, value in (state | parameters).items()}
    assert model.r0(state=state, parameters=parameters) == pytest.approx(0.6 * 0.99 / 0.2)
    assert float(model.r0_formula().xreplace(numbers)) == pytest.approx(0.6 * 0.99 / 0.2)


@renamings(2)
def test_fit(names):
    model, initial, parameters = declared(names)
    observed = {f"{names[1]} + {names[2]} / 2": simulated(PLAIN).eval("I + R / 2")}
    del parameters[names[3]]
    free = {names[3]: (0.1, 2)}
    found = fit(
        model, observed=observed, initial=initial, parameters=parameters, free=free, loss="least_squares"
    )
    assert found.estimates[names[3]] == pytest.approx(0.6, rel=1e-4)


@renamings(8)
def test_sbml(names):
    model, initial, parameters = declared(names)
    sbml = model.to_sbml(initial=initial, parameters=parameters)
    document = libsbml.readSBMLFromString(sbml)
    ids = {species.getName(): species.getId() for species in document.getModel().getListOfSpecies()}
    engine = roadrunner.RoadRunner(sbml)
    engine.integrator.relative_tolerance = 1e-10
    theirs = engine.simulate(0, 20, 21, [ids[name] for name in names[:3]])
    np.testing.assert_allclose(theirs, expected(), atol=1e-3)


@pytest.fixture(scope="module")
def page(browser):
    with browser.new_page() as page:
        yield page


@renamings(20)
def test_the_sliders_javascript(page, names):
    model, _, parameters = declared(names)
    code = javascript(model, *model.equations.values())
    arguments = [7, [900, 60, 40], [parameters[name] for name in model.parameters]]
    infections, recoveries, waning = -900 * np.expm1(-0.6 * 0.06), 12, 0.2 * 40 * 2 / 50
    by_hand = [waning - infections, infections - recoveries, recoveries - waning]
    assert page.evaluate(f"([t, y, p]) => {code}", arguments) == pytest.approx(by_hand)


@renamings(30)
@example(names=("Sv", "S_v", "e", "b1", "b_1", "Imag"))
def test_tex_gives_each_name_a_symbol_of_its_own(names):
    model = declared(names)[0]
    written = [typeset.expression(sympy.Symbol(name), model, {}) for name in names]
    assert len({*written, "t", "e"}) == 8
    equations = typeset.equations(model, {})
    assert all(rf"\frac{{d{tex}}}{{dt}}" in equations for tex in written[:3])
    assert all(tex in equations for tex in written[3:])


@pytest.mark.parametrize(
    ("name", "tex"),
    [
        ("Imag", "I_{mag}"),
        ("Sdot", "S_{dot}"),
        ("local", r"\mathit{local}"),
        ("beta1", r"\beta_{1}"),
        ("lambda", r"\lambda"),
        ("Lambda", r"\Lambda"),
        ("S_v", "S_{v}"),
        ("_a__b", r"\mathtt{\_a\_\_b}"),
    ],
)
def test_tex_reads_no_name_as_an_order(name, tex):
    assert typeset.symbol(name, {}) == tex
    MathTextParser("path").parse(f"${tex}$")


def decayed(rate, parameters, compartment="X"):
    model = Model(compartments=[compartment], flows=[Flow(compartment, None, rate)])
    return model.simulate(initial={compartment: 1}, parameters=parameters, days=10).iloc[-1, 0]


@pytest.mark.parametrize("name", ["lambda", "in", "is", "del", "class", "async"])
def test_a_python_keyword_is_a_name(name):
    assert decayed(f"{name}*X", {name: Steps({0: 0.2, 5: 0})}) == pytest.approx(np.exp(-1))


@pytest.mark.parametrize("name", ["True", "False", "None"])
def test_a_python_constant_is_refused_by_name(name):
    with pytest.raises(InputError, match=f"'{name}' is reserved"):
        Flow("X", None, f"{name} * X")


@pytest.mark.parametrize("typed", ["\N{MICRO SIGN}", "ϕ", "βₐ", "an\N{COMBINING TILDE}o"])
def test_a_name_with_two_spellings(typed):
    other = unicodedata.normalize("NFKC", typed)
    assert decayed(f"{typed} * X", {typed: 0.1}) == pytest.approx(np.exp(-1))
    assert decayed(f"{typed} * X", {other: 0.1}) == pytest.approx(np.exp(-1))
    with pytest.raises(InputError, match=r"U\+.* only looks like"):
        decayed(f"({typed} + {other}) * X", {typed: 0.1, other: 0.2})
    with pytest.raises(InputError, match=r"U\+.* only looks like"):
        decayed(f"{typed} / 10", {}, compartment=typed)


@pytest.mark.parametrize(("name", "rate"), [("E", "k*E"), ("E", "k*E**2"), ("E", "k/E"), ("pi", "k*pi")])
def test_a_sympy_constant_is_not_taken_for_its_compartment(name, rate):
    with pytest.raises(InputError, match=f"{name} is SymPy's constant"):
        decayed(sympy.sympify(rate), {"k": 0.1}, compartment=name)


def test_eulers_number_can_still_be_meant():
    assert decayed("E * exp(1) * exp(-1) / 10", {}, compartment="E") == pytest.approx(np.exp(-1))
    assert decayed(sympy.sympify("X * E / 10"), {}) == pytest.approx(np.exp(-np.e))
