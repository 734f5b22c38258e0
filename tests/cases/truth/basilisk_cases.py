"""Flies four cases in Basilisk 2.12, and prints the tables that `basilisk.json` keeps.

It runs in Basilisk's own environment, and takes nothing from gnc-hil.
"""

import json

import numpy as np
from Basilisk.architecture import messaging
from Basilisk.simulation import (
    extForceTorque,
    fuelTank,
    hingedRigidBodyStateEffector,
    reactionWheelStateEffector,
    spacecraft,
    sphericalPendulum,
    thrusterDynamicEffector,
)
from Basilisk.utilities import SimulationBaseClass, simIncludeRW


class Flight:
    def __init__(self, step_s, mass_kg, inertia_kg_m2, centre_m=(0, 0, 0)):
        self.simulation = SimulationBaseClass.SimBaseClass()
        task = self.simulation.CreateNewTask("task", round(step_s * 1e9))
        self.simulation.CreateNewProcess("process").addTask(task)
        self.body = self.add(spacecraft.Spacecraft(), 1)
        hub = self.body.hub
        hub.mHub, hub.IHubPntBc_B = mass_kg, np.diag(inertia_kg_m2).tolist()
        hub.r_BcB_B = list(centre_m)

    def add(self, model, priority=2):
        self.simulation.AddModelToTask("task", model, priority)
        return model

    def thrust(self, force_n, position_m, duration_s):
        nozzle = thrusterDynamicEffector.THRSimConfig()
        nozzle.thrLoc_B, nozzle.thrDir_B = [[x] for x in position_m], [[0], [0], [1]]
        nozzle.MaxThrust, nozzle.steadyIsp = force_n, 220
        jets = self.add(thrusterDynamicEffector.ThrusterDynamicEffector())
        jets.addThruster(nozzle)
        order = messaging.THRArrayOnTimeCmdMsgPayload(OnTimeRequest=[duration_s])
        self.order = messaging.THRArrayOnTimeCmdMsg().write(order)
        jets.cmdsInMsg.subscribeTo(self.order)
        self.body.addDynamicEffector(jets)
        return jets

    def fly(self, duration_s, period_s):
        log = self.add(self.body.scStateOutMsg.recorder(round(period_s * 1e9)), 0)
        self.simulation.InitializeSimulation()
        self.simulation.ConfigureStopTime(round(duration_s * 1e9))
        self.simulation.ExecuteSimulation()
        return log


def tank():
    """20 kg at 0.4 m along X, in 100 kg whose inertia is 30 kg m² about each axis."""
    flight = Flight(0.01, 80, [30, 26, 26], (-0.1, 0, 0))
    model = fuelTank.FuelTankModelConstantVolume()
    model.propMassInit, model.radiusTankInit, model.r_TcT_TInit = 20, 1e-3, [[0], [0], [0]]
    liquid = flight.add(fuelTank.FuelTank())
    liquid.setTankModel(model)
    liquid.setR_TB_B([[0.4], [0], [0]])
    liquid.addThrusterSet(flight.thrust(22, (0, 0, -0.5), 1000))
    flight.body.addStateEffector(liquid)
    return flight.fly(100, 5).omega_BN_B


def wing():
    """20 kg, 3 m long, on a hinge along Y at 1 m along X. The thrust is through the centre."""
    flight = Flight(0.002, 500, [300, 250, 250], (-0.1, 0, 0))
    panel = flight.add(hingedRigidBodyStateEffector.HingedRigidBodyStateEffector())
    panel.mass, panel.d, panel.k, panel.c = 20, 1.5, 600, 3
    panel.IPntS_S = np.diag([2, 15, 17]).tolist()
    panel.r_HB_B, panel.dcm_HB = [[1], [0], [0]], np.diag([-1, -1, 1]).tolist()
    flight.body.addStateEffector(panel)
    flight.thrust(22, (0, 0, -1), 10)
    return flight.fly(20, 0.25).omega_BN_B


def slosh():
    """60 kg on 0.25 m, which starts 37° from the thrust's line, in a body that rolls."""
    flight = Flight(0.002, 440, [200, 250, 150], (0, 0, 0))
    flight.body.hub.omega_BN_BInit = [0, 0, 0.1]
    bob = flight.add(sphericalPendulum.SphericalPendulum())
    bob.pendulumRadius, bob.massInit, bob.D = 0.25, 60, np.zeros((3, 3)).tolist()
    bob.d, bob.phiDotInit, bob.thetaDotInit = [[0], [0], [-0.5]], 0, 0
    bob.pHat_01, bob.pHat_02, bob.pHat_03 = (
        [[0.6], [0], [-0.8]],
        [[0], [1], [0]],
        [[0.8], [0], [0.6]],
    )
    flight.body.addStateEffector(bob)
    push = flight.add(extForceTorque.ExtForceTorque())
    push.extForce_B = [[0], [0], [200]]
    flight.body.addDynamicEffector(push)
    return flight.fly(30, 0.5).omega_BN_B


def wheel(speed_rpm, static_kg_m, dynamic_kg_m2):
    """The amplitude (rad) at the wheel's frequency, with a stiff 5 kg wing that rings at 21 Hz."""
    flight = Flight(
        1e-4, 93, [8, 9, 10], (-5 * 0.8 / 93 - 2 * 0.2 / 93, -2 * 0.1 / 93, -2 * 0.3 / 93)
    )
    panel = flight.add(hingedRigidBodyStateEffector.HingedRigidBodyStateEffector())
    panel.mass, panel.d, panel.k, panel.c = 5, 0.4, 15000, 6
    panel.IPntS_S = np.diag([0.1, 0.25, 0.35]).tolist()
    panel.r_HB_B, panel.dcm_HB = [[0.4], [0], [0]], np.diag([-1, -1, 1]).tolist()
    flight.body.addStateEffector(panel)
    factory = simIncludeRW.rwFactory()
    rotor = factory.create(
        "custom", [0.6, 0, 0.8], Js=0.004, u_max=1.0, Omega=float(speed_rpm), Omega_max=9e3,
        rWB_B=[0.2, 0.1, 0.3], RWModel=messaging.JitterFullyCoupled,
    )  # fmt: skip
    rotor.mass, rotor.U_s, rotor.U_d = 2.0, static_kg_m, dynamic_kg_m2
    wheels = flight.add(reactionWheelStateEffector.ReactionWheelStateEffector())
    factory.addToSpacecraft("wheel", wheels, flight.body)
    log = flight.fly(3, 1e-3)
    time_s = 1e-9 * log.times()[2000:]
    phase = speed_rpm * np.pi / 30 * time_s
    shapes = np.column_stack([np.cos(phase), np.sin(phase), time_s**0, time_s, time_s**2])
    return np.hypot(*np.linalg.lstsq(shapes, 4 * log.sigma_BN[2000:], rcond=None)[0][:2])


def rounded(table):
    return [[float(f"{value:.5g}") for value in row] for row in table]


tables = {case.__name__: rounded(case()) for case in (tank, wing, slosh)}
for name, imbalance in {"static": (1e-5, 0.0), "dynamic": (0.0, 2e-6)}.items():
    tables[name] = rounded([wheel(rpm, *imbalance) for rpm in (600, 1300, 1920, 6000)])
print(json.dumps(tables))
