"""Writes formulas with lists out item by item. A list's length is known in planning.

The items of `A` are the names `A.1`, `A.2` and so on, which no author can type.
"""

from collections.abc import Callable, Sequence

from zbirka import limits
from zbirka.faults import InputError
from zbirka.plan.formula.builtins import CHOICE, NO_ITEM, require_arguments
from zbirka.plan.scope import Scope
from zbirka.read.formula import tree
from zbirka.read.formula.tree import Call, Items, Node

Nodes = Sequence[Node]


def unrolled(node: Node, scope: Scope) -> Node:
    """The formula without lists, or an `Items` of such formulas. The node itself if it has none."""
    return _unrolled(node, scope) if may_hold_lists(node, scope) else node


def _unrolled(node: Node, scope: Scope) -> Node:
    if isinstance(node, tree.Name):
        binding = scope.peek(node.name)
        if binding is None or binding.kind != "list":
            return node
        scope.find(node.name, node.place)
        items = (tree.Name(node.place, f"{binding.name}.{each.name}") for each in binding.fields)
        return Items(node.place, tuple(items))
    children = tree.children(node)
    parts = [_unrolled(child, scope) for child in children]
    if isinstance(node, tree.Sum) and isinstance(children[0], Call):
        # A sum that opens a longer one gets brackets, as the later ones do.
        parts[0] = tree.Group(node.place, parts[0]) if isinstance(parts[0], tree.Sum) else parts[0]
    lists = [part for part in parts if isinstance(part, Items)]
    if isinstance(node, Items) or (
        isinstance(node, Call) and node.name in ("min", "max") and len(parts) == 1
    ):
        return _with_parts(node, _flattened(node, parts))
    if isinstance(node, Call) and node.name in LIST_FUNCTIONS and not node.keywords:
        count, write_out = LIST_FUNCTIONS[node.name]
        require_arguments(node, count, 99 if node.name in ("sum", "mean") else count)
        return write_out(
            node, *(parts if count > 1 else [Items(node.place, _flattened(node, parts))])
        )
    if not lists:
        is_same = all(part is child for part, child in zip(parts, children, strict=True))
        return node if is_same else _with_parts(node, parts)
    rows = ([p.items[i] if isinstance(p, Items) else p for p in parts] for i in _places(lists))
    return Items(node.place, tuple(_with_parts(node, row) for row in rows))


def may_hold_lists(node: Node, scope: Scope) -> bool:
    """A quick test that is false for most formulas with no list."""

    def look() -> bool:
        parts = tree.walk(node)
        calls = (part.name for part in parts if isinstance(part, Call))
        is_typed = any(isinstance(part, Items) for part in parts)
        return is_typed or any(name in LIST_FUNCTIONS for name in calls)

    return scope.usage.has_lists or scope.memoised(("holds lists", node), look)


def _with_parts(node: Node, parts: Nodes) -> Node:
    if isinstance(node, Items):
        return Items(node.place, tuple(parts))
    if isinstance(node, Call):
        return Call(node.place, node.name, tuple(parts), node.keywords)
    waiting = iter(parts)
    return tree.with_children(node, lambda _: next(waiting))


def _flattened(node: Node, parts: Nodes) -> tuple[Node, ...]:
    items = tuple(item for p in parts for item in (p.items if isinstance(p, Items) else (p,)))
    if isinstance(node, Items) and sum(isinstance(part, Items) for part in node.items) > 1:
        raise InputError(node.place, "a list cannot hold lists; for a matrix, use `solve`")
    if isinstance(node, Items) and len(parts) == 1 and isinstance(parts[0], tree.Sum):
        raise InputError(node.place, "square brackets make a list; to group, use round brackets")
    if not 0 < len(items) <= limits.LIST_ITEMS:
        raise InputError(node.place, f"a list has 1 to {limits.LIST_ITEMS} items")
    if len(items) * len(tree.walk(items[0])) > limits.FORMULA_NODES:
        raise InputError(node.place, "written out for each item, this gives too long a formula")
    return items


def _places(lists: Sequence[Items]) -> range:
    for other in lists[1:]:
        if len(other.items) != len(lists[0].items):
            counts = f"{len(lists[0].items)} and {len(other.items)} items"
            raise InputError(other.place, f"these lists differ in length: {counts}")
    return range(len(lists[0].items))


def _vectors(call: Call, *parts: Node) -> list[Nodes]:
    lists = [part for part in parts if isinstance(part, Items)]
    if len(lists) < len(parts):
        raise InputError(call.place, f"`{call.name}` takes a list, such as `[a, b]`")
    _places(lists)
    return [each.items for each in lists]


def _sum(call: Call, listed: Items) -> Node:
    terms = tuple(tree.Group(t.place, t) if isinstance(t, tree.Sum) else t for t in listed.items)
    return tree.Sum(call.place, terms, (1,) * len(terms)) if terms[1:] else terms[0]


def _running_sums(call: Call, listed: Items) -> Node:
    heads = (Items(call.place, listed.items[: end + 1]) for end in range(len(listed.items)))
    return Items(call.place, tuple(_sum(call, head) for head in heads))


def _count(call: Call, listed: Items) -> Node:
    return tree.Number(call.place, str(len(listed.items)))


def _dot(call: Call, *parts: Node) -> Node:
    pairs = zip(*_vectors(call, *parts), strict=True)
    return _sum(call, Items(call.place, tuple(tree.Product(call.place, pair) for pair in pairs)))


def _norm(call: Call, listed: Items) -> Node:
    squares = (tree.Power(call.place, each, tree.Number(call.place, "2")) for each in listed.items)
    return Call(call.place, "sqrt", (_sum(call, Items(call.place, tuple(squares))),))


def _cross(call: Call, *parts: Node) -> Node:
    """A vector for two in space, and the number along z for two in a plane."""
    (a, b), place = _vectors(call, *parts), call.place

    def minor(i: int, j: int) -> Node:
        products = (tree.Product(place, (a[i], b[j])), tree.Product(place, (a[j], b[i])))
        return tree.Sum(place, products, (1, -1))

    if len(a) not in (2, 3):
        raise InputError(place, f"`cross` takes vectors of 2 or 3 items, not {len(a)}")
    return Items(place, (minor(1, 2), minor(2, 0), minor(0, 1))) if len(a) == 3 else minor(0, 1)


def _item(call: Call, listed: Node, index: Node) -> Node:
    (items,), place = _vectors(call, listed), call.place
    if isinstance(index, Items):
        return Items(place, tuple(_item(call, listed, each) for each in index.items))
    if isinstance(index, tree.Number):
        if not (index.digits.isdigit() and 1 <= int(index.digits) <= len(items)) or index.unit.text:
            raise InputError(index.place, f"the items are counted from 1 to {len(items)}")
        return items[int(index.digits) - 1]
    tests = (
        tree.Comparison(place, (index, tree.Number(place, str(number))), ("=",))
        for number in range(1, len(items) + 1)
    )
    cases = (part for pair in zip(tests, items, strict=True) for part in pair)
    return Call(place, CHOICE, (*cases, Call(index.place, NO_ITEM, (items[0],))))


# By name: the count of arguments, and what writes the call out.
LIST_FUNCTIONS: dict[str, tuple[int, Callable[..., Node]]] = {
    "sum": (1, _sum),
    "mean": (1, lambda call, own: tree.Quotient(call.place, _sum(call, own), _count(call, own))),
    "cumsum": (1, _running_sums),
    "count": (1, _count),
    "norm": (1, _norm),
    "dot": (2, _dot),
    "cross": (2, _cross),
    "item": (2, _item),
}
