"""A STIM300, which streams its gyros' datagrams."""

from typing import Literal

from astro.ephemeris import as_vector
from hil.files.settings import Flag, Settings
from hil.rig.played.settings import OnSerial
from hil.rig.plugins.protocol import Protocol
from hil.rig.roles import ByAxis, Role, by_axis
from sensors.drivers import stim300

_RANGE_DEG_S = 400.0
_LONGEST_COMMAND = 100


class Stim300Keys(Settings):
    rate_hz: Literal[125, 250, 500, 1000, 2000] = 125
    """The rate at which it sends datagrams."""
    gyro_unit: Literal["angular_rate", "incremental_angle"] = "angular_rate"
    """What its gyros are set to give."""
    with_acceleration: Flag = False
    """Sends datagram 0x91, whose accelerations are zero, instead of 0x90."""


class Stim300(Protocol):
    baud = stim300.USUAL_BAUD
    settings: Stim300Keys

    def start(self) -> None:
        self.period_s = 1.0 / self.settings.rate_hz
        self._configuration = stim300.Configuration(self.settings.rate_hz, self.settings.gyro_unit)
        self._rest = b""

    def stream(self) -> None:
        rates_deg_s, status = [0.0, 0.0, 0.0], 0
        for place, role in enumerate(("gyro_x", "gyro_y", "gyro_z")):
            if role not in self.boxes:
                continue
            rates_deg_s[place] = self.boxes[f"{role}.rate_deg_s"]
            if abs(rates_deg_s[place]) > _RANGE_DEG_S:
                status |= stim300.OVERLOAD | 1 << place
            elif not self.boxes[f"{role}.valid"]:
                status |= stim300.CHANNEL_ERROR | 1 << place
        factor = self._configuration.rate_factor() or 1.0
        datagram = stim300.rate_datagram(
            as_vector([rate / factor for rate in rates_deg_s]),
            round(self.time_s * stim300.COUNTER_HZ),
            status=status,
            with_acceleration=self.settings.with_acceleration,
        )
        self.write(datagram)

    def receive(self, data: bytes) -> None:
        *commands, rest = (self._rest + data).split(b"\r")
        self._rest = rest[-_LONGEST_COMMAND:]
        for command in filter(None, map(bytes.strip, commands)):
            if command in (b"C", b"R"):  # a reset starts with the configuration too
                self.write(self._configuration.encode(self.settings.with_acceleration))
            else:
                self.warn(f"the command {command[:20]!r} is not played")


class Stim300Played(OnSerial, Stim300Keys):
    """A Safran STIM300."""

    plugin_class = Stim300

    speaks: Literal["stim300"]
    gyros: ByAxis
    """The spacecraft's gyro for each of its axes. Any other axis reads zero."""

    def roles(self) -> dict[str, Role]:
        return by_axis("gyros", self.gyros)
