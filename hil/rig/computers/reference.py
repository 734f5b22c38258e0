"""Builds the flight computer. It gets the spacecraft's nominal values, and nothing of the run."""

import math
from functools import partial

import numpy as np

from astro.clock import Clock
from astro.constants import ARCSEC, DEG, DEG_H, NANOTESLA, RPM
from astro.geomagnetism import dipole_field_t
from astro.vector import norm, scale, sub
from gnc.arm.control import ArmControl
from gnc.arm.joints import ArmDevice
from gnc.computer import FlightComputer
from gnc.control.jet_array import JetArray
from gnc.control.jet_unloading import JetUnloading
from gnc.control.momentum import MomentumManager
from gnc.devices.equipment import Equipment
from gnc.estimation.attitude_filter import AttitudeFilter
from gnc.estimation.coarse_updates import CoarseTuning
from gnc.estimation.dynamics_estimator import DynamicsEstimator
from gnc.estimation.dynamics_filter import DynamicsTuning
from gnc.estimation.estimator import Estimator
from gnc.estimation.spin import SpinEstimate
from gnc.estimation.world import World
from gnc.faults.monitor import FaultLatch, Monitor
from gnc.guidance.keep_out import KeepOut
from gnc.modes.mode import ModeMachine
from gnc.processor import Processor
from gnc.rendezvous.chaser import Chaser
from gnc.rendezvous.navigation import RelativeFilter
from gnc.state import FlightState
from hil.errors import InputError
from hil.files.user_code import is_plugin
from hil.rig.plugins.flight_hosts import EstimatorHost, LawHost
from hil.scenario.spacecraft import Spacecraft


def build_flight_computer(spacecraft: Spacecraft, clock: Clock | None = None) -> FlightComputer:
    """On the spacecraft's own clock, unless a recording gives another."""
    if not spacecraft.flight.modes:
        raise InputError(
            "the spacecraft has no `flight` section, which our software needs. Add one."
        )
    return FlightComputer(partial(_boot, spacecraft, clock or spacecraft.clock))


def _boot(spacecraft: Spacecraft, clock: Clock) -> list[Processor]:
    latch = FaultLatch([rule.enabled for rule in spacecraft.flight.fault_rules.values()])
    count = 2 if spacecraft.flight.standby_computer else 1
    return [_processor(spacecraft, clock, latch) for _ in range(count)]


def _processor(spacecraft: Spacecraft, clock: Clock, latch: FaultLatch) -> Processor:
    flight = spacecraft.flight
    low_rpm, high_rpm = flight.momentum.wheel_range_rpm or (-math.inf, math.inf)
    equipment = spacecraft.equipment(clock)
    world = World(equipment.clock)
    estimator = _estimator(spacecraft, equipment, world)
    state = FlightState(
        equipment=equipment,
        world=world,
        estimator=estimator,
        spin=SpinEstimate(equipment, estimator) if spacecraft.spins else None,
        arm=_arm(spacecraft, equipment),
        rod_cycle_s=flight.momentum.cycle_s,
        chaser=_chaser(spacecraft, equipment, world, estimator),
        inertia_kg_m2=spacecraft.inertia_kg_m2,
        sun_limit_rad=flight.sun_limit_deg * DEG,
        panel_body=spacecraft.panel_axis,
        keep_out=KeepOut(cone.axis, cone.sun_deg * DEG) if (cone := flight.keep_out) else None,
        null_bias_rad_s=[rpm * RPM for rpm in spacecraft.null_bias_rpm().values()],
        bias_nms=flight.momentum.bias_nms,
        wheel_range_rad_s=(low_rpm * RPM, high_rpm * RPM),
    )
    transitions = {
        (flight.mode_number(mode), row.event): flight.mode_number(row.to)
        for row in flight.transitions
        for mode in row.from_modes
    }
    laws = [
        LawHost(law, spacecraft) if is_plugin(law) else law.build(spacecraft)
        for law in flight.modes.values()
    ]
    safe_mode = flight.mode_number(flight.safe_mode) if flight.safe_mode else None
    modes = ModeMachine(state, laws, transitions, safe_mode)
    momentum = MomentumManager(
        state,
        dipole_per_error=flight.momentum.dipole_per_error,
        horizon_s=flight.momentum.horizon_s,
        predicts=flight.momentum.predicts,
    )
    if spacecraft.thrusters and (above_nms := flight.momentum.thrusters_above_nms):
        momentum.jets = JetUnloading(spacecraft.unloading_jets(), above_nms).step
    rules = [rule.build(spacecraft, list(flight.modes)) for rule in flight.fault_rules.values()]
    processor = Processor(state, modes, momentum, Monitor(state, modes, rules, latch))
    if flight.estimator.plugin:
        estimator.is_replaced = True
        processor.other_estimator = EstimatorHost(flight.estimator.plugin, spacecraft).step
    elif spacecraft.filters_dynamics:
        estimator.is_replaced = True
        processor.other_estimator = DynamicsEstimator(_dynamics_tuning(spacecraft, clock)).step
    return processor


def _dynamics_tuning(spacecraft: Spacecraft, clock: Clock) -> DynamicsTuning:
    tuning, gyros = spacecraft.flight.estimator, spacecraft.gyros.values()
    magnetometers = spacecraft.magnetometers.values()
    largest_kg_m2 = float(np.linalg.eigvalsh(spacecraft.inertia_kg_m2)[-1])
    gyro_bias_deg_h = max((gyro.bias_sigma_deg_h for gyro in gyros), default=0.0)
    # A permanent magnet is on the drawings, and its field is in the magnetometer's bias.
    magnets = [(scale(m.dipole_am2, m.axis), m.position_m) for m in spacecraft.magnets.values()]
    biases_t = [
        math.hypot(m.bias_sigma_nt, 100.0) * NANOTESLA
        + sum(norm(dipole_field_t(am2, sub(m.position_m, at))) for am2, at in magnets)
        for m in magnetometers
    ]
    dipole_am2 = 0.002 * spacecraft.mass_kg + sum(norm(am2) for am2, _ in magnets)
    return DynamicsTuning(
        torque_nm=tuning.torque_sigma_nm or 5e-7 * largest_kg_m2,
        dipole_am2=tuning.dipole_sigma_am2 or dipole_am2,
        field_rad=(tuning.field_sigma_deg or 2.0) * DEG,
        field_bias_t=max(biases_t, default=0.0),
        gyro_bias_rad_s=(tuning.bias_sigma_deg_h or gyro_bias_deg_h or 0.05) * DEG_H,
        angle_walk_rad_sqrt_s=max((g.angle_walk_rad_sqrt_s(clock) for g in gyros), default=0.0),
        bias_walk_rad_s_sqrt_s=max((g.bias_walk_rad_s_sqrt_s for g in gyros), default=0.0),
    )


def _arm(spacecraft: Spacecraft, equipment: Equipment) -> ArmControl | None:
    if (arm := spacecraft.arm) is None:
        return None
    device = next(device for device in equipment.devices if isinstance(device, ArmDevice))
    chain = arm.chain(spacecraft.mass_kg)
    return ArmControl(device, chain, arm.limits(), arm.lag_s, arm.tracking_limit_deg * DEG)


def _chaser(
    spacecraft: Spacecraft, equipment: Equipment, world: World, estimator: Estimator
) -> Chaser | None:
    if (docking := spacecraft.docking) is None:
        return None
    clock_walk = max((gps.clock_walk_m_s_sqrt_s for gps in equipment.gps_receivers), default=0.0)
    return Chaser(
        equipment=equipment,
        world=world,
        estimator=estimator,
        jets=JetArray(equipment.thrusters, spacecraft.mass_kg, spacecraft.inertia_kg_m2),
        relative=RelativeFilter(docking.push_m_s_sqrt_s, clock_walk),
        port_m=docking.port_m,
        target_port_m=docking.target_port_m,
        trusts_accelerometer=docking.burns_measured_by == "accelerometer",
    )


def build_attitude_filter(spacecraft: Spacecraft) -> AttitudeFilter:
    tuning, gyros, clock = spacecraft.flight.estimator, spacecraft.gyros.values(), spacecraft.clock
    own_deg_h = max((gyro.bias_sigma_deg_h for gyro in gyros), default=0.0)
    return AttitudeFilter(
        attitude_sigma_rad=tuning.attitude_sigma_deg * DEG,
        slew_sigma_rad=tuning.slew_sigma_deg * DEG,
        bias_sigma_rad_s=(tuning.bias_sigma_deg_h or own_deg_h or 0.05) * DEG_H,
        readout_sigma_rad=max((gyro.readout_sigma_rad for gyro in gyros), default=0.0),
        angle_walk_rad_sqrt_s=max(
            (gyro.angle_walk_rad_sqrt_s(clock) for gyro in gyros), default=0.0
        ),
        bias_walk_rad_s_sqrt_s=max((gyro.bias_walk_rad_s_sqrt_s for gyro in gyros), default=0.0),
    )


def _estimator(spacecraft: Spacecraft, equipment: Equipment, world: World) -> Estimator:
    tuning = spacecraft.flight.estimator
    limit_rad = tuning.residual_limit_arcsec * ARCSEC
    mask = spacecraft.mask(spacecraft.first_gyros())
    coarse = CoarseTuning(
        tuning.coarse_sun_sigma_deg * DEG,
        (tuning.field_sigma_deg or 0.0) * DEG,
        tuning.starts_itself,
    )
    return Estimator(equipment, world, build_attitude_filter(spacecraft), mask, limit_rad, coarse)
