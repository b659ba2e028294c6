"""Ties each name and each quantity in a formula to a numbered operand."""

from collections.abc import Mapping

from msgspec import structs

from zbirka.faults import Fault, InputError, did_you_mean
from zbirka.plan.formula.builtins import ALIASES, BUILTINS, CHOICE, INFINITY, PI, require_arguments
from zbirka.plan.formula.dimensions import dimension_of_range, type_of
from zbirka.plan.formula.expansion import SHORTHANDS, as_typed
from zbirka.plan.formula.nodes import Operand, Pi, operands_in
from zbirka.plan.formula.result_units import combined_atoms, ratio_unit
from zbirka.plan.formula.unrolling import LIST_FUNCTIONS
from zbirka.plan.scope import AlreadyReported, Scope
from zbirka.plan.values import TRUTHS, Binding, Symbol, Value, doubts_about
from zbirka.read.formula import tree
from zbirka.read.formula.tree import Node
from zbirka.units import NO_UNIT, Unit, UnitError, parse_unit
from zbirka.units.defaults import default_unit
from zbirka.units.dimension import NONE, times
from zbirka.units.quantity import parse_quantity

_FINEST_FRACTION = 64  # of an inch


def with_fixed(node: Node, values: Mapping[int, float | None]) -> Node:
    """The tree with these values for the operands in its exponents, by their index."""
    if isinstance(node, Operand):
        return structs.replace(node, fixed=values[node.index]) if node.index in values else node
    return tree.with_children(node, lambda child: with_fixed(child, values))


class Operands:
    """Resolves a tree's names and quantities to operands, and collects them in `found`."""

    def __init__(self, scope: Scope, read: Mapping[str, Unit], quoted_quantities: bool) -> None:
        self.scope = scope
        self.read = read
        self.quoted_quantities = quoted_quantities
        self.found: list[Operand] = []
        self.doubts: list[Fault] = []
        self._variables: dict[str, Binding] = {}  # of the integrals around the present node

    def resolve(self, node: Node) -> Node:
        if isinstance(node, tree.Name):
            if variable := self._variables.get(node.name):
                return self._constant(
                    node, Value(0.0, variable), self.read.get(as_typed(node.name))
                )
            if node.name in PI and not self.scope.peek(node.name):
                return Pi(node.place)
            if node.name in TRUTHS and not self.scope.peek(node.name):
                binding = Binding("", Symbol(""), node.place, "truth")
                return self._constant(node, Value(TRUTHS[node.name], binding))
            return self._name(node)
        if isinstance(node, tree.Number):
            self._refuse_ambiguous(node)
            return node if node.unit is NO_UNIT else self._quantity(node, node.digits, node.unit)
        if isinstance(node, tree.String) and self.quoted_quantities:
            try:
                quantity = parse_quantity(node.text)
            except UnitError:
                return node
            return self._quantity(node, quantity.digits, quantity.unit)
        if isinstance(node, tree.TypedMath):
            raise InputError(node.place, "this cannot stand in a calculated formula")
        if isinstance(node, tree.Integral):
            return self._integral(node)
        if isinstance(node, tree.Call):
            self._check_call(node)
        if isinstance(node, tree.Quotient):
            self._doubt_fraction(node)
        first, node = len(self.found), tree.with_children(node, self.resolve)
        match node:
            case (
                tree.Power(base=base, exponent=second)
                | tree.Call(name="root", arguments=(base, second))
            ):
                return self._with_given_exponent(node, base, second)
            case tree.Call(name="round", arguments=(number, decimals)):
                return self._rounded_in_its_unit(node, number, decimals, first)
        return node

    def _with_given_exponent(self, node: Node, base: Node, exponent: Node) -> Node:
        """A unit is raised to the exponent that the file's own data give."""
        operands = operands_in(exponent)
        if not operands or type_of(base) in (NONE, "zero"):
            return node
        samples = {
            o.index: o.constant.number if o.constant and not o.binding.name else o.binding.sample
            for o in operands
        }
        for each in operands:
            self.found[each.index] = structs.replace(each, fixed=samples[each.index])
        return with_fixed(node, samples)

    def _rounded_in_its_unit(self, call: Node, number: Node, decimals: Node, first: int) -> Node:
        """The decimals of `round(x, n)` are those of the unit that `x` prints in."""
        kind, place = type_of(number), call.place
        if isinstance(kind, str):
            return call
        units = [operand.binding.unit for operand in self.found[first:]]
        unit = (
            ratio_unit(number)
            if kind == NONE
            else default_unit(kind, units, combined_atoms(number))
        )
        if unit is None:
            return call
        if isinstance(number, Operand):
            number = self.found[number.index] = structs.replace(number, read_in=unit)
        else:
            number = tree.Quotient(place, number, self._quantity(call, "1", unit))
        rounded = tree.Call(place, "round", (number, decimals))
        return tree.Product(place, (rounded, self._quantity(call, "1", unit)))

    def _integral(self, node: tree.Integral) -> tree.Integral:
        """Its variable is measured like its bounds."""
        assert isinstance(node.variable, tree.Name)
        first, low, high = len(self.found), self._limit(node.low), self._limit(node.high)
        units = [operand.binding.unit for operand in self.found[first:]]
        choices = [default_unit(dimension_of_range(low, high), units)]
        if type_of(low) == type_of(high) == "zero":  # from 0 to ∞: only the integrand can tell
            names = (part.name for part in tree.walk(node.body) if isinstance(part, tree.Name))
            known = [own.unit for name in names if (own := self.scope.peek(name))]
            known += (default_unit(times(NONE, unit.dimension, -1), known) for unit in list(known))
            choices += (*known, parse_unit("m"), parse_unit("s"))
        name, outer, start, faults = node.variable.name, self._variables, len(self.found), []
        for unit in choices:
            variable = Binding(name, self.scope.symbol(as_typed(name)), node.place, units=(unit,))
            del self.found[start:]
            self._variables = outer | {name: variable}
            body, self._variables = self.resolve(node.body), outer
            try:
                type_of(body)
            except InputError as error:
                faults.append(error)
                continue
            return tree.Integral(
                node.place, body, self._constant(node, Value(0.0, variable)), low, high
            )
        raise faults[0]

    def _limit(self, node: Node) -> Node:
        match node:
            case tree.Name(name=name) if name == INFINITY and not self.scope.peek(name):
                return tree.Number(node.place, INFINITY)
            case tree.Negative():
                return tree.Negative(node.place, self._limit(node.inner))
        return self.resolve(node)

    def _doubt_fraction(self, node: tree.Quotient) -> None:
        above = node.above.factors[-1] if isinstance(node.above, tree.Product) else node.above
        match above, node.below:
            case tree.Number(unit=Unit(text="")) as a, tree.Number() as b if (
                b.unit.dimension != NONE
                and (a.digits + b.digits).isdigit()
                and int(a.digits) < int(b.digits) <= _FINEST_FRACTION
            ):
                a_over, unit = f"{a.digits}/", b.unit.text
                message = (
                    f"this is read as `{a_over}({b.digits} {unit})`; write that, or for a fraction "
                    f"of the unit `{a_over}{b.digits}*(1 {unit})`"
                )
                self.doubts.append(Fault(a.place, message))

    def _name(self, node: tree.Name) -> Operand:
        binding = self.scope.find(node.name, node.place)
        unit = self.read.get(node.name)
        if unit is not None and unit.dimension != binding.unit.dimension:
            raise InputError(
                node.place,
                f"`{node.name}` is {binding.unit.describe()}, and cannot be read in `{unit.text}`",
            )
        self.found.append(Operand(node.place, len(self.found), binding, unit))
        return self.found[-1]

    def _quantity(self, node: Node, digits: str, unit: Unit) -> Operand:
        self.doubts += doubts_about(node.place, unit)
        binding = Binding("", Symbol(""), node.place, units=(unit,))
        return self._constant(node, Value(float(digits) * unit.scale, binding, digits))

    def _constant(self, node: Node, value: Value, read_in: Unit | None = None) -> Operand:
        self.found.append(Operand(node.place, len(self.found), value.binding, read_in, value))
        return self.found[-1]

    def _refuse_ambiguous(self, number: tree.Number) -> None:
        """Refuses a unit that is also a name in the same file.

        `2 h` may be two hours or twice the height; `5 cm/d`, per day or over the depth.
        """
        for word in number.unit_words:
            binding = self.scope.names.get(word)
            if not binding:
                continue
            message = (
                f"`{word}` is both a unit and a name here: for the name write an operator with "
                f"spaces around it, for the unit put the quantity in quotes: "
                f"'{number.digits} {number.unit.text}'"
            )
            if binding.place.source == number.place.source:
                raise InputError(number.place, message)
            # A shared file cannot know its callers' names, but a problem knows those it uses.
            if number.place.source == self.scope.usage.source:
                self.doubts.append(Fault(number.place, f"{message}; it is read as the unit"))

    def _check_call(self, call: tree.Call) -> None:
        if call.name == CHOICE:
            if call.keywords or len(call.arguments) < 3 or len(call.arguments) % 2 == 0:
                raise InputError(call.place, "write `if(condition, value, ..., otherwise)`")
        elif builtin := BUILTINS.get(call.name):
            require_arguments(call, *builtin.arguments)
        elif call.name in self.scope.usage.failed:
            raise AlreadyReported
        elif call.name in self.scope.functions:
            raise InputError(call.place, f"the function `{call.name}` cannot call itself")
        elif call.name in self.scope.library.tables:
            raise InputError(call.place, f"`{call.name}` is a table: read it first, by `lookup`")
        elif self.scope.peek(call.name):
            raise InputError(call.place, f"`{call.name}` is no function; write `*` to multiply")
        else:
            known = [
                *BUILTINS,
                *ALIASES,
                *SHORTHANDS,
                *LIST_FUNCTIONS,
                *self.scope.functions,
                CHOICE,
            ]
            raise InputError(
                call.place, f"unknown function `{call.name}`{did_you_mean(call.name, known)}"
            )
