"""`hil icd`"""

from pathlib import Path
from typing import Annotated

import typer

from hil.cli import options


def command(
    source: Annotated[
        str | None, typer.Argument(metavar="[SPACECRAFT]", help="Names its modes, rules and boxes.")
    ] = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where to write.")] = Path("gnc-hil-icd"),
    plugins: options.Plugins = None,
) -> None:
    """Write the packets as an XTCE file, a C header and a reference page."""
    from hil.files.output_file import replacing
    from hil.scenario.loading import load_spacecraft
    from icd.writers.c_header import c_header
    from icd.writers.reference_page import reference_page
    from icd.writers.xtce import xtce

    names = load_spacecraft(source).code_names() if source else {}
    files = {
        "gnc_hil.xtce.xml": xtce(names),
        "gnc_hil.h": c_header(),
        "packets.md": reference_page(),
    }
    for name, text in files.items():
        with replacing(out / name) as file:
            file.write(text)
        print(out / name)
