"""`hil smooth` and `hil calibrate`"""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from hil.cli import options
from hil.errors import InputError

if TYPE_CHECKING:
    from hil.files.yaml_tree import Node
    from hil.results.recording.reader import Recording

_WELL_FOUND = 0.02  # 1σ of an element of the matrix


def smooth(
    source: options.RecordingPath,
    assignments: options.Assignments = None,
    out: options.Out = None,
    overwrite: options.Overwrite = False,
    plugins: options.Plugins = None,
) -> None:
    """Find the attitude and the gyro biases after the fact, from all of a recording."""
    from hil.files.overrides import parse_overrides
    from hil.results.recording.reader import Recording

    estimate(Recording(source), parse_overrides(assignments or ()), out, overwrite, smoothed=True)


def estimate(
    recording: "Recording", changes: list["Node"], out: Path | None, overwrite: bool, smoothed: bool
) -> None:
    from hil.cli.review import finish
    from hil.files.run_folder import RECORDING, choose_folder
    from hil.tools.fitting.attitude import write_estimate
    from hil.tools.fitting.sources import from_packets, from_signals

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
    inertia: Annotated[
        bool, typer.Option("--inertia", help="Fit the inertia of an arm's base instead.")
    ] = False,
    assignments: options.Assignments = None,
    plugins: options.Plugins = None,
) -> None:
    """Fit a magnetometer's bias, scale and skew to IGRF, or a base's inertia. It prints YAML."""
    if inertia and box is not None:
        raise InputError("--box: names a magnetometer, and cannot go with --inertia. Remove one.")
    if inertia:
        _identify_inertia(source, assignments or [])
    elif assignments:
        raise InputError("--set: has an effect only with --inertia. Remove it.")
    else:
        _calibrate_magnetometer(source, box)


def _identify_inertia(source: Path, assignments: list[str]) -> None:
    from hil.files.overrides import parse_overrides
    from hil.results.recording.reader import Recording
    from hil.tools.fitting.base_inertia import identify

    fit, count, has_orbit = identify(Recording(source), parse_overrides(assignments))
    sigmas = ", ".join(f"{name} {sigma:.2g}" for name, sigma in fit.sigmas_kg_m2.items())
    print(f"# From {count} s of telemetry. The momentum is off by {fit.rms_nms:.2g} N m s rms;")
    print(f"# with the nominal inertia, by {fit.rms_before_nms:.2g}.")
    print(f"# 1 sigma, if the arm and the wheels are as nominal: {sigmas}.")
    if not has_orbit:
        print("# No orbit was uploaded, so the gravity gradient is taken as a steady torque.")
    if fit.undetermined:
        print(f"# The data cannot determine {', '.join(fit.undetermined)}: left as nominal.")
    print("# Not fitted: the masses, the base's centre of mass, and the arm's own inertias.")
    rows = [[float(f"{value:.5g}") for value in row] for row in fit.inertia_kg_m2]
    print(f"inertia_kg_m2: {rows}")


def _calibrate_magnetometer(source: Path, box: str | None) -> None:
    import yaml

    from hil.results.recording.reader import Recording
    from hil.tools.fitting.calibration import calibrate as fit_recording

    fit, count = fit_recording(Recording(source), box)
    sigmas = ", ".join(f"{sigma:.0f}" for sigma in fit.bias_sigma_nt)
    print(f"# From {count} readings. The field's size is off by {fit.rms_nt:.0f} nT rms")
    print(f"# ({fit.rms_nt / 100:.2f} mG); as read, by {fit.rms_before_nt:.0f} nT.")
    print(f"# 1 sigma, if errors are white: bias {sigmas} nT; matrix {fit.matrix_sigma:.2g}.")
    found = {"bias_nt": fit.bias_nt.round(1).tolist(), "matrix": fit.matrix.round(6).tolist()}
    print(yaml.safe_dump({"magnetometer": {"calibration": found}}, default_flow_style=None), end="")
    if fit.matrix_sigma > _WELL_FOUND:
        print("The field came from too few directions for this fit to be trusted.", file=sys.stderr)
        raise typer.Exit(1)
