"""In a checkout, `scripts/hil` runs the source while it compiles. Some jobs do better to wait."""

import os
import sys

# Uncompiled, a run of this length takes about as long as the compile.
LONG_RUN_S = 15_000


def wait_for_compiler() -> None:
    """Starts the same command again, compiled. Call it before anything is opened or written."""
    if script := os.environ.get("HIL_COMPILE_FIRST"):
        sys.stdout.flush()
        os.execv(script, [script, "--compile-first", *sys.argv[1:]])
