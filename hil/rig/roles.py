"""Which of the spacecraft's boxes an entry of a rig file stands for, and in what role."""

from typing import Literal, NamedTuple

from hil.files.settings import SettingError, Settings
from hil.scenario.spacecraft import Spacecraft

ByAxis = dict[Literal["x", "y", "z"], str]


class Role(NamedTuple):
    box: str
    section: str  # of the spacecraft file; empty if any will do
    at: tuple[str, ...]  # its key in the rig file


class Cast(Settings):
    def roles(self) -> dict[str, Role]:
        raise NotImplementedError

    def stands_for(self) -> list[str]:
        return [role.box for role in self.roles().values()]

    def check(self, spacecraft: Spacecraft) -> None:
        """Raises SettingError if it names what this spacecraft does not have."""
        if not self.roles():
            raise SettingError("stands in for nothing. Name one of the spacecraft's boxes.")
        for role in self.roles().values():
            spacecraft.require_box(role.box, role.section, *role.at)


def one(key: str, box: str | None, section: str = "") -> dict[str, Role]:
    return {key: Role(box, section, (key,))} if box else {}


def by_axis(section: str, boxes: ByAxis) -> dict[str, Role]:
    """Roles such as `gyro_x`, from the key `gyros`."""
    stem = section.removesuffix("s")
    return {f"{stem}_{axis}": Role(box, section, (section, axis)) for axis, box in boxes.items()}


def by_name(boxes: dict[str, str]) -> dict[str, Role]:
    return {role: Role(box, "", ("boxes", role)) for role, box in boxes.items()}
