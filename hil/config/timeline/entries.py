"""The entries of a scenario's `timeline`: faults, commands and plans."""

from typing import Annotated, Any

from hil.config.family import Family
from hil.config.settings import Settings
from hil.config.timeline import arm, plans
from hil.config.timeline.base import CommandEntry
from hil.config.timeline.commands import (
    AbortSlew,
    Approach,
    ClearFaults,
    Deploy,
    PointAt,
    RawPacket,
    ResetFilter,
    SafetyMode,
    SelectGyros,
    SelectWheels,
    SetMode,
    Slew,
    Switch,
    UploadAttitude,
    UploadOrbit,
)
from hil.faults.fault import Fault
from hil.faults.registry import FAULT_FAMILY

COMMANDS = Family(
    "command",
    [
        Slew,
        AbortSlew,
        SetMode,
        ResetFilter,
        SelectGyros,
        SelectWheels,
        Switch,
        SafetyMode,
        ClearFaults,
        UploadAttitude,
        Approach,
        PointAt,
        Deploy,
        UploadOrbit,
        RawPacket,
        *plans.PLANS,
        *arm.COMMANDS,
    ],
)


class _Entries(Family):
    def members(self) -> dict[str, type[Settings]]:
        return COMMANDS.built_in | FAULT_FAMILY.built_in

    def validate(self, given: Any) -> Any:
        is_fault = isinstance(given, dict) and "fault" in given
        return (FAULT_FAMILY if is_fault else COMMANDS).validate(given)


TimelineEntry = Annotated[CommandEntry | Fault, _Entries("", [])]
