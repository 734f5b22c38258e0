"""Builds a run's cells and battery, and connects the boxes to them."""

from dynamics.box import Box
from dynamics.power import Consumers, Power
from dynamics.surfaces import Panel
from dynamics.truth import Magnet, Truth
from hil.scenario.scenario import Scenario


def build_power(
    scenario: Scenario, truth: Truth, boxes: dict[str, Box], rods: list[Magnet], panels: list[Panel]
) -> Power | None:
    spacecraft = scenario.spacecraft
    if (given := spacecraft.power) is None:
        return None
    consumers = Consumers(given.platform_w)
    consumers.boxes = [
        (boxes[name], box.power_w) for *_, name, box in spacecraft.boxes() if box.power_w
    ]
    consumers.rods = [
        (magnet, rod.full_drive_w / rod.max_dipole_am2**2)
        for magnet, rod in zip(rods, spacecraft.rods.values(), strict=True)
    ]
    consumers.wheels = [
        (rotor, wheel.full_drive_w / wheel.max_torque_nm**2)
        for rotor, wheel in zip(truth.body.rotors, spacecraft.wheels.values(), strict=True)
    ]
    surfaces, percent_j = zip(panels, spacecraft.surfaces, strict=True), 36.0 * given.battery_wh
    return Power(
        cells=[(panel, each.cells_w / each.area_m2) for panel, each in surfaces if each.cells_w],
        consumers=consumers,
        capacity_j=100.0 * percent_j,
        stored_j=scenario.initial.charge_percent * percent_j,
        restart_j=given.restart_percent * percent_j,
        charge_efficiency=0.01 * given.charge_efficiency_percent,
    )
