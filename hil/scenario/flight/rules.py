"""The rows of a spacecraft's `fault_rules`. A new check joins `RULES`."""

from typing import Annotated, ClassVar, Literal

from pydantic import Field

from gnc.faults import attitude_checks, box_checks, computer_checks, rendezvous_checks
from gnc.faults.check import Check
from gnc.faults.monitor import Rule
from hil.files.family import Family
from hil.files.settings import Flag, Positive, Settings
from hil.scenario.hardware import Hardware
from icd.definitions import PACKETS
from icd.definitions.telemetry import RESPONSE
from icd.schema import Route

_SENDING = tuple({packet.section: None for packet in PACKETS if packet.route is Route.BOX_DATA})
_PLAIN_CHECKS: dict[str, type[Check]] = {
    "wheel_speed": box_checks.WheelSpeed,
    "gyro_parity": box_checks.GyroParity,
    "sun_angle": attitude_checks.SunAngle,
    "rising_sun_angle": attitude_checks.RisingSunAngle,
    "measured_sun_angle": attitude_checks.MeasuredSunAngle,
    "sun_direction": attitude_checks.SunDirection,
    "momentum_direction": attitude_checks.MomentumDirection,
    "momentum_size": attitude_checks.MomentumSize,
    "momentum_rate": attitude_checks.MomentumRate,
    "corridor": rendezvous_checks.Corridor,
    "lost_target": rendezvous_checks.LostTarget,
    "thruster_response": rendezvous_checks.ThrusterResponse,
    "software_watchdog": computer_checks.SoftwareWatchdog,
    "hardware_watchdog": computer_checks.HardwareWatchdog,
    "memory_error": computer_checks.MemoryFailure,
    "memory_checksum": computer_checks.MemoryChecksum,
}


class _Rule(Settings):
    limit_key: ClassVar[str] = ""  # without one, the check finds something or it does not

    check: str
    persistence_s: Annotated[int, Field(strict=True, ge=1, le=86400)] = 3
    """The rule trips after this many checks in a row, one a second, are over the limit."""
    response: Literal["report", "hold", "safe_hold", "switch_computer"]
    """What is done when the rule trips. `hold` stops an approach, a slew or the star updates. A
    spare's failure is only reported."""
    modes: list[str] | None = None
    """The modes in which it watches; all if left out."""
    enabled: Flag = True
    """Whether the rule is on at the start. Commands can change it."""
    marks_failed: Flag = True
    """Whether the box that it names is left out from then on."""

    def build(self, spacecraft: Hardware, modes: list[str]) -> Rule:
        return Rule(
            check=self._check(spacecraft),
            limit=getattr(self, self.limit_key) if self.limit_key else 0.0,
            persistence=self.persistence_s,
            response=RESPONSE.labels.index(self.response),
            modes=[modes.index(mode) for mode in (modes if self.modes is None else self.modes)],
            marks_failed=self.marks_failed,
        )

    def _check(self, spacecraft: Hardware) -> Check:
        return _PLAIN_CHECKS[self.check]()


class WheelSpeedRule(_Rule):
    """A driven wheel is not at its target speed. Below 150 rpm it is not judged."""

    limit_key = "limit_rpm"

    check: Literal["wheel_speed"]
    limit_rpm: Positive
    """The largest speed error. A target never leads its wheel by more than 5 s at full torque, so
    stay below that."""


class GyroParityRule(_Rule):
    """One gyro disagrees with the others. It needs four gyros, and five to name one."""

    limit_key = "limit_deg_s"

    check: Literal["gyro_parity"]
    limit_deg_s: Positive
    """The largest disagreement between the gyros' rates, each averaged over a second."""


class AngleRule(_Rule):
    """An angle is too large.

    `sun_angle`: between `panel_axis` and the model's Sun. `rising_sun_angle`: the same, while it
    grows. `measured_sun_angle`: between `panel_axis` and the sensors' Sun. `sun_direction`: between
    those two Suns. `momentum_direction`: the momentum's angle from the Sun, minus that of its
    target.
    """

    limit_key = "limit_deg"

    check: Literal[
        "sun_angle", "rising_sun_angle", "measured_sun_angle", "sun_direction", "momentum_direction"
    ]
    limit_deg: Positive
    """The largest angle."""


class MomentumSizeRule(_Rule):
    """The magnitude of the total momentum differs from that of its target."""

    limit_key = "limit_nms"

    check: Literal["momentum_size"]
    limit_nms: Positive
    """The largest difference, of either sign."""


class MomentumRateRule(_Rule):
    """The total momentum changes faster than any outside torque could make it."""

    limit_key = "limit_nm"

    check: Literal["momentum_rate"]
    limit_nm: Positive
    """The largest outside torque that the change may imply, smoothed over 8 s."""


class WatchdogRule(_Rule):
    """`software_watchdog`: the control task has not run. `hardware_watchdog`: the task that runs
    the other rules has not."""

    limit_key = "limit_s"

    check: Literal["software_watchdog", "hardware_watchdog"]
    limit_s: Positive
    """The longest time since the task last ran."""


class MemoryRule(_Rule):
    """`memory_error`: a word cannot be corrected. `memory_checksum`: the data has changed."""

    check: Literal["memory_error", "memory_checksum"]


class CorridorRule(_Rule):
    """The chaser is too far from the line of approach."""

    limit_key = "limit"

    check: Literal["corridor"]
    limit: Positive
    """The largest distance from the line, for each metre along it. Inside 2 m, the corridor narrows
    no further."""


class LostTargetRule(_Rule):
    """Neither the radar nor the proximity sensor has seen the target for 5 s."""

    check: Literal["lost_target"]


class ThrusterRule(_Rule):
    """One thruster, dead or stuck open, explains what the accelerometer and the gyros felt."""

    limit_key = "limit"

    check: Literal["thruster_response"]
    limit: Positive
    """How many times in a row the same thruster may be blamed."""


class _SectionRule(_Rule):
    def _boxes(self, spacecraft: Hardware, sections: list[str]) -> list[int]:
        return [i for i, (section, *_) in enumerate(spacecraft.boxes()) if section in sections]


class StaleLinkRule(_SectionRule):
    """A box's data is too old to use."""

    check: Literal["stale_link"]
    sections: list[Literal[_SENDING]]  # type: ignore[valid-type]
    """The kinds of box that it watches."""

    def _check(self, spacecraft: Hardware) -> Check:
        return box_checks.StaleLink(self._boxes(spacecraft, list(self.sections)))


class StuckOutputRule(_SectionRule):
    """A sensor's reading has not changed by a single count."""

    limit_key = "limit_s"

    check: Literal["stuck_output"]
    sections: list[
        Literal[
            "star_trackers",
            "attitude_trackers",
            "sun_sensors",
            "magnetometers",
            "earth_sensors",
            "gps_receivers",
            "radars",
            "proximity_sensors",
        ]
    ]
    """The kinds of box that it watches."""
    limit_s: Positive
    """The longest time for which a reading may stay the same."""

    def _check(self, spacecraft: Hardware) -> Check:
        return box_checks.StuckOutput(self._boxes(spacecraft, list(self.sections)))


RULES = Family(
    "check",
    [
        WheelSpeedRule,
        GyroParityRule,
        AngleRule,
        MomentumSizeRule,
        MomentumRateRule,
        StaleLinkRule,
        StuckOutputRule,
        WatchdogRule,
        MemoryRule,
        CorridorRule,
        LostTargetRule,
        ThrusterRule,
    ],
)
RuleSettings = Annotated[_Rule, RULES]
