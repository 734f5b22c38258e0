"""The rig's side of the link to the flight computer."""

from typing import final

from mypy_extensions import mypyc_attr

from gnc.computer import FlightComputer


@mypyc_attr(allow_interpreted_subclasses=True)
class Link:
    def is_ready(self) -> bool:
        """Asked at the tick rate until the run starts. Raises LinkError if it has waited enough."""
        return True

    def exchange(self, tick: int, packets: list[bytes]) -> list[bytes]:
        """Gives the flight computer one tick's packets. Returns its valid answers, by APID."""
        raise NotImplementedError

    def keep_alive(self) -> None:
        """Called several times a second while the run is paused."""

    def take_notes(self) -> list[tuple[str, bool]]:
        """What the software has printed since the last call; and, marked True, any warnings."""
        return []

    def close(self, finished: bool) -> None:
        pass


@final
class InProcessLink(Link):
    def __init__(self, computer: FlightComputer) -> None:
        self._computer = computer

    def exchange(self, tick: int, packets: list[bytes]) -> list[bytes]:
        return self._computer.tick(packets)

    def take_notes(self) -> list[tuple[str, bool]]:
        return [(text, True) for text in self._computer.take_notes()]
