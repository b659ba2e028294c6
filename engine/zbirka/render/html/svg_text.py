"""A label as SVG `tspan`s. SVG has no math, so fractions and roots are written on one line."""

from collections.abc import Iterator
from html import escape
from itertools import groupby

from msgspec import Struct, structs

from zbirka.document import math as m
from zbirka.document import prose

SCRIPT_SCALE = 0.72
SUB_RISE, SUP_RISE = -0.2, 0.38  # in the base's font size
GAPS = {"thin": "\u2009", "word": "\u00a0", "wide": "\u2003"}


class RunStyle(Struct, frozen=True):
    """The font size, baseline shift and face of a run of text."""

    size: float
    rise: float = 0.0
    italic: bool = False
    bold: bool = False
    struck: bool = False

    def scripted(self, rise: float) -> "RunStyle":
        return structs.replace(
            self, size=self.size * SCRIPT_SCALE, rise=self.rise + rise * self.size
        )


Run = tuple[str, RunStyle]


def tspans(content: prose.Inlines, size: float) -> str:
    """The label as `tspan`s. `dy` moves the baseline: not every viewer knows `baseline-shift`."""
    spans = []
    rise = 0.0
    for style, runs in groupby(_prose(content, RunStyle(size)), key=lambda run: run[1]):
        if not (text := "".join(run[0] for run in runs)):
            continue
        attributes = (
            (f' dy="{rise - style.rise:.2f}"' if style.rise != rise else "")
            + (f' font-size="{style.size:.2f}"' if style.size != size else "")
            + (' font-style="italic"' if style.italic else "")
            + (' font-weight="bold"' if style.bold else "")
            + (' text-decoration="line-through"' if style.struck else "")
        )
        # XML admits no control characters, even as references.
        text = "".join(c if c >= " " and c not in "\ufffe\uffff" else " " for c in text)
        spans.append(f"<tspan{attributes}>{escape(text)}</tspan>")
        rise = style.rise
    return "".join(spans)


def _prose(content: prose.Inlines, style: RunStyle) -> Iterator[Run]:
    for node in content:
        match node:
            case prose.Text() | prose.Verbatim() | prose.Reference():
                yield node.text, style
            case prose.Emphasis():
                yield from _prose(node.content, structs.replace(style, italic=not style.italic))
            case prose.Strong():
                yield from _prose(node.content, structs.replace(style, bold=True))
            case prose.InlineMath():
                yield from _math(node.math, structs.replace(style, italic=False))
            case prose.LineBreak():
                yield " ", style


def _math(node: m.Math, style: RunStyle) -> Iterator[Run]:
    match node:
        case m.Num():
            yield node.text.replace("-", "−"), style
        case m.Ident():
            for letter in node.text:
                yield letter, structs.replace(style, italic=not "Α" <= letter <= "Ω")
        case m.Upright() | m.Word() | m.Op():
            yield node.text, style
        case m.Func():
            yield node.name + GAPS["thin"], style
        case m.Gap():
            yield GAPS[node.size], style
        case m.Row():
            yield from _row(node.items, style)
        case m.Frac():
            line = (_grouped(node.numerator), m.Op("/"), _grouped(node.denominator))
            yield from _row(line, style)
        case m.Root():
            if node.index:
                yield from _math(node.index, style.scripted(SUP_RISE))
            yield "√", style
            yield from _math(_grouped(node.radicand), style)
        case m.Script():
            base = m.Fenced(node.base) if isinstance(node.base, m.Frac | m.Root) else node.base
            yield from _math(base, style)
            for script, rise in ((node.sub, SUB_RISE), (node.sup, SUP_RISE)):
                if script:
                    yield from _math(script, style if script == m.Op("′") else style.scripted(rise))
        case m.Fenced():
            yield node.left, style
            yield from _math(node.body, style)
            yield node.right, style
        case m.Accent():
            for text, inner in _math(node.base, style):
                yield text + m.COMBINING[node.mark], inner
        case m.Stack():
            for index, cells in enumerate(node.rows):
                for column, cell in enumerate(cells):
                    yield (" " if column else "; " if index else ""), style
                    yield from _math(cell, style)
        case m.Styled(style="bold"):
            yield from _math(node.body, structs.replace(style, bold=True))
        case m.Styled():
            yield from _math(node.body, structs.replace(style, struck=True))


def _row(items: tuple[m.Math, ...], style: RunStyle) -> Iterator[Run]:
    for index, item in enumerate(items):
        before = items[index - 1] if index else None
        is_sign = before is None or (isinstance(before, m.Op) and before.text not in m.ORDINARY)
        if isinstance(item, m.Op) and item.text in m.BINARY and not (is_sign or style.rise):
            yield GAPS["thin"] + item.text + GAPS["thin"], style
        elif isinstance(item, m.Frac) and len(items) > 1 and not _between_terms(items, index):
            yield from _math(m.Fenced(item), style)
        else:
            yield from _math(item, style)


def _between_terms(items: tuple[m.Math, ...], index: int) -> bool:
    """Whether a slashed fraction here can be read in one way only."""
    neighbours = items[max(0, index - 1) : index] + items[index + 1 : index + 2]
    return all(isinstance(n, m.Op) and n.text in m.BINARY - m.MULTIPLICATIVE for n in neighbours)


def _grouped(node: m.Math) -> m.Math:
    return m.Fenced(node) if isinstance(node, m.Row | m.Frac) else node
