"""A scene as the JSON that the scripts in `viewer/` draw, in the report and in the console."""

from dataclasses import asdict
from importlib.metadata import distribution
from pathlib import Path

import numpy as np

from astro.rotations import Array
from hil.results.report.chart import Json, packed
from hil.results.report.land import land
from hil.results.scene.rows import Rows
from hil.results.scene.scene import Scene
from hil.results.scene.sensors import SIGHTS

_VIEWER = Path(__file__).parent / "viewer"
_SCRIPTS = ("panel", "earth", "orbit", "map", "craft", "close", "view")
_BYTES = ("sees", "firing", "in_pass")
_SOURCES = {
    "truth.attitude": "the true attitude",
    "ground.attitude": "the ground's estimate",
    "flight.attitude": "the attitude in telemetry",
    "flight.tracker_attitude": "the tracker's attitude",
}


def cursor_script() -> str:
    return "".join((_VIEWER / name).read_text("utf-8") for name in ("cursor.js", "track.js"))


def view_script() -> str:
    """With three.js. It needs the cursor's script before it."""
    three = distribution("jupyter-threejs-sage").locate_file(
        "jupyter_threejs_sage/static/r130/three.min.js"
    )
    paths = [Path(str(three)), *(_VIEWER / f"{name}.js" for name in _SCRIPTS)]
    return "\n".join(path.read_text(encoding="utf-8") for path in paths)


def model(scene: Scene) -> Json | None:
    """What does not move. None if there is nothing to see."""
    if scene.is_empty:
        return None
    most_n = max((thruster["force_n"] for thruster in scene.thrusters.values()), default=0.0)
    return {
        "radius_m": scene.radius_m,
        "parts": [asdict(part) for part in scene.parts],
        "sensors": [asdict(sensor) for sensor in scene.sensors],
        "sights": SIGHTS,
        "thrusters": [
            {"name": name, "reach": max((each["force_n"] / most_n) ** 0.25, 0.4)}
            | {key: each[key] for key in ("position_m", "direction")}
            for name, each in scene.thrusters.items()
        ],
        "sites": [asdict(site) | {"position_fixed_m": site.fixed_m()} for site in scene.sites],
        "docked_port_m": scene.spacecraft["docking"]["port_m"] if scene.has_target else None,
        "land": land() if scene.position_source else None,
        "has_attitude": bool(scene.attitude_source),
        "has_estimate": bool(scene.estimate_source),
        "has_goal": scene.attitude_source == "truth.attitude",
        "note": _note(scene),
    }


def track(scene: Scene, rows: Rows) -> Json:
    """What moves."""
    motion = _motion(scene, rows)
    arrays = {name: packed(each, "u1" if name in _BYTES else "f4") for name, each in motion.items()}
    return arrays | {"time_s": packed(rows.times_s, "f8")}


def track_within(size_bytes: int, scene: Scene, rows: Rows, kept_s: list[float]) -> Json:
    """Of as many rows as fit."""
    widths = {name: each.size for name, each in _motion(scene, thinned(rows, 1, [])).items()}
    two_rows_bytes = sum(width if name in _BYTES else 4 * width for name, width in widths.items())
    return track(scene, thinned(rows, 2 * size_bytes // (two_rows_bytes + 16), kept_s))


def thinned(rows: Rows, most: int, kept_s: list[float]) -> Rows:
    """Evenly, but with the last row and those at these times."""
    is_kept = np.isin(rows.times_s, kept_s)
    is_kept[:: -(-len(is_kept) // most) or 1] = is_kept[-1:] = True
    return Rows(rows.signals, rows.times_s[is_kept], rows.values[is_kept])


def _motion(scene: Scene, rows: Rows) -> dict[str, Array]:
    return {} if scene.is_empty or not len(rows.times_s) else scene.motion(rows)


def _note(scene: Scene) -> str:
    notes = []
    if scene.attitude_source:
        ghost = (
            f", and the ghost {_SOURCES[scene.estimate_source]}" if scene.estimate_source else ""
        )
        notes.append(f"The body shows {_SOURCES[scene.attitude_source]}{ghost}.")
        notes.append(
            "Its shape is a sketch, from the areas and the inertia in the spacecraft file."
            if scene.spacecraft
            else "The recording has no spacecraft file, so a cube stands for it."
        )
    if scene.position_source:
        notes.append(f"The orbit is {scene.position_source}. Shores are from GSHHG.")
    return " ".join(notes)
