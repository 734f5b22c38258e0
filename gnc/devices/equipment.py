"""All of one spacecraft's devices, by kind."""

from typing import final

from gnc.devices.device import Device
from gnc.devices.gyro import GyroDevice
from gnc.devices.magnetometer import MagnetometerDevice
from gnc.devices.rod import RodDevice
from gnc.devices.star_tracker import TrackerDevice
from gnc.devices.sun_sensor import SunDevice
from gnc.devices.wheel import WheelDevice
from icd.ccsds import APIDS


@final
class Equipment:
    def __init__(self, devices: list[Device]) -> None:
        self.by_apid: list[Device | None] = [None] * APIDS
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
