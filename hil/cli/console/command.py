"""`hil console`, and the console of a live run."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING

from hil.cli import options

if TYPE_CHECKING:
    from hil.cli.console.desk import Desk
    from hil.rig.bench import Bench
    from hil.rig.open_bench import Watcher


def command(source: options.RecordingPath, port: options.ConsolePort = 0) -> None:
    """Look at a recording in the browser."""
    from hil.cli.console.desk import desk_for
    from hil.cli.console.server import serving
    from hil.results.recording.reader import Recording

    desk = desk_for(Recording(source))
    with serving(desk, port) as address:
        print(f"Console: {address}", flush=True)
        linger(desk)


@contextmanager
def beside(bench: "Bench", port: int) -> Iterator[tuple["Watcher", Callable[[str], None]]]:
    """Gives the run's watcher, and a function that shows its ending until the page is closed."""
    from hil.cli.console.desk import LiveDesk
    from hil.cli.console.server import serving

    def show_ending(ending: str) -> None:
        desk.finish(ending)
        linger(desk)

    desk = LiveDesk(bench)
    with serving(desk, port) as address:
        print(f"Console: {address}", flush=True)
        yield desk, show_ending


def linger(desk: "Desk") -> None:
    print("Close the console on its page, or with Ctrl-C.", flush=True)
    with suppress(KeyboardInterrupt):
        while not desk.closed.wait(0.2):
            pass
        time.sleep(0.1)  # for the page's answer
