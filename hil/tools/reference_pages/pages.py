"""Every generated page under `docs/reference/`."""

from hil.rig.bench import Bench
from hil.rig.loading import load_rig
from hil.rig.settings import Rig
from hil.rig.stand_ins.registry import STAND_INS
from hil.scenario.loading import load_scenario
from hil.scenario.orbit import Orbit
from hil.scenario.requirements import Condition, Requirement
from hil.scenario.scenario import Scenario
from hil.scenario.spacecraft import Spacecraft
from hil.scenario.tracking import OrbitSetup, Tracking
from hil.tools.importing.mapping import Mapping
from hil.tools.reference_pages.settings_page import settings_page
from icd.writers.reference_page import reference_page

_MARK = "<!-- Written by scripts/generate: do not edit. -->\n"
_WITH_OTHER_SIGNALS = (
    "ets7/rendezvous",
    "cubesat/commissioning",
    "astro-e/separation",
    "drts/apogee-burn",
    "drts/moving-mass",
    "ets7/arm-inertial",
    "rods-3u/sun",
    "passive-1u/settling",
    "imager/downlink",
)


def reference_pages() -> dict[str, str]:
    pages = {
        "scenario.md": settings_page("Scenario settings", Scenario, elsewhere=(Spacecraft,)),
        "spacecraft.md": settings_page("Spacecraft settings", Spacecraft),
        "rig.md": settings_page("Rig settings", Rig),
        "mapping.md": settings_page(
            "Mapping settings", Mapping, elsewhere=(Condition, Requirement)
        ),
        "orbit.md": settings_page(
            "Set-up of `hil orbit`", OrbitSetup, elsewhere=(Condition, Requirement, Orbit, Tracking)
        ),
        "stand-ins.md": "\n".join(
            settings_page(f"`hil box {name}`", kind) for name, kind in STAND_INS.items()
        ),
        "signals.md": _signals_page(),
        "packets.md": reference_page(),
    }
    return {name: _MARK + text for name, text in pages.items()}


def _placeholders(bench: Bench) -> dict[str, str]:
    """The word that stands for each name that a scenario gives."""
    spacecraft, tracking = bench.scenario.spacecraft, bench.scenario.tracking
    names = {
        "STATION": [*bench.scenario.ground.stations, *(tracking.stations if tracking else ())],
        "FILTER": [*(tracking.filters if tracking else ())],
        "ROD": [*spacecraft.hysteresis_rods],
        "ARRAY": [*spacecraft.arrays],
        "JOINT": spacecraft.joints,
        "LINK": [*bench.wiring.rig.boxes],
        "BOX": [*bench.plant.boxes],
    }
    return {name: word for word, group in names.items() for name in group}


def _signals_page() -> str:
    benches = [Bench(load_scenario("astro-e/pointing"), load_rig("rehearsal"))]
    benches += [Bench(load_scenario(name)) for name in _WITH_OTHER_SIGNALS]
    rows: dict[str, str] = {}
    for bench, signal in ((b, signal) for b in benches for signal in b.signals.values()):
        words = _placeholders(bench)
        parts = [words.get(part, part) for part in signal.name.split(".")]
        parts[-1] = "AXIS" if parts[-1] in "xyzw" else parts[-1]
        values = signal.unit or ", ".join(f"`{label}`" for label in signal.labels)
        name = ".".join(parts)
        rows.setdefault(
            name, f"| `{name}` | {values} | {'yes' * signal.every_tick} | {signal.description} |\n"
        )
    return (
        "# Signals\n\n"
        "`truth.*` is what happened; `flight.*` is what telemetry said; `rig.*` is measured on\n"
        "real-time runs, serial links and real boxes. Each has one row a second, and\n"
        "some are also [measured at every tick](../verdicts.md).\n"
        "`ground.*` is the [orbit estimator's](../orbit.md), for each FILTER or STATION.\n"
        "BOX is a box's name, and AXIS is `x`, `y` or `z`, or `w` in a quaternion.\n"
        "`hil list signals SCENARIO` gives the full names for one scenario.\n\n"
        "| signal | unit or values | every tick | meaning |\n| --- | --- | --- | --- |\n"
        + "".join(sorted(rows.values()))
    )
