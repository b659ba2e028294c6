"""A unit as its author wrote it: `cm^2/m` stays `cm²/m` and is never cancelled."""

import re
from collections.abc import Iterable
from fractions import Fraction
from functools import cache, cached_property
from math import isfinite
from typing import NamedTuple

from msgspec import Struct, structs

from zbirka.document.math import Fenced, Math, Num, Op, Script, Upright, row
from zbirka.faults import did_you_mean
from zbirka.units import dimension as dimensions
from zbirka.units.atoms import COMMON, Atom, atom, doubt_about, in_ascii, without_noise
from zbirka.units.dimension import Dimension
from zbirka.units.vocabulary import PRODUCTS, QUOTIENTS, RATES


class UnitError(ValueError):
    """Raised for text that is no unit or no quantity. The caller knows the place."""


class UnitFactor(NamedTuple):
    """One word of a unit with its exponent, above the line (1) or below it (−1)."""

    word: str
    power: float
    side: int = 1


class Unit(Struct, frozen=True, cache_hash=True, dict=True):
    """A product of powers of named units, with its size in SI, dimension and printed form."""

    text: str  # what stock pint reads rightly
    scale: float
    dimension: Dimension
    atoms: tuple[tuple[Atom, float], ...]
    math: Math | None
    doubt: str = ""  # how it was read, where its author may have meant something else
    is_dms: bool = False  # degrees, printed with minutes and seconds

    @cached_property
    def is_decimal(self) -> bool:
        """Whether its values print as decimals: not in minutes and seconds, nor with symbols."""
        return not (self.is_dms or dimensions.has_symbols(self.dimension))

    @cached_property
    def has_turns(self) -> bool:
        return any(own.angle == "turn" for own, _ in self.atoms)

    @cached_property
    def is_degree(self) -> bool:
        return self.text == "deg"

    @cached_property
    def has_offset(self) -> bool:
        """Whether it is °C or °F, a temperature scale whose zero is arbitrary."""
        return self.text in ("degC", "degF")

    @cached_property
    def is_angle(self) -> bool:
        """Whether it is a unit of angle alone, such as ° or gon."""
        kinds = [(bool(own.angle), power) for own, power in self.atoms]
        return kinds == [(True, 1)] and self.dimension == dimensions.NONE

    def describe(self) -> str:
        """Its dimension in words, and its text, for a message: `a length (cm)`."""
        return dimensions.describe(self.dimension) + (f" ({self.text})" if self.text else "")


NO_UNIT = Unit("", 1.0, dimensions.NONE, (), None)

SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−", "0123456789--")
_FACTOR = re.compile(
    r"(?P<word>°[CFR]?|[%‰€£]|(?:[cm]?m|in)H2O|[^\W\d⁰¹²³⁴⁵⁶⁷⁸⁹]+)['′]?"
    r"(?:\s*(?:\^|\*\*)\s*(?P<open>\()?(?P<power>[-−]?\d{1,2}(?:\.\d+|/[1-9])?)(?(open)\))"
    r"|(?P<raised>⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]|\d))?"
)
_PRODUCT = re.compile(r"\s*[*·⋅×]\s*|\s+|-(?=[^\W\d])")
_LINE = re.compile(r"/(?![1-9]\))")  # not that of a power such as (1/3)
# In W/mK and J/kgK nobody means millikelvins.
_WITH_KELVIN = re.compile(r"^\(?(m(?:\^?[23]|[²³])?|kg|g|mol) ?(K|°C)\)?$")
_AMBIGUOUS = {
    "kmh": "km/h",
    "ton": "t or short_ton",
    "tons": "t or short_ton",
    "kn": "kN or knot",
    "mpa": "MPa",
}
_LOOKALIKES = str.maketrans({"º": "°", "˚": "°", "℃": "°C", "℉": "°F"})
_DOT = re.compile(r"(?<=[A-Za-z])\.(?=[A-Za-z])")  # kN.m
_MOST_FACTORS = 8


@cache
def parse_unit(text: str) -> Unit:
    """Reads a unit, such as `kN/m^2` or `kNm`. Raises UnitError if it is none."""
    text = _DOT.sub("·", text.strip().translate(_LOOKALIKES))
    if text in ("", "-", "–", "1"):
        return NO_UNIT
    if text == "dms":
        return structs.replace(parse_unit("deg"), is_dms=True)
    above, *below = (part.strip() for part in _LINE.split(text))
    above = _WITH_KELVIN.sub(r"\1*\2", above) if below == ["W"] else above
    below = [_WITH_KELVIN.sub(r"(\1*\2)", part) for part in below]
    words: list[UnitFactor] = [] if above in ("", "1") else _factors(above, text)
    for part in below:
        bracketed = part.startswith("(") and part.endswith(")")
        factors = _factors(part[1:-1].strip() if bracketed else part, text)
        if len(factors) > 1 and not bracketed:
            raise UnitError(f"the unit `{text}` is ambiguous: bracket what stands below the line")
        words += [UnitFactor(word, power, -1) for word, power, _ in factors]
    if len(words) > _MOST_FACTORS:
        raise UnitError(f"a unit may have at most {_MOST_FACTORS} factors")
    return _unit(words)


def _factors(part: str, whole: str) -> list[UnitFactor]:
    factors, at = [], 0
    while match := _FACTOR.match(part, at):
        power = (match["power"] or match["raised"] or "").translate(SUPERSCRIPTS)
        factors.append(UnitFactor(match["word"], float(Fraction(power or 1))))
        if match.end() == len(part):
            return factors
        joint = _PRODUCT.match(part, match.end())
        if not joint and "-" not in power:  # after a negative power none is needed: Wm⁻²K⁻¹
            break
        at = (joint or match).end()
    raise UnitError(f"cannot read the unit `{whole[:60]}`; write it like `kN/m^2` or `kNm`")


def unit_of(powers: Iterable[tuple[str, float]]) -> Unit:
    """The product of single units, each to its power."""
    return _unit([UnitFactor(word, abs(power), 1 if power > 0 else -1) for word, power in powers])


def _pair(word: str, power: float) -> tuple[str, str] | None:
    """The two units of a run-together word."""
    return PRODUCTS.get(in_ascii(word)) or (RATES.get(word) if power < 0 else None)


def _atoms(word: str, power: float) -> list[tuple[Atom, float]]:
    """The units that a word with its exponent stands for."""
    if word in QUOTIENTS:
        above, below, own = QUOTIENTS[word]
        return _atoms(above, power) + _atoms(below, -own * power)
    if pair := _pair(word, power):
        return _atoms(pair[0], 1) + _atoms(pair[1], power)
    if word in _AMBIGUOUS:
        raise UnitError(f"the unit `{word}` is ambiguous: write {_AMBIGUOUS[word]}")
    if not (found := atom(word)):
        raise UnitError(f"unknown unit `{word[:60]}`{_hint(word)}")
    return [(found, power)]


def _unit(factors: list[UnitFactor]) -> Unit:
    if not factors:
        return NO_UNIT
    atoms = [(own, f.side * power) for f in factors for own, power in _atoms(f.word, f.power)]
    scale, dimension = 1.0, dimensions.NONE
    try:
        for own, power in atoms:
            scale *= own.scale**power
            dimension = dimensions.times(dimension, own.dimension, power)
    except OverflowError:
        scale = 0.0
    if not isfinite(scale) or not 1e-100 < scale < 1e100:
        raise UnitError("this unit is too large or too small to calculate with")
    doubt = next(filter(None, (_doubt(factor, factors) for factor in factors)), "")
    return Unit(_text(atoms), without_noise(scale), dimension, tuple(atoms), _math(factors), doubt)


def _doubt(factor: UnitFactor, factors: list[UnitFactor]) -> str:
    """How a factor was read, if it has a common second meaning where it stands."""
    word, power, side = factor
    under_mass = side < 0 and factors[0].word in ("kg", "g")
    if word in ("ms", "mK") and (power < 0 or under_mass):
        meaning = "a millisecond" if word == "ms" else "a millikelvin"
        return f"`{word}` is read as {meaning}; for metres write `m*{word[1]}` or `m/{word[1]}`"
    if word in ("tm", "tcm") and power != 1:
        return (
            f"the `t` of `{word}` is read as a tonne-force; write `tf` for that, or `t*{word[1:]}`"
        )
    if (word, power) == ("Nm", 3):
        return "`Nm^3` is read as N·m³; write `N*m^3` for that, or `m^3` for a normal cubic metre"
    return "" if word in QUOTIENTS or _pair(word, power) else doubt_about(word)


def _hint(word: str) -> str:
    one_letter_off = (u for u in COMMON if len(u) == len(word) == 2 and u[0] == word[0])
    near = next(one_letter_off, None)
    return did_you_mean(word, COMMON) or (f"; did you mean `{near}`?" if near else "")


def _power_text(power: float, fraction: str = "{}") -> str:
    """Thirds have no decimal form."""
    if round(power, 4) == power:
        return f"{power:g}"
    return fraction.format(Fraction(power).limit_denominator(5040))


def _power_math(power: float) -> Math:
    above, line, below = _power_text(power).partition("/")
    return row(Num(above), Op("/"), Num(below)) if line else Num(above)


def _text(atoms: list[tuple[Atom, float]]) -> str:
    def power_of(own: Atom, power: float) -> str:
        return own.stock if power == 1 else f"{own.stock}^{_power_text(power, '({})')}"

    above = "*".join(power_of(own, power) for own, power in atoms if power >= 0)
    return (above or "1") + "".join("/" + power_of(own, -p) for own, p in atoms if p < 0)


def _math(factors: list[UnitFactor]) -> Math:
    def product(powers: list[tuple[str, float]]) -> Math:
        items: list[Math] = []
        for word, power in powers:
            base = Op("°") if word == "°" else Upright(word)
            items += [Upright("·"), base if power == 1 else Script(base, sup=_power_math(power))]
        return row(*items[1:])

    above: list[tuple[str, float]] = []
    below: list[tuple[str, float]] = []
    stays_below = False
    for word, power, side in factors:
        # A run-together word keeps its exponent and its side: kNm⁻¹ is not 1/kNm.
        is_pair = bool(_pair(word, power))
        single = None if is_pair or word in QUOTIENTS else atom(word)
        if power < 0 and not is_pair:
            power, side = -power, -side
        (above if side > 0 else below).append((single.shown if single else word, power))
        stays_below |= is_pair and side < 0
    if not below or not (above or stays_below):
        return product(above or [(word, -power) for word, power in below])
    under = Fenced(product(below)) if below[1:] else product(below)
    return row(product(above) if above else Num("1"), Op("/"), under)
