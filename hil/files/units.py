"""The one reader of units, wherever they are written: cells, headers, XTCE and signals' names.

Pint parses and converts. Its own list of units would misread telemetry (Nm as a yarn count, nt as
a mass, Hz as rad/s, gauss as unrelated to tesla), so it gets the list below instead.
"""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from icd.schema import unit_in_name

_DEFINITIONS = f"""
pico- = 1e-12 = p-
nano- = 1e-9 = n-
micro- = 1e-6 = u-
milli- = 1e-3 = m-
centi- = 1e-2 = c-
kilo- = 1e3 = k-
meter = [length] = m = metre
second = [time] = s = sec
gram = [mass] = g
ampere = [current] = A = amp
kelvin = [temperature]; offset: 0 = K
degree = [angle] = deg
count = [count] = LSB = lsb = DN = dn = cnt = raw = tick
bit = [information]
percent = 0.01
ppm = 1e-6
byte = 8 * bit
radian = {math.degrees(1.0)!r} * degree = rad
arcminute = degree / 60 = arcmin
arcsecond = degree / 3600 = arcsec = asec
revolution = 360 * degree = rev
minute = 60 * second = min
hour = 3600 * second = h = hr
day = 86400 * second = d
week = 7 * day
rpm = revolution / minute
dps = degree / second
hertz = 1 / second = Hz
MHz = 1e6 * hertz
GHz = 1e9 * hertz
foot = 0.3048 * meter = ft = feet
gee = 9.80665 * meter / second ** 2
newton = kilogram * meter / second ** 2 = N
Nm = newton * meter
Nms = newton * meter * second
Ns = newton * second
Am2 = ampere * meter ** 2
Ah = ampere * hour
pascal = newton / meter ** 2 = Pa
hPa = 100 * pascal
MPa = 1e6 * pascal
bar = 1e5 * pascal
psi = 6894.757293168 * pascal
joule = newton * meter = J
watt = joule / second = W
Wh = watt * hour
volt = watt / ampere = V
ohm = volt / ampere
tesla = volt * second / meter ** 2 = T
gauss = 1e-4 * tesla = G
degC = kelvin; offset: 273.15 = C = celsius
degF = 5 / 9 * kelvin; offset: 233.15 + 200 / 9 = F = fahrenheit
"""
# These are also known in another case, where only one of them can be meant.
_ANY_CASE = ["deg/s", "rad/s", "deg/h", "nT", "uT", "mT", "T", "mG", "G", "m", "km", "m/s", "km/s"]
_ANY_CASE += ["s", "ms", "us", "ns", "Nm", "Nms", "Am2", "Hz"]
# Endings of names, beside those of our own signals.
_ENDINGS = {"rad_sec": "rad/s", "deg_sec": "deg/s", "km_s": "km/s", "mdeg_s": "mdeg/s"}
_ENDINGS |= {"mrad_s": "mrad/s", "dps": "deg/s", "mdps": "mdeg/s", "krpm": "krpm", "mrad": "mrad"}
_ENDINGS |= {"ut": "uT", "mgauss": "mG", "gauss": "G", "tesla": "T", "us": "us", "sec": "s"}
_ENDINGS |= {"ma": "mA", "mv": "mV", "mw": "mW", "hz": "Hz", "pa": "Pa", "kpa": "kPa", "mm": "mm"}
_ENDINGS |= {"degc": "degC", "a": "A", "v": "V", "w": "W", "c": "degC", "k": "K"}
_MULTIPLE = re.compile(r"(-?[0-9.]+(?:e-?[0-9]+)?)(?:/([0-9.]+))? +(.+)")
# Pint evaluates what it is given, so it gets only names, products and small powers.
_TERM = r"[A-Za-z]+2?(?:\^-?[1-4])?"
_PRODUCT = re.compile(rf"(?:1|{_TERM})(?:[*/]{_TERM}){{0,5}}")


class UnitError(ValueError):
    """Its text is a whole clause, without a full stop."""


@dataclass(frozen=True)
class Conversion:
    factor: float = 1.0
    offset: float = 0.0

    def is_like(self, other: "Conversion") -> bool:
        return math.isclose(self.factor, other.factor) and math.isclose(self.offset, other.offset)


@lru_cache(maxsize=1024)
def conversion(text: str, to: str) -> Conversion:
    """From one unit to another. The first may be a multiple, such as `1/32 s`."""
    if text == to:
        return Conversion()
    if parts := _MULTIPLE.fullmatch(text.strip()):
        try:
            multiple = float(parts[1]) / float(parts[2] or 1.0)
        except (ValueError, ZeroDivisionError):
            multiple = 0.0
        if not 1e-30 < abs(multiple) < 1e30:
            raise UnitError(f"{text!r} is not a known unit")
        single = conversion(parts[3], to)
        return Conversion(multiple * single.factor, single.offset)
    target, plain = _parsed(to), _spelled(text)
    in_any_case = [each for each in _ANY_CASE if each.lower() == plain.lower()]
    for unit in map(_parsed, [text, *in_any_case]):
        if unit is not None and target is not None and unit.is_compatible_with(target):
            zero, one = (_registry().convert(value, unit, target) for value in (0.0, 1.0))
            # Rounded, so that a microtesla is 1000 nT to the last bit.
            return Conversion(float(f"{one - zero:.{12 if zero else 15}g}"), float(zero))
    if not is_unit(text):
        raise UnitError(f"{text!r} is not a known unit")
    raise UnitError(f"{text} cannot be converted to {to}")


def converts(text: str, to: str) -> bool:
    try:
        conversion(text, to)
    except UnitError:
        return False
    return True


def is_unit(text: str) -> bool:
    return _parsed(text) is not None or _spelled(text).lower() in map(str.lower, _ANY_CASE)


def unit_ending(name: str) -> str:
    """The unit in which a name ends, as `speed_rpm` does; or nothing."""
    name = name.lower()
    found = [end for end in _ENDINGS if name.endswith(f"_{end}")]
    return _ENDINGS[max(found, key=len)] if found else unit_in_name(name)


def _spelled(text: str) -> str:
    text = re.sub("[⁻]?[¹²³]", lambda power: "^" + power[0], text.replace("º", "°"))
    text = unicodedata.normalize("NFKC", text.replace("″", "arcsec").replace("′", "arcmin"))
    for written, ours in (
        ("μ", "u"),
        ("°", "deg"),
        ("%", "percent"),
        ("Ω", "ohm"),
        ("\u2212", "-"),
        ("**", "^"),
        (" per ", "/"),
    ):
        text = text.replace(written, ours)
    text = re.sub(r"deg(?:rees?)?[ _]?([CF])\b", r"deg\1", text.strip())
    text = re.sub(r"(?<=[a-z])(?<!Am)(-?[1-4])\b", r"^\1", text)
    return re.sub(r"[\s·⋅.]+|-(?=[A-Za-z])", "*", re.sub(r"\s*([*/])\s*", r"\1", text))


@lru_cache(maxsize=1024)
def _parsed(text: str) -> Any:
    plain = _spelled(text)
    if not _PRODUCT.fullmatch(plain):
        return None
    # A word means the same in capitals. A symbol does not: mA, MA.
    for spelling in (plain, re.sub(r"(?!M[A-Z])[A-Za-z]{3,}", lambda word: word[0].lower(), plain)):
        try:
            return _registry().parse_units(spelling)
        except Exception:  # Pint's parser raises many kinds
            continue
    return None


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry(_DEFINITIONS.splitlines())
