"""A model as SBML Level 3 Version 2: a species for each compartment and a reaction for each flow."""

import re
import unicodedata
from collections.abc import Iterable, Mapping

import libsbml
import sympy

from epimodels.errors import refusal
from epimodels.model.corners import restart_days
from epimodels.model.expressions import CORNERS, TIME
from epimodels.model.structure import Flow, Structure
from epimodels.model.values import Steps, checked_parameters, checked_state, value_on

_OPERATIONS = {
    sympy.Add: libsbml.AST_PLUS,
    sympy.Mul: libsbml.AST_TIMES,
    sympy.Pow: libsbml.AST_POWER,
    sympy.exp: libsbml.AST_FUNCTION_EXP,
    sympy.log: libsbml.AST_FUNCTION_LN,
    sympy.sin: libsbml.AST_FUNCTION_SIN,
    sympy.cos: libsbml.AST_FUNCTION_COS,
    sympy.tanh: libsbml.AST_FUNCTION_TANH,
    sympy.Abs: libsbml.AST_FUNCTION_ABS,
    sympy.Min: libsbml.AST_FUNCTION_MIN,
    sympy.Max: libsbml.AST_FUNCTION_MAX,
    sympy.GreaterThan: libsbml.AST_RELATIONAL_GEQ,
}
SECONDS_A_DAY = 86_400
_ITEM, _DAY, _UNTOLD = sympy.Dummy(), sympy.Dummy(), sympy.nan
# A document has no last day, and a seasonal rate has corners for ever.
_DAYS_OF_CORNERS, _MOST_CORNERS = 3653, 200


class _Ids(dict[str, str]):
    """Each name's id. All of a model's ids share one namespace, and must be ASCII."""

    def __init__(self, names: Iterable[str]) -> None:
        # SBML allows the id `time`, but an engine asked for it gives its clock.
        self.taken = {"time"}
        # A name that is already an id goes first, so that no other takes its place.
        for name in sorted(names, key=lambda name: not libsbml.SyntaxChecker.isValidSBMLSId(name)):
            self[name] = self.new(name)

    def new(self, name: str) -> str:
        """An id like this name that nothing else has."""
        plain = unicodedata.normalize("NFKD", name)
        spelt = "".join(
            letter if letter.isascii() else unicodedata.name(letter, "_").split()[-1].lower()
            for letter in plain
            if not unicodedata.combining(letter)
        )
        free = re.sub(r"\W|^(?=\d)", "_", spelt)
        while free in self.taken:
            free += "_"
        self.taken.add(free)
        return free


def _node(kind: int, *children: libsbml.ASTNode) -> libsbml.ASTNode:
    node = libsbml.ASTNode(kind)
    for child in children:
        node.addChild(child)
    return node


def _math(value: sympy.Basic, ids: _Ids) -> libsbml.ASTNode:
    """Built node by node: libsbml's formula parser would read `time`, `pi` or `inf` as its own."""
    if value.is_Symbol:
        node = _node(libsbml.AST_NAME_TIME if value == TIME else libsbml.AST_NAME)
        node.setName(ids[value.name])
        return node
    if value.is_number:
        node = _node(libsbml.AST_REAL)
        node.setValue(float(value))
        return node
    if value.func not in _OPERATIONS:
        raise refusal("Cannot write {part} as SBML. Write the rate in another form.", part=str(value))
    divisors = [
        factor
        for factor in sympy.Mul.make_args(value)
        if factor.is_Pow and factor.exp.is_number and factor.exp < 0
    ]
    if divisors:
        above = sympy.Mul(*(factor for factor in sympy.Mul.make_args(value) if factor not in divisors))
        below = sympy.Mul(*(factor.base**-factor.exp for factor in divisors))
        return _node(libsbml.AST_DIVIDE, _math(above, ids), _math(below, ids))
    return _node(_OPERATIONS[value.func], *(_math(argument, ids) for argument in value.args))


def _set(element: libsbml.SBase, **attributes: object) -> libsbml.SBase:
    for name, value in attributes.items():
        # libsbml reports a refusal by its return value alone.
        if status := getattr(element, f"set{name}")(value):
            reason = libsbml.OperationReturnValue_toString(status)
            raise refusal("SBML refuses {name} {value!r}: {reason}", name=name, value=value, reason=reason)
    return element


def _add_reaction(sbml: libsbml.Model, number: int, flow: Flow, model: Structure, ids: _Ids) -> None:
    name = f"{flow.source or 'outside'} to {flow.target or 'outside'}"
    reaction = _set(sbml.createReaction(), Id=ids.new(f"flow_{number}"), Name=name, Reversible=False)
    for end, create in ((flow.source, reaction.createReactant), (flow.target, reaction.createProduct)):
        if end is not None:
            _set(create(), Species=ids[end], Stoichiometry=1.0, Constant=True)
    names = {symbol.name for symbol in flow.rate.free_symbols} - {flow.source, flow.target}
    for other in model.compartments:
        if other in names:
            _set(reaction.createModifier(), Species=ids[other])
    _set(reaction.createKineticLaw(), Math=_math(flow.rate, ids))


def _add_restarts(sbml: libsbml.Model, corners: list[float], jumping: Mapping[str, Steps], ids: _Ids) -> None:
    """Events, at which an engine restarts. It could step over a pulse, or a short stretch of a rule."""
    for day in sorted({*corners, *(day for steps in jumping.values() for day in steps.days[1:])}):
        event = _set(sbml.createEvent(), Id=ids.new(f"day_{day:g}"), UseValuesFromTriggerTime=True)
        _set(event.createTrigger(), Math=_math(day <= TIME, ids), InitialValue=True, Persistent=True)
        for name, steps in jumping.items():
            if day in steps.days:
                level = sympy.Float(value_on(day, steps))
                _set(event.createEventAssignment(), Variable=ids[name], Math=_math(level, ids))


def _units_of(
    part: sympy.Expr, known: Mapping[sympy.Expr, sympy.Expr], zeros: list[sympy.Expr]
) -> sympy.Expr:
    """Its units as a sum, such as _ITEM - _DAY for items a day. Adds to `zeros` what must have none."""
    if part.is_Symbol:
        return known.get(part, part)
    if part.is_number:
        # Any other number may be a rate or a population, typed in.
        return sympy.S.Zero if part in (1, -1) else _UNTOLD
    inner = [_units_of(argument, known, zeros) for argument in part.args]
    if part.is_Mul:
        return sympy.Add(*inner)
    if part.is_Pow and part.exp.is_Rational:
        return inner[0] * part.exp
    if part.is_Add or isinstance(part, CORNERS):
        zeros += [units - inner[0] for units in inner]
        return inner[0]
    if part.is_Pow or isinstance(part, sympy.log):
        return _UNTOLD  # Models take powers and logarithms of counts as they stand.
    zeros += inner
    return sympy.S.Zero


def _parameter_units(model: Structure) -> dict[str, tuple[int, int]]:
    """The powers of items and of days in each parameter whose units follow from rates of items a day."""
    known = {TIME: _DAY} | dict.fromkeys(map(sympy.Symbol, model.compartments), _ITEM)
    zeros: list[sympy.Expr] = []
    untold = set()
    for flow in model.flows:
        own: list[sympy.Expr] = []
        own.append(_units_of(flow.rate, known, own) - _ITEM + _DAY)
        if _UNTOLD in own:
            # With only some units declared, libsbml finds fault with a rate.
            untold |= flow.rate.free_symbols
        else:
            zeros += own
    unknown = list(sympy.Tuple(*zeros).free_symbols - {_ITEM, _DAY})
    found = {}
    for solution in sympy.linsolve(zeros, unknown) if unknown else ():
        for symbol, units in zip(unknown, solution, strict=True):
            items, days = units.coeff(_ITEM), units.coeff(_DAY)
            if units == items * _ITEM + days * _DAY and items.is_Integer and days.is_Integer:
                found[symbol.name] = (int(items), int(days))
    return {name: units for name, units in found.items() if sympy.Symbol(name) not in untold}


def _unit_id(sbml: libsbml.Model, items: int, days: int) -> str:
    """The id of a unit such as per_item_per_day, which is defined when first used."""
    words = [
        f"{'per_' * (power < 0)}{word}{abs(power) if abs(power) > 1 else ''}"
        for word, power in (("item", items), ("day", days))
        if power
    ]
    name = "_".join(words) or "dimensionless"
    if name not in ("item", "dimensionless") and sbml.getUnitDefinition(name) is None:
        definition = _set(sbml.createUnitDefinition(), Id=name)
        for kind, power, size in (("item", items, 1), ("second", days, SECONDS_A_DAY)):
            if power:
                unit = _set(definition.createUnit(), Kind=libsbml.UnitKind_forName(kind))
                _set(unit, Exponent=power, Scale=0, Multiplier=size)
    return name


def to_sbml(model: Structure, initial: Mapping[str, float], parameters: Mapping[str, float | Steps]) -> str:
    """The model with these values, time in days. A name that is not ASCII is spelt out in its id."""
    counts = checked_state(initial, model.compartments)
    values = dict(zip(model.parameters, checked_parameters(parameters, model.parameters), strict=True))
    jumping = {name: value for name, value in values.items() if isinstance(value, Steps) and value.days[1:]}
    ids = _Ids([*model.compartments, *model.parameters, TIME.name])

    document = libsbml.SBMLDocument(3, 2)
    sbml = _set(document.createModel(), Id=ids.new("model"), SubstanceUnits="item", ExtentUnits="item")
    _set(sbml, TimeUnits=_unit_id(sbml, items=0, days=1))
    place = ids.new("region")
    region = _set(sbml.createCompartment(), Id=place, Constant=True)
    _set(region, SpatialDimensions=3, Size=1, Units="dimensionless")
    for name, count in zip(model.compartments, counts, strict=True):
        species = _set(sbml.createSpecies(), Id=ids[name], Name=name, Compartment=place, InitialAmount=count)
        _set(species, SubstanceUnits="item", HasOnlySubstanceUnits=True)
        _set(species, BoundaryCondition=False, Constant=False)
    units = _parameter_units(model)
    for name, value in values.items():
        parameter = _set(sbml.createParameter(), Id=ids[name], Name=name)
        _set(parameter, Value=value_on(0, value), Constant=name not in jumping)
        if name in units:
            _set(parameter, Units=_unit_id(sbml, *units[name]))
    for number, flow in enumerate(model.flows, 1):
        _add_reaction(sbml, number, flow, model, ids)
    corners = restart_days(model, list(values.values()), _DAYS_OF_CORNERS)[1:-1]
    _add_restarts(sbml, corners[:_MOST_CORNERS], jumping, ids)
    return libsbml.writeSBMLToString(document)
