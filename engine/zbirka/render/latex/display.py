"""How a displayed line is arranged, should it have to break."""

from itertools import pairwise

from zbirka.document import math as m
from zbirka.document.alignment import sides
from zbirka.document.blocks import Equation
from zbirka.render.latex.math import to_latex
from zbirka.render.widths import math_width

# Shares of the line.
_MAY_BREAK, _LONGEST_LEFT_SIDE, _LONGEST_CLAUSE = 0.8, 0.16, 0.5


def _is_among(item: m.Math, signs: frozenset[str]) -> bool:
    return isinstance(item, m.Op) and item.text in signs


def _widest(items: list[m.Math], cuts: list[int]) -> float:
    spans = pairwise([0, *cuts, len(items)])
    return max(sum(map(math_width, items[start:end])) for start, end in spans)


def has_short_clauses(math: m.Math, room: float) -> bool:
    """Whether the line is a row of short clauses, as givens are. Each line is then centred."""
    items = m.flatten([math])
    gaps = [index for index, item in enumerate(items) if item == m.WIDE]
    return bool(gaps) and _widest(items, gaps) < _LONGEST_CLAUSE * room


def left_side(math: m.Math, room: float) -> m.Math | None:
    """The left side of a chain, if its further lines can begin under its first relation."""
    items = m.flatten([math])
    joints = [i for i, item in enumerate(items) if _is_among(item, m.RELATIONS | m.ARROWS)]
    if joints:
        left = m.row(*items[: joints[0]])
        indent = math_width(left)
        if 0 < indent < _LONGEST_LEFT_SIDE * room and indent + _widest(items, joints) < room:
            return left
    return None


def may_break(math: m.Math, room: float) -> bool:
    """Whether the math is wide enough that it may have to break in `room` ems."""
    return math_width(math) >= _MAY_BREAK * room


def flush_macro(equation: Equation) -> str:
    """The macro of text.tex that sets a line flush left, with all but its last argument."""
    cut = sides(equation.math) if equation.column else None
    column = "".join(rf"\zbside{{{_displayed(side)}}}" for side in equation.column)
    return rf"\zbflush{{{column}}}{{{_displayed(cut[0]) if cut else ''}}}"


def _displayed(math: m.Math) -> str:
    return rf"$\displaystyle {to_latex(math)}$"


def display_macro(math: m.Math, room: float) -> str:
    """The macro of text.tex that sets this line, with all but its last argument."""
    if may_break(math, room):
        if has_short_clauses(math, room):
            return r"\zbclauses"
        if left := left_side(math, room):
            return rf"\zbchain{{{_displayed(left)}}}"
    return r"\zbequation"
