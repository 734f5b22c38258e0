"""A real box in a run: its driver, its couplings, its patience and its counts."""

import copy
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from actuators.rod import Rod
from actuators.wheel import Wheel
from dynamics.signals import Probe
from hil.errors import InputError, LinkError
from hil.files.settings import SettingError
from hil.files.user_code import blaming, started
from hil.rig.plant.assembly import Plant
from hil.rig.plugins.box_driver import BoxDriver, Host
from hil.rig.plugins.box_hosts import plugin_probes
from hil.rig.ports.meter import LinkMeter
from hil.rig.ports.patience import Patience, wait_for_port_s
from hil.rig.real_boxes.couplings import Coupling, FieldCoupling, GyroCoupling, RodCoupling
from hil.rig.real_boxes.line import Line
from hil.rig.real_boxes.packet_driver import PacketDriver
from hil.rig.real_boxes.settings import PartSettings
from hil.rig.real_boxes.wheel_coupling import WheelCoupling
from hil.rig.roles import Role
from hil.scenario.boxes.quantities import Quantity
from hil.scenario.quantity_names import conversion
from sensors.gyro import Gyro
from sensors.magnetometer import Magnetometer

_ASK_AGAIN_S = 0.25
_IDLE_TRIES, _IDLE_WAIT_S = 5, 0.2


def new_driver(settings: PartSettings) -> BoxDriver:
    plugin = started(settings)
    return plugin if isinstance(plugin, BoxDriver) else PacketDriver(plugin)


class Part(Host):
    """`prepare` runs at the tick rate until the run starts. Then `read` and `write` run before and
    after each tick. None of the three may wait."""

    def __init__(
        self, name: str, settings: PartSettings, plant: Plant, line: Line, sharers: int
    ) -> None:
        super().__init__()
        self.name = name
        self.line = line
        self.meter = LinkMeter(name, settings.port, settings.line_baud)
        self.warnings: list[str] = []
        self.couplings: dict[str, Coupling] = {}
        self._settings = settings
        self._clock = plant.clock
        self._driver = driver = new_driver(settings)
        driver._host, driver.dt_s = self, plant.clock.tick_s
        if isinstance(driver, PacketDriver):
            driver.tap(plant, name, settings.stands_for()[0])
        else:
            for key, role in settings.roles().items():
                self.couplings[key] = self._coupling(role, plant, sharers)
        self._names: dict[tuple[str, bool], tuple[Coupling, str, float]] = {}
        self._heard_at: float | None = None
        self._asked_at = 0.0
        self._unanswered_ticks = 0
        self._is_usable = self._has_nonsense = False

    def begin(self, wait_s: float | None) -> None:
        """Once its line is open."""
        self._patience = Patience(self.line.port, wait_s, self.name)
        self._starting_s = max(wait_for_port_s(wait_s), self._settings.timeout_s)
        try:
            self.line.idle_frames += self._idle_frames(copy.copy(self._driver))
        except InputError as error:
            self.warn(f"no guard process can idle it, since {error}")

    def prepare(self, data: bytes) -> str:
        """What it is still waiting for, in words. Empty once it is ready."""
        self._receive(data)
        what = self._call(self._driver.waits_for) if self._heard_at else "to answer"
        self._is_usable = not what
        waits = [what] if what else [each.prepare() for each in self.couplings.values()]
        return next(filter(None, waits), "")

    def read(self, tick: int, data: bytes) -> None:
        self._receive(data)
        missing = [each.before_tick(tick) for each in self.couplings.values()]
        self.meter.missed_answers += any(missing)

    def write(self, tick: int | None) -> list[bytes]:
        """The frames to send. There is no tick before the run."""
        for coupling in self.couplings.values() if tick is not None else ():
            coupling.after_tick(tick or 0)
        self._call(self._driver.step)
        frames, self.written = self.written, []
        self.meter.sent_bytes += sum(map(len, frames))
        return frames

    def must_idle(self) -> bool:
        """An actuator that has never been driven is left alone."""
        actuators = [each for each in self.couplings.values() if each.commands]
        return any(each.has_driven for each in actuators) or not actuators

    def send_idle(self) -> bool:
        """Returns whether it has such a command. Raises LinkError."""
        frames = self._idle_frames(self._driver)
        if frames:
            self.line.port.write(b"".join(frames))
        return bool(frames)

    def confirm_idle(self) -> bool:
        """Raises LinkError."""
        for attempt in range(_IDLE_TRIES):
            if attempt:
                self.send_idle()
            deadline, data = time.monotonic() + _IDLE_WAIT_S, b""
            while (left_s := deadline - time.monotonic()) > 0.0:
                if self._call(self._driver.confirms_idle, data):
                    return True
                data = self.line.port.read(left_s)
        return False

    def probes(self) -> list[tuple[str, Probe]]:
        roles, driver = self._settings.roles(), self._driver
        probes = [(roles[key].box, p) for key, own in self.couplings.items() for p in own.probes()]
        if isinstance(driver, PacketDriver):
            return [(roles["box"].box, probe) for probe in plugin_probes(driver.plugin)]
        return probes + [(self.name, probe) for probe in plugin_probes(driver)]

    def ask(self, question: bytes) -> bool:
        if self.line.asker is not None:
            return False
        self.line.asker = self.line.last_asker = self
        self.line.question, self._asked_at, self._unanswered_ticks = question, time.monotonic(), 0
        self.meter.sent_bytes += len(question)
        for coupling in self.couplings.values():
            coupling.note_question()
        return True

    def answered(self) -> None:
        if self.line.asker is self:
            self.line.asker = None
            self.meter.round_trips.add(time.monotonic() - self._asked_at)

    def give(self, name: str, value: ArrayLike) -> None:
        coupling, quantity, factor = self._find(name, is_command=False)
        numbers, count = np.array(value, float).ravel(), coupling.readings[quantity][1]
        if len(numbers) != count:
            raise ValueError(f"{name} takes {count} numbers, not {len(numbers)}")
        if np.isfinite(numbers).all():
            coupling.give(quantity, numbers / factor)
        else:
            self._has_nonsense = True
            self.refused(f"{name} as {numbers.tolist()}")

    def wanted(self, name: str) -> float:
        coupling, _, factor = self._find(name, is_command=True)
        return factor * coupling.wanted() if self._is_usable else 0.0

    def count_damaged(self, frames: int) -> None:
        self.meter.damaged_frames += frames

    def refused(self, why: str) -> None:
        self.meter.refusals += 1
        self.complaint = why

    def warn(self, text: str) -> None:
        self.warnings.append(f"{self.name}: {text}")

    def failure(self, problem: str) -> LinkError:
        return LinkError(f"{self.line.url}: {self.name} {problem}")

    def _coupling(self, role: Role, plant: Plant, sharers: int) -> Coupling:
        box, keys = plant.boxes[role.box], _any(self._settings)
        if isinstance(box, Gyro):
            return GyroCoupling(box, keys.standing_s)
        if isinstance(box, Magnetometer):
            return FieldCoupling(box, keys.standing_s, bool(keys.stimulus_port))
        if isinstance(box, Wheel):
            return WheelCoupling(box, keys, sharers, self.failure)
        if isinstance(box, Rod):
            return RodCoupling(box)
        raise SettingError(
            "is no gyro, magnetometer, wheel or rod. Use a hil.Driver for its packets.", *role.at
        )

    def _find(self, name: str, is_command: bool) -> tuple[Coupling, str, float]:
        if (name, is_command) not in self._names:
            role, _, rest = name.partition(".")
            if role not in self.couplings:
                raise LookupError(f"{name} starts with none of its roles: {list(self.couplings)}")
            coupling, (stem, _, suffix) = self.couplings[role], rest.partition("_")
            units = {key: own[0] for key, own in coupling.readings.items()}
            units = coupling.commands if is_command else units
            if stem not in units:
                raise LookupError(f"{name} is none of that role's: {list(units)}")
            try:
                factor = conversion(Quantity(stem, units[stem], ""), suffix, name)
            except SettingError as error:
                raise LookupError(f"the name {error.problem}") from None
            self._names[name, is_command] = coupling, stem, factor
        return self._names[name, is_command]

    def _receive(self, data: bytes) -> None:
        self.meter.received_bytes += len(data)
        for coupling in self.couplings.values():
            coupling.before_data()
        self._has_nonsense = False
        if self._call(self._driver.receive, data) and not self._has_nonsense:
            self._heard_at, self.complaint = time.monotonic(), ""
        else:
            self._check_silence()
        if self.line.asker is self:
            self._unanswered_ticks += 1
            if self._unanswered_ticks >= self._clock.ticks(_ASK_AGAIN_S):
                self.line.asker = None
                self.meter.missed_answers += 1

    def _check_silence(self) -> None:
        allowed_s = self._settings.timeout_s if self._is_usable else self._starting_s
        if self._heard_at is not None and time.monotonic() - self._heard_at <= allowed_s:
            return
        if self._heard_at is None and not self._patience.is_over():
            return
        if self.complaint:
            raise self.failure(f"gives no usable data. It reports {self.complaint}.")
        if self._heard_at is None:
            self._patience.check(self.meter.received_bytes)
        fix = "Check its power and cable" if self._is_usable else "Allow more time with --wait"
        raise self.failure(f"has given no usable data for {allowed_s:g} s. {fix}.")

    def _idle_frames(self, driver: BoxDriver) -> list[bytes]:
        host, driver._host = driver._host, Host()
        try:
            self._call(driver.idle)
            return driver._host.written
        finally:
            driver._host = host

    def _call(self, method: Callable[..., Any], *arguments: Any) -> Any:
        with blaming(f"{self._settings.plugin_class.__name__}.{method.__name__}"):
            return method(*arguments)


def _any(settings: PartSettings) -> Any:
    """A driver's settings have the keys of whichever couplings it can need."""
    return settings
