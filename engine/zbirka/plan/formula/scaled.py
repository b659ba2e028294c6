"""A formula laid out for its numbers: each operand with the unit that it is shown in."""

from collections.abc import Callable, Iterator

from zbirka.plan.formula.arithmetic import chooser, numeric
from zbirka.plan.formula.builtins import CHOICE
from zbirka.plan.formula.dimensions import type_of
from zbirka.plan.formula.nodes import Numbers, Operand, units_in
from zbirka.read.formula import tree
from zbirka.read.formula.tree import Node
from zbirka.units import Unit
from zbirka.units.defaults import default_unit
from zbirka.units.dimension import NONE
from zbirka.units.numbers import is_close, power_of_ten


class ScaledOperand(Node, frozen=True):
    """An operand that prints as value / scale, followed by `× factor` unless that is 1."""

    operand: Operand
    scale: float
    factor: float = 1.0
    in_degrees: bool = False  # carries its ° sign


class Factor(Node, frozen=True):
    """A conversion factor that a substitution prints."""

    value: float


class Evaluated(Node, frozen=True):
    """A part that is substituted as its value in `unit`: an integral with no closed form."""

    compute: Callable[[Numbers], float]
    unit: Unit


def evaluated(integral: tree.Integral) -> Evaluated:
    """An integral as its value, in the unit that its operands imply."""
    dimension = type_of(integral)
    units = units_in(integral)
    unit = default_unit(NONE if isinstance(dimension, str) else dimension, units)
    return Evaluated(integral.place, numeric(integral), unit)


class Choice(Node, frozen=True):
    """An `if` in a substitution. Only the value that applies is printed."""

    choose: Callable[[Numbers], int]
    arguments: tuple[Node, ...]


def size_of_result(unit: Unit) -> float:
    """The SI size of the unit that a substitution comes out in: 1 for a pure unit such as %."""
    is_ratio = unit.dimension == NONE and len(unit.atoms) < 2 and not is_bare_angle(unit)
    return 1.0 if is_ratio else unit.scale


def is_bare_angle(unit: Unit) -> bool:
    """Whether it is an angle that is substituted without a sign, as a length is: gon, mrad."""
    return unit.is_angle and not unit.is_degree


def with_factor(node: Node, factor: float) -> Node:
    if is_close(factor, 1):
        return node
    place = node.place
    if power_of_ten(factor) is not None or not is_short(1 / factor):
        return tree.Product(place, (node, Factor(place, factor)))
    divisor = Factor(place, 1 / factor)
    if isinstance(node, tree.Quotient):
        below = tree.ungrouped(node.below)
        return tree.Quotient(place, node.above, tree.Product(place, (below, divisor)))
    return tree.Quotient(place, node, divisor)


def is_short(factor: float) -> bool:
    """Whether a factor is at least 1 and has no more than four digits, as 3.6 and 1728 do."""
    return 1 <= factor < 1e4 and is_close(factor, float(f"{factor:.4g}"))


def scaled_operands(layout: Node) -> Iterator[ScaledOperand]:
    """The scaled operands of a tree, including those in every value of an `if`."""
    for node in tree.walk(layout):
        if isinstance(node, ScaledOperand):
            yield node
        elif isinstance(node, Choice):
            yield from (scaled for value in node.arguments for scaled in scaled_operands(value))


def in_own_units(node: Node) -> Node:
    if isinstance(node, Operand):
        return ScaledOperand(node.place, node, (node.read_in or node.binding.unit).scale)
    if isinstance(node, tree.Integral):
        return evaluated(node)
    if isinstance(node, tree.Call) and node.name == CHOICE:
        values = (*node.arguments[1::2], node.arguments[-1])
        return Choice(node.place, chooser(node), tuple(map(in_own_units, values)))
    return tree.with_children(node, in_own_units)
