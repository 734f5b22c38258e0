"""The CCSDS orbit mean-elements message, with elements for SGP4."""

from sgp4.api import WGS72, Satrec

from astro.constants import DAY_S, DEG, TURN
from astro.time import J2000_JD, utc_seconds
from ground.orbit_data.message import Entry, Group, LineError, placed
from ground.tracking_data.fields import seconds_since

_SGP4_ZERO_JD = 2433281.5
_MINUTES_A_DAY = 1440.0
_REPEATED = ("COMMENT", "USER_DEFINED")


def mean_elements(entries: list[Entry]) -> list[tuple[str, Satrec]]:
    """Each record's satellite and elements. A keyword that comes again starts the next record."""
    groups = [Group()]
    for entry in entries:
        if entry.key in groups[-1] and entry.key not in _REPEATED:
            groups.append(Group())
        groups[-1][entry.key] = entry
    records = [group for group in groups if "EPOCH" in group] or groups
    return [(_satellite(group), _elements(group)) for group in records]


def _satellite(group: Group) -> str:
    return group.text("NORAD_CAT_ID", group.text("OBJECT_NAME", "unnamed"))


def _elements(group: Group) -> Satrec:
    group.choice("MEAN_ELEMENT_THEORY", "(SGP/)?SGP4|SDP4|TLE", "elements for SGP4", "SGP4")
    group.choice("EPHEMERIS_TYPE", "[023]", "elements for SGP4", "0")
    group.choice("REF_FRAME", "TEME", "TEME", "TEME")
    group.choice("TIME_SYSTEM", "UTC", "UTC", "UTC")
    group.choice("CENTER_NAME", "EARTH", "an orbit of the Earth", "EARTH")
    epoch = group.text("EPOCH")
    with placed(group["EPOCH"].line):
        days = J2000_JD - _SGP4_ZERO_JD + utc_seconds(seconds_since(0.0, epoch)) / DAY_S
    turns_a_day, eccentricity = (
        group.number("MEAN_MOTION", "rev/day"),
        group.number("ECCENTRICITY", ""),
    )
    if not (0.0 < turns_a_day < 20.0 and 0.0 <= eccentricity < 1.0):
        problem = "MEAN_MOTION and ECCENTRICITY are of no Earth orbit. Check them."
        raise LineError(problem, group["MEAN_MOTION"].line)
    perigee, inclination, anomaly, node = (
        DEG * group.number(key, "deg")
        for key in ("ARG_OF_PERICENTER", "INCLINATION", "MEAN_ANOMALY", "RA_OF_ASC_NODE")
    )
    drag, motion = group.number("BSTAR", "1/ER"), TURN * turns_a_day / _MINUTES_A_DAY
    elements = Satrec()
    elements.sgp4init(
        WGS72,
        "i",
        0,
        days,
        drag,
        0.0,
        0.0,
        eccentricity,
        perigee,
        inclination,
        anomaly,
        motion,
        node,
    )
    return elements
