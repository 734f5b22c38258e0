"""Checks a scenario's map between variables and quantities, and builds the computer from it."""

import re
import struct
from collections.abc import Iterator
from contextlib import ExitStack
from typing import Any

from astro.clock import Clock
from hil.errors import suggest
from hil.files.settings import SettingError
from hil.files.user_code import plugin_class
from hil.rig.links.link import Link
from hil.rig.own_software.box_access import BoxAccess
from hil.rig.own_software.box_ends import Narrowing
from hil.rig.own_software.fmu import Fmu
from hil.rig.own_software.library import Library
from hil.rig.own_software.mapped_computer import Feed, MappedComputer, Outlet
from hil.rig.own_software.program import Program
from hil.rig.own_software.python_class import PythonClass
from hil.rig.own_software.setter import Setter
from hil.rig.own_software.software import Running, Setting, Software
from hil.rig.own_software.switchboard import Switchboard
from hil.rig.own_software.variables import Variable
from hil.rig.plugins.peripherals import Peripherals, Unwired
from hil.scenario.boxes.registry import Boxes
from hil.scenario.flight_software import FlightSoftware
from hil.scenario.quantity_names import Catalogue, quaternion_order
from hil.scenario.signals import Signal, expand
from icd.ccsds import HEADER_BYTES, UNITS, apid_of, kind_of, unit_of
from icd.definitions import BY_KIND
from icd.limits import USER_SIGNALS, VARIABLE_NAME_BYTES
from icd.packets import UserTelemetry
from icd.schema import QUATERNION, VECTOR

_SIGNAL = re.compile(r"flight\.([a-z][a-z0-9_]*)(?:\.([\w-]+))?")
_ESTIMATE = re.compile(r"flight\.(body_to_inertial|inertial_to_body)_(xyzw|wxyz)")


class Binding:
    """It serves one run. Making it starts no code, and raises SettingError for any wrong name."""

    def __init__(
        self, settings: FlightSoftware, boxes: Boxes, clock: Clock, peripherals: Peripherals
    ) -> None:
        self._peripherals = peripherals
        self._settings = settings
        self._clock = clock
        self._board = Switchboard(Catalogue(boxes, clock), clock)
        self.software = self._software()
        self.signals: list[Signal] = []
        self._inputs: list[Variable] = []
        self._outputs: list[Variable] = []
        self._feeds: list[Feed] = []
        self._outlets: list[Outlet] = []
        self._commanded: dict[tuple[str, str, int], str] = {}
        for key, add in (("inputs", self._add_input), ("outputs", self._add_output)):
            for name, targets in getattr(settings, key).items():
                with SettingError.under(key, name):
                    add(name, targets)
        if settings.plugin:
            for name, meaning in plugin_class(settings.plugin).signals.items():
                self._add_signals(expand("flight", name, meaning), 1.0, {})
        self._check_states()
        self._values: list[Setting] = []
        for name, value in settings.values.items():
            with SettingError.under("values", name):
                variable = self._settable(name, value)
                self._values += [(variable, *n) for n in enumerate(variable.numbers_for(value))]

    def numbers_for(self, name: str, value: Any) -> list[float]:
        """For the command `set`. Raises SettingError."""
        if len(name.encode()) > VARIABLE_NAME_BYTES:
            raise SettingError(f"is longer than the {VARIABLE_NAME_BYTES} bytes of a command.")
        variable = self._settable(name, value)
        self.software.check_in_flight(variable)
        return variable.numbers_for(value)

    def commanded_boxes(self) -> set[str]:
        return {box for box, _, _ in self._commanded}

    def named_values(self, packet: bytes) -> dict[str, str]:
        """What one of its own packets holds, under the names that the file gives."""
        layout, unit = BY_KIND[kind_of(packet)], unit_of(packet)
        numbers = struct.unpack_from(layout.struct_format, packet, HEADER_BYTES)
        if layout.kind == UserTelemetry.KIND:
            pairs = zip(self.signals[unit * USER_SIGNALS :], numbers, strict=False)
            return {s.name: dict(enumerate(s.labels)).get(n, repr(n)) for s, n in pairs}
        commands = (outlet.command for outlet in self._outlets if outlet.command)
        own = (each for each in commands if each.order.apid == apid_of(packet) and numbers)
        return {each.name: f"{each.value_in(numbers):.9g}" for each in own}

    def open(self, epoch_tt_s: float) -> Link:
        """Starts the user's code."""
        board = self._board
        return MappedComputer(
            start=self._start,
            clock=self._clock,
            epoch_tt_s=epoch_tt_s,
            computer=board.computer,
            listeners=board.listeners,
            orders=board.orders,
            warnings=board.warnings,
            feeds=self._feeds,
            outlets=self._outlets,
            telemetry=[float("nan")] * len(self.signals),
        )

    def _start(self) -> tuple[Running, Setter]:
        with ExitStack() as if_failed:
            running = self.software.start(self._inputs, self._outputs)
            if_failed.callback(running.close)
            setter = Setter(running, self._values, self._checked_setting)
            if_failed.pop_all()
        return running, setter

    def _software(self) -> Software:
        settings = self._settings
        match settings.form:
            case "library":
                return Library(settings, self._peripherals)
            case "fmu":
                return Fmu(settings, self._clock.cycle_s)
            case "plugin":
                boxes = BoxAccess(self._board, self._board.catalogue.interfaces)
                return PythonClass(settings, boxes, self._peripherals)
        return Program(settings)

    def _add_input(self, name: str, sources: list[str]) -> None:
        elements = [e for text in sources for e in self._board.catalogue.find(text, False)]
        variable = self.software.find(name, True, len(elements))
        _require_size(variable, len(elements))
        self._refuse_overlap(variable)
        self.software.check_in_flight(variable)
        self._inputs.append(variable)
        number, warnings = variable.number, self._board.warnings
        for element in elements:
            label, factor = f"{element.describe()} for {name}", element.factor / number.scale
            narrowing = Narrowing(label, factor, number.span(), number.kind != "f", warnings)
            self._feeds.append(Feed(*self._board.source(element), narrowing))

    def _add_output(self, name: str, targets: list[str]) -> None:
        sizes = [
            4
            if _ESTIMATE.fullmatch(text)
            else 1
            if self._is_signal(text)
            else len(self._find(text))
            for text in targets
        ]
        takes_any = len(targets) == 1 and sizes == [1] and self._is_signal(targets[0])
        variable = self.software.find(name, False, 0 if takes_any else sum(sizes))
        if takes_any:
            sizes = [variable.count]
        _require_size(variable, sum(sizes))
        self._outputs.append(variable)
        for text, size in zip(targets, sizes, strict=True):
            if estimate := _ESTIMATE.fullmatch(text):
                self._add_estimate(variable, *estimate.groups())
            elif self._is_signal(text):
                self._add_output_signal(variable, text, size)
            else:
                self._outlets += self._command_outlets(variable, text)

    def _is_signal(self, text: str) -> bool:
        return text.startswith("flight.") and "flight" not in self._board.catalogue.interfaces

    def _find(self, text: str) -> list[Any]:
        return self._board.catalogue.find(text, is_command=True)

    def _command_outlets(self, variable: Variable, text: str) -> Iterator[Outlet]:
        for element in self._find(text):
            # A wheel takes a speed or a torque, and the later packet would win in silence.
            drive = (
                "drive" if element.quantity.name in ("speed", "torque") else element.quantity.name
            )
            if other := self._commanded.get((element.box, drive, element.index)):
                raise SettingError(f"commands {text}, but {other} does so too. Remove one.")
            self._commanded[element.box, drive, element.index] = variable.name
            command = self._board.command(element, f"{text} from {variable.name}")
            yield Outlet(variable.number.scale, command, 0, {})

    def _add_output_signal(self, variable: Variable, text: str, size: int) -> None:
        if not (parts := _SIGNAL.fullmatch(text)):
            raise SettingError(f"cannot be {text}. Name a signal like flight.error_deg.")
        if parts[1] == "attitude":
            problem = "Say its sense and order, as in flight.body_to_inertial_xyzw."
            raise SettingError(f"cannot be {text}. {problem}")
        states = self._settings.states.get(text) or variable.number.states
        components = () if size == 1 else VECTOR if size == 3 else tuple(map(str, range(size)))
        signals = expand(
            "flight",
            parts[1],
            f"The flight software's {variable.name}.",
            box=parts[2] or "",
            components=components,
            labels=tuple(states.values()),
        )
        places = {float(code): float(place) for place, code in enumerate(states)}
        self._add_signals(signals, variable.number.scale, places)

    def _add_estimate(self, variable: Variable, sense: str, order: str) -> None:
        first, scale = len(self.signals), variable.number.scale
        meaning = f"The flight software's {variable.name}, as body to J2000."
        self._add_signals(expand("flight", "attitude", meaning, components=QUATERNION), scale, {})
        self._outlets[-4:] = [
            Outlet(
                -scale if at < 3 and sense == "inertial_to_body" else scale, None, first + at, {}
            )
            for at in quaternion_order(order)
        ]

    def _add_signals(self, signals: list[Signal], scale: float, states: dict[float, float]) -> None:
        for signal in signals:
            if any(signal.name == other.name for other in self.signals):
                raise SettingError(f"makes {signal.name} a second time. Rename one.")
            self._outlets.append(Outlet(scale, None, len(self.signals), states))
            self.signals.append(signal)
        if len(self.signals) > UNITS * USER_SIGNALS:
            raise SettingError(f"makes more than {UNITS * USER_SIGNALS} signals. Remove some.")

    def _check_states(self) -> None:
        known = [text for targets in self._settings.outputs.values() for text in targets]
        known = [text for text in known if self._is_signal(text)]
        for name in self._settings.states.keys() - set(known):
            fix = suggest(name, known, "signals under `outputs`")
            raise SettingError(f"is not a signal. {fix}", "states", name)

    def _settable(self, name: str, value: Any) -> Variable:
        variable = self.software.find(name, True, len(value) if isinstance(value, list) else 1)
        self._refuse_overlap(variable)
        return variable

    def _checked_setting(self, name: str, element: int, value: float) -> Setting | None:
        """A replay can bring a command for a variable that a rebuilt library has lost."""
        try:
            variable = self._settable(name, [0.0] * (element + 1))
            variable.numbers_for([value] * variable.count)
        except SettingError:
            return None
        return (variable, element, value) if element < variable.count else None

    def _refuse_overlap(self, variable: Variable) -> None:
        for other in self._inputs:
            (start, end), (other_start, other_end) = _bits(variable), _bits(other)
            if variable.root == other.root and start < other_end and other_start < end:
                raise SettingError(
                    f"is written at each step, as the input {other.name}. Remove one."
                )


def bind(
    settings: FlightSoftware | None,
    boxes: Boxes,
    clock: Clock,
    peripherals: Peripherals | None = None,
) -> Binding | None:
    """None for software that speaks our packets, as ours does. Raises SettingError."""
    if settings is None or settings.speaks_packets:
        return None
    with SettingError.under("flight_software"):
        return Binding(settings, boxes, clock, peripherals or Unwired(clock))


def _require_size(variable: Variable, count: int) -> None:
    if variable.count != count:
        raise SettingError(
            f"has {count} numbers, but {variable.describe()}. Give {variable.count}."
        )


def _bits(variable: Variable) -> tuple[int, int]:
    start = 8 * variable.offset + variable.number.first_bit
    return start, start + (variable.number.bits or 8 * variable.number.size * variable.count)
