"""The commands of a timeline that plan on the ground, and then send what they have planned."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Any, Literal, TypeVar, get_args

from pydantic import Field

from astro.constants import DEG
from astro.quaternion import Quat, rotation_between, turned
from astro.vector import Vec3, angle_between, norm, to_ra_dec
from ground.guide_stars import least_roll_deg, pick_guide_stars, rehearse
from ground.log import LogEntry
from ground.planning.occultations import occultations
from ground.planning.passes import next_pass
from ground.planning.perigee import Engine, plan_burn
from ground.planning.situation import PlanError, Situation
from ground.planning.slew import sun_angles_deg
from ground.planning.spin_axis import rhumb_line, rod_switchings
from hil.files.settings import NonNegative, Positive, SettingError, added
from hil.scenario.attitude import Destination, SpinAxis
from hil.scenario.flight.laws.base import LawBase
from hil.scenario.flight.laws.observatory import SlewLaw
from hil.scenario.flight.laws.spin import BurnLaw, MagneticPrecessionLaw, RhumbLineLaw, torque_jets
from hil.scenario.orbit import Altitude
from hil.scenario.spacecraft import Spacecraft
from hil.scenario.stations import GroundPlace, StationPlace
from hil.scenario.timeline.base import CommandEntry, Pass

_NEAR_KM = 25.0  # J2 alone moves the altitude by about this much
_LEAD_S = 10  # from a plan to its first command
_ROLL_FIX = "Allow more roll, with roll_within_deg"
L = TypeVar("L", bound=LawBase)


@dataclass(frozen=True)
class Plan:
    findings: list[str]
    commands: list[dict[str, Any]]
    warnings: tuple[str, ...] = ()


class PlanEntry(CommandEntry):
    def plan(self, contact: Pass, now: Situation) -> Plan:
        """Raises PlanError."""
        raise NotImplementedError

    def check(self, spacecraft: Spacecraft) -> None:
        self.require_now("the plan is made")

    def send(self, contact: Pass) -> None:
        try:
            plan = self.plan(contact, contact.situation())
        except PlanError as error:
            contact.station.warn(contact.send_tick, f"{self.command} sent nothing: {error}")
            return
        contact.station.log += [LogEntry(self.at_s, f"{self.command}: {f}") for f in plan.findings]
        for warning in plan.warnings:
            contact.station.warn(contact.send_tick, f"{self.command}: {warning}")
        for command in plan.commands:
            contact.add(command)


def _mode_with(spacecraft: Spacecraft, kind: type[L]) -> tuple[str, L]:
    for name, law in spacecraft.flight.modes.items():
        if isinstance(law, kind):
            return name, law
    words = " or ".join(get_args(kind.model_fields["law"].annotation))
    raise SettingError(f"needs a mode with the law {words}. Add one.", "command")


def _set_mode(at_s: float, mode: str, **settings: float) -> dict[str, Any]:
    return {"at_s": round(at_s), "command": "set_mode", "mode": mode, "settings": settings}


class _AxisPlan(PlanEntry):
    to: SpinAxis
    """Where +Z is to go."""

    def _goal(self, now: Situation) -> tuple[Vec3, str]:
        goal = self.to.after(now.spin.axis, now.sun_inertial())
        ra_rad, dec_rad = to_ra_dec(goal)
        sun_deg = angle_between(goal, now.sun_inertial()) / DEG
        return goal, (
            f"by {now.spin.source}, {angle_between(now.spin.axis, goal) / DEG:.1f}° "
            f"to RA {ra_rad / DEG:.1f}°, "
            f"Dec {dec_rad / DEG:.1f}°, {sun_deg:.0f}° from the Sun"
        )


class SpinAxisPlan(_AxisPlan):
    """Moves the spin axis with the rod along Z, open loop."""

    command: Literal["plan_spin_axis"]

    def check(self, spacecraft: Spacecraft) -> None:
        super().check(spacecraft)
        _mode_with(spacecraft, MagneticPrecessionLaw)

    def plan(self, contact: Pass, now: Situation) -> Plan:
        spacecraft, (goal, way) = contact.spacecraft, self._goal(now)
        mode, _ = _mode_with(spacecraft, MagneticPrecessionLaw)
        dipole_am2 = sum(r.max_dipole_am2 for r in spacecraft.rods.values() if abs(r.axis[2]) > 0.9)
        *switchings, (end_s, _) = rod_switchings(
            now, goal, dipole_am2, spacecraft.residual_dipole_am2[2]
        )
        commands = [
            _set_mode(now.time_s + max(s, 1.0), mode, polarity=sign) for s, sign in switchings
        ]
        commands.append(_set_mode(now.time_s + end_s + 1.0, mode, duration_s=0))
        return Plan([f"{way}, in {end_s / 3600:.1f} h and {len(switchings)} switchings"], commands)


class RhumbLinePlan(_AxisPlan):
    """Moves the spin axis with thrusters, at one heading to the Sun."""

    command: Literal["plan_rhumb_line"]

    def check(self, spacecraft: Spacecraft) -> None:
        super().check(spacecraft)
        _mode_with(spacecraft, RhumbLineLaw)

    def plan(self, contact: Pass, now: Situation) -> Plan:
        (mode, law), (goal, way) = _mode_with(contact.spacecraft, RhumbLineLaw), self._goal(now)
        torque_nm = torque_jets(contact.spacecraft, law.thrusters).torque_nm(0, 1.0)
        phase_rad, length_rad, pulses = rhumb_line(now, goal, torque_nm, law.pulse_s)
        delay_s = contact.spacecraft.thrusters[law.thrusters[0]].delay_s + contact.clock.tick_s
        phase_deg = round((phase_rad - now.spin.rate_rad_s * delay_s) / DEG, 1)
        finding = f"{way}: {length_rad / DEG:.1f}° along the line, in {pulses} turns of sunlight"
        return Plan(
            [finding], [_set_mode(now.time_s + _LEAD_S, mode, phase_deg=phase_deg, pulses=pulses)]
        )


class PerigeePlan(PlanEntry):
    """Burns about the next apogee, and uploads the new orbit. In three axes it slews first."""

    command: Literal["plan_perigee"]
    perigee_km: Altitude
    """The lowest altitude that the orbit is to have. It comes as near as one burn can."""
    mode: str
    """A mode with the law `spin_burn` or `off_modulated_burn`."""
    lead_s: Annotated[NonNegative, Field(le=1e6)] = 1800.0
    """The burn is at the first apogee after this long. It must leave time for half the burn, and a
    slew."""

    def check(self, spacecraft: Spacecraft) -> None:
        super().check(spacecraft)
        spacecraft.flight.require_mode(self.mode, "mode")
        if not isinstance(spacecraft.flight.modes[self.mode], BurnLaw):
            raise SettingError("must have the law spin_burn or off_modulated_burn.", "mode")

    def plan(self, contact: Pass, now: Situation) -> Plan:
        law = contact.spacecraft.flight.modes[self.mode]
        assert isinstance(law, BurnLaw)
        thrusters = [contact.spacecraft.thrusters[name] for name in law.thrusters]
        engine = Engine(
            sum(t.force_n * t.direction[2] for t in thrusters),
            sum(t.force_n / t.exhaust_m_s for t in thrusters),
        )
        axis = now.spin.axis if law.spins else None
        burn = plan_burn(now, engine, 1e3 * self.perigee_km, axis, self.lead_s)
        start_s, (ra_rad, dec_rad) = now.time_s + burn.start_s, to_ra_dec(burn.direction)
        to = {"ra_deg": round(ra_rad / DEG, 3), "dec_deg": round(dec_rad / DEG, 3)}
        commands: list[dict[str, Any]] = [
            {"at_s": now.time_s + _LEAD_S, "command": "slew", "to": to},
            _set_mode(start_s, self.mode, duration_s=burn.duration_s),
            {"at_s": round(start_s + 1.2 * burn.duration_s + _LEAD_S), "command": "upload_orbit"},
        ]
        findings = [
            f"{burn.duration_s:.0f} s from {start_s:.0f} s, from {burn.first_force_n:.1f} N down: "
            f"{burn.change_m_s:.1f} m/s for {burn.used_kg:.1f} of {now.propellant_kg:.1f} kg",
            f"the altitude will be from {burn.lowest_m / 1e3:.0f} to {burn.highest_m / 1e3:.0f} km",
        ]
        short_km = self.perigee_km - burn.lowest_m / 1e3
        warning = f"one burn leaves the perigee {short_km:.0f} km short of {self.perigee_km:g} km"
        return Plan(findings, commands[law.spins :], (warning,) * (short_km > _NEAR_KM))


class OccultationPlan(PlanEntry):
    """Switches each tracker head off while the Earth, the Moon or the Sun is in its way."""

    command: Literal["plan_occultations"]
    span_s: Annotated[Positive, Field(le=1e6)] = 86400.0
    """How far ahead to plan. The target must stay as it is for that long."""

    def plan(self, contact: Pass, now: Situation) -> Plan:
        findings, commands = [], []
        for head in contact.station.heads:
            for start_s, end_s, cause in occultations(now, head, self.span_s):
                first_s, last_s = now.time_s + max(start_s, 1.0), now.time_s + end_s
                findings.append(f"{head.name}: {cause} from {first_s:.0f} to {last_s:.0f} s")
                commands.append({"at_s": first_s, "command": "disable", "tracker": head.name})
                commands.append({"at_s": last_s, "command": "enable", "tracker": head.name})
        return Plan(findings or ["no head is occulted"], commands)


class _TargetPlan(PlanEntry):
    to: Destination
    """The new target."""

    def _way(self, spacecraft: Spacecraft, now: Situation) -> tuple[Quat, list[float]]:
        """The target, and the Sun's angles on the way there."""
        rows = spacecraft.flight.transitions
        if not any(row.event == "slew" and now.mode in row.from_modes for row in rows):
            raise PlanError(f"the mode {now.mode} takes no slew. Plan when in one that does")
        target = self.to.after(now.known_target(), now.sun_inertial())
        return target, sun_angles_deg(
            now, target, spacecraft.panel_axis, spacecraft.flight.sun_limit_deg
        )

    def _slew(self, now: Situation, **more: object) -> dict[str, Any]:
        to = self.to.model_dump(mode="json", exclude_none=True)
        return {"at_s": now.time_s + _LEAD_S, "command": "slew", "to": to, **more}


class GuideStarPlan(_TargetPlan):
    """Picks a target's guide stars, rehearses their identification, and slews there."""

    command: Literal["plan_guide_stars"]
    roll_within_deg: Annotated[NonNegative, Field(le=180)] = added(0.0)
    """The plan may roll the target this far about +Z, by whole degrees and inside the Sun limit.
    It takes the least roll at which the most heads have stars that they can use."""

    def plan(self, contact: Pass, now: Situation) -> Plan:
        station, target = contact.station, self._way(contact.spacecraft, now)[0]
        roll_deg = least_roll_deg(
            station.sky(), station.heads, self._rolls(contact.spacecraft, now, target)
        )
        findings, chosen, more = [], {}, {}
        if roll_deg:
            target = _rolled(target, roll_deg)
            findings.append(f"the target is rolled by {roll_deg}° about +Z")
            more["to"] = {"quaternion": list(target)}
        for head in station.heads:
            stars = pick_guide_stars(station.sky(), head, target)
            right, wrong = rehearse(station.sky(), head, target, stars)
            if wrong:
                raise PlanError(f"{head.name} would misname {wrong} stars. {_ROLL_FIX}")
            found = f"{right} identified" if head.match_tolerance_rad else "it does not identify"
            findings.append(f"{head.name}: {len(stars)} guide stars; {found}")
            if right:
                chosen[head.name] = [[round(a / DEG, 7) for a in to_ra_dec(s)] for s in stars]
        if not chosen:
            raise PlanError(f"no head has stars that it can use there. {_ROLL_FIX}")
        lacking = (head.name for head in station.heads if head.name not in chosen)
        warnings = tuple(f"{name} has no stars that it can use. {_ROLL_FIX}" for name in lacking)
        return Plan(findings, [self._slew(now, guide_stars=chosen, **more)], warnings)

    def _rolls(
        self, spacecraft: Spacecraft, now: Situation, target: Quat
    ) -> Iterator[tuple[int, Quat]]:
        """Those that keep the Sun limit all the way there, the least first."""
        most_deg = int(self.roll_within_deg)
        for roll_deg in sorted(range(-most_deg, most_deg + 1), key=abs):
            rolled = _rolled(target, roll_deg)
            try:
                sun_angles_deg(now, rolled, spacecraft.panel_axis, spacecraft.flight.sun_limit_deg)
            except PlanError:
                continue
            yield roll_deg, rolled


def _rolled(attitude: Quat, roll_deg: int) -> Quat:
    return turned(attitude, (0.0, 0.0, roll_deg * DEG)) if roll_deg else attitude


class SlewPlan(_TargetPlan):
    """Previews a slew's time and Sun angle, and sends it if it keeps the Sun limit."""

    command: Literal["plan_slew"]

    def check(self, spacecraft: Spacecraft) -> None:
        super().check(spacecraft)
        _mode_with(spacecraft, SlewLaw)

    def plan(self, contact: Pass, now: Situation) -> Plan:
        spacecraft = contact.spacecraft
        target, angles_deg = self._way(spacecraft, now)
        rotation_rad = rotation_between(now.target, target)
        law = _mode_with(spacecraft, SlewLaw)[1]
        duration_s = law.duration_s(spacecraft, spacecraft.flight.momentum, now, rotation_rad)
        findings = [
            f"{norm(rotation_rad) / DEG:.1f}° in {duration_s:.0f} s",
            f"the Sun goes from {angles_deg[0]:.1f}° to {angles_deg[-1]:.1f}° from the panel, "
            f"and is {max(angles_deg):.1f}° at most",
        ]
        return Plan(findings, [self._slew(now)])


class PassPlan(StationPlace, PlanEntry):
    """Follows a ground station through its next pass, and then returns to the present mode."""

    command: Literal["plan_pass"]
    mode: str
    """A mode with the law `site_pointing`, whose `axis` is the antenna's."""
    lead_s: Annotated[NonNegative, Field(le=3600)] = 120.0
    """The spacecraft starts to turn this long before the pass."""
    span_s: Annotated[Positive, Field(le=1e6)] = 86400.0
    """How far ahead to look for a pass."""

    def check(self, spacecraft: Spacecraft) -> None:
        super().check(spacecraft)
        spacecraft.flight.require_mode(self.mode, "mode")
        if spacecraft.flight.modes[self.mode].law != "site_pointing":
            raise SettingError("must have the law site_pointing.", "mode")

    def plan(self, contact: Pass, now: Situation) -> Plan:
        start_s, end_s, top_deg = next_pass(now, self.horizon(), self.mask_deg, self.span_s)
        turn_s = round(now.time_s + max(start_s - self.lead_s, 1.0))
        place = {key: getattr(self, key) for key in GroundPlace.model_fields}
        commands = [
            {"at_s": turn_s, "command": "point_at", **place},
            _set_mode(turn_s, self.mode),
            _set_mode(now.time_s + end_s + 1.0, now.mode),
        ]
        times = f"from {now.time_s + start_s:.0f} to {now.time_s + end_s:.0f} s"
        warning = f"the pass begins in {start_s:.0f} s, which leaves less than lead_s to turn"
        return Plan(
            [f"{times}, up to {top_deg:.0f}°"], commands, (warning,) * (start_s < self.lead_s)
        )


PLANS: list[type[PlanEntry]] = [
    SpinAxisPlan,
    RhumbLinePlan,
    PerigeePlan,
    OccultationPlan,
    GuideStarPlan,
    SlewPlan,
    PassPlan,
]
