"""Each sensor that looks one way: its cones, and what it has in them."""

import math
from dataclasses import dataclass, field

import numpy as np

from astro.constants import DEG
from astro.quaternion import Quat, from_rotation_vector, multiply, rotate
from astro.rotations import Array, inverse, normalised, rotated
from astro.vector import Z_AXIS, Vec3
from hil.results.scene.rows import Rows
from hil.results.scene.shape import Given, Part, attitude_of, vec

SIGHTS = ("clear", "sun", "earth", "moon", "target", "smeared", "blinded", "nothing", "unknown")
_LOOKS_FOR = {
    "star_trackers": "stars",
    "attitude_trackers": "stars",
    "sun_sensors": "sun",
    "spin_sun_sensors": "sun",
    "coarse_sun_sensors": "sun",
    "earth_sensors": "earth",
    "radars": "target",
    "proximity_sensors": "target",
}
_NARROW_DEG = 3.0  # drawn where the file gives no field


@dataclass(frozen=True)
class Sensor:
    name: str
    looks_for: str
    origin_m: Vec3
    attitude: Quat  # it looks along its Z
    half_field_deg: tuple[float, float]  # toward its X and its Y
    reach: float  # how long to draw it, against the others
    keep_out_deg: dict[str, float] = field(default_factory=dict)
    range_m: tuple[float, float] = (0.0, 1e300)


def sensors_of(spacecraft: Given, bus: Part) -> list[Sensor]:
    return [
        _sensor(name, looks_for, box, bus, spacecraft.get("docking"))
        for section, looks_for in _LOOKS_FOR.items()
        for name, box in (spacecraft.get(section) or {}).items()
        if "z_axis" in box or "normal" in box
    ]


def _sensor(name: str, looks_for: str, box: Given, bus: Part, docking: Given | None) -> Sensor:
    attitude = attitude_of(box.get("z_axis") or box["normal"], box.get("x_axis"))
    half_deg, reach = (box.get("half_field_deg", _NARROW_DEG),) * 2, 1.0
    if "normal" in box:  # a photocell sees half the sky
        half_deg, reach = (90.0, 90.0), 0.06
    elif "field_deg" in box and looks_for == "stars":
        half_deg = (box["field_deg"][0] / 2, box["field_deg"][1] / 2)
    elif "field_deg" in box:  # a fan, between two angles from Z toward Y
        first_deg, last_deg = box["field_deg"]
        middle = from_rotation_vector((-DEG * (first_deg + last_deg) / 2, 0.0, 0.0))
        attitude, half_deg = multiply(attitude, middle), (1.0, (last_deg - first_deg) / 2)
    if 30.0 < max(half_deg) < 90.0 or looks_for == "target":
        reach = 0.5
    # The file gives no place, so it sits where its boresight leaves the bus.
    boresight = np.array(rotate(attitude, Z_AXIS))
    origin_m = bus.centre_m + boresight * 0.505 / np.abs(boresight / bus.size_m).max()
    if looks_for == "target" and docking:
        origin_m = docking["port_m"]
    keys = {what: f"{what}_keep_out_deg" for what in ("sun", "earth", "moon")}
    keep_out_deg = {what: box[key] for what, key in keys.items() if box.get(key)}
    ranges = {"range_m": tuple(box["range_m"])} if "range_m" in box else {}
    return Sensor(name, looks_for, vec(origin_m), attitude, half_deg, reach, keep_out_deg, **ranges)


def sights(sensor: Sensor, rows: Rows, toward_body: dict[str, Array]) -> Array:
    """Codes of SIGHTS. A tracker's are recorded; the others' are geometry, whatever they report.

    `toward_body` has the vectors to the `sun`, zero in shadow, the `earth` and the `target`'s port.
    """
    codes = np.full(len(rows.times_s), SIGHTS.index("unknown"))
    if (name := f"truth.tracker_view.{sensor.name}") in rows.signals:
        for code, label in enumerate(rows.signals[name].labels):
            codes[rows.column(name) == code] = SIGHTS.index(label if label in SIGHTS else "unknown")
    elif (vectors := toward_body.get(sensor.looks_for)) is not None:
        x, y, z = normalised(rotated(inverse(np.array([sensor.attitude])), vectors)).T
        half_x, half_y = DEG * np.array(sensor.half_field_deg)
        if math.isclose(half_x, half_y):
            is_inside = z > math.cos(half_x)
        else:
            is_inside = (np.abs(x) < math.sin(half_x)) & (np.abs(np.arctan2(y, z)) < half_y)
        distances_m = np.linalg.norm(vectors, axis=1)
        is_inside &= (distances_m >= sensor.range_m[0]) & (distances_m <= sensor.range_m[1])
        codes[np.isfinite(distances_m)] = SIGHTS.index("nothing")
        codes[is_inside] = SIGHTS.index(sensor.looks_for)
    return codes.astype(float)
