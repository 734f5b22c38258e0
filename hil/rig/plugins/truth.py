"""What a user's emulator or driver sees of truth, and can do to it."""

from hashlib import sha256

import numpy as np
from numpy.typing import ArrayLike, NDArray

from astro.ephemeris import as_vector
from astro.vector import ZERO, add, sub
from dynamics import truth as model
from hil.files.user_code import finite

Array = NDArray[np.float64]


class Truth:
    """Vectors are NumPy arrays, in body axes unless named `inertial`."""

    def __init__(self, truth: model.Truth, seed: int, name: str) -> None:
        self.time_s = 0.0
        key = sha256(f"{seed}/{name}/plugin".encode()).digest()
        self.random = np.random.default_rng(int.from_bytes(key, "big"))
        """This box's own stream, from the run's seed."""
        self._truth = truth
        self._torque_nm = ZERO

    @property
    def attitude(self) -> Array:
        """Body to J2000, as [x, y, z, w]."""
        return np.array(self._truth.body.attitude)

    @property
    def rate_rad_s(self) -> Array:
        return np.array(self._truth.body.rate_rad_s)

    @property
    def position_inertial_m(self) -> Array:
        return np.array(self._truth.position_m)

    @property
    def velocity_inertial_m_s(self) -> Array:
        return np.array(self._truth.velocity_m_s)

    @property
    def sun(self) -> Array:
        """Its direction, whether or not the Earth hides it."""
        return np.array(self._truth.sun_body())

    @property
    def sunlit(self) -> float:
        """The part of its disc in view."""
        return self._truth.environment.sunlit

    @property
    def field_t(self) -> Array:
        return np.array(self._truth.field_body_t())

    def apply_torque(self, torque_nm: ArrayLike) -> None:
        """This box's outside torque on the body, until the next call."""
        before, self._torque_nm = self._torque_nm, as_vector(finite(torque_nm, 3, "the torque"))
        self._truth.user_torque_nm = add(sub(self._truth.user_torque_nm, before), self._torque_nm)
