"""What a resolved formula gives: a dimension, a text or a truth. Mismatches are refused here."""

from collections.abc import Sequence
from math import inf
from typing import Literal

from zbirka import limits
from zbirka.faults import InputError
from zbirka.plan.formula.arithmetic import numeric
from zbirka.plan.formula.builtins import BUILTINS, CHOICE
from zbirka.plan.formula.nodes import Operand, operands_in, units_in
from zbirka.plan.scope import UnlikeSymbols
from zbirka.read.formula import tree
from zbirka.read.formula.tree import Node
from zbirka.units.defaults import default_unit
from zbirka.units.dimension import MASS, NONE, Dimension, has_symbols, mismatch_hint, times

# A typed 0, and an infinite limit, is "zero": it goes with any dimension.
ValueType = Dimension | Literal["text", "truth", "list", "zero"]


def fixed_number(node: Node) -> float | None:
    """The value of a formula that holds nothing but typed numbers, or given exponents."""
    fixed = {part.index: part.fixed for part in operands_in(node)}
    if None in fixed.values():
        return None
    return float(numeric(node)([fixed.get(index) for index in range(max(fixed, default=-1) + 1)]))


def root_degree(call: tree.Call) -> float | None:
    return BUILTINS[call.name].degree or fixed_number(call.arguments[1])


def described(value_type: ValueType, node: Node) -> str:
    if isinstance(value_type, str):
        return {"text": "a text", "truth": "a condition", "list": "a list", "zero": "a number"}[
            value_type
        ]
    units = units_in(node)
    return default_unit(value_type, units).describe()


def type_of(node: Node) -> ValueType:
    match node:
        case Operand(binding=binding):
            if binding.kind != "number":
                return binding.kind
            return NONE if node.read_in else binding.unit.dimension
        case tree.Number():
            return NONE if 0 < abs(float(node.digits)) < inf else "zero"
        case tree.String():
            return "text"
        case tree.Group():
            return type_of(node.inner)
        case tree.Negative():
            return _numeric(_alike([node.inner], ""), node)
        case tree.Sum():
            return _numeric(_alike(node.terms, "add or subtract"), node)
        case tree.Product():
            total = NONE
            for factor in node.factors:
                total = times(total, _dimension(factor))
            return total
        case tree.Quotient():
            return times(_dimension(node.above), _dimension(node.below), -1)
        case tree.Power():
            _require_pure(node.exponent, "an exponent")
            return _raised(node.base, fixed_number(node.exponent), node.exponent)
        case tree.Call():
            return _call(node)
        case tree.Integral():
            return times(_dimension(node.body), _dimension(node.variable))
        case tree.Comparison():
            is_ordered = set(node.relations) - set("=≠")
            if _alike(node.sides, "compare") in ("text", "truth") and is_ordered:
                raise InputError(
                    node.place, "texts and conditions are compared by `==` or `!=` only"
                )
            return "truth"
        case tree.Logic():
            for part in node.parts:
                _require_condition(part)
            return "truth"
    return NONE


def dimension_of_range(low: Node, high: Node) -> Dimension:
    """The dimension that the two ends of a range share."""
    found = _numeric(_alike((low, high), "integrate between"), low)
    return NONE if isinstance(found, str) else found


def vanishes(node: Node) -> bool:
    """Whether a typed 0 makes it zero for any values. It then goes with any dimension."""
    match node:
        case tree.Number():
            return not float(node.digits)
        case tree.Product():
            return any(map(vanishes, node.factors))
        case tree.Group() | tree.Negative() | tree.Sum():
            return all(map(vanishes, tree.children(node)))
        case tree.Quotient():
            return vanishes(node.above)
        case tree.Power():
            return (
                vanishes(node.base)
                and isinstance(node.exponent, tree.Number)
                and not vanishes(node.exponent)
            )
    return False


def _numeric(value_type: ValueType, node: Node) -> ValueType:
    if value_type in ("text", "truth", "list"):
        named = next((p.binding for p in operands_in(node)), None)
        what = f"`{named.name}` ({named.place})" if named and named.name else "this"
        raise InputError(
            node.place, f"{what} is {described(value_type, node)}, and a number is needed"
        )
    return value_type


def _dimension(node: Node) -> Dimension:
    value_type = _numeric(type_of(node), node)
    return NONE if isinstance(value_type, str) else value_type


def _alike(nodes: Sequence[Node], verb: str) -> ValueType:
    types = [(value_type, node) for node in nodes if (value_type := type_of(node)) != "zero"]
    if not types:
        return "zero"
    if len({value_type for value_type, _ in types}) > 1:
        types = [pair for pair in types if not vanishes(pair[1])] or types[:1]
    first, first_node = types[0]
    if isinstance(first, str) and len(types) < len(nodes):
        _numeric(first, first_node)
    for value_type, node in types[1:]:
        if value_type != first:
            if isinstance(first, str) != isinstance(value_type, str):
                _numeric(first, first_node)
                _numeric(value_type, node)
            hint = "; give the number its unit" if NONE in (value_type, first) else ""
            error = InputError
            if isinstance(first, tuple) and isinstance(value_type, tuple):
                hint += mismatch_hint(first, value_type, any(map(_has_mass, nodes)))
                error = UnlikeSymbols if has_symbols(times(first, value_type, -1)) else error
            sides = f"{described(first, first_node)} and {described(value_type, node)}"
            raise error(node.place, f"mismatched dimensions: cannot {verb} {sides}{hint}")
    return first


def _has_mass(node: Node) -> bool:
    units = units_in(node)
    return any(atom.dimension == MASS for unit in units for atom, _ in unit.atoms)


def _require_pure(node: Node, role: str) -> None:
    if (dimension := _dimension(node)) != NONE:
        raise (UnlikeSymbols if has_symbols(dimension) else InputError)(
            node.place,
            f"{role} must be a pure number, not {described(dimension, node)}; "
            "for an empirical formula, state the unit in `read`",
        )


def _require_condition(node: Node) -> None:
    if type_of(node) != "truth":
        raise InputError(node.place, "a condition is needed here, such as `a <= b`")


def _raised(base: Node, power: float | None, exponent: Node) -> Dimension:
    dimension = _dimension(base)
    if dimension == NONE:
        return NONE
    if power is None:
        raise InputError(
            exponent.place,
            f"{described(dimension, base)} can be raised only to a typed or given number; "
            "for an empirical formula, state the unit in `read`",
        )
    if abs(power) > limits.POWER_OF_UNIT:
        raise InputError(exponent.place, f"a unit's power may be {limits.POWER_OF_UNIT} at most")
    return times(NONE, dimension, power)


def _call(call: tree.Call) -> ValueType:
    arguments = call.arguments
    if call.name == CHOICE:
        for condition in arguments[:-1:2]:
            _require_condition(condition)
        return _alike([*arguments[1::2], arguments[-1]], "choose between")
    rule = BUILTINS[call.name].rule
    if rule == "root":
        for degree_node in arguments[1:]:
            _require_pure(degree_node, "the degree of a root")
        if (degree := root_degree(call)) == 0:
            raise InputError(call.place, "a root cannot have the degree 0")
        return _raised(arguments[0], 1 / degree if degree else None, arguments[-1])
    if rule in ("alike", "sign") or len(arguments) > 1:
        value_type = _numeric(_alike(arguments, "compare"), call)
        return value_type if rule == "alike" else NONE
    _require_pure(arguments[0], f"the argument of `{call.name}`")
    return NONE
