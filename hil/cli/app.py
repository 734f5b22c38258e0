"""The commands' names, and what happens when one fails."""

import gc
import os
import sys
from typing import Annotated

import typer

from hil.cli import (
    box,
    campaign,
    design,
    export,
    fitting,
    flight,
    hunt,
    icd,
    importing,
    listing,
    orbit,
    plan,
    probe,
    replay,
    review,
    run,
    test,
)
from hil.cli.console import command as console
from hil.cli.grouped_help import GroupedHelp
from hil.errors import HilError
from hil.files.version import __version__

_INTERRUPTED = 130

app = typer.Typer(
    name="hil",
    cls=GroupedHelp,
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.command("list")(listing.command)
app.command("new")(design.new)
app.command("validate")(design.validate)
app.command("margins")(design.margins)
app.command("run")(run.run)
app.command("test")(test.command)
app.command("campaign")(campaign.command)
app.command("hunt")(hunt.command)
app.command("replay")(replay.command)
app.command("console")(console.command)
app.command("report")(review.report)
app.command("check")(review.check)
app.command("diff")(review.diff)
app.command("export")(export.command)
app.command("import")(importing.command)
app.command("smooth")(fitting.smooth)
app.command("calibrate")(fitting.calibrate)
app.add_typer(plan.app, name="plan")
app.add_typer(orbit.app, name="orbit")
app.command("serve")(run.serve)
app.command("flight")(flight.command)
app.command("box")(box.command)
app.command("probe")(probe.command)
app.command("icd")(icd.command)
app.command("schema")(design.schema)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"gnc-hil {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Closed-loop tests of spacecraft guidance, navigation and control software.

    Exit status: 0 passed, 1 failed, 2 bad input, 3 a link or box failed, 130 interrupted.
    """


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")  # a terminal without ° or ≤ must not stop a run
    # Our matrices are small, and BLAS threads would only compete with the loop.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # The loop makes many short-lived objects and few cycles, so collecting often only costs time.
    gc.set_threshold(200_000)
    try:
        app(prog_name="hil")
    except HilError as error:
        print(error, file=sys.stderr)
        sys.exit(error.exit_status)
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    finally:
        gc.freeze()  # or the interpreter would search all of it for garbage as it ends
