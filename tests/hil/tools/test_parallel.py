import subprocess
import sys

import pytest

from support import ENVIRONMENT

# One worker is idle, and so holds the lock of the pool's queue. The other is closing its recording,
# which no signal may interrupt.
PROGRAM = """
import os, signal, sys, time
from pathlib import Path
from hil.errors import LinkError
from hil.tools.parallel import on_cores
from hil.rig.stopping import StopRequest

def work(is_busy):
    if is_busy:
        with StopRequest() as stop:
            stop.turn_deaf()
            Path("closing").touch()
            time.sleep(2)
            Path("closed").touch()
    while not Path("closing").exists():
        time.sleep(0.01)
    return os.getpid()

if __name__ == "__main__":
    answers = on_cores(work, [True, False], 2)
    idle = next(answers)
    time.sleep(0.2)
    if sys.argv[1] == "left":
        answers.close()
    else:
        os.kill(idle, signal.SIGKILL)
        try:
            list(answers)
        except LinkError:
            pass
"""


@pytest.mark.parametrize("how", ["left", "killed"])
def test_a_pool_that_ends_early_lets_a_recording_close_and_does_not_hang(how, tmp_path):
    (tmp_path / "pool.py").write_text(PROGRAM)
    command = [sys.executable, "pool.py", how]
    subprocess.run(command, cwd=tmp_path, env=ENVIRONMENT, timeout=60, check=True)
    assert (tmp_path / "closed").exists()
