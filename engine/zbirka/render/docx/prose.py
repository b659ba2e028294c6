"""Running text as runs, with its footnotes and cross-references."""

from collections.abc import Iterator

from msgspec import Struct, structs

from zbirka.document import blocks as b
from zbirka.document import math as m
from zbirka.document import prose
from zbirka.document.walk import descendants
from zbirka.render.docx.lines import fitted
from zbirka.render.docx.omml import equation
from zbirka.render.docx.styles import StyleSheet
from zbirka.render.docx.syntax import characters, field, flag, properties, tag
from zbirka.render.pieces import flat, follows_operand

_SPACES = {"thin": "\u00a0", "word": "\u00a0", "wide": "\u2003"}


class RunFormat(Struct, frozen=True):
    """How a run differs from its paragraph, and the ems that its line has for math."""

    room: float
    bold: bool = False
    italic: bool = False
    verbatim: bool = False  # not checked for spelling
    size: float = 0.0  # points, if not the paragraph's
    position: str = ""  # `subscript` or `superscript`
    math_as_text: bool = False  # wherever text can show it
    in_note: bool = False


class RunPrinter:
    """Prints the running text of one document, and gathers its footnotes."""

    def __init__(self, document: b.Document, styles: StyleSheet) -> None:
        self.styles = styles
        self.notes: list[str] = []
        self._numbers: dict[str, str] = {}  # by anchor; a link leads to the first that has it
        for node in descendants(document.parts):
            if isinstance(node, b.Heading):
                self._numbers.setdefault(node.anchor, node.number)
            elif isinstance(node, b.Exercise | b.Chapter):
                self._numbers.setdefault(node.anchor, getattr(node, "label", ""))
        self._names = {anchor: f"_Ref{n:09}" for n, anchor in enumerate(self._numbers, 1)}
        self._placed: dict[str, int] = {}

    def paragraph(self, style: str, *content: str, keep: bool = False, layout: str = "") -> str:
        """A paragraph. With `keep`, it shares its page with the next."""
        look = tag("w:pStyle", val=self.styles.id_of(style)), flag("w:keepNext", keep), layout
        return tag("w:p", tag("w:pPr", *look), *content)

    def bookmark(self, name: str, content: str) -> str:
        if name in self._placed:
            return content
        number = self._placed[name] = len(self._placed)
        start, end = tag("w:bookmarkStart", id=number, name=name), tag("w:bookmarkEnd", id=number)
        return start + content + end

    def target(self, anchor: str, number: str) -> str:
        """The number of a heading or a problem, as what its cross-references repeat."""
        printed = self.text(number, RunFormat(0, verbatim=True))
        return self.bookmark(self._names[anchor], printed) if anchor in self._names else printed

    def text(self, text: str, look: RunFormat) -> str:
        stated = properties(
            "w:rPr",
            flag("w:b", look.bold),
            flag("w:i", look.italic),
            flag("w:noProof", look.verbatim),
            tag("w:sz", val=max(2, int(2 * look.size))) if look.size else "",
            tag("w:vertAlign", val=look.position) if look.position else "",
        )
        return tag("w:r", stated, characters(text)) if text else ""

    def runs(self, content: prose.Inlines, look: RunFormat) -> str:
        printed = "".join(self._inline(node, look) for node in _tied(content, look))
        if printed.endswith("</m:oMath>") and "<w:r>" not in printed:
            printed += self.text("\u200b", look)  # else Word would display and centre it
        return printed

    def _inline(self, node: prose.Inline, look: RunFormat) -> str:
        match node:
            case prose.Text(text):
                return self.text(text, look)
            case prose.Verbatim(text):
                return self.text(text, structs.replace(look, verbatim=True))
            case prose.Emphasis(content):
                return self.runs(content, structs.replace(look, italic=not look.italic))
            case prose.Strong(content):
                return self.runs(content, structs.replace(look, bold=True))
            case prose.InlineMath(math) if _is_text(math, look.math_as_text):
                return "".join(self._as_text(math, structs.replace(look, verbatim=True)))
            case prose.InlineMath(math):
                return equation(fitted(m.Styled(math, "bold") if look.bold else math, look.room))
            case prose.Footnote(content) if look.in_note:  # which Word cannot nest
                return self.runs((prose.Text(" ("), *content, prose.Text(")")), look)
            case prose.Footnote(content):
                return self._footnote(content)
            case prose.Reference(anchor, text):
                return self._reference(anchor, text, look)
            case prose.LineBreak():
                return tag("w:r", tag("w:br"))
        raise TypeError(f"not prose: {node!r}")

    def _reference(self, anchor: str, text: str, look: RunFormat) -> str:
        printed = self.text(text, look)
        if anchor not in self._names:  # its target is not on this sheet
            return printed
        if text == self._numbers[anchor]:
            return field(rf"REF {self._names[anchor]} \h \* MERGEFORMAT", printed)
        return tag("w:hyperlink", printed, anchor=self._names[anchor])

    def _footnote(self, content: prose.Inlines) -> str:
        def marked(mark: str) -> str:
            # The bracket keeps a mark after a number or a unit from reading as a power.
            style = tag("w:rPr", tag("w:rStyle", val=self.styles.id_of("footnote reference")))
            return tag("w:r", style, mark) + tag("w:r", style, characters(")"))

        number = len(self.notes) + 1
        look = RunFormat(self.styles.ems(self.styles.text_width) - 2, in_note=True)
        runs = marked(tag("w:footnoteRef")), self.runs((prose.Text(" "), *content), look)
        self.notes.append(tag("w:footnote", self.paragraph("footnote text", *runs), id=number))
        return marked(tag("w:footnoteReference", id=number))

    def _as_text(self, math: m.Math, look: RunFormat) -> Iterator[str]:
        items, plain = flat(math), structs.replace(look, italic=False)
        for at, item in enumerate(items):
            match item:
                case m.Num(text):
                    yield self.text(text.replace("-", "−"), plain)
                case m.Ident(text):
                    yield self.text(text, structs.replace(look, italic=not "Α" <= text <= "Ω"))
                case m.Op(text) if text in m.BINARY and not look.position:
                    yield self.text(f" {text} " if follows_operand(items, at) else text, plain)
                case m.Upright(text) | m.Word(text) | m.Op(text):
                    yield self.text(text, plain)
                case m.Gap(size):
                    yield self.text(_SPACES[size], plain)
                case m.Fenced(body, left, right):
                    yield from self._as_text(m.row(m.Upright(left), body, m.Upright(right)), look)
                case m.Styled(body):
                    yield from self._as_text(body, structs.replace(look, bold=True))
                case m.Script(base, sub, sup):
                    yield from self._as_text(base, look)
                    for script, position in ((sub, "subscript"), (sup, "superscript")):
                        if script:
                            yield from self._as_text(
                                script, structs.replace(look, position=position)
                            )


def _tied(content: prose.Inlines, look: RunFormat) -> Iterator[prose.Inline]:
    """Moves punctuation into the equation before it, or LibreOffice might start a line with it."""
    nodes = list(content)
    for at, node in enumerate(nodes):
        match node, nodes[at + 1 : at + 2]:
            case prose.InlineMath(math), [prose.Text(text)] if not _is_text(
                math, look.math_as_text
            ):
                if marks := text.removesuffix(rest := text.lstrip(",.;:")):
                    node = prose.InlineMath(m.row(math, m.Upright(marks)))
                    nodes[at + 1] = prose.Text(rest)
        yield node


def _is_text(math: m.Math, with_symbols: bool, *, is_script: bool = False) -> bool:
    """Whether plain runs can show the math. Without `with_symbols`, only a number and its unit."""
    match math:
        case m.Num() | m.Upright() | m.Word() | m.Gap() | m.Op("/" | "°"):
            return True
        case m.Row(items):
            return all(_is_text(item, with_symbols, is_script=is_script) for item in items)
        case m.Styled(body, "bold"):
            return _is_text(body, with_symbols, is_script=is_script)
        case m.Script(base, sub, sup) if not is_script:
            scripts = (_is_text(x, with_symbols, is_script=True) for x in (sub, sup) if x)
            return not isinstance(base, m.Script) and _is_text(base, with_symbols) and all(scripts)
        case m.Fenced(body):
            return with_symbols and _is_text(body, True, is_script=is_script)
    return with_symbols and isinstance(math, m.Ident | m.Op)
