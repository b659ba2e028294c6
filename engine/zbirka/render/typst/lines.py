"""Formulas cut into boxes, between which Typst breaks a line as it does between words.

Estimated widths decide the cuts, since measuring in Typst costs as much as typesetting.
"""

import re
from collections.abc import Iterator

from zbirka.document import math as m
from zbirka.document.metrics import math_extent
from zbirka.render.pieces import LONG_LINE, Pieces, flat, pieces
from zbirka.render.typst.math import equation, formula
from zbirka.render.typst.syntax import call, joined, string
from zbirka.render.widths import math_width

_KEPT_WHOLE, _TALLEST = 12, 10  # ems
_STUB = 0.2  # of a line: too little to leave alone before a long piece
_PLAIN_NUMBER = re.compile("[0-9.,]{1,20}")


class FormulaPrinter:
    """Prints formulas as boxes, and counts those that Typst must check for size.

    `safe` is the share of a line that an estimate may take and still be sure to fit.
    """

    def __init__(self, safe: float) -> None:
        self.safe, self.checked = safe, 0

    def fits(self, math: m.Math, room: float) -> bool:
        return math_width(math) < self.safe * room and math_extent(math, 1.0).height < _TALLEST

    def inline(self, math: m.Math, room: float) -> str:
        """A formula in running text, which may break at any of its joints if it is long."""
        if isinstance(math, m.Num) and _PLAIN_NUMBER.fullmatch(math.text):
            return string(math.text)  # the same digits, at half the cost
        if math_width(math) < _KEPT_WHOLE and self.fits(math, room):
            may_break = any(isinstance(i, m.Op) and i.text in m.BINARY for i in flat(math))
            return call("box", equation(math)) if may_break else equation(math)
        parts = enumerate(_leaves(pieces(math, LONG_LINE)))
        return joined(self._box("box", part, room, n > 0) for n, part in parts)

    def displayed(self, math: m.Math, line: float, room: float, taken: float = 0.0) -> str:
        """A formula whose pieces are opened only where they may not fit in `room` ems.

        `line` is the width above which a fraction or a root is rewritten so that it can break, and
        `taken` is what a lead-in takes of the first line.
        """
        boxes: list[str] = []

        def add(piece: Pieces, space: float) -> None:
            nonlocal taken
            whole = m.row(*_leaves(piece))
            width = math_width(whole)
            if width > room and taken > _STUB * room and boxes:
                boxes.append("linebreak()")
                taken = 0.0
            if isinstance(piece, tuple) and width >= self.safe * space:
                for part in piece:
                    add(part, room)
            else:
                boxes.append(self._box("displayed", whole, room, bool(boxes)))
                taken += width

        add(pieces(math, line), room - taken)
        return joined(boxes)

    def _box(self, function: str, math: m.Math, room: float, continues: bool) -> str:
        # Empty boxes keep the spaces round a sign that opens or ends the piece.
        last = flat(math)[-1:]
        is_open = any(isinstance(item, m.Op) and item.text in m.PUNCTUATION for item in last)
        box = call(function, f"${'#box()' * continues}{formula(math)}{'#box()' * is_open}$")
        if self.fits(math, room):
            return box
        self.checked += 1
        return call("checked", box)


def _leaves(piece: Pieces) -> Iterator[m.Math]:
    if isinstance(piece, tuple):
        for part in piece:
            yield from _leaves(part)
    else:
        yield piece
