"""Math with blanks for numbers. A line's form is the same for every variant, so it is made once."""

from collections.abc import Callable, Mapping
from typing import Any

from msgspec import structs

from zbirka.document.math import Math, Num

Form = Callable[[Mapping[int, str]], Math]
_Filler = Callable[[Mapping[int, str]], Any]
_BLANK = "#"


def blank(index: int, is_negative: bool) -> str:
    """Stands for digits while a form is printed."""
    return f"{'-' * is_negative}{_BLANK}{index}"


def form_of(math: Math) -> Form:
    return _filler(math) or _fixed(math)


def _fixed(piece: Any) -> _Filler:
    return lambda _: piece


def _filler(piece: Any) -> _Filler | None:
    """None for a piece without blanks."""
    kind = type(piece)
    if kind is Num and _BLANK in piece.text:
        index = int(piece.text.partition(_BLANK)[2])
        return lambda digits: Num(digits[index])
    if kind is not tuple and not isinstance(piece, Math):
        return None
    inside = piece if kind is tuple else structs.astuple(piece)
    fillers = list(map(_filler, inside))
    if not any(fillers):
        return None
    parts = [filler or _fixed(part) for filler, part in zip(fillers, inside, strict=True)]
    if kind is tuple:
        return lambda digits: tuple([part(digits) for part in parts])
    if len(parts) == 1:
        (only,) = parts
        return lambda digits: kind(only(digits))
    return lambda digits: kind(*[part(digits) for part in parts])
