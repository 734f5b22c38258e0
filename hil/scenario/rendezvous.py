"""A chaser's `docking` section, and a scenario's `target`."""

import math
from typing import Annotated, Literal

from pydantic import Field

from hil.files.settings import Flag, NonNegative, Positive, Settings, Vector

Axis = Literal["v_bar", "r_bar"]
AXIS_RAD = {"v_bar": 0.0, "r_bar": 0.5 * math.pi}


class Docking(Settings):
    """The chaser's port faces body -X, and the target's faces its +X.

    The two dock with their axes parallel.
    """

    port_m: Vector
    """The position of the chaser's port from its centre of mass."""
    target_port_m: Vector
    """The position of the target's port from its centre of mass."""
    push_m_s_sqrt_s: Positive = 2e-5
    """The navigation filter's process noise, for forces that it does not model."""
    burns_measured_by: Literal["accelerometer", "navigation"] = "accelerometer"
    """With `navigation`, burns go by the clock and their errors come from a C-W fit. That is also
    what happens while no accelerometer works."""


class TargetSettings(Settings):
    """With a target, the scenario's `orbit` is the target's."""

    chaser_position_m: Vector
    """The first position of the chaser's port from the target's, in Hill axes."""
    chaser_velocity_m_s: Vector = (0.0, 0.0, 0.0)
    """The chaser's first velocity relative to the target, in Hill axes."""
    is_captured: Flag = False
    """Whether the latch holds the target at the start."""
    port: Axis = "v_bar"
    """Where the target keeps its port facing: ahead (`v_bar`) or toward the Earth (`r_bar`)."""
    mass_kg: Positive
    """The target's mass, for its drag."""
    drag_area_m2: NonNegative
    """The target's area times its drag coefficient."""
    attitude_sigma_deg: Annotated[NonNegative, Field(le=10)] = 0.0
    """Standing error of the target's attitude, 1σ about each axis."""
    sway_sigma_deg: Annotated[NonNegative, Field(le=10)] = 0.0
    """The 1σ from which the amplitude of the target's sway about each axis is drawn."""
    sway_period_s: Annotated[Positive, Field(ge=10)] = 600.0
    """The period of the target's sway."""
