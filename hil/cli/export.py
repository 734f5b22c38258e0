"""`hil export`"""

import sys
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
    packets: Annotated[Path | None, _file("Every whole CCSDS packet, end to end.")] = None,
    aem: Annotated[Path | None, _file("The attitude, as a CCSDS AEM.")] = None,
    oem: Annotated[Path | None, _file("The orbit, as a CCSDS OEM.")] = None,
    scenario: Annotated[Path | None, _file("A scenario that repeats it, operator and all.")] = None,
    source: Annotated[
        str | None, typer.Option(metavar="truth|flight|ground", help="Of the AEM and the OEM.")
    ] = None,
) -> None:
    """Write a recording in other formats."""
    from hil.output_file import replacing
    from hil.recording.ccsds_export import write_aem, write_oem, write_packets
    from hil.recording.csv_export import write_csv
    from hil.recording.reader import CUT_SHORT, Recording
    from hil.recording.scenario_export import scenario_text

    if not (csv or packets or aem or oem or scenario):
        raise InputError("hil export needs --csv, --packets, --aem, --oem or --scenario.")
    if source not in (None, *_SOURCES):
        raise InputError(f"--source cannot be {source}. {suggest(source, _SOURCES)}")
    recording, notes = Recording(path), []
    if csv:
        with replacing(csv, never=recording.path) as file:
            notes.append(
                f"{csv}: {write_csv(recording, file)} rows of {len(recording.signals)} signals"
            )
    if packets:
        with replacing(packets, never=recording.path) as file:
            written, damaged = write_packets(recording, file.buffer)
        notes.append(f"{packets}: {written} packets; {damaged} damaged frames were left out")
    for target, write in ((aem, write_aem), (oem, write_oem)):
        if target:
            with replacing(target, never=recording.path) as file:
                notes.append(f"{target}: {write(recording, file, source)} lines")
    if scenario:
        with replacing(scenario, never=recording.path) as file:
            file.write(scenario_text(recording))
        notes.append(f"{scenario}: the scenario")
    if recording.end is None:
        notes.append(f"{recording.path}: {CUT_SHORT}, so its last seconds are missing.")
    print("\n".join(notes), file=sys.stderr)
