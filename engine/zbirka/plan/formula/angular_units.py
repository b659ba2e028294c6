"""Keeps revolutions, radians and hertz apart: all are 1/s to pint, but differ by 2π."""

from collections.abc import Iterable, Iterator, Sequence
from math import tau
from typing import NamedTuple

from zbirka.faults import Fault, InputError, Place
from zbirka.plan.formula.dimensions import vanishes
from zbirka.plan.formula.nodes import Operand, Pi, units_in
from zbirka.plan.formula.result_units import combined_atoms, factors_of
from zbirka.read.formula import tree
from zbirka.read.formula.tree import Node
from zbirka.units import Unit
from zbirka.units.atoms import Atom
from zbirka.units.dimension import FORCE, MOMENT, NONE, TIME, dimension
from zbirka.units.numbers import format_number

_BY_HAND = (60, 9.55, 9549, 9550)  # as in T = 9550 P/n
_INERTIA = dimension(mass=1, length=2)
_REMEDY = (
    "To mean an angle, convert first (`omega = n [rad/s]`) or multiply by `(1 rad)`; "
    "to mean a count, divide or multiply by `(1 rev)`"
)
_HERTZ = frozenset({"Hz", "kHz", "MHz", "GHz", "hertz"})


def _has(unit: Unit, angle: str) -> bool:
    return any(atom.angle == angle for atom, _ in unit.atoms)


def is_torque(unit: Unit) -> bool:
    """Whether it is a force times a length, rather than an energy."""
    return unit.dimension == MOMENT and any(atom.dimension == FORCE for atom, _ in unit.atoms)


def is_hertz(unit: Unit) -> bool:
    return any(atom.name in _HERTZ for atom, _ in unit.atoms)


def refuse_mixed_turns(node: Node, results: Sequence[Unit]) -> None:
    parts = list(tree.walk(node))
    units = [p.binding.unit for p in parts if isinstance(p, Operand) and p.read_in is None]
    has_pi = any(isinstance(part, Pi) for part in parts)
    turns = [unit for unit in units if unit.has_turns]
    counts_turns = len(turns) == 1 and turns[0].dimension != NONE
    is_count_or_period = bool(results) and (not results[0].text or results[0].dimension == TIME)
    with_time_alone = all(unit in turns or unit.dimension == TIME for unit in units)
    converts = _converts_by_hand(node)
    if counts_turns and (has_pi or converts or (is_count_or_period and with_time_alone)):
        raise InputError(
            node.place,
            f"{turns[0].text} counts angle, 2π to the turn: write `omega = n [rad/s]`, or give the "
            "speed in 1/min to count turns; a formula with its own 60 needs `read`",
        )
    every = [*units, *results]
    is_angular = [(u.has_turns or _has(u, "arc")) and not u.is_angle for u in every]
    is_reconciled = has_pi or any(unit.has_turns and unit.is_angle for unit in units)
    is_rate = not results or any(is_angular[len(units) :]) or any(map(is_hertz, results))
    if is_rate and any(is_angular) and any(map(is_hertz, every)) and not is_reconciled:
        raise InputError(
            node.place,
            "Hz counts cycles, and rpm and rad/s count angle: write `f = n/(1 turn)` or "
            "`n = f*(1 turn)`, and drop any 60, as units convert by themselves",
        )


class AnglePowers(NamedTuple):
    """The powers to which a product holds turns, and all other angles."""

    turns: float
    arcs: float


def angle_powers(atoms: Iterable[tuple[Atom, float]]) -> AnglePowers:
    """The powers of the angles among these units."""
    angles = [(atom.angle, power) for atom, power in atoms if atom.angle]
    return AnglePowers(*(sum(p for own, p in angles if own == kind) for kind in ("turn", "arc")))


def _excess(source: AnglePowers, target: AnglePowers) -> float:
    """The power of 2π by which a conversion differs from counting, unless both sides are angles."""
    return 0.0 if sum(source) == sum(target) else source.turns - target.turns


def _has_torque(node: Node, results: Sequence[Unit]) -> bool:
    """Beside a torque or a moment of inertia, a turn can only be an angle."""
    return any(
        unit.dimension == _INERTIA or is_torque(unit) for unit in (*results, *units_in(node))
    )


def turn_excess(node: Node, unit: Unit) -> float:
    """The power of 2π in a result in `unit` that its author neither wrote nor asked for."""
    source, target = angle_powers(combined_atoms(node)), angle_powers(unit.atoms)
    if not (excess := source.turns - target.turns):
        return 0.0
    factors = list(factors_of(node))
    pis = sum(1 if is_above else -1 for factor, is_above in factors if isinstance(factor, Pi))
    if pis or _converts_by_hand(node):
        return 0.0 if pis == -excess and not _converts_by_hand(node) else excess
    return 0.0 if _has_torque(node, (unit,)) else _excess(source, target)


def _converts_by_hand(node: Node) -> bool:
    return any(isinstance(p, tree.Number) and float(p.digits) in _BY_HAND for p in tree.walk(node))


def doubt_about_turns(node: Node, unit: Unit, excess: float, value: float | None) -> Fault:
    """The warning for a result with such a power of 2π. `value` is in SI, where it is known."""
    if _converts_by_hand(node):
        message = "units convert by themselves, so this formula's own 60 or 9550 is applied as well"
        return Fault(node.place, f"{message}; drop it, or state the formula's units in `read`")
    message = "a turn is taken here as the angle 2π, and not as a count of one"
    if value is not None:
        angle, count = (
            f"{format_number(value / unit.scale / tau**power)} {unit.text}".strip()
            for power in (0, excess)
        )
        message = (
            f"with a turn as the angle 2π this gives {angle}, which is printed; as a count, {count}"
        )
    return Fault(node.place, f"{message}. {_REMEDY}")


def doubts_about_conversion(place: Place, source: Unit, target: Unit) -> list[Fault]:
    """A warning if a value in turns stands for one in a plain number or rate, or the reverse."""
    if not (excess := _excess(angle_powers(source.atoms), angle_powers(target.atoms))):
        return []
    one, plain = source.text or "(no unit)", target.text or "(no unit)"
    angle, count = (format_number(source.scale / target.scale / tau**p) for p in (0, excess))
    message = f"a turn is taken as the angle 2π, so 1 {one} is {angle} {plain} and not {count}"
    return [Fault(place, f"{message}; give the value in {plain}")]


def doubts_about_terms(node: Node) -> Iterator[Fault]:
    """A warning wherever turns are added to, or compared with, a plain number or rate."""
    for part in tree.walk(node):
        is_choice = isinstance(part, tree.Call) and part.name in ("min", "max")
        if is_choice or isinstance(part, tree.Sum | tree.Comparison):
            terms = [term for term in tree.children(part) if not vanishes(term)]
            powers = [angle_powers(combined_atoms(term)) for term in terms]
            has_pi = any(isinstance(each, Pi) for each in tree.walk(part))
            is_mixed = any(_excess(powers[0], other) for other in powers[1:])
            if is_mixed and not has_pi and not _has_torque(part, ()):
                message = "turns meet a plain number or rate here, and each counts as the angle 2π"
                yield Fault(part.place, f"{message}. {_REMEDY}")
