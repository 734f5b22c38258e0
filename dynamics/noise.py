"""Random streams. Each comes from the run's seed and a name, so that none disturbs another."""

import hashlib
import math
from typing import Final, final

import numpy as np
from librt.strings import read_f64_le

from astro.vector import Vec3

_BLOCK: Final = 4096


@final
class Noise:
    def __init__(self, seed: int, name: str) -> None:
        key = hashlib.sha256(f"{seed}/{name}".encode()).digest()
        self._generator = np.random.Generator(np.random.PCG64(int.from_bytes(key, "big")))
        self._normals = b""
        self._used = 0

    def normal(self, sigma: float) -> float:
        # Drawn in blocks: one call into NumPy costs as much as fifty numbers.
        if self._used == len(self._normals):
            self._normals = (
                self._generator.standard_normal(_BLOCK).astype("<f8", copy=False).tobytes()
            )
            self._used = 0
        self._used += 8
        return sigma * read_f64_le(self._normals, self._used - 8)

    def normal_vector(self, sigma: float) -> Vec3:
        return (self.normal(sigma), self.normal(sigma), self.normal(sigma))

    def uniform(self) -> float:
        """From 0 to 1."""
        return 0.5 * math.erfc(self.normal(math.sqrt(0.5)))

    def poisson(self, mean: float) -> int:
        count, remaining, floor = 0, self.uniform(), math.exp(-mean)
        while remaining > floor:
            count += 1
            remaining *= self.uniform()
        return count
