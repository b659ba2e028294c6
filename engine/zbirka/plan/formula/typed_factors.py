"""Warns of a typed number that looks like a conversion, which the units make as well.

Such a number may also be meant, as in `l/100`, so it is never refused.
"""

from collections.abc import Iterator
from math import isclose, log10, tau

from zbirka.faults import Fault
from zbirka.plan.formula.angular_units import is_torque
from zbirka.plan.formula.manual_conversions import PER_CENT
from zbirka.plan.formula.nodes import Operand, Pi, units_in
from zbirka.plan.formula.result_units import combined_atoms, factors_of
from zbirka.read.formula import tree
from zbirka.read.formula.tree import Node, ungrouped
from zbirka.units import Unit
from zbirka.units.dimension import MOMENT, POWER, RATE
from zbirka.units.numbers import format_number, power_of_ten

_MINUTES, _HOURS = {"min", "mins", "minute", "minutes"}, {"h", "hr", "hrs", "hour", "hours", "kph"}
# The numbers that convert a unit of time, each with the units that it converts.
_CONVERTS = {60: _MINUTES | _HOURS, 60_000: _MINUTES, 3600: _HOURS, 3.6: _HOURS}
_FAHRENHEIT = {"degF", "delta_degF"}
_TORQUE_CONSTANTS = (9.55, 9549, 9550, 5252, 63_000, 63_025)  # as in T = 9550 P/n
_LARGEST_RATIO = 2  # that is likely beside a percentage, as in 1 + i
_DEGREES_IN_RADIAN = 57.2958


def doubts_about_factors(node: Node, unit: Unit) -> list[Fault]:
    """A warning about the first such number in a formula whose result is shown in `unit`."""
    for factor in _conversions(node, unit):
        message = "units convert by themselves, and this number is applied as well"
        remedy = "if it is a conversion, drop it, or state the formula's units in `read`"
        return [Fault(factor.place, f"{message}; {remedy}; if it is not, give it a name")]
    if _lacks_two_pi(node, unit):
        message = "1/min counts events, so no 2π is applied here"
        return [Fault(node.place, f"{message}; give a speed of rotation in rpm, or in rad/min")]
    return []


def doubts_about_bare_numbers(node: Node) -> Iterator[Fault]:
    """Warnings where a percentage or an angle seems to be taken for its printed number.

    So it is in `w - 20` and `round(w)`, with `w` in %, and in `100 - a`, with `a` in gon.
    """
    for part in tree.walk(node):
        members, name = tree.children(part), part.name if isinstance(part, tree.Call) else ""
        units = [
            each.binding.unit
            for each in map(ungrouped, members)
            if isinstance(each, Operand) and not each.read_in and not each.constant
        ]
        unit = next((u for u in units if u.text in PER_CENT or u.is_angle), None)
        if unit is None or unit.scale >= 1:
            continue
        is_alike = name in ("min", "max") or isinstance(part, tree.Sum | tree.Comparison)
        largest = tau if unit.is_angle else _LARGEST_RATIO
        is_bare = is_alike and any((_number(each) or 0) > largest for each in members)
        if is_bare or name in ("round", "ceil", "floor"):
            one = f"1 {unit.text} counts here as {format_number(unit.scale)}, and not as 1"
            remedy = "give the number its unit" if is_bare else "use `round_up` or `round_down`"
            yield Fault(part.place, f"{one}; {remedy}, or state the formula's units in `read`")


def _number(node: Node) -> float | None:
    """The value of a typed number with no unit, or of a power of ten."""
    match ungrouped(node):
        case tree.Number(digits=digits):
            return float(digits)
        case tree.Negative() as negative if size := _number(tree.children(negative)[0]):
            return -size
        case tree.Power(base=base, exponent=exponent) if _number(base) == 10:
            power = _number(exponent)
            return 10.0**power if power and abs(power) < 100 else None
    return None


def _conversions(node: Node, unit: Unit) -> Iterator[Node]:
    """The typed numbers that look like conversions."""
    products = [p for p in tree.walk(node) if isinstance(p, tree.Product | tree.Quotient)]
    yield from (factor for each in products for factor in _of_percentages(each))
    yield from (factor for each in products for factor in _of_time_and_angle(each, unit))
    yield from _of_size(node, unit)


def _whole_of(node: Node) -> int | None:
    """100 for a name in %, and 1000 for one in ‰."""
    lone = ungrouped(node)
    is_named = isinstance(lone, Operand) and not lone.constant
    return PER_CENT.get(units_in(lone)[0].text) if is_named else None


def _of_percentages(product: Node) -> Iterator[Node]:
    """As in `P*p/100`, with `p` in %."""
    factors = list(factors_of(product))
    sides = {(whole, is_above) for each, is_above in factors if (whole := _whole_of(each))}
    yield from (each for each, is_above in factors if (_number(each), not is_above) in sides)


def _of_time_and_angle(product: Node, unit: Unit) -> Iterator[Node]:
    """As in `v/3.6`, `2*pi*n/60`, `30*omega/pi`, `5252*P/n`, `5/9*T` and `57.3*phi`."""
    factors = [each for each, _ in factors_of(product)]
    sizes = [_number(each) or 0.0 for each in factors]
    if not any(sizes):
        return
    own = units_in(product)
    names = {atom.name for each in (*own, unit) for atom, _ in each.atoms}
    kinds = {each.dimension for each in own}
    has_pi = any(isinstance(each, Pi) for each in factors)
    for factor, size in zip(factors, sizes, strict=True):
        in_radians = max(size, 1 / size) if size > 0 else 0.0
        if (
            names & _CONVERTS.get(size, set())
            or (size in (30, 60) and has_pi and RATE in kinds)
            or (names & _FAHRENHEIT and (size == 1.8 or (size == 9 and 5 in sizes)))
            or (size in (200, 400) and has_pi and "gon" in names)
            or (size in _TORQUE_CONSTANTS and kinds & {RATE, MOMENT} and _has_power(own, unit))
            or ("deg" in names and isclose(in_radians, _DEGREES_IN_RADIAN, rel_tol=3e-4))
        ):
            yield factor


def _has_power(operands: list[Unit], result: Unit) -> bool:
    return any(unit.dimension == POWER for unit in (*operands, result))


def _of_size(node: Node, unit: Unit) -> Iterator[Node]:
    """Numbers that make just the change of unit that the result asks for: `L*1000 [mm]`."""
    if isinstance(whole := ungrouped(node), tree.Sum):
        yield from (factor for term in whole.terms for factor in _of_size(term, unit))
        return
    # In decades, since a high power of a unit's size would overflow.
    applied = sum(power * log10(atom.scale) for atom, power in combined_atoms(node))
    factors = list(factors_of(node))
    numbers = [(each, size, up) for each, up in factors if (size := _number(each)) and size > 0]
    is_lone = len(factors) == 2 and any(isinstance(each, Operand) for each, _ in factors)
    if not is_lone:  # 12 is also the divisor of b h³/12
        numbers = [(each, size, up) for each, size, up in numbers if power_of_ten(size)]
    typed = sum(log10(size) if up else -log10(size) for _, size, up in numbers)
    if abs(typed) >= 1 and isclose(typed, applied - log10(unit.scale), abs_tol=4e-4):
        yield numbers[0][0]


def _lacks_two_pi(node: Node, unit: Unit) -> bool:
    """Whether a speed in 1/min stands for an angular one: in a torque, or in rad/s."""
    own = units_in(node)
    if any(isinstance(part, Pi) for part in tree.walk(node)) or any(
        atom.angle for each in own for atom, _ in each.atoms
    ):
        return False
    is_angular = unit.dimension == RATE and any(atom.angle == "arc" for atom, _ in unit.atoms)
    has_torque = any(map(is_torque, (*own, unit)))
    return any(each.text == "1/min" for each in own) and (is_angular or has_torque)
