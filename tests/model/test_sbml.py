"""The exported SBML is valid, and libRoadRunner, which shares no code with us, gets our trajectories."""

import os
from dataclasses import replace

import libsbml
import numpy as np
import pytest
import sympy

from epimodels import Flow, Model, Steps, cli, papers
from epimodels.errors import InputError
from epimodels.inputs import Inputs
from epimodels.model.expressions import FUNCTIONS
from epimodels.pages.exported import paper_sbml
from epimodels.series import sources

SIR = Model(compartments=["S", "I", "R"], flows=[Flow("S", "I", "beta * S * I / N"), Flow("I", "R", "I / 5")])
START = {"S": 999_990, "I": 10, "R": 0}


def assert_valid(sbml):
    document = libsbml.readSBMLFromString(sbml)
    document.checkConsistency()
    findings = [document.getError(index) for index in range(document.getNumErrors())]
    # The rates do not fix every parameter's units, so libsbml can only warn that it cannot check them.
    no_units = {
        libsbml.ParameterShouldHaveUnits,
        libsbml.ParameterUnits,
        libsbml.UndeclaredUnits,
        libsbml.UndeclaredObjectUnitsL3,
    }
    assert [finding.getMessage() for finding in findings if finding.getErrorId() not in no_units] == []


def assert_confirmed(sbml, ours):
    """Every count on every day agrees to 1e-5 of itself or a millionth of a person, and reads back."""
    assert_valid(sbml)
    model, initial, parameters = Model.from_sbml(sbml)
    again = model.simulate(initial=initial, parameters=parameters, days=len(ours) - 1, allow_negative=True)
    np.testing.assert_allclose(again, ours, rtol=1e-8, atol=1e-6)
    engine = pytest.importorskip("roadrunner").RoadRunner(sbml)
    engine.integrator.relative_tolerance, engine.integrator.absolute_tolerance = 1e-11, 1e-14
    document = libsbml.readSBMLFromString(sbml)
    ids = {species.getName(): species.getId() for species in document.getModel().getListOfSpecies()}
    theirs = engine.simulate(0, len(ours) - 1, len(ours), [ids[name] for name in ours])
    np.testing.assert_allclose(theirs, ours, rtol=1e-5, atol=1e-6)


def confirm(model, initial, parameters, days=20):
    ours = model.simulate(initial=initial, parameters=parameters, days=days)
    assert_confirmed(model.to_sbml(initial=initial, parameters=parameters), ours)


@pytest.mark.parametrize("name", papers.names())
def test_another_engine_confirms_every_run_of_the_book(name):
    paper = papers.load(name)
    for scenario, run in paper.study(Inputs(paper.PARAMETERS, paper.POPULATION)).runs.items():
        assert_confirmed(paper_sbml(name, scenario), replace(run, method="auto").trajectory)


def test_a_short_stretch_of_steps_is_not_stepped_over():
    beta = Steps({0: 0, 300.25: 40, 300.5: 0})
    model = replace(SIR, flows=[Flow("S", "I", "beta * S / N")])
    confirm(model, START, {"beta": beta, "N": Steps({0: 100, 300.25: 50, 900: 1})}, days=400)


@pytest.mark.parametrize("function", FUNCTIONS)
def test_every_function_of_a_rate(function):
    arguments = "t / 7, k, X / 30" if function in ("min", "max") else "1 / 3 + k * t"
    arguments = "t - 4 * k" if function == "abs" else arguments
    model = Model(compartments=["X"], flows=[Flow(None, "X", f"{function}({arguments})")])
    confirm(model, {"X": 20}, {"k": 0.9})


@pytest.mark.parametrize("rate", ["3", "1 / X", "X**-0.5 / (k + t)", "5000000000 / X**2", "exp(1) - k**-t"])
def test_numbers_and_quotients(rate):
    confirm(Model(compartments=["X"], flows=[Flow(None, "X", f"k * ({rate})")]), {"X": 20}, {"k": 1.5})


@pytest.mark.parametrize(
    "name",
    ["time", "pi", "avogadro", "inf", "nan", "true", "exponentiale", "region", "flow_1", "β", "año", "病"],
)
def test_a_reserved_or_foreign_name_stays_plain(name):
    rate = f"{name} * t / 100 + beta"
    confirm(Model(compartments=["X"], flows=[Flow(None, "X", rate)]), {"X": 1}, {name: 2, "beta": 3})
    confirm(Model(compartments=[name], flows=[Flow(None, name, rate)]), {name: 2}, {"beta": 3})


def test_a_python_keyword_stays_plain():
    model = Model(compartments=["X"], flows=[Flow(None, "X", sympy.Symbol("lambda"))])
    confirm(model, {"X": 1}, {"lambda": Steps({0: 2, 5: 1})})


@pytest.mark.parametrize(
    ("initial", "parameters", "message"),
    [
        (START, {"beta": 0.3}, "No value was given for the parameter 'N'"),
        (START, {"betta": 0.3, "N": 1e6}, "Did you mean 'beta'"),
        (START, {"beta": Steps({0: 0.3, 5: float("nan")}), "N": 1e6}, "'beta' must be a finite number"),
        (START | {"I": -1}, {"beta": 0.3, "N": 1e6}, "'I' cannot be negative"),
    ],
)
def test_bad_values_are_refused(initial, parameters, message):
    with pytest.raises(InputError, match=message):
        SIR.to_sbml(initial=initial, parameters=parameters)


@pytest.mark.parametrize("name", papers.names())
def test_the_command_prints_the_first_run_and_downloads_nothing(name, capsys, monkeypatch):
    paper = papers.load(name)
    first = next(iter(paper.study(Inputs(paper.PARAMETERS, paper.POPULATION)).runs))

    def not_here(*_, **__):
        assert os.environ["EPIMODELS_OFFLINE"] == "1", "A series would have been downloaded."
        raise sources.SeriesUnavailableError

    monkeypatch.setenv("EPIMODELS_OFFLINE", "0")
    monkeypatch.setattr(sources, "counts", not_here)
    assert cli.main(["export", name]) == 0
    printed = capsys.readouterr().out
    assert printed == paper_sbml(name, first)
    assert paper.CREDIT in printed


@pytest.mark.parametrize(
    ("words", "remedy"),
    [
        (["peru_delta", "--scenario", "wrost"], "Did you mean 'worst'"),
        (["lima"], "lima_callao"),
        ([], "epimodels export --help"),
    ],
)
def test_a_mistake_gets_one_line_with_the_remedy(words, remedy, capsys):
    assert cli.main(["export", *words]) == 2
    printed = capsys.readouterr()
    (line,) = printed.err.splitlines()
    assert remedy in line
    assert printed.out == ""


def test_a_parameter_has_units_where_the_rates_fix_them():
    flows = [
        Flow(None, "S", "births"),
        Flow("S", "I", "(1 - masked) * beta * S * I"),
        Flow("I", None, "I / stay"),
        Flow("S", None, "mixing * S * I / N"),  # Only the ratio's units are known.
        Flow("I", "S", "0.2 * share * I"),  # The number may be the rate.
    ]
    model = Model(compartments=["S", "I"], flows=flows)
    sbml = model.to_sbml(initial={"S": 9, "I": 1}, parameters=dict.fromkeys(model.parameters, 0.5))
    assert_valid(sbml)
    document = libsbml.readSBMLFromString(sbml)
    assert {one.id: one.units for one in document.getModel().parameters if one.units} == {
        "births": "item_per_day",
        "masked": "dimensionless",
        "beta": "per_item_per_day",
        "stay": "day",
    }
