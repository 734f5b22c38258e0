"""The spacecraft's elevation at each ground station."""

from functools import partial

from astro.matrix import apply
from dynamics.signals import Probe
from dynamics.truth import Truth
from ground.planning.passes import Horizon
from hil.scenario.stations import StationPlace

_MEANING = "The spacecraft's elevation at the station, with no refraction."


def station_probes(truth: Truth, stations: dict[str, StationPlace]) -> list[tuple[str, str, Probe]]:
    def read(horizon: Horizon) -> tuple[float]:
        return (horizon.elevation_deg(apply(truth.fixed_from_inertial(), truth.position_m)),)

    return [
        ("truth", name, Probe("elevation_deg", _MEANING, partial(read, place.horizon())))
        for name, place in stations.items()
    ]
