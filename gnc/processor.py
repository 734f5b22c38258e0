"""One processor, and the order of its work within a tick."""

from collections.abc import Callable
from typing import Final, final

from astro.matrix import matrix_sum
from gnc import telemetry
from gnc.commands import Commands
from gnc.control.momentum import MomentumManager
from gnc.faults.monitor import Monitor
from gnc.modes.mode import ModeMachine
from gnc.state import FlightState
from icd.ccsds import apid_of, kind_of
from icd.packets import ComputerUpset, EventCode, Upset, is_valid

_FIX_S: Final = 10


@final
class Processor:
    """Three tasks: wheels and commands each tick, control each cycle, and the monitor at 1 Hz."""

    def __init__(
        self, state: FlightState, modes: ModeMachine, momentum: MomentumManager, monitor: Monitor
    ) -> None:
        self.state = state
        self.modes = modes
        self.monitor = monitor
        self.other_estimator: Callable[[FlightState], None] | None = None  # in the filter's place
        self.is_powered = True
        self.needs_boot = False
        self._momentum = momentum
        self._commands = Commands(state, modes, momentum, monitor)
        self._bad_packets = 0
        self._upsets = [False] * Upset.FLIPPED_BITS

    def run(self, packets: list[bytes]) -> None:
        state = self.state
        if self._upsets[Upset.STOPPED] or not self.is_powered:
            packets = [p for p in packets if is_valid(p) and kind_of(p) == ComputerUpset.KIND]
        else:
            self._commands.execute_due()
        for packet in packets:
            if not self._route(packet):
                self._bad_packets += 1
        if self._upsets[Upset.STOPPED] or not self.is_powered:
            return
        if state.tick % state.clock.cycle_ticks == 0 and not self._upsets[Upset.HUNG_CONTROL]:
            self._control()
        if state.tick % state.clock.hz == 0 and not self._upsets[Upset.HUNG_MONITOR]:
            self._watch()
        for wheel in state.equipment.wheels:
            wheel.step(state.tick, state.reports.out)
        for thruster in state.equipment.thrusters:
            thruster.step(state.tick, state.reports.out)

    def _control(self) -> None:
        state, law = self.state, self.modes.law
        tick = state.control_tick = state.tick
        if state.arm is not None:
            state.arm.cycle(tick, state.reports)
        if tick % state.clock.hz == 0:
            state.inertia_kg_m2 = state.equipment.present_inertia_kg_m2(state.whole_inertia_kg_m2)
            if state.arm is not None:
                state.inertia_kg_m2 = matrix_sum(state.inertia_kg_m2, state.arm.shape.inertia_kg_m2)
            state.world.advance(tick)
            for navigator in state.equipment.navigators:
                if tick % (_FIX_S * state.clock.hz) == 0 and navigator.has_fix(tick):
                    state.world.take_fix(navigator.fix, tick)
        state.estimator.cycle(tick, law.updates_filter, state.reports)
        if state.spin is not None:
            state.spin.cycle(tick)
        if self.other_estimator is not None:
            self.other_estimator(state)
        if tick % state.clock.hz == 0:
            if state.chaser is not None:
                state.chaser.navigate(tick)
            # Before the rods get new commands, so that the magnetometer's correction fits.
            telemetry.send_sensors(state)
            if not law.drives_rods:
                self._momentum.step(law.manages_momentum, tick, state.reports.out)
        self.modes.step()

    def _watch(self) -> None:
        state = self.state
        state.monitor_tick = state.tick
        if state.memory.scrub():
            state.reports.event(EventCode.MEMORY_CORRECTED, 0, 0.0, state.tick)
            if not state.memory.checksum_is_right:
                state.whole_inertia_kg_m2 = state.memory.inertia_kg_m2()
        self.monitor.step(in_hardware=False)
        telemetry.send_attitude(state, self.modes.mode)
        for device in state.equipment.devices:
            device.send_telemetry(state.tick, state.reports.out)
        telemetry.send_housekeeping(state, self._commands, self._bad_packets)
        telemetry.send_rendezvous(state)
        telemetry.send_spin(state)
        if state.arm is not None:
            state.arm.send_telemetry(state.tick, state.reports.out)
        telemetry.send_safety(state, self.monitor.latch)

    def _route(self, packet: bytes) -> bool:
        if not is_valid(packet):
            return False
        device = self.state.equipment.by_apid[apid_of(packet)]
        if device is not None:
            return device.receive(packet, self.state.tick)
        if kind_of(packet) == ComputerUpset.KIND:
            self._suffer(ComputerUpset.decode(packet))
            return True
        return kind_of(packet) in self._commands.handlers and self._commands.receive(packet)

    def _suffer(self, upset: ComputerUpset) -> None:
        if upset.upset == Upset.NO_POWER:
            self.is_powered, self.needs_boot = False, upset.active == 0
            return
        if self.monitor.latch.processor != 0:
            return
        if upset.upset == Upset.FLIPPED_BITS:
            self.state.memory.flip(upset.word, int.from_bytes(bytes(upset.mask), "big"))
        elif upset.upset < len(self._upsets):
            self._upsets[upset.upset] = upset.active != 0
