"""The base of every group of settings, and the kinds of value that they hold."""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime
from typing import Annotated, Any

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    WrapSerializer,
    model_validator,
)

from astro.quaternion import Quat, normalised
from astro.time import FIRST_YEAR, LAST_YEAR, moment_from_text, with_leap_second
from astro.vector import Vec3, norm, unit
from hil.errors import suggest

_NAME = re.compile(r"[^\W\d_][\w-]{0,39}")


class SettingError(ValueError):
    """`problem` follows the setting's name in the message. `at` leads to it from the checker."""

    def __init__(self, problem: str, *at: str | int) -> None:
        super().__init__(problem)
        self.problem = problem
        self.at = at

    @staticmethod
    @contextmanager
    def under(*path: str | int) -> Iterator[None]:
        """Puts the errors of a check on an inner setting at that setting."""
        try:
            yield
        except SettingError as error:
            raise SettingError(error.problem, *path, *error.at) from None


class Settings(BaseModel):
    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        allow_inf_nan=False,
        defer_build=True,
    )

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, given: Any) -> Any:
        known = [field.alias or name for name, field in cls.model_fields.items()]
        for key in given if isinstance(given, dict) else ():
            if key not in known:
                raise SettingError(f"is not a setting. {suggest(key, known, 'settings here')}", key)
        return given

    def given(self, *names: str) -> list[str]:
        return [name for name in names if getattr(self, name) is not None]

    def require_one_form(self, *forms: tuple[str, ...]) -> None:
        """Checks that all the keys of one form are given, and none of any other."""
        used = [form for form in forms if self.given(*form)]
        if len(used) != 1:
            options = "; or ".join(" and ".join(form) for form in forms)
            raise SettingError(f"must be given in one way: {options}.")
        for name in used[0]:
            if getattr(self, name) is None:
                raise SettingError(f"is missing. It goes with {self.given(*used[0])[0]}.", name)


def added(default: Any) -> Any:
    """The default of a setting that came after the first release.

    It is not written out, so that files which do not use it keep their campaign's fingerprint.
    """
    return Field(default=default, exclude_if=lambda value: value == default)


def _of_length(count: int) -> BeforeValidator:
    def check(given: Any) -> Any:
        if not isinstance(given, list | tuple) or len(given) != count:
            raise SettingError(f"must be a list of {count}, in square brackets, with commas.")
        return given

    return BeforeValidator(check)


def _direction(vector: Vec3) -> Vec3:
    if norm(vector) < 1e-9:
        raise SettingError("has no length. Give a direction, such as [0, 1, 0].")
    # Left alone if already normalised, so that a saved scenario gives the same bits again.
    return vector if abs(norm(vector) - 1.0) < 1e-12 else unit(vector)


def _quaternion(q: Quat) -> Quat:
    length = math.hypot(*q)
    if abs(length - 1.0) > 0.01:
        raise SettingError(f"has length {length:.3g}. Give a unit quaternion, as [x, y, z, w].")
    return q if abs(length - 1.0) < 1e-12 else normalised(q)


def _name(text: str) -> str:
    if not _NAME.fullmatch(text):
        raise SettingError(
            "cannot be a name. Start with a letter, and use letters, digits, - and _."
        )
    return text


def _epoch(given: Any) -> datetime:
    try:
        text = given.isoformat() if isinstance(given, date) else given
        text = with_leap_second(text, given) if isinstance(given, datetime) else text
        moment = moment_from_text(text.strip().upper().removesuffix("UTC").strip())
    except (ValueError, AttributeError):
        raise SettingError(f"is not a date: {given}. Write it as 2005-03-20T12:00:00Z.") from None
    if not FIRST_YEAR <= moment.year <= LAST_YEAR:
        raise SettingError(f"must be from {FIRST_YEAR} to {LAST_YEAR}, the span of the models.")
    return moment


def _text(given: Any) -> Any:
    return str(given) if type(given) is int else given


# The bound keeps every product of settings far from overflow.
Number = Annotated[float, Field(strict=True, ge=-1e15, le=1e15)]
Positive = Annotated[float, Field(strict=True, gt=0, le=1e15)]
NonNegative = Annotated[float, Field(strict=True, ge=0, le=1e15)]
Percent = Annotated[float, Field(strict=True, ge=0, le=20)]
Flag = Annotated[bool, Field(strict=True)]
Text = Annotated[str, BeforeValidator(_text)]
Epoch = Annotated[
    datetime,
    BeforeValidator(_epoch),
    WrapSerializer(lambda moment, write: with_leap_second(write(moment), moment), when_used="json"),
]
Name = Annotated[str, AfterValidator(_name)]
Pair = Annotated[tuple[Number, Number], _of_length(2)]
Vector = Annotated[tuple[Number, Number, Number], _of_length(3)]
Direction = Annotated[Vector, AfterValidator(_direction)]
Matrix = Annotated[tuple[Vector, Vector, Vector], _of_length(3)]
Quaternion = Annotated[
    tuple[Number, Number, Number, Number], _of_length(4), AfterValidator(_quaternion)
]


class PluginSettings(Settings):
    """The base of a plug-in's settings, where they have a key of their own."""

    name: str
