"""What each id of an SBML model stands for. A species' symbol is always its amount.

libsbml's converters are not used to write out functions and local parameters: their work has no bound, and
one crashes the process on a kinetic law with no formula.
"""

from collections import Counter
from collections.abc import Mapping

import libsbml
import sympy

from epimodels.model.expressions import TIME, size_of
from epimodels.model.sbml_file import UnreadableError, about
from epimodels.model.sbml_math import kind_of, number, operands, operation
from epimodels.system.language import tr

# Functions and rules that each use the last one twice double in length at every level.
MOST_PARTS = 300_000
_RESERVED = (TIME.name, "True", "False", "None")


def with_math(elements: libsbml.ListOf) -> list[libsbml.SBase]:
    """Those that have a formula. In Level 3 Version 2 one may have none, and then does nothing."""
    return [element for element in elements if element is not None and element.isSetMath()]


class Symbols:
    """A model's ids, and the formulas that define them."""

    def __init__(self, sbml: libsbml.Model) -> None:
        self.sbml, self.parts = sbml, 0
        references = [one for reaction in sbml.reactions for one in (*reaction.reactants, *reaction.products)]
        self.elements: dict[str, libsbml.SBase] = {}
        for element in (*sbml.species, *sbml.compartments, *sbml.parameters, *sbml.reactions, *references):
            if element.isSetId():
                self._add(self.elements, element.getId(), element)
        self._local = self._promoted()
        self.functions = {function.getId(): function for function in sbml.function_definitions}
        self.rules = self._by_target(with_math(sbml.rules))
        self.initial = self._by_target(with_math(sbml.initial_assignments))
        self.assigned = {name: rule for name, rule in self.rules.items() if rule.isAssignment()}
        self.reset = {one.getId() for event in sbml.events for one in with_math(event.event_assignments)}
        self.ids = {self.symbol(name): name for name in self.elements}
        self._definitions: dict[sympy.Symbol, sympy.Expr] = {}
        self._inputs: dict[sympy.Symbol, set[sympy.Symbol]] = {}

    def _add(self, table: dict[str, libsbml.SBase], name: str, element: libsbml.SBase) -> None:
        with about(element):
            if name in table:
                raise UnreadableError(tr("{name} is defined twice", name=name))
            table[name] = element

    def _promoted(self) -> dict[str, dict[str, sympy.Expr]]:
        """Each reaction's local parameters, made global. An id used elsewhere gains the reaction's."""
        laws = {one.getId(): one.getKineticLaw() for one in self.sbml.reactions if one.isSetKineticLaw()}
        local = [
            (name, law.getParameter(n)) for name, law in laws.items() for n in range(law.getNumParameters())
        ]
        uses = Counter([*self.elements, *(parameter.getId() for _, parameter in local)])
        names = []
        for reaction, parameter in local:
            name = parameter.getId()
            while uses[name] > (name == parameter.getId()):
                name = f"{reaction}_{name}"
            uses[name] += 1
            self.elements[name] = parameter
            names.append(name)
        found: dict[str, dict[str, sympy.Expr]] = {reaction: {} for reaction in laws}
        for (reaction, parameter), name in zip(local, names, strict=True):
            found[reaction][parameter.getId()] = self.symbol(name)
        return found

    def _by_target(self, elements: list[libsbml.SBase]) -> dict[str, libsbml.SBase]:
        table: dict[str, libsbml.SBase] = {}
        for element in elements:
            with about(element):
                self.symbol(element.getId())
            self._add(table, element.getId(), element)
        return table

    def spend(self, parts: int) -> None:
        """Count the work done, so that a short file cannot ask for hours of it."""
        self.parts += parts
        if self.parts > MOST_PARTS:
            raise UnreadableError(tr("written out, the formulas have over {most:,} parts", most=MOST_PARTS))

    def symbol(self, name: str) -> sympy.Symbol:
        """The symbol of an id. One that a rate would misread, such as `t`, gains underscores."""
        if name not in self.elements:
            raise UnreadableError(tr("{name} is not defined", name=name))
        free = name
        while free in _RESERVED or (free != name and free in self.elements):
            free += "_"
        return sympy.Symbol(free)

    def is_species(self, name: str) -> bool:
        """Whether the id is a species'."""
        return isinstance(self.elements.get(name), libsbml.Species)

    def volume(self, name: str) -> sympy.Expr:
        """What the id's symbol is divided by in a formula: 1, unless it is a species' concentration."""
        if not self.is_species(name) or self.elements[name].getHasOnlySubstanceUnits():
            return sympy.S.One
        place = self.elements[name].getCompartment()
        if not isinstance(self.elements.get(place), libsbml.Compartment):
            raise UnreadableError(tr("{name} is not defined", name=place))
        return sympy.S.One if self.elements[place].getSpatialDimensionsAsDouble() == 0 else self.symbol(place)

    def formula(self, element: libsbml.SBase) -> sympy.Expr:
        """The formula of a rule, trigger or the like, with the model's own functions written out."""
        return self.math(element.getMath(), {})

    def math(self, node: libsbml.ASTNode, bound: Mapping[str, sympy.Expr]) -> sympy.Expr:
        """The expression of a node, in which these arguments or local parameters hide the model's ids."""
        kind, name = kind_of(node), node.getName()
        self.spend(size_of(bound[name]) if name in bound else 1)
        if kind == "number":
            return number(node.getValue())
        if kind == "name":
            return bound[name] if name in bound else self.symbol(name) / self.volume(name)
        arguments = [self.math(child, bound) for child in operands(node)]
        if kind != "function":
            return operation(kind, arguments)
        function = self.functions.get(name)
        if function is None or not function.isSetBody() or function.getNumArguments() != len(arguments):
            call = f"{name}({', '.join('…' * len(arguments))})"
            raise UnreadableError(tr("{name} is not defined", name=call))
        names = [function.getArgument(place).getName() for place in range(len(arguments))]
        return self.math(function.getBody(), dict(zip(names, arguments, strict=True)))

    def source(self, symbol: sympy.Basic) -> libsbml.SBase | None:
        """The assignment rule or the reaction that gives a symbol its value at all times, if any does."""
        name = self.ids.get(symbol, "")
        element = self.assigned.get(name, self.elements.get(name))
        return element if isinstance(element, libsbml.Rule | libsbml.Reaction) else None

    def definition(self, symbol: sympy.Symbol) -> sympy.Expr:
        """The formula of a symbol that has a `source`."""
        if symbol not in self._definitions:
            source = self.source(symbol)
            with about(source):
                holder = source.getKineticLaw() if isinstance(source, libsbml.Reaction) else source
                if holder is None or not holder.isSetMath():
                    raise UnreadableError(tr("it has no kinetic law"))
                name = self.ids[symbol]
                formula = self.math(holder.getMath(), self._local.get(name, {}))
                self._definitions[symbol] = formula * self.volume(name)
        return self._definitions[symbol]

    def inputs(self, expression: sympy.Expr) -> set[sympy.Symbol]:
        """The symbols that it depends on, with each rule followed to its end."""
        for symbol in expression.free_symbols - self._inputs.keys():
            self._inputs[symbol] = self.inputs(self.definition(symbol)) if self.source(symbol) else {symbol}
        return set().union(*(self._inputs[symbol] for symbol in expression.free_symbols))

    def changes(self, reaction: libsbml.Reaction) -> dict[str, sympy.Expr]:
        """How much of each species the reaction makes, less how much it takes, for each unit of its rate."""
        found: dict[str, sympy.Expr] = {}
        for sign, references in ((-1, reaction.reactants), (1, reaction.products)):
            for reference in references:
                name = reference.getSpecies()
                if not self.is_species(name):
                    raise UnreadableError(tr("{name} is not defined", name=name))
                species = self.elements[name]
                if species.getBoundaryCondition():
                    continue
                if species.getConstant() or name in self.rules:
                    raise UnreadableError(tr("{name} is defined twice", name=name))
                factor = species.getConversionFactor() or self.sbml.getConversionFactor()
                change = sign * self._stoichiometry(reference) * (self.symbol(factor) if factor else 1)
                found[name] = found.get(name, 0) + change
        return found

    def _stoichiometry(self, reference: libsbml.SpeciesReference) -> sympy.Expr:
        name = reference.getId()
        if reference.isSetStoichiometryMath() and reference.getStoichiometryMath().isSetMath():
            return self.formula(reference.getStoichiometryMath())
        if name in self.rules or name in self.initial or name in self.reset:
            return self.symbol(name)
        return number(reference.getStoichiometry()) / reference.getDenominator()

    def start(self, symbol: sympy.Symbol) -> sympy.Expr:
        """The formula or number of a symbol's value at time 0."""
        name = self.ids[symbol]
        element = self.elements[name]
        if name in self.initial:
            with about(self.initial[name]):
                return self.formula(self.initial[name]) * self.volume(name)
        if isinstance(element, libsbml.Species) and element.isSetInitialConcentration():
            return number(element.getInitialConcentration()) * self.symbol(element.getCompartment())
        if isinstance(element, libsbml.SpeciesReference):
            return number(element.getStoichiometry())
        attributes = {libsbml.Species: "InitialAmount", libsbml.Compartment: "Size"}
        attribute = attributes.get(type(element), "Value")
        if not getattr(element, f"isSet{attribute}")():
            raise UnreadableError(tr("{name} has no finite value", name=name))
        return number(getattr(element, f"get{attribute}")())
