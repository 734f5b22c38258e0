"""The rig: scenarios, clock, links, recording, verdicts, report, command line and Python API.

The names in `__all__` are public. Everything else, here and in the other packages, may change.
To read the code, start at `runner`. docs/architecture.md has a map.
"""

import os
from importlib import import_module
from typing import TYPE_CHECKING

from hil import _uncompiled
from hil.errors import HilError, InputError, LinkError
from hil.files.version import __version__

if TYPE_CHECKING:
    from hil.files.plugin_registry import load_plugin
    from hil.files.settings import Settings
    from hil.procedure import Procedure, start
    from hil.results.judging.verdicts import Verdict
    from hil.results.result import Result
    from hil.rig.plugins.api import Driver, Emulator, Estimator, FlightSoftware, Law
    from hil.rig.plugins.flight import Flight
    from hil.rig.plugins.truth import Truth
    from hil.runner import run

__all__ = [
    "Driver",
    "Emulator",
    "Estimator",
    "Flight",
    "FlightSoftware",
    "HilError",
    "InputError",
    "Law",
    "LinkError",
    "Procedure",
    "Result",
    "Settings",
    "Truth",
    "Verdict",
    "__version__",
    "load_plugin",
    "run",
    "start",
]

if os.environ.get("HIL_UNCOMPILED", "0") not in ("", "0"):
    _uncompiled.prefer_source()

# Loaded on first use, so that `hil --help` does not wait for NumPy.
_LAZY = {
    "run": "hil.runner",
    "Result": "hil.results.result",
    "Verdict": "hil.results.judging.verdicts",
    "start": "hil.procedure",
    "Procedure": "hil.procedure",
    "Settings": "hil.files.settings",
    "Flight": "hil.rig.plugins.flight",
    "Truth": "hil.rig.plugins.truth",
    "load_plugin": "hil.files.plugin_registry",
    **dict.fromkeys(
        ("Driver", "Emulator", "Estimator", "FlightSoftware", "Law"), "hil.rig.plugins.api"
    ),
}


def __getattr__(name: str) -> object:
    if name not in _LAZY:
        raise AttributeError(f"module 'hil' has no attribute {name!r}")
    return getattr(import_module(_LAZY[name]), name)
