"""Our flight software, broken at its pins: a shipped scenario must catch each fault, on truth."""

from collections import deque

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from hil.rig import wiring
from hil.rig.links.link import Link
from icd import packets as p
from icd.ccsds import Sender, kind_of, tick_of, unit_of, with_fields_of

from support import run, vector


def changed(kind, **changes):
    """Each change is a function of the field's own value."""

    def edit(packet):
        fields = kind.decode(packet)
        for name, change in changes.items():
            setattr(fields, name, change(getattr(fields, name)))
        return with_fields_of(packet, fields.encode(Sender(), 0))

    return {kind.KIND: edit}


def dropped(*kinds):
    return {kind.KIND: lambda packet: None for kind in kinds}


def frozen(kind, from_tick):
    kept = {}

    def edit(packet):
        if tick_of(packet) < from_tick:
            kept[unit_of(packet)] = packet
        return with_fields_of(packet, kept[unit_of(packet)])

    return {kind.KIND: edit}


def late(kind, count):
    lines = {}

    def edit(packet):
        line = lines.setdefault(unit_of(packet), deque(maxlen=count))
        line.append(packet)
        return with_fields_of(packet, line[0])

    return {kind.KIND: edit}


def turned(arcmin):
    turn = Rotation.from_rotvec([arcmin / 60, 0, 0], degrees=True)
    return lambda q: vector((Rotation.from_quat(q) * turn).as_quat())


def flipped(counts):
    return tuple(map(flipped, counts)) if isinstance(counts, tuple | list) else -counts


def fly(monkeypatch, name, edits, **overrides):
    class Broken(Link):
        def __init__(self, computer):
            self.computer = computer

        def exchange(self, tick, packets):
            return self.edited(self.computer.tick(self.edited(packets)))

        def edited(self, packets):
            every = (edits[kind](x) if (kind := kind_of(x)) in edits else x for x in packets)
            return [packet for packet in every if packet]

    monkeypatch.setattr(wiring, "InProcessLink", Broken)
    return run(name, **overrides)


POINTING, SITE = "astro-e/pointing", "cubesat/ground-target"
BREAKAGES = {
    "the wheels' sign": (POINTING, changed(p.WheelCommand, drive_counts=flipped), "POINT-X"),
    "the rods' sign": (POINTING, changed(p.RodCommand, drive_counts=flipped), "MOMENTUM-SUN"),
    "the gyros' sign": (SITE, changed(p.RateData, rate_counts=flipped), "SITE"),
    "a frozen estimate": (SITE, frozen(p.AttitudeData, 3200) | frozen(p.RateData, 3200), "SITE"),
    "a late drive": (POINTING, late(p.WheelCommand, 640), "SETTLE-X"),
    "a wrong clock": (SITE, changed(p.GpsFix, gps_time_s=lambda s: s + 120), "SITE"),
    "a wrong orbit": (SITE, changed(p.GpsFix, position_m=lambda m: (m[0] + 9e3, *m[1:])), "SITE"),
    "an ignored slew": ("astro-e/slew-x50", dropped(p.Slew), "POINT-X"),
    "a slew 1' astray": ("astro-e/slew-x50", changed(p.Slew, target=turned(1)), "POINT-X"),
    "an ignored site": (SITE, dropped(p.SetSite), "SITE"),
    "a false attitude": (POINTING, changed(p.AttitudeTelemetry, attitude=turned(1)), "KNOW-X"),
    "no telemetry of attitude": (POINTING, dropped(p.AttitudeTelemetry), "KNOW-X"),
    "an ignored arm move": ("ets7/arm-feedforward", dropped(p.MoveArm), None),
    "thrusters left cold": ("ets7/separation", dropped(p.ThrusterCommand), None),
}  # fmt: skip


@pytest.mark.parametrize(("name", "edits", "caught_by"), BREAKAGES.values(), ids=BREAKAGES)
def test_a_shipped_scenario_fails_on_truth(monkeypatch, name, edits, caught_by):
    result = fly(monkeypatch, name, edits)
    failed = [v.id for v in result.verdicts if not v.passed and v.signal.startswith("truth.")]
    assert failed and caught_by in [*failed, None]


@pytest.mark.parametrize("name", sorted({name for name, _, _ in BREAKAGES.values()}))
def test_it_passes_when_nothing_is_broken(monkeypatch, name):
    assert fly(monkeypatch, name, {}).passed


def lies():
    """Every number in the telemetry is wrong, and its CRC is right."""
    kinds = [kind for name, kind in vars(p).items() if name.endswith("Telemetry")]

    def edit(packet):
        return with_fields_of(packet, bytes(byte & 0x3F ^ 1 for byte in packet))

    return {kind.KIND: edit for kind in kinds}


@pytest.mark.parametrize(
    ("name", "duration_s"),
    [
        ("astro-e/slew-x50", 2400),
        ("astro-e/sun-acquisition", 600),
        (SITE, 1200),
        ("ets7/arm-identification", None),
        ("ets7/separation", None),
        ("drts/small-burn", None),
    ],
)
def test_telemetry_that_lies_moves_no_true_signal(monkeypatch, name, duration_s):
    shorter = {"duration_s": duration_s, "requirements": []} if duration_s else {}
    honest, lying = (fly(monkeypatch, name, edits, **shorter) for edits in ({}, lies()))
    moved = {
        signal.rsplit(".", signal.count(".") - 1)[0]
        for signal in honest.signals
        if honest.signals[signal].tobytes() != lying.signals[signal].tobytes()
    }
    assert "flight.attitude" in moved
    # The knowledge error is by its nature that of the estimate which the software reports.
    knowledge = {"truth.knowledge_error_arcmin", "truth.knowledge_error_size_deg"}
    assert {s for s in moved if s.startswith("truth.")} == knowledge
    assert np.nanmax(abs(honest.signals["truth.rate_deg_s"])) > 0
