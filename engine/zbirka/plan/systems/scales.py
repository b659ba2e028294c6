"""Units of one dimension that a system must not mix up: scales of temperature, and turns."""

from collections.abc import Sequence

from zbirka.plan.actions.context import Context
from zbirka.plan.rearrange import isolated
from zbirka.plan.systems.linear import CONSTANT, linear_form
from zbirka.plan.systems.statement import StatedEquation
from zbirka.plan.values import Binding
from zbirka.read.formula import tree
from zbirka.units.dimension import TEMPERATURE


def require_sound_units(
    context: Context, equation: StatedEquation, unknowns: Sequence[Binding]
) -> None:
    """Judges scales of temperature and turns as if the equation were solved for each unknown."""
    units = [operand.binding.unit for operand in context.formula(equation.residual).operands]
    scales = {unit.text for unit in units if unit.dimension == TEMPERATURE}
    has_two_scales = len(scales) > 1 and any(unit.has_offset for unit in units)
    if not has_two_scales and not any(unit.has_turns for unit in units):
        return
    for unknown in (each for each in unknowns if each.name not in context.step.keys.read):
        rearranged = isolated(equation.left, equation.right, unknown.name)
        form = linear_form(equation.left, equation.right, [unknown.name]) or {}
        if rearranged is None and len(form) == 2:
            rearranged = tree.Quotient(equation.place, form[CONSTANT], form[unknown.name])
        if rearranged is not None:
            formula = context.formula(rearranged)
            formula.require_one_scale(unknown.units, unknown.name)
            context.scope.usage.doubts += formula.doubts_about_units(unknown.units)
