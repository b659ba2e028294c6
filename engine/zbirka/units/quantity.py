"""A number with its unit, read as people type it."""

import re
from fractions import Fraction
from functools import lru_cache
from math import isfinite

from msgspec import Struct

from zbirka.document.math import THIN, Math, Num, Op, Row
from zbirka.units.numbers import TIMES, format_exact, format_number, number_math
from zbirka.units.symbols import EXACT_DECIMALS, as_fraction, multiple_of, plain_part, symbols_in
from zbirka.units.unit import SUPERSCRIPTS, Unit, UnitError, parse_unit

_DEGREE, _PRIME = Op("°"), Op("′")


class Quantity(Struct, frozen=True):
    """A typed number with its unit."""

    digits: str  # as typed, in the form of a printed number: `6.0` keeps its zero
    unit: Unit

    @property
    def value(self) -> float:
        """The number in SI."""
        return float(self.digits) * self.unit.scale


_NUMBER = re.compile(
    r"(?P<sign>[-+−–]?)\s*"
    r"(?P<digits>\d{1,3}(?:\s\d{3})+(?!\d)(?:[.,]\d+)?|[.,]?\d(?:[\d.,]*\d)?\.?)"
    r"(?:[eE](?P<e>[-+−]?\d+)"
    r"|\s*[×x*·⋅]\s*10\s*(?:(?:\^|\*\*)\(?(?P<power>[-+−]?\d+)\)?|(?P<raised>⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)))?",
    re.ASCII,
)
_FEET_AND_INCHES = re.compile(
    r"(?P<sign>[-−])?(?=\d)(?:(?P<feet>\d{1,9}(?:\.\d{1,9})?) ?(?:['′’]|ft(?= ?-? ?\d)) ?-? ?)?"
    r"(?:(?=\d)(?P<inches>\d{1,9}(?:\.\d{1,9})?(?![\d/]))?[ -]?"
    r"(?:(?P<above>\d{1,3})/(?P<below>[1-9]\d{0,2}))? ?(?P<mark>[\"″]|in|inch))?",
    re.ASCII,
)
DEGREES_AND_MINUTES = re.compile(
    r"(?P<sign>[-−])?(?P<degrees>\d{1,4}) ?[°º] ?(?P<minutes>[0-5]?\d(?:[.,]\d{1,9})?) ?['′’]"
    r"(?: ?(?P<seconds>[0-5]?\d(?:[.,]\d{1,9})?) ?(?:[\"″”]|''))?",
    re.ASCII,
)
_THOUSANDS_OR_DECIMAL = re.compile(r"[1-9]\d{0,2},\d{3}")
_LONGEST = 200


def starts_with_number(text: str) -> bool:
    """Whether a text begins with a number, and so is meant as a quantity."""
    return _NUMBER.match(text.strip()) is not None


@lru_cache(maxsize=256)  # an input is read for its value, and again for warnings
def parse_quantity(text: str) -> Quantity:
    """Reads a number with its unit, such as `2,5 cm`. Raises UnitError if it is none."""
    text = " ".join(text.split())
    if in_parts := _in_feet_and_inches(text) or _in_degrees_and_minutes(text):
        return in_parts
    match = _NUMBER.match(text) if len(text) <= _LONGEST else None
    if match is None:
        raise UnitError(f"`{text[:60]}` is not a number with a unit, such as `25 cm`")
    if re.match(r" ?(?:[/*+^]|[-−] )\s*[\d(]|\*[^\W\d]", text[match.end() :]):
        raise UnitError(f"`{text[:60]}` is not one number with a unit; calculate it in a step")
    digits = _plain_digits(match["digits"].replace(" ", ""))
    if exponent := match["e"] or match["power"] or match["raised"]:
        digits += f"e{int(exponent.translate(SUPERSCRIPTS))}"
    if match["sign"] not in ("", "+") and float(digits):
        digits = "-" + digits
    quantity = Quantity(digits, parse_unit(text[match.end() :]))
    if not isfinite(quantity.value) or (
        quantity.value and not 1e-100 < abs(quantity.value) < 1e100
    ):
        raise UnitError(f"`{text[:60]}` is too large or too small to calculate with")
    return quantity


def _in_feet_and_inches(text: str) -> Quantity | None:
    """`12'-6"`, `12 ft 6 in` or `1 3/8 in`: in feet where those come out short, else in inches."""
    match = _FEET_AND_INCHES.fullmatch(text)
    if not match or not (match["feet"] or match["above"] or match["mark"] in ('"', "″")):
        return None
    inches = 12 * Fraction(match["feet"] or 0) + Fraction(match["inches"] or 0)
    inches += Fraction(int(match["above"] or 0), int(match["below"] or 1))
    inches *= -1 if match["sign"] else 1
    is_short = match["feet"] and (100 * inches / 12).denominator == 1
    number, unit = (inches / 12, "ft") if is_short else (inches, "in")
    return Quantity(format_exact(float(number)), parse_unit(unit))


def _in_degrees_and_minutes(text: str) -> Quantity | None:
    """`35°20'15"` or `35°20.5'`, in decimal degrees."""
    if not (match := DEGREES_AND_MINUTES.fullmatch(text)):
        return None
    parts = (match[name] or "0" for name in ("degrees", "minutes", "seconds"))
    degrees = sum(float(part.replace(",", ".")) / 60**at for at, part in enumerate(parts))
    return Quantity(format_exact(-degrees if match["sign"] else degrees), parse_unit("dms"))


def _plain_digits(typed: str) -> str:
    """A point is always the decimal mark; so is a comma, unless it could part thousands."""
    if _THOUSANDS_OR_DECIMAL.fullmatch(typed):
        whole, decimal = typed.replace(",", ""), typed.replace(",", ".")
        raise UnitError(f"`{typed}` is ambiguous: write `{whole}` or `{decimal}`")
    if typed.count(",") + typed.count(".") > 1:
        raise UnitError(f"`{typed}` is ambiguous: write one decimal mark and no thousands mark")
    whole, _, fraction = typed.replace(",", ".").partition(".")
    return (whole.lstrip("0") or "0") + (f".{fraction}" if fraction else "")


def with_unit(number: Math, unit: Math | None) -> Math:
    """A number followed by its unit, with a thin space unless that is `°`."""
    if unit is None:
        return number
    return Row((number, unit) if unit == _DEGREE else (number, THIN, unit))


def digits_in(value: float, unit: Unit, decimals: int | None = None) -> str:
    """The digits that a value, given in SI, prints with in this unit.

    In degrees, minutes and seconds the decimals are those of the seconds.
    """
    number = value / unit.scale
    if unit.is_decimal:
        return format_number(number, decimals)
    if unit.is_dms:
        return format_exact(round(number * 3600, max(decimals or 0, 0)) / 3600)
    if decimals is None and unit.atoms[0][0].symbol and as_fraction(number):
        return f"{number:.{EXACT_DECIMALS}f}"
    return format_number(number, decimals)


def printed_quantity(digits: str, unit: Unit, times: Math = TIMES) -> Math:
    """Printed digits with their unit."""
    if unit.is_decimal:
        return with_unit(number_math(digits, times), unit.math)
    if unit.is_dms:
        return _in_minutes_and_seconds(float(digits))
    number = number_math(digits.removeprefix("-"), times)
    return multiple_of(digits, number, symbols_in(unit), plain_part(unit).math)


def _in_minutes_and_seconds(degrees: float) -> Math:
    minutes, seconds = divmod(round(abs(degrees) * 3600, 3), 60)
    whole, minutes = divmod(round(minutes), 60)
    parts = (
        f"{'-' * (degrees < 0)}{whole}",
        f"{minutes:02}",
        f"{seconds:06.3f}".rstrip("0").rstrip("."),
    )
    signs = ((_DEGREE,), (_PRIME,), (_PRIME, _PRIME))
    return Row(
        tuple(item for part, own in zip(parts, signs, strict=True) for item in (Num(part), *own))
    )


def quantity_math(
    value: float, unit: Unit, decimals: int | None = None, times: Math = TIMES
) -> Math:
    """A value, given in SI, printed in `unit` as math."""
    return printed_quantity(digits_in(value, unit, decimals), unit, times)
