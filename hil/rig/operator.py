"""Plays the operator: the first uploads, the timeline's commands, and fresh orbits."""

from collections import deque

from astro.constants import DEG
from astro.ephemeris import ephemeris_at
from astro.igrf import gauss_coefficients_nt
from astro.quaternion import Quat, turned
from astro.time import utc_seconds
from astro.vector import add, scale, unit
from dynamics.noise import Noise
from ground.station import GroundStation
from hil.config.scenario import Scenario
from hil.config.timeline import Pass
from hil.rig.plant import Plant
from icd import packets
from icd.clock import TICK_HZ
from icd.limits import ONBOARD_FIELD_DEGREE


class Operator:
    """All that the flight software learns of a run comes from here, as packets."""

    def __init__(self, scenario: Scenario, plant: Plant) -> None:
        spacecraft = scenario.spacecraft
        heads = [head.ground_view(name) for name, head in spacecraft.star_trackers.items()]
        self._scenario = scenario
        self._truth = plant.truth
        self._noise = Noise(scenario.seed, "ground.orbit")
        self._entries = deque(
            sorted(scenario.commands, key=lambda e: (e.send_tick, e.execute_tick))
        )
        attitude = plant.truth.body.attitude
        self.station = GroundStation(plant.sky, heads, spacecraft.event_words(), attitude)
        self._start(attitude)
        for entry in scenario.timeline:
            if entry.at_s > scenario.duration_s:
                self.station.warn(
                    0, f"{entry.describe()} at {entry.at_s:g} s is after the run's end"
                )

    def commands(self, second: int, flight_target: Quat) -> list[tuple[int, bytes]]:
        """The packets to send during this second, each with its tick."""
        scenario, station = self._scenario, self.station
        if second % scenario.ground.orbit_upload_period_s == 0:
            self._upload_orbit(second * TICK_HZ)
        while self._entries and self._entries[0].send_tick < (second + 1) * TICK_HZ:
            entry = self._entries.popleft()
            sun = unit(ephemeris_at(scenario.epoch_tt_s + entry.at_s).sun_position_m)
            previous = station.planned_target() or flight_target
            entry.send(Pass(station, scenario.spacecraft, sun, previous))
        uplink, station.uplink = station.uplink, []
        return uplink

    def _start(self, attitude: Quat) -> None:
        scenario, station, tt_s = self._scenario, self.station, self._scenario.epoch_tt_s
        estimate = turned(attitude, scale(DEG, scenario.initial.knowledge_error_deg))
        station.send(packets.SetClock(0, tt_s, utc_seconds(tt_s)), 0)
        station.send(packets.SetFieldModel(0, gauss_coefficients_nt(tt_s, ONBOARD_FIELD_DEGREE)), 0)
        station.send(packets.SetAttitude(0, estimate), 0)
        station.send_guide_stars(attitude, 0, 0)
        station.send(packets.SetTarget(0, attitude), 0)
        station.send(
            packets.SetMode(0, scenario.spacecraft.flight.mode_number(scenario.initial.mode)), 0
        )

    def _upload_orbit(self, tick: int) -> None:
        """Truth with the errors of an orbit determination."""
        ground, truth = self._scenario.ground, self._truth
        position_m = add(truth.position_m, self._noise.normal_vector(ground.orbit_sigma_m))
        velocity_m_s = add(truth.velocity_m_s, self._noise.normal_vector(ground.orbit_sigma_m_s))
        self.station.send(packets.SetOrbit(tick, position_m, velocity_m_s), tick)
