"""The line of numbers, with as many digits as it needs to be true as printed."""

from contextlib import suppress
from functools import lru_cache
from math import pi

from zbirka.compose.clause import nearly
from zbirka.compose.forms import Form, blank, form_of
from zbirka.compose.formulas import ATOM, PRODUCT, WHOLE, Printed, Printer
from zbirka.compose.style import Style
from zbirka.compose.totals import total_name
from zbirka.document.math import Frac, Ident, Math, Num, Row
from zbirka.faults import InputError
from zbirka.plan.formula.formula import Formula
from zbirka.plan.formula.scaled import (
    Choice,
    Evaluated,
    Factor,
    ScaledOperand,
    is_short,
    scaled_operands,
)
from zbirka.plan.values import Value, Values, is_item
from zbirka.read.formula import tree
from zbirka.read.formula.tree import Node
from zbirka.units import NO_UNIT, Unit
from zbirka.units.numbers import (
    decimals_of,
    format_exact,
    is_close,
    one_more_digit,
    power_of_ten,
    ten_to,
)
from zbirka.units.symbols import symbols_in, with_symbols

# Operands keep the digits that they were printed with, unless a calculator would then miss the
# result by more than this share and also by more than its last digit's rounding.
TOLERANCE = 0.003
_MOST_ROUNDS = 60
_NUDGE = 0.01
_PI = Ident("π")


class _Layout:
    """What all substitutions into one formula, for one unit, have in common."""

    def __init__(self, formula: Formula, unit: Unit | None, unknown: str, with_units: bool) -> None:
        self.node = formula.with_units(unit) if with_units else formula.substitution(unit, unknown)
        self.places = [
            scaled
            for scaled in scaled_operands(self.node)
            if not unknown or scaled.operand.binding.name != unknown
        ]
        self.has_choice = any(isinstance(part, Choice | Evaluated) for part in tree.walk(self.node))
        units = [operand.binding.unit for operand in formula.operands]
        # The print of these numbers depends on their digits, so they have no fixed form.
        self.has_shapes = not all(each.is_decimal for each in units)
        self.has_difference = any(isinstance(p, tree.Sum) for p in tree.walk(formula.resolved))
        self.sums_of_items = list(filter(None, map(_items_added, tree.walk(self.node))))
        self.forms: dict[tuple[object, ...], Form] = {}  # by the signs of the numbers


def _items_added(node: Node) -> list[ScaledOperand]:
    """The terms of a sum of nothing but a list's items, all in one unit."""
    if not isinstance(node, tree.Sum) or -1 in node.signs:
        return []
    items = [
        term
        for term in node.terms
        if isinstance(term, ScaledOperand) and is_item(term.operand.binding.name)
    ]
    is_alike = len({(item.scale, item.factor) for item in items}) == 1
    return items if is_alike and len(items) == len(node.terms) else []


_layout = lru_cache(maxsize=8192)(_Layout)


class Substitution(Printer):
    """Prints a formula with numbers in place of its symbols, except that of `unknown`."""

    def __init__(
        self, style: Style, formula: Formula, values: Values, unit: Unit | None, unknown: str = ""
    ) -> None:
        formula = formula.with_exponents(values)
        self.style, self.formula, self.unknown = style, formula, unknown
        self.with_units = style.settings.substitution == "units"
        self.layout = _layout(formula, unit, unknown, self.with_units)
        operands = formula.operand_values(values)
        self.exact = [value.content if value else None for value in operands]
        self.places = self.layout.places
        if self.layout.has_choice:  # the values that do not apply may not exist
            self.places = [scaled for scaled in self.places if operands[scaled.operand.index]]
        self.texts: dict[int, str] = {}
        for scaled in self.places:
            if value := operands[index := scaled.operand.index]:
                self.texts[index] = value.printed_at(scaled.scale)
        self.totalled: set[int] = set()  # the first terms of the sums that print as their totals
        for items in self.layout.sums_of_items:
            if total := values.get(total_name(item.operand.binding.name for item in items)):
                self._put_total(items, total)

    def _put_total(self, items: list[ScaledOperand], total: Value) -> None:
        """Lets the first term stand for the whole sum."""
        first, *rest = (item.operand.index for item in items)
        self.totalled.add(first)
        self.exact[first], self.texts[first] = total.number, total.printed_at(items[0].scale)
        self.places = [scaled for scaled in self.places if scaled.operand.index not in rest]
        for index in rest:
            self.exact[index] = 0.0

    def _as_total(self, node: Node) -> ScaledOperand | None:
        items = _items_added(tree.ungrouped(node)) if self.totalled else []
        return items[0] if items and items[0].operand.index in self.totalled else None

    def print(self, node: Node) -> Printed:
        return super().print(self._as_total(node) or node)

    def _is_unknown(self, scaled: ScaledOperand) -> bool:
        return scaled.operand.binding.name == self.unknown != ""

    def _evaluate_printed(self, texts: dict[int, str]) -> float:
        """What a calculator gives for these digits, in SI."""
        numbers = self.exact.copy()
        for scaled in self.places:
            numbers[scaled.operand.index] = float(texts[scaled.operand.index]) * scaled.scale
        try:
            return float(self.formula.compute(numbers))
        except InputError:
            return float("inf")

    def leading_to(self, result: float, digits: str, unit: Unit, strictly: bool = False) -> Math:
        """The substitution, with enough digits to give `result`, printed as `digits` in `unit`."""
        total = self._as_total(self.layout.node)
        if total and (total.factor, total.scale) == (1, unit.scale):
            self.texts[total.operand.index] = digits  # it is the result itself
            return self.math()
        if result == 0:
            return self._leading_to_zero()
        slack = 0.0 if strictly else TOLERANCE * abs(result)
        keyed = self._evaluate_printed(self.texts)
        if abs(keyed - result) <= slack:
            return self.math()
        printed = float(digits) * unit.scale
        rounding = 0.5001 * 10.0 ** -decimals_of(digits) * unit.scale
        if len(digits.lstrip("-0.")) < 3 and abs(printed - result) <= 1e-9 * abs(result):
            rounding = TOLERANCE * abs(result)  # an exact `2` claims more than 1.5 to 2.5
        for _ in range(_MOST_ROUNDS):
            is_true = abs(keyed - result) <= slack or abs(keyed - printed) <= rounding
            if is_true or not self._refine(result):
                break
            keyed = self._evaluate_printed(self.texts)
        return self.math()

    def _leading_to_zero(self) -> Math:
        """No count of digits makes rounded terms cancel, so they need only come close."""
        keyed = self._evaluate_printed(self.texts)
        slack = self._largest_move() / 2 if keyed else 0.0
        for _ in range(_MOST_ROUNDS):
            if abs(keyed) <= slack or not self._refine(0.0):
                break
            keyed = self._evaluate_printed(self.texts)
        return nearly(self.math()) if keyed else self.math()

    def _largest_move(self) -> float:
        """How far from zero the result goes when one operand is off by 1 %."""
        moves = [0.0]
        for scaled in self.places:
            numbers, index = self.exact.copy(), scaled.operand.index
            numbers[index] = float(numbers[index] or 0) * (1 + _NUDGE)
            with suppress(InputError):
                moves.append(abs(float(self.formula.compute(numbers))))
        return max(moves)

    def _refine(self, result: float) -> bool:
        """Add a digit to the operand whose rounding does the most harm, wherever it stands."""
        by_name: dict[str, list[ScaledOperand]] = {}
        for scaled in self.places:
            by_name.setdefault(scaled.operand.binding.name, []).append(scaled)
        scales = {p.operand.index: p.scale for p in self.places}
        exact = {i: repr(float(self.exact[i] or 0) / scale) for i, scale in scales.items()}
        options = []
        for places in by_name.values():
            own = {p.operand.index: self.texts[p.operand.index] for p in places}
            finer = {
                index: one_more_digit(float(exact[index]), text) for index, text in own.items()
            }
            if finer != own:
                options.append((abs(self._evaluate_printed(exact | own) - result), finer))
        if options:
            self.texts |= max(options, key=lambda option: option[0])[1]
        return bool(options)

    def math(self) -> Math:
        layout, texts = self.layout, self.texts
        joined = "".join(texts.values())
        if layout.has_choice or layout.has_shapes or "e" in joined:
            return self.bare(layout.node)
        signs = [text[0] == "-" for text in texts.values()] if "-" in joined else ()
        key = (self.style, frozenset(self.totalled), *signs)
        if (form := layout.forms.get(key)) is None:
            self.texts = {index: blank(index, text[0] == "-") for index, text in texts.items()}
            form = layout.forms[key] = form_of(self.bare(layout.node))
            self.texts = texts
        return form(texts)

    def leaf(self, node: Node) -> Printed:
        if isinstance(node, ScaledOperand):
            return self._scaled(node)
        if isinstance(node, Choice):
            return self.print(node.arguments[node.choose(self.exact) // 2])
        if isinstance(node, Evaluated):
            digits = 7 if self.layout.has_difference else 4
            number = float(f"{node.compute(self.exact) / node.unit.scale:.{digits}g}")
            return self.digits(format_exact(number), node.unit if self.with_units else NO_UNIT)
        assert isinstance(node, Factor)
        return self._factor(node.value), PRODUCT

    def _scaled(self, node: ScaledOperand) -> Printed:
        operand = node.operand
        if self._is_unknown(node):
            math, precedence = self.style.symbol(operand.binding.symbol), ATOM
        else:
            own, unit = operand.binding.unit, NO_UNIT
            if node.in_degrees or (self.with_units and not operand.read_in):
                unit = own
            elif symbols := symbols_in(own):
                unit = with_symbols(NO_UNIT, symbols)
            math, precedence = self.digits(self.texts[operand.index], unit)
        if node.factor == 1:
            return math, precedence
        exponent, text = power_of_ten(node.factor), self.texts.get(operand.index, "")
        if exponent is not None and "e" in text:
            mantissa, _, power = text.partition("e")
            total = int(power) + exponent
            return self.digits(f"{mantissa}e{total}" if total else mantissa)
        divisor = float(f"{1 / node.factor:.4g}")
        if exponent is None and not is_short(node.factor) and is_close(divisor * node.factor, 1):
            return Frac(math, self._factor(divisor)), WHOLE  # 72/3.6
        return Row((math, self.style.times, self._factor(node.factor))), min(precedence, PRODUCT)

    def _factor(self, factor: float) -> Math:
        exponent = power_of_ten(factor)
        if exponent is not None:
            return ten_to(exponent)
        for half_turn in (180, 30, 200, 10_800, 648_000):  # in °, rpm, gon, ′ and ″
            if is_close(factor, pi / half_turn):
                return Frac(_PI, Num(str(half_turn)))
            if is_close(factor, half_turn / pi):
                return Frac(Num(str(half_turn)), _PI)
        if is_close(factor, 2 * pi):
            return Row((Num("2"), self.style.times, _PI))
        # A difference may cancel the leading digits.
        digits = 12 if self.layout.has_difference else 6
        return self.style.number(format_exact(float(f"{factor:.{digits}g}")))
