"""The rig's end of the pipes to `library_host.py` or `fmu_host.py`.

The host gets a line of JSON, and answers with one byte once it has loaded the code. After that each
request is a little-endian u32, the inputs, and that many bytes of JSON. The JSON has values
to set, and may ask for the start instead of a step. The answer is a dot, and the outputs.
Before it, a library can make calls through `gnc_hil_io.h`, which start with a question mark.
"""

import json
import os
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any, Final, final

from librt.strings import BytesWriter, write_u32_le
from librt.vecs import vec

from hil.errors import InputError, SoftwareError
from hil.rig.own_software.child import Child, Watchdog, hung
from hil.rig.own_software.io_calls import CALL, MOST_BYTES, answer_call
from hil.rig.own_software.software import Running, Setting
from hil.rig.own_software.variables import Variable
from hil.rig.plugins.peripherals import Peripherals
from icd.fields import Fields, zeros

_LOADING_S: Final = 60.0
_READ_BYTES: Final = 400  # few enough for the interpreter's quick allocator


@final
class Hosted(Running):
    """`place` describes a variable to the host. `codes` gives the layouts of inputs and outputs."""

    def __init__(
        self,
        host: list[str],
        brief: dict[str, Any],
        codes: tuple[str, str],
        place: Callable[[Variable], Any],
        timeout_s: float,
        peripherals: Peripherals | None = None,
    ) -> None:
        self._peripherals = peripherals
        self._heard = b""
        self._held: bytes | None = None  # the answer to a call, until its time has come
        self._is_starting = True
        self._request, self._answer = Fields(f"={codes[0]}"), Fields(f"={codes[1]}")
        self._writer = BytesWriter()
        self._write: Callable[[int, bytes], int] = os.write  # looked up once
        self._read: Callable[[int, int], bytes] = os.read
        self._place = place
        self._timeout_s = timeout_s
        self._orders: dict[str, Any] = {}
        self._calls = 0
        self._scratch = tempfile.TemporaryDirectory(prefix="gnc-hil-")  # which a crash cannot leave
        (theirs_in, self._out), (self._in, theirs_out) = os.pipe(), os.pipe()
        try:
            command = [sys.executable, *host, str(theirs_in), str(theirs_out)]
            variables = os.environ | {"HIL_SCRATCH": self._scratch.name}
            variables["HIL_IO"] = f"{theirs_in} {theirs_out}"
            self._child = Child(command, env=variables, pass_fds=(theirs_in, theirs_out))
        finally:
            os.close(theirs_in)
            os.close(theirs_out)
        self._watchdog = Watchdog(max(timeout_s, _LOADING_S), self._child.kill)
        try:
            self._send(json.dumps(brief).encode() + b"\n")
            if self._hear(1) != b".":
                raise SoftwareError("used gnc_hil_io.h as it was loaded, before its start")
            self._heard, self._watchdog.call = b"", 0
        except BaseException as error:
            said = (self._child.printed() or [f"it {error}"])[-1]
            self.close()
            if isinstance(error, SoftwareError):
                raise InputError(f"{brief['path']}: cannot be loaded: {said}") from None
            raise
        self._watchdog.close()
        self._watchdog = Watchdog(timeout_s, self._child.kill)

    def begin(self, values: list[Setting]) -> None:
        super().begin(values)
        self._orders["start"] = True
        self._ask(zeros(self._request.count))

    def set(self, variable: Variable, element: int, value: float) -> None:
        order = [self._place(variable), element, variable.counts(value)]
        self._orders.setdefault("set", []).append(order)

    def step(self, time_s: float, inputs: vec[float]) -> vec[float] | None:
        self._is_starting = False
        return self._ask(inputs)

    def is_delayed(self) -> bool:
        return self._held is not None

    def poll(self) -> list[vec[float]]:
        if self._held is None or (self._peripherals and self._peripherals.is_ahead()):
            return []
        outputs = self._exchange(self._held)
        return [] if outputs is None or self._is_starting else [outputs]

    def printed(self) -> list[str]:
        return self._child.printed()

    def close(self) -> None:
        self._watchdog.close()
        os.close(self._out)
        os.close(self._in)
        self._child.close(grace_s=2.0)
        self._scratch.cleanup()

    def _ask(self, inputs: vec[float]) -> vec[float] | None:
        orders, writer = b"", self._writer
        if self._orders:
            orders, self._orders = json.dumps(self._orders).encode(), {}
        writer.truncate(0)
        write_u32_le(writer, len(orders))
        self._request.write(inputs, writer)
        writer.write(orders)
        return self._exchange(writer.getvalue())

    def _exchange(self, request: bytes) -> vec[float] | None:
        """None if a call has taken the library beyond this tick."""
        self._held = None
        try:
            while True:
                self._send(request)
                if self._hear(1)[0] != ord("?") or self._peripherals is None:
                    outputs = zeros(self._answer.count)
                    self._answer.read(self._hear(1 + self._answer.size), 1, outputs)
                    self._heard = b""
                    return outputs
                sizes = CALL.unpack_from(self._hear(CALL.size))[3:5]
                if sizes[0] > MOST_BYTES or (sizes[1] > MOST_BYTES and self._heard[1:2] == b"i"):
                    raise SoftwareError(f"asked for a transfer of {max(sizes)} bytes")
                request = answer_call(self._peripherals, self._hear(CALL.size + sizes[0]))
                self._heard = b""
                if self._peripherals.is_ahead():
                    self._held = request
                    return None
        finally:
            self._watchdog.call = 0

    def _send(self, request: bytes) -> None:
        self._calls += 1
        self._watchdog.call = self._calls
        try:
            while request:
                request = request[self._write(self._out, request) :]
        except BrokenPipeError:
            pass

    def _hear(self, size: int) -> bytes:
        """All of its message so far, once that is this long."""
        while len(self._heard) < size:
            if not (more := self._read(self._in, _READ_BYTES)):
                self._watchdog.call = 0
                ending = self._child.ending() or SoftwareError("closed the rig's pipe")
                raise hung(self._timeout_s) if self._watchdog.has_barked else ending
            self._heard += more
        return self._heard


def beside(name: str) -> str:
    return str(Path(__file__).with_name(name))
