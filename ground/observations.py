"""Gyro angles and identified stars, a second at a time, from the packets of a run.

The ground identifies every star for itself, so it does not depend on whose flight software flew.
"""

from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from astro.clock import Clock
from astro.light import aberrated
from astro.matrix import Mat3, apply_transposed, dual_axes, spans_space
from astro.quaternion import NO_ROTATION, Quat, rotate, to_rotation_vector, turned
from astro.vector import ZERO, add_scaled, dot
from gnc.devices.gyro import GyroDevice
from gnc.devices.star_tracker import star_direction
from gnc.estimation.star_identification import StarIdentifier
from gnc.estimation.world import World
from ground.smoother import Sight, Step
from icd import packets
from icd.ccsds import apid_of, kind_of, tick_of, unit_of
from icd.limits import FRAME_STARS, GUIDE_STARS

_CATALOGUES_KEPT = 8
_SLEW_S = 600.0  # a scale error adds up for about this long, unlike noise
_BLIND_VARIANCE = 1e-4  # for each second in which a gyro is silent or has failed


@dataclass(frozen=True)
class HeadModel:
    head_from_body: Mat3
    track_noise_rad: float
    acquire_noise_rad: float
    match_tolerance_rad: float
    latency_s: float


class Observations:
    """`scale_sigma` is the gyros' error for each radian turned."""

    def __init__(
        self,
        clock: Clock,
        gyros: list[GyroDevice],
        in_use: list[int],
        heads: list[HeadModel],
        scale_sigma: float,
    ) -> None:
        self._clock = clock
        self._gyros = gyros
        self._by_apid = {gyro.apid: gyro for gyro in gyros}
        self._in_use = set(in_use)
        self._heads = heads
        self._scale_sigma = scale_sigma
        self._world = World(clock)
        self._catalogues = [deque[StarIdentifier](maxlen=_CATALOGUES_KEPT) for _ in heads]
        self._frame_stamps = [-1] * len(heads)
        self._held = 2 + round(max((head.latency_s for head in heads), default=0.0))
        # Each recent second's step, and the turn from that second to each cycle after it.
        self._seconds: deque[tuple[Step, list[Quat]]] = deque()
        self._choose_gyros()

    def steps(self, ticks: Iterable[tuple[int, list[bytes], list[bytes]]]) -> Iterator[Step]:
        """From each tick with its packets in and out. A step waits for frames that come late."""
        turn = NO_ROTATION
        for tick, inputs, outputs in ticks:
            valid = list(filter(packets.is_valid, inputs))
            for packet in valid:
                self._take(packet, tick)
            if tick % self._clock.cycle_ticks == 0:
                turn = self._cycle(tick, turn)
            for packet in (p for p in valid if kind_of(p) == packets.StarFrame.KIND):
                self._take_frame(packet, tick)
            if tick % self._clock.hz == 0:
                self._follow_telemetry(outputs)
            while len(self._seconds) > self._held:
                yield self._seconds.popleft()[0]
        yield from (step for step, _ in self._seconds)

    def _take(self, packet: bytes, tick: int) -> None:
        kind = kind_of(packet)
        if gyro := self._by_apid.get(apid_of(packet)):
            gyro.receive(packet, tick)
        elif kind == packets.SetClock.KIND:
            clock = packets.SetClock.decode(packet)
            self._world.set_clock(clock.tt_s, clock.ut1_s, tick)
        elif kind == packets.SetOrbit.KIND:
            orbit = packets.SetOrbit.decode(packet)
            self._world.set_orbit(orbit.position_m, orbit.velocity_m_s, orbit.execute_tick)
        elif kind == packets.LoadStars.KIND and unit_of(packet) < len(self._heads):
            order, unit = packets.LoadStars.decode(packet), unit_of(packet)
            stars = list(zip(order.x, order.y, order.z, strict=True))[
                : min(order.count, GUIDE_STARS)
            ]
            self._catalogues[unit].appendleft(
                StarIdentifier(stars, self._heads[unit].match_tolerance_rad)
            )

    def _cycle(self, tick: int, turn: Quat) -> Quat:
        for gyro in self._gyros:
            gyro.advance(tick, [])
        increment_rad = ZERO
        for gyro, dual in self._chosen:
            increment_rad = add_scaled(increment_rad, gyro.increment_rad, dual)
        turn = turned(turn, increment_rad)
        if tick % self._clock.hz:
            self._seconds[-1][1].append(turn)
            return turn
        self._world.advance(tick)
        turn_rad = to_rotation_vector(turn)
        variance = _SLEW_S * self._scale_sigma**2 * dot(turn_rad, turn_rad)
        if any(gyro.is_stale(tick) or gyro.saturated or gyro.failed for gyro, _ in self._chosen):
            variance += _BLIND_VARIANCE
        self._seconds.append((Step(turn_rad, 1.0 if tick else 0.0, variance), [NO_ROTATION]))
        return NO_ROTATION

    def _take_frame(self, packet: bytes, tick: int) -> None:
        frame, unit = packets.StarFrame.decode(packet), unit_of(packet)
        second, into = divmod(tick_of(packet) - frame.age_ticks, self._clock.hz)
        back = tick // self._clock.hz - second
        if unit >= len(self._heads) or tick_of(packet) <= self._frame_stamps[unit]:
            return
        self._frame_stamps[unit] = tick_of(packet)
        if not (
            0 <= back < len(self._seconds) and tick_of(packet) <= tick and self._world.has_clock
        ):
            return
        (step, turns), head = self._seconds[-1 - back], self._heads[unit]
        seen = [star_direction(frame, i) for i in range(min(frame.count, FRAME_STARS))]
        for catalogue in self._catalogues[unit]:
            matches = catalogue.identify(seen)
            for star, spot in matches:
                body = rotate(
                    turns[into // self._clock.cycle_ticks],
                    apply_transposed(head.head_from_body, seen[spot]),
                )
                inertial = aberrated(catalogue.catalogue[star], self._world.observer_velocity_m_s)
                sigma_rad = head.track_noise_rad if frame.window[spot] else head.acquire_noise_rad
                step.sights.append(Sight(body, inertial, sigma_rad))
            if matches:
                return

    def _follow_telemetry(self, outputs: list[bytes]) -> None:
        """Uses the gyros that the flight software used, less any that it found to have failed."""
        for packet in outputs:
            if kind_of(packet) == packets.GyroTelemetry.KIND and unit_of(packet) < len(self._gyros):
                about, unit = packets.GyroTelemetry.decode(packet), unit_of(packet)
                self._gyros[unit].failed = about.failed != 0
                (self._in_use.add if about.gyro_in_use else self._in_use.discard)(unit)
        self._choose_gyros()

    def _choose_gyros(self) -> None:
        ranked = sorted(self._gyros, key=lambda gyro: (gyro.failed, gyro.unit not in self._in_use))
        for count in range(3, len(ranked) + 1):
            axes = [gyro.axis_body for gyro in ranked[:count]]
            if spans_space(axes):
                self._chosen = list(zip(ranked, dual_axes(axes), strict=False))
                return
