"""The `flight_software` of a scenario: the user's own, in place of ours."""

import hashlib
import inspect
import shlex
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from hil.files.family import Family
from hil.files.plugin_settings import Socket
from hil.files.settings import Flag, PluginSettings, SettingError, Settings, Text
from hil.files.user_code import plugin_class
from hil.scenario.timing import MOST_HZ

_FORM_KEYS = {
    "library": ("start", "step", "start_arguments", "step_arguments", "variables", "packed"),
    "fmu": (),
    "command": ("port", "frame", "folder"),
    "plugin": (),
}


def _listed(given: Any) -> Any:
    return given if isinstance(given, list) else [given]


def _value(given: Any) -> Any:
    """A number, a state's name, or lists of them."""
    if isinstance(given, list):
        return [_value(each) for each in given]
    if not isinstance(given, str | int | float) or given != given:
        raise SettingError("must be a number, a state's name, or a list of them.")
    return given


def _states(given: Any) -> Any:
    return dict(enumerate(given)) if isinstance(given, list) else given


def _sync(given: Any) -> Any:
    if not isinstance(given, list):
        raise SettingError("must be a list of bytes, such as [0xEB, 0x90].")
    return given


Names = Annotated[list[str], Field(min_length=1), BeforeValidator(_listed)]
Value = Annotated[Any, BeforeValidator(_value)]
Checksum = Literal[
    "none", "sum8", "xor8", "fletcher8", "crc16_ccitt", "crc16_xmodem", "crc16_mcrf4xx", "crc32"
]


class Framing(Settings):
    """A frame is its sync word, its fields with no padding, and its checksum."""

    byte_order: Literal["little", "big"] = "little"
    """The byte order of the fields and the checksum."""
    sync: Annotated[list[Annotated[int, Field(ge=0, le=255)]], BeforeValidator(_sync)] = Field(
        default_factory=list
    )
    """The bytes that start each frame, such as `[0xEB, 0x90]`."""
    checksum: Checksum = "none"
    """`crc16_ccitt` starts from 0xFFFF, `crc32` is zlib's, and `fletcher8` is that of UBX."""
    checksum_covers_sync: Flag = False
    """Whether the checksum covers the sync bytes as well as the fields."""


class Frame(Framing):
    """What a program or a board is sent at each step, and what it answers."""

    to_software: Annotated[dict[str, Any], Field(min_length=1)]
    """The fields in order, each with a type such as `f32[3]`, or with `type` and `scale`."""
    from_software: Annotated[dict[str, Any], Field(min_length=1)]
    """The fields of the answer. A field's value is its count times its `scale`."""


class FlightSoftware(Settings):
    """Give one of `library`, `fmu`, `command` (or `port`) and `plugin`. A run starts that code."""

    library: Text | None = None
    """A C shared library. It runs in a process of its own."""
    fmu: Text | None = None
    """A co-simulation FMU of FMI 2 or 3. It runs in a process of its own."""
    command: Annotated[list[Text], Field(min_length=1)] | None = None
    """A program and its arguments. It uses its standard input and output, unless there is a
    `port`, or an argument holds `{port}`, which becomes the name of a new pseudo-terminal."""
    plugin: (
        Annotated[PluginSettings, Family("name", [], plugins=Socket("software", PluginSettings))]
        | None
    ) = None
    """A subclass of `hil.FlightSoftware`: its `name`, and its settings."""
    rate_hz: Annotated[float, Field(strict=True, ge=0.01, le=MOST_HZ)] | None = None
    """Steps in a second. Only software that speaks our packets can leave it out."""
    inputs: dict[str, Names] = Field(default_factory=dict)
    """Each variable's quantity or quantities, which are written to it before each step."""
    outputs: dict[str, Names] = Field(default_factory=dict)
    """Each variable's command or commands; or `flight.NAME`, which makes it a signal."""
    values: dict[str, Value] = Field(default_factory=dict)
    """Variables to set once. A campaign can vary them, and the command `set` changes them."""
    states: dict[str, Annotated[dict[int, Text], BeforeValidator(_states)]] = Field(
        default_factory=dict
    )
    """Names for the states of a `flight.NAME`: a list from 0, or by number. An enum has its own."""
    timeout_s: Annotated[float, Field(strict=True, ge=0.1, le=86400)] = 10.0
    """A step that takes this long, by the wall clock, has hung."""
    start: Text | None = None
    """A library's function to call once, before the first step."""
    step: Text | None = None
    """A library's function to call at each step."""
    start_arguments: list[str] = Field(default_factory=list)
    """The variables whose addresses `start` takes."""
    step_arguments: list[str] = Field(default_factory=list)
    """The variables whose addresses `step` takes. The rig makes any that the library lacks."""
    variables: dict[str, Any] = Field(default_factory=dict)
    """Where there is no debug information: each one's type, such as `f64[3]`, or its members."""
    packed: list[str] = Field(default_factory=list)
    """Those of the `variables` that have no padding."""
    port: Text | None = None
    """The port of a board or a program: any name that pyserial takes, or `listen://:NUMBER`."""
    baud: Annotated[int, Field(strict=True, ge=50, le=100_000_000)] = 921600
    """The baud rate of `port`."""
    frame: Frame | None = None
    """What goes to and from a program or a board. Without it, they speak our packets."""
    timing: Literal["lockstep", "real_time"] = "lockstep"
    """For a program or a board. In `real_time` the run keeps the wall clock, and never waits."""
    folder: Text | None = None
    """Where the program starts; that of the file which names it, if left out."""

    @property
    def form(self) -> str:
        return next(iter(self.given(*_FORM_KEYS)), "command")

    @property
    def speaks_packets(self) -> bool:
        return self.form == "command" and self.frame is None

    @property
    def label(self) -> str:
        named = self.library or self.fmu or (self.plugin and self.plugin.name)
        return str(named or shlex.join(self.command or ()) or f"the board on {self.port}")

    def started_text(self) -> str:
        verb = "Starting" if self.given(*_FORM_KEYS) else "Using"
        where = f", in {self.folder}" if self.command else ""
        return f"{verb} the flight software: {self.label}{where}"

    def build_digest(self) -> str:
        """It tells one build from another, as far as the files of its code can be told."""
        names = [self.library, self.fmu, *(self.command or ())]
        if self.plugin:
            names.append(getattr(inspect.getmodule(plugin_class(self.plugin)), "__file__", None))
        digest = hashlib.sha256()
        for path in (Path(self.folder or "", name) for name in names if name):
            with suppress(OSError, ValueError):  # an argument need not be a file
                digest.update(path.read_bytes() if path.is_file() else b"")
        return digest.hexdigest()

    @model_validator(mode="after")
    def _check(self) -> Self:
        if len(self.given(*_FORM_KEYS)) != 1 and (self.given(*_FORM_KEYS) or not self.port):
            raise SettingError("must have one of library, fmu, command, port and plugin.")
        for form, keys in _FORM_KEYS.items():
            for key in keys if form != self.form else ():
                if getattr(self, key):
                    raise SettingError(f"goes with {form}, not {self.form}. Remove it.", key)
        if self.timing == "real_time" and self.form != "command":
            raise SettingError("is for a program or a board. Use --realtime.", "timing")
        if self.form == "library" and not self.step:
            raise SettingError("is missing. Name the function to call at each step.", "step")
        if self.speaks_packets:
            for key in ("inputs", "outputs", "values", "states"):
                if getattr(self, key):
                    raise SettingError("needs a `frame`, which declares the variables.", key)
        elif self.rate_hz is None:
            raise SettingError("is missing. Give the software's steps in a second.", "rate_hz")
        return self
