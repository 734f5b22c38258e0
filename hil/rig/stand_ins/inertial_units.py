"""A STIM300 and a VN-100 that lie level on a bench, with X to the north and Z down."""

import math
import struct
from collections.abc import Callable
from typing import Annotated, Literal

from pydantic import Field

from astro.constants import DEG, DEG_H, EARTH_RATE_RAD_S, NANOTESLA
from astro.vector import ZERO, Vec3, add, add_scaled, scale
from dynamics.noise import Noise
from hil.files.settings import NonNegative, Vector
from hil.rig.real_boxes.vn100 import TESLA_PER_GAUSS
from hil.rig.stand_ins.stand_in import StandIn, StandInSettings
from icd import slip
from icd.ccsds import kind_of
from icd.packets import FieldStimulus, is_valid
from sensors.drivers import stim300, vn100
from sensors.drivers.vn100 import Line

_INSTABILITY_TIME_S = 300.0  # assumed
_LONGEST_BACKLOG_S = 10.0


class _InertialStandIn(StandInSettings):
    latitude_deg: Annotated[float, Field(strict=True, ge=-90, le=90)] = 35.0
    """Of the bench, for the Earth's rate."""
    bias_deg_h: Vector = (12.0, -8.0, 20.0)
    """The gyros' standing bias."""
    angle_walk_deg_sqrt_h: NonNegative = 0.15
    """Angle random walk. The default is the STIM300's."""
    bias_instability_deg_h: NonNegative = 0.3
    """1σ of a bias that wanders. The default is the STIM300's."""


class Stim300StandIn(_InertialStandIn):
    rate_hz: Literal[125, 250, 500, 1000, 2000] = 125
    """Of its datagrams."""

    @property
    def usual_baud(self) -> int:
        return stim300.USUAL_BAUD

    def build(self, seed: int, tell: Callable[[str], None]) -> StandIn:
        return _Stim300(self, seed, self.rate_hz)


class Vn100StandIn(_InertialStandIn):
    """It streams once register 75 asks for its field or its rate."""

    field_nt: Vector = (30000.0, -4000.0, 35000.0)
    """The room's field."""
    field_noise_nt: NonNegative = 140.0
    """White noise, 1σ in each sample."""

    @property
    def usual_baud(self) -> int:
        return vn100.USUAL_BAUD

    def build(self, seed: int, tell: Callable[[str], None]) -> StandIn:
        return _Vn100(self, seed)


class _Streamer(StandIn):
    def __init__(self, settings: _InertialStandIn, seed: int, rate_hz: float) -> None:
        latitude_rad = settings.latitude_deg * DEG
        pole = (math.cos(latitude_rad), 0.0, -math.sin(latitude_rad))
        self._standing_rad_s = add_scaled(scale(DEG_H, settings.bias_deg_h), EARTH_RATE_RAD_S, pole)
        self._walk_rad_sqrt_s = settings.angle_walk_deg_sqrt_h * DEG / 60.0
        self._instability_rad_s = settings.bias_instability_deg_h * DEG_H
        self._noise = Noise(seed, "bench")
        self._wander_rad_s = self._noise.normal_vector(self._instability_rad_s)
        self._period_s = 1.0 / rate_hz if rate_hz else math.inf
        self._next_s = self._period_s

    def next_output_s(self) -> float:
        return self._next_s

    def step(self, time_s: float, received: bytes) -> bytes:
        frames = []
        self._next_s = max(self._next_s, time_s - _LONGEST_BACKLOG_S)
        while self._next_s <= time_s:
            frames.append(self._frame(self._rate_rad_s()))
            self._next_s += self._period_s
        return b"".join(frames)

    def _rate_rad_s(self) -> Vec3:
        kept = math.exp(-self._period_s / _INSTABILITY_TIME_S)
        fresh = self._noise.normal_vector(self._instability_rad_s * math.sqrt(1.0 - kept * kept))
        self._wander_rad_s = add_scaled(fresh, kept, self._wander_rad_s)
        white = self._noise.normal_vector(self._walk_rad_sqrt_s / math.sqrt(self._period_s))
        return add(self._standing_rad_s, add(self._wander_rad_s, white))

    def _frame(self, rate_rad_s: Vec3) -> bytes:
        raise NotImplementedError


class _Stim300(_Streamer):
    def _frame(self, rate_rad_s: Vec3) -> bytes:
        counter = round(self._next_s * stim300.COUNTER_HZ)
        return stim300.rate_datagram(scale(1.0 / DEG, rate_rad_s), counter)


class _Vn100(_Streamer):
    def __init__(self, settings: Vn100StandIn, seed: int) -> None:
        super().__init__(settings, seed, 0.0)
        self._settings = settings
        self._decoder = vn100.Vn100Decoder()
        self._deframer = slip.Deframer()
        self._header = b""
        self._coils_nt = ZERO

    def stimulate(self, received: bytes) -> None:
        for packet in self._deframer.feed(received):
            if is_valid(packet) and kind_of(packet) == FieldStimulus.KIND:
                self._coils_nt = FieldStimulus.decode(packet).field_nt

    def step(self, time_s: float, received: bytes) -> bytes:
        lines = [message for message in self._decoder.feed(received) if isinstance(message, Line)]
        replies = [self._answer(line, time_s).encode() for line in lines]
        return b"".join(replies) + super().step(time_s, b"")

    def _answer(self, line: Line, time_s: float) -> Line:
        try:
            register, *values = line.values
            if (line.kind, int(register)) == ("RRG", vn100.MODEL_REGISTER):
                return Line("RRG", (register, "VN-100 stand-in of gnc-hil"))
            if (line.kind, int(register)) == ("WRG", vn100.ASCII_OUTPUT_REGISTER):
                return line
            if (line.kind, int(register)) == ("WRG", vn100.BINARY_OUTPUT_REGISTER):
                _, divisor, group, mask = values
                header = bytes([int(group, 16)]) + int(mask, 16).to_bytes(2, "little")
                names = {name for name, _ in vn100.fields_of(header)}
                if names and names <= self._measurements(ZERO).keys() and int(divisor) > 0:
                    self._header, self._period_s = header, int(divisor) / vn100.SAMPLE_HZ
                    self._next_s = time_s + self._period_s
                    return line
        except (ValueError, OverflowError, struct.error):
            pass
        return Line("ERR", ("07",))

    def _measurements(self, rate_rad_s: Vec3) -> dict[str, tuple[float, ...]]:
        field_nt = add(self._settings.field_nt, self._coils_nt)
        field_nt = add(field_nt, self._noise.normal_vector(self._settings.field_noise_nt))
        field_gauss = scale(NANOTESLA / TESLA_PER_GAUSS, field_nt)
        both = {"field_gauss": field_gauss, "rate_rad_s": rate_rad_s}
        return {f"{prefix}{name}": value for name, value in both.items() for prefix in ("", "raw_")}

    def _frame(self, rate_rad_s: Vec3) -> bytes:
        return vn100.binary_frame(self._header, self._measurements(rate_rad_s))
