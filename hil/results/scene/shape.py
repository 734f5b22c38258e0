"""A spacecraft's likeness in boxes and cylinders, worked out from its own file.

The file gives areas and not outlines. So the bus is the box that its faces enclose, or else the
uniform box with its inertia, and what has two sides or overhangs the bus is drawn as wings.
"""

import math
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np

from astro.matrix import frame_from, transpose
from astro.quaternion import NO_ROTATION, Quat, from_matrix
from astro.rotations import Array
from astro.vector import ZERO, Vec3, perpendicular

Given = dict[str, Any]  # a part of a recording's resolved scenario
BODY, TARGET = "body", "target"
_GOLD, _CELLS, _METAL, _WHITE = "#c9a554", "#3553a8", "#8d96a3", "#e8ebef"
_OVERHANG = 1.5  # a face this many times the size of the bus's includes wings


@dataclass(frozen=True)
class Part:
    shape: Literal["box", "cylinder"]  # a cylinder's axis is its Z
    centre_m: Vec3
    size_m: Vec3
    colour: str
    attitude: Quat = NO_ROTATION
    frame: str = BODY
    deployable: str | None = None  # it comes out with this one
    is_stowed: bool = False  # or it goes away with it


def vec(values: Any) -> Vec3:
    x, y, z = map(float, values)
    return x, y, z


def attitude_of(z_axis: Any, x_hint: Any = None) -> Quat:
    z = vec(z_axis)
    return from_matrix(
        transpose(frame_from(z, perpendicular(z) if x_hint is None else vec(x_hint)))
    )


def parts_of(spacecraft: Given, has_target: bool) -> list[Part]:
    """The bus comes first."""
    faces, sheets = _sorted_surfaces(spacecraft.get("surfaces") or [])
    bus = _bus(spacecraft, faces)
    for normal_axis in range(3):
        sheets += _overhang(bus, [f for f in faces if _axis(f) == normal_axis])
    parts = [bus, *(part for sheet in sheets for part in _plates(sheet, bus, spacecraft))]
    size_m = float(np.median(bus.size_m))
    for thruster in (spacecraft.get("thrusters") or {}).values():
        at_m, along = np.array(thruster["position_m"]), np.array(thruster["direction"])
        parts.append(_rod(at_m - 0.03 * size_m * along, at_m, 0.04 * size_m, _METAL))
    for arm in (spacecraft.get("arms") or {}).values():
        parts += _arm(arm)
    if docking := spacecraft.get("docking"):
        parts += _docking(docking, bus, has_target)
    return parts


def reach_m(parts: list[Part], spacecraft: Given) -> float:
    """The radius to show. An arm is small beside wings, so with one they may be cut off."""
    fixed = [part for part in parts if not part.frame.startswith(("joint_", TARGET))]
    radii_m = [math.hypot(math.hypot(*p.centre_m), math.hypot(*p.size_m) / 2) for p in fixed]
    radii_m += [math.hypot(*p.centre_m) + p.size_m[0] / 2 for p in fixed if p.colour == _CELLS]
    radii_m = radii_m[:1] if spacecraft.get("arms") else radii_m
    for arm in (spacecraft.get("arms") or {}).values():
        links_m = [*(joint["origin_m"] for joint in arm["joints"].values()), arm["hand_m"]]
        radii_m.append(0.7 * sum(math.hypot(*link) for link in [arm["position_m"], *links_m]))
    return max(radii_m)


def _axis(surface: Given) -> int | None:
    """The body axis that it faces along, if any."""
    axis = int(np.abs(surface["normal"]).argmax())
    return axis if abs(surface["normal"][axis]) > 0.999 else None


def _moves(surface: Given) -> list[str | None]:
    return [surface.get(key) for key in ("while_deployed", "while_stowed", "turns_with")]


def _sorted_surfaces(surfaces: list[Given]) -> tuple[list[Given], list[Given]]:
    """The bus's faces; and the sheets, of which one with two sides is given once."""
    faces, sheets, left = [], [], list(surfaces)
    while left:
        surface = left.pop(0)
        near_m = 0.05 * math.sqrt(surface["area_m2"])
        backs = [
            other
            for other in left
            if np.dot(surface["normal"], other["normal"]) < -0.999
            and math.dist(surface["centre_m"], other["centre_m"]) < near_m
            and _moves(surface) == _moves(other)
        ]
        if backs:
            left.remove(backs[0])
            sheets.append(surface | {"is_wing": True})
        elif _axis(surface) is None or any(_moves(surface)):
            sheets.append(surface | {"is_wing": bool(surface.get("turns_with"))})
        else:
            faces.append(surface)
    return faces, sheets


def _bus(spacecraft: Given, faces: list[Given]) -> Part:
    size_m, centre_m, is_known = np.ones(3), np.zeros(3), np.zeros(3, bool)
    if "inertia_kg_m2" in spacecraft:
        moments = np.diag(spacecraft["inertia_kg_m2"]) / spacecraft["mass_kg"]
        squares_m2 = 6.0 * (moments.sum() - 2.0 * moments)
        size_m = np.sqrt(np.maximum(squares_m2, 1e-3 * squares_m2.max()))
    for axis in range(3):
        ends_m = [face["centre_m"][axis] for face in faces if _axis(face) == axis]
        if ends_m and np.ptp(ends_m) > 0.0:
            size_m[axis], centre_m[axis] = np.ptp(ends_m), (max(ends_m) + min(ends_m)) / 2
            is_known[axis] = True
    for axis in np.flatnonzero(~is_known).tolist():
        # A face along this axis has its length, if the face's other side is known.
        for face in faces:
            if (normal := _axis(face)) not in (None, axis) and is_known[3 - axis - (normal or 0)]:
                size_m[axis] = face["area_m2"] / size_m[3 - axis - (normal or 0)]
                centre_m[axis] = face["centre_m"][axis]
                break
    return Part("box", vec(centre_m), vec(size_m), _GOLD)


def _overhang(bus: Part, faces: list[Given]) -> list[Given]:
    if not faces:
        return []
    face = max(faces, key=lambda each: each["area_m2"])
    own_m2 = math.prod(bus.size_m) / bus.size_m[_axis(face) or 0]
    extra = face | {"area_m2": face["area_m2"] - own_m2, "is_wing": True}
    return [extra] if face["area_m2"] > _OVERHANG * own_m2 else []


def _plates(sheet: Given, bus: Part, spacecraft: Given) -> list[Part]:
    """One plate; or two wings, one on each side, if its middle lies within the bus."""
    normal, centre_m, area_m2 = (
        np.array(sheet["normal"]),
        np.array(sheet["centre_m"]),
        sheet["area_m2"],
    )
    array = (spacecraft.get("arrays") or {}).get(sheet.get("turns_with"))
    offset_m, size_m = centre_m - bus.centre_m, np.array(bus.size_m)
    is_beside = np.abs(offset_m - normal * (offset_m @ normal)) > size_m / 2
    # Wings reach out along their drive, or away from the bus, or else across its narrowest way.
    across = [axis for axis in range(3) if abs(normal[axis]) < 0.6]
    axis = min(across, key=lambda each: (not is_beside[each], size_m[each]))
    span = np.array(array["axis"]) if array else np.eye(3)[axis]
    span = span - normal * (span @ normal)
    span = span / np.linalg.norm(span) if np.linalg.norm(span) > 0.1 else perpendicular(vec(normal))
    span = np.array(span) * math.copysign(1.0, offset_m @ span)
    plate = Part(
        "box",
        vec(centre_m),
        ZERO,
        _CELLS if sheet["is_wing"] else _METAL,
        attitude_of(normal, span),
        f"array_{sheet['turns_with']}" if array else BODY,
        sheet.get("while_deployed") or sheet.get("while_stowed"),
        not sheet.get("while_deployed") and bool(sheet.get("while_stowed")),
    )
    thick_m, root_m = 0.012 * math.sqrt(area_m2), float(np.abs(span) @ size_m) / 2
    if not sheet["is_wing"]:
        return [replace(plate, size_m=(math.sqrt(area_m2), math.sqrt(area_m2), thick_m))]
    if (out_m := float(offset_m @ span)) > root_m:
        length_m = min(1.9 * (out_m - root_m), 2.0 * math.sqrt(area_m2))
        length_m = max(length_m, math.sqrt(area_m2) / 2)
        ends_m = centre_m - (out_m - root_m) * span, centre_m
        boom = replace(_rod(*ends_m, 2 * thick_m, _METAL), frame=plate.frame)
        wing = replace(plate, size_m=(length_m, area_m2 / length_m, thick_m))
        return [wing] if plate.deployable else [wing, boom]
    chord_m = min(float(np.abs(np.cross(normal, span)) @ size_m), math.sqrt(area_m2 / 2))
    length_m = area_m2 / 2 / chord_m
    return [
        replace(
            plate,
            centre_m=vec(centre_m + (side * (root_m + length_m / 2) - out_m) * span),
            size_m=(length_m, chord_m, thick_m),
            attitude=attitude_of(normal, side * span),
        )
        for side in (1.0, -1.0)
    ]


def _rod(start_m: Array, end_m: Array, width_m: float, colour: str, frame: str = BODY) -> Part:
    size_m = (width_m, width_m, float(np.linalg.norm(end_m - start_m)))
    attitude = attitude_of(end_m - start_m) if size_m[2] else NO_ROTATION
    return Part("cylinder", vec((start_m + end_m) / 2), size_m, colour, attitude, frame)


def _arm(arm: Given) -> list[Part]:
    joints, origin = arm["joints"], np.zeros(3)
    links_m = np.array([*(joint["origin_m"] for joint in joints.values()), arm["hand_m"]], float)
    width_m = 0.045 * (float(np.linalg.norm(links_m, axis=1).sum()) or 1.0)
    parts = []
    for (name, joint), end_m in zip(joints.items(), links_m[1:], strict=True):
        half_m, frame = 0.8 * width_m * np.array(joint["axis"]), f"joint_{name}"
        parts.append(_rod(-half_m, half_m, 1.5 * width_m, _METAL, frame))
        if end_m.any():
            parts.append(_rod(origin, end_m, width_m, _WHITE, frame))
    return [*parts, Part("box", vec(links_m[-1]), vec([1.4 * width_m] * 3), "#d55e00", frame=frame)]


def _docking(docking: Given, bus: Part, has_target: bool) -> list[Part]:
    """Our port faces -X, and the target's +X. The target's size is guessed from its port."""
    port_m, width_m = np.array(docking["port_m"], float), 0.2 * min(bus.size_m)
    parts = [_rod(port_m * [0.0, 1.0, 1.0], port_m, width_m, _WHITE)]
    if has_target:
        port_m = np.array(docking["target_port_m"], float)
        depth_m, side_m = 1.5 * abs(port_m[0]) or width_m, 2.0 * math.hypot(*port_m) + width_m
        parts.append(Part("box", ZERO, (depth_m, side_m, side_m), _METAL, frame=TARGET))
        parts.append(_rod(port_m * [0.0, 1.0, 1.0], port_m, width_m, _WHITE, TARGET))
    return parts
