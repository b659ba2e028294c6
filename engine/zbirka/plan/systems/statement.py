"""Reads what a `solve` states: its equations with their labels, and its unknowns."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal

from msgspec import Struct, structs

from zbirka import limits
from zbirka.faults import InputError, Place, did_you_mean
from zbirka.plan import operations as op
from zbirka.plan.actions.context import Context
from zbirka.plan.formula.builtins import INFINITY, PI
from zbirka.plan.formula.expansion import written_out
from zbirka.plan.formula.lists import items_of
from zbirka.plan.formula.symbolic import SymbolicFormula
from zbirka.plan.formula.tidy import put_in, tidied, whole_number
from zbirka.plan.greek import spelled
from zbirka.plan.prose import typed_math
from zbirka.plan.scope import Scope
from zbirka.plan.values import TRUTHS
from zbirka.read.formula import tree
from zbirka.read.formula.tree import Clause, Node, ResultFormat

_UNKNOWN = re.compile(r"(?:[^,;\s[]|\[[^]]*\]?)(?:[^,;[]|\[[^]]*\]?)*")  # commas in [ ] part none


class StatedEquation(Struct, frozen=True):
    """One equation of a `solve`, as it prints and with its functions written out."""

    place: Place
    written: tuple[Node, Node]
    left: Node
    right: Node
    clause: Clause
    label: tree.TypedMath | None = None
    whole: tuple[Node, Node] | None = None  # the equation of lists that this is the first item of

    @property
    def residual(self) -> Node:
        return tree.Sum(self.place, (self.left, self.right), (1, -1))

    @property
    def comparison(self) -> Node:
        return tree.Comparison(self.place, (self.left, self.right), ("=",))

    def names(self, scope: Scope) -> list[tree.Name]:
        """Each occurrence of a name."""
        return scope.memoised(
            ("names", self.left, self.right),
            lambda: [part for part in tree.walk(self.residual) if isinstance(part, tree.Name)],
        )

    def links(self, scope: Scope) -> tuple[op.Link, ...]:
        """The equation in symbols, after its label."""
        left, right = (SymbolicFormula(side, scope) for side in self.written)
        label = [op.Link("", typed_math(self.label, scope))] if self.label else []
        return (*label, op.Link("⇒" if label else "", left), op.Link("=", right))


class Unknown(Struct, frozen=True):
    """An unknown where it first stands in the equations, with the brackets that `for` gives it."""

    node: tree.Name
    formats: tuple[ResultFormat, ...] = ()

    @property
    def name(self) -> str:
        return self.node.name


def texts_of(raw: str | list[str] | None, place: Place) -> list[tuple[str, Place]]:
    """The text of a key, or each of its list, with its place."""
    if isinstance(raw, str):
        return [(raw, place)]
    return [(text, place.at(index)) for index, text in enumerate(raw or ())]


def read_equations(context: Context) -> list[StatedEquation]:
    """The step's equations. A chain of `=`, or an equation of lists, makes several."""
    scope, place, label = context.scope, context.place("solve"), None
    found: list[StatedEquation] = []
    joint: Literal["", ";", "⇒"] = ""
    for text, own in texts_of(context.step.keys.solve, place):
        for clause in scope.parsed_lines(text, own):
            node = clause.node
            if isinstance(node, tree.TypedMath) and label is None:
                label, joint = node, clause.joint
                continue
            if not isinstance(node, tree.Comparison) or set(node.relations) != {"="}:
                raise InputError(
                    node.place,
                    "`solve` takes equations, each with its `=`; write a limit as an equation too",
                )
            if clause.joint == "⇒" and found and label is None:
                raise InputError(node.place, "part equations by `;` or by lines, not by `=>`")
            _refuse_differential(node, scope)
            own_clause = structs.replace(clause, joint=joint) if label else clause
            for sides in pairwise(node.sides):
                found += _items(sides, own_clause, label, scope)
                label = None
    if label or not found:
        raise InputError(label.place if label else place, "an equation is missing here")
    if len(found) > limits.EQUATIONS:
        raise InputError(place, f"a `solve` may have {limits.EQUATIONS} equations at most")
    return found


def _items(
    sides: tuple[Node, Node], clause: Clause, label: tree.TypedMath | None, scope: Scope
) -> Iterator[StatedEquation]:
    place = sides[0].place
    left, right = (written_out(side, scope)[0] for side in sides)
    if not any(items_of(side, scope) for side in sides):
        yield StatedEquation(place, sides, left, right, clause, label)
        return
    items = items_of(tree.Comparison(place, sides, ("=",)), scope) or ()
    pairs = [tuple(map(tidied, tree.children(item))) for item in items]
    said = [pair for pair in pairs if any(whole_number(side) != 0 for side in pair)]  # not 0 = 0
    for index, (left, right) in enumerate(said):
        first = (None, None) if index else (label, sides)
        yield StatedEquation(place, (left, right), left, right, clause, *first)


def _refuse_differential(equation: Node, scope: Scope) -> None:
    for call in tree.walk(equation):
        match call:
            case tree.Call(name="diff", arguments=(function, tree.Name(name=variable))):
                inner = tree.ungrouped(function)
                name = inner.name if isinstance(inner, tree.Name) else variable
                if name != variable and name not in scope.functions and not scope.peek(name):
                    raise InputError(
                        call.place,
                        f"differential equations are not supported: `define` {name}({variable}) "
                        "with unknown constants, and solve its boundary conditions for those",
                    )


def read_unknowns(
    context: Context, equations: Sequence[StatedEquation]
) -> tuple[list[StatedEquation], list[Unknown]]:
    """The unknowns that `for` names, else the names with no value.

    Also the equations again, with one spelling for each unknown: `σ` or `sigma`.
    """
    scope, names = context.scope, dict[str, tree.Name]()
    for part in (part for each in equations for part in each.names(scope)):
        names.setdefault(part.name, part)
    unknowns = list(_named(context, names, "equations" if equations[1:] else "equation"))
    if not unknowns:
        free = [
            n for n in names if not (scope.peek(n) or n in (*PI, *TRUTHS, INFINITY) or "#" in n)
        ]
        free = [name for name in free if not scope.without_number(name)]
        first = {spelled(name): name for name in reversed(free)}
        unknowns = [Unknown(names[name]) for name in free if name in first.values()]
        if not unknowns or (unknowns[1:] and not equations[1:]):
            raise InputError(context.place("solve"), 'name the unknown, like for = "x"')
    by_spelling = {spelled(unknown.name): unknown.node for unknown in unknowns}
    others = {n: own for n in names if (own := by_spelling.get(spelled(n))) and own.name != n}
    return [
        structs.replace(each, left=put_in(each.left, others), right=put_in(each.right, others))
        for each in equations
    ], unknowns


def _named(context: Context, names: dict[str, tree.Name], where: str) -> Iterator[Unknown]:
    seen: set[str] = set()
    for text, place in texts_of(context.step.keys.unknown, context.place("for")):
        for piece in _UNKNOWN.finditer(text):
            for clause in context.scope.parsed_lines(piece[0], place.shifted(piece.start())):
                if not isinstance(wanted := clause.node, tree.Name):
                    raise InputError(place, 'list the unknowns by name, like for = "A, B [kN]"')
                alike = (node for n, node in names.items() if spelled(n) == spelled(wanted.name))
                if not (node := names.get(wanted.name) or next(alike, None)):
                    hint = did_you_mean(wanted.name, names)
                    raise InputError(place, f"`{wanted.name}` is not in the {where}{hint}")
                if spelled(node.name) in seen:
                    raise InputError(place, f"`{wanted.name}` is listed twice")
                seen.add(spelled(node.name))
                yield Unknown(node, clause.formats)
