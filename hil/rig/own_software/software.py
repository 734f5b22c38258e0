"""What every form of a user's software offers the rig: before it is started, and while it runs."""

from librt.vecs import vec
from mypy_extensions import mypyc_attr

from hil.rig.own_software.variables import Variable

Setting = tuple[Variable, int, float]  # with the element, and its value


@mypyc_attr(allow_interpreted_subclasses=True)
class Running:
    """Any method but `printed` and `close` can raise SoftwareError. Numbers are in counts."""

    def begin(self, values: list[Setting]) -> None:
        """Calls its start, with these values set both before and after."""
        for variable, element, value in values:
            self.set(variable, element, value)

    def set(self, variable: Variable, element: int, value: float) -> None:
        raise NotImplementedError

    def step(self, time_s: float, inputs: vec[float]) -> vec[float] | None:
        """The outputs; or None if they will come by `poll`, in real time or after a delay."""
        raise NotImplementedError

    def poll(self) -> list[vec[float]]:
        return []

    def is_delayed(self) -> bool:
        """Whether its start or its step waits for simulated time to pass, which `poll` gives it."""
        return False

    def printed(self) -> list[str]:
        """The lines since the last call."""
        return []

    def close(self) -> None:
        pass


@mypyc_attr(allow_interpreted_subclasses=True)
class Software:
    """Making one reads files, but starts no code. It raises SettingError."""

    def find(self, name: str, is_written: bool, count: int) -> Variable:
        """`count` is what the file gives it, or 0: only a Python attribute takes any size."""
        raise NotImplementedError

    def check_in_flight(self, variable: Variable) -> None:
        """Raises SettingError if it can be set only before the start."""

    def start(self, inputs: list[Variable], outputs: list[Variable]) -> Running:
        raise NotImplementedError
