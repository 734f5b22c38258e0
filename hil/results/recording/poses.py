"""`/tf` and `/scene`: the spacecraft, for the 3D panels of MCAP viewers."""

from collections.abc import Sequence

import numpy as np
from mcap.writer import Writer
from numpy.typing import NDArray

from astro.constants import EARTH_RADIUS_M
from astro.quaternion import NO_ROTATION
from astro.rotations import normalised
from hil.results.recording import layout, ros_messages
from hil.results.recording.bulk import add_messages
from hil.results.scene.frames import moving_frames
from hil.results.scene.rows import Rows
from hil.results.scene.scene import Scene
from hil.results.scene.shape import BODY

_J2000 = "j2000"
_KINDS = {"box": ros_messages.CUBE, "cylinder": ros_messages.CYLINDER}


class PoseChannels:
    """It writes the scene at once, as of `start_ns`."""

    def __init__(self, writer: Writer, scene: Scene, start_ns: int) -> None:
        self._writer = writer
        self._scene = scene
        self._channel = ros_messages.add_channel(
            writer, layout.POSES_TOPIC, ros_messages.TRANSFORMS
        )
        solids: list[tuple[str, int, Sequence[float], str]] = [
            (
                part.frame,
                _KINDS[part.shape],
                (*part.centre_m, *part.attitude, *part.size_m),
                part.colour,
            )
            for part in scene.parts
        ]
        if scene.position_source:
            globe = (0.0, 0.0, 0.0, *NO_ROTATION, *[2.0 * EARTH_RADIUS_M] * 3)
            solids.append((_J2000, ros_messages.SPHERE, globe, "#24558a"))
        channel = ros_messages.add_channel(writer, layout.SCENE_TOPIC, ros_messages.MARKERS)
        writer.add_message(channel, start_ns, ros_messages.markers(start_ns, solids), start_ns)

    def add(self, times_ns: NDArray[np.int64], rows: Rows) -> None:
        """For the rows whose pose is known. With no orbit at all, the body stays at the origin."""
        scene = self._scene
        position_m = rows.vectors((scene.position_source,))
        attitude = normalised(rows.vectors((scene.attitude_source,), "xyzw"))
        body = np.hstack([position_m if scene.position_source else 0.0 * attitude[:, :3], attitude])
        poses = {(BODY, name): each for name, each in moving_frames(scene.spacecraft, rows).items()}
        is_known = np.isfinite(body).all(axis=1)
        if is_known.any():
            messages = ros_messages.transforms(times_ns, {(_J2000, BODY): body} | poses)
            add_messages(self._writer, self._channel, times_ns[is_known], messages[is_known])
