"""Keeps the arbitrary zero of °C and °F out of formulas in which it would matter.

A temperature with an offset is held as its bare number, so only a conversion adds the offset.
"""

from math import prod
from operator import mul

from zbirka.faults import InputError, Place
from zbirka.plan.formula.arithmetic import numeric
from zbirka.plan.formula.dimensions import fixed_number
from zbirka.plan.formula.nodes import Operand, operands_in
from zbirka.plan.values import Binding, Content
from zbirka.read.formula import tree
from zbirka.read.formula.tree import Node
from zbirka.units import Unit, parse_unit
from zbirka.units.dimension import TEMPERATURE
from zbirka.units.numbers import NOISE

CHANGES = ("Delta", "delta", "Δ", "dT", "dt", "d_")
_ZEROS = {"degC": 273.15, "degF": 459.67 * 5 / 9}  # in K
_OFFSETS = (("273.15", "K"), ("32", "delta_degF"), ("459.67", "delta_degF"))
_ROUNDED_OFFSET = 0.2  # 273 K will do for 273.15 K


def is_absolute(binding: Binding) -> bool:
    """Whether it is a temperature, rather than a change of one."""
    unit = binding.unit
    is_change = binding.name.startswith(CHANGES) or unit.text.startswith("delta_")
    return unit.dimension == TEMPERATURE and len(unit.atoms) == 1 and not is_change


def _has_offset(node: Node) -> bool:
    if not isinstance(node, Operand) or not node.binding.unit.has_offset:
        return False
    return node.read_in is None and is_absolute(node.binding)


def zero_shift(source: Unit, target: Unit) -> float:
    """What to add to a temperature, in K, to read it on another scale."""
    return _ZEROS.get(source.text, 0.0) - _ZEROS.get(target.text, 0.0)


def converted(node: Node, source: Binding, target: Unit) -> Node:
    """A lone temperature, with the offset that another scale calls for written out."""
    shift = zero_shift(source.unit, target)
    if not shift or not is_absolute(source) or target.text.startswith("delta_"):
        return node
    for digits, unit in _OFFSETS:
        if abs(float(digits) * parse_unit(unit).scale - abs(shift)) < 1e-6:
            offset = tree.Number(node.place, digits, parse_unit(unit))
            return tree.Sum(node.place, (node, offset), (1, 1 if shift > 0 else -1))
    return node


def is_conversion(node: Node, target: Unit) -> bool:
    """Whether it adds the offset to the scale of `target`, as `T_C + 273.15 K` does for K."""
    match tree.ungrouped(node):
        case tree.Sum(terms=(Operand() as first, Operand() as offset), signs=(lead, sign)):
            if first.constant and not offset.constant and sign > 0:  # 273 K + t
                first, offset, sign = offset, first, lead
            shift = zero_shift(first.binding.unit, target)
            return bool(
                shift
                and offset.constant
                and is_absolute(first.binding)
                and abs(sign * offset.constant.number - shift) < _ROUNDED_OFFSET
            )
    return False


def weight_of(node: Node) -> float | None:
    """How far the value moves when the scale's zero moves by 1; None if not by a fixed amount."""
    if _has_offset(node):
        return 1.0
    parts = tree.children(node)
    weights = [weight for part in parts if (weight := weight_of(part)) is not None]
    if len(weights) < len(parts) or not any(weights):
        return None if len(weights) < len(parts) else 0.0
    match node:
        case tree.Group() | tree.Negative():
            return weights[0] * (-1 if isinstance(node, tree.Negative) else 1)
        case tree.Sum():
            return round(sum(map(mul, node.signs, weights)), 9)
        case tree.Call(name="min" | "max") if len(set(weights)) == 1:
            return weights[0]
        case tree.Quotient() if divisor := fixed_number(node.below):
            return weights[0] / divisor
        case tree.Product():
            factors = [w or fixed_number(part) for part, w in zip(parts, weights, strict=True)]
            is_linear = None not in factors and sum(map(bool, weights)) == 1
            return prod(factor or 0 for factor in factors) if is_linear else None
    return None


def _scales(node: Node) -> set[str]:
    """The units of its temperatures in °C or °F."""
    return {each.binding.unit.text for each in operands_in(node) if _has_offset(each)}


def _has_weight(node: Node, weight: float) -> bool:
    return len(_scales(node)) == 1 and weight_of(node) == weight


def is_difference(node: Node) -> bool:
    """Whether it holds temperatures whose offsets cancel, as in `(T_1 + T_2)/2 - T_0`."""
    return _has_weight(node, 0)


def as_change(unit: Unit) -> Unit:
    """The unit of a temperature difference: delta_degC for degC. One with no offset is kept."""
    return parse_unit(f"delta_{unit.text}") if unit.has_offset else unit


def with_offsets(node: Node, needs_zero: bool) -> list[tuple[Operand, bool]]:
    """Each temperature whose offset is not cancelled, and whether it divides or is raised."""
    if isinstance(node, Operand):
        return [(node, needs_zero)] if _has_offset(node) else []
    if not _scales(node) or is_difference(node) or is_conversion(node, parse_unit("K")):
        return []
    divisor = node.below if isinstance(node, tree.Quotient) else None
    return [
        operand
        for child in tree.children(node)
        for operand in with_offsets(
            child, needs_zero or child is divisor or isinstance(node, tree.Power)
        )
    ]


def refuse_mixed_scales(node: Node, results: tuple[Unit, ...], name: str = "") -> None:
    """Refuses a formula in which the arbitrary zero of °C or °F would matter.

    `results` are the units that the formula's value, called `name`, is printed in.
    """
    operands = operands_in(node)
    for each in operands:
        if (
            each.read_in
            and is_absolute(each.binding)
            and zero_shift(each.binding.unit, each.read_in)
        ):
            own, unit = each.binding.name, each.read_in.text
            raise _refusal(
                each.place, f"`read` adds no offset, so first write `T = {own} [{unit}]`"
            )
    units = [*results, *(operand.binding.unit for operand in operands)]
    if not any(unit.has_offset for unit in units):
        return
    is_change = name.startswith(CHANGES) or is_difference(node)
    if not is_change and any(zero_shift(results[0], other) for other in results[1:]):
        raise _refusal(node.place, "give each scale a line of its own, such as `T_K = T [K]`")
    if results and is_conversion(node, results[0]):
        return
    if results and results[0].has_offset and not is_change:
        named = [each for each in operands if each.binding.name and is_absolute(each.binding)]
        if any(zero_shift(each.binding.unit, results[0]) for each in named):
            raise _refusal(node.place, "calculate on one scale, then convert: `T_C = T [degC]`")
    offset_units = {unit.text for unit in units if unit.has_offset}
    is_level = len(offset_units) == 1 and results and results[0].has_offset and levels_of(node)
    if is_level and (_has_weight(node, 1) or response(node, levels_of(node)) == 1):
        return
    scales = {
        atom.name
        for unit in units
        for atom, _ in unit.atoms
        if atom.dimension == TEMPERATURE and not atom.name.startswith("delta_")
    }
    for operand, needs_zero in with_offsets(node, False):
        if needs_zero or len(scales) > 1:
            own, unit = operand.binding.name.partition("#")[0] or "T", operand.binding.unit.text
            raise _refusal(
                operand.place,
                f"convert it first, by `T_K = {own} [K]`, or give it in delta_{unit} if it is a "
                "change of temperature",
            )


def levels_of(node: Node) -> list[Operand]:
    """The temperatures in °C or °F whose offsets do not plainly cancel."""
    return [operand for operand, _ in with_offsets(node, False)]


def response(node: Node, moved: list[Operand]) -> float | None:
    """How far the value moves when these rise by 1 K.

    It is found by trial, with the file's own data where known, so a weighted mean has one too.
    """
    operands = operands_in(node)
    names = [each.binding.name for each in operands]
    numbers: list[Content | None] = [None] * (max(each.index for each in operands) + 1)
    for each in operands:
        known = each.constant.content if each.constant else each.binding.sample
        numbers[each.index] = 2.0 + names.index(each.binding.name) if known is None else known
    try:
        before = numeric(node)(numbers)
        for each in moved:
            numbers[each.index] = float(numbers[each.index] or 0) + 1
        change = numeric(node)(numbers) - before
    except InputError:
        return None
    return 0.0 if abs(change) <= NOISE * abs(before) else round(change, 9)


def as_level_or_change(node: Node, unit: Unit) -> Unit:
    """The unit of a temperature or that of a change, whichever the formula gives."""
    operands = operands_in(node)
    own = [each for each in operands if each.binding.unit.dimension == TEMPERATURE]
    levels = [each for each in own if is_absolute(each.binding)]
    named = [each for each in levels if not each.constant]
    if named and not is_absolute(own[0].binding) and response(node, levels) == 1:
        return named[0].binding.unit
    return as_change(unit) if is_difference(node) or (own and not levels) else unit


def refuse_other_scale(place: Place, source: Unit, results: tuple[Unit, ...], name: str) -> None:
    """Refuses an empirical temperature, read in `source`, that is shown on another scale."""
    if not name.startswith(CHANGES) and any(zero_shift(source, unit) for unit in results):
        raise _refusal(
            place, f"give the result in {source.text}, then convert it on a line of its own"
        )


def _refusal(place: Place, remedy: str) -> InputError:
    return InputError(place, f"a temperature in °C or °F has an arbitrary zero: {remedy}")
