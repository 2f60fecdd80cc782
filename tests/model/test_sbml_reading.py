"""SBML that we did not export is read right or refused, by closed forms, libRoadRunner and public cases."""

import gzip
import random
from collections import Counter
from pathlib import Path

import libsbml
import numpy as np
import pytest

from benchmarks import sbml_suite
from epimodels import InputError, Model, Steps

SAMPLES = Path(__file__).parents[3] / "shared" / "samples" / "sbml"
MATHML = '<math xmlns="http://www.w3.org/1998/Math/MathML">{}</math>'
LOCAL = '<listOfLocalParameters><localParameter id="k" value="5"/></listOfLocalParameters>'


def math(formula):
    if formula.startswith("<"):
        return MATHML.format(formula)
    return libsbml.writeMathMLToString(libsbml.parseL3Formula(formula)).partition("?>")[2]


def species(name, start='initialAmount="10"', amounts=True, boundary=False, constant=False, more=""):
    flags = f'hasOnlySubstanceUnits="{amounts}" boundaryCondition="{boundary}" constant="{constant}"'
    flags = flags.replace("True", "true").replace("False", "false")
    return "Species", f'<species id="{name}" compartment="V" {start} {flags} {more}/>'


def parameter(name, value=None):
    given = "" if value is None else f'value="{value}"'
    return "Parameters", f'<parameter id="{name}" {given} constant="false"/>'


def reaction(takes, gives, rate, name="r", local=""):
    def side(title, shares):
        shares = dict.fromkeys(shares.split(), 1) if isinstance(shares, str) else shares
        one = '<speciesReference species="{}" stoichiometry="{}" constant="true"/>'
        rows = "".join(one.format(*share) for share in shares.items())
        return f"<listOf{title}>{rows}</listOf{title}>" if rows else ""

    law = f"<kineticLaw>{math(rate)}{local}</kineticLaw>" if rate else ""
    sides = side("Reactants", takes) + side("Products", gives)
    return "Reactions", f'<reaction id="{name}" reversible="false">{sides}{law}</reaction>'


def rule(name, formula, kind="assignment"):
    return "Rules", f'<{kind}Rule variable="{name}">{math(formula)}</{kind}Rule>'


def at_start(name, formula):
    return "InitialAssignments", f'<initialAssignment symbol="{name}">{math(formula)}</initialAssignment>'


def function(name, formula):
    return "FunctionDefinitions", f'<functionDefinition id="{name}">{math(formula)}</functionDefinition>'


def event(when, name="e", was="true", persists="true", early="true", delay=None, **sets):
    body = f'<trigger initialValue="{was}" persistent="{persists}">{math(when)}</trigger>'
    body += f"<delay>{math(delay)}</delay>" if delay else ""
    rows = "".join(f'<eventAssignment variable="{k}">{math(v)}</eventAssignment>' for k, v in sets.items())
    body += f"<listOfEventAssignments>{rows}</listOfEventAssignments>"
    return "Events", f'<event id="{name}" useValuesFromTriggerTime="{early}">{body}</event>'


def document(*parts, size=1, attributes=""):
    parts = [("Compartments", f'<compartment id="V" size="{size}" constant="false"/>'), *parts]
    lists = "".join(
        f"<listOf{title}>{''.join(xml for kind, xml in parts if kind == title)}</listOf{title}>"
        for title in dict(parts)
    )
    head = '<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">'
    return f'{head}<model id="m" {attributes}>{lists}</model></sbml>'


def tap(*parts, rate="k"):
    """X starts at 10 and gains `rate` a day, and k is 1."""
    return document(species("X"), parameter("k", 1), reaction("", "X", rate), *parts)


def run(sbml, days=10):
    model, initial, parameters = Model.from_sbml(sbml)
    return model.simulate(initial=initial, parameters=parameters, days=days)


def flows(sbml, **options):
    return [(one.source, one.target, str(one.rate)) for one in Model.from_sbml(sbml, **options)[0].flows]


def test_an_epidemic_keeps_its_names_and_has_its_r0():
    sbml = document(
        function("contacts", "lambda(S, b, S * b)"),
        species("S", 'initialConcentration="495"', amounts=False),
        species("I", amounts=False),
        species("Cases", 'initialAmount="0"'),
        parameter("R0", 2),
        parameter("gamma", 0.25),
        parameter("beta"),
        parameter("N"),
        at_start("N", "S + I"),
        rule("beta", "R0 * gamma"),
        reaction("S I", {"Cases": 1, "I": 2}, "V * contacts(I, beta) * S / N", "infection"),
        reaction("I", "", "V * gamma * I", "recovery"),
        size=2,
    )
    model, initial, parameters = Model.from_sbml(sbml, infected=["I"])
    assert initial == {"S": 990, "I": 10, "Cases": 0}
    assert parameters == {"N": 500, "R0": 2, "V": 2, "gamma": 0.25}
    infections = "I*R0*S*gamma/(N*V)"
    assert flows(sbml, infected=["I"]) == [
        ("S", "I", infections),
        (None, "Cases", infections),
        ("I", None, "I*gamma"),
    ]
    assert model.r0(state=initial, parameters=parameters) == pytest.approx(1.98)


def test_a_reaction_that_splits_is_a_flow_to_each_product():
    sbml = document(*map(species, "ABC"), reaction("A", {"B": 0.3, "C": 0.7}, "A"))
    assert [flow[:2] for flow in flows(sbml)] == [("A", "B"), ("A", "C")]
    assert run(sbml, 50).iloc[-1].tolist() == pytest.approx([0, 13, 17], abs=1e-8)


def test_conversion_factors_and_boundary_species():
    sbml = document(
        species("A", boundary=True),
        species("B"),
        species("C", more='conversionFactor="own"'),
        parameter("shared", 2),
        parameter("own", 3),
        reaction("A", "B C", "A"),
        attributes='conversionFactor="shared"',
    )
    assert run(sbml, 1).iloc[-1].to_dict() == pytest.approx({"B": 30, "C": 40})


def test_a_local_parameter_hides_a_global_one():
    sbml = tap(parameter("other_k", 7), reaction("", "X", "k + other_k", "other", LOCAL))
    assert run(sbml, 1)["X"][1] == pytest.approx(10 + 1 + 5 + 7)


def test_level_2_with_a_formula_for_a_stoichiometry():
    sbml = f"""<sbml xmlns="http://www.sbml.org/sbml/level2/version4" level="2" version="4"><model>
    <listOfCompartments><compartment id="V" spatialDimensions="0"/></listOfCompartments>
    <listOfSpecies><species id="X" compartment="V" initialAmount="1"/>
    <species id="Y" compartment="V" initialAmount="0"/></listOfSpecies>
    <listOfReactions><reaction id="r" FAST><listOfProducts>
    <speciesReference species="X"><stoichiometryMath>{math("2 * time")}</stoichiometryMath></speciesReference>
    <speciesReference species="Y"><stoichiometryMath>{math('<cn type="rational">1<sep/>4</cn>')}
    </stoichiometryMath></speciesReference></listOfProducts>
    <kineticLaw>{math("k")}<listOfParameters><parameter id="k" value="3"/></listOfParameters></kineticLaw>
    </reaction></listOfReactions></model></sbml>"""
    assert run(sbml.replace("FAST", ""), 2).iloc[-1].tolist() == pytest.approx([13, 1.5])
    with pytest.raises(InputError, match="reaction 'r': a fast reaction"):
        Model.from_sbml(sbml.replace("FAST", 'fast="true"'))


def test_a_concentration_in_a_growing_compartment():
    sbml = document(species("X", amounts=False), rule("V", "1", "rate"), rule("X", "2", "rate"), size=2)
    assert run(sbml, 3).iloc[-1].to_dict() == pytest.approx({"X": (5 + 2 * 3) * (2 + 3), "V": 5})


def test_a_species_that_a_rule_sets_follows_it():
    table = run(tap(species("Y", boundary=True), rule("Y", "X^2 + time")))
    assert table["Y"].tolist() == pytest.approx((table["X"] ** 2 + table.index).tolist())


@pytest.mark.parametrize(
    ("rate", "gain"),
    [
        ("piecewise(2 * time, time < 3, 1)", 9 + 7),
        ("piecewise(time, 2 <= time <= 4, 1, time > 9, 0)", 6 + 1),
        ("piecewise(k, k > 0, NaN)", 10),
        ("piecewise(1, time < INF, 0)", 10),
        ("(time > 4) * k", 6),
        ("!(time > 4) + xor(time > 1, time > 3)", 4 + 2),
        ("floor(2.5 * k) + ceil(2.5 * k)", 50),
        ("pi * exponentiale", 10 * np.pi * np.e),
        ("log(100) + ln(1) + root(3, 8) + log(2, 8)", 70),
        ("tan(time / 10)", -10 * np.log(np.cos(1))),
        ("1 / (1 + exp(-1e6 * (time + 1))) + 1 / (1 + 10^400)", 10),
        ("avogadro / 6.02214179e23", 10),
    ],
)
def test_mathematics(rate, gain):
    assert run(tap(rate=rate))["X"][10] == pytest.approx(10 + gain, rel=1e-10)


def test_a_rule_that_no_rate_uses_may_hold_any_function():
    assert run(tap(parameter("daily"), rule("daily", "rateOf(X)")))["X"][10] == pytest.approx(20)


@pytest.mark.parametrize("name", ["t", "True", "None", "lambda", "E", "I", "exp", "time"])
def test_an_id_that_means_something_else_here(name):
    rate = f"<apply><times/><ci>{name}</ci><ci>t_</ci></apply>"
    assert run(tap(parameter(name, 2), parameter("t_", 3), rate=rate))["X"][10] == pytest.approx(70)
    counted = document(species(name), parameter("t_", 0.1), reaction(name, "", rate))
    assert run(counted).iloc[-1, 0] == pytest.approx(10 / np.e)


@pytest.mark.parametrize(
    ("parts", "levels"),
    [
        ([rule("k", "piecewise(1, time < 5, 2, time <= 7, 3)")], {0: 1, 5: 2, 7: 3}),
        ([event("time > 2", k="time + k")], {0: 1, 2: 3}),
        ([event("time == 2", delay="0", k="time")], {0: 1, 2: 2}),
        ([event("time >= 0", k="2"), event("time > 1", "f", k="k + 2")], {0: 1, 1: 3}),
        ([event("time >= 0", was="false", k="2"), event("time > 1", "f", k="k + 2")], {0: 2, 1: 4}),
        ([event("1 < time < 2", k="2"), event("k > 1.5", "f", k="k + 1")], {0: 1, 1: 3}),
        ([event("time > 2", k="2"), event("time > 2", "f", k="2")], {0: 1, 2: 2}),
        ([event("time > 2", k="2"), event("time >= 2", "f", k="3")], {0: 1, 2: 2}),
        ([event("time >= k && k < 4", k="2 * k")], {0: 1, 1: 2, 2: 4}),
        ([parameter("seen", 0), event("time > 2", seen="X", k="2")], {0: 1, 2: 2}),
    ],
)
def test_a_change_at_a_known_time_becomes_steps(parts, levels):
    assert Model.from_sbml(tap(*parts))[2] == {"k": Steps(levels)}


@pytest.mark.parametrize("seed", range(12))
def test_random_events_agree_with_another_engine(seed):
    roadrunner, draw = pytest.importorskip("roadrunner"), random.Random(seed)
    parts = [parameter("a", 2), parameter("b", 3)]
    for place in range(5):
        first, last = sorted(round(draw.uniform(0, 9), 3) for _ in range(2))
        when = draw.choice(
            [f"time > {first}", f"time >= {first} && time < {last + 0.5}", f"a > {first}"][: 2 + (place == 0)]
        )
        flags = {name: draw.choice(["true", "false"]) for name in ("was", "persists", "early")}
        sets = {draw.choice("kab"): draw.choice(["k + a", "time", "b / 2", "4"])}
        parts.append(event(when, f"e{place}", **flags, **sets))
    sbml = tap(*parts, rate="k + a * b")
    engine = roadrunner.RoadRunner(sbml)
    engine.integrator.maximum_time_step = 0.05
    theirs = engine.simulate(0, 12, 13, ["X"])[:, 0]
    np.testing.assert_allclose(run(sbml, 12)["X"], theirs, rtol=1e-5)


def doubling(levels, define):
    return [define(f"p{level + 1}", f"p{level}") for level in range(levels)]


ALGEBRAIC = ("Rules", f'<algebraicRule id="balance">{math("k - 1")}</algebraicRule>')
CONSTRAINT = ("Constraints", f'<constraint id="cap">{math("X < 5")}</constraint>')
REFUSED = {
    "reaction 'r': it uses delay": tap(rate="delay(X, 2)"),
    "reaction 'r': it uses rate_of": tap(rate="rateOf(k)"),
    "reaction 'r': it takes arcsin": tap(rate="asin(X / 100)"),
    "algebraicRule 'balance'": tap(ALGEBRAIC),
    "constraint 'cap'": tap(CONSTRAINT),
    "event 'e': .* depends on the count X": tap(event("X > 12", k="2")),
    "event 'late': .* depends on the count X": tap(event("time > 2", "late", k="X")),
    "event 'e': it resets X": tap(event("time > 2", X="0")),
    "event 'f': k depends on the order": tap(event("time > 2", k="2"), event("time > 2", "f", k="3")),
    "event 'e': .* known time": tap(event("sin(time) > 0", k="2")),
    "event 'e': it has a delay": tap(event("time > 2", delay="1", k="2")),
    "assignmentRule 'k': .* depends on the count X": tap(rule("k", "piecewise(1, X > 12, 0)")),
    "assignmentRule 'k': it takes floor": tap(rule("k", "floor(time / 7)")),
    "assignmentRule 'k': k has no finite value": tap(rule("k", "piecewise(1, time < 5)")),
    "assignmentRule 'Y': it makes a species jump": tap(species("Y"), rule("Y", "X * (time > 2)")),
    "assignmentRule 'k': it is defined in terms of itself": tap(rule("k", "k + 1")),
    "'k': it is defined in terms of itself": tap(at_start("k", "k + 1")),
    "reaction 'r': it is defined in terms of itself": tap(function("f", "lambda(x, f(x))"), rate="f(k)"),
    "reaction 'r': f.* is not defined": tap(function("f", "lambda(x, x)"), rate="f(k, k)"),
    "reaction 'r': q is not defined": tap(rate="q"),
    "reaction 'r': it has no kinetic law": tap(rate=None),
    "reaction 'local': it has no kinetic law": tap(reaction("", "X", "k", "local", LOCAL)).replace(
        math("k") + LOCAL, LOCAL
    ),
    "reaction 'r': X is defined twice": tap(rule("X", "1", "rate")),
    "parameter 'X': X is defined twice": tap(parameter("X", 1)),
    "parameter 'q': q has no finite value": tap(parameter("q"), rate="q"),
    "parameter 'p': p has no finite value": tap(parameter("p", "INF"), rate="p"),
    "reaction 'r': .*finite": tap(rate="9^(9^9) * X"),
    "reaction 'r': its rate, or a piece of it": tap(rate="piecewise(sqrt(time - 3), time > 3, 0)"),
    "reaction 'r': a function in it has the wrong number": tap(rate="<apply><divide/><cn>1</cn></apply>"),
    "species 'Y': it starts below zero": tap(species("Y", 'initialAmount="-1"')),
    "model 'm': no species in it changes": document(parameter("k", 1)),
    "reaction 'r': written out": tap(
        function("p0", "lambda(x, x * sin(x))"),
        *doubling(40, lambda new, old: function(new, f"lambda(x, {old}({old}(x)))")),
        rate="p40(X)",
    ),
    "assignmentRule 'p.*': written out": tap(
        *(parameter(f"p{level}") for level in range(41)),
        rule("p0", "X"),
        *doubling(40, lambda new, old: rule(new, f"{old} * sin({old})")),
        rate="p40",
    ),
    "required package .*comp": tap().replace(
        "level=", 'xmlns:c="http://www.sbml.org/sbml/level3/version1/comp/version1" c:required="true" level='
    ),
    "DOCTYPE": '<!DOCTYPE sbml [<!ENTITY k SYSTEM "other.xml">]>' + tap(),
    "'1,5' is not a decimal": tap(rate="<cn>1,5</cn>"),
    "nested too deeply": tap(rate="<apply><minus/>" * 20_000 + "<ci>k</ci>" + "</apply>" * 20_000),
    "formula is too long": tap(rate="<apply><plus/>" + "<ci>k</ci>" * 20_000 + "</apply>"),
    "it is not XML": tap()[:-20],
    "Cannot read this file as SBML": "<html/>",
    "no model of Level 2 or 3": tap().replace(' version="2"', ""),
}


@pytest.mark.parametrize("message", REFUSED)
def test_what_cannot_be_read_is_refused_by_name(message):
    with pytest.raises(InputError, match=message):
        Model.from_sbml(REFUSED[message])


def test_an_event_that_repeats_for_ever_is_refused(monkeypatch):
    monkeypatch.setattr("epimodels.model.sbml_timeline.MOST_FIRINGS", 50)
    with pytest.raises(InputError, match="event 'e': events fire over 50 times"):
        Model.from_sbml(tap(event("time >= k", k="k + 1")))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "iso-8859-1"])
def test_a_file_in_any_usual_encoding(encoding, tmp_path):
    head = f'<?xml version="1.0" encoding="{encoding.removesuffix("-sig")}"?>\r\n'
    (tmp_path / "año.xml").write_text(head + tap().replace('id="m"', 'id="m" name="Perú"'), encoding)
    assert run(tmp_path / "año.xml")["X"][10] == pytest.approx(20)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (None, "There is no file"),
        (b"", "not XML"),
        (gzip.compress(b"<sbml/>"), "uncompressed"),
        (11, "10 MB"),
    ],
    ids=["missing", "empty", "compressed", "oversized"],
)
def test_a_file_that_is_no_model(content, message, tmp_path):
    if content is not None:
        (tmp_path / "model.xml").write_bytes(b" " * content * 10**6 if isinstance(content, int) else content)
    with pytest.raises(InputError, match=message):
        Model.from_sbml(tmp_path / "model.xml")


def test_another_unit_of_time_is_pointed_out():
    with pytest.warns(UserWarning, match="unit of time is 1 s"):
        Model.from_sbml(tap().replace('id="m"', 'id="m" timeUnits="second"'))


@pytest.mark.slow
@pytest.mark.skipif(not SAMPLES.is_dir(), reason="The SBML samples are absent.")
def test_the_curated_models_agree_with_another_engine():
    pytest.importorskip("roadrunner")
    verdicts = {name: verdict for name, (verdict, _) in sbml_suite.curated_outcomes(SAMPLES).items()}
    assert verdicts.pop("BIOMD0000000988.xml") == "refused"  # It switches on a count.
    assert Counter(verdicts.values()) == {"right": 11}


@pytest.mark.slow
@pytest.mark.skipif(not SAMPLES.is_dir(), reason="The SBML samples are absent.")
def test_each_case_of_the_test_suite_is_right_or_refused():
    pytest.importorskip("roadrunner")
    verdicts = Counter(verdict for verdict, _ in sbml_suite.suite_outcomes(SAMPLES).values())
    assert verdicts.keys() == {"right", "refused"}
    assert verdicts["right"] >= 209
