"""What a name stands for: before solving a Binding, afterwards a Value."""

from collections.abc import Iterable
from functools import cached_property
from typing import Literal

from msgspec import Struct, structs

from zbirka.document.math import Math
from zbirka.faults import Fault, Place
from zbirka.read.content.text import MultilingualText
from zbirka.tools.kinds import Composite
from zbirka.units import NO_UNIT, Unit
from zbirka.units.numbers import rescaled
from zbirka.units.quantity import digits_in

Content = float | str  # a number in SI, a text, or a truth as a bool
Kind = Literal["number", "text", "truth", "list"]
TRUTHS = {"true": True, "false": False}
AS_NUMBER = "#"


def doubts_about(place: Place, *units: Unit | None) -> list[Fault]:
    """A warning for each of these typed units that may not be read as its author meant."""
    return [Fault(place, unit.doubt) for unit in units if unit and unit.doubt]


class Symbol(Struct, frozen=True, cache_hash=True):
    """A name's printed form: stated in LaTeX, or else derived from the name."""

    name: str
    stated: MultilingualText | None = None
    run: str = ""  # added as a subscript, to tell `first.sigma` from `second.sigma`, or an item

    @property
    def is_number(self) -> bool:
        """Whether it is a coefficient with no symbol, which stands in formulas as its value."""
        return self.stated is not None and self.stated.translations[0].text == AS_NUMBER


class Binding(Struct, frozen=True, eq=False, dict=True):
    """What the plan knows of a name: its symbol, kind and units."""

    name: str
    symbol: Symbol
    place: Place
    kind: Kind = "number"
    units: tuple[Unit, ...] = (NO_UNIT,)  # every unit that the result is printed in
    decimals: tuple[int | None, ...] = (None,)
    fields: tuple["Binding", ...] = ()  # named without the dot: `count`, or a list's `1`, `2`
    certain: bool = True  # False if only some branches define it
    inherited: bool = False  # from the problem that this one builds on
    is_plain: bool = False  # made of typed numbers alone, so perhaps an angle that lacks its unit
    sample: float | None = None  # its value for the file's own data; this guides default units

    @cached_property
    def unit(self) -> Unit:
        return self.units[0]

    @cached_property
    def shape(self) -> tuple[object, ...]:
        """All that a formula's meaning and print depend on."""
        fields = self.fields and [field.shape for field in self.fields]
        stated = self.symbol.stated
        names = (self.name, self.symbol.name, stated and stated.without_places)
        return names, self.kind, self.units, self.decimals, self.certain, self.is_plain, fields


class Value(Struct, eq=False):
    """A binding with its content, after solving. A number is held in SI."""

    content: Content
    binding: Binding
    digits: str | None = None  # if the number was typed, not computed
    composite: Composite | None = None
    items: tuple["Value", ...] = ()  # of a list, whose content is only a text to compare it by
    _printed: str | None = None

    @property
    def number(self) -> float:
        """The content of a value that the plan knows to be no text."""
        assert not isinstance(self.content, str)
        return self.content

    @property
    def label(self) -> Math | None:
        """How a composite value is written, such as `8Ø14`."""
        return self.composite.label if self.composite else None

    def field(self, binding: Binding) -> "Value":
        """That field of a composite value."""
        assert self.composite is not None
        name = binding.name
        return Value(self.composite.fields[name], binding, self.composite.digits.get(name))

    def printed(self, which: int = 0) -> str:
        """The digits in the binding's unit of that index."""
        binding = self.binding
        if which == 0:
            if self._printed is None:
                unit, decimals = binding.units[0], binding.decimals[0]
                self._printed = self.digits or digits_in(self.number, unit, decimals)
            return self._printed
        unit, decimals = binding.units[which], binding.decimals[which]
        if decimals is None and not unit.is_dms:
            return self._rescaled(unit.scale)
        return digits_in(self.number, unit, decimals)

    def _rescaled(self, scale: float) -> str:
        # A second of arc is the sixth digit of an angle, though its decimals never end.
        as_fine = f"{self.number:.5e}" if self.binding.unit.is_dms else self.printed()
        return rescaled(self.number / scale, as_fine)

    def printed_at(self, scale: float) -> str:
        """The digits in any unit of that size."""
        if scale == self.binding.units[0].scale:
            return self._printed or self.printed()
        for which, unit in enumerate(self.binding.units):
            if unit.scale == scale:
                return self.printed(which)
        return self._rescaled(scale)


Values = dict[str, Value]


def list_binding(item: Binding, count: int) -> Binding:
    """The binding of a list of so many items like this one."""
    fields = (
        structs.replace(
            item, name=str(number), symbol=structs.replace(item.symbol, run=str(number))
        )
        for number in range(1, count + 1)
    )
    return structs.replace(item, kind="list", fields=tuple(fields))


def list_value(binding: Binding, items: Iterable[Value]) -> Value:
    """The value of a list."""
    own = tuple(items)
    return Value(" ".join(f"{item.number:.12g}" for item in own), binding, items=own)


def is_item(name: str) -> bool:
    """Whether the name is that of a list's item, such as `A.1`."""
    return name.rpartition(".")[2].isdigit()
