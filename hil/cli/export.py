"""`hil export`"""

import sys
from pathlib import Path
from typing import Annotated

import typer

from hil.cli.options import RecordingPath


def command(
    source: RecordingPath,
    csv: Annotated[
        Path, typer.Option(metavar="FILE", help="One row a second: time_s, then every signal.")
    ],
) -> None:
    """Write a recording's signals in another format."""
    from hil.output_file import replacing
    from hil.recording.csv_export import write_csv
    from hil.recording.reader import Recording

    recording = Recording(source)
    with replacing(csv, never=recording.path) as file:
        rows = write_csv(recording, file)
    print(f"{csv}: {rows} rows of {len(recording.signals)} signals", file=sys.stderr)
    if recording.end is None:
        print(f"{recording.path}: is cut short, so the last rows are missing.", file=sys.stderr)
