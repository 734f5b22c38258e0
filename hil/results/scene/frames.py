"""The poses of what moves against the body: arrays, the arm's links and a docking target."""

import numpy as np

from astro.arm import from_roll_pitch_yaw
from astro.constants import DEG
from astro.rotations import Array, from_rotation_vectors, inverse, product, rotated
from hil.results.scene.rows import Rows
from hil.results.scene.shape import TARGET, Given, vec


def moving_frames(spacecraft: Given, rows: Rows) -> dict[str, Array]:
    """For each of a `Part`'s frames: its origin in body axes, then its quaternion to them."""
    poses = {}
    for name, array in (spacecraft.get("arrays") or {}).items():
        turn = _about(array["axis"], rows.column(f"truth.array_angle_deg.{name}"))
        pivot_m = np.array([array["pivot_m"]])
        poses[f"array_{name}"] = np.hstack([pivot_m - rotated(turn, pivot_m), turn])
    for arm in (spacecraft.get("arms") or {}).values():
        origin_m, turn = np.array([arm["position_m"]]), _fixed_turn(arm)
        for name, joint in arm["joints"].items():
            origin_m = origin_m + rotated(turn, np.array([joint["origin_m"]]))
            own = _about(joint["axis"], rows.column(f"truth.joint_deg.{name}"))
            turn = product(product(turn, _fixed_turn(joint)), own)
            poses[f"joint_{name}"] = np.hstack([np.broadcast_to(origin_m, (len(own), 3)), turn])
    if (docking := spacecraft.get("docking")) and "truth.range_m" in rows.signals:
        turn = inverse(from_rotation_vectors(DEG * rows.vectors(("truth.relative_attitude_deg",))))
        our_port_m = rows.vectors(("truth.port_position_m",)) + docking["target_port_m"]
        poses[TARGET] = np.hstack([docking["port_m"] - rotated(turn, our_port_m), turn])
    return poses


def _about(axis: list[float], angles_deg: Array) -> Array:
    return from_rotation_vectors(DEG * np.outer(angles_deg, axis))


def _fixed_turn(given: Given) -> Array:
    return np.array([from_roll_pitch_yaw(vec(DEG * np.array(given["rpy_deg"])))])
