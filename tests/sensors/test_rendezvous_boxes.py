"""The rendezvous emulators and the two orbits, against their settings and closed forms."""

import numpy as np
from pytest import approx

from astro.gps import satellite_state
from icd import packets
from icd.ccsds import unit_of

from support import Stand


def stand(position_m=(100, 0, 0), **more):
    return Stand(name="ets7/rendezvous", target__chaser_position_m=list(position_m), **more)


def test_the_radar_has_its_data_sheets_noise():
    frames = stand().listen("RVR", packets.RadarData, 300)
    ranges_m = np.array([frame.range_counts for frame in frames]) * 1e-4
    angles_deg = np.degrees([frame.x_counts * 1e-6 for frame in frames])
    assert ranges_m[:20].mean() == approx(100, abs=0.02)
    assert np.diff(ranges_m).std() / np.sqrt(2) == approx(0.01, rel=0.15)
    assert np.diff(angles_deg).std() / np.sqrt(2) == approx(0.01, rel=0.15)


def test_the_radar_sees_nothing_out_of_its_field_or_range():
    places = [(100, 6, 0), (100, 8, 0), (700, 0, 0), (-100, 0, 0)]
    assert [stand(p).listen("RVR", packets.RadarData, 1)[0].seen for p in places] == [1, 0, 0, 0]


def test_a_pulse_gives_its_impulse_and_costs_its_propellant():
    rig = stand(spacecraft__thrusters__XP1__repeatability_percent=0)
    for milliseconds in (10, 333):  # the first is too short to open the valve
        rig.send("XP1", packets.ThrusterCommand(milliseconds, 0))
        rig.advance(["XP1"], 32)
    assert rig.truth.felt_m_s == approx((20 * 0.333 / 2550, 0, 0), abs=1e-8)
    assert 150 - rig.truth.propellant_kg == approx(20 * 0.333 / (220 * 9.80665))


def test_differencing_removes_the_errors_that_gps_receivers_share():
    rig, errors = stand(), {}
    for second in range(0, 120, 2):
        places = rig.truth.position_m, rig.truth.target.position_m
        for packet in rig.advance(["C-GPSR", "T-GPSR"], 64):
            data, unit = packets.GpsData.decode(packet), unit_of(packet)
            for number, counts in zip(
                data.satellite[: data.count], data.range_counts, strict=False
            ):
                satellite_m = satellite_state(number, rig.scenario.epoch_tt_s + second)[0]
                miss_m = counts / 100 - np.linalg.norm(np.subtract(satellite_m, places[unit]))
                errors.setdefault((second, number), []).append(miss_m)
    ours, theirs = np.array([pair for pair in errors.values() if len(pair) == 2]).T
    assert ours.std() > 15
    assert (ours - theirs).std() == approx(np.sqrt(2) * np.hypot(6, 2.5), rel=0.2)


def test_a_lower_orbit_gains_three_pi_times_its_depth_in_each_turn():
    n = 1.0948e-3
    rig = stand(
        (0, 0, 100),
        environment__gravity="point_mass",
        target__chaser_velocity_m_s=[1.5 * n * 100, 0, 0],
    )
    start_m = np.subtract(rig.truth.position_m, rig.truth.target.position_m)
    depth_m = -start_m @ rig.truth.target.position_m / np.linalg.norm(rig.truth.target.position_m)
    rig.advance([], 32 * 5739)
    moved_m = np.subtract(rig.truth.position_m, rig.truth.target.position_m) - start_m
    # The ports are 0.4 m apart in Z, which the first velocity did not allow for.
    assert np.linalg.norm(moved_m) == approx(12 * np.pi * depth_m - 9 * np.pi * 100, rel=0.002)
