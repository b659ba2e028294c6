"""Typst code. A document is printed as function calls, so a user's text is only ever a string."""

import re
from collections.abc import Iterable

# The ways to a Typst package. A string spells them with an escape, so any that stands is code.
_LOADING = ("import", "include", "eval", "std")
# Looking back only after the word lets the search skip quickly to its first letter.
LOADS_CODE = re.compile("|".join(f"{w}(?<![A-Za-z]{w})(?![A-Za-z])" for w in _LOADING))
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]")


def string(text: str) -> str:
    """The text as a Typst string literal, in which `LOADS_CODE` matches nothing."""
    text = _CONTROL.sub(" ", text).replace("\\", "\\\\").replace('"', '\\"')
    return '"' + LOADS_CODE.sub(lambda word: f"\\u{{{ord(word[0][0]):x}}}{word[0][1:]}", text) + '"'


def call(function: str, *arguments: str, **named: str | None) -> str:
    """A function call. A named argument that is None is left to its default."""
    given = [f"{name}: {value}" for name, value in named.items() if value is not None]
    return f"{function}({', '.join([*arguments, *given])})"


def array(items: Iterable[str]) -> str:
    return "(" + "".join(f"{item}, " for item in items).rstrip() + ")"


def joined(items: Iterable[str]) -> str:
    """The items as one piece of content, side by side."""
    pieces = list(items)
    return pieces[0] if len(pieces) == 1 else call("row", *pieces)


def flag(value: bool) -> str | None:
    return "true" if value else None


def millimetres(value: float) -> str:
    return f"{round(value, 3) + 0.0:g}mm"
