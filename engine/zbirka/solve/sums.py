"""The decimals of a sum or a list whose step states none."""

from zbirka.plan.formula.formula import Formula
from zbirka.plan.formula.nodes import Operand
from zbirka.plan.values import Binding, Value, Values
from zbirka.read.formula import tree
from zbirka.units.numbers import decimals_of, format_number, is_close, significant_digits

_MOST_DIGITS = 12
_MOST_ADDED = 2  # decimals; items that differ by more are too unlike to match


def with_decimals_of_terms(formula: Formula, binding: Binding, read: Values, total: float) -> Value:
    """The sum, to as many decimals as its exact terms have, and no more than a rounded one has."""
    scale = binding.unit.scale
    operands, numbers = formula.operand_values(read), formula.numbers(read)
    exact: list[int] = []
    rounded: list[int] = []
    for node, compute in formula.terms:
        size = compute(numbers) / scale
        if isinstance(node, Operand) and not node.read_in and (value := operands[node.index]):
            text = value.printed_at(scale)
        else:
            text = (
                node.digits if isinstance(node, tree.Number) and scale == 1 else format_number(size)
            )
        (exact if is_close(float(text), size) else rounded).append(decimals_of(text))
    decimals, usual = min([max(exact, default=0), *rounded]), format_number(total / scale)
    if not exact or decimals <= decimals_of(usual) or is_close(float(usual), total / scale):
        return Value(total, binding)
    digits = format_number(total / scale, max(decimals, 0))
    if significant_digits(digits) > _MOST_DIGITS or abs(float(digits)) < 1e-4:
        return Value(total, binding)
    return Value(total if rounded else float(digits) * scale, binding, digits)


def with_common_decimals(items: list[Value]) -> list[Value]:
    """A list's items, all to the decimals of the one that has most."""
    unit, texts = items[0].binding.unit, [item.printed() for item in items if item.number]
    is_plain = unit.is_decimal and "e" not in "".join(texts)
    counts = set(map(decimals_of, texts))
    if items[0].binding.decimals[0] is not None or not is_plain or len(counts) < 2:
        return items
    if max(counts) - min(counts) > _MOST_ADDED:
        return items
    return [
        Value(i.number, i.binding, format_number(i.number / unit.scale, max(counts))) for i in items
    ]
