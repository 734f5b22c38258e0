"""`hil icd`"""

from pathlib import Path
from typing import Annotated

import typer

from hil.cli import options


def command(
    source: Annotated[
        str | None,
        typer.Argument(
            metavar="[SPACECRAFT]", help="Gives its names, clock, scales and mountings."
        ),
    ] = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where to write.")] = Path("gnc-hil-icd"),
    plugins: options.Plugins = None,
) -> None:
    """Write the packets as an XTCE file, a C header and a reference page."""
    from hil.files.output_file import replacing
    from hil.scenario.loading import load_clocked
    from hil.tools.design.box_sheets import header_part, page_part
    from icd.writers.c_header import c_header
    from icd.writers.reference_page import reference_page
    from icd.writers.xtce import xtce

    names, header, page = {}, c_header(), reference_page()
    if source:
        spacecraft, clock = load_clocked(source)
        names, header = spacecraft.code_names(), c_header(clock.hz, header_part(spacecraft, clock))
        page += "\n" + page_part(spacecraft, clock)
    files = {
        "gnc_hil.xtce.xml": xtce(names),
        "gnc_hil.h": header,
        "packets.md": page,
    }
    for name, text in files.items():
        with replacing(out / name) as file:
            file.write(text)
        print(out / name)
