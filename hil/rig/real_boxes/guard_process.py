"""Idles the actuators on one line if the rig hangs or dies. It needs only the standard library.

Its arguments are the line's name, its file descriptor, and each idle frame in hexadecimal. Each
four bytes on its input give the seconds that may pass before the next. A negative time ends it.
"""

import os
import select
import struct
import sys
import time
from contextlib import suppress

BEAT = struct.Struct("=f")
_ROUNDS, _GAP_S = 3, 0.03  # long enough for a reply, on a half-duplex pair


def guard(name: str, line: int, frames: list[bytes]) -> None:
    allowed_s: float | None = None
    while True:
        is_heard = select.select([0], [], [], allowed_s)[0]
        if beats := os.read(0, 1024 * BEAT.size) if is_heard else b"":
            (allowed_s,) = BEAT.unpack(beats[-BEAT.size :])
            if allowed_s is not None and allowed_s < 0.0:
                return
            continue
        outcome = "Its actuators were told to idle" if _idle(line, frames) else "Cut its power"
        with suppress(OSError):
            cause = "died" if is_heard else "stalled"
            print(f"{name}: the rig has {cause}. {outcome}.", file=sys.stderr, flush=True)
        if is_heard:
            return
        allowed_s = None


def _idle(line: int, frames: list[bytes]) -> bool:
    failures = 0
    for frame in frames * _ROUNDS:
        try:
            os.write(line, frame)
        except OSError:
            failures += 1
        time.sleep(_GAP_S)
    return failures < len(frames) * _ROUNDS


if __name__ == "__main__":
    guard(sys.argv[1], int(sys.argv[2]), [bytes.fromhex(frame) for frame in sys.argv[3:]])
