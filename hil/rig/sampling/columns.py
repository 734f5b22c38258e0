"""Names the columns of a run's rows."""

from collections import Counter
from struct import Struct

from dynamics.box import Probe
from hil.errors import InputError
from hil.files.user_code import plugin_class
from hil.rig.plant.assembly import Plant
from hil.rig.sampling.downlink import Downlink
from hil.rig.sampling.sampler import Sampler
from hil.rig.sampling.spin_probes import spin_probes
from hil.rig.sampling.truth_probes import truth_probes
from hil.scenario.signals import Signal, SignalTable, expand
from hil.scenario.spacecraft import Spacecraft
from icd.ccsds import make_apid
from icd.definitions import PACKETS
from icd.limits import USER_SIGNALS
from icd.packets import UserTelemetry
from icd.schema import VECTOR, Route

_ERRORS = {
    "pointing_error_arcmin": "From the commanded target to the true attitude, about body axes.",
    "knowledge_error_arcmin": "From the true attitude to the flight estimate, about body axes.",
}


def lay_out(
    spacecraft: Spacecraft,
    plant: Plant,
    rig_probes: list[tuple[str, Probe]],
    own: list[Signal] | None,
) -> tuple[SignalTable, Sampler]:
    """Each of `rig_probes` comes with the name of its link or box, if it has one."""
    signals = [
        s for name, text in _ERRORS.items() for s in expand("truth", name, text, components=VECTOR)
    ]
    owned = [("truth", "", probe) for probe in truth_probes(plant.truth)]
    owned += [("truth", "", probe) for probe in spin_probes(plant.truth) if spacecraft.spins]
    owned += [("truth", name, probe) for name, box in plant.boxes.items() for probe in box.probes()]
    owned += [
        ("truth", name, probe)
        for name, box in plant.boxes.items()
        for tap in box.taps
        for probe in tap.probes()
    ]
    owned += [("rig", name, probe) for name, probe in rig_probes]
    sums: dict[tuple[str, str], list[int]] = {}
    for source, box, probe in owned:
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
    sampler = Sampler(plant.truth, [probe for *_, probe in owned], list(sums.values()), downlink)
    return joined([*signals, *telemetry]), sampler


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


def _own_telemetry(signals: list[Signal]) -> dict[int, tuple[int, Struct]]:
    return {
        make_apid(UserTelemetry.KIND, unit): (
            first,
            Struct(f">{len(signals[first:][:USER_SIGNALS])}d"),
        )
        for unit, first in enumerate(range(0, len(signals), USER_SIGNALS))
    }


def _our_telemetry(spacecraft: Spacecraft) -> tuple[list[Signal], dict[int, tuple[int, Struct]]]:
    signals: list[Signal] = []
    layouts, names = {}, spacecraft.code_names()
    for unit, (mode, part) in enumerate(spacecraft.flight.plugged()):
        own = plugin_class(part).signals
        layouts[make_apid(UserTelemetry.KIND, unit)] = (len(signals), Struct(f">{len(own)}d"))
        signals += [s for name, text in own.items() for s in expand("flight", name, text, box=mode)]
    for packet in PACKETS:
        if packet.route is not Route.TELEMETRY or (
            packet.needs and not getattr(spacecraft, packet.needs, None)
        ):
            continue
        for unit, box in enumerate(getattr(spacecraft, packet.section) if packet.section else [""]):
            layouts[make_apid(packet.kind, unit)] = (len(signals), Struct(packet.struct_format))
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
