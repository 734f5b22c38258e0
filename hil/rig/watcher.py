"""The base of whatever follows a run, and may steer it."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from hil.rig.bench import Second
    from hil.rig.running import Running


class Watcher:
    """Both methods run on the loop's thread, so in real time they must not wait."""

    def before_second(self, going: "Running") -> None:
        pass

    def after_second(self, second: "Second") -> None:
        pass
