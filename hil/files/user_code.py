"""Calls into users' code, whose failures are reported with their own file and line."""

import sysconfig
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from hil.errors import HilError, InputError

_NOT_THEIRS = (
    str(Path(__file__).parents[1]),
    sysconfig.get_path("stdlib"),
    sysconfig.get_path("purelib"),
    "<",
)


@contextmanager
def blaming(what: str, time_s: float | None = None) -> Iterator[None]:
    try:
        yield
    except HilError:
        raise
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)
        theirs = [
            f
            for f in frames
            if Path(f.filename).is_absolute() and not f.filename.startswith(_NOT_THEIRS)
        ]
        place = f"{theirs[-1].filename}:{theirs[-1].lineno}" if theirs else what
        when = "" if time_s is None else f" at {time_s:g} s"
        raise InputError(
            f"{place}: the plug-in failed{when}: {type(error).__name__}: {error}"
        ) from error


def is_plugin(settings: object) -> bool:
    return hasattr(settings, "plugin_class")


def plugin_class(settings: Any) -> Any:
    return settings.plugin_class


def started(settings: Any) -> Any:
    """A new instance of the plug-in whose settings these are."""
    with blaming(plugin_class(settings).__name__):
        plugin = plugin_class(settings)(settings)
        plugin.start()
    return plugin


def finite(values: Any, count: int, what: str) -> list[float]:
    array = np.asarray(values, dtype=float)
    if array.shape != (count,) or not np.isfinite(array).all():
        raise ValueError(f"{what} must be {count} finite numbers, not {values!r}")
    numbers: list[float] = array.tolist()
    return numbers
