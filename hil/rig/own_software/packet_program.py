"""A program or a board that the scenario names, and that speaks our packets."""

from collections.abc import Callable

from hil.errors import LinkError, SoftwareError
from hil.rig.links.channel import Channel
from hil.rig.links.link import Link
from hil.rig.links.plan import LinkPlan
from hil.rig.links.rig_end import RigEnd
from hil.rig.links.settings import FlightPorts
from hil.rig.own_software.child import hung
from hil.rig.own_software.program_port import START_S, ProgramPort
from hil.scenario.flight_software import FlightSoftware


def ports_of(settings: FlightSoftware) -> FlightPorts:
    timeout_s = min(settings.timeout_s, 3600.0)
    return FlightPorts(port=settings.port or "program", baud=settings.baud, timeout_s=timeout_s)


class PacketProgram(Link):
    """A failure before the start is kept for the first tick, so that it too gets a report."""

    def __init__(
        self, settings: FlightSoftware, plan: LinkPlan, tick_end: Callable[[], float] | None
    ) -> None:
        self._settings = settings
        self._port = ProgramPort(settings)
        wait_s = max(settings.timeout_s, START_S)
        self._end = RigEnd(plan, [Channel(self._port, plan.meters[0])], wait_s, tick_end)
        self._failure: SoftwareError | None = None

    def is_ready(self) -> bool:
        try:
            return self._failure is not None or self._end.is_ready()
        except SoftwareError as error:
            self._failure = error
            return True

    def exchange(self, tick: int, packets: list[bytes]) -> list[bytes]:
        if self._failure:
            raise self._failure
        try:
            return self._end.exchange(tick, packets)
        except LinkError:
            if self._settings.command:
                raise hung(self._settings.timeout_s) from None
            raise

    def keep_alive(self) -> None:
        self._end.keep_alive()

    def take_notes(self) -> list[tuple[str, bool]]:
        return [(line, False) for line in self._port.printed()]

    def close(self, finished: bool) -> None:
        try:
            self._end.close(finished)
        except SoftwareError:
            pass
        finally:
            self._port.close()
