"""The base of every law's settings."""

from typing import TYPE_CHECKING, ClassVar

from gnc.modes.mode import Law
from hil.config.settings import Settings

if TYPE_CHECKING:
    from hil.config.spacecraft import Spacecraft


class LawBase(Settings):
    events: ClassVar[tuple[str, ...]] = ()  # that the law can signal
    needs_three_axes: ClassVar[bool] = False  # of gyros and of wheels

    def check_names(self, spacecraft: "Spacecraft") -> None:
        """Raises SettingError if the law names what this spacecraft does not have."""

    def build(self, spacecraft: "Spacecraft") -> Law:
        raise NotImplementedError
