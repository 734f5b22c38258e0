"""Flight software as a Python class. It runs in the rig's own process."""

import ctypes
import inspect
import io
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from typing import Any

import numpy as np
from librt.vecs import vec

from hil.errors import InputError, SoftwareError, suggest
from hil.files.settings import SettingError
from hil.files.user_code import blaming, plugin_class
from hil.rig.own_software.child import Watchdog, hung
from hil.rig.own_software.software import Running, Setting, Software
from hil.rig.own_software.variables import Number, Variable
from hil.rig.plugins import api
from hil.rig.plugins.peripherals import Peripherals
from hil.scenario.flight_software import FlightSoftware


class _Hung(BaseException):
    """Not an Exception, which the user's own code might catch."""


class PythonClass(Software):
    """Its variables are the attributes that its class sets or annotates."""

    def __init__(self, settings: FlightSoftware, boxes: object, peripherals: Peripherals) -> None:
        self._peripherals = peripherals
        self._settings = settings
        self._class = cls = plugin_class(settings.plugin)
        self._boxes = boxes
        annotated = (name for base in cls.__mro__ for name in inspect.get_annotations(base))
        self._names = sorted(
            name
            for name in {*dir(cls), *annotated} - {*dir(api.FlightSoftware), "boxes"}
            if not name.startswith("_") and not callable(getattr(cls, name, None))
        )

    def find(self, name: str, is_written: bool, count: int) -> Variable:
        if name not in self._names:
            fix = suggest(name, self._names, "attributes that the class sets or annotates")
            raise SettingError(f"is not an attribute of {self._class.__name__}. {fix}")
        default = np.asarray(getattr(self._class, name, None))
        size = default.size if default.dtype.kind in "bif" else count or 1
        return Variable(name, name, 0, Number("f", 8), size)

    def start(self, inputs: list[Variable], outputs: list[Variable]) -> Running:
        with blaming(self._class.__name__):
            instance = self._class(self._settings.plugin)
        instance.boxes, instance._peripherals = self._boxes, self._peripherals
        return _Instance(instance, inputs, outputs, self._settings.timeout_s)


class _Instance(Running):
    def __init__(
        self, instance: Any, inputs: list[Variable], outputs: list[Variable], timeout_s: float
    ) -> None:
        self._instance = instance
        self._inputs = inputs
        self._outputs = outputs
        self._timeout_s = timeout_s
        self._printed = io.StringIO()
        self._calls = 0
        self._thread = threading.current_thread()
        self._is_main = self._thread is threading.main_thread() and hasattr(signal, "SIGUSR1")
        self._handler = signal.signal(signal.SIGUSR1, self._woken) if self._is_main else None
        self._watchdog = Watchdog(timeout_s, self._interrupt)

    def begin(self, values: list[Setting]) -> None:
        super().begin(values)
        with self._calling("start"):
            self._instance.start()
        super().begin(values)

    def set(self, variable: Variable, element: int, value: float) -> None:
        if variable.count == 1:
            is_count = isinstance(getattr(self._instance, variable.name, None), int)
            setattr(
                self._instance,
                variable.name,
                int(value) if is_count and value.is_integer() else value,
            )
            return
        array = np.array(getattr(self._instance, variable.name, ()), dtype=float)
        array = array if array.size == variable.count else np.zeros(variable.count)
        array.flat[element] = value
        setattr(self._instance, variable.name, array)

    def step(self, time_s: float, inputs: vec[float]) -> vec[float] | None:
        instance, at, outputs = self._instance, 0, []
        for each in self._inputs:
            value = np.array(inputs[at : at + each.count]) if each.count > 1 else inputs[at]
            setattr(instance, each.name, value)
            at += each.count
        with self._calling("step"):
            instance.step()
            for each in self._outputs:
                numbers = np.asarray(getattr(instance, each.name), dtype=float).ravel().tolist()
                if len(numbers) != each.count:
                    raise ValueError(f"{each.name} has {len(numbers)} numbers, not {each.count}")
                outputs += numbers
        return vec[float]([*outputs, *instance._values.values()])

    def printed(self) -> list[str]:
        text = self._printed.getvalue()
        self._printed.truncate(self._printed.seek(0))
        return [line.rstrip() for line in text.splitlines() if line.strip()]

    def close(self) -> None:
        self._watchdog.close()
        if self._is_main:
            signal.signal(signal.SIGUSR1, self._handler or signal.SIG_DFL)

    @contextmanager
    def _calling(self, method: str) -> Iterator[None]:
        self._calls += 1
        is_debugged = "pdb" in sys.modules and sys.gettrace() is not None
        try:
            with (
                redirect_stdout(sys.stdout if is_debugged else self._printed),
                redirect_stderr(self._printed),
                blaming(f"{type(self._instance).__name__}.{method}"),
            ):
                try:
                    self._watchdog.call = 0 if is_debugged else self._calls
                    yield
                finally:
                    self._watchdog.call = 0
        except _Hung:
            raise hung(self._timeout_s) from None
        except InputError as error:
            raise SoftwareError(f"failed in {error}".replace(": the plug-in failed", "")) from None

    def _interrupt(self) -> None:
        """A signal also ends a sleep, but only the main thread gets one."""
        assert self._thread.ident
        if self._is_main:
            signal.pthread_kill(self._thread.ident, signal.SIGUSR1)
        else:
            stop = ctypes.pythonapi.PyThreadState_SetAsyncExc
            stop(ctypes.c_ulong(self._thread.ident), ctypes.py_object(_Hung))

    def _woken(self, *_: object) -> None:
        if self._watchdog.call:
            raise _Hung
