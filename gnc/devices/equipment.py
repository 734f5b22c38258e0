"""All of one spacecraft's devices, by kind."""

from typing import final

from librt.vecs import vec

from astro.matrix import Mat3, matrix_plus
from astro.vector import ZERO, Vec3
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


@final
class Equipment:
    def __init__(self, devices: list[Device]) -> None:
        self.devices = devices
        self.by_apid = vec[Device | None]([None] * APIDS)
        for device in devices:
            if device.apid >= 0:
                self.by_apid[device.apid] = device
        self.gyros = [device for device in devices if isinstance(device, GyroDevice)]
        self.trackers = [device for device in devices if isinstance(device, TrackerDevice)]
        self.sun_sensors = [device for device in devices if isinstance(device, SunDevice)]
        self.magnetometers = [
            device for device in devices if isinstance(device, MagnetometerDevice)
        ]
        self.wheels = [device for device in devices if isinstance(device, WheelDevice)]
        self.rods = [device for device in devices if isinstance(device, RodDevice)]
        self.thrusters = [device for device in devices if isinstance(device, ThrusterDevice)]
        self.accelerometers = [d for d in devices if isinstance(d, AccelerometerDevice)]
        self.earth_sensors = [device for device in devices if isinstance(device, EarthDevice)]
        self.gps_receivers = [device for device in devices if isinstance(device, GpsDevice)]
        self.radars = [device for device in devices if isinstance(device, RadarDevice)]
        self.proximity_sensors = [d for d in devices if isinstance(d, ProximityDevice)]
        self.latches = [device for device in devices if isinstance(device, LatchDevice)]
        self.navigators = [d for d in devices if isinstance(d, NavigatorDevice)]
        self.attitude_trackers = [d for d in devices if isinstance(d, AttitudeTrackerDevice)]
        self.spin_sun_sensors = [d for d in devices if isinstance(d, SpinSunDevice)]
        self.deployables = [device for device in devices if isinstance(device, DeployableDevice)]
        self.tanks = [device for device in devices if isinstance(device, TankDevice)]
        self.photocells = [device for device in devices if isinstance(device, PhotocellDevice)]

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

    def field_body_t(self, tick: int) -> Vec3:
        """From the first magnetometer that works. Zero if none does."""
        for magnetometer in self.magnetometers:
            if not (magnetometer.failed or magnetometer.is_stale(tick)):
                return magnetometer.field_body_t(self.rods)
        return ZERO
