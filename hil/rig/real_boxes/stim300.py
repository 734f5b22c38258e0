"""The driver of a STIM300."""

from typing import Literal, Self

from pydantic import Field, model_validator

from astro.clock import Clock
from hil.files.settings import SettingError
from hil.rig.plugins.box_driver import BoxDriver
from hil.rig.ports.meter import BITS_PER_BYTE
from hil.rig.real_boxes.settings import PartSettings, SensorKeys
from hil.rig.roles import ByAxis, Role, by_axis
from sensors.drivers import stim300
from sensors.drivers.stim300 import Configuration, Datagram

_LEAST_BYTES_S = 18 * 125
_ASK_AGAIN_S, _GIVES_UP_S = 0.5, 3.0


class Stim300Driver(BoxDriver):
    baud = stim300.USUAL_BAUD

    def start(self) -> None:
        self._decoder = stim300.Stim300Decoder()
        self._factor: float | None = None  # until its configuration is known
        self._heard_s, self._ask_at_s = 0.0, 0.0
        self._has_spoken = False

    def waits_for(self) -> str:
        return "to give its configuration" if self._factor is None else ""

    def step(self) -> None:
        if self._factor is not None or not self._has_spoken:
            return
        if self._heard_s >= _GIVES_UP_S:
            self._factor = 1.0
            self.warn("it did not give its configuration, so it is taken to give angular rate")
        elif self._heard_s >= self._ask_at_s:
            self.write(stim300.ASK_CONFIGURATION)
            self._ask_at_s += _ASK_AGAIN_S
        self._heard_s += self.dt_s

    def receive(self, data: bytes) -> bool:
        is_usable = False
        for message in self._decoder.feed(data):
            if isinstance(message, Configuration):
                self._configure(message)
            elif message.gyro_status:
                self.refused(stim300.status_text(message.gyro_status))
            else:
                is_usable = self._has_spoken = True
                for axis in self.settings.gyros if self._factor else ():
                    rate_deg_s = (self._factor or 0.0) * message.rate_deg_s["xyz".index(axis)]
                    self.give(f"gyro_{axis}.rate_deg_s", rate_deg_s)
        self.count_damaged(self._decoder.errors)
        self._decoder.errors = 0
        return is_usable

    def identify(self, data: bytes) -> str | None:
        datagrams = [each for each in self._decoder.feed(data) if isinstance(each, Datagram)]
        if datagrams and datagrams[-1].gyro_status:
            self.refused(stim300.status_text(datagrams[-1].gyro_status))
        elif datagrams:
            return f"a STIM300: rates {', '.join(f'{r:.4f}' for r in datagrams[-1].rate_deg_s)} °/s"
        return None

    def _configure(self, configuration: Configuration) -> None:
        self._factor = configuration.rate_factor()
        if self._factor is None:
            unit = configuration.gyro_unit.replace("_", " ")
            self.fail(f"is set to give {unit}, which holds no rate here. Set it to angular rate.")


class Stim300Settings(PartSettings, SensorKeys):
    """A Safran STIM300 that streams any of its datagrams, with a rate or an incremental angle."""

    plugin_class = Stim300Driver

    driver: Literal["stim300"]
    gyros: ByAxis = Field(default_factory=dict)
    """For each of its axes that is used, the spacecraft's gyro that it stands in for."""

    @model_validator(mode="after")
    def _check_use(self) -> Self:
        if not self.gyros:
            raise SettingError("is missing. Name one, as in {x: IRU-X}.", "gyros")
        return self

    def needed_baud(self, clock: Clock) -> float:
        return _LEAST_BYTES_S * BITS_PER_BYTE

    def roles(self) -> dict[str, Role]:
        return by_axis("gyros", self.gyros)
