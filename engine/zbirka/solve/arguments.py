"""The arguments of a tool, as plain Python values."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import get_args

from zbirka.document.math import Math
from zbirka.faults import InputError, did_you_mean
from zbirka.plan.arguments import Argument, Arguments, CurveArgument, Scalar
from zbirka.plan.formula.formula import Formula
from zbirka.plan.prose import Prose
from zbirka.plan.values import Binding, Content, Symbol, Value, Values
from zbirka.tools.kinds import Curve, Measured
from zbirka.units.numbers import is_close


@dataclass(frozen=True)
class _CurveFunction:
    """A formula as a function of one name. Equal ones let a figure be drawn once."""

    formula: Formula
    numbers: tuple[Content | None, ...]
    variable: Binding
    values: Values = field(compare=False)

    def __call__(self, x: float) -> float:
        self.values[self.variable.name] = Value(x, self.variable)
        try:
            return self.formula.number(self.values)
        except InputError as error:
            raise ArithmeticError(error.faults[0].message) from None


class ArgumentReader:
    """Evaluates a tool's planned arguments. Only figure tools need `symbol` and `caption`."""

    def __init__(
        self,
        values: Values,
        symbol: Callable[[Symbol], Math | None] = lambda _: None,
        caption: Callable[[Prose], object] = lambda _: (),
    ) -> None:
        self.values, self.symbol, self.caption = values, symbol, caption

    def read(self, arguments: Arguments) -> dict[str, object]:
        """The keyword arguments to call the tool with."""
        return {name: self._one(argument, name) for name, argument in arguments.items()}

    def _one(self, argument: Argument, name: str) -> object:
        if isinstance(argument, tuple):
            return [self._one(item, name) for item in argument]
        if isinstance(argument, Prose):
            return self.caption(argument)
        if isinstance(argument, CurveArgument):
            return self._curve(argument)
        return self._scalar(argument, name)

    def _scalar(self, argument: Scalar, name: str) -> object:
        formula, wanted = argument.formula, argument.wanted
        number, lone = formula.evaluate(self.values), formula.lone
        if wanted in (float, str, bool):
            return number
        if isinstance(number, str):
            if number not in (choices := get_args(wanted)):
                hint = did_you_mean(number, choices) or f"; choose from {', '.join(choices)}"
                raise InputError(formula.place, f"`{name}` cannot be `{number}`{hint}")
            return number
        if wanted is int:
            if not is_close(number, round(number)):
                raise InputError(formula.place, f"`{name}` needs a whole number, not {number:g}")
            return round(number)
        if wanted is Measured:
            unit = formula.natural_unit()
            symbol = self.symbol(lone.binding.symbol) if lone and not lone.constant else None
            return Measured(number, unit.scale, unit.math, symbol, unit.dimension)
        value = formula.operand_values(self.values)[0]
        if not (value and value.composite and isinstance(value.composite.detail, wanted)):
            raise InputError(formula.place, f"this is not the kind of thing that `{name}` needs")
        return value.composite.detail

    def _curve(self, curve: CurveArgument) -> Curve:
        measures = (
            Measured(
                0.0, own.unit.scale, own.unit.math, self.symbol(own.symbol), own.unit.dimension
            )
            for own in (curve.variable, curve.result)
        )
        numbers = tuple(curve.formula.numbers(self.values))
        function = _CurveFunction(curve.formula, numbers, curve.variable, dict(self.values))
        return Curve(function, *measures)
