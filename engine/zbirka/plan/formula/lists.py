"""The items of a formula that gives a list."""

from zbirka.plan.formula.expansion import written_out
from zbirka.plan.formula.unrolling import may_hold_lists
from zbirka.plan.scope import Scope
from zbirka.read.formula import tree
from zbirka.read.formula.tree import Node


def items_of(node: Node, scope: Scope) -> tuple[Node, ...] | None:
    """A formula for each item, or None if the formula gives no list."""
    if not may_hold_lists(node, scope):
        return None
    flat = written_out(node, scope)[0]
    return flat.items if isinstance(flat, tree.Items) else None


def for_every_item(condition: Node, scope: Scope) -> Node:
    """A condition on lists as the conditions on their items, joined by `and`."""
    items = items_of(condition, scope)
    if items is None:
        return condition
    parts = (
        p
        for i in items
        for p in (i.parts if isinstance(i, tree.Logic) and i.word == "and" else (i,))
    )
    return tree.Logic(condition.place, "and", tuple(parts)) if items[1:] else items[0]
