"""One star tracker head that reports single stars, never an attitude: ISAS Report 121, 5.4."""

import math
from typing import Final, final

from astro.clock import Clock
from astro.constants import DEG, TURN
from astro.light import aberrated
from astro.matrix import Mat3, apply
from astro.quaternion import from_rotation_vector, rotate
from astro.stars import Sky
from astro.vector import ZERO, Vec3, add, clamp, dot, nearest, scale
from dynamics.box import Box
from dynamics.noise import Noise
from dynamics.signals import Probe
from dynamics.truth import Truth
from icd.ccsds import Sender, make_apid
from icd.limits import FRAME_STARS, STAR_COSINE_PER_COUNT, STAR_MAGNITUDE_PER_COUNT, TRACK_WINDOWS
from icd.packets import StarFrame, TrackCommand, TrackerMode
from sensors.baffle import VIEWS, Baffle

# The list of nearby stars is kept until the boresight has moved this far.
_NEARBY_SLACK_RAD: Final = 0.5 * DEG
_WARMING_S: Final = 300.0  # of the legs that it stands on


@final
class TrackerOptics:
    """What a head can see, and how well. Angles are in radians; noises are 1σ on each axis."""

    def __init__(
        self,
        *,
        half_field: tuple[float, float],
        half_window: float,
        blend_distance: float,
        magnitudes: tuple[float, float],
        magnitude_noise: float,
        track_noise: float,
        acquire_noise: float,
        fixed_error: float,
        false_stars_per_frame: float,
        baffle: Baffle,
    ) -> None:
        self.half_width = math.tan(half_field[0])
        self.half_height = math.tan(half_field[1])
        self.half_window = half_window
        self.blend_distance = blend_distance
        self.brightest = magnitudes[0]
        self.faintest = magnitudes[1]
        self.magnitude_noise = magnitude_noise
        self.track_noise = track_noise
        self.acquire_noise = acquire_noise
        self.fixed_error = fixed_error
        self.false_stars_per_frame = false_stars_per_frame
        self.baffle = baffle


@final
class _Star:
    def __init__(self, direction: Vec3, magnitude: float) -> None:
        self.direction = direction
        self.magnitude = magnitude
        # The centroid error of the place where it falls, which averaging cannot cure.
        self.fixed_error = (0.0, 0.0)
        self.has_fallen = False


@final
class _Spot:
    """An image on the detector, placed by its direction cosines."""

    def __init__(self, x: float, y: float, magnitude: float, is_real: bool) -> None:
        self.x = x
        self.y = y
        self.magnitude = magnitude
        self.is_real = is_real
        self.window = 0

    def absorb(self, x: float, y: float, magnitude: float) -> None:
        """Merges an unresolved neighbour into one centroid."""
        flux_ratio = math.pow(10.0, 0.4 * (self.magnitude - magnitude))
        share = flux_ratio / (1.0 + flux_ratio)
        self.x += share * (x - self.x)
        self.y += share * (y - self.y)
        self.magnitude -= 2.5 * math.log10(1.0 + flux_ratio)


@final
class StarTracker(Box):
    """The rows of `head_from_body` are the head's axes; Z is the boresight."""

    def __init__(
        self,
        clock: Clock,
        *,
        unit: int,
        noise: Noise,
        sky: Sky,
        head_from_body: Mat3,
        optics: TrackerOptics,
        frame_ticks: int,
        latency_ticks: int,
        thermal_nod_rad: float,
    ) -> None:
        super().__init__(
            clock,
            math.gcd(clock.cycle_ticks, frame_ticks, latency_ticks),
            [make_apid(TrackCommand.KIND, unit)],
        )
        self.is_blinded = False
        self._wobble = (0.0, 0.0, 0)  # amplitude (rad), rate (rad/tick), first tick
        self._thermal_nod_rad = thermal_nod_rad
        self._warmth = 0.0  # from 0 after a long eclipse to 1 in long sunlight
        self._hit_offset = 0.0
        self._hit: tuple[float, float] | None = None
        self._mounted = head_from_body
        self._sender = Sender(unit)
        self._noise = noise
        self._sky = sky
        self._head_from_body = head_from_body
        self._optics = optics
        self._frame_ticks = frame_ticks
        self._latency_ticks = latency_ticks
        self._nearby_centre = ZERO
        self._nearby: list[_Star] = []
        self._track_id = 0
        self._windows: list[tuple[float, float]] = []
        self._frame = StarFrame(TrackerMode.ACQUIRE, 0, latency_ticks, 0, [], [], [], [])
        self._view = 0
        self._stars_seen = 0

    def wobble(self, amplitude_rad: float, period_s: float, tick: int) -> None:
        """The head nods about its X axis."""
        self._wobble = (amplitude_rad, TURN / (period_s * self.clock.hz), tick)

    def damage_pixel(self, offset_rad: float) -> None:
        """A bright spot appears this far from the first tracked star. 0 heals it."""
        self._hit_offset, self._hit = offset_rad, None

    def command(self, packet: bytes, tick: int) -> None:
        order = TrackCommand.decode(packet)
        self._track_id = order.track_id
        self._windows = [
            (order.x_counts[i] * STAR_COSINE_PER_COUNT, order.y_counts[i] * STAR_COSINE_PER_COUNT)
            for i in range(min(order.count, TRACK_WINDOWS))
        ]

    def step(self, tick: int, truth: Truth, out: list[bytes]) -> None:
        into_frame = tick % self._frame_ticks
        if into_frame == 0:
            amplitude_rad, rate_rad_tick, first_tick = self._wobble
            x, y, z = self._mounted
            nod_rad = amplitude_rad * math.sin(rate_rad_tick * (tick - first_tick))
            warming = (
                1.0
                if tick == 0
                else 1.0 - math.exp(-self._frame_ticks * self.clock.tick_s / _WARMING_S)
            )
            self._warmth += warming * (truth.environment.sunlit - self._warmth)
            nod_rad += self._thermal_nod_rad * (self._warmth - 0.5)
            nod = from_rotation_vector(scale(nod_rad, x))
            self._head_from_body = (x, rotate(nod, y), rotate(nod, z))
            self._expose(truth)
        if into_frame == self._latency_ticks:
            out.append(self._frame.encode(self._sender, tick))

    def probes(self) -> list[Probe]:
        return [
            Probe(
                "tracker_view",
                "Whether the head's last exposure was clear, or what spoiled it.",
                lambda: (float(self._view),),
                labels=VIEWS,
            ),
            Probe(
                "stars_seen",
                "The number of real stars in the last exposure.",
                lambda: (float(self._stars_seen),),
                summed=True,
            ),
        ]

    def _expose(self, truth: Truth) -> None:
        boresight = rotate(truth.body.attitude, self._head_from_body[2])
        view = "blinded" if self.is_blinded else self._optics.baffle.view(boresight, truth)
        self._view = VIEWS.index(view)
        spots: list[_Spot] = []
        if view == "clear":
            spots = self._star_spots(boresight, truth) + self._false_spots()
            spots.sort(key=lambda spot: spot.magnitude)
            self._follow(spots)
            spots = [s for s in spots if s.window > 0] + [s for s in spots if s.window == 0]
        else:
            self._windows = []
        mode = TrackerMode.TRACK if self._windows else TrackerMode.ACQUIRE
        if view not in ("clear", "smeared"):
            mode = TrackerMode.BLIND
        self._frame = self._measure(mode, spots[:FRAME_STARS])

    def _star_spots(self, boresight: Vec3, truth: Truth) -> list[_Spot]:
        optics = self._optics
        if dot(boresight, self._nearby_centre) < math.cos(_NEARBY_SLACK_RAD):
            corner_rad = math.atan(math.hypot(optics.half_width, optics.half_height))
            near = self._sky.near(boresight, corner_rad + 1.1 * _NEARBY_SLACK_RAD)
            self._nearby = [_Star(direction, magnitude) for _, direction, magnitude in near]
            self._nearby_centre = boresight
        velocity_m_s = add(truth.environment.earth_velocity_m_s, truth.velocity_m_s)
        attitude, (across, up, _) = truth.body.attitude, self._head_from_body
        head_from_inertial = (rotate(attitude, across), rotate(attitude, up), boresight)
        spots: list[_Spot] = []
        for star in self._nearby:
            x, y, z = apply(head_from_inertial, aberrated(star.direction, velocity_m_s))
            if abs(x) <= optics.half_width * z and abs(y) <= optics.half_height * z:
                if not star.has_fallen:
                    sigma, star.has_fallen = optics.fixed_error, True
                    star.fixed_error = (self._noise.normal(sigma), self._noise.normal(sigma))
                x, y = x + star.fixed_error[0], y + star.fixed_error[1]
                _place(spots, x, y, star.magnitude, optics.blend_distance)
        for spot in spots:
            spot.magnitude += self._noise.normal(optics.magnitude_noise)
        return [spot for spot in spots if optics.brightest <= spot.magnitude <= optics.faintest]

    def _false_spots(self) -> list[_Spot]:
        optics, noise = self._optics, self._noise
        spots: list[_Spot] = []
        for _ in range(noise.poisson(optics.false_stars_per_frame)):
            across = (2.0 * noise.uniform() - 1.0) * optics.half_width
            up = (2.0 * noise.uniform() - 1.0) * optics.half_height
            z = 1.0 / math.sqrt(1.0 + across * across + up * up)
            magnitude = optics.brightest + noise.uniform() * (optics.faintest - optics.brightest)
            spots.append(_Spot(across * z, up * z, magnitude, False))
        if self._hit is None and self._hit_offset != 0.0 and self._windows:
            x, y = self._windows[0]
            self._hit = (x + 0.8 * self._hit_offset, y + 0.6 * self._hit_offset)
        if self._hit is not None:
            spots.append(_Spot(self._hit[0], self._hit[1], optics.brightest, False))
        return spots

    def _follow(self, spots: list[_Spot]) -> None:
        """Each window takes the brightest spot inside it, and centres on it for the next frame."""
        reach = self._optics.half_window
        for index in range(len(self._windows)):
            x, y = self._windows[index]
            for spot in spots:
                if spot.window == 0 and abs(spot.x - x) <= reach and abs(spot.y - y) <= reach:
                    spot.window = index + 1
                    self._windows[index] = (spot.x, spot.y)
                    break

    def _measure(self, mode: int, spots: list[_Spot]) -> StarFrame:
        frame = StarFrame(mode, self._track_id, self._latency_ticks, len(spots), [], [], [], [])
        self._stars_seen = 0
        for spot in spots:
            tracked = spot.window > 0
            sigma = self._optics.track_noise if tracked else self._optics.acquire_noise
            frame.x_counts.append(
                nearest((spot.x + self._noise.normal(sigma)) / STAR_COSINE_PER_COUNT)
            )
            frame.y_counts.append(
                nearest((spot.y + self._noise.normal(sigma)) / STAR_COSINE_PER_COUNT)
            )
            frame.window.append(spot.window)
            brightness = nearest(clamp(spot.magnitude / STAR_MAGNITUDE_PER_COUNT, 127.0))
            frame.magnitude_counts.append(brightness if tracked else 0)
            self._stars_seen += int(spot.is_real)
        return frame


def _place(spots: list[_Spot], x: float, y: float, magnitude: float, blend_distance: float) -> None:
    for spot in spots:
        if abs(spot.x - x) < blend_distance and abs(spot.y - y) < blend_distance:
            spot.absorb(x, y, magnitude)
            return
    spots.append(_Spot(x, y, magnitude, True))
