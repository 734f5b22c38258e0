"""CCSDS tracking data messages (503.0), as keywords and values or as XML, a piece at a time."""

import itertools
import math
import re
from collections.abc import Collection, Sequence
from datetime import UTC, datetime
from typing import ClassVar, NamedTuple, TextIO
from xml.parsers import expat

import numpy as np

from astro.constants import DEG, LIGHT_SPEED_M_S
from astro.time import utc_texts
from ground.orbit.measurements import ANGLE_AXES, Kind, Measurement
from ground.tracking_data.fields import (
    LONGEST_COUNT_S,
    MOST_CHARACTERS,
    TIME_SYSTEMS,
    FieldError,
    Harvest,
    number,
    seconds_since,
    shown,
)

_KINDS: dict[str, Kind] = {
    "RANGE": "range",
    "DOPPLER_INSTANTANEOUS": "doppler",
    "DOPPLER_INTEGRATED": "doppler",
    "ANGLE_1": "angle_1",
    "ANGLE_2": "angle_2",
}
_UNITS = {
    "range": ("km", 1e3),
    "doppler": ("km/s", 1e3),
    "angle_1": ("deg", DEG),
    "angle_2": ("deg", DEG),
}
_LONGEST_DELAY_S = 1.0
_VERSIONS = ("1.0", "2.0")
_TAG_TO_END = {"START": 1.0, "MIDDLE": 0.5, "END": 0.0}  # as a part of the count
# The values that we can take. The first is assumed if the key is left out.
_CHOICES = {
    "MODE": ("SEQUENTIAL",),
    "TIMETAG_REF": ("RECEIVE",),
    "RANGE_MODE": ("CONSTANT", "COHERENT"),
    "RANGE_UNITS": ("KM",),
}
# Any other key might change what the data mean.
_UNDERSTOOD = re.compile(
    r"TRACK_ID|DATA_TYPES|TIME_SYSTEM|(START|STOP)_TIME|PARTICIPANT_[1-5]|MODE|PATH(_[12])?"
    r"|EPHEMERIS_NAME_[1-5]|(TRANSMIT|RECEIVE)_(BAND|DELAY_[1-5])|TURNAROUND_(NUMER|DENOMIN)ATOR"
    r"|TIMETAG_REF|INTEGRATION_(INTERVAL|REF)|FREQ_OFFSET|RANGE_(MODE|MODULUS|UNITS)|ANGLE_TYPE"
    r"|REFERENCE_FRAME|INTERPOLATION(_DEGREE)?|DOPPLER_COUNT_(BIAS|SCALE|ROLLOVER)|DATA_QUALITY"
    r"|CORRECTIONS_APPLIED|CORRECTION_(ANGLE_[12]|DOPPLER|MAG|RANGE|RCS|RECEIVE|TRANSMIT)"
    r"|CORRECTION_ABERRATION_(YEARLY|DIURNAL)"
)
_KEY = re.compile(r"[A-Z][A-Z0-9_]{0,39}")
_NUMBERS = re.compile(
    r"INTEGRATION_INTERVAL|RANGE_MODULUS|CORRECTION_(RANGE|DOPPLER|ANGLE_[12]|ABERRATION_\w+)|\w+_DELAY_\d"
)
_MOST_KEYS = 200


class _UnsupportedError(Exception):
    pass


class _Form(NamedTuple):
    """How to take one type of data in one segment."""

    blank: Measurement  # its time and value are to be added to those given
    relay: str
    system: str


class _Segment:
    def __init__(self, harvest: Harvest) -> None:
        self._harvest = harvest
        self._keys: dict[str, str] = {}
        self._forms: dict[str, _Form] = {}

    def set(self, key: str, value: str) -> None:
        if key in self._keys or len(self._keys) > _MOST_KEYS:
            raise FieldError(f"{shown(key)} is one key too many in this segment. Remove it.")
        if _NUMBERS.fullmatch(key):
            value = re.sub(r"\[(s|km|km/s|deg)\]$", "", value).strip()
            number(value, key)
        self._keys[key] = value

    def add(self, key: str, time: str, value: str, line: int) -> None:
        try:
            if key not in self._forms:
                self._forms[key] = self._form(key)
            blank, relay, system = self._forms[key]
            given = _UNITS[blank.kind][1] * number(value, key)
            if 0.0 < blank.modulus_m <= given:
                raise _UnsupportedError("a RANGE above its RANGE_MODULUS")
        except _UnsupportedError as error:
            self._harvest.leave_out(f"{error} is not supported", line)
            return
        time_s = blank.time_s + seconds_since(self._harvest.epoch_tt_s, time, system)
        found = (blank.value + given) % blank.modulus_m if blank.modulus_m else blank.value + given
        self._harvest.add(blank._replace(time_s=time_s, value=found), relay, line)

    def _form(self, key: str) -> _Form:
        if key not in _KINDS:
            raise _UnsupportedError(f"the data type {shown(key)}")
        keys, kind = self._keys, _KINDS[key]
        for name in keys:
            if not _UNDERSTOOD.fullmatch(name):
                raise _UnsupportedError(f"a segment with {shown(name)}")
            if "_DELAY_" in name and not 0.0 <= float(keys[name]) <= _LONGEST_DELAY_S:
                raise _UnsupportedError(f"{name} = {shown(keys[name])} s")
        for name, choices in _CHOICES.items():
            if kind == "range" or not name.startswith("RANGE"):
                self._choice(name, choices, choices[0])
        system = self._choice("TIME_SYSTEM", TIME_SYSTEMS)
        correction = _UNITS[kind][1] * float(keys.get(f"CORRECTION_{kind.upper()}", 0))
        if correction and self._choice("CORRECTIONS_APPLIED", ("YES", "NO")) == "YES":
            correction = 0.0
        steps = [step.strip() for step in self._needed("PATH").split(",")]
        # A time tag is that of the electronics, which the signal reaches after the antenna.
        count_s, late_s = 0.0, -self._delay_s("RECEIVE", steps[-1:])
        if kind in ("angle_1", "angle_2"):
            station = self._needed(f"PARTICIPANT_{shown(steps[-1])}")
            blank = Measurement(late_s, kind, correction, station, station, axes=self._axes(steps))
            return _Form(blank, "", system)
        if kind == "range":
            delay_s = self._delay_s("TRANSMIT", steps[:-1]) + self._delay_s("RECEIVE", steps[1:])
            correction -= 0.5 * LIGHT_SPEED_M_S * delay_s
        if key == "DOPPLER_INTEGRATED":
            count_s = float(self._needed("INTEGRATION_INTERVAL"))
            if not 0.0 < count_s <= LONGEST_COUNT_S:
                raise _UnsupportedError(f"INTEGRATION_INTERVAL = {count_s:g}")
            late_s += count_s * _TAG_TO_END[self._choice("INTEGRATION_REF", _TAG_TO_END)]
        modulus_m = 1e3 * float(keys.get("RANGE_MODULUS", 0)) if kind == "range" else 0.0
        if not 0.0 <= modulus_m < math.inf:
            raise _UnsupportedError(f"RANGE_MODULUS = {shown(keys['RANGE_MODULUS'])}")
        transmitter, relay, station = self._path(steps)
        blank = Measurement(
            late_s, kind, correction, station, transmitter, bool(relay), count_s, modulus_m
        )
        return _Form(blank, relay, system)

    def _delay_s(self, way: str, steps: list[str]) -> float:
        return sum(float(self._keys.get(f"{way}_DELAY_{step}", 0)) for step in steps)

    def _axes(self, steps: list[str]) -> str:
        if len(steps) not in (2, 3) or steps[-1] == steps[-2]:
            raise _UnsupportedError(f"an angle with PATH = {shown(self._keys['PATH'])}")
        for name in ("CORRECTION_ABERRATION_YEARLY", "CORRECTION_ABERRATION_DIURNAL"):
            # One number, which does not say how much of it is each angle's.
            if (
                float(self._keys.get(name, 0))
                and self._choice("CORRECTIONS_APPLIED", ("YES", "NO")) == "NO"
            ):
                raise _UnsupportedError(f"a {name} that is not yet applied")
        if (axes := self._choice("ANGLE_TYPE", ANGLE_AXES)) == "RADEC":
            self._choice("REFERENCE_FRAME", ("EME2000", "ICRF", "GCRF"))
        return axes

    def _path(self, steps: list[str]) -> tuple[str, str, str]:
        is_relayed = len(steps) == 5 and steps[1] == steps[3]
        if not (len(steps) == 3 or is_relayed) or any(a == b for a, b in itertools.pairwise(steps)):
            raise _UnsupportedError(f"PATH = {shown(self._keys['PATH'])}")
        names = [self._needed(f"PARTICIPANT_{shown(step)}") for step in steps]
        return names[0], names[1] if is_relayed else "", names[-1]

    def _needed(self, name: str) -> str:
        if not self._keys.get(name):
            raise _UnsupportedError(f"a segment without {name}")
        return self._keys[name]

    def _choice(self, name: str, choices: Collection[str], default: str = "") -> str:
        given = default if default and name not in self._keys else self._needed(name)
        if given.upper() not in choices:
            raise _UnsupportedError(f"{name} = {shown(given)}")
        return given.upper()


def _check_version(version: str) -> None:
    if version not in _VERSIONS:
        raise FieldError(f"TDM version {shown(version)} is not supported. Use 1.0 or 2.0.")


class KvnReader:
    _NEXT: ClassVar = {
        "META_START": ("header", "between"),
        "META_STOP": ("META_START",),
        "DATA_START": ("META_STOP",),
        "DATA_STOP": ("DATA_START",),
    }

    def __init__(self, harvest: Harvest) -> None:
        self._harvest = harvest
        self._segment = _Segment(harvest)
        self._part = "header"

    def take(self, text: str, line: int) -> None:
        key, equals, value = (part.strip() for part in text.partition("="))
        key = key.upper()
        if key.startswith("COMMENT"):
            return
        if key in self._NEXT and not equals:
            was, self._part = self._part, "between" if key == "DATA_STOP" else key
            if key == "META_START":
                self._segment = _Segment(self._harvest)
            if was not in self._NEXT[key]:
                if key == "DATA_START":  # the last segment's keys do not hold for these data
                    self._segment = _Segment(self._harvest)
                raise FieldError(f"{key} is out of place. The order is {', '.join(self._NEXT)}.")
        elif not equals or not _KEY.fullmatch(key):
            raise FieldError(f"is not KEYWORD = value: {shown(text)}. Mend or remove the line.")
        elif key == "CCSDS_TDM_VERS" and self._part in ("header", "between"):
            self._part = "header"
            _check_version(value)
        elif self._part == "META_START":
            self._segment.set(key, value)
        elif self._part == "DATA_START":
            if len(words := value.split()) != 2:
                raise FieldError(f"{key} needs a time and one number. Mend or remove the line.")
            self._segment.add(key, words[0], words[1], line)
        elif self._part != "header":
            raise FieldError(f"{key} is outside any block. Put it before META_STOP or DATA_STOP.")

    def finish(self) -> None:
        if self._part not in ("header", "between"):
            raise FieldError("ends before its DATA_STOP, so it is cut short. Copy it again.")


class XmlReader:
    def __init__(self, harvest: Harvest) -> None:
        self._harvest = harvest
        self._segment = _Segment(harvest)
        self._open: list[str] = []
        self._text = ""
        self._observed: dict[str, tuple[str, str]] = {}  # value and unit
        self._unit = ""
        self._line = 0
        self._parser = parser = expat.ParserCreate("utf-8")
        parser.StartDoctypeDeclHandler = self._refuse_doctype
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._characters

    def take(self, text: str, line: int) -> None:
        self._line = line
        self._parse(text, False)

    def finish(self) -> None:
        self._parse("", True)

    def _parse(self, text: str, is_last: bool) -> None:
        try:
            self._parser.Parse(text.encode(errors="replace"), is_last)
        except expat.ExpatError as error:
            fix = "It is cut short: copy it again" if is_last else "Mend it"
            raise FieldError(f"is not XML: {expat.ErrorString(error.code)}. {fix}.") from None

    def _refuse_doctype(self, *declaration: object) -> None:
        raise FieldError("has a DOCTYPE, which a TDM has no use for. Remove it.")

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        name = name.rpartition(":")[2]
        if not self._open and name not in ("tdm", "ndm"):
            raise FieldError(f"is <{shown(name)}>, not <tdm>. Give a tracking data message.")
        if len(self._open) > 20:
            raise FieldError("nests its elements too deep for a TDM. Is it the right file?")
        if name == "tdm":
            _check_version(attributes.get("version", ""))
        elif name == "segment":
            self._segment = _Segment(self._harvest)
        self._open.append(name)
        self._text, self._unit = "", attributes.get("units", "")

    def _characters(self, text: str) -> None:
        self._text = (self._text + text).lstrip()[: MOST_CHARACTERS + 1]

    def _end(self, _: str) -> None:
        name, text, self._text = self._open.pop(), self._text.strip(), ""
        if "tdm" not in self._open or name == "COMMENT":
            return
        if self._open[-1] == "metadata":
            self._segment.set(name, f"{text} [{self._unit}]" if self._unit else text)
        elif self._open[-1] == "observation":
            if name in self._observed:
                raise FieldError(f"an observation has two of {shown(name)}. Remove one.")
            self._observed[name] = (text, self._unit)
        elif name == "observation":
            observed, self._observed = self._observed, {}
            if "EPOCH" not in observed or len(observed) != 2:
                raise FieldError("an observation needs its EPOCH and one value. Mend it.")
            time = observed.pop("EPOCH")[0]
            key, (value, unit) = observed.popitem()
            if key in _KINDS and unit not in ("", _UNITS[_KINDS[key]][0]):
                self._harvest.leave_out(f"{key} in {shown(unit)} is not supported", self._line)
            else:
                self._segment.add(key, time, value, self._line)
        elif self._open[-1] == "data":
            self._harvest.leave_out(f"<{shown(name)}> in <data> is not supported", self._line)


def write_tdm(
    file: TextIO, measurements: Sequence[Measurement], epoch_tt_s: float, relay: str
) -> None:
    """As keywords and values, with a segment for each path and type."""
    segments: dict[Measurement, list[Measurement]] = {}
    for each in measurements:
        segments.setdefault(each._replace(time_s=0.0, value=0.0), []).append(each)
    file.write(f"CCSDS_TDM_VERS = 2.0\nCREATION_DATE = {datetime.now(UTC):%Y-%m-%dT%H:%M:%S}\n")
    file.write("ORIGINATOR = GNC-HIL\n")
    for form, members in sorted(segments.items()):
        middle = [relay, "SPACECRAFT", relay] if form.is_relayed else ["SPACECRAFT"]
        path = [form.transmitter, *middle, form.station]
        numbers = {name: str(n) for n, name in enumerate(dict.fromkeys(path), 1)}
        keys = {"TIME_SYSTEM": "UTC"} | {f"PARTICIPANT_{n}": name for name, n in numbers.items()}
        keys |= {
            "MODE": "SEQUENTIAL",
            "PATH": ",".join(numbers[name] for name in path),
            "TIMETAG_REF": "RECEIVE",
        }
        key = "DOPPLER_INTEGRATED" if form.count_s else "DOPPLER_INSTANTANEOUS"
        if form.kind == "range":
            key = "RANGE"
            keys |= {"RANGE_MODULUS": repr(form.modulus_m / 1e3), "RANGE_UNITS": "km"}
        elif form.axes:
            key = form.kind.upper()
            keys["ANGLE_TYPE"] = form.axes
            keys |= {"REFERENCE_FRAME": "EME2000"} if form.axes == "RADEC" else {}
        elif form.count_s:
            keys |= {"INTEGRATION_INTERVAL": repr(form.count_s), "INTEGRATION_REF": "END"}
        lines = [
            "",
            "META_START",
            *(f"{k} = {v}" for k, v in keys.items()),
            "META_STOP",
            "DATA_START",
        ]
        times = utc_texts(epoch_tt_s + np.array([each.time_s for each in members]))
        lines += [
            f"{key} = {t} {each.value / _UNITS[form.kind][1]:.10f}"
            for t, each in zip(times, members, strict=True)
        ]
        file.write("\n".join([*lines, "DATA_STOP", ""]))
