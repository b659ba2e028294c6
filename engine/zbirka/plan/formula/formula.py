"""A formula, ready to be evaluated and printed for any inputs."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from copy import copy
from functools import cached_property, lru_cache
from math import isclose, isfinite

from zbirka.faults import Fault, InputError
from zbirka.plan.formula import angular_units, manual_conversions, temperature, typed_factors
from zbirka.plan.formula.angular_units import is_hertz
from zbirka.plan.formula.arithmetic import TOO_LARGE, compiled, numeric
from zbirka.plan.formula.builtins import BUILTINS
from zbirka.plan.formula.dimensions import ValueType, described, type_of, vanishes
from zbirka.plan.formula.expansion import (
    closed_form,
    expanded,
    has_integral,
    with_variables_in_sight,
)
from zbirka.plan.formula.nodes import Numbers, Operand, Pi
from zbirka.plan.formula.operands import Operands, with_fixed
from zbirka.plan.formula.result_units import (
    combined_atoms,
    kept_angle,
    ratio_unit,
    without_cancelled,
)
from zbirka.plan.formula.scaled import in_own_units, size_of_result, with_factor
from zbirka.plan.formula.substitution import bare_numbers
from zbirka.plan.formula.symbolic import SymbolicFormula
from zbirka.plan.formula.temperature_doubts import doubts_about_equation, doubts_about_zero
from zbirka.plan.formula.unrolling import unrolled
from zbirka.plan.scope import Scope
from zbirka.plan.values import Content, Kind, Value, Values
from zbirka.read.formula import tree
from zbirka.read.formula.tree import Node
from zbirka.units import NO_UNIT, Unit, parse_unit
from zbirka.units.defaults import default_unit, with_fitting_prefix
from zbirka.units.dimension import NONE, TEMPERATURE, Dimension, without_symbols
from zbirka.units.numbers import is_close

IS_A_LIST = "this is a list, and one value is needed: take its `sum`, or an `item(list, 1)`"
_MOST_MEANINGS = 12
_CONFIRMED = 1e-5  # the share within which a closed form must agree with quadrature


class Formula:
    """A formula with its names resolved, its dimensions checked and its arithmetic compiled."""

    def __init__(
        self,
        node: Node,
        scope: Scope,
        read: Mapping[str, Unit] | None = None,
        quoted_quantities: bool = True,
    ) -> None:
        self.place = node.place
        self.written = SymbolicFormula(node, scope)
        operands = Operands(scope, read or {}, quoted_quantities)
        longhand = expanded(node, scope.functions)
        if not isinstance(node, tree.Name):  # a list's name alone may be printed or passed on
            longhand = _with_one_value(unrolled(longhand, scope))
        self.resolved = operands.resolve(longhand)
        self.operands = tuple(operands.found)
        self.names = tuple(dict.fromkeys(o.binding.name for o in self.operands if not o.constant))
        self.mentioned = tuple(dict.fromkeys((*self.names, *self.written.symbols)))
        self._sources = [(operand.constant, operand.binding.name) for operand in self.operands]
        self.value_type = type_of(self.resolved)
        manual_conversions.refuse_bare_degrees(self.resolved)
        self.is_empirical = any(operand.read_in for operand in self.operands)
        whole = tree.ungrouped(self.resolved)
        # The operand, or the digits, if the formula is nothing else.
        self.lone = whole if isinstance(whole, Operand) and whole.read_in is None else None
        self.typed_digits = whole.digits if isinstance(whole, tree.Number) else None
        self.vanishes = self.value_type == "zero" or vanishes(self.resolved)
        self.has_integral = has_integral(longhand)
        self.closed: Formula | None = None  # the same, with its integrals worked out
        if self.has_integral and (closed := closed_form(longhand)):
            with suppress(InputError):  # as for ln(a) − ln(b), whose arguments have units
                self.closed = Formula(closed, scope, read, quoted_quantities)
        self._has_turns = any(operand.binding.unit.has_turns for operand in self.operands)
        self._doubts = operands.doubts
        self._doubts += angular_units.doubts_about_terms(self.resolved) if self._has_turns else ()
        if any(o.binding.unit.text and o.binding.unit.dimension == NONE for o in self.operands):
            self._doubts += typed_factors.doubts_about_bare_numbers(self.resolved)
        if self.value_type == "truth":
            self._doubts += self.doubts_about_factors(NO_UNIT)
        has_plain = any(operand.binding.is_plain for operand in self.operands)
        self._plain_angles = manual_conversions.plain_angles(self.resolved) if has_plain else []
        self._exponents = [operand for operand in self.operands if operand.fixed is not None]
        self._for_exponents: dict[tuple[float, ...], Formula] = {}
        self._taken_in: Unit | None = None
        self._scaled_copies: dict[Unit, Formula] = {}
        self._described: dict[ValueType, str] = {}
        self._natural_unit: Unit | None = None
        self._sound_for: set[tuple[tuple[Unit, ...], str]] = set()
        self._doubts_in: dict[tuple[Unit, ...], list[Fault]] = {}

    @cached_property
    def compute(self) -> Callable[[Numbers], Content]:
        """Its compiled form. Many formulas lie in a branch that never runs."""
        return compiled(self.resolved)

    @cached_property
    def terms(self) -> list[tuple[Node, Callable[[Numbers], float]]]:
        """The terms, if it is a sum, each with its compiled form."""
        whole = tree.ungrouped(self.resolved)
        return _terms(whole) if isinstance(whole, tree.Sum) else []

    @property
    def kind(self) -> Kind:
        found = self.value_type
        return "number" if isinstance(found, tuple) or found == "zero" else found

    @property
    def has_fractional_power(self) -> bool:
        return isinstance(self.value_type, tuple) and _is_fractional(self.value_type)

    @cached_property
    def calls(self) -> list[tree.Call]:
        """Its calls of built-in functions."""
        return [part for part in tree.walk(self.resolved) if isinstance(part, tree.Call)]

    @property
    def has_angle(self) -> bool:
        """Whether a calculator that is set to degrees gives its value in degrees."""
        calls = (call.name for call in self.calls)
        in_degrees = (operand.binding.unit.is_degree for operand in self.operands)
        return bool(self._taken_in) or any(in_degrees) or any(map(_is_arc, calls))

    @cached_property
    def is_plain(self) -> bool:
        """Whether it is arithmetic on numbers that were typed with no unit."""
        return self.value_type == NONE and manual_conversions.is_plain(self.resolved)

    @cached_property
    def has_numbers_to_show(self) -> bool:
        """False for a lone integral, and where symbols with no value would only print again."""
        named = [each.binding for each in self.operands if each.binding.name]
        are_symbols = bool(named) and all(
            [a.stock for a, _ in b.unit.atoms if a.symbol] == [b.name] for b in named
        )
        return not are_symbols and not isinstance(tree.ungrouped(self.resolved), tree.Integral)

    @cached_property
    def doubts_as_residual(self) -> list[Fault]:
        """Warnings about the equation whose left − right it is."""
        if self.is_empirical:
            return []
        return doubts_about_equation(self.resolved) + self.doubts_about_factors(NO_UNIT)

    def doubts_about_factors(self, unit: Unit) -> list[Fault]:
        """A warning about a typed number that looks like a conversion, as to this unit."""
        return [] if self.is_empirical else typed_factors.doubts_about_factors(self.resolved, unit)

    def doubts(self, scope: Scope) -> list[Fault]:
        """Warnings about what its author may have meant otherwise."""
        found = list(self._doubts)
        for angle in self._plain_angles:
            with suppress(InputError):  # its value is not known before solving
                value = numeric(angle)([sample or 0.0 for sample in self._samples(scope)])
                found += manual_conversions.doubts_about_angle(angle, value)
        return found

    def doubts_about_units(
        self, units: tuple[Unit, ...], value: float | None = None
    ) -> list[Fault]:
        """Warnings about showing it in these units: of a 2π, a factor or an offset.

        `value` is in SI.
        """
        if self._taken_in or self.vanishes or self.kind != "number":
            return []
        found = []
        for unit in units:
            if (self._has_turns or unit.has_turns) and (
                excess := angular_units.turn_excess(self.resolved, unit)
            ):
                found.append(angular_units.doubt_about_turns(self.resolved, unit, excess, value))
        return found or self._doubts_in.get(units, [])

    def describe(self) -> str:
        """What it gives, in words for a message: `a length (cm)`."""
        if self.value_type not in self._described:
            self._described[self.value_type] = described(self.value_type, self.resolved)
        return self._described[self.value_type]

    def operand_values(self, values: Values) -> list[Value | None]:
        """The value of each operand, by its index; None where it has none."""
        return [constant or values.get(name) for constant, name in self._sources]

    def numbers(self, values: Values) -> list[Content | None]:
        """The content of each operand, as `compute` takes them."""
        return [
            value.content if (value := constant or values.get(name)) else None
            for constant, name in self._sources
        ]

    def evaluate(self, values: Values) -> Content:
        """Its value: a number in SI, a text or a truth."""
        result = (self.with_exponents(values) if self._exponents else self).compute(
            self.numbers(values)
        )
        if isinstance(result, float) and not isfinite(result):
            raise InputError(self.place, TOO_LARGE)
        exact = self._in_closed_form(values, result) if self.closed else None
        return result if exact is None else exact

    def with_exponents(self, values: Values) -> "Formula":
        """Itself, or a copy whose units follow exponents other than the file's own."""
        if not self._exponents:
            return self
        numbers = self.numbers(values)
        now = {o.index: float(numbers[o.index] or 0) for o in self._exponents}
        if all(is_close(now[o.index], o.fixed or 0) for o in self._exponents):
            return self
        if (key := tuple(now.values())) not in self._for_exponents:
            other = copy(self)
            other.resolved, other._exponents = with_fixed(self.resolved, now), []
            other.value_type = type_of(other.resolved)
            self._for_exponents[key] = other
        return self._for_exponents[key]

    def require_same_unit(self, values: Values) -> None:
        """Refuses exponents that give the result another dimension than the file's own do."""
        if self._exponents and self.with_exponents(values).value_type != type_of(self.resolved):
            named = ", ".join(f"`{each.binding.name}`" for each in self._exponents)
            cause = f"the unit of this result depends on {named}, which must keep the file's value"
            raise InputError(self.place, f"{cause}; raise a ratio of like quantities instead")

    def _in_closed_form(self, values: Values, numerical: Content) -> Content | None:
        """What the closed form of its integrals gives, if quadrature confirms it."""
        with suppress(InputError):
            if self.closed and self.closed.value_type in (self.value_type, "zero"):
                exact = self.closed.evaluate(values)
                is_number = isinstance(exact, float) and isinstance(numerical, float)
                if exact == numerical or (
                    is_number and isclose(float(exact), float(numerical), rel_tol=_CONFIRMED)
                ):
                    return exact
        return None

    def as_substituted(self, values: Values) -> "Formula":
        """Its closed form, if it has integrals and that form is right for these values."""
        is_right = self.closed and self._in_closed_form(values, self.evaluate(values)) is not None
        return self.closed if self.closed and is_right else self

    def number(self, values: Values) -> float:
        """The value of a formula that the plan knows to be no text."""
        return float(self.evaluate(values))

    def natural_unit(self) -> Unit:
        """The unit that its operands imply for the result."""
        self._natural_unit = self._taken_in or self._natural_unit or self._implied_unit()
        return self._natural_unit

    def _implied_unit(self) -> Unit:
        if isinstance(self.value_type, str):
            return NO_UNIT
        if self.lone:
            return self.lone.binding.unit
        if in_radians := kept_angle(self.resolved, self.value_type):
            return in_radians
        if self.value_type == NONE:
            unit = ratio_unit(self.resolved) or NO_UNIT
            finer = (
                o.binding.unit for o in self.operands if o.binding.unit.is_dms and unit.is_degree
            )
            return next(finer, unit)
        units = [operand.read_in or operand.binding.unit for operand in self.operands]
        if any(unit.has_offset for unit in units) and temperature.is_conversion(
            self.resolved, parse_unit("K")
        ):
            return parse_unit("K")
        if any(map(is_hertz, units)) and any(isinstance(p, Pi) for p in tree.walk(self.resolved)):
            units = [unit for unit in units if not is_hertz(unit)]  # 2π f is no longer in Hz
        combined = combined_atoms(self.resolved)
        if self._has_turns:  # n/(1 rev) is no longer in rpm
            turns = angular_units.angle_powers(combined).turns
            units = [
                u
                for u in units
                if angular_units.angle_powers(u.atoms).turns in (0, turns)
                or u.dimension != self.value_type
            ]
        units = [
            without_cancelled(unit, self.resolved) if unit.dimension == self.value_type else unit
            for unit in units
        ]
        unit = default_unit(self.value_type, units, combined)
        if self.value_type == TEMPERATURE:
            return temperature.as_level_or_change(self.resolved, unit)
        return unit

    def unit_for(self, value: float | None) -> Unit:
        """The natural unit, with a prefix that suits this value."""
        unit = self.natural_unit()
        return unit if self.lone or self._taken_in else with_fitting_prefix(unit, value)

    def sample(self, scope: Scope) -> float | None:
        """Its value for the file's own data, where that is known before solving."""
        numbers = self._samples(scope)
        if self.kind != "number" or None in numbers:
            return None
        try:
            return float(self.compute(numbers))
        except InputError:
            return None

    def _samples(self, scope: Scope) -> list[Content | None]:
        return [own.content if own else scope.names[name].sample for own, name in self._sources]

    def fits(self, unit: Unit) -> bool:
        """Whether it has the unit's dimension. A typed 0 fits any unit."""
        return self.value_type == unit.dimension or self.vanishes

    def taken_in(self, unit: Unit) -> "Formula":
        """A copy of an empirical formula, whose bare result is taken to be in `unit`."""
        if unit not in self._scaled_copies:
            scaled = self._scaled_copies[unit] = copy(self)
            scaled.compute = lambda numbers: float(self.compute(numbers)) * unit.scale
            scaled.value_type, scaled._taken_in = unit.dimension, unit
            scaled.lone = scaled.typed_digits = None
            scaled.terms = []
            scaled.closed = self.closed and self.closed.taken_in(unit)
        return self._scaled_copies[unit]

    def require_one_scale(self, units: tuple[Unit, ...], name: str = "") -> None:
        """Refuses units that share a dimension and still do not go together."""
        if (units, name) in self._sound_for:
            return
        temperature.refuse_mixed_scales(self.resolved, units, name)
        if self._taken_in:
            temperature.refuse_other_scale(self.place, self._taken_in, units, name)
        angular_units.refuse_mixed_turns(self.resolved, units)
        if not self.is_empirical:
            manual_conversions.refuse_second_conversion(self.resolved, units)
        if units and not self.is_empirical and self.kind == "number":
            self._doubts_in[units] = [
                *doubts_about_zero(self.resolved, units[0], name),
                *self.doubts_about_factors(units[0]),
            ]
        self._sound_for.add((units, name))

    def substitution(self, unit: Unit | None, unknown: str = "") -> Node:
        """Its tree, with operands scaled so that their bare numbers give the result in `unit`."""
        layout = bare_numbers(
            self.resolved, self.operands, NO_UNIT if self._taken_in else unit, unknown
        )
        return self._scaled(layout, unit)

    def with_units(self, unit: Unit | None) -> Node:
        """Its tree, with each operand scaled to its own unit, to be printed with it."""
        return self._scaled(in_own_units(self.resolved), unit)

    def _scaled(self, layout: Node, unit: Unit | None) -> Node:
        if self._taken_in is None or unit is None:
            return layout
        return with_factor(layout, self._taken_in.scale / size_of_result(unit))


@lru_cache(maxsize=256)
def _is_fractional(dimension: Dimension) -> bool:
    return any(power % 1 for power in without_symbols(dimension))


def _with_one_value(node: Node) -> Node:
    """Refuses a list, unless it is of conditions, which must then all hold."""
    if not isinstance(node, tree.Items):
        return node
    if not isinstance(tree.ungrouped(node.items[0]), tree.Comparison | tree.Logic):
        raise InputError(node.place, IS_A_LIST)
    return tree.Logic(node.place, "and", node.items)


def _terms(node: Node) -> list[tuple[Node, Callable[[Numbers], float]]]:
    """Each term of a sum, through its brackets and signs, with its compiled form."""
    if isinstance(node, tree.Sum | tree.Group | tree.Negative):
        return [term for child in tree.children(node) for term in _terms(child)]
    return [(node, numeric(node))]


def _is_arc(function: str) -> bool:
    return function in BUILTINS and BUILTINS[function].rule == "arc"


def formula_of(
    node: Node, scope: Scope, read: Mapping[str, Unit] | None = None, quoted_quantities: bool = True
) -> Formula:
    """The Formula of a tree. One made earlier is reused if its names still mean the same."""
    node, options = with_variables_in_sight(node, scope), (read or None, quoted_quantities)
    earlier: list[tuple[Formula, object]] = scope.memoised(node, list)
    names, meanings = None, None
    for formula, before in earlier[: -_MOST_MEANINGS - 1 : -1]:
        if formula.mentioned != names:
            meanings = (options, scope.meanings(names := formula.mentioned))
        if meanings == before:
            scope.note_read((*formula.names, *formula.written.lists.values()))
            break
    else:
        formula = Formula(node, scope, read, quoted_quantities)
        if all(operand.fixed is None for operand in formula.operands):  # else its values count too
            earlier.append((formula, (options, scope.meanings(formula.mentioned))))
    scope.usage.doubts += formula.doubts(scope)
    return formula


def condition(node: Node, scope: Scope) -> Formula:
    """The Formula of a tree that must give true or false."""
    formula = formula_of(node, scope)
    if formula.kind != "truth":
        raise InputError(node.place, "a condition is needed here, such as `a <= b`")
    return formula
