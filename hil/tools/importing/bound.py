"""Columns that are bound to a spacecraft's named quantities, for a replay through its software."""

import re
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from hil.files.settings import NonNegative, SettingError, Text
from hil.files.units import unit_ending
from hil.scenario.quantity_names import unit_of_quantity
from hil.tools.importing.quantity import Quantity, States, as_list, check_unit

REPORTED = "flight"
_NAME = re.compile(r"[\w-]+\.[a-z]\w*|flight\.[a-z]\w*(\.[\w-]+)+", re.ASCII)


def signal_of(section: str) -> str:
    """From `inputs.MAG.field_nt` to `flight.input_field_nt.MAG`."""
    side, box, rest = section.split(".", 2)
    return f"flight.reported_{rest}" if box == REPORTED else f"flight.{side[:-1]}_{rest}.{box}"


def unit_of(section: str) -> str:
    _, box, name, *_ = section.split(".")
    return unit_ending(name) if box == REPORTED else unit_of_quantity(name)


class Input(Quantity):
    """One of a box's readings. It can be given as just its column, or a list of them."""

    columns: Annotated[list[Text], BeforeValidator(as_list), Field(min_length=1)]
    """One column for each of the quantity's numbers, in the box's own axes."""
    unit: str | None = None
    """The columns' unit, if neither the file nor the quantity's own suffix gives it."""

    @model_validator(mode="before")
    @classmethod
    def _from_columns(cls, given: Any) -> Any:
        return {"columns": given} if isinstance(given, str | int | list) else given

    @property
    def names(self) -> list[str]:
        return self.columns

    def units(self, name: str) -> list[tuple[str, str]]:
        ours = "" if self.state_names else unit_of(name) or self.unit or ""
        return [(self.unit or "", ours)] * len(self.columns)

    def check(self, section: str) -> None:
        if not _NAME.fullmatch(section.partition(".")[2]):
            raise SettingError("is not a whole quantity's name. Write it like MAG.field_nt.")
        unit, ours = self.units(section)[0]
        check_unit(unit or ours, ours)


class Output(Input):
    """A command that the flight software gave, or a signal that it reported."""

    tolerance: NonNegative | None = None
    """The largest allowed difference, in the quantity's own unit; in degrees for `flight.attitude`.
    If it is left out, a command may differ by one count of its box, and a signal only by
    rounding."""
    within_s: NonNegative = 0.0
    """The replay may give the same value this much sooner or later."""
    states: States | None = None
    """For a signal such as `flight.mode`: its words, as a list or by their codes."""

    @property
    def state_names(self) -> dict[int, str]:
        return self.states or {}

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.states and (used := self.given("unit", "scale", "offset", "tolerance")):
            raise SettingError("cannot go with states. Remove one.", used[0])
        return self
