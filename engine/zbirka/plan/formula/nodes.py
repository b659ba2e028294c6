"""The leaves of a formula whose names are resolved."""

from collections.abc import Sequence

from zbirka.plan.values import Binding, Content, Value
from zbirka.read.formula.tree import Node, walk
from zbirka.units import Unit

Numbers = Sequence[Content | None]  # by the operand's index; None where it has no value


class Operand(Node, frozen=True):
    """One occurrence of a name or a typed quantity in a formula, with its index."""

    index: int
    binding: Binding
    read_in: Unit | None = None  # an empirical formula takes the bare number in this unit
    constant: Value | None = None  # for a typed quantity, or the variable of an integral
    fixed: float | None = None  # its value, where it is in the exponent of something with a unit


class Pi(Node, frozen=True):
    """The constant π in a resolved formula."""


def operands_in(node: Node) -> list[Operand]:
    """The operands of a resolved formula, in reading order."""
    return [part for part in walk(node) if isinstance(part, Operand)]


def units_in(node: Node) -> list[Unit]:
    """The unit of each operand."""
    return [operand.binding.unit for operand in operands_in(node)]
