"""Tells a differential equation, in any usual spelling, from a `solve` with another fault."""

import re
from collections.abc import Callable

from zbirka.faults import InputError
from zbirka.plan.actions.context import Context
from zbirka.plan.formula.builtins import BUILTINS
from zbirka.plan.systems.statement import texts_of
from zbirka.read.formula import tree
from zbirka.read.formula.tree import Node

_PRIME = "_prime"
_DIFFERENTIAL = re.compile(r"d2?([^\W\d_]+)2?")


def refuse_differential(context: Context) -> None:
    """Refuses the step if it has a derivative of a function that nothing defines."""
    scope, keys, place = context.scope, context.step.keys, context.place("solve")
    texts = texts_of(keys.solve, place)
    clauses = [clause for text, own in texts for clause in scope.parsed_lines(text, own)]
    parts = [part for clause in clauses for part in tree.walk(clause.node)]
    named = {part.name for part in parts if isinstance(part, tree.Name)}

    def is_free(name: str) -> bool:
        return not (scope.peek(name) or name in scope.functions)

    for part in parts:
        name = _differentiated(part, is_free)
        # σ′ beside σ is as likely to be a name, unless the step asks for one function.
        is_asked = name == keys.unknown or (name in named and not clauses[1:])
        is_name = isinstance(part, tree.Name) and not part.name.endswith(2 * _PRIME)
        if name and (is_asked or (is_free(name) and not is_name)):
            raise InputError(
                part.place,
                f"differential equations are not supported: `define` {name}(x) with unknown "
                "constants, and solve its boundary conditions for those",
            )


def _differentiated(part: Node, is_free: Callable[[str], bool]) -> str:
    """The `y` of `y'`, `y''(x)`, `dy/dx` or `diff(y(x), x)`; empty for anything else."""
    match part:
        case tree.Name(name=name) | tree.Call(name=name) if name.endswith(_PRIME) and is_free(name):
            return name.partition(_PRIME)[0]
        case tree.Call(name="diff", arguments=(tree.Call(name=name), *_)):
            return "" if name in BUILTINS or not is_free(name) else name
        case tree.Quotient(above=above, below=below):
            top = above.factors[-1] if isinstance(above, tree.Product) else above
            match top, below.base if isinstance(below, tree.Power) else below:
                case tree.Name(name=dy), tree.Name(name=dx) if is_free(dy) and is_free(dx):
                    found = _DIFFERENTIAL.fullmatch(dy)
                    return found[1] if found and _DIFFERENTIAL.fullmatch(dx) else ""
    return ""
