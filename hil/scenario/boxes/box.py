"""The base of every box's settings."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Annotated, Self

from pydantic import model_validator

from astro.clock import Clock
from astro.matrix import Mat3, frame_from
from astro.stars import Sky
from astro.vector import cross, norm
from dynamics.body import Rotor
from dynamics.box import Box
from dynamics.noise import Noise
from dynamics.truth import Jet, Magnet
from gnc.devices.device import Device
from hil.files.family import Family
from hil.files.plugin_settings import Socket
from hil.files.settings import Direction, NonNegative, PluginSettings, SettingError, Settings, added
from hil.scenario.boxes.draws import Draws
from hil.scenario.boxes.quantities import Interface


@dataclass(frozen=True)
class Mount:
    """What an emulator is built with. It adds its moving parts to one of the lists."""

    clock: Clock
    unit: int
    noise: Noise
    draws: Draws
    sky: Callable[[], Sky]
    initial_speed_rad_s: float
    rotors: list[Rotor]
    magnets: list[Magnet]
    jets: list[Jet]
    seed: int  # for errors that several boxes share
    epoch_tt_s: float


class BoxSettings(Settings):
    plugin: (
        Annotated[PluginSettings, Family("name", [], plugins=Socket("emulator", PluginSettings))]
        | None
    ) = None
    """An [emulator of your own](../extending.md): its `name`, and its settings."""
    power_w: NonNegative = added(0.0)
    """The power that the box draws from the spacecraft's `power` while it works."""

    def periods_s(self) -> dict[str, float]:
        """The settings that must be whole numbers of ticks."""
        return {}

    def interface(self, clock: Clock) -> Interface:
        raise NotImplementedError

    def emulator(self, mount: Mount) -> Box:
        raise NotImplementedError

    def device(self, clock: Clock, unit: int) -> Device:
        raise NotImplementedError


class HeadSettings(BoxSettings):
    """A box with three axes of its own."""

    z_axis: Direction
    """The box's Z, which is its boresight if it has one, in body axes."""
    x_axis: Direction
    """A direction in body axes. The box's X is as near it as it can be."""

    @model_validator(mode="after")
    def _check_axes(self) -> Self:
        if norm(cross(self.z_axis, self.x_axis)) < 1e-3:
            raise SettingError("lies along z_axis. Give a direction across it.", "x_axis")
        return self

    @property
    def mounting(self) -> dict[str, Sequence[float]]:
        return dict(zip(("x_axis", "y_axis", "z_axis"), self.head_from_body, strict=True))

    @property
    def head_from_body(self) -> Mat3:
        return frame_from(self.z_axis, self.x_axis)
