"""Settings of a star tracker head."""

import math
from functools import partial
from typing import Annotated, Self

from pydantic import Field, model_validator

from astro.clock import Clock
from astro.constants import ARCSEC, DEG
from astro.matrix import Mat3, transpose
from astro.quaternion import NO_ROTATION, from_matrix
from dynamics.box import Box
from gnc.devices.attitude_tracker import AttitudeTrackerDevice
from gnc.devices.device import Device
from gnc.devices.star_tracker import TrackerDevice, WindowTracker
from ground.guide_stars import Head
from hil.files.settings import Flag, NonNegative, Pair, Positive, SettingError
from hil.scenario.boxes.box import HeadSettings, Mount
from hil.scenario.boxes.quantities import Interface, Quantity, numbered, valid_while
from icd.limits import (
    FRAME_STARS,
    QUATERNION_PER_COUNT,
    STAR_COSINE_PER_COUNT,
    STAR_MAGNITUDE_PER_COUNT,
    TRACK_WINDOWS,
)
from icd.schema import QUATERNION
from sensors.attitude_tracker import AttitudeTracker
from sensors.baffle import Baffle
from sensors.readings import Solution
from sensors.star_tracker import StarTracker, TrackerOptics

Arcseconds = Annotated[float, Field(strict=True, ge=0, le=3600)]


class _CameraSettings(HeadSettings):
    period_s: Annotated[Positive, Field(le=600)] = 2.0
    """The time between frames."""
    latency_s: NonNegative = 0.5
    """The time from the middle of the exposure to the packet."""
    sun_keep_out_deg: NonNegative
    """Blind while the Sun is this near the boresight."""
    earth_keep_out_deg: NonNegative
    """Blind while the Earth's limb is this near."""
    moon_keep_out_deg: NonNegative
    """Blind while the Moon is this near."""
    max_rate_deg_s: Positive = 0.05
    """Above this body rate the images smear, and no star is reported."""
    alignment_sigma_arcsec: NonNegative = 0.0
    """Mounting error about each axis."""

    @model_validator(mode="after")
    def _check_timing(self) -> Self:
        if self.latency_s >= self.period_s:
            raise SettingError("must be shorter than period_s.", "latency_s")
        return self

    def periods_s(self) -> dict[str, float]:
        return {"period_s": self.period_s, "latency_s": self.latency_s}

    def _baffle(self) -> Baffle:
        angles_deg = (
            self.sun_keep_out_deg,
            self.earth_keep_out_deg,
            self.moon_keep_out_deg,
            self.max_rate_deg_s,
        )
        return Baffle(*(angle * DEG for angle in angles_deg))

    def _true_axes(self, mount: Mount) -> Mat3:
        return mount.draws.tilted_frame(
            self.head_from_body, "alignment_arcsec", self.alignment_sigma_arcsec, ARCSEC
        )


class TrackerSettings(_CameraSettings):
    field_deg: Pair
    """The full width of the field of view, along the head's X and Y."""
    magnitudes: Pair
    """The brightest and the faintest star that it reports."""
    window_deg: Positive = 0.08
    """The width of a track window."""
    blend_arcsec: Arcseconds = 0.0
    """Stars closer than this make one image."""
    track_noise_arcsec: Annotated[Arcseconds, Field(gt=0)]
    """White noise of a tracked star, 1σ on each axis."""
    acquire_noise_arcsec: Arcseconds
    """White noise of a star that is not tracked, 1σ on each axis."""
    fixed_error_arcsec: Arcseconds = 0.0
    """A further 1σ error for each star, which stays while the head holds still."""
    magnitude_noise: NonNegative = 0.0
    """Noise on a star's magnitude, 1σ in each frame, so that stars near the limit come and go."""
    false_stars_per_frame: Annotated[NonNegative, Field(le=100)] = 0.0
    """The mean number of false stars in a frame."""
    match_tolerance_deg: Annotated[float, Field(strict=True, ge=1e-4, le=1)] = 0.01
    """How closely observed stars must fit the guide stars."""
    identifies: Flag = True
    """Whether stars are identified by their pattern. Otherwise the head has one window, and
    whatever is in it is taken for the guide star."""
    thermal_nod_deg: Annotated[NonNegative, Field(le=5)] = 0.0
    """The head turns this far about its X between long eclipse and long sunlight."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not all(0.1 <= side <= 40.0 for side in self.field_deg):
            raise SettingError("must be from 0.1 to 40 on each side.", "field_deg")
        if not -2.0 <= self.magnitudes[0] < self.magnitudes[1] <= 9.0:
            raise SettingError("must be [brightest, faintest], from -2 to 9.", "magnitudes")
        return self

    @property
    def _half_field_rad(self) -> tuple[float, float]:
        return (0.5 * DEG * self.field_deg[0], 0.5 * DEG * self.field_deg[1])

    def interface(self, clock: Clock) -> Interface:
        star = partial(Quantity, components=numbered(FRAME_STARS))
        window = partial(
            Quantity,
            per_count=STAR_COSINE_PER_COUNT,
            components=numbered(TRACK_WINDOWS),
            command="TrackCommand",
            limit=1.0,
        )
        quantities = [
            Quantity("mode", "", "0 while it acquires, 1 while it tracks, 2 if blind.", "mode"),
            Quantity("count", "", "How many stars it reports.", "count"),
            star(
                "x",
                "",
                "Each star's direction cosine on the head's X.",
                "x_counts",
                STAR_COSINE_PER_COUNT,
            ),
            star(
                "y",
                "",
                "Each star's direction cosine on the head's Y.",
                "y_counts",
                STAR_COSINE_PER_COUNT,
            ),
            star("window", "", "Each star's track window, from 1; or 0.", "window"),
            star(
                "magnitude",
                "",
                "Of each tracked star.",
                "magnitude_counts",
                STAR_MAGNITUDE_PER_COUNT,
            ),
            Quantity("track_id", "", "That of the command whose windows are in use.", "track_id"),
            Quantity(
                "track_id",
                "",
                "It comes back in the frames that use these windows.",
                "track_id",
                command="TrackCommand",
            ),
            Quantity(
                "windows",
                "",
                "How many windows to track; 0 returns to acquisition.",
                "count",
                command="TrackCommand",
                limit=TRACK_WINDOWS,
            ),
            window("window_x", "", "Each window's direction cosine on the head's X.", "x_counts"),
            window("window_y", "", "Each window's direction cosine on the head's Y.", "y_counts"),
        ]
        valid = valid_while("it reports a star", 3, high=FRAME_STARS)
        return Interface(
            quantities,
            "StarFrame",
            clock.ticks(self.period_s),
            valid,
            self.latency_s,
            self.mounting,
        )

    def emulator(self, mount: Mount) -> Box:
        optics = TrackerOptics(
            half_field=self._half_field_rad,
            half_window=0.5 * self.window_deg * DEG,
            blend_distance=self.blend_arcsec * ARCSEC,
            magnitudes=self.magnitudes,
            magnitude_noise=self.magnitude_noise,
            track_noise=self.track_noise_arcsec * ARCSEC,
            acquire_noise=self.acquire_noise_arcsec * ARCSEC,
            fixed_error=self.fixed_error_arcsec * ARCSEC,
            false_stars_per_frame=self.false_stars_per_frame,
            baffle=self._baffle(),
        )
        return StarTracker(
            mount.clock,
            unit=mount.unit,
            noise=mount.noise,
            sky=mount.sky(),
            head_from_body=self._true_axes(mount),
            optics=optics,
            frame_ticks=mount.clock.ticks(self.period_s),
            latency_ticks=mount.clock.ticks(self.latency_s),
            thermal_nod_rad=self.thermal_nod_deg * DEG,
        )

    def device(self, clock: Clock, unit: int) -> Device:
        noise_rad = math.hypot(self.track_noise_arcsec, self.fixed_error_arcsec) * ARCSEC
        if not self.identifies:
            return WindowTracker(
                clock,
                unit=unit,
                head_from_body=self.head_from_body,
                noise_rad=noise_rad,
                window_rad=self.window_deg * DEG,
                frame_ticks=clock.ticks(self.period_s),
            )
        return TrackerDevice(
            clock,
            unit=unit,
            head_from_body=self.head_from_body,
            noise_rad=noise_rad,
            match_tolerance_rad=self.match_tolerance_deg * DEG,
            rival_rad=0.6 * self.window_deg * DEG,  # half of the window, and a margin for noise
            frame_ticks=clock.ticks(self.period_s),
        )

    def ground_view(self, name: str) -> Head:
        return Head(
            name,
            self.head_from_body,
            self._half_field_rad,
            self.magnitudes,
            self.window_deg * DEG,
            self.blend_arcsec * ARCSEC,
            self.match_tolerance_deg * DEG if self.identifies else None,
            (
                self.sun_keep_out_deg * DEG,
                self.earth_keep_out_deg * DEG,
                self.moon_keep_out_deg * DEG,
            ),
        )


class AttitudeTrackerSettings(_CameraSettings):
    noise_arcsec: Annotated[Arcseconds, Field(gt=0)]
    """White noise across the boresight, 1σ on each axis."""
    roll_noise_arcsec: Annotated[Arcseconds, Field(gt=0)]
    """White noise about the boresight, 1σ."""
    acquisition_s: Annotated[NonNegative, Field(le=3600)] = 5.0
    """The time from a clear view to the first solution."""

    def interface(self, clock: Clock) -> Interface:
        quantities = []
        for frame, mounting in (
            ("head", NO_ROTATION),
            ("body", from_matrix(transpose(self.head_from_body))),
        ):
            for start, end in ((frame, "inertial"), ("inertial", frame)):
                meaning = f"Hamilton quaternion q: q v q* turns {start} coordinates v into {end}."
                reading = partial(Solution, mounting, start == "inertial")
                quantities.append(
                    Quantity(
                        f"{start}_to_{end}",
                        "xyzw",
                        meaning,
                        "attitude_counts",
                        QUATERNION_PER_COUNT,
                        QUATERNION,
                        reading,
                    )
                )
        valid = valid_while("it has a solution", 0)
        return Interface(
            quantities,
            "AttitudeData",
            clock.ticks(self.period_s),
            valid,
            self.latency_s,
            self.mounting,
        )

    def emulator(self, mount: Mount) -> Box:
        return AttitudeTracker(
            mount.clock,
            unit=mount.unit,
            noise=mount.noise,
            mounting=from_matrix(transpose(self._true_axes(mount))),
            baffle=self._baffle(),
            noise_rad=(self.noise_arcsec * ARCSEC, self.roll_noise_arcsec * ARCSEC),
            frame_ticks=mount.clock.ticks(self.period_s),
            latency_ticks=mount.clock.ticks(self.latency_s),
            acquisition_ticks=mount.clock.ticks(self.acquisition_s),
        )

    def device(self, clock: Clock, unit: int) -> Device:
        return AttitudeTrackerDevice(
            clock,
            unit=unit,
            mounting=from_matrix(transpose(self.head_from_body)),
            noise_rad=(self.noise_arcsec * ARCSEC, self.roll_noise_arcsec * ARCSEC),
            frame_ticks=clock.ticks(self.period_s),
        )
