"""Prints a formula's tree as math, in the author's order and with every bracket that matters."""

from collections.abc import Callable, Sequence
from enum import IntEnum
from itertools import pairwise
from typing import Any

from zbirka.compose import function_brackets
from zbirka.compose.style import Style
from zbirka.document import math as m
from zbirka.document.math import Fenced, Func, Math, Num, Op, Row, Script, row
from zbirka.plan.formula.builtins import BUILTINS, CHOICE, INFINITY, PI
from zbirka.plan.formula.nodes import Pi
from zbirka.plan.formula.symbolic import SymbolicFormula
from zbirka.plan.symbols import with_subscript
from zbirka.plan.values import Values
from zbirka.read.formula import tree
from zbirka.read.formula.tree import Node
from zbirka.units import NO_UNIT, Unit, UnitError
from zbirka.units.dimension import has_symbols
from zbirka.units.quantity import parse_quantity
from zbirka.units.symbols import side_by_side


class Precedence(IntEnum):
    """How tightly printed math holds together."""

    CONDITION = 0
    SUM = 1
    SIGNED = 2  # begins with a minus
    PRODUCT = 3
    WHOLE = 4  # needs brackets only as the base of a power
    ATOM = 5


CONDITION, SUM, SIGNED, PRODUCT, WHOLE, ATOM = Precedence
Printed = tuple[Math, Precedence]
_PI = m.Ident("π")
_POWER_ON_NAME = {name for name, builtin in BUILTINS.items() if builtin.power_on_name}
_DIFFERENTIAL = m.Upright("d")


class Printer:
    """Prints a formula's tree as math. Subclasses print the leaves: as symbols, or as numbers."""

    def __init__(self, style: Style) -> None:
        self.style = style

    def leaf(self, node: Node) -> Printed:
        raise NotImplementedError

    def print(self, node: Node) -> Printed:
        method = _METHODS.get(type(node))
        return method(self, node) if method else self.leaf(node)

    def bare(self, node: Node) -> Math:
        """A node without outer brackets, where a bar, a bracket or the line's end bounds it."""
        return self.print(tree.ungrouped(node))[0]

    def bracketed(self, node: Node, least: Precedence) -> Math:
        math, precedence = self.print(node)
        return math if precedence >= least else Fenced(math)

    def digits(self, digits: str, unit: Unit = NO_UNIT) -> Printed:
        math = self.style.quantity(digits, unit)
        if digits[0] == "-":
            return math, SIGNED
        if has_symbols(unit.dimension):
            is_one = digits == "1" and unit.atoms == ((unit.atoms[0][0], 1),)
            return math, _precedence_of_symbol(math) if is_one else PRODUCT
        return (math, PRODUCT if "e" in digits else WHOLE if unit.math else ATOM)

    def listed(self, nodes: Sequence[Node]) -> Math:
        items: list[Math] = []
        for node in nodes:
            items += [self.style.separator, self.bare(node)]
        return row(*items[1:])

    def number(self, node: tree.Number) -> Printed:
        return self.digits(node.digits, node.unit)

    def string(self, node: tree.String) -> Printed:
        try:
            quantity = parse_quantity(node.text)
        except UnitError:
            return m.Upright(node.text), WHOLE
        return self.digits(quantity.digits, quantity.unit)

    def group(self, node: tree.Group) -> Printed:
        inner = tree.ungrouped(node)
        if isinstance(inner, tree.Sum | tree.Product | tree.Logic):
            return Fenced(self.print(inner)[0]), ATOM
        math, precedence = self.print(inner)
        return (Fenced(math), ATOM) if precedence == SIGNED else (math, precedence)

    def negative(self, node: tree.Negative) -> Printed:
        return Row((m.MINUS, self.bracketed(node.inner, PRODUCT))), SIGNED

    def sum(self, node: tree.Sum) -> Printed:
        items = [self.bracketed(node.terms[0], SUM)]
        for sign, term in zip(node.signs[1:], node.terms[1:], strict=True):
            items += [m.PLUS if sign > 0 else m.MINUS, self.bracketed(term, PRODUCT)]
        return Row(tuple(items)), SUM

    def product(self, node: tree.Product) -> Printed:
        first = node.factors[0]
        math, precedence = self.print(first)
        is_signed = precedence == SIGNED and isinstance(first, tree.Negative | tree.Quotient)
        items = [math if is_signed or precedence >= PRODUCT else Fenced(math)]
        for before, factor in pairwise(node.factors):
            if _ends_in_sum(before) and not isinstance(items[-1], Fenced):
                items[-1] = Fenced(items[-1])  # else the Σ would take in the next factor
            math = self.bracketed(factor, PRODUCT)
            if self.style.settings.implicit_times:
                items[-1] = function_brackets.before_factor(items[-1], math)
            items += [*self.times(items[-1], math), math]
        return Row(tuple(items)), SIGNED if is_signed else PRODUCT

    def times(self, left: Math, right: Math) -> tuple[Math, ...]:
        """What stands between two factors."""
        return (self.style.times,)

    def quotient(self, node: tree.Quotient) -> Printed:
        match node.above:
            case (
                tree.Negative(inner=first) | tree.Product(factors=(tree.Negative(inner=first), *_))
            ):
                rest = node.above.factors[1:] if isinstance(node.above, tree.Product) else ()
                above = tree.Product(node.place, (first, *rest)) if rest else first
                return Row((m.MINUS, m.Frac(self.bare(above), self.bare(node.below)))), SIGNED
        return m.Frac(self.bare(node.above), self.bare(node.below)), WHOLE

    def power(self, node: tree.Power) -> Printed:
        base, exponent = self.bracketed(node.base, ATOM), tree.ungrouped(node.exponent)
        match exponent:
            case tree.Quotient(above=tree.Number() as above, below=tree.Number() as below) if (
                "e" not in below.digits
            ):
                raised: Math = Row((self.bare(above), Op("/"), self.bare(below)))
            case _:
                raised = self.bare(exponent)
        inner = tree.ungrouped(node.base)
        is_whole = isinstance(raised, Num) and raised.text.isdigit()
        if is_whole and isinstance(inner, tree.Call) and inner.name in _POWER_ON_NAME:
            head = Script(Func(inner.name), None, raised)
            return self._applied(head, inner.arguments)
        if isinstance(base, Script):
            if base.sup is None:
                return Script(base.base, base.sub, raised), WHOLE
            base = Fenced(base)
        return Script(base, None, raised), WHOLE

    def call(self, node: tree.Call) -> Printed:
        builtin, arguments = BUILTINS.get(node.name), node.arguments
        if builtin and builtin.rule == "root":
            index = Num(str(builtin.degree)) if builtin.degree else self.bare(arguments[1])
            radical = m.Root(self.bare(arguments[0]), None if builtin.degree == 2 else index)
            return radical, WHOLE
        head = (builtin and builtin.shown) or Func(node.name)
        if isinstance(head, tuple):
            return Fenced(self.bare(arguments[0]), *head), ATOM
        return self._applied(head, arguments)

    def _applied(self, head: Math, arguments: Sequence[Node]) -> Printed:
        inside = self.listed(arguments)
        is_bare = self.style.settings.implicit_times and function_brackets.needless(head, inside)
        return Row((head, inside if is_bare else Fenced(inside))), WHOLE

    def comparison(self, node: tree.Comparison) -> Printed:
        items = [self.bare(node.sides[0])]
        for relation, side in zip(node.relations, node.sides[1:], strict=True):
            items += [Op(relation), self.bare(side)]
        return Row(tuple(items)), CONDITION

    def logic(self, node: tree.Logic) -> Printed:
        items: list[Math] = []
        for part in node.parts:
            items += [m.SPACE, self.style.word(node.word), m.SPACE, self.print(part)[0]]
        return Row(tuple(items[1 if node.word == "not" else 3 :])), CONDITION


def _ends_in_sum(node: Node) -> bool:
    inner = node.inner if isinstance(node, tree.Negative | tree.Group) else None
    return (
        _ends_in_sum(inner)
        if inner
        else isinstance(node, tree.Call) and node.name in ("sum", "dot", "cross")
    )


_METHODS: dict[type, Callable[[Printer, Any], Printed]] = {
    tree.Number: Printer.number,
    tree.String: Printer.string,
    Pi: lambda *_: (_PI, ATOM),
    tree.Group: Printer.group,
    tree.Negative: Printer.negative,
    tree.Sum: Printer.sum,
    tree.Product: Printer.product,
    tree.Quotient: Printer.quotient,
    tree.Power: Printer.power,
    tree.Call: lambda printer, node: printer.call(node),
    tree.Comparison: Printer.comparison,
    tree.Logic: Printer.logic,
}


class _SymbolPrinter(Printer):
    """Prints a formula with symbols for its names."""

    def __init__(self, style: Style, written: SymbolicFormula, values: Values) -> None:
        super().__init__(style)
        self.symbols, self.lists = written.symbols, written.lists
        self.mark: Callable[[Math], Math] = lambda symbol: symbol  # what a list's symbol gets
        self.numbers = {n: values[own] for n, own in written.numbers.items() if own in values}

    def times(self, left: Math, right: Math) -> tuple[Math, ...]:
        if not self.style.settings.implicit_times:
            return (self.style.times,)
        last, first = m.edge(left, -1), m.edge(right, 0)
        is_number = isinstance(first.base if isinstance(first, Script) else first, Num)
        # 2 ½ would read as two and a half, and 3 m g as three milligrams.
        is_mixed = (
            isinstance(first, m.Frac)
            and isinstance(last, Num)
            and isinstance(m.edge(first.numerator, 0), Num)
        )
        has_unit = (
            isinstance(left, Row)
            and isinstance(m.edge(left, 0), Num)
            and not isinstance(last, Num | m.Ident)
        )
        return (
            (self.style.times,) if is_number or is_mixed or has_unit else side_by_side(last, first)
        )

    def _marked(self, node: Node, least: Precedence, mark: Callable[[Math], Math]) -> Math:
        outer, self.mark = self.mark, mark
        math = self.bracketed(node, least)
        self.mark = outer
        return math

    def _of_lists(self, name: str, arguments: tuple[Node, ...]) -> Printed | None:
        def vector(node: Node, least: Precedence = WHOLE) -> Math:
            return self._marked(node, least, _with_arrow)

        match name, arguments:
            case "sum", (body,) if not isinstance(body, tree.Items):
                indexed = self._marked(body, PRODUCT, lambda own: with_subscript(own, m.Ident("i")))
                return Row((Op("∑"), indexed)), PRODUCT
            case "mean" | "count" | "min" | "max" | "cumsum", (body,):  # whole, even inside a Σ
                whole = self._marked(body, CONDITION, lambda own: own)
                return Row((Func(name), Fenced(whole))), WHOLE
            case "dot" | "cross", (left, right):
                return Row(
                    (vector(left), Op("·" if name == "dot" else "×"), vector(right))
                ), PRODUCT
            case "norm", (body,):
                return Fenced(vector(body, CONDITION), "|", "|"), ATOM
            case "item", (body, index):
                return with_subscript(
                    self._marked(body, ATOM, lambda own: own), self.bare(index)
                ), ATOM
        return None

    def leaf(self, node: Node) -> Printed:
        if isinstance(node, tree.Integral):
            sign = Script(Op("∫"), self.bare(node.low), self.bare(node.high))
            body, variable = self.bracketed(node.body, PRODUCT), self.bare(node.variable)
            return Row((sign, body, m.THIN, _DIFFERENTIAL, variable)), PRODUCT
        if isinstance(node, tree.Items):
            return Fenced(self.listed(node.items), "[", "]"), ATOM
        if not isinstance(node, tree.Name):
            return m.Upright(getattr(node, "latex", "")), WHOLE
        if (value := self.numbers.get(node.name)) and value.binding.kind == "number":
            return self.digits(value.printed(), value.binding.unit)
        symbol = self.symbols[node.name]
        if node.name in PI and symbol.stated is None:
            return _PI, ATOM
        if node.name == INFINITY and symbol.stated is None:
            return Op("∞"), ATOM
        math = self.style.symbol(symbol)
        math = self.mark(math) if node.name in self.lists else math
        return math, _precedence_of_symbol(math)

    def call(self, node: tree.Call) -> Printed:
        arguments = node.arguments
        if node.name in self.symbols:
            head = self.style.symbol(self.symbols[node.name])
            return Row((head, Fenced(self.listed(arguments)))), WHOLE
        if node.name == CHOICE and len(arguments) % 2:
            rows = [
                (self.bare(value), Row((self.style.word("if"), m.SPACE, self.bare(test))))
                for test, value in zip(arguments[::2], arguments[1::2], strict=False)
            ]
            last = (self.bare(arguments[-1]), self.style.word("otherwise"))
            return Fenced(m.Stack((*rows, last)), "{", ""), SUM
        if node.name == "diff":
            above: Math = _DIFFERENTIAL
            variable = arguments[1]
            if arguments[2:]:
                above = Script(above, None, self.bare(arguments[2]))
                variable = tree.Power(node.place, *arguments[1:])
            operator = m.Frac(above, Row((_DIFFERENTIAL, self.bare(variable))))
            return Row((operator, self.bracketed(arguments[0], WHOLE))), SUM
        if node.name == "integral":
            return self.leaf(tree.Integral(node.place, *arguments))
        return self._of_lists(node.name, arguments) or super().call(node)


def _with_arrow(symbol: Math) -> Math:
    if isinstance(symbol, Script):
        return Script(_with_arrow(symbol.base), symbol.sub, symbol.sup)
    return symbol if isinstance(symbol, m.Accent) else m.Accent(symbol, "vec")


def _precedence_of_symbol(math: Math) -> Precedence:
    """How tightly a symbol binds. A stated one may be a little formula itself: `g+p`, `ΔT`."""
    if not isinstance(math, Row):
        return ATOM
    is_sum = any(isinstance(item, Op) and item.text in m.ADDITIVE for item in math.items)
    return SUM if is_sum else WHOLE


def in_symbols(written: SymbolicFormula, style: Style, values: Values) -> Math:
    if written.numbers or written not in style.formulas:
        style.formulas[written] = _SymbolPrinter(style, written, values).bare(written.node)
    return style.formulas[written]
