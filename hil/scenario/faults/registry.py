"""Every fault."""

from hil.files.family import Family
from hil.scenario.faults import arm, box, computer, environment, wire
from hil.scenario.faults.fault import Fault

_KINDS: list[type[Fault]] = [
    box.PowerOff,
    box.StuckOutput,
    box.BiasStep,
    box.ScaleChange,
    box.Blinding,
    box.RadiationHit,
    box.ThermalWobble,
    box.MotorOff,
    box.ExtraFriction,
    box.Seizure,
    box.Runaway,
    box.LostTachometer,
    box.OpenCircuit,
    box.ReversedPolarity,
    box.NoThrust,
    box.StuckOpen,
    arm.StuckJoint,
    computer.HungTask,
    computer.StoppedClock,
    computer.MemoryCorruption,
    environment.DensityStorm,
    wire.Drop,
    wire.Corrupt,
    wire.Delay,
    wire.Duplicate,
    wire.Garbage,
    wire.Disconnect,
    wire.NoAcknowledge,
    wire.StuckBus,
]
FAULT_FAMILY = Family("fault", _KINDS)
FAULTS = dict(zip(FAULT_FAMILY.built_in, _KINDS, strict=True))
