"""The axis of an envelope that is a fault: of any kind, on any box, at any time."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from astro.vector import Vec3
from hil.errors import suggest
from hil.files.settings import SettingError
from hil.results.recording.reader import Array
from hil.rig.played.settings import OnI2c
from hil.rig.settings import Rig
from hil.scenario.campaign import AnyFault
from hil.scenario.faults.registry import FAULTS
from hil.scenario.faults.wire import OnBus
from hil.scenario.scenario import Scenario
from hil.tools.campaign.axis import Axis, Range, picked


def possible_faults(
    scenario: Scenario, rig: Rig, devices: list[str] | None, links: list[str]
) -> Iterator[tuple[str, str]]:
    """Each device with each kind of fault that it can have. Raises SettingError."""
    buses = [entry for entry in rig.emulated.values() if isinstance(entry, OnI2c)]
    on_buses = {box for entry in buses for box in entry.stands_for()}
    for key, chosen in (("devices", devices), ("links", links)):
        pairs = [
            (device, name)
            for name, kind in FAULTS.items()
            if kind.is_on_a_wire == (key == "links")
            for device in scenario.devices_for(kind)
            if device in on_buses or not issubclass(kind, OnBus)
        ]
        possible = list(dict.fromkeys(device for device, _ in pairs))
        for device in possible if chosen is None else chosen:
            if device not in possible:
                raise SettingError(f"cannot hold {device}. {suggest(device, possible)}", key)
            yield from (pair for pair in pairs if pair[0] == device)


class FaultAxis(Axis):
    size, along = 3, "start, s"
    nominal = "no fault"

    def __init__(self, wanted: AnyFault, scenario: Scenario, rig: Rig) -> None:
        pairs = list(possible_faults(scenario, rig, wanted.devices, wanted.links))
        kinds = list(dict.fromkeys(kind for _, kind in pairs))
        for kind in wanted.kinds or ():
            if kind not in kinds:
                fix = suggest(kind, kinds, "faults that these devices and links can have")
                raise SettingError(f"cannot hold {kind}. {fix}", "kinds")
        self._pairs = [pair for pair in pairs if pair[1] in (wanted.kinds or kinds)]
        if not self._pairs:
            raise SettingError("leaves nothing to fail. Name a device or a link.", "devices")
        self._starts_s = Range(*wanted.at_s, None)
        if wanted.at_s[1] > scenario.duration_s:
            problem = f"goes beyond the run's end at {scenario.duration_s} s. Shorten it."
            raise SettingError(problem, "at_s")
        self._lengths_s = Range(*wanted.lasts_s, None) if wanted.lasts_s else None
        # Faults that share a device, or a kind, are alike.
        self._likeness = np.hstack(
            [np.equal.outer(names, np.unique(names)) for names in zip(*self._pairs, strict=True)]
        )
        self.span = f"{len(self._pairs)} faults, from {self._starts_s.span} s"
        self.span += f", lasting {self._lengths_s.span} s" if self._lengths_s else ""

    def value(self, unit: Sequence[float], sun_inertial: Vec3) -> dict[str, Any]:
        device, kind = self._pairs[int(picked(np.array(unit[0]), len(self._pairs)))]
        fault: dict[str, Any] = {"at_s": self._starts_s.at(unit[1]), "fault": kind}
        fault["device"] = device
        if self._lengths_s:
            fault["until_s"] = round(fault["at_s"] + self._lengths_s.at(unit[2]), 6)
        return fault

    def features(self, units: Array) -> Array:
        likeness = self._likeness[picked(units[:, 0], len(self._pairs))]
        return np.hstack([likeness, units[:, 1 : 3 if self._lengths_s else 2]])

    def ends(self, value: Any) -> list[Any]:
        return [_moved(value, at_s) for at_s in self._starts_s.ends(value["at_s"])]

    def halfway(self, a: Any, b: Any) -> dict[str, Any] | None:
        at_s = self._starts_s.halfway(a["at_s"], b["at_s"])
        return None if at_s is None else _moved(a, at_s)

    def position(self, value: Any) -> float:
        return float(value["at_s"])

    def text(self, value: Any) -> str:
        if isinstance(value, str):
            return value
        until = f" until {value['until_s']:g} s" if "until_s" in value else ""
        return f"{value['fault']} on {value['device']} at {value['at_s']:g} s{until}"

    def covered(self, values: Sequence[Any]) -> str:
        tried = {(each["device"], each["fault"]) for each in values}
        starts = self._starts_s.covered([each["at_s"] for each in values])
        return f"{len(tried)} of {len(self._pairs)} faults, from {starts} s"


def _moved(fault: dict[str, Any], at_s: float) -> dict[str, Any]:
    moved = fault | {"at_s": at_s}
    if "until_s" in fault:
        moved["until_s"] = round(fault["until_s"] + at_s - fault["at_s"], 6)
    return moved
