"""Every fault."""

from typing import Annotated, get_args

from pydantic import Field

from hil.faults import box, computer, environment, wire
from hil.faults.fault import Fault

_AnyFault = (
    box.PowerOff
    | box.StuckOutput
    | box.BiasStep
    | box.ScaleChange
    | box.Blinding
    | box.RadiationHit
    | box.ThermalWobble
    | box.MotorOff
    | box.ExtraFriction
    | box.Seizure
    | box.Runaway
    | box.LostTachometer
    | box.OpenCircuit
    | box.ReversedPolarity
    | box.NoThrust
    | box.StuckOpen
    | computer.HungTask
    | computer.StoppedClock
    | computer.MemoryCorruption
    | environment.DensityStorm
    | wire.Drop
    | wire.Corrupt
    | wire.Delay
    | wire.Duplicate
    | wire.Garbage
    | wire.Disconnect
)

FaultEntry = Annotated[_AnyFault, Field(discriminator="fault")]
FAULTS: dict[str, type[Fault]] = {
    get_args(kind.model_fields["fault"].annotation)[0]: kind for kind in get_args(_AnyFault)
}
