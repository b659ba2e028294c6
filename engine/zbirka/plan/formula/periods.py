"""How an equation repeats itself along its unknown."""

from math import isclose, tau

from zbirka.faults import InputError
from zbirka.plan.formula.arithmetic import numeric
from zbirka.plan.formula.builtins import BUILTINS
from zbirka.plan.formula.nodes import Numbers, Operand, operands_in
from zbirka.read.formula import tree
from zbirka.read.formula.tree import Node


def count_of(node: Node, name: str) -> int:
    """How often a name stands in a formula, resolved or not."""
    return sum(
        part.binding.name == name
        if isinstance(part, Operand)
        else part == tree.Name(part.place, name)
        for part in tree.walk(node)
    )


def is_trigonometric(call: tree.Call) -> bool:
    """Whether the function takes an angle."""
    return call.name in BUILTINS and BUILTINS[call.name].rule == "angle"


def angles_with(node: Node, name: str) -> list[Node]:
    """The outermost arguments of trigonometric functions that hold the name."""
    if isinstance(node, tree.Call) and is_trigonometric(node):
        return [argument for argument in tree.children(node) if count_of(argument, name)]
    return [angle for child in tree.children(node) for angle in angles_with(child, name)]


def is_only_in_angles(node: Node, name: str) -> bool:
    """Whether the name stands nowhere but inside trigonometric functions."""
    return 0 < count_of(node, name) == sum(count_of(each, name) for each in angles_with(node, name))


def periods(node: Node, name: str, numbers: Numbers) -> list[float]:
    """The period of each trigonometric function of the name; none unless all are linear in it."""
    found, own = [], list(numbers)
    slots = [p.index for p in operands_in(node) if p.binding.name == name]
    for angle in angles_with(node, name):
        values = []
        for x in (0.0, 1.0, 3.0):
            for slot in slots:
                own[slot] = x
            try:
                values.append(numeric(angle)(own))
            except InputError:
                return []
        slope = values[1] - values[0]
        if not slope or not isclose(values[2] - values[0], 3 * slope, rel_tol=1e-6):
            return []
        found.append(tau / abs(slope))
    return found
