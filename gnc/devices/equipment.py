"""All of one spacecraft's devices, by kind."""

from typing import TypeVar, final

from librt.vecs import vec

from astro.clock import Clock
from astro.matrix import Mat3, matrix_plus
from astro.vector import ZERO, Vec3, sub
from gnc.devices.accelerometer import AccelerometerDevice
from gnc.devices.attitude_tracker import AttitudeTrackerDevice
from gnc.devices.device import Device
from gnc.devices.gps import GpsDevice, NavigatorDevice
from gnc.devices.gyro import GyroDevice
from gnc.devices.latch import LatchDevice
from gnc.devices.magnetometer import MagnetometerDevice
from gnc.devices.masses import DeployableDevice, TankDevice
from gnc.devices.photocell import PhotocellDevice
from gnc.devices.rod import RodDevice
from gnc.devices.sighting import EarthDevice, ProximityDevice, RadarDevice
from gnc.devices.spin_sun_sensor import SpinSunDevice
from gnc.devices.star_tracker import TrackerDevice
from gnc.devices.sun_sensor import SunDevice
from gnc.devices.thruster import ThrusterDevice
from gnc.devices.wheel import WheelDevice
from icd.ccsds import APIDS

Kind = TypeVar("Kind", bound=Device)


@final
class Equipment:
    """A law finds any kind with `of`. The lists only spare that search at every tick."""

    def __init__(self, clock: Clock, devices: list[Device]) -> None:
        self.clock = clock
        self.devices = devices
        self.by_apid = vec[Device | None]([None] * APIDS)
        for device in devices:
            if device.apid >= 0:
                self.by_apid[device.apid] = device
        self.gyros = self.of(GyroDevice)
        self.trackers = self.of(TrackerDevice)
        self.sun_sensors = self.of(SunDevice)
        self.magnetometers = self.of(MagnetometerDevice)
        self.wheels = self.of(WheelDevice)
        self.rods = self.of(RodDevice)
        self.thrusters = self.of(ThrusterDevice)
        self.accelerometers = self.of(AccelerometerDevice)
        self.earth_sensors = self.of(EarthDevice)
        self.gps_receivers = self.of(GpsDevice)
        self.radars = self.of(RadarDevice)
        self.proximity_sensors = self.of(ProximityDevice)
        self.latches = self.of(LatchDevice)
        self.navigators = self.of(NavigatorDevice)
        self.attitude_trackers = self.of(AttitudeTrackerDevice)
        self.spin_sun_sensors = self.of(SpinSunDevice)
        self.deployables = self.of(DeployableDevice)
        self.tanks = self.of(TankDevice)
        self.photocells = self.of(PhotocellDevice)

    def of(self, kind: type[Kind]) -> list[Kind]:
        return [device for device in self.devices if isinstance(device, kind)]

    def present_inertia_kg_m2(self, whole_kg_m2: Mat3) -> Mat3:
        """From that with everything deployed and the tanks full."""
        for part in self.deployables:
            whole_kg_m2 = matrix_plus(whole_kg_m2, part.part_out - 1.0, part.inertia_change_kg_m2)
        for tank in self.tanks:
            whole_kg_m2 = matrix_plus(whole_kg_m2, -tank.used_kg, tank.blow_down.inertia_m2)
        return whole_kg_m2

    def seeing_sun(self, tick: int) -> list[SunDevice]:
        """Failed sensors count only if all have failed."""
        all_failed = all(sensor.failed for sensor in self.sun_sensors)
        return [s for s in self.sun_sensors if s.sees_sun(tick) and (all_failed or not s.failed)]

    def working_magnetometer(self, tick: int) -> MagnetometerDevice | None:
        for magnetometer in self.magnetometers:
            if not (magnetometer.failed or magnetometer.is_stale(tick)):
                return magnetometer
        return None

    def field_body_t(self, tick: int) -> Vec3:
        """From the first magnetometer that works, less its estimated bias. Zero if none does."""
        sensor = self.working_magnetometer(tick)
        return ZERO if sensor is None else sub(sensor.field_body_t(self.rods), sensor.bias_body_t)
