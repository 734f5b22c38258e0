"""What `self.boxes` is, in a protocol that plays the spacecraft's boxes."""

from typing import Any

from hil.files.settings import SettingError
from hil.rig.own_software.box_access import BoxAccess
from hil.rig.played.settings import Played
from hil.scenario.quantity_names import Catalogue
from hil.scenario.spacecraft import Spacecraft


class RoleAccess:
    def __init__(
        self, settings: Played, access: BoxAccess, catalogue: Catalogue, spacecraft: Spacecraft
    ) -> None:
        self._settings = settings
        self._access = access
        self._catalogue = catalogue
        boxes = {name: box for *_, name, box in spacecraft.boxes()}
        self._nominal = {name: boxes[role.box] for name, role in settings.roles().items()}
        self._full_names: dict[str, str] = {}

    def __contains__(self, role: str) -> bool:
        return role in self._nominal

    def __getitem__(self, name: str) -> Any:
        return self._access[self._full(name)]

    def __setitem__(self, name: str, value: Any) -> None:
        self._access[self._full(name)] = value

    def takes(self, name: str) -> bool:
        try:
            return bool(self._catalogue.find(self._full(name), is_command=True))
        except SettingError:
            return False

    def nominal(self, role: str) -> Any:
        """That box's settings in the spacecraft file."""
        return self._nominal[role]

    def _full(self, name: str) -> str:
        if name not in self._full_names:
            self._full_names[name] = self._settings.full_name(name)
        return self._full_names[name]
