"""An entry under a rig's `boxes`: a real box, its port, and the boxes that it stands in for."""

from typing import Annotated, Any, ClassVar

from pydantic import Field

from astro.clock import Clock
from hil.files.settings import Flag, Name, Positive, Settings
from hil.rig.plugins.box_driver import BoxDriver
from hil.rig.ports.settings import Baud, PortName, Timeout
from hil.rig.roles import Cast, Role, by_name, one


class PartSettings(Cast):
    plugin_class: ClassVar[Any]

    driver: str
    port: PortName
    """Any name that pyserial takes."""
    baud: Baud | None = None
    """The port's baud rate; the maker's usual one if left out."""
    timeout_s: Timeout = 1.0
    """The run stops if the box gives no usable data, or an actuator gets none, for this long."""

    @property
    def line_baud(self) -> int:
        return self.baud or int(self.plugin_class.baud)

    @property
    def can_share(self) -> bool:
        return issubclass(self.plugin_class, BoxDriver) and self.plugin_class.is_addressed

    @property
    def line_address(self) -> int | None:
        return None

    def needed_baud(self, clock: Clock) -> float:
        """In real time."""
        return 0.0

    def other_ports(self) -> list[tuple[str, int]]:
        """Each one's name and baud rate."""
        return []


class SensorKeys(Settings):
    standing_s: Annotated[float, Field(strict=True, ge=0.5, le=7200)] = 30.0
    """Before the run, its output is averaged this long. That gives Earth rate and bias together."""


class CoilKeys(PartSettings):
    stimulus_port: PortName | None = None
    """The port of coils around its magnetometer, which are sent the simulated field. Its reading
    is then the measurement. Without coils, only its noise is used."""
    stimulus_baud: Baud = 115200
    """The baud rate of `stimulus_port`."""

    def other_ports(self) -> list[tuple[str, int]]:
        return [(self.stimulus_port, self.stimulus_baud)] if self.stimulus_port else []


class WheelKeys(Settings):
    max_torque_nm: Positive | None = None
    """A real wheel is never asked for more. A wheel must have it."""
    max_speed_rpm: Positive | None = None
    """A real wheel is never driven beyond this, and the run stops at 5% more."""
    observer_hz: Annotated[float, Field(strict=True, ge=0.01, le=1)] = 0.2
    """How quickly the model wheel is pulled to the real one's speed."""
    cancels_friction: Flag = False
    """Whether its torque mode makes up for its own friction. The model then has none either."""


class _UsersBoxDriver(CoilKeys, SensorKeys, WheelKeys):
    boxes: dict[Name, str]
    """The spacecraft's boxes that it stands in for, by the roles that the driver uses."""

    def roles(self) -> dict[str, Role]:
        return by_name(self.boxes)


class UsersDriver(PartSettings):
    box: str
    """The spacecraft's box that it stands in for."""

    def roles(self) -> dict[str, Role]:
        return one("box", self.box)


def base_for(driver: Any) -> type[PartSettings]:
    """The keys that a user's driver has beside its own."""
    return _UsersBoxDriver if issubclass(driver, BoxDriver) else UsersDriver
