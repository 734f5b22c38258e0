"""The entries of a scenario's `timeline`: faults, commands and plans."""

from typing import Annotated, Any

from hil.files.family import Family
from hil.files.settings import Settings
from hil.scenario.faults.fault import Fault
from hil.scenario.faults.registry import FAULT_FAMILY
from hil.scenario.timeline import arm, plans
from hil.scenario.timeline.base import CommandEntry
from hil.scenario.timeline.commands import (
    AbortSlew,
    Approach,
    ClearFaults,
    Deploy,
    Pilot,
    PointAt,
    RawPacket,
    ResetFilter,
    SafetyMode,
    Scan,
    SelectGyros,
    SelectWheels,
    SetMode,
    SetValues,
    Slew,
    Switch,
    UploadAttitude,
    UploadOrbit,
)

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
        Pilot,
        PointAt,
        Scan,
        Deploy,
        UploadOrbit,
        RawPacket,
        SetValues,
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
