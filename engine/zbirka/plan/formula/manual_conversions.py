"""Refuses conversions typed by hand, which the units would silently make a second time."""

import re
from collections.abc import Sequence
from math import tau

from zbirka.faults import Fault, InputError
from zbirka.plan.formula.builtins import BUILTINS
from zbirka.plan.formula.dimensions import fixed_number
from zbirka.plan.formula.nodes import Operand, Pi
from zbirka.plan.formula.periods import is_trigonometric
from zbirka.plan.formula.result_units import factors_of, ratio_unit
from zbirka.plan.greek import spelled
from zbirka.read.formula import tree
from zbirka.read.formula.tree import Node, ungrouped
from zbirka.units import Unit
from zbirka.units.numbers import format_number

_ANGLE_NAME = re.compile("alpha|beta|gamma|delta|theta|phi|psi|angle|ugao")
PER_CENT = {"percent": 100, "permille": 1000}


def refuse_bare_degrees(node: Node) -> None:
    for part in tree.walk(node):
        if isinstance(part, tree.Sum | tree.Comparison):
            members = list(map(ungrouped, tree.children(part)))
            numbers = [m for m in members if isinstance(m, tree.Number) and float(m.digits)]
            if numbers and any(_is_in_degrees(member) for member in members):
                raise _needs_degrees(numbers[0])
        elif isinstance(part, tree.Call) and part.name in BUILTINS:
            angle = ungrouped(part.arguments[0])
            is_large = isinstance(angle, tree.Number) and float(angle.digits) > tau
            if BUILTINS[part.name].rule == "angle" and is_large and isinstance(angle, tree.Number):
                raise _needs_degrees(angle)


def plain_angles(node: Node) -> list[Node]:
    """The parts that are used as angles, though they are made of plain named numbers."""
    angles: list[Node] = []
    for part in tree.walk(node):
        if isinstance(part, tree.Call) and is_trigonometric(part):
            angles += part.arguments
        elif isinstance(part, tree.Sum | tree.Comparison):
            members = tree.children(part)
            angles += members if any(map(_is_in_degrees, members)) else ()
    return [each for each in angles if is_plain(each) and fixed_number(each) is None]


def is_plain(node: Node) -> bool:
    """Whether it is arithmetic on numbers that were typed with no unit, without π."""
    return not any(
        isinstance(part, Pi | tree.Call | tree.Integral | tree.String)
        or (isinstance(part, Operand) and not part.binding.is_plain)
        for part in tree.walk(node)
    )


def doubts_about_angle(node: Node, radians: float) -> list[Fault]:
    """A warning if a plain number that is taken in radians looks like one in degrees."""
    lone = ungrouped(node)
    is_named_so = isinstance(lone, Operand) and _ANGLE_NAME.match(spelled(lone.binding.name))
    if abs(radians) <= tau and not (is_named_so and abs(radians) >= 2 and radians % 1 == 0):
        return []
    shown, degrees = format_number(radians), format_number(radians * 360 / tau)
    message = f"this has no unit, so {shown} is taken in radians, as {degrees}°"
    return [Fault(node.place, f"{message}; give the number its `deg`, or its `rad`")]


def refuse_second_conversion(node: Node, results: Sequence[Unit]) -> None:
    factors = list(factors_of(node))
    for unit in results[:1]:
        for factor, is_above in factors:
            if is_above and _is_number(factor, PER_CENT.get(unit.text)):
                raise InputError(
                    factor.place, f"a result in {unit.text} is scaled by its unit; drop this factor"
                )
    for part in tree.walk(node):
        if not isinstance(part, tree.Product | tree.Quotient):
            continue
        own = [factor for factor, _ in factors_of(part)]
        turn = next((f for f in own if _is_number(f, 180) or _is_number(f, 360)), None)
        gives_degrees = part is ungrouped(node) and any(unit.is_degree for unit in results)
        has_pi = any(isinstance(factor, Pi) for factor in own)
        if turn and (any(map(_is_in_degrees, own)) or (gives_degrees and has_pi)):
            raise InputError(
                turn.place,
                "angles convert by themselves: drop the pi/180, or write the angle with `deg`",
            )


def _is_number(node: Node, value: float | None) -> bool:
    return isinstance(node, tree.Number) and float(node.digits) == value


def _is_in_degrees(node: Node) -> bool:
    unit = ratio_unit(node)
    has_degrees = (isinstance(p, Operand) and p.binding.unit.is_degree for p in tree.walk(node))
    return unit is not None and unit.is_degree and any(has_degrees)


def _needs_degrees(number: tree.Number) -> InputError:
    return InputError(
        number.place,
        f"a bare number would be in radians here; write `{number.digits} deg` "
        f"or `{number.digits} rad`",
    )
