"""Math as standard LaTeX (amsmath), on one line."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from zbirka.document import math as m
from zbirka.render.latex.characters import escape
from zbirka.render.latex.symbols import FUNCTIONS, GREEK, LOOKALIKES, SIGNS

# Follows a command's name, and becomes a space only where one is needed.
_END = "\x01"
_NEEDED_END = re.compile(_END + r"(?=[A-Za-z0-9])")
_NAMES = {sign: name + _END for sign, name in (GREEK | SIGNS).items()} | LOOKALIKES
_NAMES |= {"−": "-", "{": r"\{", "}": r"\}", "µ": _NAMES["μ"], "′": "'"}
_BETWEEN_OPERANDS = {sign: f" {_NAMES.get(sign, sign)} " for sign in m.BINARY}
_BEFORE_A_SIGN = m.BINARY | m.PUNCTUATION | frozenset("([{")
_GAPS = {"thin": r"\,", "word": "\\ ", "wide": r"\quad "}
_PLAIN_NUMBER = "-0123456789."
_IN_NUMBERS = _PLAIN_NUMBER + ","
_NO_BRACES = frozenset("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789")


def is_tall(math: m.Math) -> bool:
    """Whether brackets of the ordinary size are too short for it."""
    match math:
        case m.Frac() | m.Stack():
            return True
        case m.Row(items):
            return any(map(is_tall, items))
        case m.Script(inner) | m.Fenced(inner) | m.Root(inner) | m.Styled(inner) | m.Accent(inner):
            return is_tall(inner)
    return type(math) is m.Op and math.text in m.LARGE


def is_sign(operator: m.Op, before: m.Math | None) -> bool:
    """Whether a plus or minus belongs to what follows, and so joins nothing."""
    opens = before is None or (type(before) is m.Op and before.text in _BEFORE_A_SIGN)
    return opens and operator.text in m.ADDITIVE


def delimiter(bracket: str) -> str:
    return _NAMES.get(bracket, bracket).replace(_END, " ") or "."


@lru_cache(maxsize=4096)
def _text(text: str, bold: bool) -> str:
    if text == "%":
        return r"\%"
    # The micro sign is upright, as a unit's prefix must be.
    return (r"\textbf{" if bold else r"\text{") + escape(text.replace("μ", "µ")) + "}"


@lru_cache(maxsize=4096)
def _letters(text: str) -> str:
    return "".join(
        letter if letter in _NO_BRACES else _NAMES.get(letter) or rf"\textit{{{escape(letter)}}}"
        for letter in text
    )


class _Printer:
    """Prints math, with a method for each kind of node. In a script, rows have no spaces."""

    def __init__(self, bold: bool, script: bool) -> None:
        self.bold, self.in_script = bold, script

    def print(self, math: m.Math) -> str:
        return _METHODS[type(math)](self, math)

    def number(self, node: m.Num) -> str:
        if node.text.strip(_IN_NUMBERS):
            return _text(node.text, self.bold)
        return node.text.replace(",", "{,}")

    def identifier(self, node: m.Ident) -> str:
        return _letters(node.text)

    def text(self, node: m.Upright | m.Word) -> str:
        return _text(node.text, self.bold)

    def function(self, node: m.Func) -> str:
        if node.name in FUNCTIONS:
            return "\\" + node.name + _END
        plain = node.name.isascii() and node.name.isalnum()
        return rf"\operatorname{{{node.name if plain else _text(node.name, self.bold)}}}"

    def operator(self, node: m.Op) -> str:
        sign = node.text
        if sign == "°":
            return r"\circ" + _END if self.in_script else r"{}^{\circ}"
        if sign == "′":
            return r"\prime" + _END if self.in_script else "{}'"
        return _NAMES.get(sign) or (sign if sign in m.OPERATORS else _text(sign, self.bold))

    def gap(self, node: m.Gap) -> str:
        return _GAPS[node.size]

    def row(self, node: m.Row) -> str:
        pieces: list[str] = []
        before: m.Math | None = None
        for item in m.flatten(node.items):
            if type(item) is m.Num and not item.text.strip(_PLAIN_NUMBER):  # as most items are
                pieces.append(item.text)
                before = item
                continue
            if type(item) is not m.Op:
                piece = _METHODS[type(item)](self, item)
            elif before is None or type(before) is m.Op or self.in_script:
                piece = self._in_row(item, before)
            else:
                piece = _BETWEEN_OPERANDS.get(item.text) or self._in_row(item, before)
            if piece[:1] == " " and (not pieces or pieces[-1][-1:] == " "):
                piece = piece[1:]
            pieces.append(piece)
            before = item
        return "".join(pieces)

    def _in_row(self, operator: m.Op, before: m.Math | None) -> str:
        sign, piece = operator.text, self.operator(operator)
        if sign in "°′" and type(before) in (m.Num, m.Ident):
            return r"^{\circ}" if sign == "°" else "'"
        if self.in_script or is_sign(operator, before):
            return piece
        if sign in m.BINARY:
            return f" {piece} "
        return piece + " " if sign in m.PUNCTUATION else piece

    def fraction(self, node: m.Frac) -> str:
        return rf"\frac{{{self.print(node.numerator)}}}{{{self.print(node.denominator)}}}"

    def root(self, node: m.Root) -> str:
        index = self.print(node.index) if node.index else ""
        if index:
            index = f"[{{{index}}}]" if "]" in index else f"[{index}]"
        return rf"\sqrt{index}{{{self.print(node.radicand)}}}"

    def script(self, node: m.Script) -> str:
        base, sub, sup = node.base, node.sub, node.sup
        if isinstance(base, m.Script) and base.sup is None and sub is None:
            sub, base = base.sub, base.base
        latex = self.print(base)
        if not latex or type(base) in (m.Script, m.Row, m.Frac) or latex.endswith(("'", "circ}")):
            latex = f"{{{latex}}}"
        return latex + self.scripts(sub, sup)

    def scripts(self, sub: m.Math | None, sup: m.Math | None) -> str:
        latex = ""
        for mark, part in (("_", sub), ("^", sup)):
            if part is not None:
                small = _PRINTERS[self.bold, True].print(part)
                latex += mark + (small if small in _NO_BRACES else f"{{{small}}}")
        return latex

    def fenced(self, node: m.Fenced) -> str:
        body = self.print(node.body)
        if is_tall(node.body):
            return rf"\left{delimiter(node.left)} {body} \right{delimiter(node.right)}"
        if node.left == "|" and body.startswith("-"):
            body = f"{{{body}}}"  # or TeX would subtract from the bar
        return _NAMES.get(node.left, node.left) + body + _NAMES.get(node.right, node.right)

    def accent(self, node: m.Accent) -> str:
        narrow = type(node.base) is m.Ident and len(node.base.text) == 1
        mark = "overline" if node.mark == "bar" and not narrow else node.mark
        return rf"\{mark}{{{self.print(node.base)}}}"

    def stack(self, node: m.Stack) -> str:
        latex = ""
        for number, cells in enumerate(node.rows, 1):
            latex += " & ".join(
                (r"\displaystyle " if is_tall(cell) else "") + self.print(cell) for cell in cells
            )
            if number < len(node.rows):
                latex += r" \\[2.2ex] " if any(map(is_tall, cells)) else r" \\[0.5ex] "
        columns = "l" * max([1, *map(len, node.rows)])
        return rf"\begin{{array}}{{{columns}}} {latex} \end{{array}}"

    def styled(self, node: m.Styled) -> str:
        if node.style == "struck":
            return rf"\cancel{{{self.print(node.body)}}}"
        return rf"\boldsymbol{{{_PRINTERS[True, self.in_script].print(node.body)}}}"


_METHODS: dict[type, Callable[[_Printer, Any], str]] = {
    m.Num: _Printer.number,
    m.Ident: _Printer.identifier,
    m.Upright: _Printer.text,
    m.Word: _Printer.text,
    m.Func: _Printer.function,
    m.Op: _Printer.operator,
    m.Gap: _Printer.gap,
    m.Row: _Printer.row,
    m.Frac: _Printer.fraction,
    m.Root: _Printer.root,
    m.Script: lru_cache(maxsize=8192)(_Printer.script),  # symbols and units recur
    m.Fenced: _Printer.fenced,
    m.Accent: _Printer.accent,
    m.Stack: _Printer.stack,
    m.Styled: _Printer.styled,
}
_PRINTERS = {
    (bold, script): _Printer(bold, script) for bold in (False, True) for script in (False, True)
}


def _finished(latex: str) -> str:
    if _END in latex:
        latex = latex.replace(_END + " ", " ")
    if _END in latex:
        latex = _NEEDED_END.sub(" ", latex).replace(_END, "")
    return latex if latex.endswith("\\ ") else latex.rstrip()


def to_latex_once(math: m.Math) -> str:
    """The math as LaTeX, uncached: for math that seldom recurs, such as a variant's numbers."""
    if type(math) is m.Num and not math.text.strip(_PLAIN_NUMBER):
        return math.text
    return _finished(_PRINTERS[False, False].print(math))


to_latex = lru_cache(maxsize=8192)(to_latex_once)


def scripts_to_latex(script: m.Script) -> str:
    """The subscript and superscript alone, for a base that is printed in pieces."""
    return _finished(_PRINTERS[False, False].scripts(script.sub, script.sup))
