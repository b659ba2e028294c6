"""Where a function's argument may go without brackets, as in sin α and cos 2φ."""

from zbirka.document import math as m
from zbirka.document.math import Math
from zbirka.plan.formula.builtins import BUILTINS

_NAMES = {"ln", "lg", *(name for name, builtin in BUILTINS.items() if builtin.power_on_name)}
_MARKS = (m.THIN, m.Op("°"), m.Op("′"))


def _is_function(math: Math) -> bool:
    base = math.base if isinstance(math, m.Script) else math
    return isinstance(base, m.Func) and base.name in _NAMES


def _is_simple(math: Math) -> bool:
    match math:
        case m.Row():
            return all(map(_is_simple, math.items))
        case m.Num():
            return not math.text.startswith("-")
        case m.Script():
            return _is_simple(math.base) and math.sup in (None, *_MARKS)
    return isinstance(math, m.Ident | m.Accent) or math in _MARKS


def needless(head: Math, argument: Math) -> bool:
    """Whether the argument is a number or symbols side by side, with no sign, power or unit."""
    # Digits would run on from the power in sin²(30°).
    is_crowded = isinstance(head, m.Script) and isinstance(m.edge(argument, 0), m.Num)
    return _is_function(head) and _is_simple(argument) and not is_crowded


def before_factor(left: Math, factor: Math) -> Math:
    """`left` with its brackets back if the factor would read as part of its last argument."""
    if _is_function(m.edge(factor, 0)) or not isinstance(left, m.Row):
        return left
    *rest, last = left.items
    is_bare = rest and _is_function(rest[-1]) and not isinstance(last, m.Fenced)
    return m.Row((*rest, m.Fenced(last) if is_bare else before_factor(last, factor)))
