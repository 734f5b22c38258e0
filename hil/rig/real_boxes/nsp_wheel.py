"""The driver of a Sinclair wheel."""

from typing import Literal

from actuators.drivers import sinclair_nsp as nsp
from actuators.drivers.sinclair_nsp import Command, Message
from astro.clock import Clock
from hil.files.settings import Positive
from hil.rig.played.makers.sinclair_nsp import NspKeys
from hil.rig.plugins.box_driver import BoxDriver
from hil.rig.ports.meter import BITS_PER_BYTE
from hil.rig.real_boxes.settings import PartSettings, WheelKeys
from hil.rig.roles import Role, one

_TICK_BYTES = 40  # a torque, a request and its reply, on one half-duplex pair
_MOST_STARTS = 5


class NspWheelDriver(BoxDriver):
    """It starts the wheel's application. Once a second, its one question is the torque itself."""

    is_addressed = True
    settings: NspKeys

    def start(self) -> None:
        self._model = nsp.MODELS[self.settings.model]
        self._decoder = nsp.NspDecoder()
        self._idle = self._request(Command.WRITE_FILE, nsp.mode_data(nsp.IDLE_MODE, 0.0))
        self._is_started = self._has_inertia = self._is_in_bootloader = False
        self._starts, self._unchecked_s = 0, 0.0

    def waits_for(self) -> str:
        return (
            "" if self._has_inertia else "to give its inertia" if self._is_started else "to start"
        )

    def step(self) -> None:
        model = self._model
        if self._is_in_bootloader:
            start = self._request(Command.INIT, model.start_address.to_bytes(4, "little"))
            self._is_in_bootloader = not self.ask(start.encode())
        elif not self._is_started:
            self.ask(self._idle.encode())
        elif not self._has_inertia:
            self.ask(self._request(Command.READ_FILE, bytes([model.inertia_file])).encode())
        else:
            self._drive(nsp.mode_data(model.torque_mode, self.wanted("wheel.torque_nm")))

    def receive(self, data: bytes) -> bool:
        replies = self._replies(data)
        for reply in replies:
            self.answered()
            self._take(reply)
        return bool(replies)

    def idle(self) -> None:
        self.write(self._idle.encode())

    def confirms_idle(self, data: bytes) -> bool:
        return any(reply.data == self._idle.data and reply.ack for reply in self._replies(data))

    def identify(self, data: bytes) -> str | None:
        for reply in self._replies(data):
            if reply.command == Command.PING:
                self.answered()
                return ascii(reply.data.decode("ascii", "replace"))[1:-1]
        self.ask(self._request(Command.PING).encode())
        return None

    def _request(self, command: Command, data: bytes = b"", poll: bool = True) -> Message:
        return Message(self.settings.own_address, nsp.HOST_ADDRESS, command, data, poll)

    def _replies(self, data: bytes) -> list[Message]:
        """An RS-485 line also has other wheels' frames, and may echo our own."""
        ends = self.settings.own_address, nsp.HOST_ADDRESS
        replies = [m for m in self._decoder.feed(data) if (m.source, m.destination) == ends]
        self.count_damaged(self._decoder.errors)
        self._decoder.errors = 0
        return replies

    def _drive(self, data: bytes) -> None:
        self._unchecked_s += self.dt_s
        if self._unchecked_s >= 1.0 and self.ask(self._request(Command.WRITE_FILE, data).encode()):
            self._unchecked_s = 0.0
            return
        self.write(self._request(Command.WRITE_FILE, data, poll=False).encode())
        self.ask(self._request(Command.READ_FILE, bytes([self._model.speed_file])).encode())

    def _take(self, reply: Message) -> None:
        file, value = nsp.file_in(reply.data) or (None, 0.0)
        if not reply.ack:
            self.refused(f"a refusal of command {reply.command}")
            self._starts, self._is_in_bootloader = self._starts + 1, True
            if self._is_started or self._starts > _MOST_STARTS:
                self.fail(
                    f"refused command {reply.command}. It may have restarted; or check `model`."
                )
        elif reply.command == Command.WRITE_FILE:
            self._is_started = True
        elif file == self._model.inertia_file:
            self.give("wheel.inertia_kg_m2", value)
            self._has_inertia = value == value
        elif file == self._model.speed_file:
            self.give("wheel.speed_rad_s", value)


class NspWheelSettings(PartSettings, WheelKeys, NspKeys):
    """A Sinclair (Rocket Lab) wheel. Wheels with different addresses can share a port."""

    plugin_class = NspWheelDriver

    driver: Literal["sinclair_nsp"]
    wheel: str
    """The spacecraft's wheel that it stands in for."""
    max_torque_nm: Positive
    """The largest torque that the real wheel is ever asked for."""
    max_speed_rpm: Positive
    """The real wheel is never driven beyond this, and the run stops at 5% more."""

    @property
    def line_baud(self) -> int:
        return self.baud or nsp.MODELS[self.model].baud

    @property
    def line_address(self) -> int:
        return self.own_address

    def needed_baud(self, clock: Clock) -> float:
        return _TICK_BYTES * BITS_PER_BYTE * clock.hz

    def roles(self) -> dict[str, Role]:
        return one("wheel", self.wheel, "wheels")
