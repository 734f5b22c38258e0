"""An entry under a rig's `emulated`: what it speaks, on which line, and for which boxes."""

from typing import Annotated, Any, ClassVar, Self

from pydantic import Field, model_validator

from hil.files.settings import Name, SettingError
from hil.rig.plugins.protocol import Protocol
from hil.rig.ports.settings import Baud, PortName
from hil.rig.roles import Cast, Role, by_name, one

Byte = Annotated[int, Field(strict=True, ge=0, le=255)]


class Played(Cast):
    plugin_class: ClassVar[Any]

    speaks: str

    @property
    def protocol(self) -> type[Protocol]:
        protocol: type[Protocol] = self.plugin_class
        return protocol

    def full_name(self, name: str) -> str:
        """The spacecraft's name for a quantity that the protocol names by its role."""
        role, _, rest = name.partition(".")
        if role not in self.roles():
            raise LookupError(f"{name} starts with none of its roles: {', '.join(self.roles())}")
        return f"{self.roles()[role].box}.{rest}"


class OnSerial(Played):
    port: PortName | None = None
    """Any name that pyserial takes, `pty:PATH` or `listen://:NUMBER`. It implies real time."""
    uart: Byte | None = None
    """Instead of a port: the UART's number, for a library or a Python class in lockstep."""
    baud: Baud | None = None
    """The port's baud rate; the maker's usual one if left out."""

    @model_validator(mode="after")
    def _check_line(self) -> Self:
        if (self.port is None) == (self.uart is None):
            raise SettingError("needs either a port or a uart. Give one of the two.")
        return self

    @property
    def line_baud(self) -> int:
        return self.baud or self.protocol.baud

    @property
    def line_address(self) -> int | None:
        return None


class OnI2c(Played):
    i2c: Byte = 0
    """The number of its I2C bus."""
    address: Annotated[int, Field(strict=True, ge=1, le=127)] | None = None
    """Its 7-bit I2C address; the maker's usual one if left out."""

    @model_validator(mode="after")
    def _check_address(self) -> Self:
        if not self.line_address:
            raise SettingError("is missing. This protocol has no usual one.", "address")
        return self

    @property
    def line_address(self) -> int:
        return self.address or self.protocol.address or 0


class OnPins(Played):
    pins: Annotated[list[Byte], Field(min_length=1)]
    """The numbers of the computer's pins that drive it."""


class _ForAnyBoxes(Played):
    box: str | None = None
    """The spacecraft's box that it plays, in the role `box`."""
    boxes: dict[Name, str] = Field(default_factory=dict)
    """Or several, by the roles that the protocol uses."""

    def roles(self) -> dict[str, Role]:
        return one("box", self.box) | by_name(self.boxes)


class _UsersSerial(OnSerial, _ForAnyBoxes):
    pass


class _UsersI2c(OnI2c, _ForAnyBoxes):
    pass


class _UsersPins(OnPins, _ForAnyBoxes):
    pass


def base_for(protocol: Any) -> type[Played]:
    """The keys that a user's protocol has beside its own."""
    bases: dict[str, type[Played]] = {"i2c": _UsersI2c, "pins": _UsersPins}
    return bases.get(protocol.bus, _UsersSerial)
