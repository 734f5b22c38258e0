"""The truth signals of the cells and the battery."""

from typing import final

from dynamics.power import Power
from dynamics.signals import Gauge, Named, Samples


@final
class PowerGauge(Gauge):
    def __init__(self, power: Power) -> None:
        super().__init__(
            [
                Named("charge_percent", "The battery's state of charge."),
                Named("solar_power_w", "The power available from the solar cells."),
                Named("load_power_w", "The power drawn by the platform and all the boxes."),
                Named("powered", "1 while the computer and the boxes have power."),
            ]
        )
        self._power = power

    def measure(self, out: Samples) -> None:
        power = self._power
        out.add(100.0 * power.stored_j / power.capacity_j)
        out.add(power.solar_w)
        out.add(power.load_w)
        out.add(1.0 if power.is_on else 0.0)
