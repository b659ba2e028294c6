"""The units that a formula hands on to its result."""

from collections.abc import Iterator

from zbirka.plan.formula.builtins import BUILTINS, CHOICE
from zbirka.plan.formula.dimensions import fixed_number, type_of
from zbirka.plan.formula.nodes import Operand, Pi, units_in
from zbirka.read.formula import tree
from zbirka.read.formula.tree import Node
from zbirka.units import Unit, parse_unit
from zbirka.units.atoms import Atom
from zbirka.units.dimension import NONE, RATE, TIME, Dimension, has_symbols
from zbirka.units.unit import unit_of


def _is_typed(node: Node) -> bool:
    return not any(isinstance(part, Operand | Pi) for part in tree.walk(node))


def factors_of(node: Node, is_above: bool = True) -> Iterator[tuple[Node, bool]]:
    """Each factor of a product or a quotient, and whether it stands above the line."""
    node = tree.ungrouped(node)
    if isinstance(node, tree.Product):
        for factor in node.factors:
            yield from factors_of(factor, is_above)
    elif isinstance(node, tree.Quotient):
        yield from factors_of(node.above, is_above)
        yield from factors_of(node.below, not is_above)
    else:
        yield node, is_above


def _of_product(node: Node) -> Unit | None:
    """An angle times pure numbers is an angle. A percentage stays one beside typed numbers only."""
    named = [(factor, is_above) for factor, is_above in factors_of(node) if not _is_typed(factor)]
    units = [(ratio_unit(factor), is_above) for factor, is_above in named]
    if len(units) == 1:
        return units[0][0] if units[0][1] else None
    angles = [(unit, is_above) for unit, is_above in units if unit and unit.is_angle]
    is_pure = all(type_of(factor) == NONE and not isinstance(factor, Pi) for factor, _ in named)
    return angles[0][0] if len(angles) == 1 and angles[0][1] and is_pure else None


def ratio_unit(node: Node) -> Unit | None:
    """The unit that a dimensionless formula keeps from its operands, if any.

    A sum of angles is an angle, and half of a percentage a percentage.
    """
    match node:
        case Operand(binding=binding):
            is_ratio = binding.unit.dimension == NONE and binding.unit.text and not node.read_in
            return binding.unit if is_ratio else None
        case tree.Call(name=name) if name in BUILTINS and BUILTINS[name].rule != "alike":
            return parse_unit("deg") if BUILTINS[name].rule == "arc" else None
        case tree.Quotient() | tree.Product():
            return _of_product(node)
        case tree.Sum() if any(isinstance(term, tree.Number) for term in node.terms):
            return None
        case tree.Sum() if any(map(_is_plain_function, node.terms)):
            return None  # θ − sin θ
        case tree.Power() | tree.Comparison() | tree.Integral():
            return None
    return next(filter(None, map(ratio_unit, tree.children(node))), None)


def _is_plain_function(node: Node) -> bool:
    calls = (factor.name for factor, _ in factors_of(node) if isinstance(factor, tree.Call))
    is_plain = any(name in BUILTINS and BUILTINS[name].rule in ("angle", "pure") for name in calls)
    return is_plain and ratio_unit(node) is None


def kept_angle(node: Node, dimension: Dimension) -> Unit | None:
    """rad, rad/s or rad/s² for an angular rate times or over a time, as in `omega*t`."""
    units = units_in(node)
    if not any(atom.angle for unit in units if not unit.is_angle for atom, _ in unit.atoms):
        return None
    atoms = combined_atoms(node)
    if (
        any(unit.dimension == dimension and unit.text for unit in units)
        or any(isinstance(part, Pi) for part in tree.walk(node))
        or any(atom.angle != "arc" and atom.dimension != TIME for atom, _ in atoms)
        or sum(power for atom, power in atoms if atom.angle) != 1
    ):
        return None
    wanted = map(parse_unit, ("rad", "rad/s", "rad/s^2"))
    return next((unit for unit in wanted if unit.dimension == dimension), None)


def without_cancelled(unit: Unit, node: Node) -> Unit:
    """An operand's unit, less the angle or percentage that the formula cancels.

    A stiffness in Nm/° times an angle is in Nm, and ω/(2π) is no longer in rad/s.
    """
    ratios = [(atom, power) for atom, power in unit.atoms if atom.dimension == NONE]
    if len(ratios) != 1 or len(unit.atoms) == 1 or has_symbols(unit.dimension):
        return unit
    (ratio, power), factors = ratios[0], list(factors_of(node))
    alike = (
        own
        for atom, own in combined_atoms(node)
        if atom.dimension == NONE and bool(atom.angle) == bool(ratio.angle)
    )
    is_counted = unit.dimension == RATE and any(isinstance(f, Pi) and not up for f, up in factors)
    # An angle that was calculated may have no unit, so one below the line cancels with any name.
    bases = (tree.ungrouped(f.base) if isinstance(f, tree.Power) else f for f, up in factors if up)
    has_plain_angle = (ratio.angle and power < 0) and any(
        isinstance(f, Operand) and not f.binding.unit.text and not f.binding.is_plain for f in bases
    )
    if sum(alike) * power > 0 and not has_plain_angle and not (is_counted and ratio.angle == "arc"):
        return unit
    return unit_of((atom.name, own) for atom, own in unit.atoms if atom is not ratio)


def combined_atoms(node: Node, power: float = 1) -> list[tuple[Atom, float]]:
    """The operands' units as the formula multiplies them. A sum counts by its first term."""
    match node:
        case Operand():
            return [] if node.read_in else [(a, p * power) for a, p in node.binding.unit.atoms]
        case tree.Product():
            return [atom for factor in node.factors for atom in combined_atoms(factor, power)]
        case tree.Quotient():
            return combined_atoms(node.above, power) + combined_atoms(node.below, -power)
        case tree.Integral():
            return combined_atoms(node.body, power) + combined_atoms(node.variable, power)
        case tree.Power():
            return combined_atoms(node.base, power * (fixed_number(node.exponent) or 0))
        case tree.Call() if node.name == CHOICE:
            return combined_atoms(node.arguments[1], power)
        case tree.Call() if degree := BUILTINS[node.name].degree:
            return combined_atoms(node.arguments[0], power / degree)
        case tree.Call() if BUILTINS[node.name].rule != "alike":
            return []
    return next(filter(None, (combined_atoms(part, power) for part in tree.children(node))), [])
