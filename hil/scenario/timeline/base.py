"""The base of every command in a timeline."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Self

from pydantic import model_validator

from astro.clock import Clock
from astro.quaternion import Quat
from astro.vector import Vec3
from ground.arm.model import ArmSituation
from ground.planning.situation import Situation
from ground.remote_pilot import RemotePilot
from ground.station import GroundStation
from hil.files.settings import NonNegative, SettingError, Settings
from hil.scenario.spacecraft import Spacecraft


@dataclass(frozen=True)
class Pass:
    """What the operator has at hand while sending a command."""

    clock: Clock
    send_tick: int
    execute_tick: int
    station: GroundStation
    spacecraft: Spacecraft
    sun_inertial: Vec3  # when the command will be carried out
    previous_target: Quat
    upload_attitude: Callable[[int], None]  # at this tick
    upload_orbit: Callable[[int], None]
    situation: Callable[[], Situation]
    add: Callable[[dict[str, Any]], None]  # a later command
    numbers_for: Callable[[str, Any], list[float]]  # from a value of one of the user's variables
    arm: Callable[[Situation, bool], ArmSituation]  # the flag asks for a base in free drift
    seat_pilot: Callable[[RemotePilot], None]  # in the place of any other


class CommandEntry(Settings):
    command: str
    at_s: NonNegative
    """When the command is carried out."""
    upload_s: NonNegative | None = None
    """Sends it at this earlier time, with a time tag, to wait on board."""

    @model_validator(mode="after")
    def _check_order(self) -> Self:
        if self.upload_s is not None and self.upload_s > self.at_s:
            raise SettingError("is after at_s. A command must go up before it is due.", "upload_s")
        return self

    @property
    def send_s(self) -> float:
        return self.at_s if self.upload_s is None else self.upload_s

    def check(self, spacecraft: Spacecraft) -> None:
        """Raises SettingError if the command names what this spacecraft does not have."""

    def require_now(self, what: str) -> None:
        if self.upload_s is not None:
            raise SettingError(f"has no use: {what} as it is sent.", "upload_s")

    def describe(self) -> str:
        return self.command

    def send(self, contact: Pass) -> None:
        raise NotImplementedError
