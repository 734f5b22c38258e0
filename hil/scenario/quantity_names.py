"""Reads names such as `GYRO-X.rate_deg_s` and `MAG.field_nt.z`."""

import math
from dataclasses import dataclass

from astro.clock import Clock
from astro.constants import ARCMIN, ARCSEC, DEG, DEG_H, RPM, TURN
from hil.errors import suggest
from hil.files.settings import SettingError
from hil.scenario.boxes.quantities import Interface, Quantity
from hil.scenario.boxes.registry import Boxes

COMPUTER = "computer"
# Each kind's suffixes, as multiples of its SI unit.
_KINDS: dict[str, dict[str, float]] = {
    "a pure number": {"": 1.0, "percent": 0.01},
    "an angle": {"rad": 1.0, "mrad": 1e-3, "urad": 1e-6, "deg": DEG, "mdeg": 1e-3 * DEG}
    | {"arcmin": ARCMIN, "arcsec": ARCSEC, "rev": TURN},
    "an angular rate": {"rad_s": 1.0, "mrad_s": 1e-3, "urad_s": 1e-6, "deg_s": DEG, "rpm": RPM}
    | {"mdeg_s": 1e-3 * DEG, "deg_h": DEG_H, "arcsec_s": ARCSEC, "rev_s": TURN},
    "a magnetic field": {"t": 1.0, "mt": 1e-3, "ut": 1e-6, "nt": 1e-9, "gauss": 1e-4}
    | {"mgauss": 1e-7},
    "a dipole": {"am2": 1.0, "mam2": 1e-3},
    "an inertia": {"kg_m2": 1.0},
    "a torque": {"nm": 1.0, "mnm": 1e-3, "unm": 1e-6},
    "a length": {"m": 1.0, "km": 1e3, "cm": 1e-2, "mm": 1e-3},
    "a speed": {"m_s": 1.0, "km_s": 1e3, "cm_s": 1e-2, "mm_s": 1e-3},
    "an acceleration": {"m_s2": 1.0, "mm_s2": 1e-3, "g": 9.80665, "mg": 9.80665e-3},
    "a time": {"s": 1.0, "ms": 1e-3, "us": 1e-6, "ns": 1e-9, "min": 60.0, "h": 3600.0}
    | {"days": 86400.0},
    "a quaternion": {"xyzw": 1.0, "wxyz": 1.0},
}
_KIND_OF = {suffix: kind for kind, suffixes in _KINDS.items() for suffix in suffixes}
# As `hil.files.units` reads them, where a slash for the underscore is not enough.
_WRITTEN = {"": "1", "xyzw": "1", "wxyz": "1", "t": "T", "mt": "mT", "ut": "uT", "nt": "nT"}
_WRITTEN |= {"am2": "Am2", "mam2": "mAm2", "nm": "Nm", "mnm": "mNm", "unm": "uNm"}
_WRITTEN |= {"kg_m2": "kg m2", "g": "gee", "mg": "mgee"}
_QUATERNION_WORDS = ("attitude", "quaternion", "q")

# Every box that sends has these, in this order, from its packets' coming and going.
STATUS = (
    Quantity("valid", "", "1 while its reading is fresh"),
    Quantity("new", "", "1 if a reading has come since the last step."),
    Quantity("age", "s", "Since the newest reading was measured; 0 before the first."),
)
OF_THE_COMPUTER = (
    Quantity("time", "s", "Since the start of the run."),
    Quantity("j2000_tt", "s", "Terrestrial Time since J2000.0, from a perfect clock."),
)


@dataclass(frozen=True)
class Element:
    """One number of a quantity. The number as named is the quantity's own times `factor`."""

    box: str
    quantity: Quantity
    index: int
    factor: float

    def describe(self) -> str:
        part = f".{self.quantity.components[self.index]}" if self.quantity.components else ""
        return f"{self.box}.{self.quantity.full_name}{part}"


class Catalogue:
    """All that one spacecraft's boxes measure and take."""

    def __init__(self, boxes: Boxes, clock: Clock) -> None:
        self.interfaces: dict[str, Interface] = {
            name: settings.interface(clock) for _, _, name, settings in boxes.boxes()
        }
        self.units = {name: unit for _, unit, name, _ in boxes.boxes()}

    def quantities(self, box: str, is_command: bool) -> list[Quantity]:
        if box == COMPUTER:
            return [] if is_command else list(OF_THE_COMPUTER)
        interface = self.interfaces[box]
        own = [each for each in interface.quantities if bool(each.command) == is_command]
        return own + list(STATUS) if interface.data and not is_command else own

    def views(self, box: str) -> list[list[Quantity]]:
        """Its readings, in groups. Those of one group say the same, each in its own way."""
        groups: dict[str, list[Quantity]] = {}
        for each in self.interfaces[box].quantities:
            if not each.command:
                groups.setdefault(each.fields, []).append(each)
        return list(groups.values())

    def rows(self) -> list[list[str]]:
        """Each quantity's name, whether it is measured or taken, its size and its meaning."""
        return [
            [f"{box}.{each.full_name}", way, str(each.count), self._meaning(box, each)]
            for box in (*self.interfaces, COMPUTER)
            for way in ("inputs", "outputs")
            for each in self.quantities(box, way == "outputs")
        ]

    def find(self, text: str, is_command: bool) -> list[Element]:
        """Raises SettingError."""
        box, _, rest = text.partition(".")
        name, _, part = rest.partition(".")
        if box != COMPUTER and box not in self.interfaces:
            fix = suggest(box, [*self.interfaces, COMPUTER], "boxes")
            raise SettingError(f"names no box: {text}. {fix}")
        known = self.quantities(box, is_command)
        if (found := _longest_match(name, known)) is None:
            raise SettingError(f"names no quantity: {text}. {self._fix(box, name, is_command)}")
        quantity, suffix = found
        factor = conversion(quantity, suffix, text)
        order = quaternion_order(suffix) if quantity.unit == "xyzw" else range(quantity.count)
        if part:
            if part not in quantity.components:
                fix = suggest(part, quantity.components, "components")
                raise SettingError(f"names no component: {text}. {fix}")
            order = [quantity.components.index(part)]
        return [Element(box, quantity, index, factor) for index in order]

    def _meaning(self, box: str, quantity: Quantity) -> str:
        if quantity is not STATUS[0]:
            return quantity.meaning
        own = self.interfaces[box].valid
        return f"{quantity.meaning}{f', and {own.meaning}' if own else ''}."

    def _fix(self, box: str, name: str, is_command: bool) -> str:
        names = [each.full_name for each in self.quantities(box, is_command)]
        if name.partition("_")[0] in _QUATERNION_WORDS and "head_to_inertial_xyzw" in names:
            return "Say its sense and order, as in body_to_inertial_xyzw or inertial_to_head_wxyz."
        if _longest_match(name, self.quantities(box, not is_command)):
            return f"It belongs under {'inputs' if is_command else 'outputs'}."
        return suggest(name, names, f"{'commands' if is_command else 'readings'} of {box}")


def unit_of_quantity(name: str) -> str:
    """From its suffix alone, for a name that is not yet checked against a spacecraft."""
    suffix = max((each for each in _KIND_OF if name.endswith(f"_{each}")), key=len, default="")
    return _WRITTEN.get(suffix, suffix.replace("_", "/"))


def quaternion_order(suffix: str) -> list[int]:
    return ["xyzw".index(letter) for letter in suffix]


def conversion(quantity: Quantity, suffix: str, text: str) -> float:
    """From the quantity's own unit to this one. Raises SettingError."""
    kind = _KIND_OF[quantity.unit]
    suffixes = _KINDS[kind]
    if suffix not in suffixes:
        given = f"{suffix} is {_KIND_OF[suffix]}" if suffix and suffix in _KIND_OF else ""
        given = given or (f"{suffix} is no unit" if suffix else "it has no unit")
        choices = ", ".join(f"{quantity.name}_{each}".rstrip("_") for each in suffixes)
        raise SettingError(f"cannot be {text}: {given}, and this is {kind}. Use one of {choices}.")
    factor = suffixes[quantity.unit] / suffixes[suffix]
    return float(round(factor)) if math.isclose(factor, round(factor), rel_tol=1e-14) else factor


def _longest_match(name: str, known: list[Quantity]) -> tuple[Quantity, str] | None:
    """The quantity, and the suffix that follows its name."""
    fitting = [each for each in known if f"{name}_".startswith(f"{each.name}_")]
    if not fitting:
        return None
    quantity = max(fitting, key=lambda each: len(each.name))
    return quantity, name[len(quantity.name) + 1 :]
