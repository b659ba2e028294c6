"""Math as OMML, the equations of Word.

LibreOffice reads them by turning each into its own formula language. There a plain run is code and
a run of normal or literal text is a string, so only digits, letters and operators that have both
operands are written as plain runs.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from zbirka.document import math as m
from zbirka.render.docx.syntax import characters, flag, properties, tag
from zbirka.render.pieces import flat, with_double_primes

GAPS = {"thin": "\u2009", "word": "\u00a0", "wide": "\u2003"}
_NOTHING = "\u200b"  # an empty argument would show as a box to fill in
_PRIME = m.Op("′")
_NUMBER = re.compile("[0-9]+([.,][0-9]+)?")
_FONT = tag("w:rFonts", ascii="Cambria Math", hAnsi="Cambria Math")
# In a string of LibreOffice's, a quote would end it, and a brace would gain a backslash.
_IN_STRING = str.maketrans({'"': "″", "\\": "∖"})
_BRACE = re.compile("([{}])")
_OPENING, _CLOSING, _ROUNDING = ("(", "[", "{", "|", ""), (")", "]", "}", "|", ""), ("⌈⌉", "⌊⌋")


@lru_cache(maxsize=8192)
def equation(math: m.Math) -> str:
    """The math as one `m:oMath` element."""
    return tag("m:oMath", _row(flat(math), bold=False))


def _run(text: str, kind: str = "", *, bold: bool = False, italic: bool = False) -> str:
    """A run of math. `kind` is `nor` for normal text, or `lit` for a sign that is no operator."""
    is_text = kind == "nor"
    face = ("bi" if italic else "b") if bold else "p" * (kind == "lit")
    weight = tag("m:sty", val=face) if face and not is_text else ""
    return tag(
        "m:r",
        properties("m:rPr", flag(f"m:{kind}", kind), weight),
        tag("w:rPr", _FONT, flag("w:b", bold and is_text), flag("w:i", italic and is_text)),
        characters(text, "m:t"),
    )


# LibreOffice aligns a cell or a numerator on the left if it starts with a string, else centres it.
_EMPTY_STRING, _EMPTY_TERM = _run(_NOTHING, "nor"), _run(_NOTHING)


def _text(text: str, bold: bool) -> str:
    return "".join(
        _brace(part, bold) if part in ("{", "}") else _run(part, "nor", bold=bold)
        for part in _BRACE.split(text.translate(_IN_STRING))
        if part
    )


def _brace(brace: str, bold: bool) -> str:
    return _run(brace + _NOTHING, bold=bold)  # at the end of a group, `{` would read as `{}`


def _unstyled(item: m.Math) -> m.Math:
    return item.body if isinstance(item, m.Styled) and item.style == "bold" else item


def _sign(item: m.Math) -> str:
    return plain.text if isinstance(plain := _unstyled(item), m.Op) else ""


def _base(item: m.Math) -> m.Math:
    return plain.base if isinstance(plain := _unstyled(item), m.Script) else plain


def _row(items: Sequence[m.Math], bold: bool) -> str:
    return "".join(_printed(list(_spaced(with_double_primes(items))), bold)) or _EMPTY_TERM


def _spaced(items: Sequence[m.Math]) -> Iterator[m.Math]:
    """The items, with the thin spaces that LibreOffice would leave out: `max(2, 5)` is not 2,5."""
    for before, item in zip((None, *items), items, strict=False):
        plain = _unstyled(item)
        is_apart = any(isinstance(_unstyled(x), m.Op | m.Gap) for x in (before or m.THIN, item))
        is_bracketed = isinstance(plain, m.Fenced) and plain.left == "("
        is_argument = before and isinstance(_base(before), m.Func) and not is_bracketed
        at_function = not is_apart and (is_argument or isinstance(_base(item), m.Func))
        at_arrow = before and {_sign(before), _sign(item)} & m.ARROWS
        in_list = before and _sign(before) in (",", ";") and isinstance(_base(item), m.Num)
        if at_function or in_list or (at_arrow and m.WIDE not in (before, item)):
            yield m.THIN
        yield item


def _printed(items: list[m.Math], outer_bold: bool) -> Iterator[str]:
    at = 0
    while at < len(items):
        node, end = _unstyled(items[at]), at + 1
        bold = outer_bold or node is not items[at]
        if _sign(_base(node)) in m.LARGE:
            end = _end_of_term(items, end)
            yield _large(node, _row(items[at + 1 : end], outer_bold), bold)
        elif (sign := _sign(node)) in m.BINARY:
            lacks_left = not at or _sign(items[at - 1]) in m.BINARY
            yield _EMPTY_STRING * (lacks_left and sign not in m.ADDITIVE)
            yield _run(sign, bold=bold) + _EMPTY_STRING * (end == len(items))
        elif (text := _as_text(node)) is not None:
            while node is items[at] and end < len(items) and (more := _as_text(items[end])):
                text, end = text + more, end + 1
            yield _text(text or _NOTHING, bold)
        else:
            yield _element(node, bold)
        at = end


def _as_text(node: m.Math) -> str | None:
    match node:
        case m.Upright(text) | m.Word(text) | m.Func(text):
            return text
        case m.Gap(size):
            return GAPS[size]
    return None


def _end_of_term(items: list[m.Math], start: int) -> int:
    """Where the operand of a sum or an integral ends."""
    depth = 0
    for at in range(start, len(items)):
        sign = _sign(items[at])
        depth += (sign in ("(", "[", "{")) - (sign in (")", "]", "}"))
        separates = sign in (m.BINARY | m.PUNCTUATION) - m.MULTIPLICATIVE or items[at] == m.WIDE
        if depth < 0 or (separates and not depth and at > start):
            return at
    return len(items)


def _large(node: m.Math, operand: str, bold: bool) -> str:
    sign = _sign(_base(node))
    sub, sup = (node.sub, node.sup) if isinstance(node, m.Script) else (None, None)
    look = tag(
        "m:naryPr",
        tag("m:chr", val=sign),
        tag("m:limLoc", val="subSup" if sign == "∫" else "undOvr"),
        "" if sub else tag("m:subHide", val=1),
        "" if sup else tag("m:supHide", val=1),
    )
    limits = _argument("m:sub", sub, bold), _argument("m:sup", sup, bold)
    return tag("m:nary", look, *limits, tag("m:e", operand))


def _argument(name: str, math: m.Math | None, bold: bool) -> str:
    return tag(name, _row(flat(math), bold) if math else "")


def _centred(name: str, math: m.Math, bold: bool) -> str:
    first = next(iter(flat(math)), m.THIN)
    is_term = isinstance(_base(first), m.Num | m.Fenced | m.Root) or _is_italic(_base(first))
    return tag(name, "" if is_term else _EMPTY_TERM, _row(flat(math), bold))


def _is_italic(node: m.Math) -> bool:
    """Whether it is letters that start with an italic one. Greek capitals stand upright."""
    return isinstance(node, m.Ident) and node.text[:1].isalpha() and not "Α" <= node.text[0] <= "Ω"


def _is_pair(left: str, right: str) -> bool:
    """Whether LibreOffice can read these as brackets round a formula; `]a, b[` it cannot."""
    return (left in _OPENING and right in _CLOSING) or left + right in _ROUNDING


def _element(node: m.Math, bold: bool) -> str:
    match node:
        case m.Num(text):
            digits = text.removeprefix("-")
            number = _run(digits, bold=bold) if _NUMBER.fullmatch(digits) else _text(digits, bold)
            return _run("−", bold=bold) * (digits != text) + number
        case m.Ident(text):
            # Letter by letter, since `in` and `to` are words of LibreOffice's language.
            return "".join(
                _run(c, bold=bold, italic=True) if _is_italic(m.Ident(c)) else _text(c, bold)
                for c in text
            )
        case m.Op("{" | "}"):
            return _brace(node.text, bold)
        case m.Op(text):
            return _run(text.replace("*", "∗"), "lit", bold=bold)
        case m.Frac(top, bottom):
            return tag("m:f", _centred("m:num", top, bold), _centred("m:den", bottom, bold))
        case m.Root(radicand, index):
            look = "" if index else tag("m:radPr", tag("m:degHide", val=1))
            parts = _argument("m:deg", index, bold), _argument("m:e", radicand, bold)
            return tag("m:rad", look, *parts)
        case m.Script(base, sub, m.Math() as sup) if set(flat(sup)) == {_PRIME}:
            # The prime of a text font is raised already.
            return _element(m.Script(m.row(base, sup), sub), bold)
        case m.Script(base, sub, sup):
            if not (sub or sup):
                return _row(flat(base), bold)
            name = "m:s" + "Sub" * bool(sub) + "Sup" * bool(sup)
            named = (("m:e", base), ("m:sub", sub), ("m:sup", sup))
            return tag(name, *(_argument(key, part, bold) for key, part in named if part))
        case m.Fenced(body, left, right) if not _is_pair(left, right):
            return _text(left, bold) + _row(flat(body), bold) + _text(right, bold)
        case m.Fenced(body, left, right):
            look = tag("m:dPr", tag("m:begChr", val=left), tag("m:endChr", val=right))
            return tag("m:d", look, _argument("m:e", body, bold))
        case m.Accent(base, mark):
            look = tag("m:accPr", tag("m:chr", val=m.COMBINING[mark]))
            return tag("m:acc", look, _argument("m:e", base, bold))
        case m.Stack(rows):
            return _matrix(rows, bold)
        case m.Styled(body, "struck"):
            hidden = (tag(f"m:hide{side}", val=1) for side in ("Top", "Bot", "Left", "Right"))
            look = tag("m:borderBoxPr", *hidden, tag("m:strikeH", val=1))
            return tag("m:borderBox", look, _argument("m:e", body, bold))
        case m.Styled(body):
            return _row(flat(body), bold=True)
    raise TypeError(f"not math: {node!r}")


def _matrix(rows: tuple[tuple[m.Math, ...], ...], bold: bool) -> str:
    """Left-aligned cells. LibreOffice would print the `&` that aligns an equation array."""
    if not (columns := max(map(len, rows), default=0)):
        return _EMPTY_TERM
    column = tag("m:mcPr", tag("m:count", val=columns), tag("m:mcJc", val="left"))
    gap = tag("m:cGpRule", val=3), tag("m:cGp", val=60)
    look = tag("m:mPr", *gap, tag("m:mcs", tag("m:mc", column)))

    def cell(math: m.Math) -> str:
        return tag("m:e", _EMPTY_STRING, _row(flat(math), bold))

    full = ((*cells, *[m.Row(())] * (columns - len(cells))) for cells in rows)
    return tag("m:m", look, *(tag("m:mr", *map(cell, cells)) for cells in full))
