"""Our flight software as a second process, behind pyserial on a pseudo-terminal."""

import contextlib
import json
import os
import subprocess
import sys
from pathlib import Path

from hil.config.spacecraft import Spacecraft
from hil.errors import LinkError
from hil.links.channel import Channel
from hil.links.lockstep import LockstepLink, answer_ticks
from hil.links.port import PseudoTerminal, SerialPort
from hil.rig.flight_software import build_flight_computer

_START_TIMEOUT_S = 60.0
_BAUD = 921600


class FlightProcess(LockstepLink):
    """The process gets the spacecraft's nominal settings, and after that only packets."""

    def __init__(self, spacecraft: Spacecraft) -> None:
        terminal = PseudoTerminal()
        super().__init__(Channel(terminal))
        paths = [str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH", "")]
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, terminal.device],
            stdin=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, paths))},
            start_new_session=True,  # Ctrl-C is for the rig, which then closes the link
        )
        try:
            assert self._process.stdin is not None
            with contextlib.suppress(BrokenPipeError), self._process.stdin as pipe:
                pipe.write(spacecraft.model_dump_json(by_alias=True).encode())
            self.greet(_START_TIMEOUT_S, lambda: self._process.poll() is None)
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        self._process.kill()
        self._process.wait()
        super().close()


if __name__ == "__main__":
    computer = build_flight_computer(Spacecraft.model_validate(json.load(sys.stdin.buffer)))
    with contextlib.suppress(LinkError):
        answer_ticks(computer, Channel(SerialPort(sys.argv[1], _BAUD)))
