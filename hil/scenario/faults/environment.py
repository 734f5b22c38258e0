"""Faults in the surroundings."""

from typing import Annotated, Literal

from pydantic import Field

from hil.scenario.faults.fault import Fault, Switch
from hil.scenario.faults.reach import Reach
from hil.scenario.spacecraft import Spacecraft


class DensityStorm(Fault):
    """The air gets denser, as after a solar flare."""

    acts_on = "the environment"

    fault: Literal["density_storm"]
    device: str = "environment"
    """There is only `environment`."""
    factor: Annotated[float, Field(strict=True, ge=0.01, le=1e4)] = 10.0
    """The factor by which the air's density is multiplied."""

    @classmethod
    def devices(cls, spacecraft: Spacecraft) -> list[str]:
        return ["environment"]

    def switch(self, reach: Reach) -> Switch:
        def turn(is_on: bool, tick: int) -> None:
            reach.truth.environment.density_factor *= self.factor if is_on else 1.0 / self.factor

        return turn
