"""`solve`: one equation for its unknown, or several for theirs."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from msgspec import structs

from zbirka.faults import InputError, LimitExceeded
from zbirka.plan import operations as op
from zbirka.plan.actions.calculate import result_in_symbols
from zbirka.plan.actions.context import Context
from zbirka.plan.actions.differential import refuse_differential
from zbirka.plan.actions.one_unknown import solution
from zbirka.plan.actions.symbol_values import Multiples, is_symbol
from zbirka.plan.actions.unlike_symbols import solved, with_formulas
from zbirka.plan.formula.periods import count_of
from zbirka.plan.scope import UnlikeSymbols
from zbirka.plan.systems.planner import planned_system
from zbirka.plan.systems.references import numbered, reference
from zbirka.plan.systems.statement import StatedEquation, Unknown, read_equations, read_unknowns
from zbirka.read.formula.tree import Clause


def solve(context: Context, key: str) -> Iterator[op.Operation]:
    """Plans a `solve`: the equations in symbols, then the operations that find their unknowns."""
    try:
        yield from _planned(context)
    except LimitExceeded:
        raise
    except InputError:
        refuse_differential(context)
        raise


def _planned(context: Context) -> list[op.Operation]:
    scope, equations = context.scope, read_equations(context)
    if for_symbol := list(_for_a_symbol(context, equations)):
        return for_symbol
    equations, unknowns = read_unknowns(context, equations)
    sources = {part.name for each in equations for part in each.names(scope)}
    scope.usage.sources.update((unknown.name, sources) for unknown in unknowns)
    before, start = scope.fork(), structs.replace(context)
    try:
        try:
            if equations[1:] or unknowns[1:]:
                return list(planned_system(context, equations, unknowns))
            return list(_single(context, equations[0], unknowns[0]))
        except UnlikeSymbols:
            keys = context.step.keys
            if keys.read or keys.between or keys.root:
                raise
        scope.names, scope.formulas = before.names, before.formulas
        context.has_line, context.has_symbol = start.has_line, start.has_symbol
        return list(_in_unlike_symbols(context, equations, unknowns))
    except InputError:
        scope.usage.failed.update(unknown.name for unknown in unknowns)
        raise


def _clause_for(equation: StatedEquation, unknown: Unknown) -> Clause:
    if not unknown.formats:
        return equation.clause
    shown = (structs.replace(each, unit=None, decimals=None) for each in equation.clause.formats)
    return structs.replace(equation.clause, formats=(*unknown.formats, *shown))


def _single(context: Context, equation: StatedEquation, unknown: Unknown) -> Iterator[op.Operation]:
    left, right, joint = equation.left, equation.right, context.joint(equation.clause)
    result = solution(context, unknown.node, left, right, _clause_for(equation, unknown))
    if left == unknown.node and not count_of(right, unknown.name) and not equation.label:
        result = structs.replace(result, joint=joint)
    else:
        yield op.ShowChain(equation.place, equation.links(context.scope), joint)
    context.last = result
    yield result


def _for_a_symbol(context: Context, equations: Sequence[StatedEquation]) -> Iterator[op.Operation]:
    """Gives a symbolic name its value, if `for` names one."""
    scope, wanted = context.scope, context.step.keys.unknown or ""
    texts = [wanted] if isinstance(wanted, str) else wanted
    names = [name.strip() for text in texts for name in text.partition("[")[0].split(",")]
    if not (symbol := next(filter(is_symbol, map(scope.peek, names)), None)):
        return
    if equations[1:] or names[1:]:
        cause = f"`{symbol.name}` is symbolic: find it in a step of its own, from one equation"
        raise InputError(context.place("for"), cause)
    (typed,) = equations
    for side in (typed.left, typed.right):
        with suppress(UnlikeSymbols):  # its other faults are best named as it was typed
            context.formula(side)
    multiples = Multiples(symbol, typed.place, scope)
    left, right = (
        multiples.put_in(with_formulas(side, scope)) for side in (typed.left, typed.right)
    )
    plain = StatedEquation(typed.place, (left, right), left, right, typed.clause)
    (plain,), (unknown,) = read_unknowns(context, [plain])
    yield from multiples.coefficients
    if (left, right) != (typed.left, typed.right):
        yield op.ShowChain(typed.place, typed.links(scope), context.joint(typed.clause))
        typed = structs.replace(plain, clause=structs.replace(plain.clause, joint="⇒"))
    formulas = {name: known for name, known in scope.formulas.items() if known.symbol}
    del scope.names[symbol.name]
    yield from _single(context, typed, unknown)
    yield from multiples.with_values()
    scope.formulas |= formulas  # they hold for any value of the symbol


def _in_unlike_symbols(
    context: Context, equations: Sequence[StatedEquation], unknowns: Sequence[Unknown]
) -> Iterator[op.Operation]:
    scope, first = context.scope, equations[0]
    sides = [(each.left, each.right) for each in equations]
    results = solved(sides, [unknown.name for unknown in unknowns], scope)
    if equations[1:]:
        for number, each in enumerate(equations, 1):
            yield from numbered(each, number, "", scope)
        between = r",\," if len(equations) == 2 else r"\dots"
        yield reference(f"(1){between}({len(equations)})", first.place, scope)
    else:
        yield op.ShowChain(first.place, first.links(scope), context.joint(first.clause))
    context.last, context.has_line = None, True
    if unknowns[1:]:  # the step's units need not fit every unknown
        keys = structs.replace(context.step.keys, unit=None)
        context = structs.replace(context, step=structs.replace(context.step, keys=keys))
    for index, (unknown, result) in enumerate(zip(unknowns, results, strict=True)):
        own = (
            Clause(unknown.node, unknown.formats, "")
            if unknowns[1:]
            else _clause_for(first, unknown)
        )
        yield result_in_symbols(context, unknown.node, result, (), own, ";" if index else "⇒")
