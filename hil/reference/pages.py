"""Every generated page under `docs/reference/`."""

from hil.config.loading import load_scenario
from hil.config.scenario import Scenario
from hil.config.spacecraft import Spacecraft
from hil.reference.settings_page import settings_page
from hil.rig.bench import Bench
from icd.writers.reference_page import reference_page

_MARK = "<!-- Written by scripts/generate: do not edit. -->\n"


def reference_pages() -> dict[str, str]:
    pages = {
        "scenario.md": settings_page("Scenario settings", Scenario, elsewhere=(Spacecraft,)),
        "spacecraft.md": settings_page("Spacecraft settings", Spacecraft),
        "signals.md": _signals_page(),
        "packets.md": reference_page(),
    }
    return {name: _MARK + text for name, text in pages.items()}


def _signals_page() -> str:
    bench = Bench(load_scenario("astro-e/pointing"))
    rows: dict[str, str] = {}
    for signal in bench.signals.values():
        parts = ["BOX" if part in bench.plant.boxes else part for part in signal.name.split(".")]
        parts[-1] = "AXIS" if parts[-1] in "xyzw" else parts[-1]
        values = signal.unit or ", ".join(f"`{label}`" for label in signal.labels)
        name = ".".join(parts)
        rows.setdefault(name, f"| `{name}` | {values} | {signal.description} |\n")
    return (
        "# Signals\n\n"
        "`truth.*` is what happened; `flight.*` is what telemetry said. Each has one sample a\n"
        "second. BOX is a box's name, and AXIS is `x`, `y` or `z`, or `w` in a quaternion.\n"
        "`hil list signals SCENARIO` gives the full names for one scenario.\n\n"
        "| signal | unit or values | meaning |\n| --- | --- | --- |\n" + "".join(rows.values())
    )
