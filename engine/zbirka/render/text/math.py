"""Math on one line of plain text."""

import re

from zbirka.document import math as m
from zbirka.render.pieces import with_double_primes

_RAISED = dict(zip("0123456789−*′", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻*′", strict=True))
_PREFIXES = tuple(map(m.Ident, "ΔδΣ"))  # ΔT is one symbol
_ONE_PIECE = re.compile(r"[^\s/]+")


def to_text(math: m.Math) -> str:
    """The math as one line of Unicode text."""
    match math:
        case m.Num():
            return math.text.replace("-", "−")
        case m.Ident() | m.Upright() | m.Word() | m.Op():
            return math.text
        case m.Func():
            return math.name
        case m.Gap():
            return "   " if math.size == "wide" else " "
        case m.Row():
            return _row(tuple(with_double_primes(math.items)))
        case m.Frac():
            return f"{_atom(math.numerator)}/{_divisor(math.denominator)}"
        case m.Root():
            return f"{_raised(math.index) if math.index else ''}√({to_text(math.radicand)})"
        case m.Script():
            below = "_" + to_text(math.sub).replace(" ", "") if math.sub else ""
            return to_text(math.base) + below + (_raised(math.sup) if math.sup else "")
        case m.Fenced(body=m.Stack()):
            return "{" + to_text(math.body) + "}"
        case m.Fenced():
            return math.left + to_text(math.body) + math.right
        case m.Accent():
            return to_text(math.base) + m.COMBINING[math.mark]
        case m.Stack():
            return ";  ".join(" ".join(map(to_text, row)) for row in math.rows)
        case m.Styled(style="struck"):
            return f"~~{to_text(math.body)}~~"
        case m.Styled():
            return to_text(math.body)
    raise TypeError(f"not math: {math!r}")


def _row(items: tuple[m.Math, ...]) -> str:
    text, follows_operand, previous_is_function = "", False, False
    for item in items:
        sign = item.text if isinstance(item, m.Op) else ""
        if sign in m.BINARY and (follows_operand or sign not in m.ADDITIVE):
            text = f"{text.rstrip()} {sign} "
        elif sign in m.PUNCTUATION:
            text += f"{sign} "
        elif isinstance(item, m.Func) and text[-1:].isalnum():
            text += " " + to_text(item)
        else:
            is_argument = previous_is_function and not isinstance(item, m.Fenced | m.Gap)
            is_large = isinstance(item, m.Script) and getattr(item.base, "text", "") in m.LARGE
            text += " " * is_argument + to_text(item) + " " * is_large
        previous_is_function = isinstance(item.base if isinstance(item, m.Script) else item, m.Func)
        follows_operand = sign not in m.BINARY | m.PUNCTUATION
    return text


def _atom(math: m.Math) -> str:
    text = to_text(math)
    return text if _ONE_PIECE.fullmatch(text) or isinstance(math, m.Fenced) else f"({text})"


def _divisor(math: m.Math) -> str:
    """What follows a slash, in brackets if it is a product with no sign."""
    items = math.items if isinstance(math, m.Row) else ()
    is_product = items[1:] and isinstance(items[0], m.Num | m.Ident) and items[0] not in _PREFIXES
    return f"({to_text(math)})" if is_product and not isinstance(items[1], m.Op) else _atom(math)


def _raised(math: m.Math) -> str:
    text = to_text(math)
    return (
        "".join(map(_RAISED.__getitem__, text)) if set(text) <= set(_RAISED) else f"^{_atom(math)}"
    )
