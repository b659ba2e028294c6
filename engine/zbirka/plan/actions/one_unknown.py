"""One unknown: by rearranging where that is possible, else as a quadratic, else numerically."""

from collections.abc import Sequence
from contextlib import suppress

from msgspec import structs

from zbirka.faults import Fault, InputError
from zbirka.plan import operations as op
from zbirka.plan.actions.calculate import calculation
from zbirka.plan.actions.context import Context
from zbirka.plan.algebra import coefficients
from zbirka.plan.formula.expansion import closed_form
from zbirka.plan.formula.formula import Formula
from zbirka.plan.formula.periods import angles_with, count_of, is_only_in_angles
from zbirka.plan.formula.tidy import tidied
from zbirka.plan.rearrange import isolated
from zbirka.plan.scope import UnlikeSymbols
from zbirka.plan.systems.dimensions import Inference
from zbirka.plan.values import Binding, Symbol
from zbirka.read.formula import tree
from zbirka.read.formula.tree import Clause, Node
from zbirka.units import NO_UNIT, Unit, parse_unit
from zbirka.units.defaults import default_unit
from zbirka.units.dimension import NONE
from zbirka.units.numbers import is_close


def range_of(context: Context) -> tuple[Formula, Formula] | None:
    """The step's `between`."""
    if not (ends := context.step.keys.between):
        return None
    low, high = (context.option(end, context.place("between").at(i)) for i, end in enumerate(ends))
    return low, high


def require_range(between: tuple[Formula, Formula] | None, unknown: Binding) -> None:
    """Refuses a range that is not measured like its unknown."""
    for end in between or ():
        if not end.fits(unknown.unit):
            raise InputError(
                end.place, f"`between` needs {unknown.unit.describe()}, not {end.describe()}"
            )


def solution(
    context: Context, unknown: tree.Name, left: Node, right: Node, clause: Clause
) -> op.Result:
    """The operation that finds the unknown of left = right, which it also binds."""
    keys, place, between = context.step.keys, left.place, range_of(context)
    is_chosen = bool(between or keys.root)
    rearranged, terms, residual, equation = context.scope.memoised(
        ("solution", left, right, unknown.name),
        lambda: _forms(left, right, unknown.name, is_chosen),
    )
    if rearranged is not None and not (is_chosen and angles_with(residual, unknown.name)):
        _check_first(context, unknown, residual, clause)
        chain = tree.Comparison(place, (unknown, rearranged), ("=",))
        result = calculation(context, unknown, chain, clause, "⇒")
        # The unit comes from the formula as it was, before anything cancelled.
        if (tidy := tidied(rearranged)) != rearranged and not keys.read:
            formula = context.formula(tidy)
            if formula.fits(result.binding.unit):
                result = structs.replace(result, formula=formula)
        check = context.formula(residual)
        context.scope.usage.doubts += _doubts_about_choice(context, result.binding, between)
        return structs.replace(result, equation=check, names=check.names)
    if terms and unknown.name in keys.read:
        terms = None  # the coefficients of an empirical equation have no unit to print
    # Resolved before the unknown has a value, which an earlier step may have given it.
    direct = context.formula(tidied(rearranged)) if rearranged and not keys.read else None
    powers = tuple(map(context.formula, terms)) if terms and terms[3:] else ()
    terms = None if powers else terms
    if terms:
        p, q = context.formula(terms[1]), context.formula(terms[2])
        sample = (
            context.formula(tree.Call(place, "sqrt", (terms[2],))) if p.value_type == "zero" else p
        )
    elif between:
        sample = between[between[1].value_type != "zero"]
    else:
        sample = _one_of_the_unknown(context, unknown, residual, clause)
    sample = context.with_result_unit(unknown, sample, clause)
    binding = context.binding_for(unknown, sample, clause)
    binding = context.scope.bind(structs.replace(binding, fields=(), sample=None))
    require_range(between, binding)
    check = checked_residual(context, residual)
    shown = context.formula(equation)
    names = (*check.names, *(name for end in between or () for name in end.names))
    joint: op.Joint = "⇒"
    common = (place, (binding,), context.scope.prefix, joint, names, shown, check)
    if terms:
        return op.SolveQuadratic(*common, keys.root, between, context.show(clause), p, q)
    show = context.show(clause)
    line = op.Calculate(*common[:5], direct, show) if direct and direct.fits(binding.unit) else None
    return op.SolveNumerically(*common, keys.root, between, show, powers, line)


def checked_residual(context: Context, residual: Node) -> Formula:
    """The formula of left − right, with the warnings that an equation may deserve."""
    check = context.formula(residual)
    context.scope.usage.doubts += check.doubts_as_residual
    return check


def _doubts_about_choice(
    context: Context, root: Binding, between: tuple[Formula, Formula] | None
) -> list[Fault]:
    """A warning if the only root, for the file's own data, is not one that the step asks for."""
    if (x := root.sample) is None:
        return []
    ends = [own for end in between or () if (own := end.sample(context.scope)) is not None]
    is_at_an_end = any(is_close(x, end) for end in ends)
    if ends[1:] and not min(ends) <= x <= max(ends) and not is_at_an_end:
        return [Fault(context.place("between"), "the only root lies outside this range")]
    if context.step.keys.root == ("positive" if x < 0 else "negative") and x:
        return [Fault(context.place("root"), f"the only root is not {context.step.keys.root}")]
    return []


def _forms(
    left: Node, right: Node, unknown: str, has_several_roots: bool
) -> tuple[Node | None, list[Node] | None, Node, Node]:
    """The rearranged formula or a quadratic's terms, if any; left − right; and left = right."""
    place, terms, sides = left.place, None, (left, right)
    left, right = (closed_form(side) or side if count_of(side, unknown) else side for side in sides)
    is_periodic = bool(angles_with(tree.Sum(place, (left, right), (1, -1)), unknown))
    rearranged = None if has_several_roots and not is_periodic else isolated(left, right, unknown)
    is_piecewise = has_choice(left, right) or _is_capped(unknown, left, right)
    if rearranged is None and not is_periodic and not is_piecewise:
        terms = coefficients(left, right, unknown)
        if terms and len(terms) == 2:
            is_one = isinstance(terms[0], tree.Number) and terms[0].digits == "1"
            rearranged = terms[1] if is_one else tree.Quotient(place, terms[1], terms[0])
    return rearranged, terms, tree.Sum(place, sides, (1, -1)), tree.Comparison(place, sides, ("=",))


def _one_of_the_unknown(
    context: Context, unknown: tree.Name, residual: Node, clause: Clause
) -> Formula:
    """The quantity 1 in the unknown's unit.

    That is its stated unit, else the first of the equation's own units that makes it sound.
    """
    names = (part.name for part in tree.walk(residual) if isinstance(part, tree.Name))
    known = [binding.unit for name in names if (binding := context.scope.peek(name))]
    stated, faults = context.stated_unit(clause), []
    angle = [parse_unit("deg")] * is_only_in_angles(residual, unknown.name)
    likely = [*angle, NO_UNIT, *known, parse_unit("m"), parse_unit("s")]
    with suppress(InputError):  # the trials report it
        inference = Inference(context, [unknown.name])
        inference.add(residual)
        likely.append(default_unit(inference.dimension(unknown.name) or NONE, known))
    for unit in dict.fromkeys(likely if stated is None else [stated]):
        try:
            _try_in(unit, context, unknown, residual)
        except InputError as error:
            faults.append(error)
            continue
        return Formula(tree.Number(unknown.place, "1", unit), context.scope)
    raise next((each for each in faults[-1:] if isinstance(each, UnlikeSymbols)), faults[0])


def _calls(sides: Sequence[Node]) -> list[tree.Call]:
    return [part for side in sides for part in tree.walk(side) if isinstance(part, tree.Call)]


def has_choice(*sides: Node) -> bool:
    """Whether a formula is piecewise in a way that sympy is not asked about."""
    return any(call.name in ("if", "round") for call in _calls(sides))


def _is_capped(unknown: str, *sides: Node) -> bool:
    """Whether the unknown stands in a `min` or a `max`, which no polynomial has."""
    return any(call.name in ("min", "max") and count_of(call, unknown) for call in _calls(sides))


def _check_first(context: Context, unknown: tree.Name, residual: Node, clause: Clause) -> None:
    """Checks the equation's dimensions before rearranging, if the unknown's unit is stated.

    A mismatch is then reported in the equation as it was written.
    """
    if (unit := context.stated_unit(clause)) is not None:
        _try_in(unit, context, unknown, residual)


def _try_in(unit: Unit, context: Context, unknown: tree.Name, residual: Node) -> None:
    trial, doubts = context.scope.fork(), len(context.scope.usage.doubts)
    trial.bind(Binding(unknown.name, Symbol(unknown.name), unknown.place, units=(unit,)))
    context.formula(residual, trial)
    del context.scope.usage.doubts[doubts:]  # the unit is only tried
