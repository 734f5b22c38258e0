"""Checks that a rig's played boxes fit the scenario's software and its faults."""

from hil.files.settings import SettingError
from hil.rig.own_software.binding import Binding
from hil.rig.played.settings import OnI2c, OnSerial
from hil.rig.settings import Rig
from hil.scenario.faults.fault import Fault
from hil.scenario.faults.wire import OnBus
from hil.scenario.scenario import Scenario


def check_fit(rig: Rig, scenario: Scenario, binding: Binding | None) -> None:
    """Raises SettingError, at a key of the rig."""
    own = scenario.flight_software
    for name, entry in rig.emulated.items():
        has_port = isinstance(entry, OnSerial) and entry.port
        if not has_port and not (own and own.form in ("library", "plugin")):
            problem = "is reached only by a library or a Python class. Name one as the scenario's "
            raise SettingError(problem + "flight_software.", "emulated", name)
        for box in binding.commanded_boxes() & set(entry.stands_for()) if binding else ():
            problem = f"plays {box}, which flight_software.outputs commands too. Remove one."
            raise SettingError(problem, "emulated", name)


def check_fault(fault: Fault, rig: Rig) -> None:
    """Raises SettingError, at a key of the fault."""
    on_buses = (entry for entry in rig.emulated.values() if isinstance(entry, OnI2c))
    if isinstance(fault, OnBus) and not any(fault.device in own.stands_for() for own in on_buses):
        problem = "is on no I2C bus. Give a --rig that has it under `emulated`."
        raise SettingError(problem, "device")
