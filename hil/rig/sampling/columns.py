"""Names the columns of a run's rows."""

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from astro.ephemeris import as_vector
from astro.matrix import Mat3
from astro.vector import Vec3
from dynamics.signals import Gauge, Probe
from hil.errors import InputError
from hil.files.user_code import plugin_class
from hil.rig.plant.assembly import Plant
from hil.rig.sampling.aims import SOURCES
from hil.rig.sampling.arm_signals import ArmGauge
from hil.rig.sampling.body_signals import BodyGauge, FlexGauge, orbit_probes
from hil.rig.sampling.downlink import Downlink
from hil.rig.sampling.magnet_signals import HysteresisGauge, MagnetGauge
from hil.rig.sampling.power_signals import PowerGauge
from hil.rig.sampling.sampler import Sampler
from hil.rig.sampling.spin_signals import SpinGauge, spin_axis_probe
from hil.rig.sampling.structure_signals import CentreGauge, JitterGauge, array_probes
from hil.rig.sampling.target_signals import TargetGauge, target_probes
from hil.scenario.signals import Signal, SignalTable, expand
from hil.scenario.spacecraft import Spacecraft
from icd.ccsds import make_apid
from icd.definitions import PACKETS
from icd.fields import Fields
from icd.limits import USER_SIGNALS
from icd.packets import UserTelemetry
from icd.schema import VECTOR, Route

_POINTING = "From the scenario's goal to the true attitude, about body axes; NaN with no goal."
_KNOWLEDGE = "From the true attitude to the flight software's estimate, about body axes."
_SOURCE = "Where the goal comes from. `self_declared` is a plug-in's own `set_target`."


@dataclass(frozen=True)
class Layout:
    signals: list[Signal]  # those that are measured at every tick come first
    sampler: Sampler
    arm_gauge: ArmGauge | None


def lay_out(
    spacecraft: Spacecraft,
    plant: Plant,
    other_probes: list[tuple[str, str, Probe]],
    own: list[Signal] | None,
) -> Layout:
    """Each of `other_probes` comes with its source, and the name of its link or box, if any."""
    truth, boxes = plant.truth, plant.boxes.items()
    gauges: list[tuple[str, Gauge]] = [("", BodyGauge(truth, spacecraft.panel_axis))]
    probes = [("truth", "", probe) for probe in orbit_probes(truth)]
    if truth.body.modes or truth.appendages:
        gauges.append(("", FlexGauge(truth)))
    if truth.tanks or truth.appendages:
        gauges.append(("", CentreGauge(truth)))
    if plant.power:
        gauges.append(("", PowerGauge(plant.power)))
    if truth.passive:
        gauges.append(("", MagnetGauge(truth, truth.passive)))
        gauges += [(rod.name, HysteresisGauge(rod)) for rod in truth.passive.rods]
    if truth.jitter:
        gauges.append(("", JitterGauge(truth.jitter)))
    probes += [("truth", a.name, probe) for a in truth.arrays for probe in array_probes(truth, a)]
    if spacecraft.spins:
        gauges.append(("", SpinGauge(truth, _axis_nearest_z)))
        probes.append(("truth", "", spin_axis_probe(truth)))
    if truth.target:
        gauges.append(("", TargetGauge(truth, truth.target)))
        probes += [("truth", "", probe) for probe in target_probes(truth, truth.target)]
    if arm_gauge := ArmGauge(truth, truth.arm) if truth.arm else None:
        gauges.append(("", arm_gauge))
    gauges += [(name, gauge) for name, box in boxes for gauge in box.gauges()]
    probes += [("truth", name, probe) for name, box in boxes for probe in box.probes()]
    probes += [("truth", name, p) for name, box in boxes for tap in box.taps for p in tap.probes()]

    signals = expand("truth", "pointing_error_arcmin", _POINTING, components=VECTOR)
    for box, named in ((box, named) for box, gauge in gauges for named in gauge.signals):
        signals += expand(
            "truth", named.name, named.description, box=box, components=named.components
        )
    signals = [replace(signal, every_tick=True) for signal in signals]
    width = len(signals)
    signals += expand("truth", "knowledge_error_arcmin", _KNOWLEDGE, components=VECTOR)
    signals += expand("truth", "knowledge_error_size_deg", "The magnitude of the knowledge error.")
    signals += expand("truth", "goal_source", _SOURCE, labels=SOURCES)
    sums: dict[tuple[str, str], list[int]] = {}
    for source, box, probe in (probes := probes + other_probes):
        if probe.summed:
            sums.setdefault((probe.name, probe.description), []).append(len(signals))
        signals += expand(
            source,
            probe.name,
            probe.description,
            box=box,
            components=probe.components,
            labels=probe.labels,
        )
    for name, description in sums:
        signals += expand("truth", name, f"{description} The sum over all boxes.")
    telemetry, downlink = lay_out_telemetry(spacecraft, own)
    sampler = Sampler(
        plant.clock,
        truth,
        [gauge for _, gauge in gauges],
        width,
        [probe for *_, probe in probes],
        list(sums.values()),
        downlink,
    )
    return Layout([*signals, *telemetry], sampler, arm_gauge)


def _axis_nearest_z(inertia_kg_m2: Mat3) -> Vec3:
    axes = np.linalg.eigh(inertia_kg_m2)[1]
    return as_vector(axes[:, np.argmax(abs(axes[2]))].tolist())


def joined(signals: list[Signal]) -> SignalTable:
    for name, count in Counter(signal.name for signal in signals).items():
        if count > 1:
            raise InputError(f"two signals are named {name}. Rename the plug-in's.")
    return SignalTable(signals)


def lay_out_telemetry(
    spacecraft: Spacecraft, own: list[Signal] | None
) -> tuple[list[Signal], Downlink]:
    """`own` are the signals of a user's mapped software, which sends none of our telemetry."""
    signals, layouts = _our_telemetry(spacecraft) if own is None else (own, _own_telemetry(own))
    columns = {signal.name: column for column, signal in enumerate(signals)}
    attitude, target = (columns.get(f"flight.{name}.x", -1) for name in ("attitude", "target"))
    return signals, Downlink(layouts, len(signals), attitude, target if own is None else -1)


def _own_telemetry(signals: list[Signal]) -> dict[int, tuple[int, Fields]]:
    return {
        make_apid(UserTelemetry.KIND, unit): (
            first,
            Fields(f">{len(signals[first:][:USER_SIGNALS])}d"),
        )
        for unit, first in enumerate(range(0, len(signals), USER_SIGNALS))
    }


def _our_telemetry(spacecraft: Spacecraft) -> tuple[list[Signal], dict[int, tuple[int, Fields]]]:
    signals: list[Signal] = []
    layouts, names = {}, spacecraft.code_names()
    for unit, (mode, part) in enumerate(spacecraft.flight.plugged()):
        own = plugin_class(part).signals
        layouts[make_apid(UserTelemetry.KIND, unit)] = (len(signals), Fields(f">{len(own)}d"))
        signals += [s for name, text in own.items() for s in expand("flight", name, text, box=mode)]
    for packet in PACKETS:
        if packet.route is not Route.TELEMETRY or (
            packet.needs and not getattr(spacecraft, packet.needs, None)
        ):
            continue
        for unit, box in enumerate(getattr(spacecraft, packet.section) if packet.section else [""]):
            layouts[make_apid(packet.kind, unit)] = (len(signals), Fields(packet.struct_format))
            for field in packet.fields:
                signals += expand(
                    "flight",
                    field.name,
                    field.description,
                    box=box,
                    components=field.suffixes,
                    labels=field.labels(names),
                )
    return signals, layouts
