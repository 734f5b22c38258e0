"""`hil new`, `validate`, `margins` and `schema`: for your own spacecraft."""

import json
from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

from hil.cli import options
from hil.errors import InputError, suggest

_SOFTWARE = {"ours": "`hil test scenarios`", "c": "`make`, then `hil test scenarios`"}


def new(
    folder: Annotated[Path, Argument(metavar="FOLDER", help="A new or empty one.")],
    software: Annotated[
        str, Option(metavar="ours|c", help="c starts from flight software of your own, in C.")
    ] = "ours",
    like: Annotated[
        str,
        Option(metavar="NAME", help="The shipped spacecraft to start from, with its scenarios."),
    ] = "cubesat",
) -> None:
    """Write a small project: a spacecraft, scenarios, a rig and a CI job."""
    from hil.files.run_folder import writing
    from hil.tools.design.projects import project_files

    if software not in _SOFTWARE:
        raise InputError(f"--software cannot be {software}. {suggest(software, _SOFTWARE)}")
    files = project_files(software, like)
    with writing(folder):
        if folder.exists() and any(folder.iterdir()):
            raise InputError(f"{folder}: is not empty. Choose another folder.")
        for name, text in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text, encoding="utf-8", newline="\n")
    print(f"Wrote {folder}. Go there, and run {_SOFTWARE[software]}.")


def validate(
    files: Annotated[
        list[str], Argument(metavar="FILE...", help="Any of our YAML files, or folders of them.")
    ],
    strict: Annotated[bool, Option("--strict", help="Exit with 1 if there is a warning.")] = False,
    assignments: options.Assignments = None,
    plugins: options.Plugins = None,
) -> None:
    """Check files without running them, and warn of designs that cannot work."""
    from hil.files.overrides import parse_overrides
    from hil.tools.design.files import file_warnings

    count = 0
    for file in (each for name in files for each in _files_in(name)):
        warnings = file_warnings(file, parse_overrides(assignments or ()))
        count += len(warnings)
        print("\n".join(f"warning: {text}" for text in warnings) or f"{file}: no problem found")
    raise Exit(int(strict and count > 0))


def _files_in(name: str) -> list[str]:
    from hil.files.library import YAML_SUFFIXES

    try:
        inside = sorted(Path(name).iterdir())
    except OSError:  # a file, or a shipped name
        return [name]
    return [str(path) for path in inside if path.suffix in YAML_SUFFIXES] or [name]


def margins(
    source: Annotated[
        str, Argument(metavar="SPACECRAFT", help="A spacecraft, or a scenario that has it.")
    ],
    out: options.Out = None,
    overwrite: options.Overwrite = False,
    html: Annotated[
        Path | None, Option(metavar="FILE", help="Write the Bode plots to this file instead.")
    ] = None,
    assignments: options.Assignments = None,
    plugins: options.Plugins = None,
) -> None:
    """Find the gain and phase margins of each loop on wheels. Exits with 1 if one is unstable."""
    from hil.cli.display import say, show_table
    from hil.files.overrides import parse_overrides
    from hil.files.run_folder import REPORT, choose_folder
    from hil.scenario.loading import load_spacecraft
    from hil.tools.design.bode_page import HEADINGS, margin_rows, write_bode_page
    from hil.tools.design.margins import loop_margins

    if html and out:
        raise InputError("--html and --out both say where to write. Remove one.")
    if html and html.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"--html {html}: must end in .html.")
    loops = loop_margins(load_spacecraft(source, parse_overrides(assignments or ())))
    if not loops:
        raise InputError(
            f"{source}: has no built-in law that points with gyros and wheels, so no linear loop."
        )
    path = html or choose_folder(out, f"{Path(source).stem}-margins", overwrite) / REPORT
    write_bode_page(source, loops, path)
    show_table(HEADINGS, margin_rows(loops))
    say(f"Bode plots: {path}")
    raise Exit(0 if all(each.is_stable for each in loops) else 1)


def schema(
    kind: Annotated[
        str, Argument(help="scenario, spacecraft, rig, mapping or orbit.")
    ] = "scenario",
    out: Annotated[Path | None, Option(metavar="FILE", help="It is printed by default.")] = None,
    plugins: options.Plugins = None,
) -> None:
    """Write the JSON Schema of a kind of file, for editors."""
    from hil.files.output_file import write_json
    from hil.tools.design.schema import FILES, json_schema

    if kind not in FILES:
        raise InputError(f"there is no schema of {kind}. {suggest(kind, FILES)}")
    if out:
        write_json(out, json_schema(kind))
    else:
        print(json.dumps(json_schema(kind), indent=2))
