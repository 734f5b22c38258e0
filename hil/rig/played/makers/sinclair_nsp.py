"""A Sinclair wheel. Like the real one it wakes in its bootloader, and keeps its last command."""

import math
from typing import Annotated, Literal

from pydantic import Field

from actuators.drivers import sinclair_nsp as nsp
from actuators.drivers.sinclair_nsp import Command, Message
from astro.constants import RPM
from hil.files.settings import Flag, Settings
from hil.rig.played.makers.wheel_drive import WheelDrive
from hil.rig.played.settings import OnSerial
from hil.rig.plugins.protocol import Protocol
from hil.rig.roles import Role, one


class NspKeys(Settings):
    model: Literal["rw4-12", "legacy"] = "rw4-12"
    """It sets the usual address, and the numbers of modes and files."""
    address: Annotated[int, Field(strict=True, ge=0, le=255)] | None = None
    """The wheel's NSP address; the model's usual one if left out."""
    cancels_friction: Flag = False
    """Whether its torque mode makes up for its own friction, as an RW4-12's seems to."""

    @property
    def own_address(self) -> int:
        return nsp.MODELS[self.model].address if self.address is None else self.address


class NspWheel(Protocol):
    is_addressed = True
    settings: NspKeys

    def start(self) -> None:
        self._model = model = nsp.MODELS[self.settings.model]
        self._modes = {nsp.IDLE_MODE: "idle", model.speed_mode: "speed"}
        self._modes |= {model.momentum_mode: "momentum", model.torque_mode: "torque"}
        self._decoder = nsp.NspDecoder()
        self._drive = WheelDrive(self.boxes, self.time_s)
        self._is_started = False
        self._mode, self._demand = nsp.IDLE_MODE, 0.0

    def step(self) -> None:
        self._drive.step(self.time_s)

    def receive(self, data: bytes) -> None:
        for message in self._decoder.feed(data):
            if message.destination == self.settings.own_address:
                reply = self._answer(message)
                if message.poll:
                    self.write(reply.encode())

    def _answer(self, message: Message) -> Message:
        command, data = message.command, message.data
        if command == Command.PING:
            state = "application" if self._is_started else "bootloader"
            return message.reply(f"gnc-hil stand-in for an NSP wheel, {state}".encode())
        if command == Command.INIT and data == self._model.start_address.to_bytes(4, "little"):
            self._is_started = True
            return message.reply()
        if not self._is_started:
            return message.reply(ack=False)
        if command == Command.READ_FILE and len(data) == 1 and (content := self._file(data[0])):
            return message.reply(content)
        mode, demand = nsp.mode_in(data) or (-1, 0.0)
        if command == Command.WRITE_FILE and mode in self._modes and math.isfinite(demand):
            self._enter(mode, demand)
            return message.reply()
        self.warn(f"command {command} with {data[:2].hex(' ') or 'no data'} is not played")
        return message.reply(ack=False)

    def _file(self, number: int) -> bytes:
        if number == nsp.MODE_FILE:
            return nsp.mode_data(self._mode, self._demand)
        model, speed_rad_s = self._model, self._drive.speed_rad_s
        inertia_kg_m2 = self._drive.nominal.inertia_kg_m2
        files = {model.speed_file: speed_rad_s, model.inertia_file: inertia_kg_m2}
        files[model.momentum_file] = inertia_kg_m2 * speed_rad_s
        return nsp.file_data(number, files[number]) if number in files else b""

    def _enter(self, mode: int, demand: float) -> None:
        drive, name = self._drive, self._modes[mode]
        if mode != self._mode:
            self._notes.append((f"{name} mode, at {drive.speed_rad_s / RPM:.0f} rpm", False))
        self._mode, self._demand = mode, demand
        if name in ("speed", "momentum"):
            drive.hold_speed(demand / (1.0 if name == "speed" else drive.nominal.inertia_kg_m2))
        elif name == "torque" and self.settings.cancels_friction:
            drive.hold_net_torque(demand)
        else:
            drive.hold_torque(demand if name == "torque" else 0.0)


class NspWheelPlayed(OnSerial, NspKeys):
    """A Sinclair (Rocket Lab) wheel. Wheels with different addresses can share a line."""

    plugin_class = NspWheel

    speaks: Literal["sinclair_nsp"]
    wheel: str
    """The spacecraft's wheel."""

    @property
    def line_baud(self) -> int:
        return self.baud or nsp.MODELS[self.model].baud

    @property
    def line_address(self) -> int:
        return self.own_address

    def roles(self) -> dict[str, Role]:
        return one("wheel", self.wheel, "wheels")
