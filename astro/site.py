"""A target on the ground: a point, or one that runs along a strip."""

from typing import Final, final

from astro.vector import ZERO, Vec3, blend, norm, scale, sub, unit

RUN_UP_S: Final = 40.0
RUN_OUT_S: Final = 5.0


@final
class Site:
    """Earth-fixed. It passes `start_m` at `start_s`, and `end_m` after `duration_s`.

    It sets off `RUN_UP_S` early and stops `RUN_OUT_S` late, so that a camera is steady all along.
    """

    def __init__(
        self, start_m: Vec3, end_m: Vec3 = ZERO, start_s: float = 0.0, duration_s: float = 0.0
    ) -> None:
        self.exists = norm(start_m) > 0.0
        self.is_strip = duration_s > 0.0
        self.along = unit(sub(end_m, start_m))  # of a strip
        self._start_m = start_m
        self._end_m = end_m
        self._start_s = start_s
        self._duration_s = duration_s

    def fixed_m(self, time_s: float) -> Vec3:
        if not self.is_strip:
            return self._start_m
        into_s = min(max(time_s - self._start_s, -RUN_UP_S), self._duration_s + RUN_OUT_S)
        part = into_s / self._duration_s
        radius_m = (1.0 - part) * norm(self._start_m) + part * norm(self._end_m)
        return scale(radius_m, unit(blend(self._start_m, self._end_m, part)))


NO_SITE: Final = Site(ZERO)
