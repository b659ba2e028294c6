"""Math as it looks on the page. Characters are Unicode; each back end maps them to its own."""

from collections.abc import Iterable
from typing import Literal

from msgspec import Struct


class Math(Struct, frozen=True, cache_hash=True):
    """The base class of the nodes of printed math."""


class Num(Math, frozen=True):
    """Digits with a decimal point or comma, and perhaps a leading `-`."""

    text: str


class Ident(Math, frozen=True):
    """Italic letters, Latin or Greek: `N`, `σ`, `Ed`."""

    text: str


class Upright(Math, frozen=True):
    """Roman text that is the same in every script: `kN`, `‰`, `Ø`, `MB 30`, `II`."""

    text: str


class Word(Math, frozen=True):
    """Roman text in the document's language, which may be transliterated: `usvojeno`."""

    text: str


class Func(Math, frozen=True):
    """The name of a function: `sin`, `max`. Its argument follows in the row."""

    name: str


class Op(Math, frozen=True):
    """One of the characters in OPERATORS."""

    text: str


class Gap(Math, frozen=True):
    """A horizontal space."""

    size: Literal["thin", "word", "wide"]


class Row(Math, frozen=True):
    """Items side by side. It adds no grouping, so a line may break inside a nested row."""

    items: tuple[Math, ...]


class Frac(Math, frozen=True):
    """A fraction, set with a horizontal bar."""

    numerator: Math
    denominator: Math


class Root(Math, frozen=True):
    """A radical; with no `index`, a square root."""

    radicand: Math
    index: Math | None = None


class Script(Math, frozen=True):
    """A base with a subscript, a superscript or both."""

    base: Math
    sub: Math | None = None
    sup: Math | None = None


class Fenced(Math, frozen=True):
    """Brackets as tall as their content: `( ) [ ] { } | ⌈ ⌉ ⌊ ⌋`, or "" for none on that side."""

    body: Math
    left: str = "("
    right: str = ")"


class Accent(Math, frozen=True):
    """A base with a mark over it."""

    base: Math
    mark: Literal["bar", "hat", "tilde", "dot", "ddot", "vec"]


class Stack(Math, frozen=True):
    """Rows of left-aligned cells at full size. Inside Fenced it makes the braces of cases."""

    rows: tuple[tuple[Math, ...], ...]


class Styled(Math, frozen=True):
    """Math in bold, or struck out."""

    body: Math
    style: Literal["bold", "struck"]


RELATIONS = frozenset("=≠<>≤≥≈≡∼∝∈≪≫∥⊥")
ARROWS = frozenset("⇒⇐⇔→←↔")
ADDITIVE = frozenset("+−±∓")
MULTIPLICATIVE = frozenset("×·÷")
PUNCTUATION = frozenset(",;:")
LARGE = frozenset("∑∏∫")
# Set with no space around them. `°` stands on the line, like any other character.
ORDINARY = frozenset("/*′°∞∂∇…!.|()[]{}∠✓")
BINARY = RELATIONS | ARROWS | ADDITIVE | MULTIPLICATIVE
OPERATORS = BINARY | PUNCTUATION | LARGE | ORDINARY

# Each accent as the Unicode mark that follows its letter.
COMBINING = {
    "bar": "\u0304",
    "hat": "\u0302",
    "tilde": "\u0303",
    "dot": "\u0307",
    "ddot": "\u0308",
    "vec": "\u20d7",
}

THIN, SPACE, WIDE = Gap("thin"), Gap("word"), Gap("wide")
EQUALS, PLUS, MINUS, IMPLIES = Op("="), Op("+"), Op("−"), Op("⇒")


def row(*items: Math) -> Math:
    """The items as a Row; a single item is returned as it is."""
    return items[0] if len(items) == 1 else Row(items)


def flatten(items: Iterable[Math]) -> list[Math]:
    """The items, with nested rows opened."""
    flat: list[Math] = []
    for item in items:
        if type(item) is Row:
            flat += flatten(item.items)
        else:
            flat.append(item)
    return flat


def edge(math: Math, side: int) -> Math:
    """The first item of a row, or for −1 its last."""
    return edge(math.items[side], side) if isinstance(math, Row) else math
