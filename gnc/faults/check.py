"""The base of every condition that a fault rule can watch."""

from typing import final

from mypy_extensions import mypyc_attr

from gnc.devices.device import Device
from gnc.state import FlightState


@final
class Finding:
    """A measure, and the box that it would blame. A spare's failure is only reported."""

    def __init__(self, value: float, device: Device | None = None, is_spare: bool = False) -> None:
        self.value = value
        self.device = device
        self.is_spare = is_spare


@mypyc_attr(allow_interpreted_subclasses=True)
class Check:
    """One in hardware goes on when its processor has stopped."""

    def __init__(self, *, in_hardware: bool = False) -> None:
        self.in_hardware = in_hardware

    def measure(self, state: FlightState, limit: float) -> list[Finding]:
        """At 1 Hz, in the unit of the rule's limit. It may leave out what is within the limit."""
        raise NotImplementedError
