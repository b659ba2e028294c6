"""The syntax tree of a formula, exactly as written: nothing reordered, nothing folded."""

from collections.abc import Callable
from operator import attrgetter
from typing import Any, Literal

from msgspec import Struct, structs

from zbirka.faults import Place
from zbirka.units import NO_UNIT, Unit

Show = Literal["all", "formula", "numbers", "result", "two lines"]


class Node(Struct, frozen=True, cache_hash=True):
    """The base class of a formula's syntax tree. Each node knows its place in the file."""

    place: Place


class Number(Node, frozen=True):
    """A numeric literal, with the unit written after it."""

    digits: str
    unit: Unit = NO_UNIT
    unit_words: tuple[str, ...] = ()  # to catch `2 h` meant as 2 × h


class Name(Node, frozen=True):
    """An identifier, possibly dotted, as in `bars.count`."""

    name: str


class String(Node, frozen=True):
    """A quoted string literal."""

    text: str


class TypedMath(Node, frozen=True):
    """Math between `$` signs, which is shown as typed and never computed."""

    latex: str


class Group(Node, frozen=True):
    """An expression in the author's parentheses."""

    inner: Node


class Negative(Node, frozen=True):
    """A unary minus and its operand."""

    inner: Node


class Sum(Node, frozen=True):
    """Terms that are added or subtracted, each with its sign."""

    terms: tuple[Node, ...]
    signs: tuple[int, ...]  # the first is always +1


class Product(Node, frozen=True):
    """Factors that are multiplied, in the order written."""

    factors: tuple[Node, ...]


class Quotient(Node, frozen=True):
    """A division: the numerator `above` over the denominator `below`."""

    above: Node
    below: Node


class Power(Node, frozen=True):
    """A base raised to an exponent."""

    base: Node
    exponent: Node


class Call(Node, frozen=True):
    """A call by name, with its positional arguments and then its keyword arguments."""

    name: str
    arguments: tuple[Node, ...]
    keywords: tuple[str, ...] = ()  # the names of the last arguments


class Integral(Node, frozen=True):
    """A definite integral. Its variable has a name of its own, which ends in `#` and a number."""

    body: Node
    variable: Node
    low: Node
    high: Node


class Items(Node, frozen=True):
    """A list literal, `[a, b]`."""

    items: tuple[Node, ...]


class Comparison(Node, frozen=True):
    """An equation or inequality, possibly chained, as in `a < b ≤ c`."""

    sides: tuple[Node, ...]
    relations: tuple[str, ...]  # = ≠ < ≤ > ≥ ≈


class Logic(Node, frozen=True):
    """A boolean `and`, `or` or `not` and its operands."""

    word: Literal["and", "or", "not"]
    parts: tuple[Node, ...]


class ResultFormat(Struct, frozen=True):
    """A result's format, `[cm^2, 2, numbers]`: unit, decimals and parts to show, all optional."""

    unit: Unit | None
    decimals: int | None
    show: Show | None
    place: Place


class Clause(Struct, frozen=True, cache_hash=True):
    """One formula of a line, with the result formats that follow it."""

    node: Node
    formats: tuple[ResultFormat, ...]
    joint: Literal["", ";", "⇒"]  # what ties it to the clause before; "" starts a line


# A node holds others in all its fields but the place, or else as a tuple in one field.
_LISTED = {Sum: "terms", Product: "factors", Call: "arguments", Items: "items"}
_LISTED |= {Comparison: "sides", Logic: "parts"}
_CHILDREN: dict[type, Callable[[Any], tuple[Node, ...]]] = {
    **{kind: attrgetter(name) for kind, name in _LISTED.items()},
    **{kind: attrgetter(*kind.__struct_fields__[1:]) for kind in (Quotient, Power, Integral)},
    **dict.fromkeys((Group, Negative), lambda node: (node.inner,)),
}


def children(node: Node) -> tuple[Node, ...]:
    """The nodes directly inside this one, in reading order."""
    inside = _CHILDREN.get(type(node))
    return inside(node) if inside else ()


def with_children(node: Node, change: Callable[[Node], Node]) -> Node:
    """A copy of the node with `change` applied to each child."""
    parts = tuple(map(change, children(node)))
    if name := _LISTED.get(type(node)):
        return structs.replace(node, **{name: parts})
    return type(node)(node.place, *parts) if parts else node


def walk(node: Node) -> list[Node]:
    """Every node of the tree in reading order, the node itself first."""
    found, waiting = [], [node]
    while waiting:
        found.append(current := waiting.pop())
        if inside := _CHILDREN.get(type(current)):
            waiting += inside(current)[::-1]
    return found


def ungrouped(node: Node) -> Node:
    """The node without any enclosing parentheses."""
    while isinstance(node, Group):
        node = node.inner
    return node
