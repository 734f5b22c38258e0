"""Reads an arm's joints from a URDF into the tree of settings, so that a recording holds them."""

import math
from dataclasses import dataclass, field, replace
from pathlib import Path
from xml.parsers import expat

import numpy as np

from astro.arm import from_roll_pitch_yaw, turned_inertia
from astro.constants import DEG
from astro.ephemeris import as_vector
from astro.matrix import add_point_mass, diagonal, matrix_sum
from astro.quaternion import NO_ROTATION, Quat, multiply, rotate, unrotate
from astro.vector import X_AXIS, Y_AXIS, ZERO, Vec3, add, add_scaled, scale
from hil.errors import InputError, suggest
from hil.files.text import read_text
from hil.files.yaml_tree import Node, from_plain

_MAX_BYTES = 16 << 20
_MOVING = ("revolute", "continuous")

Frame = tuple[Vec3, Quat]
_HERE: Frame = (ZERO, NO_ROTATION)


def with_urdf_joints(spacecraft: Node) -> Node:
    arms = spacecraft.child("arms")
    if arms is None or not isinstance(arms.value, dict):
        return spacecraft
    assert isinstance(spacecraft.value, dict)
    read = replace(arms, value={name: _with_joints(arm) for name, arm in arms.value.items()})
    return replace(spacecraft, value=spacecraft.value | {"arms": read})


def _with_joints(arm: Node) -> Node:
    name = arm.child("urdf")
    if name is None or not isinstance(name.value, str):
        return arm
    assert isinstance(arm.value, dict)
    if arm.child("joints"):
        raise name.error("and joints both describe the arm. Remove one, or set it to null.")
    path = name.folder / name.value
    if not path.is_file():
        raise name.error(f"names a file that is not there: {path}. Check the path.")
    joints, tips = _Robot(_parse(path)).chain()
    settings = {key: node for key, node in arm.value.items() if key != "urdf"}
    if "hand_m" not in settings:
        if len(set(tips.values())) > 1:
            raise name.error(
                f"ends in several links: {', '.join(tips)}. Say where the hand is with hand_m."
            )
        settings["hand_m"] = from_plain(next(iter(tips.values())), str(path), "hand_m")
    return replace(arm, value=settings | {"joints": Node(joints, str(path), "joints", path.parent)})


@dataclass
class _Element:
    tag: str
    attributes: dict[str, str]
    place: str
    children: list["_Element"] = field(default_factory=list)

    def error(self, problem: str) -> InputError:
        name = f' name="{self.attributes["name"][:60]}"' if "name" in self.attributes else ""
        return InputError(f"{self.place}: <{self.tag[:60]}{name}> {problem}")

    def all(self, tag: str) -> list["_Element"]:
        return [child for child in self.children if child.tag == tag]

    def optional(self, tag: str) -> "_Element":
        """An empty one if it is left out."""
        found = self.all(tag)
        if len(found) > 1:
            raise found[1].error(f"comes twice in its <{self.tag}>. Remove one.")
        return found[0] if found else _Element(tag, {}, self.place)

    def one(self, tag: str) -> "_Element":
        if not self.all(tag):
            raise self.error(f"has no <{tag}>. Add it.")
        return self.optional(tag)

    def text(self, key: str) -> str:
        if key not in self.attributes:
            raise self.error(f"has no {key}. Add it.")
        return self.attributes[key].strip()

    def numbers(self, key: str, count: int, default: str | None = None) -> list[float]:
        text = self.text(key) if default is None else self.attributes.get(key, default)
        try:
            values = [float(part) for part in text.split()]
        except ValueError:
            values = []
        if len(values) != count or not all(abs(value) < 1e12 for value in values):
            wanted = "a number" if count == 1 else f"{count} numbers with spaces between"
            fix = "Run xacro on the file first" if "$" in text else f"Write {wanted}"
            raise self.error(f'has {key}="{text[:60]}". {fix}.')
        return values

    def number(self, key: str, default: str | None = None) -> float:
        return self.numbers(key, 1, default)[0]

    def origin_in(self, outer: Frame) -> Frame:
        origin = self.optional("origin")
        xyz, rpy = (as_vector(origin.numbers(key, 3, "0 0 0")) for key in ("xyz", "rpy"))
        return add(outer[0], rotate(outer[1], xyz)), multiply(outer[1], from_roll_pitch_yaw(rpy))


def _parse(path: Path) -> _Element:
    # The text is decoded already, whatever encoding its first line names.
    parser, open_elements = expat.ParserCreate("utf-8"), [_Element("", {}, "")]
    text = read_text(path, _MAX_BYTES)
    skipped = text[: len(text) - len(text.lstrip())].count("\n")

    def place() -> str:
        return f"{path}:{parser.CurrentLineNumber + skipped}"

    def start(tag: str, attributes: dict[str, str]) -> None:
        element = _Element(tag, attributes, place())
        if tag.startswith("xacro:"):
            raise element.error("is a macro. Run xacro on the file first.")
        open_elements[-1].children.append(element)
        open_elements.append(element)

    def refuse_entity(*_: object) -> None:
        raise InputError(f"{place()}: declares an entity, which a URDF has no use for. Remove it.")

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda tag: open_elements.pop()
    parser.EntityDeclHandler = refuse_entity
    try:
        parser.Parse(text.lstrip().encode(), True)
    except expat.ExpatError as error:
        raise InputError(
            f"{path}:{error.lineno + skipped}: is not valid XML: {expat.ErrorString(error.code)}. "
            "Check its tags and quotes."
        ) from None
    root = open_elements[0].children[0]
    if root.tag != "robot":
        raise root.error("is not <robot>. Give a URDF.")
    return root


class _Robot:
    def __init__(self, root: _Element) -> None:
        self._root = root
        self._links = _by_name(root.all("link"))
        self._below: dict[str, list[tuple[_Element, str]]] = {name: [] for name in self._links}
        self._roots = dict(self._links)
        for joint in _by_name(root.all("joint")).values():
            parent, child = (self._link_of(joint.one(end)) for end in ("parent", "child"))
            if joint.text("type") not in (*_MOVING, "fixed"):
                kind = joint.text("type")[:60]
                raise joint.error(
                    f"is {kind}. Only revolute, continuous and fixed joints can be used."
                )
            if joint.all("mimic") and joint.text("type") != "fixed":
                raise joint.error("mimics another joint. Make it fixed, or remove <mimic>.")
            if self._roots.pop(child, None) is None:
                raise joint.error(f"gives {child} a second parent. Remove one of its joints.")
            self._below[parent].append((joint, child))
        if len(self._roots) != 1:
            names = ", ".join(list(self._roots)[:5]) or "none"
            raise root.error(
                f"must have one link with no parent, and has {names}. Check its joints."
            )

    def chain(self) -> tuple[dict[str, Node], dict[str, Vec3]]:
        """The joints' settings, and the links that end the arm, in the last joint's frame."""
        joints: dict[str, Node] = {}
        parts, onward = self._rigid_with(next(iter(self._roots)))
        unreached = self._links.keys() - parts.keys()
        while onward:
            (joint, child, frame), *others = onward
            if others:
                raise others[0][0].error(
                    f"branches off beside {joint.text('name')}. Make one of them fixed."
                )
            parts, onward = self._rigid_with(child)
            unreached -= parts.keys()
            settings = _motion(joint, frame) | self._mass(child, parts)
            node = from_plain(settings, joint.place, f"joints.{joint.text('name')}")
            joints[joint.text("name")] = node
        if unreached:
            raise self._links[min(unreached)].error(
                "hangs on a loop of joints. Check their parents."
            )
        if not joints:
            raise self._root.error("has no joint that moves. Add a revolute one.")
        return joints, {name: frame[0] for name, frame in parts.items() if not self._below[name]}

    def _link_of(self, end: _Element) -> str:
        if (name := end.text("link")) not in self._links:
            raise end.error(f"names no link: {name[:60]}. {suggest(name, self._links, 'links')}")
        return name

    def _rigid_with(self, link: str) -> tuple[dict[str, Frame], list[tuple[_Element, str, Frame]]]:
        """The links that are fixed to this one, and the moving joints on any of them."""
        parts, waiting, onward = {link: _HERE}, [link], []
        while waiting:
            parent = waiting.pop()
            for joint, child in self._below[parent]:
                frame = joint.origin_in(parts[parent])
                if joint.text("type") in _MOVING:
                    onward.append((joint, child, frame))
                else:
                    parts[child] = frame
                    waiting.append(child)
        return parts, onward

    def _mass(self, link: str, parts: dict[str, Frame]) -> dict[str, object]:
        heavy = [name for name in parts if self._links[name].all("inertial")]
        if not heavy:
            raise self._links[link].error(
                "has no <inertial>. Give its mass and inertia, even if zero."
            )
        whole_kg, moment_kg_m, whole_kg_m2 = 0.0, ZERO, diagonal(0.0)
        for name in heavy:
            inertial = self._links[name].one("inertial")
            if (mass_kg := inertial.one("mass").number("value")) < 0.0:
                raise inertial.one("mass").error("is below zero. Correct it.")
            xx, xy, xz, yy, yz, zz = (
                inertial.one("inertia").number(key)
                for key in ("ixx", "ixy", "ixz", "iyy", "iyz", "izz")
            )
            centre_m, turn = inertial.origin_in(parts[name])
            own_kg_m2 = turned_inertia(turn, ((xx, xy, xz), (xy, yy, yz), (xz, yz, zz)))
            whole_kg_m2 = matrix_sum(whole_kg_m2, add_point_mass(own_kg_m2, mass_kg, centre_m))
            whole_kg, moment_kg_m = whole_kg + mass_kg, add_scaled(moment_kg_m, mass_kg, centre_m)
        centre_m = scale(1.0 / whole_kg, moment_kg_m) if whole_kg > 1e-12 else ZERO
        # Rounded, so that a point mass is left with no inertia at all, and not with less than none.
        inertia = np.round(add_point_mass(whole_kg_m2, -whole_kg, centre_m), 12)
        return {
            "mass_kg": whole_kg,
            "centre_m": centre_m,
            "inertia_kg_m2": 0.5 * (inertia + inertia.T),
        }


def _by_name(elements: list[_Element]) -> dict[str, _Element]:
    named: dict[str, _Element] = {}
    for element in elements:
        if (first := named.setdefault(element.text("name"), element)) is not element:
            raise element.error(f"has the name of the one at {first.place}. Rename one.")
    return named


def _motion(joint: _Element, frame: Frame) -> dict[str, object]:
    limit, (origin_m, turn) = joint.one("limit"), frame
    x, y = rotate(turn, X_AXIS), rotate(turn, Y_AXIS)
    # The roll is taken from what the other two leave, so it is right even at a pitch of 90°.
    yaw, pitch = math.atan2(x[1], x[0]), math.atan2(-x[2], math.hypot(x[0], x[1]))
    rolled = unrotate(from_roll_pitch_yaw((0.0, pitch, yaw)), y)
    settings: dict[str, object] = {
        "origin_m": origin_m,
        "rpy_deg": scale(1.0 / DEG, (math.atan2(rolled[2], rolled[1]), pitch, yaw)),
        "axis": joint.optional("axis").numbers("xyz", 3, "1 0 0"),
        "max_rate_deg_s": limit.number("velocity") / DEG,
    }
    if joint.text("type") == "revolute":
        settings["limits_deg"] = [limit.number(end, "0") / DEG for end in ("lower", "upper")]
    return settings
