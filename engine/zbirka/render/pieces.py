"""Where a line of math may break, as nested pieces: the outer breaks are the better ones."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import TypeAlias

from zbirka.document import math as m
from zbirka.document.walk import descendants
from zbirka.render.widths import math_width

Pieces: TypeAlias = "m.Math | tuple[Pieces, ...]"
Break = Callable[[Sequence[m.Math], int], bool]

# In ems. A phone holds the shorter line, and A4 the longer.
SHORT_LINE, LONG_LINE = 18, 41
_BRACKETS = 3  # with an exponent
_SHORT_DENOMINATOR = 0.6  # of the line
_NO_SIGN = m.BINARY - m.ADDITIVE
_PRIME = m.Op("′")
_DIVIDES = (m.Op("/"), m.Op("÷"))
_WANTS_OPERAND = m.BINARY | m.PUNCTUATION | m.LARGE | frozenset("([{/")


class TallBracket(m.Math, frozen=True):
    """One of a pair of brackets round fractions, between which a line may break."""

    text: str


def pieces(math: m.Math, line: float = LONG_LINE) -> Pieces:
    """Splits a line into clauses, then the links of a chain, then terms, then factors and words.

    A root, a fraction or brackets wider than `line` ems are rewritten so that they can break.
    """
    return _split(
        tuple(_opened(math, line)), (_opens_clause, _opens_link, _opens_term, _opens_factor)
    )


def flat(math: m.Math) -> list[m.Math]:
    """The items of a line, with nested rows opened. A bold row becomes bold items."""
    if isinstance(math, m.Row):
        return [inner for item in math.items for inner in flat(item)]
    if isinstance(math, m.Styled) and math.style == "bold":
        return [m.Styled(_plain(item), "bold") for item in flat(math.body)]
    return [math]


def with_double_primes(items: Sequence[m.Math]) -> list[m.Math]:
    """The items with two primes after a number as one sign, which a font sets closer: 30″."""
    joined: list[m.Math] = []
    for item in items:
        if joined[1:] and item == joined[-1] == _PRIME and isinstance(joined[-2], m.Num):
            joined[-1] = m.Op("″")
        else:
            joined.append(item)
    return joined


def follows_operand(items: Sequence[m.Math], index: int) -> bool:
    """Whether an operand precedes this index. If not, a `+` or `−` there is a sign."""
    for before in reversed(items[:index]):
        if not isinstance(_plain(before), m.Gap):
            return _operator(before) not in _WANTS_OPERAND
    return False


def is_equation_number(items: Sequence[m.Math], index: int) -> bool:
    """Whether this item is the `(2a)` that ends a line, which must not stand on a line alone."""
    if index != len(items) - 1 or not isinstance(last := items[index], m.Fenced):
        return False
    return [type(item) for item in flat(last.body)] in ([m.Num], [m.Num, m.Upright])


def is_tall(math: m.Math) -> bool:
    """Whether the math holds a fraction, a stack or a root."""
    return any(isinstance(node, m.Frac | m.Stack | m.Root) for node in descendants(math))


def as_power(root: m.Root) -> m.Script:
    """A root as a power of brackets, which can break where a radical cannot."""
    index = root.index or m.Num("2")
    degree = index if isinstance(index, m.Num | m.Ident) else m.Fenced(index)
    return m.Script(m.Fenced(root.radicand), sup=m.row(m.Num("1"), m.Op("/"), degree))


def _opened(math: m.Math, line: float) -> Iterator[m.Math]:
    """The items of a line, with those too wide rewritten so that they can break inside."""
    before = None
    for item in flat(math):
        # A product cannot stand in for a fraction that divides, or that is a bare argument.
        name = before.base if isinstance(before, m.Script) else before
        bound = isinstance(name, m.Func) or before in _DIVIDES
        is_wide = math_width(item) > line
        match item:
            case m.Fenced(body, "(" | "[", ")" | "]") if _is_worth_opening(body, line):
                inside = list(_opened(body, line))
                bracket = TallBracket if any(map(is_tall, inside)) else m.Op
                yield from (bracket(item.left), *inside, bracket(item.right))
            case m.Fenced(body, "|", "|") if is_wide and _is_worth_opening(body, line):
                yield from (m.Op("|"), *_opened(body, line), m.Op("|"))
            case m.Script(m.Fenced() as base, sub, sup) if is_wide:
                *inside, closing = _opened(base, line)
                yield from (*inside, m.Script(closing, sub, sup))
            case m.Root() if is_wide:
                yield from _opened(as_power(item), line)
            case m.Frac() if is_wide:
                product = _as_product(item, line)
                yield from _opened(m.Fenced(product) if bound else product, line)
            case _:
                yield item
        before = before if isinstance(item, m.Gap) else item


def _as_product(fraction: m.Frac, line: float) -> m.Math:
    """A wide fraction as `1/d (…)`, or as `(…)/(…)` if its denominator is long."""
    top, bottom = fraction.numerator, fraction.denominator
    if math_width(bottom) < _SHORT_DENOMINATOR * line:
        return m.row(m.Frac(m.Num("1"), bottom), m.Fenced(top))
    wrapped = m.Fenced(top) if isinstance(top, m.Row | m.Frac) else top
    return m.row(wrapped, m.Op("/"), m.Fenced(bottom))


def _is_worth_opening(body: m.Math, line: float) -> bool:
    """Whether to allow breaks inside brackets, which then no longer grow with the content."""
    width = math_width(body)
    if any(isinstance(item, m.Stack) for item in flat(body)):
        return False
    return width + _BRACKETS > line or (width > SHORT_LINE and not is_tall(body))


@lru_cache(maxsize=8192)  # with other numbers, a line keeps its formula
def _split(items: tuple[m.Math, ...], breaks: tuple[Break, ...]) -> Pieces:
    if not breaks or len(items) < 2:
        return m.row(*items)
    starts = [0, *[index for index in range(1, len(items)) if breaks[0](items, index)]]
    parts = [_split(items[a:b], breaks[1:]) for a, b in pairwise([*starts, len(items)])]
    return parts[0] if len(parts) == 1 else tuple(parts)


def _opens_clause(items: Sequence[m.Math], index: int) -> bool:
    if _operator(items[index]) in m.ARROWS:
        return True
    if isinstance(_plain(items[index]), m.Gap) or _operator(items[index]) in _NO_SIGN:
        return False
    start = index
    while start > 1 and isinstance(_plain(items[start - 1]), m.Gap):
        start -= 1
    wide = m.WIDE in map(_plain, items[start:index]) and not is_equation_number(items, index)
    before = _operator(items[start - 1])
    return before == ";" or (wide and before not in m.BINARY)


def _opens_link(items: Sequence[m.Math], index: int) -> bool:
    return _operator(items[index]) in m.RELATIONS and follows_operand(items, index)


def _opens_term(items: Sequence[m.Math], index: int) -> bool:
    if _operator(items[index - 1]) == ",":  # the next item of a list
        return True
    return _operator(items[index]) in m.ADDITIVE and follows_operand(items, index)


def _opens_factor(items: Sequence[m.Math], index: int) -> bool:
    if _plain(items[index - 1]) == m.SPACE and index > 1:
        return not isinstance(_plain(items[index - 2]), m.Num)  # a number keeps its unit
    if items[index] in _DIVIDES and "(" in map(_operator, items[index + 1 : index + 2]):
        return True
    return _operator(items[index]) in m.MULTIPLICATIVE


def _plain(item: m.Math) -> m.Math:
    return item.body if isinstance(item, m.Styled) and item.style == "bold" else item


def _operator(item: m.Math) -> str:
    plain = _plain(item) if type(item) is m.Styled else item
    return plain.text if isinstance(plain, m.Op | TallBracket) else ""
