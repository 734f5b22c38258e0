"""A robot arm: its path, and the base's pitch phase plane."""

from itertools import cycle

import numpy as np

from astro.arm import Shape
from astro.constants import DEG
from hil.files.validation import validate
from hil.files.yaml_tree import from_plain
from hil.results.judging.review import Review
from hil.results.recording.reader import Array
from hil.results.report.chart import COLOURS, Chart, plane_chart
from hil.scenario.boxes.arm import ArmSettings

_HAND = "truth.hand_position_m"


def arm_charts(review: Review) -> list[Chart]:
    if not review.recording.signals.under(_HAND) or not len(review.track(_HAND)):
        return []
    spacecraft = review.recording.start.scenario["spacecraft"]
    (settings,) = spacecraft["arms"].values()
    arm = validate(ArmSettings, from_plain(settings, str(review.recording.path), "arms"))
    angles_rad, hand_m = DEG * review.track("truth.joint_deg"), review.track(_HAND)
    farthest = int(np.linalg.norm(hand_m - hand_m[0], axis=1).argmax())
    poses_m = {}
    for name, row in (("at the start", 0), ("farthest from it", farthest), ("at the end", -1)):
        shape = Shape(arm.chain(spacecraft["mass_kg"]), angles_rad[row].tolist())
        poses_m[name] = np.array([arm.position_m, *shape.origins_m, shape.hand_m])
    return [*(_view(hand_m, poses_m, up) for up in (2, 1)), _phase_plane(review)]


def _view(hand_m: Array, poses_m: dict[str, Array], up: int) -> Chart:
    axis = "XYZ"[up]
    chart = plane_chart(f"The arm's path, in body X and {axis}", "X (m)", f"{axis} (m)", _HAND)
    chart.y_axis = {"scaleanchor": "x"}
    for (name, pose_m), colour in zip(
        poses_m.items(), (COLOURS[6], COLOURS[2], COLOURS[0]), strict=True
    ):
        chart.line(name, pose_m[:, 0], pose_m[:, up], colour, mode="lines+markers")
    chart.line("hand", hand_m[:, 0], hand_m[:, up], COLOURS[1])
    return chart


def _phase_plane(review: Review) -> Chart:
    pitch, rate = "truth.base_attitude_deg.y", "truth.base_rate_deg_s.y"
    chart = plane_chart(
        "Pitch phase plane, by mode", "pitch (deg)", "pitch rate (deg/s)", f"{pitch}, {rate}"
    )
    pitch_deg, rate_deg_s, modes = (
        review.track(name)[:, 0] for name in (pitch, rate, "flight.mode")
    )
    labels = review.recording.signals["flight.mode"].labels
    flown = [(code, label) for code, label in enumerate(labels) if (modes == code).any()]
    for (code, label), colour in zip(flown, cycle(COLOURS)):
        chart.line(label, pitch_deg, np.where(modes == code, rate_deg_s, np.nan), colour)
    return chart
