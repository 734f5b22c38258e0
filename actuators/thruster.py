"""An on-off thruster."""

from typing import final

from astro.clock import Clock
from dynamics.box import Box
from dynamics.noise import Noise
from dynamics.signals import Gauge, Named, Probe, Samples
from dynamics.truth import Jet, Truth
from icd.ccsds import kind_of, make_apid
from icd.packets import ThrusterBurn, ThrusterCommand


@final
class Thruster(Box):
    """A pulse under `min_pulse_s` does not open its valve. Impulse is exact within a tick."""

    def __init__(
        self,
        clock: Clock,
        *,
        unit: int,
        noise: Noise,
        jet: Jet,
        force_n: float,
        min_pulse_s: float,
        delay_s: float,
        repeatability: float,
    ) -> None:
        super().__init__(
            clock, 1, [make_apid(ThrusterCommand.KIND, unit), make_apid(ThrusterBurn.KIND, unit)]
        )
        self.is_starved = self.is_stuck_open = False
        self._noise = noise
        self._jet = jet
        self._force_n = force_n
        self._min_pulse_s = min_pulse_s
        self._delay_s = delay_s
        self._repeatability = repeatability
        self._is_isolated = self._is_stuck = False
        # Opening, closing and force. The one before goes on through the next one's delay.
        self._pulse = self._earlier = (0.0, 0.0, 0.0)

    def command(self, packet: bytes, tick: int) -> None:
        if kind_of(packet) == ThrusterBurn.KIND:
            order = ThrusterBurn.decode(packet)
        else:
            pulse = ThrusterCommand.decode(packet)
            order = ThrusterBurn(pulse.on_time_ms, pulse.isolated)
        self._is_isolated = order.isolated != 0
        if 1e-3 * order.on_time_ms >= self._min_pulse_s - 1e-9:
            opens_s, (was_open_s, was_closing_s, was_n) = (
                self.clock.seconds(tick) + self._delay_s,
                self._pulse,
            )
            self._earlier = (was_open_s, min(was_closing_s, opens_s), was_n)
            force_n = self._force_n * (1.0 + self._noise.normal(self._repeatability))
            self._pulse = (opens_s, opens_s + 1e-3 * order.on_time_ms, force_n)

    def stick(self, is_stuck: bool) -> None:
        self._is_stuck = is_stuck

    def step(self, tick: int, truth: Truth, out: list[bytes]) -> None:
        force_n = self._mean_force_n(self._pulse, tick) + self._mean_force_n(self._earlier, tick)
        if self.is_stuck_open:
            force_n = self._force_n
        if self._is_stuck and not self.is_stuck_open:
            force_n = self._jet.force_n
        elif force_n > 0.0:
            force_n *= truth.feed()
        if self.is_off or self.is_starved or self._is_isolated or truth.propellant_kg <= 0.0:
            force_n = 0.0
        self._jet.force_n = force_n

    def probes(self) -> list[Probe]:
        return [Probe("impulse_ns", "The impulse given so far.", lambda: (self._jet.impulse_ns,))]

    def gauges(self) -> list[Gauge]:
        return [_ThrustGauge(self._jet)]

    def _mean_force_n(self, pulse: tuple[float, float, float], tick: int) -> float:
        clock = self.clock
        open_s = min(pulse[1], clock.seconds(tick + 1)) - max(pulse[0], clock.seconds(tick))
        return pulse[2] * open_s / clock.tick_s if open_s > 0.0 else 0.0


@final
class _ThrustGauge(Gauge):
    def __init__(self, jet: Jet) -> None:
        super().__init__([Named("thrust_n", "The thruster's mean force over a tick.")])
        self._jet = jet

    def measure(self, out: Samples) -> None:
        out.add(self._jet.force_n)
