"""Calculated lines: symbol = formula = numbers = result."""

from collections.abc import Iterator

from msgspec import structs

from zbirka.compose.clause import LineParts, PrintedClause, ReportedStep, chain, with_relation
from zbirka.compose.formulas import in_symbols
from zbirka.compose.prose import ProseFiller
from zbirka.compose.style import Style
from zbirka.compose.substitution import Substitution
from zbirka.document import math as m
from zbirka.document.math import Math, Op, Row
from zbirka.plan import operations as op
from zbirka.plan.formula.expansion import has_calculus
from zbirka.plan.formula.formula import Formula
from zbirka.plan.prose import Prose
from zbirka.plan.values import Value, Values
from zbirka.read.formula import tree
from zbirka.read.formula.tree import Show
from zbirka.units import Unit, parse_unit
from zbirka.units.numbers import format_exact, format_number
from zbirka.units.quantity import digits_in
from zbirka.units.symbols import EXACT_DECIMALS


def formula_and_numbers(
    style: Style,
    formula: Formula,
    values: Values,
    result: float,
    digits: str,
    unit: Unit,
    show: Show = "all",
    strictly: bool = False,
) -> tuple[Math | None, Math | None]:
    """The formula and its numbers, each None if it is not to be shown or would add nothing."""
    has_names = formula.written.has_names
    symbols = (
        in_symbols(formula.written, style, values)
        if has_names and show not in ("numbers", "result")
        else None
    )
    formula = formula.as_substituted(values)
    is_single = formula.lone is not None or formula.typed_digits is not None
    if (
        is_single
        or not formula.has_numbers_to_show
        or show == "result"
        or (show == "formula" and has_names)
        or formula.kind != "number"
    ):
        return symbols, None
    numbers = Substitution(style, formula, values, unit).leading_to(result, digits, unit, strictly)
    return symbols, numbers


def parts_of(
    style: Style,
    symbol: Math | None,
    symbols: Math | None,
    numbers: Math | None,
    digits: str,
    unit: Unit,
) -> LineParts:
    value = style.number(format_exact(float(digits)) if len(digits) > EXACT_DECIMALS else digits)
    numbers, relation = with_relation(numbers or value)
    return LineParts(symbol, symbols, numbers, value, unit.math, relation)


def digits_of(formula: Formula, values: Values, unit: Unit, decimals: int | None) -> str:
    """The digits of a formula's value in `unit`.

    A value that was printed before keeps its digits.
    """
    source = formula.operand_values(values)[0] if formula.lone else None
    if (
        source
        and source.binding.unit.is_dms == unit.is_dms
        and (decimals is None or source.digits is not None)
    ):
        return source.printed_at(unit.scale)
    if formula.typed_digits is not None and unit.scale == 1:
        return formula.typed_digits
    formula.require_same_unit(values)
    return digits_in(formula.number(values), unit, decimals)


def labelled(style: Style, value: Value) -> Math:
    """A value, followed by its label if it has one: `12.32 cm² (8Ø14)`."""
    if value.label:
        return Row((style.value(value), m.SPACE, m.Fenced(value.label)))
    return style.value(value)


def links(
    style: Style, prose: ProseFiller, members: tuple[op.Link, ...], values: Values
) -> list[Math]:
    items: list[Math] = []
    for link in members:
        items += [Op(link.relation)] if link.relation else []
        shown = link.shown
        items.append(
            prose.math(shown, values)
            if isinstance(shown, Prose)
            else in_symbols(shown, style, values)
        )
    return items


def calculation(
    style: Style, prose: ProseFiller, operation: op.Calculate, values: Values, result: Value
) -> Iterator[PrintedClause]:
    binding, formula, show = operation.binding, operation.formula, operation.show
    symbol, value = style.symbol(binding.symbol), labelled(style, result)
    head = [style.word("assumed"), m.SPACE] if operation.assumed else []
    if operation.restated and binding.kind == "text":
        yield PrintedClause(m.row(*head, value), operation.joint)
        return
    between = links(style, prose, operation.links, values) if operation.links else ()
    head += (symbol, *between, Op(operation.relation))
    substituted = formula.as_substituted(values)
    if substituted is not formula and has_calculus(formula.written.node):
        head += (in_symbols(formula.written, style, values), m.EQUALS)
        formula = substituted
    name = operation.full_name
    if operation.cases:
        brace, reported = _brace(style, operation, values)
        yield PrintedClause(
            Row((*head, brace, m.EQUALS, value)), operation.joint, (*reported, ReportedStep(name))
        )
        return
    if binding.kind != "number":
        yield PrintedClause(Row((*head, value)), operation.joint, (ReportedStep(name),))
        return
    digits = result.printed()
    symbols, numbers = formula_and_numbers(
        style, formula, values, result.number, digits, binding.unit, show
    )
    if symbols == symbol or (formula.lone and result.label):
        symbols = None
    unit = binding.unit
    if numbers and unit.is_degree and not formula.has_angle:
        # A calculator gives radians here.
        unit = parse_unit("rad")
        digits = format_number(result.number)
        symbols, numbers = formula_and_numbers(
            style, formula, values, result.number, digits, unit, show
        )
        value = chain(style.quantity(digits, unit), value)
    if substituted.has_integral:
        value = Row((value, m.SPACE, m.Fenced(style.word("numerically"))))
    has_line = numbers is not None or show in ("all", "two lines")
    written = symbols if formula.written.has_names else numbers
    if written is None and (operation.links or formula is not operation.formula):
        written = head[-2]
    parts = parts_of(style, symbol, written, numbers, digits, unit) if has_line else None
    reported = () if operation.restated else (ReportedStep(name, parts),)
    negated = Row((m.MINUS, style.number(digits[1:]))) if digits.startswith("-") else None
    if parts and numbers in (parts.value, negated):
        numbers = None
    if show == "two lines" and symbols and numbers:
        yield PrintedClause(Row((*head, symbols)), operation.joint, goes_on=True)
        yield PrintedClause(chain(symbol, numbers, value), "", reported)
    else:
        yield PrintedClause(Row((*head, chain(symbols, numbers, value))), operation.joint, reported)


def list_calculation(
    style: Style, prose: ProseFiller, operation: op.CalculateList, values: Values, result: Value
) -> Iterator[PrintedClause]:
    """A list's formula, then the line of each item; or the list alone, where that says all."""
    symbol, whole = style.symbol(operation.binding.symbol), ReportedStep(operation.full_name)
    written = in_symbols(operation.written, style, values) if operation.written else None
    pairs = list(zip(operation.items, result.items, strict=True))
    if all(
        item.formula.lone or item.formula.typed_digits or item.show in ("result", "formula")
        for item, _ in pairs
    ):
        yield PrintedClause(chain(symbol, written, style.value(result)), operation.joint, (whole,))
        return
    if written:
        yield PrintedClause(chain(symbol, written), operation.joint, (whole,), goes_on=True)
    for index, (item, value) in enumerate(pairs):
        joint = "" if written or index else operation.joint
        yield from calculation(style, prose, structs.replace(item, joint=joint), values, value)


def _brace(
    style: Style, operation: op.Calculate, values: Values
) -> tuple[Math, tuple[ReportedStep, ...]]:
    unit, decimals = operation.binding.unit, operation.binding.decimals[0]
    rows, reported = [], []
    for index, case in enumerate(operation.cases, 1):
        digits = digits_of(case, values, unit, decimals)
        symbols, numbers = formula_and_numbers(
            style, case, values, case.number(values), digits, unit, operation.show
        )
        if case.lone and not case.lone.constant:
            symbols = in_symbols(case.written, style, values)
        rows.append((chain(symbols, numbers, style.quantity(digits, unit)),))
        if numbers:
            parts = parts_of(style, None, symbols, numbers, digits, unit)
            reported.append(ReportedStep(f"{operation.full_name}[{index}]", parts))
    call = operation.formula.written.node
    assert isinstance(call, tree.Call)
    return Row((m.Func(call.name), m.Fenced(m.Stack(tuple(rows)), "{", "}"))), tuple(reported)
