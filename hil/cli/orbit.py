"""`hil orbit`: orbit and thrust from tracking data."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, closing
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from hil.cli import options
from hil.errors import HilError, InputError, LinkError

if TYPE_CHECKING:
    from ground.orbit.smoother import Epoch
    from hil.tools.orbit.session import Brief, Session

    # Given a test for the operator's wish to end, it gives the data.
    Feed = Callable[[Callable[[], bool]], Iterable[Epoch]]

app = typer.Typer(
    no_args_is_help=True, help="Estimate the orbit and the thrust from tracking data."
)

SetupName = Annotated[
    str, typer.Argument(metavar="SETUP", help="A set-up file, or a scenario with `tracking`.")
]
Smooth = Annotated[bool, typer.Option("--smooth", help="Use all of the data for every moment.")]
Oem = Annotated[Path | None, typer.Option(metavar="FILE", help="Write the orbit as a CCSDS OEM.")]
Tdm = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Write the measurements as a CCSDS TDM.")
]
Watch = Annotated[bool, typer.Option("--console", help="Watch it in a browser.")]
_DATA_HELP = "TDM, CSV, or a tracked run."
STORED = "measurements.tdm"


@app.command()
def estimate(
    setup: SetupName,
    files: Annotated[
        list[Path] | None, typer.Argument(metavar="[DATA]...", help=_DATA_HELP)
    ] = None,
    port: options.MainPort = None,
    baud: options.Baud = None,
    smooth: Smooth = False,
    oem: Oem = None,
    tdm: Tdm = None,
    assignments: options.Assignments = None,
    out: options.Out = None,
    overwrite: options.Overwrite = False,
    console: Watch = False,
    console_port: options.ConsolePort = 0,
) -> None:
    """Filter or smooth measurements from files, or as they come on a port."""
    from hil.files.overrides import parse_overrides
    from hil.rig.ports.opening import open_port
    from hil.tools.orbit.epochs import Epochs, from_port
    from hil.tools.orbit.reading import harvest_for, read_source
    from hil.tools.orbit.session import Session, load_brief

    if bool(files) == bool(port):
        raise InputError("hil orbit estimate needs files of data or --port, and not both.")
    if baud and not port:
        raise InputError("--baud: has an effect only with --port. Remove it.")
    if port and smooth:
        raise InputError(f"--smooth is for afterwards. Give it the {STORED} that --port leaves.")
    brief = load_brief(setup, parse_overrides(assignments or ()))
    session, end_s = Session(brief), brief.settings.duration_s
    known = (brief.setup.epoch_tt_s, brief.settings.tracking)
    harvests = (
        [harvest_for(port, *known)] if port else [read_source(path, *known) for path in files or ()]
    )
    epochs = Epochs(end_s)

    def feed(is_ended: Callable[[], bool]) -> Iterator["Epoch"]:
        if link:
            yield from from_port(link, harvests[0], epochs, is_ended)
        else:
            for measurement in sorted(
                each for harvest in harvests for each in harvest.measurements
            ):
                yield from epochs.add(measurement)
        yield from epochs.finish(to_end=bool(end_s and files))
        if link and end_s and not (epochs.is_over or is_ended()):
            raise LinkError(f"{port}: the other end closed before duration_s. Check that it runs.")

    def notes() -> list[str]:
        return [note for harvest in harvests for note in harvest.notes()] + epochs.notes()

    outputs = _Outputs(out, overwrite, oem, tdm, files or [], keeps_data=bool(port))
    with ExitStack() as stack:
        link = stack.enter_context(closing(open_port(port, baud or 115200))) if port else None
        _run(
            brief,
            session,
            feed,
            notes,
            smooth,
            outputs,
            console_port if console or console_port else None,
        )


@app.command()
def predict(
    setup: SetupName,
    seed: Annotated[int, typer.Option(metavar="N", min=0, help="Of the simulated errors.")] = 1,
    smooth: Smooth = False,
    oem: Oem = None,
    tdm: Tdm = None,
    assignments: options.Assignments = None,
    out: options.Out = None,
    overwrite: options.Overwrite = False,
) -> None:
    """Simulate a pass as it is planned, to see how well the orbit will be known."""
    from hil.files.overrides import parse_overrides
    from hil.tools.orbit.session import Session, load_brief

    brief = load_brief(setup, parse_overrides(assignments or ()))
    if not brief.settings.duration_s:
        raise InputError(f"{setup}: has no duration_s. Add the length of the pass.")
    session, outputs = Session(brief, seed), _Outputs(out, overwrite, oem, tdm, [], False)
    _run(brief, session, lambda _: session.simulated(), list, smooth, outputs, None)


@app.command()
def read(files: Annotated[list[Path], typer.Argument(metavar="DATA...", help=_DATA_HELP)]) -> None:
    """Say what tracking files hold, and what in them cannot be used."""
    import numpy as np

    from astro.time import utc_texts
    from ground.tracking_data.fields import shown
    from hil.cli.display import say, show_table
    from hil.tools.orbit.reading import read_source

    for path in files:
        harvest, rows = read_source(path, 0.0, None), []
        groups: dict[tuple[str, ...], list[tuple[float, float]]] = {}
        for each in harvest.measurements:
            key = (
                f"{each.kind} {each.axes}".strip(),
                shown(each.transmitter),
                shown(each.station),
                "yes" if each.is_relayed else "no",
            )
            groups.setdefault(key, []).append((each.time_s, each.value))
        for names, members in groups.items():
            times_s, values = np.array(members).T
            span = [text[:-3] for text in utc_texts(np.array([times_s.min(), times_s.max()]))]
            unit = {"range": "m", "doppler": "m/s"}.get(names[0], "deg")
            mean = f"{np.degrees(values.mean()) if unit == 'deg' else values.mean():.4f} {unit}"
            rows.append([*names, str(len(members)), *span, mean])
        show_table(["Type", "From", "To", "Relayed", "Count", "First (UTC)", "Last", "Mean"], rows)
        for note in harvest.notes():
            say(note)


class _Outputs:
    """Making it checks that they can be written."""

    def __init__(
        self,
        out: Path | None,
        overwrite: bool,
        oem: Path | None,
        tdm: Path | None,
        sources: list[Path],
        keeps_data: bool,
    ) -> None:
        from hil.files.output_file import check_outputs
        from hil.files.run_folder import RECORDING, check_folder

        self.out, self.overwrite, self.oem, self.tdm = out, overwrite, oem, tdm
        self.sources = [path / RECORDING if path.is_dir() else path for path in sources]
        self.keeps_data = keeps_data
        if out:
            check_folder(out, overwrite)
        check_outputs(oem, tdm)
        for path in filter(None, (oem, tdm)):
            if path.exists() and any(map(path.samefile, self.sources)):
                raise InputError(f"{path}: is a file being read. Choose another name.")


def _run(
    brief: "Brief",
    session: "Session",
    feed: "Feed",
    notes: Callable[[], list[str]],
    is_smoothed: bool,
    outputs: _Outputs,
    console_port: int | None,
) -> None:
    """However the data end, all that came is written."""
    from ground.log import LogEntry
    from hil.cli.console.command import linger
    from hil.cli.console.orbit_desk import OrbitDesk
    from hil.cli.console.server import serving
    from hil.cli.display import say
    from hil.files.run_folder import RECORDING, choose_folder

    def show(time_s: float, row: list[float], log: list[LogEntry]) -> None:
        if console_port is not None:
            desk.show(time_s, row, log)
        for entry in log if outputs.keeps_data else ():
            print(f"{entry.time_s:g} s: {entry.text}", flush=True)

    desk, failure = OrbitDesk(brief.name, session.signals, brief.settings), None
    with ExitStack() as stack:
        if console_port is not None:
            print(f"Console: {stack.enter_context(serving(desk, console_port))}", flush=True)
        folder = choose_folder(
            outputs.out, f"{brief.name}-orbit", outputs.overwrite, *outputs.sources
        )
        try:
            session.record(
                feed(lambda: desk.wants_end), notes, folder / RECORDING, is_smoothed, show
            )
        except (HilError, KeyboardInterrupt) as error:
            failure = error
        for line in session.closing_lines:
            say(line)
        passed = _write(brief, session, outputs, folder)
        if failure:
            raise failure
        if console_port is not None:
            desk.finish("passed" if passed else "failed")
            linger(desk)
    raise typer.Exit(0 if passed else 1)


def _write(brief: "Brief", session: "Session", outputs: _Outputs, folder: Path) -> bool:
    from ground.tracking_data.tdm import write_tdm
    from hil.cli.display import say, show_result
    from hil.files.output_file import replacing
    from hil.results.export.ccsds import write_oem
    from hil.results.judging.review import Review
    from hil.results.recording.reader import Recording
    from hil.results.report.page import write_results
    from hil.results.result import Result

    relay = brief.settings.tracking.relay
    for path in filter(None, (outputs.tdm, folder / STORED if outputs.keeps_data else None)):
        with replacing(path) as file:
            write_tdm(
                file, session.measurements, brief.setup.epoch_tt_s, relay.name if relay else ""
            )
    review = Review(Recording(folder))
    write_results(review, folder)
    if outputs.oem and review.stopped:
        say(f"{outputs.oem} is not written, since the estimate did not finish.")
    elif outputs.oem:
        with replacing(outputs.oem) as file:
            write_oem(Recording(folder), file, "ground")
    show_result(Result(review, folder), is_new=False)
    return review.passed
