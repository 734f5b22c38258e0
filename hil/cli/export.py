"""`hil export`"""

import sys
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from hil.cli.options import RecordingPath
from hil.errors import InputError, suggest

_SOURCES = ("truth", "flight", "ground")


def _file(text: str) -> typer.models.OptionInfo:
    option: typer.models.OptionInfo = typer.Option(metavar="FILE", help=text)
    return option


def command(
    path: RecordingPath,
    csv: Annotated[Path | None, _file("One row a second: time_s, then every signal.")] = None,
    samples: Annotated[
        Path | None, _file("What was recorded faster than once a second, as CSV.")
    ] = None,
    quantities: Annotated[
        Path | None, _file("Every reading and command of the boxes, as CSV, with its mapping.")
    ] = None,
    packets: Annotated[Path | None, _file("Every whole CCSDS packet, end to end.")] = None,
    aem: Annotated[Path | None, _file("The attitude, as a CCSDS AEM.")] = None,
    oem: Annotated[Path | None, _file("The orbit, as a CCSDS OEM.")] = None,
    scenario: Annotated[
        Path | None, _file("A scenario that repeats a run, or starts from an import.")
    ] = None,
    spacecraft: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="For an import: a spacecraft, or a scenario with yours."),
    ] = None,
    at: Annotated[
        float | None,
        typer.Option(metavar="S", min=0, help="For an import: the moment to start at."),
    ] = None,
    ros: Annotated[
        Path | None, _file("A ROS 2 bag in MCAP: signals, poses, scene and log.")
    ] = None,
    source: Annotated[
        str | None, typer.Option(metavar="truth|flight|ground", help="Of the AEM and the OEM.")
    ] = None,
) -> None:
    """Write a recording in other formats."""
    from hil.files.output_file import check_outputs, replacing
    from hil.results.export.ccsds import write_aem, write_oem, write_packets
    from hil.results.export.csv_table import write_csv, write_samples
    from hil.results.export.flight_start import flight_start_text
    from hil.results.export.quantity_table import write_quantities
    from hil.results.export.ros_bag import write_bag
    from hil.results.export.scenario_file import scenario_text
    from hil.results.recording.reader import CUT_SHORT, Recording
    from hil.tools.replay.software import recorded_spacecraft

    if not (csv or samples or quantities or packets or aem or oem or scenario or ros):
        raise InputError(
            "hil export needs --csv, --samples, --quantities, --packets, --aem, --oem, "
            "--scenario or --ros."
        )
    if source not in (None, *_SOURCES):
        raise InputError(f"--source cannot be {source}. {suggest(source, _SOURCES)}")
    if source and not (aem or oem):
        raise InputError("--source: has an effect only with --aem or --oem. Remove it.")
    recording, tell = Recording(path), partial(print, file=sys.stderr)
    is_flight = "measured_when" in recording.start.scenario or recording.start.kind == "import"
    if (spacecraft or at is not None) and not (scenario and is_flight):
        raise InputError("--spacecraft and --at: go with --scenario, on an import. Remove them.")
    if scenario and is_flight and not spacecraft:
        raise InputError(f"{recording.path}: is an import. Say what flew it with --spacecraft.")
    mapping = quantities and quantities.with_name(f"{quantities.stem}-mapping.yaml")
    check_outputs(csv, samples, quantities, packets, aem, oem, ros)
    if csv:
        with replacing(csv, never=recording.path) as file:
            rows = write_csv(recording, file)
        tell(f"{csv}: {rows} rows of {len(recording.signals)} signals")
    if samples:
        with replacing(samples, never=recording.path) as file:
            count = write_samples(recording, file)
        tell(f"{samples}: {count} samples")
    if quantities and mapping:
        flown = recorded_spacecraft(recording)
        with (
            replacing(quantities, never=recording.path) as file,
            replacing(mapping, is_yaml=True) as mapping_file,
        ):
            rows = write_quantities(recording, flown, file, mapping_file)
        tell(f"{quantities}: {rows} rows, which {mapping} maps for `hil import`")
    if packets:
        with replacing(packets, never=recording.path) as file:
            written, damaged = write_packets(recording, file.buffer)
        tell(f"{packets}: {written} packets; {damaged} damaged frames were left out")
    for target, write in ((aem, write_aem), (oem, write_oem)):
        if target:
            with replacing(target, never=recording.path) as file:
                lines = write(recording, file, source)
            tell(f"{target}: {lines} lines")
    if scenario:
        text, notes = (
            flight_start_text(recording, spacecraft, at, scenario.parent)
            if spacecraft
            else (scenario_text(recording), [])
        )
        with replacing(scenario, never=recording.path, is_yaml=True) as file:
            file.write(text)
        tell(" ".join([f"{scenario}: the scenario.", *notes]))
    if ros:
        with replacing(ros, never=recording.path) as file:
            rows = write_bag(recording, file.buffer)
        tell(f"{ros}: {rows} rows")
    if recording.end is None:
        tell(f"{recording.path}: {CUT_SHORT}, so its last seconds are missing.")
