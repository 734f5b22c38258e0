"""What every section of a mapping can say: its columns, time, units and valid rows."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from hil.files.settings import NonNegative, Number, SettingError, Settings, Text
from hil.files.units import UnitError, conversion
from hil.tools.importing.time_settings import Time


def as_list(given: Any) -> Any:
    return given if isinstance(given, list | tuple) else [given]


def _as_word(given: Any) -> Any:
    return str(given).lower() if isinstance(given, bool | int | float) else given


def _by_code(given: Any) -> Any:
    return dict(enumerate(given)) if isinstance(given, list) else given


States = Annotated[dict[int, Text], BeforeValidator(_by_code), Field(min_length=1)]
Numbers = Annotated[list[Number], BeforeValidator(as_list), Field(min_length=1)]
Words = Annotated[
    list[Annotated[str, BeforeValidator(_as_word)]], BeforeValidator(as_list), Field(min_length=1)
]


@dataclass(frozen=True)
class Column:
    """What is wanted of one column: (cell × scale + offset) is in `unit`, and becomes `our_unit`.

    With no `unit`, it is the one that the file states. With no `our_unit`, nothing is converted.
    """

    name: str
    unit: str = ""
    our_unit: str = ""
    scale: float | None = None
    offset: float = 0.0
    missing: Sequence[float] = ()
    states: dict[int, str] = field(default_factory=dict)  # by their codes


class RowTest(Settings):
    column: Text
    """The column that decides."""
    equals: Words | None = None
    """The number or word that the column must hold, or a list of them."""
    min: Number | None = None
    """In place of `equals`: the column's lower limit, included."""
    max: Number | None = None
    """The column's upper limit, included."""
    mask: Annotated[int, Field(strict=True, ge=1, lt=1 << 53)] | None = None
    """The bits to keep of a status word, before it is compared."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if bool(self.given("min", "max")) == (self.equals is not None):
            raise SettingError("needs one kind of test: equals; or else min, max or both.")
        return self


class Quantity(Settings):
    time: Time | None = None
    """The quantity's own time, if it has one."""
    file: str = "*"
    """A pattern for the files' names, if other sensors' files have the same column names."""
    where: RowTest | None = None
    """Picks the quantity's rows, if other sensors' rows are among them."""
    valid: RowTest | None = None
    """A validity flag. Rows that fail it are left out, and counted."""
    missing: Numbers | None = None
    """Numbers that stand for no value, such as -999."""
    scale: Numbers | None = None
    """For counts: the value is count × `scale` + `offset`. One number, or one for each column."""
    offset: Numbers | None = None
    """The value of a count of zero."""
    join_within_s: NonNegative = 0.0
    """Components that come in separate rows are one sample if their times are this near."""

    @property
    def names(self) -> list[str]:
        raise NotImplementedError

    def units(self, name: str) -> list[tuple[str, str]]:
        """For each column, the unit that the mapping gives it and the one that it becomes."""
        return [("", "")] * len(self.names)

    def wanted(self, name: str) -> list[Column]:
        """`name` is the section's own, such as `gyro` or `other.temp_c`."""
        scales = self.scale or ([1.0] if self.offset else [])
        offsets = self.offset or [0.0]
        return [
            Column(
                column,
                *units,
                scale=scales[index % len(scales)] if scales else None,
                offset=offsets[index % len(offsets)],
                missing=self.missing or (),
                states=self.state_names,
            )
            for index, (column, units) in enumerate(zip(self.names, self.units(name), strict=True))
        ]

    @property
    def state_names(self) -> dict[int, str]:
        return {}

    @property
    def test_names(self) -> list[str]:
        return [test.column for test in (self.where, self.valid) if test]

    @model_validator(mode="after")
    def _check_counts(self) -> Self:
        for key in self.given("scale", "offset"):
            if len(getattr(self, key)) not in (1, len(self.names)):
                raise SettingError("must be one number, or one for each column.", key)
        if 0.0 in (self.scale or ()):
            raise SettingError("cannot be 0. Give the value of one count.", "scale")
        for name in self.names:
            if self.names.count(name) > 1:
                raise SettingError(f"has {name} twice. Give each component its own.", "columns")
        return self


def check_unit(unit: str, like: str, key: str = "unit") -> None:
    try:
        conversion(unit, like)
    except UnitError as error:
        raise SettingError(f"cannot be {unit}: {error}. Give a unit such as {like}.", key) from None
