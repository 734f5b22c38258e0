"""`hil smooth` and `hil calibrate`"""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from hil.cli import options
from hil.errors import InputError

if TYPE_CHECKING:
    from hil.config.yaml_tree import Node
    from hil.recording.reader import Recording

_WELL_FOUND = 0.02  # 1σ of an element of the matrix


def smooth(
    source: options.RecordingPath,
    assignments: options.Assignments = None,
    out: options.Out = None,
    overwrite: options.Overwrite = False,
    plugins: options.Plugins = None,
) -> None:
    """Find the attitude and the gyro biases after the fact, from all of a recording."""
    from hil.config.loading import parse_overrides
    from hil.recording.reader import Recording

    estimate(Recording(source), parse_overrides(assignments or ()), out, overwrite, smoothed=True)


def estimate(
    recording: "Recording", changes: list["Node"], out: Path | None, overwrite: bool, smoothed: bool
) -> None:
    from hil.cli.review import finish
    from hil.estimation.attitude import write_estimate
    from hil.estimation.sources import from_packets, from_signals
    from hil.run_folder import RECORDING, choose_folder

    if recording.start.kind == "estimate":
        raise InputError(
            f"{recording.path}: is an estimate already. Give the one that it came from."
        )
    source = (from_signals if recording.start.kind == "import" else from_packets)(
        recording, changes
    )
    name = f"{recording.start.name}-{'smoothed' if smoothed else 'filtered'}"
    folder = choose_folder(out, name, overwrite, recording.path)
    write_estimate(recording, source, smoothed, folder / RECORDING)
    finish(folder)


def calibrate(
    source: options.RecordingPath,
    box: Annotated[
        str | None, typer.Option(metavar="NAME", help="A run's first by default.")
    ] = None,
    plugins: options.Plugins = None,
) -> None:
    """Fit a magnetometer's bias, scale and skew to IGRF. It prints YAML for a mapping file."""
    import yaml

    from hil.estimation.calibration import calibrate as fit_recording
    from hil.recording.reader import Recording

    fit, count = fit_recording(Recording(source), box)
    sigmas = ", ".join(f"{sigma:.0f}" for sigma in fit.bias_sigma_nt)
    print(f"# From {count} readings. The field's size is off by {fit.rms_nt:.0f} nT rms")
    print(f"# ({fit.rms_nt / 100:.2f} mG); as read, by {fit.rms_before_nt:.0f} nT.")
    print(f"# 1 sigma, if errors are white: bias {sigmas} nT; matrix {fit.matrix_sigma:.2g}.")
    found = {"bias_nt": fit.bias_nt.round(1).tolist(), "matrix": fit.matrix.round(6).tolist()}
    print(yaml.safe_dump({"magnetometer": {"calibration": found}}, default_flow_style=None), end="")
    if fit.matrix_sigma > _WELL_FOUND:
        print("The field came from too few directions for this fit to be trusted.", file=sys.stderr)
