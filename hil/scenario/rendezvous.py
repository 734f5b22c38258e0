"""A chaser's `docking` section, and a scenario's `target`."""

import math
from typing import Annotated, Literal

from pydantic import Field

from hil.files.settings import Flag, NonNegative, Positive, Settings, Vector

Axis = Literal["v_bar", "r_bar"]
AXIS_RAD = {"v_bar": 0.0, "r_bar": 0.5 * math.pi}


class Docking(Settings):
    """Our port faces body -X, and the target's faces its +X. The two dock with their axes alike."""

    port_m: Vector
    """From our centre of mass."""
    target_port_m: Vector
    """From the target's."""
    push_m_s_sqrt_s: Positive = 2e-5
    """The navigation's allowance for forces that it does not model."""
    burns_measured_by: Literal["accelerometer", "navigation"] = "accelerometer"
    """With `navigation`, burns go by the clock and their errors come from a C-W fit. That is also
    what happens while no accelerometer works."""


class TargetSettings(Settings):
    """With a target, the scenario's `orbit` is the target's."""

    chaser_position_m: Vector
    """Port to port, in Hill axes."""
    chaser_velocity_m_s: Vector = (0.0, 0.0, 0.0)
    """Likewise."""
    is_captured: Flag = False
    """Whether the latch holds it at the start."""
    port: Axis = "v_bar"
    """It keeps its port facing ahead, or the Earth."""
    mass_kg: Positive
    """For its drag."""
    drag_area_m2: NonNegative
    """Its area times its drag coefficient."""
    attitude_sigma_deg: Annotated[NonNegative, Field(le=10)] = 0.0
    """Standing error of its attitude, about each axis."""
    sway_sigma_deg: Annotated[NonNegative, Field(le=10)] = 0.0
    """The amplitude by which it sways about each."""
    sway_period_s: Annotated[Positive, Field(ge=10)] = 600.0
    """Of that sway."""
