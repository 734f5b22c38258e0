"""Names the columns of the sampler's rows."""

from struct import Struct

from dynamics.box import Box
from dynamics.truth import Truth
from hil.config.spacecraft import Spacecraft
from hil.rig.sampler import Sampler
from hil.rig.truth_probes import truth_probes
from hil.signals import Signal, SignalTable, expand
from icd.ccsds import make_apid
from icd.definitions import PACKETS
from icd.schema import VECTOR, Route

_ERRORS = {
    "pointing_error_arcmin": "From the commanded target to the true attitude, about body axes.",
    "knowledge_error_arcmin": "From the true attitude to the flight estimate, about body axes.",
}


def lay_out(
    spacecraft: Spacecraft, truth: Truth, boxes: dict[str, Box]
) -> tuple[SignalTable, Sampler]:
    signals = [
        s for name, text in _ERRORS.items() for s in expand("truth", name, text, components=VECTOR)
    ]
    owned = [("", probe) for probe in truth_probes(truth)]
    owned += [(name, probe) for name, box in boxes.items() for probe in box.probes()]
    sums: dict[tuple[str, str], list[int]] = {}
    for box, probe in owned:
        if probe.summed:
            sums.setdefault((probe.name, probe.description), []).append(len(signals))
        signals += expand(
            "truth",
            probe.name,
            probe.description,
            box=box,
            components=probe.components,
            labels=probe.labels,
        )
    for name, description in sums:
        signals += expand("truth", name, f"{description} The sum over all boxes.")
    telemetry = _add_telemetry(spacecraft, signals)
    probes = [probe for _, probe in owned]
    return SignalTable(signals), Sampler(
        truth, probes, list(sums.values()), telemetry, len(signals)
    )


def _add_telemetry(spacecraft: Spacecraft, signals: list[Signal]) -> dict[int, tuple[int, Struct]]:
    layouts = {}
    for packet in PACKETS:
        if packet.route is not Route.TELEMETRY:
            continue
        for unit, box in enumerate(getattr(spacecraft, packet.section) if packet.section else [""]):
            layouts[make_apid(packet.kind, unit)] = (len(signals), Struct(packet.struct_format))
            for field in packet.fields:
                labels = field.choice.labels if field.choice else ()
                if field.name == "mode":
                    labels = tuple(spacecraft.flight.modes)
                signals += expand(
                    "flight",
                    field.name,
                    field.description,
                    box=box,
                    components=field.suffixes,
                    labels=labels,
                )
    return layouts
