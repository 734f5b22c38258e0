"""What a recording can show of its spacecraft: what is fixed, and what moves."""

import math

import erfa
import numpy as np

from astro.constants import ARCMIN, DEG
from astro.rotations import Array, from_rotation_vectors, inverse, normalised, product, rotated
from astro.time import moment_from_text, tt_from_datetime
from hil.results.scene.frames import moving_frames
from hil.results.scene.rows import ATTITUDES, POSITIONS, VELOCITIES, Rows, first_of
from hil.results.scene.sensors import sensors_of, sights
from hil.results.scene.shape import TARGET, Given, parts_of, reach_m
from hil.results.scene.sites import Pass, passes, sites_in
from hil.results.scene.sky import sun_and_earth
from hil.scenario.signals import SignalTable


class Scene:
    """`scenario` is a recording's. That of an import has no spacecraft, and gets a cube."""

    def __init__(self, scenario: Given, signals: SignalTable) -> None:
        given = scenario.get("spacecraft")
        self.spacecraft: Given = given if isinstance(given, dict) else {}
        self.attitude_source = first_of(signals, ATTITUDES, "xyzw")
        self.position_source = first_of(signals, POSITIONS, "xyz")
        others = tuple(stem for stem in ATTITUDES if stem != self.attitude_source)
        self.estimate_source = first_of(signals, others, "xyzw")
        self.has_target = "truth.range_m" in signals and bool(self.spacecraft.get("docking"))
        self.parts = parts_of(self.spacecraft, self.has_target)
        self.radius_m = reach_m(self.parts, self.spacecraft)
        self.sensors = sensors_of(self.spacecraft, self.parts[0])
        self.thrusters: dict[str, Given] = self.spacecraft.get("thrusters") or {}
        self.sites = sites_in(scenario)
        self.epoch_tt_s = tt_from_datetime(moment_from_text(scenario["epoch"]))

    @property
    def is_empty(self) -> bool:
        return not (self.attitude_source or self.position_source)

    def motion(self, rows: Rows) -> dict[str, Array]:
        """A row for each of theirs. All is in J2000, but for the frames that move on the body."""
        attitude = normalised(rows.vectors((self.attitude_source,), "xyzw"))
        estimate = normalised(rows.vectors((self.estimate_source,), "xyzw"))
        error_arcmin = rows.vectors(("truth.pointing_error_arcmin",))
        apart = np.linalg.norm(product(inverse(attitude), estimate)[:, :3], axis=1)
        position_m, (sun, earth) = (
            rows.vectors(POSITIONS),
            sun_and_earth(self.epoch_tt_s, rows.times_s),
        )
        fixed_m, frames = rotated(inverse(earth), position_m), moving_frames(self.spacecraft, rows)
        toward_body = {
            "sun": rotated(inverse(attitude), sun) * ~(rows.column("truth.sunlit") < 0.5)[:, None],
            "earth": rotated(inverse(attitude), -position_m),
            "target": 0.0 * attitude[:, :3],
        }
        if TARGET in frames:
            to_port_m = -rows.vectors(("truth.port_position_m",))
            toward_body["target"] = rotated(frames[TARGET][:, 3:], to_port_m)
        deployables = {part.deployable for part in self.parts if part.deployable}
        return {
            "attitude": attitude,
            "estimate": estimate,
            "goal": product(attitude, from_rotation_vectors(-ARCMIN * error_arcmin)),
            "errors_arcmin": np.column_stack(
                [
                    np.linalg.norm(error_arcmin, axis=1),
                    2.0 * np.arcsin(np.minimum(apart, 1.0)) / ARCMIN,
                ]
            ),
            "position_m": position_m,
            "velocity_m_s": rows.vectors(VELOCITIES),
            "place_deg": _places_deg(fixed_m),
            "sun": sun,
            "earth": earth,
            "sunlit": rows.column("truth.sunlit"),
            "sees": np.array([sights(sensor, rows, toward_body) for sensor in self.sensors]).T,
            "firing": np.array([_firing(rows, *each) for each in self.thrusters.items()]).T,
            "in_pass": np.array([s.elevations_deg(fixed_m) > s.mask_deg for s in self.sites]).T,
            **({"range_m": rows.column("truth.range_m")} if TARGET in frames else {}),
            **{f"frame {name}": poses for name, poses in frames.items()},
            **{
                f"deployed {name}": rows.column(f"truth.deployed.{name}")
                for name in sorted(deployables)
            },
        }

    def passes(self, rows: Rows) -> list[Pass]:
        if not self.sites:
            return []
        earth = sun_and_earth(self.epoch_tt_s, rows.times_s)[1]
        fixed_m = rotated(inverse(earth), rows.vectors(POSITIONS))
        found = [each for site in self.sites for each in passes(site, rows.times_s, fixed_m)]
        return sorted(found, key=lambda each: each.rise_s)


def _places_deg(fixed_m: Array) -> Array:
    """Geodetic latitude and longitude."""
    places, is_known = np.full((len(fixed_m), 2), math.nan), np.isfinite(fixed_m).all(axis=1)
    longitude_rad, latitude_rad, _ = erfa.gc2gd(1, fixed_m[is_known])
    places[is_known] = np.column_stack([latitude_rad, longitude_rad]) / DEG
    return places


def _firing(rows: Rows, name: str, thruster: Given) -> Array:
    """Its mean force since the row before, in 255ths of its own. The shortest pulse counts as 1."""
    mean_n = np.diff(rows.column(f"truth.impulse_ns.{name}")) / np.maximum(
        np.diff(rows.times_s), 1e-9
    )
    share = np.clip(np.nan_to_num(mean_n) / thruster["force_n"], 0.0, 1.0)
    return np.concatenate([[0.0], np.ceil(255.0 * share)])
