"""The rig's end of the pipes to `library_host.py` or `fmu_host.py`.

The host gets a line of JSON, and answers with one byte once it has loaded the code. After that each
request is four bytes, the inputs, and as many bytes of JSON as those four say. The JSON has values
to set, and may ask for the start instead of a step. The answer is one byte, and the outputs.
"""

import json
import os
import sys
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from struct import Struct
from typing import Any

from hil.errors import InputError, SoftwareError
from hil.rig.own_software.child import Child, Watchdog, hung
from hil.rig.own_software.software import Running, Setting
from hil.rig.own_software.variables import Variable

_LOADING_S = 60.0


class Hosted(Running):
    """`place` describes a variable to the host. `codes` gives the layouts of inputs and outputs."""

    def __init__(
        self,
        host: list[str],
        brief: dict[str, Any],
        codes: tuple[str, str],
        place: Callable[[Variable], Any],
        timeout_s: float,
    ) -> None:
        self._request, self._answer = Struct(f"=I{codes[0]}"), Struct(f"=x{codes[1]}")
        self._place = place
        self._timeout_s = timeout_s
        self._orders: dict[str, Any] = {}
        self._calls = 0
        self._scratch = tempfile.TemporaryDirectory(prefix="gnc-hil-")  # which a crash cannot leave
        (theirs_in, self._out), (self._in, theirs_out) = os.pipe(), os.pipe()
        try:
            command = [sys.executable, *host, str(theirs_in), str(theirs_out)]
            variables = os.environ | {"HIL_SCRATCH": self._scratch.name}
            self._child = Child(command, env=variables, pass_fds=(theirs_in, theirs_out))
        finally:
            os.close(theirs_in)
            os.close(theirs_out)
        self._watchdog = Watchdog(max(timeout_s, _LOADING_S), self._child.kill)
        try:
            self._exchange(json.dumps(brief).encode() + b"\n", 1)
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
        orders = json.dumps(self._orders | {"start": True}).encode()
        self._orders = {}
        blank = bytes(self._request.size - 4)
        self._exchange(len(orders).to_bytes(4, sys.byteorder) + blank + orders, self._answer.size)

    def set(self, variable: Variable, element: int, value: float) -> None:
        order = [self._place(variable), element, variable.counts(value)]
        self._orders.setdefault("set", []).append(order)

    def step(self, time_s: float, inputs: list[Any]) -> Sequence[Any] | None:
        orders = b""
        if self._orders:
            orders, self._orders = json.dumps(self._orders).encode(), {}
        request = self._request.pack(len(orders), *inputs) + orders
        return self._answer.unpack(self._exchange(request, self._answer.size))

    def printed(self) -> list[str]:
        return self._child.printed()

    def close(self) -> None:
        self._watchdog.close()
        os.close(self._out)
        os.close(self._in)
        self._child.close(grace_s=2.0)
        self._scratch.cleanup()

    def _exchange(self, request: bytes, size: int) -> bytes:
        self._calls += 1
        self._watchdog.call, answer = self._calls, b""
        try:
            while request:
                request = request[os.write(self._out, request) :]
            while len(answer) < size and (more := os.read(self._in, size - len(answer))):
                answer += more
        except BrokenPipeError:
            pass
        self._watchdog.call = 0
        if len(answer) == size:
            return answer
        ending = self._child.ending() or SoftwareError("closed the rig's pipe")
        raise hung(self._timeout_s) if self._watchdog.has_barked else ending


def beside(name: str) -> str:
    return str(Path(__file__).with_name(name))
