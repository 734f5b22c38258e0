"""Plays the operator: the first uploads, the timeline's commands, and fresh orbits."""

import math
from collections import deque
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from astro.constants import DEG
from astro.earth_orientation import pole_and_ut1
from astro.ephemeris import as_vector, ephemeris_at
from astro.igrf import gauss_coefficients_nt
from astro.quaternion import Quat, rotate, turned
from astro.vector import Vec3, add, scale, unit
from dynamics.noise import Noise
from ground.coarse_attitude import SPAN_S, CoarseAttitude
from ground.log import name_at
from ground.planning.situation import Situation, Spin
from ground.station import GroundStation
from ground.surroundings import Surroundings
from hil.rig.operations.arm_desk import ArmDesk
from hil.rig.operations.pilot_desk import PilotDesk
from hil.rig.operations.spin_desk import SpinDesk
from hil.rig.plant.assembly import Plant
from hil.rig.sampling.downlink import Downlink
from hil.scenario.scenario import Scenario
from hil.scenario.timeline.base import CommandEntry, Pass
from hil.scenario.timeline.commands import UploadAttitude
from hil.scenario.timeline.entries import COMMANDS
from icd import packets
from icd.limits import ONBOARD_FIELD_DEGREE

_SIGHT_PERIOD_S = 10
_MANOEUVRES = ("set_mode", "slew", "move_arm", "point_at")


class Operator:
    """All that the flight software learns of a run comes from here, as packets."""

    def __init__(
        self, scenario: Scenario, plant: Plant, numbers_for: Callable[[str, Any], list[float]]
    ) -> None:
        self._numbers_for = numbers_for
        spacecraft = scenario.spacecraft
        heads = [head.ground_view(name) for name, head in spacecraft.star_trackers.items()]
        self._clock = plant.clock
        self._scenario = scenario
        self._truth = plant.truth
        self._noise = Noise(scenario.seed, "ground.orbit")
        self._entries = deque(sorted(scenario.commands, key=self._ticks))
        self._planned: list[CommandEntry] = []  # the manoeuvres that planners have added
        self._coarse = CoarseAttitude()
        self._arm_desk = ArmDesk(spacecraft)
        self._spins = spacecraft.spins
        self._spin_desk = SpinDesk(scenario, self._reported_spin())
        self._sight_noise = Noise(scenario.seed, "ground.spin sights")
        self._row: Callable[[str], list[float]] | None = None  # the latest telemetry
        self.is_live = False  # then an attitude may be asked for at any time
        self._fixes_s = [e.at_s for e in scenario.commands if isinstance(e, UploadAttitude)]
        attitude = plant.truth.body.attitude
        self.station = GroundStation(
            plant.sky, heads, spacecraft.event_words(plant.clock), attitude
        )
        self._pilot_desk = PilotDesk(self.station)
        if not scenario.is_mapped:
            self._start(attitude)
        for entry in scenario.timeline:
            if entry.at_s > scenario.duration_s:
                self.station.warn(
                    0, f"{entry.describe()} at {entry.at_s:g} s is after the run's end"
                )

    def add(self, entry: CommandEntry) -> None:
        self._entries = deque(sorted([*self._entries, entry], key=self._ticks))

    def commands(self, second: int, downlink: Downlink) -> list[tuple[int, bytes]]:
        """The packets to send during this second, each with its tick."""
        scenario, station = self._scenario, self.station
        uploads = scenario.ground.uploads_orbit and not scenario.is_mapped
        is_contact = second % scenario.ground.orbit_upload_period_s == 0
        if is_contact and station.has_restarted:
            station.has_restarted = False
            self._upload_models(second * self._clock.hz)
        if uploads and is_contact:
            self._upload_orbit(second * self._clock.hz, second * self._clock.hz)
        if station.has_new_safe_hold:
            station.has_new_safe_hold = False
            self._withdraw_plans(second * self._clock.hz)
        while self._entries and self._ticks(self._entries[0])[0] < (second + 1) * self._clock.hz:
            entry = self._entries.popleft()
            if entry.command == "safe_hold":
                self._withdraw_plans(self._clock.ticks(entry.at_s))
            entry.send(self.contact(second, entry.send_s, entry.at_s, downlink))
        if self._row is not None:
            self._pilot_desk.steer(second, self._row)
        if not station.uplink:
            return []
        # An arm's path goes up a point a tick, and so can last into later seconds.
        uplink = sorted(station.uplink, key=lambda sent: sent[0])
        due = sum(tick < (second + 1) * self._clock.hz for tick, _ in uplink)
        station.uplink = uplink[due:]
        return uplink[:due]

    def contact(self, second: int, send_s: float, due_s: float, downlink: Downlink) -> Pass:
        previous = self.station.planned_target() or downlink.target
        return Pass(
            self._clock,
            self._clock.ticks(send_s),
            self._clock.ticks(due_s),
            self.station,
            self._scenario.spacecraft,
            unit(ephemeris_at(self._scenario.epoch_tt_s + due_s).sun_position_m),
            previous,
            partial(self._upload_attitude, downlink.attitude),
            partial(self._upload_orbit, second * self._clock.hz),
            partial(self._situation, second, previous),
            self._add_planned,
            self._numbers_for,
            self._arm_desk.situation,
            self._pilot_desk.seat,
        )

    def _ticks(self, entry: CommandEntry) -> tuple[int, int]:
        """When it is sent, and when it is due."""
        return self._clock.ticks(entry.send_s), self._clock.ticks(entry.at_s)

    def _add_planned(self, command: dict[str, Any]) -> None:
        entry = COMMANDS.validate(command)
        if entry.command in _MANOEUVRES:
            self._planned.append(entry)
        self.add(entry)

    def _withdraw_plans(self, from_tick: int) -> None:
        """The rest of a plan would take the spacecraft out of safe-hold."""
        stale = {id(entry) for entry in self._planned if self._clock.ticks(entry.at_s) >= from_tick}
        kept = deque(entry for entry in self._entries if id(entry) not in stale)
        if count := len(self._entries) - len(kept):
            self.station.warn(from_tick, f"safe-hold: planned commands withdrawn: {count}")
        self._entries = kept

    def _situation(self, second: int, target: Quat) -> Situation:
        """The orbit is truth with the errors of its determination. The rest is from telemetry."""
        scenario, spacecraft = self._scenario, self._scenario.spacecraft
        noise = Noise(scenario.seed, f"ground.plan {second}")
        stowed, used_kg = scenario.initial.stowed, scenario.initial.used_kg(spacecraft)
        mode = scenario.initial.mode or next(iter(spacecraft.flight.modes), "")
        if self._row is not None:
            if math.isfinite(number := self._row("flight.mode")[0]):
                mode = name_at(list(spacecraft.flight.modes), int(number))
            stowed = [name for name in stowed if self._row(f"flight.deployed.{name}") != [1.0]]
            used_kg = next(filter(math.isfinite, self._row("flight.propellant_used_kg")), used_kg)
        inertia_kg_m2 = spacecraft.inertia_with(stowed, used_kg)
        return Situation(
            second,
            scenario.epoch_tt_s + second,
            *self._determined_orbit(noise),
            determine_spin=partial(self._spin_desk.spin, second, inertia_kg_m2),
            target=target,
            mode=mode,
            mass_kg=spacecraft.mass_kg - used_kg,
            inertia_kg_m2=inertia_kg_m2,
            propellant_kg=spacecraft.propellant_kg - used_kg,
            used_kg=used_kg,
            blow_down=next((tanks.blow_down() for tanks in spacecraft.tanks.values()), None),
        )

    def _reported_spin(self) -> Spin:
        """The state at the start, as a launcher reports it."""
        scenario, body = self._scenario, self._truth.body
        noise = Noise(scenario.seed, "ground.launcher")
        error_rad = noise.normal_vector(scenario.ground.spin_axis_sigma_deg * DEG)
        axis = unit(add(unit(rotate(body.attitude, body.momentum_body_nms)), error_rad))
        return Spin(axis, body.rate_rad_s[2], "the launcher's report")

    def read_telemetry(self, second: int, row: Callable[[str], list[float]]) -> None:
        """`row` gives this second's values under a signal's name."""
        self._row = row
        if self._scenario.is_mapped:
            return
        if self._scenario.spacecraft.arms:
            self._arm_desk.read(row)
        if self._spins:
            self._spin_desk.read(second, row, lambda: self._determined_orbit(self._sight_noise)[0])
        if second % _SIGHT_PERIOD_S or not (
            self.is_live or any(0 <= t - second <= SPAN_S for t in self._fixes_s)
        ):
            return
        scenario, tt_s = self._scenario, self._scenario.epoch_tt_s + second
        x, y, z, w = row("flight.attitude")
        sky = Surroundings(tt_s)
        field_t = sky.field_t(
            self._determined_orbit(Noise(scenario.seed, f"ground.sight {second}"))[0]
        )
        sights: list[tuple[str, Iterable[str], Vec3]] = [
            ("measured_sun", scenario.spacecraft.sun_sensors, sky.sun_position_m),
            (
                "measured_field_nt",
                scenario.spacecraft.magnetometers,
                field_t,
            ),
        ]
        for signal, boxes, inertial in sights:
            for box in (name for name in boxes if row(f"flight.failed.{name}") == [0.0]):
                body = as_vector(row(f"flight.{signal}.{box}"))
                self._coarse.add(second, (x, y, z, w), body, inertial, signal == "measured_sun")

    def _start(self, attitude: Quat) -> None:
        scenario = self._scenario
        estimate = turned(attitude, scale(DEG, scenario.initial.knowledge_error_deg))
        self._upload_start(0, estimate if scenario.initial.attitude_known else None, attitude, "")
        if scenario.initial.mode is not None:
            mode = scenario.spacecraft.flight.mode_number(scenario.initial.mode)
            self.station.send(packets.SetMode(0, mode), 0)

    def _upload_attitude(self, carried: Quat, tick: int) -> None:
        attitude = self._coarse.solve(tick / self._clock.hz, carried)
        if attitude is None:
            text = "upload_attitude was not sent: too little Sun and field telemetry came before it"
            self.station.warn(tick, text)
            return
        self._upload_orbit(tick - tick % self._clock.hz, tick)
        self._upload_start(tick, attitude, attitude, "upload_attitude")

    def _upload_models(self, tick: int) -> None:
        station, tt_s = self.station, self._scenario.epoch_tt_s
        gauss_nt = gauss_coefficients_nt(tt_s, ONBOARD_FIELD_DEGREE)
        station.send(packets.SetClock(0, tt_s, pole_and_ut1(tt_s)[2]), tick)
        station.send(packets.SetFieldModel(0, gauss_nt), tick)

    def _upload_start(self, tick: int, estimate: Quat | None, target: Quat, label: str) -> None:
        station = self.station
        self._upload_models(tick)
        if estimate is None:
            station.target = None
            return
        station.send(packets.SetAttitude(0, estimate), tick, label)
        station.send_guide_stars(target, tick, 0)
        station.send(packets.SetTarget(0, target), tick)

    def _upload_orbit(self, state_tick: int, tick: int) -> None:
        self.station.send(packets.SetOrbit(state_tick, *self._determined_orbit(self._noise)), tick)

    def _determined_orbit(self, noise: Noise) -> tuple[Vec3, Vec3]:
        """Truth with the errors of an orbit determination."""
        ground, truth = self._scenario.ground, self._truth
        position_m = add(truth.position_m, noise.normal_vector(ground.orbit_sigma_m))
        return position_m, add(truth.velocity_m_s, noise.normal_vector(ground.orbit_sigma_m_s))
