"""Something that unfolds, and so changes the mass's place, the outside and the flexible modes."""

from typing import final

from astro.matrix import Mat3, diagonal, matrix_plus
from astro.vector import Vec3, scale
from dynamics.body import Body
from dynamics.flex import FlexMode
from dynamics.masses import Masses
from dynamics.surfaces import Panel


@final
class Appendage:
    """`panels` holds each panel that it changes, with its areas when stowed and when out."""

    def __init__(
        self,
        masses: Masses,
        centre_shift_m: Vec3,
        inertia_change_kg_m2: Mat3,
        panels: list[tuple[Panel, float, float]],
        modes: list[FlexMode],
        is_out: bool,
    ) -> None:
        self.part_out = float(is_out)
        self._masses = masses
        self._centre_shift_m = centre_shift_m
        self._inertia_change_kg_m2 = inertia_change_kg_m2
        self._panels = panels
        self._modes = modes
        self._size_panels()

    def unfold(self, body: Body, part_out: float) -> None:
        """Its modes come free as it latches."""
        change, self.part_out = part_out - self.part_out, part_out
        self._size_panels()
        self._masses.unfold(
            scale(change, self._centre_shift_m),
            matrix_plus(diagonal(0.0), change, self._inertia_change_kg_m2),
        )
        if part_out == 1.0 and change > 0.0:
            body.add_modes(self._modes)

    def _size_panels(self) -> None:
        for panel, stowed_m2, out_m2 in self._panels:
            panel.area_m2 = stowed_m2 + self.part_out * (out_m2 - stowed_m2)
