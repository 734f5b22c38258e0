"""An on-off thruster."""

from typing import final

from dynamics.box import Box, Probe
from dynamics.noise import Noise
from dynamics.truth import Jet, Truth
from icd.ccsds import make_apid
from icd.clock import TICK_S
from icd.packets import ThrusterCommand


@final
class Thruster(Box):
    """A pulse under `min_pulse_s` does not open its valve. Impulse is exact within a tick."""

    def __init__(
        self,
        *,
        unit: int,
        noise: Noise,
        jet: Jet,
        force_n: float,
        min_pulse_s: float,
        delay_s: float,
        repeatability: float,
    ) -> None:
        super().__init__(1, [make_apid(ThrusterCommand.KIND, unit)])
        self.is_starved = self.is_stuck_open = False
        self._noise = noise
        self._jet = jet
        self._force_n = force_n
        self._min_pulse_s = min_pulse_s
        self._delay_s = delay_s
        self._repeatability = repeatability
        self._is_isolated = self._is_stuck = False
        self._opens_s = self._closes_s = self._pulse_n = self._impulse_n_s = 0.0

    def command(self, packet: bytes, tick: int) -> None:
        order = ThrusterCommand.decode(packet)
        self._is_isolated = order.isolated != 0
        if 1e-3 * order.on_time_ms >= self._min_pulse_s - 1e-9:
            self._opens_s = tick * TICK_S + self._delay_s
            self._closes_s = self._opens_s + 1e-3 * order.on_time_ms
            self._pulse_n = self._force_n * (1.0 + self._noise.normal(self._repeatability))

    def stick(self, is_stuck: bool) -> None:
        self._is_stuck = is_stuck

    def step(self, tick: int, truth: Truth, out: list[bytes]) -> None:
        open_s = min(self._closes_s, (tick + 1) * TICK_S) - max(self._opens_s, tick * TICK_S)
        force_n = self._pulse_n * open_s / TICK_S if open_s > 0.0 else 0.0
        if self.is_stuck_open:
            force_n = self._force_n
        elif self._is_stuck:
            force_n = self._jet.force_n
        if self.is_off or self.is_starved or self._is_isolated:
            force_n = 0.0
        self._jet.force_n = force_n
        self._impulse_n_s += force_n * TICK_S

    def probes(self) -> list[Probe]:
        return [Probe("impulse_ns", "Given so far.", lambda: (self._impulse_n_s,))]
