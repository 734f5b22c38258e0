"""The standard ROS 2 messages that MCAP viewers draw: their schemas, and their bytes in CDR."""

import struct
from collections.abc import Mapping, Sequence

import numpy as np
from mcap.writer import Writer
from numpy.typing import NDArray

from astro.rotations import Array
from hil.results.recording.layout import CDR_LITTLE_ENDIAN

TRANSFORMS, MARKERS, LOG = (
    "tf2_msgs/TFMessage",
    "visualization_msgs/MarkerArray",
    "rcl_interfaces/Log",
)
CUBE, SPHERE, CYLINDER = 1, 2, 3
_INFO, _WARN = 20, 30
_NS = 1_000_000_000
_STAMP, _HEADER = "builtin_interfaces/Time stamp", "std_msgs/Header header"
_XYZ, _SECONDS = "float64 x, float64 y, float64 z", "int32 sec, uint32 nanosec"
# The fields of each type, as they are in ROS 2 Humble and Jazzy.
_FIELDS = {
    TRANSFORMS: "geometry_msgs/TransformStamped[] transforms",
    MARKERS: "visualization_msgs/Marker[] markers",
    LOG: f"{_STAMP}, uint8 level, string name, string msg, string file, string function, "
    "uint32 line",
    "builtin_interfaces/Duration": _SECONDS,
    "builtin_interfaces/Time": _SECONDS,
    "geometry_msgs/Point": _XYZ,
    "geometry_msgs/Pose": "geometry_msgs/Point position, geometry_msgs/Quaternion orientation",
    "geometry_msgs/Quaternion": f"{_XYZ}, float64 w",
    "geometry_msgs/Transform": "geometry_msgs/Vector3 translation, "
    "geometry_msgs/Quaternion rotation",
    "geometry_msgs/TransformStamped": f"{_HEADER}, string child_frame_id, "
    "geometry_msgs/Transform transform",
    "geometry_msgs/Vector3": _XYZ,
    "sensor_msgs/CompressedImage": f"{_HEADER}, string format, uint8[] data",
    "std_msgs/ColorRGBA": "float32 r, float32 g, float32 b, float32 a",
    "std_msgs/Header": f"{_STAMP}, string frame_id",
    "visualization_msgs/Marker": f"{_HEADER}, string ns, int32 id, int32 type, int32 action, "
    "geometry_msgs/Pose pose, geometry_msgs/Vector3 scale, std_msgs/ColorRGBA color, "
    "builtin_interfaces/Duration lifetime, bool frame_locked, geometry_msgs/Point[] points, "
    "std_msgs/ColorRGBA[] colors, string texture_resource, sensor_msgs/CompressedImage texture, "
    "visualization_msgs/UVCoordinate[] uv_coordinates, string text, string mesh_resource, "
    "visualization_msgs/MeshFile mesh_file, bool mesh_use_embedded_materials",
    "visualization_msgs/MeshFile": "string filename, uint8[] data",
    "visualization_msgs/UVCoordinate": "float32 u, float32 v",
}


def add_channel(writer: Writer, topic: str, kind: str) -> int:
    needed = [kind]
    for name in needed:  # which grows
        kinds = (field.split()[0].removesuffix("[]") for field in _FIELDS[name].split(", "))
        needed += [each for each in dict.fromkeys(kinds) if "/" in each and each not in needed]
    texts = [
        f"{'=' * 80}\nMSG: {name}\n" * (name != kind) + _FIELDS[name] + "\n" for name in needed
    ]
    schema = "".join(texts).replace(", ", "\n").encode()
    number = writer.register_schema(kind.replace("/", "/msg/"), "ros2msg", schema)
    return writer.register_channel(topic, "cdr", number)


class _Cdr:
    def __init__(self) -> None:
        self.data = bytearray(CDR_LITTLE_ENDIAN)

    def add(self, code: str, *values: float) -> int:
        """Numbers of one of `struct`'s kinds. Returns where they begin."""
        self.data += bytes((len(CDR_LITTLE_ENDIAN) - len(self.data)) % struct.calcsize(f"<{code}"))
        at = len(self.data)
        self.data += struct.pack(f"<{len(values)}{code}", *values)
        return at

    def add_texts(self, *texts: str) -> None:
        for text in texts:
            encoded = text.encode(errors="replace").replace(b"\0", b" ") + b"\0"
            self.add("I", len(encoded))
            self.data += encoded


def transforms(
    times_ns: NDArray[np.int64], poses: Mapping[tuple[str, str], Array]
) -> NDArray[np.uint8]:
    """A message for each time. `poses` has positions and quaternions, by parent and child frame."""
    blank, places = _Cdr(), []
    blank.add("I", len(poses))
    stamps = np.column_stack(np.divmod(times_ns, _NS)).astype("<u4")
    for frames, values in poses.items():
        places.append((blank.add("I", 0, 0), stamps.view(np.uint8)))
        blank.add_texts(*frames)
        places.append(
            (blank.add("d", *[0.0] * 7), np.ascontiguousarray(values, "<f8").view(np.uint8))
        )
    messages = np.tile(np.frombuffer(blank.data, np.uint8), (len(times_ns), 1))
    for at, columns in places:
        messages[:, at : at + columns.shape[1]] = columns
    return messages


def markers(time_ns: int, solids: Sequence[tuple[str, int, Sequence[float], str]]) -> bytes:
    """Each solid is its frame, its kind, its position, quaternion and size, and its colour."""
    out = _Cdr()
    out.add("I", len(solids))
    for number, (frame, kind, numbers, colour) in enumerate(solids):
        out.add("I", *divmod(time_ns, _NS))
        out.add_texts(frame, frame)  # its namespace too, so that viewers can switch it off
        out.add("i", number, kind, 0)
        out.add("d", *numbers)
        out.add("f", *(part / 255 for part in bytes.fromhex(colour[1:])), 1.0)
        out.add("I", 0, 0)  # it lasts for good
        out.add("B", True)  # and moves with its frame
        # The rest is empty: points, colours, a texture, a text and a mesh.
        for field in "IIsIIssIIsssI":
            out.add_texts("") if field == "s" else out.add(field, 0)
        out.add("B", False)
    return bytes(out.data)


def log_line(time_ns: int, text: str, is_warning: bool) -> bytes:
    out = _Cdr()
    out.add("I", *divmod(time_ns, _NS))
    out.add("B", _WARN if is_warning else _INFO)
    out.add_texts("gnc_hil", text, "", "")
    out.add("I", 0)
    return bytes(out.data)
