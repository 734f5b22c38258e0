"""A u-blox receiver. It has no limit of height or speed, as one that is licensed for space."""

from typing import Literal

from pydantic import Field

from astro.ephemeris import as_vector
from hil.files.settings import SettingError, Settings
from hil.rig.played.settings import OnSerial
from hil.rig.plugins.protocol import Protocol
from hil.rig.roles import Role, one
from hil.scenario.spacecraft import Spacecraft
from sensors.drivers import ublox
from sensors.drivers.ublox import UBX_IDS, Fix

Message = Literal["NAV-PVT", "NAV-POSECEF", "NAV-VELECEF", "NAV-TIMEGPS", "GGA", "RMC", "ZDA"]
_NAMES = {identity: name for name, identity in UBX_IDS.items()}
_NAMES |= {0xF000: "GGA", 0xF004: "RMC", 0xF008: "ZDA"}


class UbxKeys(Settings):
    messages: list[Message] = Field(default=["NAV-PVT", "NAV-POSECEF", "NAV-VELECEF"])
    """The messages that it sends with each fix, until CFG-MSG says otherwise."""


class NmeaKeys(Settings):
    messages: list[Message] = Field(default=["RMC", "GGA"])
    """The messages that it sends with each fix, until CFG-MSG says otherwise."""


class Ublox(Protocol):
    baud = ublox.USUAL_BAUD

    def start(self) -> None:
        self._decoder = ublox.UbxDecoder()
        self._every = dict.fromkeys(self.settings.messages, 1)  # so many fixes
        self._fixes = 0
        self._fix = Fix()

    def step(self) -> None:
        if self.boxes["box.new"]:
            self._fix, self._fixes = self._measured(), self._fixes + 1
            for name, every in self._every.items():
                if every and self._fixes % every == 0:
                    self._send(name)

    def receive(self, data: bytes) -> None:
        for identity, payload in self._decoder.feed(data):
            if identity in _NAMES and not payload:
                self._send(_NAMES[identity])
            elif identity >> 8 == ublox.CFG_CLASS:
                answer = ublox.ACK_ACK if self._configure(identity, payload) else ublox.ACK_NAK
                self.write(ublox.ubx_frame(answer, identity.to_bytes(2, "big")))
            else:
                self.warn(f"UBX message {identity:#06x} is not played")

    def _configure(self, identity: int, payload: bytes) -> bool:
        if identity != ublox.CFG_MSG or len(payload) not in (3, 8):
            self.warn(f"UBX message {identity:#06x} is acknowledged, but changes nothing")
            return True
        wanted, every = int.from_bytes(payload[:2], "big"), payload[2 if len(payload) == 3 else 3]
        if wanted in _NAMES:
            self._every[_NAMES[wanted]] = every
        elif every:
            self.warn(f"UBX message {wanted:#06x} is not played")
        return wanted in _NAMES or not every

    def _send(self, name: str) -> None:
        self.write((ublox.ubx_message if name in UBX_IDS else ublox.nmea_sentence)(name, self._fix))

    def _measured(self) -> Fix:
        boxes, nominal = self.boxes, self.boxes.nominal("box")
        position_m = as_vector(boxes["box.position_m"])
        if max(map(abs, position_m)) > ublox.FARTHEST_M:
            self.warn("the position is beyond what UBX can hold, so it gives no fix")
        elif boxes["box.valid"]:
            velocity_m_s = as_vector(boxes["box.velocity_m_s"])
            time = boxes["box.gps_time_s"], round(boxes["box.leap_s"])
            return Fix(True, *time, position_m, velocity_m_s, nominal.noise_m, nominal.noise_m_s)
        return Fix()


class _Receiver(OnSerial):
    plugin_class = Ublox

    box: str
    """The spacecraft's GPS receiver."""

    def roles(self) -> dict[str, Role]:
        return one("box", self.box, "gps_receivers")

    def check(self, spacecraft: Spacecraft) -> None:
        super().check(spacecraft)
        if spacecraft.gps_receivers[self.box].interface(spacecraft.clock).data != "GpsFix":
            raise SettingError("gives raw ranges, not a fix. Name another receiver.", "box")


class UbxPlayed(_Receiver, UbxKeys):
    """A u-blox receiver that starts in UBX."""

    speaks: Literal["ubx"]


class NmeaPlayed(_Receiver, NmeaKeys):
    """A receiver that starts in NMEA 0183."""

    speaks: Literal["nmea"]
