"""Which root of an equation is meant."""

from itertools import groupby, pairwise
from math import copysign, sqrt, tau

from zbirka.faults import Fault, InputError
from zbirka.numerics import roots as numerics
from zbirka.numerics.roots import RealFunction, Samples, evenly, sampled, sign_changes
from zbirka.plan import operations as op
from zbirka.plan.formula import periods
from zbirka.plan.formula.formula import Formula
from zbirka.plan.values import Binding, Value, Values
from zbirka.read.formula import tree
from zbirka.units.dimension import NONE
from zbirka.units.numbers import NOISE, format_number, is_close

_FEW_SAMPLES, _SAMPLES, _MOST_SAMPLES = 12, 256, 20_000
_PER_PERIOD, _PER_DECADE = 48, 24
_DECADES = range(-9 * _PER_DECADE, 9 * _PER_DECADE + 1)  # around 1 of the unknown's unit
_MOST_LISTED, _MANY, _COARSE_SAMPLES = 4, 8, 64
_NEAR = 5  # periods from 0; many roots that reach beyond are taken to go on for ever
_STEPPED = ("if", "min", "max", "abs", "sign", "floor", "ceil", "round", "round_up", "round_down")
REMEDY = 'say which is meant, with root = "larger" or "smaller", or between = [low, high]'
NO_COMPLEX = "; complex numbers are not supported"


def _residual(equation: Formula, unknown: Binding, values: Values) -> RealFunction:
    numbers = equation.numbers(values)
    slots = [o.index for o in equation.operands if o.binding.name == unknown.name]

    def at(x: float) -> float:
        for slot in slots:
            numbers[slot] = x
        return float(equation.compute(numbers))

    return at


def require_root(equation: Formula, root: Value, values: Values) -> None:
    """Refuses a root that does not satisfy its equation.

    Undoing a root or clearing a fraction can yield a number that is no solution.
    """
    residual = _residual(equation, root.binding, values)
    miss = abs(residual(root.number))
    for nudge in (1e-6, -1e-6):
        try:
            if miss <= abs(abs(residual(root.number * (1 + nudge) or nudge * NOISE)) - miss):
                return
        except InputError:
            continue
    raise InputError(equation.place, f"no value of `{root.binding.name}` satisfies this equation")


def with_its_unit(x: float, binding: Binding) -> str:
    """A number in SI as a message shows it."""
    return f"{format_number(x / binding.unit.scale)} {binding.unit.text}".strip()


def quadratic_root(operation: op.SolveQuadratic, values: Values) -> tuple[float, float, float]:
    """The chosen root of x² + p x + q = 0, with p and q."""
    p, q, binding = operation.p.number(values), operation.q.number(values), operation.binding
    if p * p < 4 * q and not is_close(p * p, 4 * q):
        raise InputError(
            operation.place, f"this quadratic has no real root for `{binding.name}`{NO_COMPLEX}"
        )
    # The far root first, then the near one from their product, so that nothing cancels.
    far = -(p + copysign(sqrt(max(0.0, p * p - 4 * q)), p)) / 2
    roots = sorted({far + 0.0, q / far + 0.0 if far else 0.0})
    if operation.between:
        low, high = sorted(end.number(values) for end in operation.between)
        inside = [x for x in roots if low <= x <= high or is_close(x, low) or is_close(x, high)]
        return _chosen(operation, roots, inside), p, q
    return _chosen(operation, roots, roots), p, q


def _listed(roots: list[float], binding: Binding) -> str:
    more = " and more" * (len(roots) > _MOST_LISTED)
    return " and ".join(with_its_unit(x, binding) for x in roots[:_MOST_LISTED]) + more


def _fitting(operation: op.Solve, roots: list[float]) -> list[float]:
    """Those of the roots in range that the step may mean."""
    if operation.root in ("larger", "smaller"):
        return roots[-1:] if operation.root == "larger" else roots[:1]
    if operation.root is None and (operation.between or len(roots) == 1):
        fitting = roots
    else:
        sign = -1 if operation.root == "negative" else 1
        fitting = [x for x in roots if sign * x > 0] or [x for x in roots if x == 0]
        fitting = fitting or (roots if operation.between else [])
    return fitting[:1] if fitting and is_close(fitting[0], fitting[-1]) else fitting


def _chosen(operation: op.Solve, roots: list[float], in_range: list[float]) -> float:
    if len(fitting := _fitting(operation, in_range)) == 1:
        return fitting[0]
    raise InputError(
        operation.place, f"the roots are {_listed(roots, operation.binding)}; {REMEDY}"
    )


def doubts_about_rearranged(equation: Formula, root: Value, values: Values) -> list[Fault]:
    """Checks the root that rearranging gave, and warns if another is as likely to be meant."""
    require_root(equation, root, values)
    node, binding = equation.resolved, root.binding
    _refuse_identity(equation, root, values)
    bases = [part.base for part in tree.walk(node) if isinstance(part, tree.Power)]
    calls = [part for base in bases for part in tree.walk(base) if isinstance(part, tree.Call)]
    is_raised = any(periods.count_of(call, binding.name) for call in calls)  # ln(x)² = 4
    if not is_raised and not periods.angles_with(node, binding.name):
        return []
    residual = _residual(equation.closed or equation, binding, values)
    period = max(periods.periods(node, binding.name, equation.numbers(values)), default=0.0)
    places = evenly(-period / 2, period / 2, _SAMPLES) if period else _everywhere(binding)
    others = [
        x
        for x in numerics.all_roots(residual, sampled(residual, places))
        if (x > 0 or root.number < 0) and not _is_same(x, root.number, period)
    ]
    return [_doubt(equation, binding, root.number, others)] if others else []


def _refuse_identity(equation: Formula, root: Value, values: Values) -> None:
    """A factor that cancelled from the rearranged formula may be zero for these values."""
    residual = _residual(equation.closed or equation, root.binding, values)
    size = abs(root.number) or root.binding.unit.scale
    if all(numerics.value_at(residual, size * times) == 0 for times in (1.37, 1e-3, 1e6)):
        raise InputError(equation.place, f"this equation holds for any `{root.binding.name}`")


def _is_same(x: float, root: float, period: float = 0.0) -> bool:
    apart = abs(x - root) % period if period else abs(x - root)
    return min(apart, abs(period - apart)) <= 1e-6 * (period or abs(root))


def _doubt(equation: Formula, binding: Binding, root: float, others: list[float]) -> Fault:
    taken = f"`{binding.name}` = {with_its_unit(root, binding)} is taken"
    return Fault(
        equation.place,
        f"{taken}, but the equation also holds for {_listed(others, binding)}; {REMEDY}",
    )


def _everywhere(binding: Binding) -> list[float]:
    sizes = [binding.unit.scale * 10 ** (step / _PER_DECADE) for step in _DECADES]
    return [*(-size for size in reversed(sizes)), 0.0, *sizes]


def numeric_root(operation: op.SolveNumerically, values: Values) -> tuple[float, list[Fault]]:
    """The root that the step means, with a warning if it had to be picked from several."""
    search = _Search(operation, values)
    roots = search.roots()
    if not roots:
        name = operation.binding.name
        cause = f"no `{name}`{search.where} satisfies this equation"
        raise InputError(operation.place, cause + NO_COMPLEX * (not search.where))
    fitting = _fitting(operation, roots)
    if search.stretch and operation.root not in ("larger", "smaller"):
        low, high = search.stretch
        if any(low <= x <= high for x in fitting):
            ends = " to ".join(with_its_unit(end, operation.binding) for end in search.stretch)
            message = f"this equation holds for every `{operation.binding.name}` from {ends}"
            if len(fitting) > 1:
                raise InputError(operation.place, f"{message}; {REMEDY}")
            return fitting[0], [Fault(operation.place, f"{message}; {REMEDY}")]
    if len(fitting) > 1 and len(evident := _fitting(operation, search.evident_roots())) == 1:
        others = [x for x in fitting if not _is_same(x, evident[0])]
        return evident[0], [_doubt(operation.residual, operation.binding, evident[0], others)]
    return _chosen(operation, roots, roots), []


def every_root(operation: op.SolveNumerically, values: Values) -> list[float]:
    """All the roots in the step's range, in order."""
    return _Search(operation, values).roots()


class _Search:
    """The search for the roots of one equation: in its range, in one period, or everywhere."""

    def __init__(self, operation: op.SolveNumerically, values: Values) -> None:
        self.operation, self.values = operation, values
        binding, equation = operation.binding, operation.residual
        self.residual = _residual(equation.closed or equation, binding, values)
        waves = filter(periods.is_trigonometric, equation.calls)
        self.has_angles = any(periods.count_of(call, binding.name) for call in waves)
        self.periods: list[float] = []
        if self.has_angles:
            self.periods = periods.periods(
                equation.resolved, binding.name, equation.numbers(values)
            )
        self.near = _NEAR * min(self.periods, default=tau * binding.unit.scale)
        self.range: list[float] = sorted(end.number(values) for end in operation.between or ())
        self.is_one_period = bool(
            self.periods
            and not self.range
            and periods.is_only_in_angles(equation.resolved, binding.name)
        )
        if self.is_one_period:
            turn = tau if binding.unit.dimension == NONE else 0.0
            period = turn if max(self.periods) <= turn * (1 + NOISE) else _common(self.periods)
            self.range = [-period, 0.0] if operation.root == "negative" else [0.0, period]
        ends = " and ".join(with_its_unit(end, binding) for end in self.range)
        self.stretch: tuple[float, float] | None = None  # one on which every value is a root
        self.where = f" between {ends}" if ends else ""

    def roots(self) -> list[float]:
        """All that are in range, in order."""
        powers = [each.number(self.values) for each in self.operation.coefficients]
        found = numerics.polynomial_roots(powers) if powers else None
        if found is None:
            found = self._among_samples()
        elif self.range:
            low, high = self.range
            found = [x for x in found if low <= x <= high or is_close(x, low) or is_close(x, high)]
        if self.is_one_period:  # its far end is its near end again
            far = max(self.range, key=abs)
            found = [x for x in found if not _is_same(x, far)]
        if powers or self.operation.residual.closed:  # clearing a fraction may add a false root
            found = [x for x in found if self._is_root(x)]
        return found

    def evident_roots(self) -> list[float]:
        """The root that the ends of the range enclose, else those at a plain change of sign."""
        if self.is_one_period:
            return []
        if not self.range:
            return sign_changes(
                self.residual, sampled(self.residual, _everywhere(self.operation.binding))
            )
        grid = self._in_range(_COARSE_SAMPLES)
        ends = [] if self.operation.root else sign_changes(self.residual, [grid[1], grid[-2]])
        return ends or sign_changes(self.residual, grid)

    def _is_root(self, x: float) -> bool:
        try:
            require_root(self.operation.residual, Value(x, self.operation.binding), self.values)
        except InputError:
            return False
        return True

    def _in_range(self, parts: int) -> Samples:
        """Samples, with two just inside the ends, which are often poles."""
        low, high = self.range
        inner, step = evenly(low, high, parts)[1:-1], (high - low) * 1e-12
        return sampled(self.residual, [low, low + step, *inner, high - step, high])

    def _samples(self) -> Samples:
        if not self.range:
            reach = 4 * self.near
            fine = evenly(-reach, reach, 8 * _NEAR * _PER_PERIOD) if self.has_angles else []
            return sampled(self.residual, sorted({*fine, *_everywhere(self.operation.binding)}))
        if not self.has_angles:
            few = self._in_range(_FEW_SAMPLES)
            values = [y for _, y in few[1:-1]]
            rises = {a < b if a != b else None for a, b in pairwise(filter(None, values))}
            if None not in values and rises in ({True}, {False}) and _is_steady(few[1:-1]):
                return few
        low, high = self.range
        cycles = (high - low) / min(self.periods) if self.periods else 0
        return self._in_range(round(min(_MOST_SAMPLES, max(_SAMPLES, _PER_PERIOD * cycles))))

    def _among_samples(self) -> list[float]:
        place, name = self.operation.place, self.operation.binding.name
        samples = self._samples()
        if (known := [y for _, y in samples if y is not None]) and not any(known):
            raise InputError(place, f"this equation holds for any `{name}`")
        calls = self.operation.residual.calls
        if any(call.name in _STEPPED and periods.count_of(call, name) for call in calls):
            ends = numerics.with_ends_of_zeros(self.residual, samples)
            self.stretch = _longest_stretch(ends, self.operation.binding.unit.scale)
            if self.stretch:
                return numerics.all_roots(self.residual, ends)
        found = numerics.all_roots(self.residual, samples)
        if self.range:
            return _distinct(found, NOISE * (self.range[1] - self.range[0]))
        taken = _fitting(self.operation, found)
        if self.has_angles and len(found) > _MANY and any(abs(x) > self.near for x in taken):
            raise InputError(place, "the roots go on without end; give between = [low, high]")
        at_zero = [0.0] * (dict(samples)[0.0] == 0)
        return sorted({*at_zero, *(x for x in found if not self._is_limit(x, samples))})

    def _is_limit(self, x: float, samples: Samples) -> bool:
        """Whether the sides only round to the same from here on, towards infinity or towards 0."""
        beyond = [y for at, y in samples if at * x > 0 and abs(at) >= abs(x)]
        within = [y for at, y in samples if at * x >= 0 and abs(at) <= abs(x)]
        is_sample = any(at == x for at, _ in samples)
        return bool(x) and is_sample and (set(beyond) == {0.0} or set(within) == {0.0})


def _common(lengths: list[float]) -> float:
    """The period of a sum of waves; the longest of theirs if it has no short one."""
    multiples = (max(lengths) * times for times in range(1, _MANY + 1))
    fitting = (m for m in multiples if all(is_close(m / p, round(m / p)) for p in lengths))
    return next(fitting, max(lengths))


def _longest_stretch(samples: Samples, size: float) -> tuple[float, float] | None:
    """The ends of the longest run of zeros, unless rounding alone may have made it."""
    runs = [list(run) for is_zero, run in groupby(samples, lambda each: each[1] == 0) if is_zero]
    ends = [(run[0][0], run[-1][0]) for run in runs]
    wide = [(a, b) for a, b in ends if b - a > 1e-6 * max(size, abs(a), abs(b))]
    return max(wide, key=lambda pair: pair[1] - pair[0], default=None)


def _is_steady(samples: Samples) -> bool:
    """Whether a monotonic function has no flat stretch near zero, where it might turn unseen."""
    values = [y or 0.0 for _, y in samples]
    steps = [abs(b - a) for a, b in pairwise(values)]
    around = zip(values[1:], steps, steps[1:], steps[2:], strict=False)
    return not any(abs(y) < 2 * max(a, c) and b < 0.8 * min(a, c) for y, a, b, c in around)


def _distinct(roots: list[float], within: float) -> list[float]:
    return [
        x
        for before, x in zip([None, *roots], roots, strict=False)
        if before is None or x - before > within
    ]
