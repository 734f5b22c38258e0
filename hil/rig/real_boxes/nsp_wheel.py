"""A Sinclair wheel. It gets the model wheel's motor torque, and its speed corrects the model."""

import math
import time
from typing import Annotated, Literal

from pydantic import Field

from actuators.drivers import sinclair_nsp as nsp
from actuators.drivers.sinclair_nsp import Command, Message
from actuators.wheel import Wheel
from astro.clock import Clock
from astro.constants import RPM, TURN
from astro.vector import clamp
from dynamics.signals import Probe
from hil.errors import LinkError
from hil.files.settings import Positive, SettingError
from hil.rig.plant.assembly import Plant
from hil.rig.ports.meter import BITS_PER_BYTE
from hil.rig.ports.port import Port
from hil.rig.real_boxes.part import Part, PartSettings
from hil.rig.real_boxes.speed_follower import SpeedFollower
from hil.scenario.spacecraft import Spacecraft

_TICK_BYTES = 40  # a torque, a request and its reply, on one half-duplex pair
_FRESH_S = 0.125
_ASK_AGAIN_S = 0.25
_SPIN_UP_RAD_S = 1.0  # the bandwidth
_AT_SPEED_RAD_S = 0.1
_STALLED_S = 20
_OVERSPEED = 1.05
_IDLE_TRIES, _IDLE_WAIT_S = 5, 0.2


class NspWheelSettings(PartSettings):
    """A Sinclair (Rocket Lab) wheel."""

    driver: Literal["sinclair_nsp"]
    wheel: str
    """The spacecraft's wheel that it stands in for."""
    max_torque_nm: Positive
    """The real wheel is never asked for more."""
    max_speed_rpm: Positive
    """The real wheel is never driven beyond this, and the run stops at 5% more."""
    model: Literal["rw4-12", "legacy"] = "rw4-12"
    """It sets the numbers of modes and files."""
    address: Annotated[int, Field(strict=True, ge=0, le=255)] | None = None
    """The model's usual one if left out."""
    observer_hz: Annotated[float, Field(strict=True, ge=0.01, le=1)] = 0.2
    """How quickly the model wheel is pulled to the real one's speed."""

    @property
    def line_baud(self) -> int:
        return self.baud or nsp.MODELS[self.model].baud

    def needed_baud(self, clock: Clock) -> float:
        return _TICK_BYTES * BITS_PER_BYTE * clock.hz

    def stands_for(self) -> list[str]:
        return [self.wheel]

    def check(self, spacecraft: Spacecraft) -> None:
        spacecraft.require_box(self.wheel, "wheels", "wheel")

    def build(self, name: str, spacecraft: Spacecraft, plant: Plant) -> Part:
        wheel = plant.boxes[self.wheel]
        assert isinstance(wheel, Wheel)
        first_rpm = abs(wheel.rotor.speed_rad_s) / RPM
        if first_rpm > self.max_speed_rpm:
            problem = f"is below the {first_rpm:.0f} rpm at which {self.wheel} starts. "
            raise SettingError(problem + "Lower the scenario's wheel speeds.", "max_speed_rpm")
        return NspWheel(name, self, wheel)

    def request(self, command: Command, data: bytes = b"", poll: bool = True) -> Message:
        address = nsp.MODELS[self.model].address if self.address is None else self.address
        return Message(address, nsp.HOST_ADDRESS, command, data, poll)

    def identify(self, port: Port, wait_s: float) -> str | None:
        ping, decoder, deadline = (
            self.request(Command.PING),
            nsp.NspDecoder(),
            time.monotonic() + wait_s,
        )
        while time.monotonic() < deadline:
            port.write(ping.encode())
            for reply in decoder.feed(port.read(_IDLE_WAIT_S)):
                if reply.source == ping.destination and reply.command == Command.PING:
                    return ascii(reply.data.decode("ascii", "replace"))[1:-1]
        return None


class NspWheel(Part):
    """A rotor of another inertia gets its torque scaled, so that the two turn at one speed."""

    def __init__(self, name: str, settings: NspWheelSettings, wheel: Wheel) -> None:
        super().__init__(name, settings, wheel.clock)
        self._fresh_ticks = self.clock.ticks(_FRESH_S)
        self._ask_again_ticks = self.clock.ticks(_ASK_AGAIN_S)
        self._settings = settings
        self._model = nsp.MODELS[settings.model]
        self._wheel = wheel
        self._decoder = nsp.NspDecoder()
        self._idle = settings.request(Command.WRITE_FILE, nsp.mode_data(nsp.IDLE_MODE, 0.0))
        self._max_speed_rad_s = settings.max_speed_rpm * RPM
        self._observer = SpeedFollower(self.clock, TURN * settings.observer_hz)
        self._spin_up = SpeedFollower(self.clock, _SPIN_UP_RAD_S)
        self._is_started = self._was_driven = self._is_answered = False
        self._inertia_kg_m2 = 0.0
        self._speed_rad_s = math.nan
        self._speed_age = self._fresh_ticks
        self._model_speed_rad_s = self._model_when_asked_rad_s = wheel.rotor.speed_rad_s
        self._asked_at = 0.0
        self._unanswered_ticks = self._ask_again_ticks
        self._least_gap_rad_s, self._stalled_ticks = math.inf, 0

    def prepare(self) -> str:
        """Starts the wheel's application, then runs it up to the model's first speed."""
        self._take_replies()
        self._note_heard(self._is_answered)
        if not self._is_started:
            self._ask(self._idle)
            return "to answer"
        if not self._inertia_kg_m2:
            self._ask(self._settings.request(Command.READ_FILE, bytes([self._model.inertia_file])))
            return "to give its inertia"
        gap_rad_s = self._wheel.rotor.speed_rad_s - self._speed_rad_s
        limit_rad_s2 = self._settings.max_torque_nm / self._inertia_kg_m2
        pull_rad_s2 = self._spin_up.step(None if self._speed_age else gap_rad_s, limit_rad_s2)
        self._drive(self._inertia_kg_m2 * pull_rad_s2, check=False)
        if abs(gap_rad_s) < _AT_SPEED_RAD_S:
            return ""
        self._check_progress(abs(gap_rad_s))
        target_rpm = self._wheel.rotor.speed_rad_s / RPM
        return f"to reach {target_rpm:.0f} rpm, now {self._speed_rad_s / RPM:.0f}"

    def read(self, tick: int) -> None:
        self._take_replies()
        self._note_heard(self._speed_age == 0)
        rotor = self._wheel.rotor
        # Against the model's speed when the question went out, so that the delay adds no error.
        gap_rad_s = None if self._speed_age else self._speed_rad_s - self._model_when_asked_rad_s
        rotor.correction_nm = rotor.inertia_kg_m2 * self._observer.step(gap_rad_s, math.inf)
        self._model_speed_rad_s = rotor.speed_rad_s

    def write(self, tick: int) -> None:
        rotor = self._wheel.rotor
        self._drive(
            rotor.motor_nm * self._inertia_kg_m2 / rotor.inertia_kg_m2, tick % self.clock.hz == 0
        )

    def make_safe(self) -> None:
        if not self._was_driven:
            return
        for _ in range(_IDLE_TRIES):
            try:
                self._send(self._idle.encode())
                deadline = time.monotonic() + _IDLE_WAIT_S
                while (left_s := deadline - time.monotonic()) > 0.0:
                    replies = self._decoder.feed(self._receive(left_s))
                    if any(r.ack and r.data == self._idle.data for r in replies):
                        return
            except LinkError:
                break
        raise self._failure(
            "did not confirm that it is idle. It may still be driven: cut its power."
        )

    def probes(self) -> list[tuple[str, Probe]]:
        def speed_rpm() -> tuple[float]:
            return (self._speed_rad_s / RPM if self._speed_age < self._fresh_ticks else math.nan,)

        def gap_rpm() -> tuple[float]:
            return (speed_rpm()[0] - self._model_when_asked_rad_s / RPM,)

        probes = [
            Probe("real_speed_rpm", "What the real wheel reports.", speed_rpm),
            Probe("speed_gap_rpm", "The real wheel's speed less the model's.", gap_rpm),
            Probe(
                "observer_torque_nm",
                "What the model wheel lacks, to follow the real one.",
                lambda: (self._wheel.rotor.correction_nm,),
            ),
        ]
        return [(self._settings.wheel, probe) for probe in probes]

    def _drive(self, torque_nm: float, check: bool) -> None:
        """One reply a tick is all that the line allows. With `check` it is for the torque."""
        torque_nm = clamp(torque_nm, self._settings.max_torque_nm)
        at_cap = abs(self._speed_rad_s) >= self._max_speed_rad_s
        is_blind = self._speed_age >= self._ask_again_ticks + self._fresh_ticks or math.isnan(
            self._speed_rad_s
        )
        if is_blind or math.isnan(torque_nm) or (at_cap and torque_nm * self._speed_rad_s > 0.0):
            torque_nm = 0.0
        data = nsp.mode_data(self._model.torque_mode, torque_nm)
        self._was_driven = True
        if not (check and self._ask(self._settings.request(Command.WRITE_FILE, data))):
            self._send(self._settings.request(Command.WRITE_FILE, data, poll=False).encode())
            self._ask(self._settings.request(Command.READ_FILE, bytes([self._model.speed_file])))

    def _ask(self, request: Message) -> bool:
        """One question at a time, so that each reply is known to be the newest."""
        if 0 < self._unanswered_ticks < self._ask_again_ticks:
            return False
        self.meter.missed_answers += self._unanswered_ticks > 0
        self._send(request.encode())
        self._asked_at, self._unanswered_ticks = time.monotonic(), 1
        self._model_when_asked_rad_s = self._model_speed_rad_s
        return True

    def _take_replies(self) -> None:
        self._speed_age += 1
        self._unanswered_ticks += self._unanswered_ticks > 0
        self._is_answered = False
        for reply in self._decoder.feed(self._receive()):
            # An RS-485 adapter may echo our own frames.
            if (reply.source, reply.destination) == (self._idle.destination, self._idle.source):
                self.meter.round_trips.add(time.monotonic() - self._asked_at)
                self._unanswered_ticks, self._is_answered = 0, True
                self._take(reply)
        self.meter.damaged_frames += self._decoder.errors
        self._decoder.errors = 0

    def _take(self, reply: Message) -> None:
        file, value = nsp.file_in(reply.data) or (None, math.nan)
        if not reply.ack:
            self._take_refusal(reply)
        elif reply.command == Command.WRITE_FILE:
            self._is_started = True
        elif file == self._model.inertia_file:
            if not 0.0 < value < 100.0:
                raise self._failure(f"gives its inertia as {value:g} kg m². Check `model`.")
            self._inertia_kg_m2 = value
            share = self._wheel.rotor.inertia_kg_m2 / value
            self._wheel.cap(share * self._settings.max_torque_nm, self._max_speed_rad_s)
        elif file == self._model.speed_file and math.isfinite(value):
            self._speed_rad_s, self._speed_age = value, 0
            if abs(value) > _OVERSPEED * self._max_speed_rad_s:
                raise self._failure(f"turns at {value / RPM:.0f} rpm, beyond its max_speed_rpm.")

    def _take_refusal(self, reply: Message) -> None:
        """At first, it means that the wheel is still in its bootloader."""
        self.meter.refusals += 1
        if self._is_started or self.meter.refusals > _IDLE_TRIES:
            raise self._failure(
                f"refused command {reply.command}. It may have restarted; or check `model`."
            )
        start = self._model.start_address.to_bytes(4, "little")
        self._ask(self._settings.request(Command.INIT, start))

    def _check_progress(self, gap_rad_s: float) -> None:
        self._stalled_ticks += 1
        if gap_rad_s < self._least_gap_rad_s - _AT_SPEED_RAD_S:
            self._least_gap_rad_s, self._stalled_ticks = gap_rad_s, 0
        if self._stalled_ticks > _STALLED_S * self.clock.hz:
            raise self._failure(
                f"stays at {self._speed_rad_s / RPM:.0f} rpm, short of its first speed. "
                "Its max_torque_nm may be less than its friction."
            )
