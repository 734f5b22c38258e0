import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from gnc.control.rod_array import unloading_dipole
from hil.rig.computers.reference import build_flight_computer
from icd import packets
from icd.ccsds import Sender, kind_of

from support import run, scenario

SPACECRAFT = scenario().spacecraft


def slew(at_s, axis, angle_deg, **more):
    return {"at_s": at_s, "command": "slew", "to": {"axis": axis, "angle_deg": angle_deg}, **more}


def test_a_slew_past_the_sun_limit_is_rejected_with_its_reason():
    result = run(duration_s=120, timeline=[slew(10, [0, 0, 1], 35)])
    assert result.signals["flight.last_rejection"][[9, 10]].tolist() == ["none", "sun_limit"]
    assert set(result.signals["flight.mode"]) == {"pointing"}
    assert np.abs(result.signals["truth.pointing_error_arcmin"]).max() < 10
    assert "rejected: sun_limit" in result.summary["warnings"][0]["text"]


def test_a_slew_that_only_passes_through_the_forbidden_zone_is_rejected():
    # Half a turn about an axis 20° from +Y swings +Y 40° from where it was, and nearly back.
    tilted = {"ra_deg": 115, "dec_deg": 0}
    axis = [math.sin(math.radians(20)), math.cos(math.radians(20)), 0]
    ends = run(duration_s=20, initial__attitude=tilted, timeline=[slew(10, axis, 180)])
    assert ends.signals["flight.commands_rejected"][-1] == 1


def test_a_slew_goes_through_both_coarse_modes_within_its_rate_limit():
    signals = run(duration_s=900, timeline=[slew(10, [0, 1, 0], 90)]).signals
    modes = signals["flight.mode"]
    changes = [modes[0], *modes[1:][modes[1:] != modes[:-1]]]
    assert changes == ["pointing", "coarse_1", "coarse_2", "pointing"]
    assert signals["truth.rate_size_deg_s"].max() == approx(0.2, rel=0.03)


def test_a_time_tagged_command_waits_on_board():
    signals = run(duration_s=40, timeline=[slew(30, [0, 1, 0], 5, upload_s=10)]).signals
    assert signals["flight.commands_queued"][[9, 10, 29, 30]].tolist() == [0, 3, 3, 0]
    assert signals["flight.mode"][[29, 30]].tolist() == ["pointing", "coarse_1"]


def test_an_aborted_slew_comes_back_to_where_it_was_stopped():
    timeline = [slew(10, [0, 1, 0], 40), {"at_s": 100, "command": "abort_slew"}]
    signals = run(duration_s=600, timeline=timeline).signals
    assert signals["flight.mode"][-1] == "pointing"
    assert signals["flight.attitude"][-1] == approx(signals["flight.attitude"][100], abs=3e-4)


def test_a_fast_tumble_switches_the_gyros_to_their_wide_range():
    initial = {"mode": "coarse_1", "rate_deg_s": [0, 0, 0.6]}
    signals = run(duration_s=400, initial=initial).signals
    assert signals["flight.gyro_range.IRU-Z"][[2, -1]].tolist() == ["wide", "narrow"]


@pytest.mark.parametrize(
    "command",
    [
        packets.SetAttitude(0, (0.0, 0.0, 0.0, 0.0)),
        packets.Slew(0, (math.nan, 0.0, 0.0, 1.0)),
        packets.SetMode(0, 200),
        packets.SetOrbit(0, (0.0, 0.0, 0.0), (0.0, 0.0, 0.0)),
        packets.SetClock(0, math.inf, 0.0),
        packets.LoadStars(0, 200, [], [], []),
        packets.SelectGyros(0, 0b11),
    ],
)
def test_a_senseless_command_is_rejected(command):
    answer = build_flight_computer(SPACECRAFT).tick([command.encode(Sender(), 0)])
    [report] = [packet for packet in answer if kind_of(packet) == packets.CommandReport.KIND]
    assert packets.CommandReport.decode(report).outcome == packets.Outcome.REJECTED


@given(st.lists(st.binary(max_size=40), max_size=5))
def test_garbage_is_counted_and_changes_nothing_else(garbage):
    clean, dirty = (build_flight_computer(SPACECRAFT).tick(given) for given in ([], garbage))
    counters = packets.HousekeepingTelemetry
    [housekeeping] = [packet for packet in dirty if kind_of(packet) == counters.KIND]
    assert counters.decode(housekeeping).bad_packets == len(garbage)
    assert set(dirty) - set(clean) <= {housekeeping}


@given(st.tuples(*[st.floats(-50, 50)] * 3), st.tuples(*[st.floats(-5e-5, 5e-5)] * 3))
def test_unloading_never_adds_to_the_momentum_error(error, field):
    torque = np.cross(unloading_dipole(error, field, gain=1e5), field)
    assert np.dot(torque, error) <= 1e-12
