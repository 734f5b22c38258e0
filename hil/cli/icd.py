"""`hil icd`"""

from importlib.resources import files
from pathlib import Path
from typing import Annotated

import typer

from hil.cli import options
from hil.errors import InputError


def command(
    source: Annotated[
        str | None,
        typer.Argument(
            metavar="[SPACECRAFT]", help="Gives its names, clock, scales and mountings."
        ),
    ] = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where to write.")] = Path("gnc-hil-icd"),
    yamcs: Annotated[
        bool, typer.Option("--yamcs", help="Also write a Yamcs configuration, and its rig file.")
    ] = False,
    plugins: options.Plugins = None,
) -> None:
    """Write the packets as an XTCE file, a C header and a reference page; and the I/O header."""
    from hil.files.output_file import replacing
    from hil.scenario.loading import load_clocked
    from hil.tools.design.box_sheets import header_part, page_part
    from hil.tools.design.yamcs import yamcs_files
    from icd.writers.c_header import c_header
    from icd.writers.reference_page import reference_page
    from icd.writers.xtce import xtce

    if yamcs and not source:
        raise InputError("--yamcs: needs a spacecraft, whose boxes it names. Give one.")
    names, header, page = {}, c_header(), reference_page()
    if source:
        spacecraft, clock = load_clocked(source)
        names, header = spacecraft.code_names(), c_header(clock.hz, header_part(spacecraft, clock))
        page += "\n" + page_part(spacecraft, clock)
    texts = {
        "gnc_hil.xtce.xml": xtce(names),
        "gnc_hil.h": header,
        "gnc_hil_io.h": files("hil.rig.own_software").joinpath("gnc_hil_io.h").read_text("utf-8"),
        "packets.md": page,
    }
    if yamcs:
        texts |= {f"yamcs/{name}": text for name, text in yamcs_files(spacecraft).items()}
    for name, text in texts.items():
        with replacing(out / name, is_yaml=name.endswith(".yaml")) as file:
            file.write(text)
        print(out / name)
