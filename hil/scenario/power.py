"""The `power` section of a spacecraft."""

from typing import Annotated

from pydantic import Field

from hil.files.settings import NonNegative, Positive, Settings

Charge = Annotated[float, Field(strict=True, ge=0, le=100)]


class PowerSettings(Settings):
    """The cells are on the `surfaces`, and each box has its own `power_w`."""

    battery_wh: Annotated[Positive, Field(ge=1e-3)]
    """The energy that the battery holds when it is full."""
    platform_w: NonNegative = 0.0
    """The power drawn by the computer, the radio and all else that is not a box."""
    charge_efficiency_percent: Annotated[Charge, Field(gt=0)] = 90.0
    """The part of the spare power that the battery gives back."""
    restart_percent: Annotated[Charge, Field(gt=0)] = 10.0
    """After the battery has been empty, the power comes back at this charge."""
