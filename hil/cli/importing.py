"""`hil import`"""

from pathlib import Path
from typing import Annotated

import typer

from hil.cli import options


def command(
    files: Annotated[
        list[Path], typer.Argument(metavar="FILE...", help="CSV, xlsx or CCSDS packets.")
    ],
    mapping: Annotated[Path, typer.Option(metavar="FILE", help="What their columns mean.")],
    xtce: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The packets' definition.")
    ] = None,
    tle: Annotated[Path | None, typer.Option(metavar="FILE", help="Two-line element sets.")] = None,
    assignments: options.Assignments = None,
    out: options.Out = None,
    overwrite: options.Overwrite = False,
) -> None:
    """Make a recording from someone's telemetry."""
    from hil.cli.review import finish
    from hil.files.overrides import flag_overrides, parse_overrides
    from hil.files.run_folder import check_folder, choose_folder
    from hil.tools.importing.importer import import_files, load_mapping

    changes = parse_overrides(assignments or ())
    changes += flag_overrides({"--xtce": ("xtce", xtce), "--tle": ("tle_file", tle)})
    settings, tree = load_mapping(mapping, changes)
    if out:
        check_folder(out, overwrite)
    finish(
        import_files(files, settings, tree, lambda: choose_folder(out, files[0].stem, overwrite))
    )
