"""Evaluates an integral by quadrature, with the range cut wherever its integrand is not smooth."""

from collections.abc import Callable, Iterator
from itertools import combinations
from math import isfinite
from typing import cast

from zbirka.faults import InputError
from zbirka.numerics.quadrature import Divergent, improper, integrate
from zbirka.numerics.roots import RealFunction, all_roots, evenly, sampled
from zbirka.plan.formula.nodes import Numbers, Operand, Pi, operands_in
from zbirka.plan.values import Binding
from zbirka.read.formula import tree
from zbirka.read.formula.tree import Node
from zbirka.units.numbers import format_number

Compiled = Callable[[Numbers], float]

_SWITCH_SAMPLES = 64
_STEPS = {"floor": "sin", "ceil": "sin", "round": "cos"}  # of πx, which is zero where they jump


def compiled_integral(node: tree.Integral, numeric: Callable[[Node], Compiled]) -> Compiled:
    """The integral as a function of its operands. `numeric` compiles its parts."""
    variable = cast(Operand, node.variable).binding
    body, low, high = numeric(node.body), numeric(node.low), numeric(node.high)
    slots = _slots(node.body, variable)
    switches = [numeric(each) for each in _switches(node.body) if _slots(each, variable)]

    def integral(numbers: Numbers) -> float:
        start, end, own = low(numbers), high(numbers), list(numbers)

        def along(function: Compiled) -> RealFunction:
            def at(x: float) -> float:
                for slot in slots:
                    own[slot] = x
                return function(own)

            return at

        def over(a: float, b: float) -> float:
            places, breaks = evenly(min(a, b), max(a, b), _SWITCH_SAMPLES), [0.0]
            for switch in map(along, switches):
                breaks += all_roots(switch, sampled(switch, places))
            return integrate(along(body), a, b, breaks)

        try:
            return over(start, end) if isfinite(end - start) else improper(over, start, end)
        except Divergent as error:
            width, near = abs(end - start), error.args[0]
            near = round(near / width, 6) * width if isfinite(width) else near
            digits = format_number(near / variable.unit.scale) if isfinite(near) else "infinity"
            where = f"{digits} {variable.unit.text * isfinite(near)}".strip()
            message = (
                f"this integral has no finite value, or none that can be found: see near {where}"
            )
            raise InputError(node.place, message) from None

    return integral


def _slots(node: Node, variable: Binding) -> list[int]:
    return [p.index for p in operands_in(node) if p.binding is variable]


def _switches(body: Node) -> Iterator[Node]:
    """Formulas at whose zeros an integrand may bend, jump, peak or be infinite."""
    for part in tree.walk(body):
        is_choice = isinstance(part, tree.Call) and part.name in ("min", "max")
        if isinstance(part, tree.Comparison) or is_choice:
            sides = [side for side in tree.children(part) if not _is_text(side)]
            yield from (tree.Sum(part.place, pair, (1, -1)) for pair in combinations(sides, 2))
        elif isinstance(part, tree.Sum):
            yield part
        elif isinstance(part, tree.Quotient):
            yield part.below
        elif isinstance(part, tree.Call) and part.name in ("abs", "sgn"):
            yield part.arguments[0]
        elif isinstance(part, tree.Call) and part.name in _STEPS and not part.arguments[1:]:
            half_turns = tree.Product(part.place, (Pi(part.place), part.arguments[0]))
            yield tree.Call(part.place, _STEPS[part.name], (half_turns,))


def _is_text(node: Node) -> bool:
    return isinstance(node, tree.String) or (
        isinstance(node, Operand) and node.binding.kind == "text"
    )
