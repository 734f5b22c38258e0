"""Basilisk's flight algorithms as the CubeSat's flight software, on the frames of nadir.yaml.

Guidance, control and the wheels' shares are Basilisk's own modules, unchanged. This file only turns
the boxes' readings into their input messages.
"""

import struct
import sys

import erfa
import numpy as np
from Basilisk.architecture import messaging
from Basilisk.fswAlgorithms import attTrackingError, hillPoint, mrpFeedback, rwMotorTorque
from scipy.spatial.transform import Rotation

STEP_S = 0.1
INERTIA_KG_M2 = [0.13, 0.001, -0.002, 0.001, 0.16, 0.001, -0.002, 0.001, 0.06]
WHEEL_AXES = np.array([[1, 1, 1], [-1, 1, 1], [-1, -1, 1], [1, -1, 1]]) / 3**0.5
EARTH_RATE_RAD_S, MU_M3_S2 = np.array([0.0, 0.0, 7.292115e-5]), 3.986004418e14
REQUEST, ANSWER = struct.Struct("<25d"), struct.Struct("<4d")


class Navigation:
    """The gyros carry the attitude between the tracker's solutions, which also show their bias."""

    def __init__(self):
        self.attitude, self.bias_rad_s = None, np.zeros(3)
        self.position_m = self.velocity_m_s = None

    def turn(self, rate_rad_s):
        if self.attitude is not None:
            self.attitude *= Rotation.from_rotvec((rate_rad_s - self.bias_rad_s) * STEP_S)
        if self.position_m is not None:
            pull_m_s2 = -MU_M3_S2 * self.position_m / np.linalg.norm(self.position_m) ** 3
            self.velocity_m_s = self.velocity_m_s + STEP_S * pull_m_s2
            self.position_m = self.position_m + STEP_S * self.velocity_m_s

    def take_solution(self, quaternion, age_s, rate_rad_s):
        turn = Rotation.from_rotvec((rate_rad_s - self.bias_rad_s) * age_s)
        seen = Rotation.from_quat(quaternion) * turn
        if self.attitude is None:
            self.attitude = seen
        error_rad = (self.attitude.inv() * seen).as_rotvec()
        self.attitude *= Rotation.from_rotvec(0.2 * error_rad)
        self.bias_rad_s -= 0.01 * error_rad

    def take_fix(self, position_m, velocity_m_s, gps_time_s, leap_s):
        tt_days, ut_days = (gps_time_s + 51.184) / 86400, (gps_time_s - leap_s) / 86400
        to_fixed = erfa.c2t06a(2444244.5, tt_days, 2444244.5, ut_days, 0.0, 0.0)
        self.position_m = to_fixed.T @ position_m
        self.velocity_m_s = to_fixed.T @ (velocity_m_s + np.cross(EARTH_RATE_RAD_S, position_m))


class Algorithms:
    def __init__(self):
        self.orbit, self.attitude = messaging.NavTransMsg(), messaging.NavAttMsg()
        self.speeds = messaging.RWSpeedMsg().write(messaging.RWSpeedMsgPayload())
        vehicle, wheels = messaging.VehicleConfigMsgPayload(), messaging.RWArrayConfigMsgPayload()
        vehicle.ISCPntB_B = INERTIA_KG_M2
        wheels.numRW, wheels.GsMatrix_B = 4, WHEEL_AXES.ravel().tolist()
        wheels.JsList, wheels.uMax = [3e-5] * 4, [0.003] * 4
        self._vehicle = messaging.VehicleConfigMsg().write(vehicle)
        self._wheels = messaging.RWArrayConfigMsg().write(wheels)

        guidance, error = hillPoint.hillPoint(), attTrackingError.attTrackingError()
        control, self.shares = mrpFeedback.mrpFeedback(), rwMotorTorque.rwMotorTorque()
        guidance.transNavInMsg.subscribeTo(self.orbit)
        # Basilisk's Hill axes are radial, along track and orbit normal. Ours have +Z on the nadir.
        error.sigma_R0R = (
            Rotation.from_matrix([[0, 1, 0], [0, 0, -1], [-1, 0, 0]]).as_mrp().tolist()
        )
        error.attNavInMsg.subscribeTo(self.attitude)
        error.attRefInMsg.subscribeTo(guidance.attRefOutMsg)
        control.K, control.P, control.Ki, control.integralLimit = 0.4, 0.16, 0.8, 0.01
        control.guidInMsg.subscribeTo(error.attGuidOutMsg)
        control.vehConfigInMsg.subscribeTo(self._vehicle)
        control.rwParamsInMsg.subscribeTo(self._wheels)
        control.rwSpeedsInMsg.subscribeTo(self.speeds)
        self.shares.controlAxes_B = np.eye(3).ravel().tolist()
        self.shares.vehControlInMsg.subscribeTo(control.cmdTorqueOutMsg)
        self.shares.rwParamsInMsg.subscribeTo(self._wheels)
        self._modules = (guidance, error, control, self.shares)
        for module in self._modules:
            module.SelfInit()
            module.Reset(0)

    def torques_nm(self, time_s, known, rate_rad_s, wheels_rad_s):
        orbit, attitude = messaging.NavTransMsgPayload(), messaging.NavAttMsgPayload()
        speeds = messaging.RWSpeedMsgPayload()
        orbit.r_BN_N, orbit.v_BN_N = known.position_m.tolist(), known.velocity_m_s.tolist()
        attitude.sigma_BN = known.attitude.as_mrp().tolist()
        attitude.omega_BN_B = (rate_rad_s - known.bias_rad_s).tolist()
        speeds.wheelSpeeds = wheels_rad_s.tolist()
        self.orbit.write(orbit)
        self.attitude.write(attitude)
        self.speeds.write(speeds)
        for module in self._modules:
            module.UpdateState(round(1e9 * time_s))
        return self.shares.rwMotorTorqueOutMsg.read().motorTorque[:4]


known, algorithms = Navigation(), Algorithms()
while request := sys.stdin.buffer.read(REQUEST.size):
    numbers = np.array(REQUEST.unpack(request))
    (time_s,), rate, wheels, tracker, gps = np.split(numbers, [1, 4, 8, 15])
    known.turn(rate)
    if tracker[0] and tracker[1]:
        known.take_solution(tracker[3:], tracker[2], rate)
    if gps[0] and gps[1]:
        known.take_fix(gps[2:5], gps[5:8], gps[8], gps[9])
    torques_nm = [0.0] * 4
    if known.attitude is not None and known.position_m is not None:
        torques_nm = algorithms.torques_nm(time_s, known, rate, wheels)
    sys.stdout.buffer.write(ANSWER.pack(*torques_nm))
    sys.stdout.buffer.flush()
