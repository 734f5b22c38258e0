"""The ground target that a command gives."""

from astro.clock import Clock
from astro.constants import EARTH_RADIUS_M
from astro.site import NO_SITE, Site
from astro.vector import Vec3, dot, norm, sub
from icd.ccsds import kind_of
from icd.packets import SetSite, SetStrip


def commanded_site(packet: bytes, clock: Clock) -> Site:
    """Of a `SetSite` or a `SetStrip`. NO_SITE if its values make no sense."""
    if kind_of(packet) == SetSite.KIND:
        position_m = SetSite.decode(packet).position_m
        return Site(position_m) if _is_on_the_ground(position_m) else NO_SITE
    strip = SetStrip.decode(packet)
    start_m, end_m = strip.start_m, strip.end_m
    has_ends = _is_on_the_ground(start_m) and _is_on_the_ground(end_m)
    has_length = norm(sub(end_m, start_m)) > 0.0 and dot(start_m, end_m) > 0.0
    if not (has_ends and has_length and 1.0 <= strip.duration_s < 1e6):
        return NO_SITE
    return Site(start_m, end_m, clock.seconds(strip.start_tick), strip.duration_s)


def _is_on_the_ground(position_m: Vec3) -> bool:
    return 0.9 < norm(position_m) / EARTH_RADIUS_M < 1.1
