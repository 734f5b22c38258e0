"""From a tracker head's frames to identified stars: acquire, identify, then track."""

import math
from typing import Final, final

from astro.clock import Clock
from astro.matrix import Mat3, apply, apply_transposed
from astro.quaternion import Quat, unrotate
from astro.vector import Vec3, clamp, nearest, norm, sub
from gnc.devices.device import Device
from gnc.estimation.star_identification import StarIdentifier
from gnc.reports import Reports
from icd.limits import FRAME_STARS, STAR_COSINE_PER_COUNT, TRACK_WINDOWS
from icd.packets import EventCode, StarFrame, StarState, TrackCommand, TrackerMode

# After this many frames with a window empty, the field is identified afresh.
_PATIENCE_FRAMES: Final = 5


@final
class Sighting:
    """A tracked star: where the head saw it, and where the catalogue has it."""

    def __init__(self, measured_body: Vec3, catalogue_inertial: Vec3) -> None:
        self.measured_body = measured_body
        self.catalogue_inertial = catalogue_inertial


class TrackerDevice(Device):
    def __init__(
        self,
        clock: Clock,
        *,
        unit: int,
        head_from_body: Mat3,
        noise_rad: float,
        match_tolerance_rad: float,
        rival_rad: float,
        frame_ticks: int,
    ) -> None:
        """A window cannot be trusted while another spot is within `rival_rad` of its own."""
        super().__init__(clock, unit, StarFrame.KIND, 2 * frame_ticks)
        self.head_from_body = head_from_body
        self.noise_rad = noise_rad
        self.state = StarState.IDLE
        self.is_enabled = True
        self.stars_tracked = 0
        self.residual_rad = math.nan
        self.large_residuals = 0  # frames in a row
        self.staged_stars: list[Vec3] = []
        self._match_tolerance_rad = match_tolerance_rad
        self._identifier = StarIdentifier([], match_tolerance_rad)
        self._frame: StarFrame | None = None
        self._x_counts: list[int] = []
        self._exposure_tick = 0
        self._track_id = 0
        self._window_stars: list[Vec3] = []
        self._short_frames = 0
        self._rival_counts = rival_rad / STAR_COSINE_PER_COUNT
        self._rivalled: list[Vec3] = []  # in the last frame
        self._given_up: list[Vec3] = []

    def read(self, packet: bytes, stamp: int, tick: int) -> None:
        frame = StarFrame.decode(packet)
        self.note_change(frame.count == 0 or frame.x_counts != self._x_counts, stamp)
        self._frame, self._x_counts = frame, frame.x_counts
        self._exposure_tick = stamp - frame.age_ticks

    def adopt_staged_stars(self) -> None:
        self._identifier = StarIdentifier(self.staged_stars, self._match_tolerance_rad)
        self.staged_stars = []
        self._window_stars = []
        self._given_up = []

    def exposure_age_s(self, tick: int) -> float:
        return (tick - self._exposure_tick) * self.clock.tick_s

    def take_sightings(
        self, wanted: bool, attitude: Quat, tick: int, reports: Reports
    ) -> list[Sighting]:
        """The tracked stars of a frame that has come since the last call."""
        frame = self._frame
        if frame is None:
            if self.state != StarState.IDLE and self.is_stale(tick):
                self._set_state(StarState.IDLE, 0, tick, reports)
            return []
        self._frame = None
        if not wanted or self.is_stale(tick) or frame.mode == TrackerMode.BLIND:
            self._window_stars = []
            blind = frame.mode == TrackerMode.BLIND
            self._set_state(StarState.BLIND if blind else StarState.IDLE, 0, tick, reports)
            return []
        sightings = self._consistent(self._sightings_in(frame))
        state = StarState.TRACKING if sightings else StarState.SEARCHING
        self._set_state(state, len(sightings), tick, reports)
        full = len(sightings) == len(self._window_stars)
        self._short_frames = 0 if full else self._short_frames + 1
        if not sightings or self._short_frames >= _PATIENCE_FRAMES:
            self._short_frames = 0
            self._find(frame, attitude, tick, reports)
        return sightings

    def _set_state(self, state: int, stars: int, tick: int, reports: Reports) -> None:
        if self.state == StarState.TRACKING and state != StarState.TRACKING:
            reports.event(EventCode.STARS_LOST, self.unit, 0.0, tick)
        if stars == 0:
            self.residual_rad = math.nan
        self.state = state
        self.stars_tracked = stars

    def _sightings_in(self, frame: StarFrame) -> list[Sighting]:
        if frame.mode != TrackerMode.TRACK or frame.track_id != self._track_id:
            return []
        sightings: list[Sighting] = []
        rivalled: list[Vec3] = []
        for i in range(min(frame.count, FRAME_STARS)):
            if 0 < frame.window[i] <= len(self._window_stars):
                star = self._window_stars[frame.window[i] - 1]
                if star in self._given_up:
                    continue
                if self._has_rival(frame, i):
                    rivalled.append(star)
                else:
                    seen_body = apply_transposed(self.head_from_body, star_direction(frame, i))
                    sightings.append(Sighting(seen_body, star))
        # A particle's spot lasts one frame. One that stays is a damaged pixel.
        self._given_up += [star for star in rivalled if star in self._rivalled]
        self._rivalled = rivalled
        return sightings

    def _has_rival(self, frame: StarFrame, spot: int) -> bool:
        """A guide star has no neighbour, so one of the two spots is false.

        The separations miss a false spot that lies across the lines to the other stars.
        """
        for other in range(min(frame.count, FRAME_STARS)):
            across = abs(frame.x_counts[other] - frame.x_counts[spot])
            up = abs(frame.y_counts[other] - frame.y_counts[spot])
            if other != spot and max(across, up) < self._rival_counts:
                return True
        return False

    def _consistent(self, stars: list[Sighting]) -> list[Sighting]:
        """Leaves out a window that has caught something else, as its separations show."""
        if self._agree(stars):
            return stars
        pairs = [stars[:i] + stars[i + 1 :] for i in range(len(stars))] if len(stars) > 2 else []
        agreeing = [others for others in pairs if self._agree(others)]
        return agreeing[0] if len(agreeing) == 1 else []

    def _agree(self, stars: list[Sighting]) -> bool:
        for i, star in enumerate(stars):
            for other in stars[:i]:
                seen = norm(sub(star.measured_body, other.measured_body))
                listed = norm(sub(star.catalogue_inertial, other.catalogue_inertial))
                if abs(seen - listed) > self._match_tolerance_rad:
                    return False
        return True

    def _find(self, frame: StarFrame, attitude: Quat, tick: int, reports: Reports) -> None:
        seen = [star_direction(frame, i) for i in range(min(frame.count, FRAME_STARS))]
        matches = self._identifier.identify(seen)
        if not matches:
            seen_body = [apply_transposed(self.head_from_body, star) for star in seen]
            matches = self._identifier.identify_sparse(seen_body, attitude)
        catalogue = self._identifier.catalogue
        best = [m for m in matches if catalogue[m[0]] not in self._given_up][:TRACK_WINDOWS]
        if not best:
            return
        x_counts = [frame.x_counts[spot] for _, spot in best]
        y_counts = [frame.y_counts[spot] for _, spot in best]
        stars = [catalogue[star] for star, _ in best]
        self._place_windows(stars, x_counts, y_counts, tick, reports)
        reports.event(EventCode.STARS_IDENTIFIED, self.unit, float(len(matches)), tick)

    def _place_windows(
        self,
        stars: list[Vec3],
        x_counts: list[int],
        y_counts: list[int],
        tick: int,
        reports: Reports,
    ) -> None:
        self._track_id, self._window_stars = self._track_id % 255 + 1, stars
        order = TrackCommand(self._track_id, len(stars), x_counts, y_counts)
        reports.out.append(order.encode(self.sender, tick))


@final
class WindowTracker(TrackerDevice):
    """ASCA's: whatever is in the window where the guide star should be is taken for that star.

    An empty window moves to each of its eight neighbours in turn. One that has had its star waits
    for it first, since a faint star misses some frames.
    """

    def __init__(
        self,
        clock: Clock,
        *,
        unit: int,
        head_from_body: Mat3,
        noise_rad: float,
        window_rad: float,
        frame_ticks: int,
    ) -> None:
        super().__init__(
            clock,
            unit=unit,
            head_from_body=head_from_body,
            noise_rad=noise_rad,
            match_tolerance_rad=window_rad,
            rival_rad=0.0,
            frame_ticks=frame_ticks,
        )
        self._window_rad = window_rad
        self._tries = self._waits = 0

    def _sightings_in(self, frame: StarFrame) -> list[Sighting]:
        sightings = super()._sightings_in(frame)
        if sightings:
            self._waits = _PATIENCE_FRAMES
        return sightings

    def _find(self, frame: StarFrame, attitude: Quat, tick: int, reports: Reports) -> None:
        if not self._identifier.catalogue:
            return
        was_empty = bool(self._window_stars) and frame.mode == TrackerMode.TRACK
        self._tries = (self._tries + 1) % 9 if was_empty and not self._waits else 0
        self._waits = max(self._waits - 1, 0) if was_empty else 0
        star = self._identifier.catalogue[0]
        x, y, _ = apply(self.head_from_body, unrotate(attitude, star))
        x += self._window_rad * ((self._tries + 1) % 3 - 1)
        y += self._window_rad * ((self._tries // 3 + 1) % 3 - 1)
        x_counts, y_counts = nearest(x / STAR_COSINE_PER_COUNT), nearest(y / STAR_COSINE_PER_COUNT)
        self._place_windows([star], [x_counts], [y_counts], tick, reports)


def star_direction(frame: StarFrame, index: int) -> Vec3:
    x = clamp(frame.x_counts[index] * STAR_COSINE_PER_COUNT, 0.7)
    y = clamp(frame.y_counts[index] * STAR_COSINE_PER_COUNT, 0.7)
    return (x, y, math.sqrt(1.0 - x * x - y * y))
