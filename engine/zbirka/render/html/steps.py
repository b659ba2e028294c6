"""Blocks for the stand-alone page: with links, MathML and SVG, and in steps to reveal."""

from base64 import b64encode
from collections.abc import Iterator
from functools import lru_cache, partial
from html import escape

from msgspec import structs

from zbirka.document import blocks as b
from zbirka.document import prose
from zbirka.document.alignment import sides
from zbirka.document.figure import Drawing, Picture
from zbirka.document.math import Math, Root
from zbirka.document.walk import descendants
from zbirka.render.html.mathml import wrapping
from zbirka.render.html.plain import PlainPrinter
from zbirka.render.html.svg import to_svg
from zbirka.render.pieces import SHORT_LINE
from zbirka.render.titles import in_capitals
from zbirka.render.widths import math_width

MEDIA_TYPES = {"png": "image/png", "jpg": "image/jpeg"}
OPENING, CLOSING = "([„", ")].,:;!?“”"
# Figures are drawn for type of 11 pt, and grow with the page's type.
MM_PER_EM = 3.6


class StepPrinter(PlainPrinter):
    """Prints blocks for the stand-alone page, grouped in steps to reveal."""

    def __init__(self, layout: b.Layout) -> None:
        super().__init__(partial(wrapping, display=False), _panel)
        self.top_heading = 4 if layout == "book" else 3
        self.capitals = layout != "slides"

    def steps(self, blocks: b.Blocks) -> str:
        return "".join(f'<div class="step">\n{self.noted(step)}</div>\n' for step in _steps(blocks))

    def noted(self, blocks: b.Blocks) -> str:
        """The blocks, then their footnotes: a screen has no foot of the page."""
        return self.blocks(blocks) + self.pending_notes()

    def inlines(self, content: prose.Inlines) -> str:
        """Prints prose, tying math to adjacent punctuation so that no line breaks between."""
        printed = [super(StepPrinter, self).inlines((node,)) for node in content]
        for at, node in enumerate(content):
            if not isinstance(node, prose.InlineMath):
                continue
            before = after = ""
            if at and isinstance(content[at - 1], prose.Text):
                rest = printed[at - 1].rstrip(OPENING)
                printed[at - 1], before = rest, printed[at - 1][len(rest) :]
            if content[at + 1 :] and isinstance(content[at + 1], prose.Text):
                rest = printed[at + 1].lstrip(CLOSING)
                printed[at + 1], after = rest, printed[at + 1].removesuffix(rest)
            if before or after:
                printed[at] = f'<span class="tied">{before}{printed[at]}{after}</span>'
        return "".join(printed)

    def reference(self, node: prose.Reference) -> str:
        return f'<a href="#{escape(node.anchor)}">{escape(node.text)}</a>'

    def note_mark(self, number: int) -> str:
        link = f'<a id="mark:{number}" href="#note:{number}" role="doc-noteref">{number})</a>'
        return f"<sup>{link}</sup>"

    def note(self, number: int, content: str) -> str:
        back = f'<sup><a href="#mark:{number}" role="doc-backlink">{number})</a></sup>'
        return f'<aside class="footnote" id="note:{number}">{back} {content}</aside>\n'

    def heading(self, block: b.Heading, attributes: str = "") -> str:
        attributes += f' class="level-{block.level}" id="{escape(block.anchor)}"'
        if self.capitals and block.level <= 2:
            block = structs.replace(block, content=in_capitals(block.content))
        return super().heading(block, attributes)

    def equation(self, block: b.Equation, *, centred: bool) -> str:
        lead = f'<span class="lead">{self.inlines(block.lead)}</span> ' if block.lead else ""
        cut = sides(block.math) if block.column else None
        math = _displayed(cut[1] if cut else block.math)
        note = f' <span class="remark">{self.inlines(block.note)}</span>' if block.note else ""
        if cut:
            # Unseen copies of the widest left sides give the column its width.
            others = (wrapping(side, display=True) for side in block.column if side != cut[0])
            unseen = "".join(f'<span aria-hidden="true">{other}</span>' for other in others)
            left = (
                f'<span class="side"><span>{wrapping(cut[0], display=True)}</span>{unseen}</span>'
            )
            return f'<div class="equation flush">{left}<span>{math}{note}</span></div>\n'
        kind = " centred" if centred else " indented" if block.flush else ""
        return f'<div class="equation{kind}">{lead}{math}{note}</div>\n'

    def beside(self, block: b.Beside) -> str:
        # The first step comes with the figure, which the text may lean on.
        first = next(_steps(block.blocks), ())
        text = self.noted(first) + self.steps(block.blocks[len(first) :])
        return f'<div class="beside"><div>\n{text}</div>{self.figure(block.figure)}</div>\n'


@lru_cache(maxsize=4096)
def _displayed(math: Math) -> str:
    """A displayed line. One with a root too wide for a phone comes in a second form for that."""
    whole = wrapping(math, display=True)
    roots = (node for node in descendants(math) if isinstance(node, Root))
    if all(math_width(root) <= SHORT_LINE for root in roots):
        return whole
    narrow = wrapping(math, display=True, line=SHORT_LINE)
    return f'<span class="wide">{whole}</span><span class="narrow" hidden>{narrow}</span>'


def _steps(blocks: b.Blocks) -> Iterator[b.Blocks]:
    """Groups blocks into steps: each is a result and whatever leads up to it."""
    start = 0
    for end, block in enumerate(blocks, 1):
        goes_on = isinstance(block, b.Equation) and block.goes_on
        if not (goes_on or isinstance(block, b.Heading | b.Paragraph | b.SlideBreak)):
            yield blocks[start:end]
            start = end
    if not all(isinstance(block, b.SlideBreak) for block in blocks[start:]):
        yield blocks[start:]


def _panel(panel: Drawing | Picture) -> str:
    if isinstance(panel, Drawing):
        image = to_svg(panel)
    else:
        data = b64encode(panel.data).decode("ascii")
        image = f'<img alt="" src="data:{MEDIA_TYPES[panel.format]};base64,{data}">'
    return f'<span class="panel" style="width:{panel.width / MM_PER_EM:.1f}em">{image}</span>'
