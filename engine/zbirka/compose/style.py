"""The language and the settings that a document is printed in."""

from pathlib import Path

from zbirka.document.math import EQUALS, Accent, Fenced, Math, Op, Script, Upright, Word, row
from zbirka.document.prose import Inlines
from zbirka.languages import Language
from zbirka.plan.symbols import derived_symbol, with_subscript
from zbirka.plan.values import Content, Symbol, Value
from zbirka.read.content.settings import Settings
from zbirka.read.content.text import MultilingualText
from zbirka.read.markup.symbols import parse_symbol
from zbirka.strings import strings
from zbirka.units import NO_UNIT, Unit
from zbirka.units.numbers import number_math
from zbirka.units.quantity import digits_in, printed_quantity, with_unit


def _component(vector: Math) -> Math:
    """The symbol without its arrow, since a vector's items are numbers."""
    if isinstance(vector, Script):
        return Script(_component(vector.base), vector.sub, vector.sup)
    return vector.base if isinstance(vector, Accent) and vector.mark == "vec" else vector


class Style:
    """Prints words, symbols and numbers in one language, with one set of settings.

    Keep one for many variants: it remembers what does not depend on the numbers.
    """

    def __init__(
        self, language: Language, written_in: Language, settings: Settings, templates: Path | None
    ) -> None:
        self.language, self.written_in, self.settings = language, written_in, settings
        self.words = strings(language, templates)
        self.times = Op("×" if settings.times in "×x" else "·")
        self.has_comma = settings.decimal_mark == ","
        self.separator = Op(";" if self.has_comma else ",")
        self.formulas: dict[object, Math] = {}
        self.plain_texts: dict[MultilingualText, Inlines] = {}
        self.images: dict[Path, str] = {}  # each file that a figure has read, with its hash
        self._symbols: dict[Symbol, Math] = {}

    def word(self, key: str) -> Math:
        return Word(self.words[key])

    def symbol(self, symbol: Symbol) -> Math:
        """A symbol as math: as stated for this language, or else derived from its name."""
        if known := self._symbols.get(symbol):
            return known
        if symbol.run:
            whole = self.symbol(Symbol(symbol.name, symbol.stated))
            return with_subscript(_component(whole) if symbol.run.isdigit() else whole, symbol.run)
        translation = symbol.stated.pick(self.language) if symbol.stated else None
        if translation and not symbol.is_number:
            self._symbols[symbol] = parse_symbol(translation.text, translation.place)
        else:
            self._symbols[symbol] = derived_symbol(symbol.name, self.words)
        return self._symbols[symbol]

    def number(self, digits: str) -> Math:
        return number_math(digits, self.times)

    def quantity(self, digits: str, unit: Unit) -> Math:
        return printed_quantity(digits, unit, self.times)

    def text_or_truth(self, content: Content) -> Math:
        """A text as it is, or `yes` or `no` in the document's language."""
        return Upright(content) if isinstance(content, str) else self.word(str(content).lower())

    def listed(self, value: Value, unit: Unit, decimals: int | None) -> Math:
        """A list: `[20, 2] cm`."""
        has_own_unit = not unit.is_decimal
        items: list[Math] = []
        for item in value.items:
            digits = (
                item.printed_at(unit.scale)
                if decimals is None
                else digits_in(item.number, unit, decimals)
            )
            items += [self.separator, self.quantity(digits, unit if has_own_unit else NO_UNIT)]
        return with_unit(Fenced(row(*items[1:]), "[", "]"), None if has_own_unit else unit.math)

    def value(self, value: Value) -> Math:
        """A value in each of its units: `0.797 kN/cm² = 7.97 MPa`."""
        binding = value.binding
        if value.items:
            return self.listed(value, binding.unit, binding.decimals[0])
        if binding.kind != "number":
            return self.text_or_truth(value.content)
        first = printed_quantity(value.printed(), binding.unit, self.times)
        if len(binding.units) == 1:
            return first
        items = [first]
        for which in range(1, len(binding.units)):
            items += [EQUALS, self.quantity(value.printed(which), binding.units[which])]
        return row(*items)
