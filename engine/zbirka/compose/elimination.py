"""Prints how a block of linear equations is solved: by elimination, or as a matrix."""

from collections import Counter
from collections.abc import Iterator, Mapping
from functools import lru_cache
from math import ceil, log10
from string import ascii_lowercase

from zbirka import limits
from zbirka.compose.calculations import parts_of
from zbirka.compose.clause import PrintedClause, ReportedStep, chain, nearly
from zbirka.compose.linear_rows import RowPrinter, rounded
from zbirka.compose.style import Style
from zbirka.compose.substitution import TOLERANCE
from zbirka.compose.systems import caption, has_numbers, in_numbers, references, tag
from zbirka.document import math as m
from zbirka.numerics.elimination import Coefficients, Elimination, Pivot, eliminated
from zbirka.plan.formula.scaled import size_of_result
from zbirka.plan.systems.operations import MOST_ELIMINATED, LinearBlock, LinearRow, SolveLinear
from zbirka.plan.values import Value, Values
from zbirka.read.formula import tree
from zbirka.solve.linear_systems import elimination_of, matrix_of, sizes_of
from zbirka.units import parse_unit
from zbirka.units.dimension import NONE
from zbirka.units.numbers import format_exact, format_number, significant_digits
from zbirka.units.symbols import plain_part

_DIGITS = 4
_CANCELLED = 1e-14
_WIDEST_MATRIX = 66  # in digits, with three for the gap after each column


def linear_unknown(
    style: Style, operation: SolveLinear, values: Values, result: Value
) -> Iterator[PrintedClause]:
    """The line of one unknown. That of the first follows the work that leads to it."""
    block, column = operation.block, operation.column
    matrix, found = matrix_of(block, values), elimination_of(block, values)
    printer = RowPrinter(style, block, _digits_needed(matrix, found))
    has_work = operation.show != "result"
    is_eliminated = has_work and len(block.unknowns) <= MOST_ELIMINATED
    used = sorted(pivot.index for pivot in found.pivots)  # any other row is printed as a check
    if has_work and not column:
        rows = {block.rows[index]: matrix[index] for index in used}
        yield from _rows(printer, values, rows, is_eliminated, operation.show != "formula")
        yield from _steps(printer, found) if is_eliminated else ()
    if is_eliminated:
        pivot = found.pivots[-1 - column]
        yield PrintedClause(tag(_last_label(block, found, pivot)), "")
        yield _substituted(printer, operation, pivot, values, result)
        return
    if not column:
        yield PrintedClause(references([block.rows[index].number for index in used]), "")
    parts = parts_of(
        style, printer.symbols[column], None, None, result.printed(), result.binding.unit
    )
    yield PrintedClause(
        chain(printer.symbols[column], style.value(result)),
        ";" if column else "⇒",
        (ReportedStep(operation.full_name, parts),),
    )


@lru_cache(maxsize=256)
def _digits_needed(matrix: tuple[Coefficients, ...], found: Elimination) -> int:
    """Enough for each printed row to follow from those before, and the solution from the first."""
    exact, digits = found.solution(), _DIGITS
    if len(exact) <= MOST_ELIMINATED:
        changes = (each for pivot in found.pivots for each in pivot.changed)
        pairs = [pair for _, old, new in changes for pair in zip(old, new, strict=True)]
        # Digits also cancel in a back-substitution.
        pairs += [
            (pivot.row[j] * exact[j] / 2, pivot.row[pivot.column] * exact[pivot.column])
            for pivot in found.pivots
            for j in range(pivot.column)
        ]
        lost = max((abs(old / new) for old, new in pairs if new and old), default=1)
        digits += max(0, ceil(log10(lost / 2)))
    largest = max(map(abs, exact.values()))
    while digits < limits.DECIMALS:
        keyed = eliminated([tuple(rounded(x, digits) for x in row) for row in matrix]).solution()
        if all(
            abs(keyed.get(j, largest + x) - x) <= TOLERANCE / 3 * (abs(x) or largest)
            for j, x in exact.items()
        ):
            break
        digits += 1
    return min(digits, limits.DECIMALS)


def _rows(
    printer: RowPrinter,
    values: Values,
    rows: Mapping[LinearRow, Coefficients],
    is_eliminated: bool,
    shows_numbers: bool,
) -> Iterator[PrintedClause]:
    """Each equation with its numbers and then collected by its unknowns, or else the matrix."""
    block, style, matrix = printer.block, printer.style, list(rows.values())
    columns = zip(*matrix, strict=True)
    texts = ([format_exact(rounded(x, printer.significant)) for x in own] for own in columns)
    width = sum(3 + max(len(text) + 3 * ("e" in text) for text in own) for own in texts)
    is_matrix = not is_eliminated and width <= _WIDEST_MATRIX
    differs = has_numbers(block.names, values)  # from the equations as they were stated
    has_units = any(plain_part(binding.unit).dimension != NONE for binding in block.unknowns)
    if differs or has_units:
        yield caption(style, block.unknowns)
    for row, coefficients in rows.items():
        assert row.shown
        numbers = in_numbers(style, row.shown, values) if shows_numbers else None
        collected = printer.equation(coefficients)
        is_same = numbers is not None and m.flatten([numbers]) == m.flatten([collected])
        members = [numbers] if numbers and differs and (is_matrix or not is_same) else []
        is_needed = not is_matrix and any(coefficients) and (differs or not is_same)
        members += [collected] if is_needed else []
        if members:
            implied, own = [item for each in members for item in (m.IMPLIES, each)], tag(row.number)
            items = (*implied[1:], m.WIDE, own) if differs else (own, *implied)
            yield PrintedClause(m.row(*items), "")
    if is_matrix:
        yield PrintedClause(printer.matrix(matrix), "")


def _label(block: LinearBlock, index: int, version: int) -> str:
    """An equation keeps its number, with a new letter each time that it changes."""
    return f"{block.rows[index].number}{ascii_lowercase[version - 1] if version else ''}"


def _is_solved(pivot: Pivot) -> bool:
    """Whether a row needs no line to express its unknown."""
    return pivot.column == 0 or (
        pivot.row[pivot.column] == 1 and not any(pivot.row[: pivot.column])
    )


def _last_label(block: LinearBlock, found: Elimination, pivot: Pivot) -> str:
    changes = sum(index == pivot.index for each in found.pivots for index, _, _ in each.changed)
    return _label(block, pivot.index, changes + (not _is_solved(pivot)))


def _steps(printer: RowPrinter, found: Elimination) -> list[PrintedClause]:
    """Each unknown but the first, expressed from one equation and put into the others."""
    block, lines, versions = printer.block, [], Counter[int]()
    used = {pivot.index for pivot in found.pivots}
    for pivot in found.pivots[:-1]:
        formula, source = printer.expressed(pivot), _last_label(block, found, pivot)
        if not _is_solved(pivot):
            old = tag(_label(block, pivot.index, versions[pivot.index]))
            math = chain(printer.symbols[pivot.column], printer.bare(formula))
            lines.append(m.row(old, m.IMPLIES, math, m.WIDE, tag(source)))
        put_in = {pivot.column: tree.Group(block.place, formula)}
        for index, before, after in (each for each in pivot.changed if each[0] in used):
            old, new = (tag(_label(block, index, versions[index] + step)) for step in (0, 1))
            versions[index] += 1
            filled, collected = printer.equation(before, put_in), printer.equation(after)
            origin = (tag(source), m.Op("→"), old, m.IMPLIES)
            lines.append(m.row(*origin, filled, m.IMPLIES, collected, m.WIDE, new))
    return [PrintedClause(line, "") for line in lines]


def _substituted(
    printer: RowPrinter, operation: SolveLinear, pivot: Pivot, values: Values, result: Value
) -> PrintedClause:
    """symbol = numbers = result, with as many digits as a calculator needs."""
    block, style, column = printer.block, printer.style, pivot.column
    sizes, symbol = sizes_of(block), printer.symbols[column]
    earlier = [values[binding.name] for binding in block.unknowns[:column]]
    exact, row = [own.number / size for own, size in zip(earlier, sizes, strict=False)], pivot.row
    wanted, numbers = pivot.value(dict(enumerate(exact))), None
    if not any(row[:column]):
        numbers = None if column else printer.bare(printer.quotient_of(pivot))
    else:
        # First with the digits that the earlier unknowns were printed with.
        shown = [significant_digits(own.printed()) for own in earlier]
        tries = [(printer.significant, 0), *((d, d) for d in range(printer.significant, 13))]
        for count, least in tries:
            known = [rounded(x, max(own, least)) for x, own in zip(exact, shown, strict=True)]
            terms = [rounded(-row[j] / row[column], count) * x for j, x in enumerate(known)]
            keyed = sum(terms, rounded(row[-1] / row[column], count))
            size = abs(wanted) or max(map(abs, terms))
            if abs(keyed - wanted) <= TOLERANCE / 2 * size:
                finer = RowPrinter(style, block, count)
                numbers = finer.bare(finer.expressed(pivot, known))
                is_near = not wanted and abs(keyed) > _CANCELLED * size
                numbers = nearly(numbers) if is_near else numbers
                break
    digits, unit, value = result.printed(), result.binding.unit, style.value(result)
    is_plain = not printer.in_degrees if unit.is_degree else size_of_result(unit) != sizes[column]
    if numbers and is_plain:  # a calculator gives radians here, or the plain ratio
        digits, unit = format_number(result.number), parse_unit("rad" if unit.is_angle else "")
        value = chain(style.quantity(digits, unit), value)
    formula = printer.bare(printer.expressed(pivot)) if any(row[:column]) else None
    parts = parts_of(style, symbol, formula, numbers, digits, unit)
    if numbers and (own := m.flatten([numbers])) == m.flatten([value])[: len(own)]:
        numbers = None
    return PrintedClause(
        chain(symbol, formula, numbers, value), "⇒", (ReportedStep(operation.full_name, parts),)
    )
