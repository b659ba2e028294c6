"""Tables. Their columns are sized here, since neither program can wrap an equation to fit."""

from collections.abc import Callable, Iterator

from zbirka.document import blocks as b
from zbirka.document.figure import MM_PER_POINT
from zbirka.document.prose import Inlines
from zbirka.render.docx.prose import RunFormat, RunPrinter
from zbirka.render.docx.syntax import flag, properties, tag, twips
from zbirka.render.widths import prose_width, word_width

_ALIGN = {"l": "left", "c": "center", "r": "right"}
# Each style, from the largest, with the millimetres on either side of a cell's text.
_SIZES = {"Table Text": 2.0, "Table Small": 1.2, "Table Tiny": 0.8}
_SLACK = 1.1  # for bold type, and for a wider font than the estimates know
_LONGEST_WORD = 20  # ems; a longer formula is broken into lines
_KEPT_WHOLE = 20  # rows
_SHADE = tag("w:shd", val="clear", color="auto", fill="E6EAF0")


def grid(widths: list[float], look: str, *rows: str, margin: float, place: str) -> str:
    """A table with columns of these widths in millimetres. `place` is its alignment or indent."""
    sides = (tag(f"w:{side}", w=twips(margin), type="dxa") for side in ("left", "right"))
    stated = tag(
        "w:tblPr",
        tag("w:tblStyle", val=look),
        tag("w:tblW", w=sum(map(twips, widths)), type="dxa"),
        place,
        tag("w:tblLayout", type="fixed"),
        tag("w:tblCellMar", *sides),
    )
    columns = tag("w:tblGrid", *(tag("w:gridCol", w=twips(width)) for width in widths))
    return tag("w:tbl", stated, columns, *rows)


def cell(widths: list[float], content: str, *look: str) -> str:
    """A cell over columns of these widths."""
    width = tag("w:tcW", w=sum(map(twips, widths)), type="dxa")
    span = tag("w:gridSpan", val=len(widths)) * (len(widths) > 1)
    return tag("w:tc", tag("w:tcPr", width, span, *look), content)


def table(block: b.Table, room: float, text: RunPrinter) -> str:
    """The table without its caption, at most `room` millimetres wide."""
    rows, styles = (*block.head, *block.body), text.styles
    style, widths, scale = _columns(block, room, styles.em)
    margin, is_reduced = scale * _SIZES[style], style != next(iter(_SIZES))
    size = scale * styles.em(style) / MM_PER_POINT if scale < 1 else 0.0

    def printed(index: int, row: b.TableRow) -> str:
        is_head = index < len(block.head)
        keep = index + 1 < len(rows) and (is_head or len(rows) <= _KEPT_WHOLE)
        is_ruled = index and (row.rule_above or index == len(block.head))
        rule = tag("w:tcBorders", tag("w:top", val="single", sz=4, color="auto")) * bool(is_ruled)
        cells = []
        for column, each in _placed(row, len(widths)):
            own = widths[column : column + each.span]
            look = RunFormat(_SLACK * styles.ems(sum(own)), size=size, math_as_text=is_reduced)
            side = tag("w:jc", val="center" if each.span > 1 else _ALIGN[block.align[column]])
            content = text.paragraph(style, text.runs(each.content, look), keep=keep, layout=side)
            middle = tag("w:vAlign", val="center")
            cells.append(cell(own, content, rule, _SHADE * each.shaded, middle))
        stated = properties("w:trPr", tag("w:cantSplit"), flag("w:tblHeader", is_head))
        return tag("w:tr", stated, *cells)

    printed_rows = (printed(index, row) for index, row in enumerate(rows))
    centred = tag("w:jc", val="center")
    return grid(widths, styles.id_of("Ruled Table"), *printed_rows, margin=margin, place=centred)


def _placed(row: b.TableRow, columns: int) -> Iterator[tuple[int, b.Cell]]:
    """Each cell with its first column. A short row is filled up."""
    column = 0
    for each in row.cells:
        yield column, each
        column += each.span
    yield from ((at, b.Cell(())) for at in range(column, columns))


def _columns(
    block: b.Table, room: float, em: Callable[[str], float]
) -> tuple[str, list[float], float]:
    """The largest style in which the table fits, its columns' widths, and any further scaling.

    Text wraps before the font shrinks.
    """
    for style, margin in _SIZES.items():
        least, most = (
            _needed(block, measure, _SLACK * em(style), 2 * margin)
            for measure in (lambda content: min(word_width(content), _LONGEST_WORD), prose_width)
        )
        most = list(map(max, least, most))
        if sum(most) <= room:
            return style, most, 1.0
        if sum(least) <= room:
            share = (room - sum(least)) / (sum(most) - sum(least))
            return style, [a + share * (z - a) for a, z in zip(least, most, strict=True)], 1.0
    scale = room / sum(least)
    return style, [scale * width for width in least], scale


def _needed(
    block: b.Table, measure: Callable[[Inlines], float], em: float, margins: float
) -> list[float]:
    widths = [margins + em] * len(block.align)
    cells = [each for row in (*block.head, *block.body) for each in _placed(row, len(widths))]
    for column, each in sorted(cells, key=lambda placed: placed[1].span):
        own = range(column, column + each.span)
        lacking = em * measure(each.content) + margins - sum(widths[at] for at in own)
        for at in own:
            widths[at] += max(lacking, 0) / each.span
    return widths
