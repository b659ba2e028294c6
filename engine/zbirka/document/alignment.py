"""Lines set flush left, whose first relations stand in one column."""

from itertools import groupby, pairwise

from msgspec import structs

from zbirka.document import math as m
from zbirka.document.blocks import Beside, Block, Blocks, Equation
from zbirka.document.metrics import math_extent

# In ems. A longer left side would push its neighbours' lines too far to the right.
_LONGEST, _LONGEST_BESIDE = 9.0, 5.0
_CANDIDATES = 3  # widths are estimates, so the back end measures this many of the widest


def sides(math: m.Math) -> tuple[m.Math, m.Math] | None:
    """A line cut before its first relation; None if its first clause has none."""
    items = m.flatten([math])
    for index, item in enumerate(items):
        sign = item.text if isinstance(item, m.Op) else ""
        if sign in m.RELATIONS and index:
            return m.row(*items[:index]), m.Row(tuple(items[index:]))
        if sign in m.RELATIONS | m.ARROWS or item == m.WIDE:
            break
    return None


def flush_left(blocks: Blocks, longest: float = _LONGEST) -> Blocks:
    """The blocks with their equations flush left, and consecutive ones aligned."""
    result: list[Block] = []
    for _, group in groupby(blocks, lambda block: isinstance(block, Equation)):
        run = list(group)
        lefts = [_left_side(block, longest) for block in run]
        widest = sorted(dict.fromkeys(filter(None, lefts)), key=_width, reverse=True)
        for block, left in zip(run, lefts, strict=True):
            if isinstance(block, Equation) and not block.lead:
                column = tuple(widest[:_CANDIDATES]) if left else ()
                block = structs.replace(block, flush=True, column=column)
            elif isinstance(block, Beside):
                block = structs.replace(block, blocks=flush_left(block.blocks, _LONGEST_BESIDE))
            result.append(block)
    return tuple(result)


def _left_side(block: Block, longest: float) -> m.Math | None:
    if not isinstance(block, Equation) or block.lead:
        return None
    # A row of givens is no calculation, and has no one relation to align.
    is_row = any(b == m.WIDE and a != m.Op(";") for a, b in pairwise(m.flatten([block.math])))
    cut = None if is_row else sides(block.math)
    return cut[0] if cut and _width(cut[0]) <= longest else None


def _width(math: m.Math) -> float:
    return math_extent(math, 1.0).width
