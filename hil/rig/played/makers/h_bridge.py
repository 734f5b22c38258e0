"""A rod on an H-bridge. Its dipole follows the mean of a duty cycle."""

from typing import Annotated, Literal

from pydantic import Field

from hil.rig.played.settings import Byte, OnPins
from hil.rig.plugins.protocol import Protocol
from hil.rig.roles import Role, one


class HBridge(Protocol):
    bus = "pins"

    def start(self) -> None:
        self._levels = [0.0, 0.0]

    def pin(self, place: int, level: float) -> None:
        self._levels[place] = level
        first, second = self._levels
        is_paired = self.settings.inputs == "forward_reverse"
        duty = first - second if is_paired else (2.0 * first - 1.0) * second
        self.boxes["rod.dipole_am2"] = duty * self.boxes.nominal("rod").max_dipole_am2


class HBridgePlayed(OnPins):
    """A rod on an H-bridge."""

    plugin_class = HBridge

    speaks: Literal["h_bridge"]
    rod: str
    """The spacecraft's rod."""
    pins: Annotated[list[Byte], Field(min_length=2, max_length=2)]
    """The numbers of the computer's two pins, in the order of `inputs`."""
    inputs: Literal["forward_reverse", "direction_duty"] = "forward_reverse"
    """What the two pins do. A high direction gives a dipole along the rod's axis."""

    def roles(self) -> dict[str, Role]:
        return one("rod", self.rod, "rods")
