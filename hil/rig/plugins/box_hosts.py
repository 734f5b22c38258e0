"""Runs a user's emulator or driver on a box's wire."""

import struct
from typing import Any

import numpy as np

from astro.clock import Clock
from dynamics import truth as model
from dynamics.box import Tap
from dynamics.signals import Probe
from hil.files.settings import Settings
from hil.files.user_code import blaming, started
from hil.rig.plugins.truth import Truth
from icd.ccsds import HEADER_BYTES, kind_of, with_fields_of
from icd.definitions import BY_KIND


def emulator_tap(settings: Settings, box: str, seed: int, clock: Clock) -> Tap:
    return PluginTap(started(settings), box, seed, clock, has_probes=True)


def plugin_probes(plugin: Any) -> list[Probe]:
    def probe(name: str, meaning: str) -> Probe:
        return Probe(name, meaning, lambda: (plugin._values[name],))

    return [probe(name, meaning) for name, meaning in plugin.signals.items()]


class PluginTap(Tap):
    def __init__(self, plugin: Any, box: str, seed: int, clock: Clock, has_probes: bool) -> None:
        self._clock = clock
        self._plugin = plugin
        self._name = type(plugin).__name__
        self._stream = (seed, f"{box}/{self._name}")
        self._has_probes = has_probes
        self._view: Truth | None = None

    def step(self, tick: int, truth: model.Truth, packets: list[bytes]) -> list[bytes]:
        self._view = view = self._view or Truth(truth, *self._stream)
        view.time_s = self._clock.seconds(tick)
        with blaming(f"{self._name}.measure", view.time_s):
            self._plugin.step(view)
            return [
                new
                for old in packets
                for new in _packed(old, self._plugin.measure(_fields(old), view))
            ]

    def command(self, packet: bytes, tick: int) -> list[bytes]:
        with blaming(f"{self._name}.command", self._clock.seconds(tick)):
            return _packed(packet, self._plugin.command(_fields(packet)))

    def probes(self) -> list[Probe]:
        return plugin_probes(self._plugin) if self._has_probes else []


def _fields(packet: bytes) -> dict[str, Any]:
    layout = BY_KIND[kind_of(packet)]
    numbers = iter(struct.unpack_from(layout.struct_format, packet, HEADER_BYTES))
    fields = {f.name: [next(numbers) for _ in f.suffixes] or next(numbers) for f in layout.fields}
    return {"packet": layout.name, **fields}


def _packed(old: bytes, fields: dict[str, Any] | None) -> list[bytes]:
    """The old header with these fields. Counts are rounded, and a short array is padded."""
    if fields is None:
        return []
    layout, data = BY_KIND[kind_of(old)], bytes(HEADER_BYTES)
    for name in fields.keys() - {"packet", *(field.name for field in layout.fields)}:
        raise KeyError(f"{name} is no field of {layout.name}")
    for field in layout.fields:
        numbers = np.ravel(fields[field.name]).tolist()
        numbers += [0] * (field.count - len(numbers))
        try:
            data += struct.pack(
                f">{field.struct_format}",
                *(n if field.type[0] == "f" else round(n) for n in numbers),
            )
        except (struct.error, ValueError, OverflowError):
            raise ValueError(
                f"{field.name} cannot hold {fields[field.name]!r} as {field.type}"
            ) from None
    return [with_fields_of(old, data + bytes(2))]
