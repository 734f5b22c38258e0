"""The control laws that a mode can use. A new law joins `LAWS`."""

from typing import Annotated

from hil.files.family import Family
from hil.files.plugin_settings import Socket
from hil.scenario.flight.laws import acquisition, arm, guided, observatory, spin, thrusters
from hil.scenario.flight.laws.base import LawBase

LAWS = Family(
    "law",
    [
        observatory.IdleLaw,
        observatory.RateDampingLaw,
        observatory.ProfileSlewLaw,
        observatory.SineSlewLaw,
        observatory.FinePointingLaw,
        observatory.DespinLaw,
        observatory.HybridSpinLaw,
        guided.BDotLaw,
        guided.SunLaw,
        guided.EarthLaw,
        thrusters.EarthPointingLaw,
        thrusters.RouteLaw,
        thrusters.AxisLaw,
        thrusters.PilotedLaw,
        thrusters.AvoidanceLaw,
        *spin.LAWS,
        *acquisition.LAWS,
        arm.FreeDriftLaw,
        arm.ArmPointingLaw,
    ],
    plugins=Socket("law", LawBase),
)
LawSettings = Annotated[LawBase, LAWS]
