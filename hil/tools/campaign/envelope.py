"""A scenario's `campaign.vary`, from which a campaign draws and in which a hunt searches."""

import copy
from collections.abc import Callable, Mapping
from typing import Any

from pydantic import TypeAdapter
from pydantic_core import to_jsonable_python

from astro.ephemeris import ephemeris_at
from astro.time import tt_from_datetime
from astro.vector import Vec3, unit
from hil.files.settings import Epoch, SettingError
from hil.rig.settings import Rig
from hil.scenario.campaign import Spread
from hil.scenario.loading import LoadedScenario
from hil.tools.campaign.axis import Axis, Choice, Dates, Number
from hil.tools.campaign.fault_axis import FaultAxis
from hil.tools.campaign.geometry_axes import AnyDirection, Attitudes, Sky
from hil.tools.campaign.place import Place

_DATE = TypeAdapter(Epoch)


class Envelope:
    """Raises SettingError, at a key of the scenario."""

    def __init__(self, loaded: LoadedScenario, vary: Mapping[str, Spread], rig: Rig) -> None:
        self._loaded = loaded
        self._sun_inertial = _sun_at(loaded.scenario.epoch_tt_s)
        self._places: dict[str, Place] = {}
        self.axes: dict[str, Axis] = {}
        for key, spread in vary.items():
            with SettingError.under("campaign", "vary", key):
                self._places[key] = place = Place(key, loaded)
                self.axes[key] = self._axis(spread, place, rig)

    def values(self, pick: Callable[[str, Axis, Vec3], Any]) -> dict[str, Any]:
        """The date comes first, since it says where the Sun is."""
        values: dict[str, Any] = {}
        for key in sorted(self.axes, key=lambda key: key != "epoch"):
            values[key] = pick(key, self.axes[key], self._sun_for(values))
        return {key: values[key] for key in self.axes}

    def admits(self, values: Mapping[str, Any]) -> bool:
        """False if its date leaves a target outside the envelope. Missing values are nominal."""
        sun_inertial = self._sun_for(values)
        return all(
            axis.admits(values.get(key), sun_inertial)
            for key, axis in self.axes.items()
            if key in values or "epoch" in values
        )

    def overrides(self, values: Mapping[str, Any], others: Mapping[str, Any]) -> dict[str, Any]:
        """As `--set` takes them, after the others. A whole setting goes in before its parts."""
        overrides = copy.deepcopy(dict(others))
        for key in sorted(self.axes, key=lambda key: not self._has_parts(key)):
            if key in values and isinstance(self.axes[key], FaultAxis):
                overrides[key] = [*written_timeline(self._loaded), values[key]]
            elif key in values:
                self._places[key].put(copy.deepcopy(values[key]), overrides)
        return overrides

    def _has_parts(self, key: str) -> bool:
        return any(other.startswith(f"{key}.") for other in self.axes)

    def _sun_for(self, values: Mapping[str, Any]) -> Vec3:
        if "epoch" not in values or not any(isinstance(a, Sky) for a in self.axes.values()):
            return self._sun_inertial
        try:
            return _sun_at(tt_from_datetime(_DATE.validate_python(values["epoch"])))
        except ValueError:
            return self._sun_inertial  # loading that run will say what is wrong with the date

    def _axis(self, spread: Spread, place: Place, rig: Rig) -> Axis:
        if spread.choice:
            return Choice(spread.choice, to_jsonable_python(place.nominal))
        if spread.dates:
            return Dates(spread.dates[0], spread.dates[1], place)
        if spread.sky:
            return Sky(spread.sky, place)
        if spread.attitudes_within_deg:
            return Attitudes(spread.attitudes_within_deg, place, self._sun_inertial)
        if spread.any_direction:
            return AnyDirection(spread.any_direction, place)
        if not spread.fault:
            return Number(spread, place)
        if place.key != "timeline":
            raise SettingError("cannot be a fault. Give it under the key `timeline`.")
        with SettingError.under("fault"):
            return FaultAxis(spread.fault, self._loaded.scenario, rig)


def written_timeline(loaded: LoadedScenario) -> list[Any]:
    written = loaded.tree.child("timeline")
    return written.plain() if written else []


def _sun_at(tt_s: float) -> Vec3:
    return unit(ephemeris_at(tt_s).sun_position_m)
