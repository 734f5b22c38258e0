"""A Sinclair wheel. Like the real one it wakes in its bootloader, and keeps its last command."""

from collections.abc import Callable
from typing import Annotated, Literal

from pydantic import Field

from actuators.drivers import sinclair_nsp as nsp
from actuators.drivers.sinclair_nsp import Command, Message
from astro.constants import RPM
from astro.vector import Z_AXIS, clamp
from dynamics.body import Rotor
from hil.files.settings import NonNegative, Number, Positive
from hil.rig.stand_ins.stand_in import StandIn, StandInSettings

_STEP_S = 0.01
_SPEED_LOOP_RAD_S = 10.0


class NspWheelStandIn(StandInSettings):
    """The defaults are those of ASTRO-E's wheels."""

    model: Literal["rw4-12", "legacy"] = "rw4-12"
    """It sets the address, and the numbers of modes and files."""
    inertia_kg_m2: Annotated[Positive, Field(ge=1e-9)] = 0.0734
    """Of the rotor."""
    max_torque_nm: Positive = 0.06
    """The motor's, before friction."""
    coulomb_friction_nm: NonNegative = 0.003
    """At any speed."""
    viscous_friction_nm_s: NonNegative = 2.19e-5
    """For each rad/s."""
    friction_factor: NonNegative = 1.0
    """Scales both frictions."""
    speed_rpm: Number = 0.0
    """It keeps this speed until it is first driven, which saves a long run-up."""

    @property
    def usual_baud(self) -> int:
        return nsp.MODELS[self.model].baud

    def build(self, seed: int, tell: Callable[[str], None]) -> StandIn:
        return _Wheel(self, tell)


class _Wheel(StandIn):
    def __init__(self, settings: NspWheelStandIn, tell: Callable[[str], None]) -> None:
        self._settings = settings
        self._tell = tell
        self._model = model = nsp.MODELS[settings.model]
        self._modes = {
            nsp.IDLE_MODE: "idle",
            model.speed_mode: "speed",
            model.torque_mode: "torque",
        }
        coulomb_nm = settings.friction_factor * settings.coulomb_friction_nm
        self._rotor = Rotor(
            axis_body=Z_AXIS,
            inertia_kg_m2=settings.inertia_kg_m2,
            coulomb_nm=coulomb_nm,
            viscous_nm_s=settings.friction_factor * settings.viscous_friction_nm_s,
            static_nm=coulomb_nm,
            speed_rad_s=settings.speed_rpm * RPM,
        )
        self._decoder = nsp.NspDecoder()
        self._is_started = self._was_driven = False
        self._mode, self._demand = nsp.IDLE_MODE, 0.0
        self._time_s = 0.0

    def step(self, time_s: float, received: bytes) -> bytes:
        while self._was_driven and self._time_s < time_s:
            dt_s = min(_STEP_S, time_s - self._time_s)
            self._turn(dt_s)
            self._time_s += dt_s
        self._time_s = time_s
        mine = [m for m in self._decoder.feed(received) if m.destination == self._model.address]
        replies = [(message.poll, self._answer(message)) for message in mine]
        return b"".join(reply.encode() for wanted, reply in replies if wanted)

    def _turn(self, dt_s: float) -> None:
        rotor = self._rotor
        motor_nm = self._demand if self._mode == self._model.torque_mode else 0.0
        if self._mode == self._model.speed_mode:
            motor_nm = rotor.inertia_kg_m2 * _SPEED_LOOP_RAD_S * (self._demand - rotor.speed_rad_s)
        rotor.motor_nm = clamp(motor_nm, self._settings.max_torque_nm)
        rotor.apply_friction(dt_s)
        gained_rad_s = rotor.net_nm * dt_s / rotor.inertia_kg_m2
        rotor.speed_rad_s = 0.0 if rotor.held else rotor.speed_rad_s + gained_rad_s

    def _answer(self, message: Message) -> Message:
        model, command, data = self._model, message.command, message.data
        if command == Command.PING:
            state = "application" if self._is_started else "bootloader"
            return message.reply(f"gnc-hil stand-in for an NSP wheel, {state}".encode())
        if command == Command.INIT and data == model.start_address.to_bytes(4, "little"):
            self._is_started = True
            return message.reply()
        files = {
            model.speed_file: self._rotor.speed_rad_s,
            model.inertia_file: self._rotor.inertia_kg_m2,
        }
        if (
            self._is_started
            and command == Command.READ_FILE
            and len(data) == 1
            and data[0] in files
        ):
            return message.reply(nsp.file_data(data[0], files[data[0]]))
        mode, demand = nsp.mode_in(data) or (-1, 0.0)
        if self._is_started and command == Command.WRITE_FILE and mode in self._modes:
            if mode != self._mode:
                self._tell(f"{self._modes[mode]} mode, at {self._rotor.speed_rad_s / RPM:.0f} rpm")
            self._mode, self._demand = mode, demand
            self._was_driven |= mode != nsp.IDLE_MODE
            return message.reply()
        return message.reply(ack=False)
