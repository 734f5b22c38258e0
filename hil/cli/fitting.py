"""`hil smooth` and `hil calibrate`"""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from hil.cli import options
from hil.errors import InputError

if TYPE_CHECKING:
    from hil.files.yaml_tree import Node
    from hil.results.recording.reader import Array, Recording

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
        bool,
        typer.Option(
            "--inertia", help="Fit the inertia: an import's from slews, or an arm's base's."
        ),
    ] = False,
    gyro: Annotated[
        bool, typer.Option("--gyro", help="Fit an import's gyros against its tracker.")
    ] = False,
    assignments: options.Assignments = None,
    plugins: options.Plugins = None,
) -> None:
    """Fit a magnetometer to IGRF, or gyros to a tracker, or the inertia. It prints YAML."""
    from hil.results.recording.reader import Recording

    if inertia + gyro + (box is not None) > 1:
        raise InputError("--box, --gyro and --inertia each choose a fit. Give only one.")
    recording = Recording(source)
    if inertia and recording.start.kind != "import":
        _identify_inertia(recording, assignments or [])
    elif assignments:
        raise InputError("--set: has an effect only with --inertia, on a run. Remove it.")
    elif inertia:
        _fit_slews(recording)
    elif gyro:
        _calibrate_gyros(recording)
    else:
        _calibrate_magnetometer(recording, box)


def _distrust(reason: str) -> None:
    print(reason, file=sys.stderr)
    raise typer.Exit(1)


def _listed(values: "Array", digits: int) -> str:
    if values.ndim > 1:
        return f"[{', '.join(_listed(row, digits) for row in values)}]"
    # YAML takes 1e-05 for text, so each has its point.
    return f"[{', '.join(f'{value:#.{digits}g}'.removesuffix('.') for value in values.tolist())}]"


def _calibrate_gyros(recording: "Recording") -> None:
    from astro.constants import ARCSEC, DEG, DEG_H
    from hil.tools.fitting.slews import calibrate_gyros

    fit = calibrate_gyros(recording)
    print(f"# From {fit.intervals} intervals, with {fit.outliers} more left out as outliers.")
    print(f"# The gyros miss the tracker by {fit.rms_rad / ARCSEC:.0f} arcsec rms in each.")
    print("# Each figure has its 1 sigma. The bias is the mean over the data.")
    for row, axis in enumerate("xyz"):
        bias, sigma = fit.bias_rad_s[row] / DEG_H, fit.bias_sigma_rad_s[row] / DEG_H
        parts = [f"bias {bias:.4g} +- {sigma:.2g} deg/h"]
        for column, other in enumerate("xyz" if fit.has_matrix else ""):
            value, sigma = fit.response[row, column], fit.response_sigma[row, column]
            if row == column:
                parts.insert(1, f"scale {100 * (value - 1):.3f} +- {100 * sigma:.2g} %")
            else:
                parts.append(f"toward {other} {value / ARCSEC:.0f} +- {sigma / ARCSEC:.0f} arcsec")
        print(f"# {axis}: {'; '.join(parts)}")
    print(f"# The tracker's stamps are late by {fit.delay_s:.3f} +- {fit.delay_sigma_s:.2g} s.")
    print(f"gyro:\n  calibration:\n    bias_deg_s: {_listed(fit.bias_rad_s / DEG, 6)}")
    print(f"    matrix: {_listed(fit.matrix, 7)}")
    if fit.is_lost:
        _distrust(
            "The fit is lost: the gyros do not follow the tracker. Check the unit, the axes, the "
            "quaternion's order and direction, and that both have the same time."
        )
    if not fit.has_matrix:
        _distrust(
            "Only the bias was fitted, and it includes any error of scale. "
            "Scale and alignment need slews about all three axes."
        )


def _fit_slews(recording: "Recording") -> None:
    from hil.tools.fitting.slews import calibrate_inertia

    fit = calibrate_inertia(recording)
    print(f"# From {fit.windows} windows. {fit.miss:.1%} of the wheels' effort is not explained.")
    print("# 1 sigma, with that of the wheels, if the gyros are calibrated:")
    print(f"# {_listed(fit.sigma_kg_m2, 2)}")
    print(f"inertia_kg_m2: {_listed(fit.inertia_kg_m2, 5)}")
    if fit.is_lost:
        _distrust(
            "The fit is lost: the wheels do not explain the body's motion. Check each wheel's "
            "axis, sign and unit, the gyros' axes, and that there are slews with no thrust."
        )
    if not fit.is_determined:
        _distrust(
            "This fit cannot be trusted. It needs slews on wheels about several axes. "
            "If there are some, check each wheel's axis and sign."
        )


def _identify_inertia(recording: "Recording", assignments: list[str]) -> None:
    from hil.files.overrides import parse_overrides
    from hil.tools.fitting.base_inertia import identify

    fit, count, has_orbit = identify(recording, parse_overrides(assignments))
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


def _calibrate_magnetometer(recording: "Recording", box: str | None) -> None:
    import yaml

    from hil.tools.fitting.calibration import calibrate as fit_recording

    fit, count = fit_recording(recording, box)
    sigmas = ", ".join(f"{sigma:.0f}" for sigma in fit.bias_sigma_nt)
    print(f"# From {count} readings. The field's size is off by {fit.rms_nt:.0f} nT rms")
    print(f"# ({fit.rms_nt / 100:.2f} mG); as read, by {fit.rms_before_nt:.0f} nT.")
    print(f"# 1 sigma, if errors are white: bias {sigmas} nT; matrix {fit.matrix_sigma:.2g}.")
    found = {"bias_nt": fit.bias_nt.round(1).tolist(), "matrix": fit.matrix.round(6).tolist()}
    print(yaml.safe_dump({"magnetometer": {"calibration": found}}, default_flow_style=None), end="")
    if fit.matrix_sigma > _WELL_FOUND:
        _distrust("The field came from too few directions for this fit to be trusted.")
    if fit.is_lost:
        _distrust(
            "The fit is lost: the readings do not follow IGRF. Check the unit, the columns, the "
            "time and the orbit, and leave out the rows in which rods were on."
        )
