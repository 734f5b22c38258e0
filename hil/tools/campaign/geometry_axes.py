"""The axes of an envelope that are directions: sky targets, attitudes and tumbles."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy.optimize import brentq
from scipy.spatial.transform import Rotation

from astro.vector import Vec3, from_ra_dec
from hil.files.settings import SettingError
from hil.results.recording.reader import Array
from hil.scenario.attitude import Attitude, SkyPlace
from hil.scenario.campaign import SkyBand
from hil.tools.campaign.axis import Axis
from hil.tools.campaign.place import Place

_ECLIPTIC_POLE = np.array([0.0, -0.397777, 0.917482])
_ROUNDING_DEG = 0.002


def _on_sphere(units: Array, cosines: tuple[float, float] = (1.0, -1.0)) -> Array:
    """Even in area, between two cosines of the angle from +Z. A row for each pair."""
    z = cosines[0] + units[..., 0] * (cosines[1] - cosines[0])
    across, azimuth = np.sqrt(1.0 - z * z), 2.0 * np.pi * units[..., 1]
    return np.stack([across * np.cos(azimuth), across * np.sin(azimuth), z], axis=-1)


def _rounded(vector: Any, digits: int) -> list[float]:
    return [round(float(part), digits) + 0.0 for part in vector]


class Sky(Axis):
    size, along = 2, "degrees from the nominal target"

    def __init__(self, band: SkyBand, place: Place) -> None:
        if not isinstance(place.nominal, SkyPlace):
            raise SettingError("takes no sky target. Name one that does, as initial.attitude.")
        self._band_deg = low, high = band.sun_angle_deg
        self._cosines = float(np.cos(np.radians(low))), float(np.cos(np.radians(high)))
        self.nominal = place.nominal.model_dump(mode="json", exclude_none=True)
        is_on_sky = place.nominal.given("ra_deg", "ra_b1950_deg")
        self._home = _target(np.array(place.nominal.direction())) if is_on_sky else None
        self.span = f"the sky from {low:g}° to {high:g}° from the Sun"

    def value(self, unit: Sequence[float], sun_inertial: Vec3) -> dict[str, float]:
        east = np.cross(_ECLIPTIC_POLE, sun_inertial)
        east /= np.linalg.norm(east)
        axes = np.array([east, np.cross(sun_inertial, east), sun_inertial])
        return _target(_on_sphere(np.array(unit), self._cosines) @ axes)

    def features(self, units: Array) -> Array:
        return np.column_stack([0.5 * _on_sphere(units, self._cosines)[:, :2], units[:, 0]])

    def admits(self, value: Any, sun_inertial: Vec3) -> bool:
        if (target := value or self._home) is None:
            return True
        angle_deg = np.degrees(np.arccos(np.clip(_direction(target) @ sun_inertial, -1.0, 1.0)))
        low, high = self._band_deg
        return bool(low - _ROUNDING_DEG <= angle_deg <= high + _ROUNDING_DEG)

    def ends(self, value: Any) -> list[Any]:
        return [self._home] if self._home else []

    def halfway(self, a: Any, b: Any) -> dict[str, float] | None:
        middle = _target(_direction(a) + _direction(b))
        return None if middle in (a, b) else middle

    def position(self, value: Any) -> float:
        cosine = _direction(value) @ _direction(self._home or value)
        return float(np.degrees(np.arccos(np.clip(cosine, -1.0, 1.0))))

    def text(self, value: Any) -> str:
        if "ra_deg" not in value:
            return super().text(value)
        return f"RA {value['ra_deg']:g}°, Dec {value['dec_deg']:g}°"


def _target(vector: Array) -> dict[str, float]:
    x, y, z = vector
    ra, dec = np.degrees([np.arctan2(y, x), np.arctan2(z, np.hypot(x, y))])
    return dict(zip(("ra_deg", "dec_deg"), _rounded([ra % 360.0, dec], 3), strict=True))


def _direction(target: dict[str, float]) -> Array:
    return np.array(from_ra_dec(*np.radians([target["ra_deg"], target["dec_deg"]]).tolist()))


class Attitudes(Axis):
    """Even over the rotations within an angle, whose density goes as 1 − cos(angle)."""

    size, along = 3, "degrees from the nominal attitude"

    def __init__(self, within_deg: float, place: Place, sun_inertial: Vec3) -> None:
        own = place.nominal
        if not isinstance(own, Attitude):
            raise SettingError("is not an attitude. Name one, as initial.attitude.")
        self.nominal = own.model_dump(mode="json", exclude_none=True)
        self._most_rad = np.radians(within_deg)
        self._is_hill = "hill_deg" in self.nominal
        if self._is_hill:
            self._home = self._rotation(self.nominal)
        elif own.given("quaternion", "ra_deg", "ra_b1950_deg"):
            self._home = Rotation.from_quat(own.absolute(sun_inertial))
        else:
            raise SettingError("is a turn. Vary its axis with any_direction, and its angle_deg.")
        self.span = f"within {within_deg:g}° of the nominal" if within_deg < 180 else "any attitude"

    def value(self, unit: Sequence[float], sun_inertial: Vec3) -> dict[str, list[float]]:
        wanted = unit[2] * (self._most_rad - np.sin(self._most_rad))
        angle = brentq(lambda a: a - np.sin(a) - wanted, 0.0, self._most_rad)
        return self._written(self._home * Rotation.from_rotvec(angle * _on_sphere(np.array(unit))))

    def features(self, units: Array) -> Array:
        """The turn's matrix, and its angle."""
        angles = np.linspace(0.0, self._most_rad, 65)
        shares = angles - np.sin(angles)
        angle = np.interp(units[:, 2:], shares / shares[-1], angles)
        matrices = Rotation.from_rotvec(angle * _on_sphere(units)).as_matrix().reshape(-1, 9)
        return np.hstack([0.5 * matrices / min(self._most_rad, 1.0), angle / self._most_rad])

    def ends(self, value: Any) -> list[Any]:
        return [self._written(self._home)]

    def halfway(self, a: Any, b: Any) -> dict[str, list[float]] | None:
        start = self._rotation(a)
        middle = self._written(start * (start.inv() * self._rotation(b)) ** 0.5)
        return None if middle in (a, b) else middle

    def position(self, value: Any) -> float:
        return float(np.degrees((self._home.inv() * self._rotation(value)).magnitude()))

    def text(self, value: Any) -> str:
        if value == self.nominal:
            return super().text(value)
        turn = (self._home.inv() * self._rotation(value)).as_rotvec(degrees=True)
        if (angle_deg := np.linalg.norm(turn)) < _ROUNDING_DEG:
            return "the nominal"
        return f"turned {angle_deg:.4g}° about {_rounded(turn / angle_deg, 2)}"

    def _rotation(self, value: Any) -> Rotation:
        if self._is_hill:
            return Rotation.from_rotvec(value["hill_deg"], degrees=True)
        return Rotation.from_quat(value["quaternion"])

    def _written(self, attitude: Rotation) -> dict[str, list[float]]:
        if self._is_hill:
            return {"hill_deg": _rounded(attitude.as_rotvec(degrees=True), 4)}
        return {"quaternion": _rounded(attitude.as_quat(), 6)}


class AnyDirection(Axis):
    """A vector whose direction is even over the sphere, and whose magnitude is even in a range."""

    size, along = 3, "magnitude"

    def __init__(self, sizes: tuple[float, float], place: Place) -> None:
        own = place.nominal
        if own is not None and not (isinstance(own, tuple | list) and np.shape(own) == (3,)):
            raise SettingError("is not a vector. Name one, as initial.rate_deg_s.")
        self.nominal = own and list(own)
        self._low, self._high = sizes
        self._digits = 4 - int(np.floor(np.log10(self._high)))
        self.span = f"any direction, of magnitude {self._low:g} to {self._high:g}"

    def value(self, unit: Sequence[float], sun_inertial: Vec3) -> list[float]:
        return _rounded(self._vectors(np.array([unit]))[0], self._digits)

    def features(self, units: Array) -> Array:
        """A tumble often does the same harm either way round, which only the squares show."""
        directions = _on_sphere(units)
        return np.hstack([0.5 * self._vectors(units) / self._high, directions**2, units[:, 2:]])

    def ends(self, value: Any) -> list[Any]:
        size = float(np.linalg.norm(value))
        others = (end for end in (self._low, self._high) if abs(end - size) > 1e-3 * self._high)
        return [_rounded(np.array(value) * end / size, self._digits) for end in others if size]

    def halfway(self, a: Any, b: Any) -> list[float] | None:
        middle = _rounded(0.5 * np.add(a, b), self._digits)
        return None if middle in (a, b) else middle

    def position(self, value: Any) -> float:
        return float(np.linalg.norm(value))

    def text(self, value: Any) -> str:
        if not value or not (size := float(np.linalg.norm(value))):
            return super().text(value)
        return f"{size:.4g} along {_rounded(np.array(value) / size, 2)}"

    def covered(self, values: Sequence[Any]) -> str:
        sizes = np.linalg.norm(values, axis=1)
        return f"{super().covered(values)}, of magnitude {sizes.min():.3g} to {sizes.max():.3g}"

    def _vectors(self, units: Array) -> Array:
        return (self._low + units[:, 2:] * (self._high - self._low)) * _on_sphere(units)
