"""A magnetometer's counts as the Earth's field."""

from typing import final

from astro.clock import Clock
from astro.geomagnetism import dipole_field_t
from astro.matrix import Mat3, apply_transposed
from astro.vector import ZERO, Vec3, norm, scale, sub
from gnc.devices.device import Device
from gnc.devices.rod import RodDevice
from icd.packets import MagnetometerData


@final
class MagnetometerDevice(Device):
    def __init__(
        self,
        clock: Clock,
        *,
        unit: int,
        head_from_body: Mat3,
        position_body_m: Vec3,
        resolution_t: float,
    ) -> None:
        super().__init__(clock, unit, MagnetometerData.KIND, clock.hz)
        self._head_from_body = head_from_body
        self._position_body_m = position_body_m
        self._resolution_t = resolution_t
        self._counts = ZERO
        self.bias_body_t = ZERO  # as the dynamics filter estimates it

    def read(self, packet: bytes, stamp: int, tick: int) -> None:
        data = MagnetometerData.decode(packet)
        counts = (float(data.x_counts), float(data.y_counts), float(data.z_counts))
        self.note_change(norm(sub(counts, self._counts)) > 0.0, stamp)
        self._counts = counts

    def field_body_t(self, rods: list[RodDevice]) -> Vec3:
        """The reading, less the field that the rods' last commands should make here."""
        field_t = scale(self._resolution_t, apply_transposed(self._head_from_body, self._counts))
        for rod in rods:
            offset_m = sub(self._position_body_m, rod.position_body_m)
            field_t = sub(field_t, dipole_field_t(scale(rod.dipole_am2, rod.axis_body), offset_m))
        return field_t
