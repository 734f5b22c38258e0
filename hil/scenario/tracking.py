"""The `tracking` of a scenario, and the set-up file of `hil orbit`."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from astro.time import tt_from_datetime
from hil.errors import suggest
from hil.files.settings import (
    Epoch,
    Flag,
    Name,
    NonNegative,
    Pair,
    Percent,
    Positive,
    SettingError,
    Settings,
    Text,
    added,
)
from hil.scenario.attitude import SkyPlace
from hil.scenario.criteria import Criteria
from hil.scenario.orbit import Orbit

STANDARD_GRAVITY_M_S2 = 9.80665
LONGEST_ARC_S = 31 * 86400
Period = Annotated[int, Field(strict=True, ge=0, le=86400)]
Sigma = Annotated[float, Field(strict=True, ge=1e-6, le=1e6)]
Bias = Annotated[float, Field(strict=True, ge=-1e8, le=1e8)]


class TrackingStation(Settings):
    """An antenna. Ranges are half of the signal's whole path, and Doppler is their rate."""

    latitude_deg: Annotated[float, Field(strict=True, ge=-90, le=90)]
    """The geodetic latitude, in WGS 84."""
    longitude_deg: Annotated[float, Field(strict=True, ge=-180, le=360)]
    """The longitude, positive to the east."""
    height_m: Annotated[float, Field(strict=True, ge=-500, le=10000)] = 0.0
    """The height above the ellipsoid."""
    mask_deg: Annotated[float, Field(strict=True, ge=-90, le=90)] = 5.0
    """Nothing is measured, or used, below this elevation."""
    range_noise_m: Sigma = 10.0
    """The noise of a range, 1σ."""
    range_bias_m: Bias = 0.0
    """The known delay of the station and the transponder, which is taken off each range."""
    range_bias_sigma_m: Annotated[NonNegative, Field(le=1e6)] = 0.0
    """1σ of the range bias that is left. The filters estimate it."""
    doppler_noise_m_s: Sigma = 0.005
    """The noise of a Doppler measurement, 1σ."""
    doppler_bias_m_s: Bias = 0.0
    """The known bias, which is taken off each Doppler measurement."""
    doppler_bias_sigma_m_s: Annotated[NonNegative, Field(le=1e3)] = 0.0
    """1σ of the bias that is left, such as that between two clocks in three-way Doppler."""
    angle_noise_deg: Annotated[float, Field(strict=True, ge=1e-6, le=10)] = added(0.1)
    """The noise of an angle, 1σ on the sky. The default leaves room for the biases of an antenna's
    encoders."""
    angle_bias_deg: Pair = added((0.0, 0.0))
    """The known biases, which are taken off the first angle and the second."""
    angle_bias_sigma_deg: Annotated[NonNegative, Field(le=10)] = added(0.0)
    """1σ of the bias that is left in each angle. The filters estimate both."""
    position_sigma_m: Annotated[NonNegative, Field(le=1e4)] = added(0.2)
    """1σ of the antenna's place on each axis, with its tides. The filters allow for it."""
    transmitter: str | None = None
    """Emulator: the station whose uplink it hears, for three-way Doppler. Itself if left out."""
    through_relay: Flag = False
    """Emulator: the signal goes through the relay both ways."""
    doppler_period_s: Period = 1
    """Emulator: the time between one-second Doppler counts. 0 is none."""
    range_period_s: Period = 0
    """Emulator: the time between ranges. 0 is none."""
    angle_period_s: Period = added(0)
    """Emulator: the time between pairs of azimuth and elevation. 0 is none."""
    outlier_percent: Percent = 0.0
    """Emulator: the percentage of measurements that have a hundred times the noise."""
    gaps_s: list[Pair] = Field(default_factory=list)
    """Emulator: the starts and ends of times with no data."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.angle_period_s and self.through_relay:
            raise SettingError("would give the relay's angles. Remove it.", "angle_period_s")
        for index, (start_s, end_s) in enumerate(self.gaps_s):
            if end_s < start_s:
                raise SettingError("ends before it starts. Swap the two.", "gaps_s", index)
        return self


class PlannedBurn(SkyPlace):
    """What the ground expects: a constant force toward this place on the sky."""

    at_s: NonNegative
    """The time of ignition."""
    duration_s: Positive
    """The time from ignition to cut-off."""
    force_n: Annotated[float, Field(strict=True, ge=1e-6, le=1e7)]
    """The nominal thrust."""
    specific_impulse_s: Annotated[Positive, Field(ge=1)] = 300.0
    """The specific impulse, which sets the fall in mass."""
    force_sigma_percent: Annotated[Positive, Field(le=100)] = 3.0
    """The 1σ uncertainty of the thrust's magnitude."""
    direction_sigma_deg: Annotated[Positive, Field(le=30)] = 0.5
    """The 1σ uncertainty of the thrust's direction, on each axis."""
    timing_sigma_s: Annotated[NonNegative, Field(le=60)] = 0.25
    """The 1σ uncertainty of the times of ignition and of cut-off."""
    low_thrust_percent: Annotated[float, Field(strict=True, ge=50, le=100)] = 99.0
    """The alarm comes when the thrust is 3σ below this part of `force_n`."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        self.require_one_form(("ra_deg", "dec_deg"), ("ra_b1950_deg", "dec_b1950_deg"))
        return self


class Relay(Settings):
    """A relay satellite. The filters refine its orbit too."""

    name: Text
    """The relay's name in the tracking data."""
    orbit: Orbit
    """The relay's orbit at the epoch."""
    sigma_m: Sigma = 200.0
    """The 1σ error of its position on each axis."""
    sigma_m_s: Annotated[Sigma, Field(le=10)] = 0.015
    """The 1σ error of its velocity on each axis."""


class Tracking(Settings):
    stations: Annotated[dict[Name, TrackingStation], Field(min_length=1, max_length=24)]
    """The tracking stations, by the names that the tracking data use."""
    filters: Annotated[list[Literal["precise", "coarse", "relay"]], Field(min_length=1)] = Field(
        default_factory=lambda: ["precise", "coarse"]  # type: ignore[arg-type]
    )
    """The filters, which run side by side. The first gives the orbit, the residuals and the
    efficiency."""
    burn: PlannedBurn | None = None
    """The planned burn. It commands nothing."""
    relay: Relay | None = None
    """A relay satellite, for four-way range and Doppler."""
    mass_kg: Annotated[Positive, Field(ge=0.01)] | None = None
    """The spacecraft's mass at the epoch. In a scenario, the spacecraft file's if left out."""
    area_m2: Annotated[NonNegative, Field(le=1e4)] = 0.0
    """The area for drag and light pressure. With 0, the filters start from 0.01 m² for each
    kilogram."""
    guess_sigma_m: Sigma = 500.0
    """The 1σ error of the first guess's position on each axis. A scenario draws that error from its
    seed."""
    guess_sigma_m_s: Annotated[Sigma, Field(le=100)] = 0.05
    """The 1σ error of the first guess's velocity on each axis."""
    acceleration_sigma_m_s2: Annotated[float, Field(strict=True, ge=1e-12, le=1)] = 1e-6
    """1σ of the acceleration that the model leaves out while coasting, on each axis."""
    correlation_time_s: Annotated[float, Field(strict=True, ge=10, le=1e8)] = 10000.0
    """The first guess of the correlation time of the unmodelled acceleration."""
    gate_sigmas: Annotated[float, Field(strict=True, ge=2, le=1e6)] = 4.5
    """A measurement this many σ from its prediction is an outlier."""

    def check(self, epoch_tt_s: float, mass_kg: float | None) -> None:
        """`mass_kg` stands in if it has none of its own."""
        if len(set(self.filters)) < len(self.filters):
            raise SettingError("names a filter twice. Remove one.", "filters")
        for name, station in self.stations.items():
            if station.transmitter not in (None, *self.stations):
                fix = suggest(station.transmitter or "", self.stations, "stations")
                raise SettingError(f"is not a station. {fix}", "stations", name, "transmitter")
            if station.through_relay and not self.relay:
                raise SettingError("needs a `relay`. Add one.", "stations", name, "through_relay")
        if self.relay:
            with SettingError.under("relay", "orbit"):
                self.relay.orbit.state(epoch_tt_s)
        mass_kg = self.mass_kg or mass_kg
        if mass_kg is None and (self.burn or self.area_m2):
            raise SettingError("is missing. A burn or an area needs it.", "mass_kg")
        if (burn := self.burn) and mass_kg:
            used_kg = (
                burn.force_n * burn.duration_s / (burn.specific_impulse_s * STANDARD_GRAVITY_M_S2)
            )
            if used_kg > 0.95 * mass_kg:
                problem = f"uses {used_kg:.4g} kg of the {mass_kg:g} there are. Check its units."
                raise SettingError(problem, "burn")


class OrbitSetup(Criteria):
    """What `hil orbit` needs to know. A scenario that has `tracking` will also do."""

    epoch: Epoch
    """The time of the first guess, in ISO 8601. Times count from it, and are negative before it."""
    orbit: Orbit
    """The first guess of the orbit."""
    tracking: Tracking
    """Stations, filters and plan."""
    duration_s: Annotated[int, Field(strict=True, ge=1, le=LONGEST_ARC_S)] | None = None
    """The estimate ends here; with the data, if left out. `hil orbit predict` needs it."""

    @model_validator(mode="after")
    def _check_orbits(self) -> Self:
        with SettingError.under("orbit"):
            self.orbit.state(tt_from_datetime(self.epoch))
        with SettingError.under("tracking"):
            self.tracking.check(tt_from_datetime(self.epoch), None)
        return self
