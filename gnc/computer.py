"""The flight computer: packets in, packets out, 32 times a second."""

from typing import final

from gnc import telemetry
from gnc.commands import Commands
from gnc.control.momentum import MomentumManager
from gnc.modes.mode import ModeMachine
from gnc.state import FlightState
from icd.ccsds import apid_of, kind_of
from icd.clock import CYCLE_TICKS, TICK_HZ
from icd.packets import is_valid


@final
class FlightComputer:
    """It has no clock, file or random number, so the same packets always get the same answer."""

    def __init__(self, state: FlightState, modes: ModeMachine, momentum: MomentumManager) -> None:
        self._state = state
        self._modes = modes
        self._momentum = momentum
        self._commands = Commands(state, modes, momentum)
        self._bad_packets = 0

    def tick(self, packets: list[bytes]) -> list[bytes]:
        """Takes all that has arrived since the last tick, damaged or not."""
        state, modes = self._state, self._modes
        tick, reports = state.tick, state.reports
        self._commands.execute_due()
        for packet in packets:
            if not self._route(packet):
                self._bad_packets += 1
        whole_second = tick % TICK_HZ == 0
        if whole_second:
            state.world.advance(tick)
        if tick % CYCLE_TICKS == 0:
            state.estimator.cycle(tick, modes.law.updates_filter, reports)
            if whole_second:
                # Before the rods get new commands, so that the magnetometer's correction fits.
                telemetry.send_sensors(state)
                self._momentum.step(modes.law.manages_momentum, tick, reports.out)
            modes.step()
        if whole_second:
            telemetry.send_attitude(state, modes.mode)
            telemetry.send_actuators(state)
            telemetry.send_housekeeping(state, self._commands, self._bad_packets)
        for wheel in state.equipment.wheels:
            wheel.step(tick, reports.out)
        state.tick = tick + 1
        return reports.take()

    def _route(self, packet: bytes) -> bool:
        if not is_valid(packet):
            return False
        device = self._state.equipment.by_apid[apid_of(packet)]
        if device is not None:
            return device.receive(packet, self._state.tick)
        if kind_of(packet) not in self._commands.handlers:
            return False
        return self._commands.receive(packet)
