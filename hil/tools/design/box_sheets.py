"""One spacecraft's scales and mountings, for the C header and the page that `hil icd` writes."""

import re
from collections.abc import Iterator, Sequence

from astro.clock import Clock
from hil.scenario.boxes.quantities import Quantity
from hil.scenario.boxes.registry import Boxes
from hil.scenario.quantity_names import Catalogue


def header_part(boxes: Boxes, clock: Clock) -> str:
    catalogue, taken = Catalogue(boxes, clock), set[str]()
    lines = [
        "/* This spacecraft: nominal values, in body axes. */",
        f"#define HIL_CYCLE_TICKS {clock.cycle_ticks}",
    ]
    for box, interface in catalogue.interfaces.items():
        stem = "HIL_BOX_" + re.sub("[^A-Z0-9]", "_", box.upper())
        while stem in taken:  # as for RW-1 and RW_1
            stem += "X"
        taken.add(stem)
        lines += ["", f"#define {stem}_UNIT {catalogue.units[box]}"]
        for key, vector in interface.mounting.items():
            lines.append(f"#define {stem}_{key.upper()} {{{', '.join(map(repr, vector))}}}")
        scales = {each.full_name.upper(): each.per_count for each in _scaled(interface.quantities)}
        lines += [f"#define {stem}_{name}_PER_COUNT {scale!r}" for name, scale in scales.items()]
    return "\n".join(lines) + "\n"


def page_part(boxes: Boxes, clock: Clock) -> str:
    catalogue = Catalogue(boxes, clock)
    lines = [
        "## This spacecraft",
        "",
        f"A second is {clock.hz} ticks, and a cycle is {clock.cycle_ticks}. Values are nominal, "
        "and mountings are in body axes.",
    ]
    for box, interface in catalogue.interfaces.items():
        lines += ["", f"### `{box}`, unit {catalogue.units[box]}", ""]
        for key, vector in interface.mounting.items():
            lines.append(f"- `{key}`: [{', '.join(f'{part:.9g}' for part in vector)}]")
        lines += ["", "| quantity | packet | fields | one count | meaning |", "| --- " * 5 + "|"]
        for each in interface.quantities:
            count = f"{each.per_count:.9g}" if each.fields else ""
            packet = each.command or interface.data
            lines.append(
                f"| `{each.full_name}` | {packet} | {each.fields} | {count} | {each.meaning} |"
            )
    return "\n".join(lines) + "\n"


def _scaled(quantities: Sequence[Quantity]) -> Iterator[Quantity]:
    return (each for each in quantities if each.fields and (each.unit or each.per_count != 1.0))
