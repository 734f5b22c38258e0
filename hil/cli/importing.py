"""`hil import`"""

from pathlib import Path
from typing import Annotated

import typer

from hil.cli import options
from hil.errors import InputError


def command(
    files: Annotated[
        list[Path], typer.Argument(metavar="FILE...", help="CSV, xlsx, AEM, OEM or CCSDS packets.")
    ],
    mapping: Annotated[
        Path | None, typer.Option(metavar="FILE", help="What their columns mean.")
    ] = None,
    suggest: Annotated[
        bool, typer.Option("--suggest", help="Print a draft of a mapping, and import nothing.")
    ] = False,
    xtce: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The packets' definition.")
    ] = None,
    tle: Annotated[Path | None, typer.Option(metavar="FILE", help="Two-line element sets.")] = None,
    assignments: options.Assignments = None,
    out: options.Out = None,
    overwrite: options.Overwrite = False,
) -> None:
    """Make a recording from someone's telemetry."""
    from hil.cli.display import progress_bar, say
    from hil.cli.review import finish
    from hil.files.overrides import flag_overrides, parse_overrides
    from hil.files.run_folder import check_folder, choose_folder
    from hil.tools.importing.drafting import draft
    from hil.tools.importing.importer import import_files, load_mapping

    changes = parse_overrides(assignments or ())
    if suggest:
        encodings = [str(change.value) for change in changes if change.key == "encoding"]
        if mapping or tle or out or len(encodings) < len(changes):
            raise InputError(
                "--suggest: goes only with --xtce and --set encoding. Remove the rest."
            )
        print(draft(files, xtce, encodings[-1] if encodings else "utf-8"), end="")
        return
    changes += flag_overrides({"--xtce": ("xtce", xtce), "--tle": ("tle_file", tle)})
    settings, tree = load_mapping(mapping, changes, files)
    if out:
        check_folder(out, overwrite)
    lines: list[str] = []
    with progress_bar(files[0].name) as bar:
        folder = import_files(
            files,
            settings,
            tree,
            lambda: choose_folder(out, files[0].stem, overwrite),
            lambda done: bar.update(round(100 * done), 100, "%"),
            lines.append,
        )
    for line in lines:
        say(line)
    finish(folder)
