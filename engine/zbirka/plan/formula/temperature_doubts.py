"""Warns where a value in °C or °F could be either a temperature or a change of one."""

from zbirka.faults import Fault
from zbirka.plan.formula.nodes import Operand, operands_in, units_in
from zbirka.plan.formula.temperature import (
    CHANGES,
    is_conversion,
    levels_of,
    response,
    weight_of,
    with_offsets,
)
from zbirka.read.formula.tree import Node
from zbirka.units import Unit
from zbirka.units.dimension import TEMPERATURE

_LEVELS = ("T", "t", "θ", "ϑ", "vartheta")  # how the name of a temperature begins
_COLDEST = 200  # K; a smaller value under another name is more likely a difference


def doubts_about_zero(node: Node, unit: Unit, name: str) -> list[Fault]:
    """Warnings about a formula whose result, called `name`, is shown in `unit`."""
    if unit.text.startswith("delta_") and name.startswith(_LEVELS) and weight_of(node) == 1:
        message = f"`{name}` is taken as a change of temperature; if it is none, ask for it in"
        return [Fault(node.place, f"{message} {unit.text.removeprefix('delta_')}")]
    if not unit.has_offset:
        return []
    operands = [part.binding for part in operands_in(node)]
    if is_conversion(node, unit):
        source = operands[0]
        is_cold = not source.unit.has_offset and (source.sample or _COLDEST) < _COLDEST
        if not is_cold or source.name.startswith(_LEVELS):
            return []
        message = f"`{source.name}` is converted as a temperature; if it is a difference of two"
        return [Fault(node.place, f"{message}, ask for it in delta_{unit.text}")]
    if name.startswith(CHANGES):
        return []
    if operands and not any(each.unit.dimension == TEMPERATURE for each in operands):
        message = (
            "no offset is applied to this value: if it is a temperature, calculate it in K and "
            f"then convert; if it is a change of one, ask for it in delta_{unit.text}"
        )
        return [Fault(node.place, message)]
    levels = levels_of(node)
    is_sound = not levels or weight_of(node) is not None or response(node, levels) == 1
    return [] if is_sound else [_doubt(levels[0])]


def doubts_about_equation(residual: Node) -> list[Fault]:
    """A warning if the zero of °C or °F decides the root of an equation, left − right."""
    if not (levels := levels_of(residual)):
        return []
    units = units_in(residual)
    has_kelvin = any(atom.name in ("K", "degR") for unit in units for atom, _ in unit.atoms)
    needs_zero = has_kelvin or any(needs for _, needs in with_offsets(residual, False))
    return [_doubt(levels[0])] if needs_zero and response(residual, levels) != 0 else []


def _doubt(level: Operand) -> Fault:
    unit = level.binding.unit.text
    message = f"this is taken as its bare number in {unit}, whose zero is arbitrary"
    return Fault(level.place, f"{message}; calculate in K, or give a change in delta_{unit}")
