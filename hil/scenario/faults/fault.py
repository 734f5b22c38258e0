"""The base of every fault in a timeline."""

from collections.abc import Callable
from typing import ClassVar, Self

from pydantic import model_validator

from hil.errors import suggest
from hil.files.settings import Name, NonNegative, SettingError, Settings
from hil.scenario.faults.reach import Reach
from hil.scenario.spacecraft import Spacecraft

Switch = Callable[[bool, int], None]


class Fault(Settings):
    acts_on: ClassVar[str]  # in words, for `hil list faults`
    is_on_a_wire: ClassVar[bool] = False

    fault: str
    at_s: NonNegative
    """When the fault starts."""
    until_s: NonNegative | None = None
    """When the fault ends; never, if left out."""
    device: str
    """The device that has the fault."""
    name: Name | None = None
    """Makes its start an event, for requirements. The first fault's is also the event `fault`."""

    @model_validator(mode="after")
    def _check_order(self) -> Self:
        if self.until_s is not None and self.until_s <= self.at_s:
            raise SettingError("must be after at_s. It counts from the run's start.", "until_s")
        return self

    @classmethod
    def devices(cls, spacecraft: Spacecraft) -> list[str]:
        """Those that can have this fault."""
        raise NotImplementedError

    def switch(self, reach: Reach) -> Switch:
        """A function that turns the fault on or off, at a tick."""
        raise NotImplementedError

    def check(self, spacecraft: Spacecraft) -> None:
        devices = self.devices(spacecraft)
        if self.device not in devices:
            fix = suggest(self.device, devices, "devices that can have it")
            fix += "" if devices else f" It needs {self.acts_on}."
            raise SettingError(f"cannot be {self.device} for {self.fault}. {fix}", "device")

    def describe(self) -> str:
        return f"{self.fault} on {self.device}"
