"""The driver of a real box, by named quantities. Ours are written on this class too."""

from typing import Any, ClassVar, NoReturn

from numpy.typing import ArrayLike

from hil.errors import LinkError
from hil.rig.plugins.api import Plugin


class Host:
    """What a driver calls. This one serves no run: it is for a probe, or an idle command."""

    def __init__(self) -> None:
        self.written: list[bytes] = []
        self.complaint = ""

    def ask(self, question: bytes) -> bool:
        self.written.append(question)
        return True

    def answered(self) -> None:
        pass

    def give(self, name: str, value: ArrayLike) -> None:
        pass

    def wanted(self, name: str) -> float:
        return 0.0

    def count_damaged(self, frames: int) -> None:
        pass

    def refused(self, why: str) -> None:
        self.complaint = why

    def warn(self, text: str) -> None:
        pass

    def failure(self, problem: str) -> LinkError:
        return LinkError(problem)


class BoxDriver(Plugin):
    """It speaks to a real box, and the rig couples that to the spacecraft's. Nothing may wait."""

    _kind = "driver"
    baud: ClassVar[int] = 115200
    """Unless the rig file gives another."""
    is_addressed: ClassVar[bool] = False
    """Whether its box speaks only when asked by its address, and so can share a port."""
    dt_s: float = 1 / 32
    """From one `step` to the next."""

    def __init__(self, settings: Any) -> None:
        super().__init__(settings)
        self._host = Host()

    def receive(self, data: bytes) -> bool:
        """Called before each tick with what has come, if any. Returns whether it was usable."""
        raise NotImplementedError("a driver needs a receive method")

    def step(self) -> None:
        """Called after each tick, and at that rate before the run, to write and to ask."""

    def waits_for(self) -> str:
        """What the box must still do before it can be used, as in "to start"; empty once it can."""
        return ""

    def idle(self) -> None:
        """Writes an actuator's idle command. It is also called on a copy, for the guard process."""

    def confirms_idle(self, data: bytes) -> bool:
        """Whether these bytes confirm that command. It is sent again until they do."""
        return True

    def identify(self, data: bytes) -> str | None:
        """For `hil probe`: what sent these bytes. It can `ask`, but must set nothing moving."""
        return f"data that {self.settings.driver} accepts" if self.receive(data) else None

    def write(self, data: bytes) -> None:
        """Sends these bytes at the end of the tick."""
        self._host.written.append(bytes(data))

    def ask(self, question: bytes) -> bool:
        """Sends it too, unless an answer is still awaited on the line. Returns whether it did."""
        return self._host.ask(bytes(question))

    def answered(self) -> None:
        """The answer has come. This frees the line, and times the round trip."""
        self._host.answered()

    def give(self, name: str, value: ArrayLike) -> None:
        """A reading, by role: `rate_rad_s`, `field_t`, `speed_rad_s` or `inertia_kg_m2`."""
        self._host.give(name, value)

    def wanted(self, name: str) -> float:
        """What an actuator should give now, within its caps: `torque_nm` or `dipole_am2`."""
        return self._host.wanted(name)

    def count_damaged(self, frames: int = 1) -> None:
        self._host.count_damaged(frames)

    def refused(self, why: str) -> None:
        """Counts an error that the box itself reports. If the link then fails, it is named."""
        self._host.refused(why)

    def warn(self, text: str) -> None:
        self._host.warn(text)

    def fail(self, problem: str) -> NoReturn:
        """Ends the run as a lost link. `problem` follows the box's name."""
        raise self._host.failure(problem)
