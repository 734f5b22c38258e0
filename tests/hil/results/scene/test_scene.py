"""The scene against the run's own truth, which is worked out by other code, and against astropy."""

import json
import math
from datetime import timedelta

import numpy as np
import pytest
from astropy import units
from astropy.coordinates import GCRS, ITRS, CartesianRepresentation
from astropy.time import Time
from astropy.utils import iers
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.transform import Rotation

import hil
from hil.files.library import shipped
from hil.results.judging.review import Review
from hil.results.judging.thinning import Samples
from hil.results.recording.reader import Recording
from hil.results.scene.scene import Scene
from hil.results.scene.sensors import SIGHTS, sensors_of
from hil.results.scene.shape import parts_of, reach_m
from hil.results.scene.sites import Site, passes
from hil.scenario.loading import load_clocked

from support import dotted


def flown(folder, name, **overrides):
    result = hil.run(name, overrides={"requirements": []} | dotted(overrides), out=folder)
    review = Review(Recording(folder))
    scene = Scene(review.recording.start.scenario, review.recording.signals)
    return result.signals, scene, scene.motion(review.poses())


def placed(poses, point_m):
    return poses[:, :3] + Rotation.from_quat(poses[:, 3:]).apply(point_m)


@pytest.mark.parametrize("name", shipped("spacecraft"))
def test_every_shipped_spacecraft_has_a_shape(name):
    craft = load_clocked(name)[0].model_dump(mode="json")
    parts = parts_of(craft, has_target=True)
    json.dumps([vars(each) for each in (*parts, *sensors_of(craft, parts[0]))], allow_nan=False)
    assert min(min(part.size_m) for part in parts) > 0
    assert reach_m(parts, craft) >= math.hypot(*parts[0].size_m) / 2


_VECTORS = st.tuples(*[st.sampled_from([0.0, 0.0, 1.0, -1.0, 0.3, 40.0])] * 3)
_SURFACES = st.fixed_dictionaries(
    {
        "area_m2": st.sampled_from([1e-6, 1.0, 300.0]),
        "normal": _VECTORS.filter(any).map(lambda v: [part / math.hypot(*v) for part in v]),
        "centre_m": _VECTORS,
        "while_deployed": st.sampled_from([None, None, "boom"]),
        "turns_with": st.sampled_from([None, None, "wing"]),
    }
)


@given(st.lists(_SURFACES, max_size=6), st.booleans())
def test_any_surfaces_give_a_shape(surfaces, are_two_sided):
    surfaces += [
        each | {"normal": [-part for part in each["normal"]]} for each in surfaces if are_two_sided
    ]
    flat = {"mass_kg": 1.0, "inertia_kg_m2": np.diag([1.0, 1.0, 2.0]), "surfaces": surfaces}
    parts = parts_of(flat | {"arrays": {"wing": {"axis": [0.0, 1.0, 0.0]}}}, has_target=False)
    json.dumps([vars(part) for part in parts], allow_nan=False)
    assert min(min(part.size_m) for part in parts) > 0


def test_a_bus_with_no_surfaces_is_the_box_that_has_its_inertia():
    inertia = np.diag([2**2 + 3**2, 1**2 + 3**2, 1**2 + 2**2]) * 60 / 12
    (bus,) = parts_of({"mass_kg": 60, "inertia_kg_m2": inertia.tolist()}, has_target=False)
    assert bus.size_m == pytest.approx((1, 2, 3))


def test_the_cubesats_wings_are_what_overhangs_its_6u_bus():
    bus, *wings = parts_of(load_clocked("cubesat")[0].model_dump(mode="json"), has_target=False)
    assert bus.size_m == pytest.approx((0.226, 0.1, 0.34))
    areas_m2 = [bus.size_m[0] * bus.size_m[2], *(wing.size_m[0] * wing.size_m[1] for wing in wings)]
    assert (len(wings), sum(areas_m2)) == (2, pytest.approx(0.23))


def test_the_hand_is_where_truth_has_it(tmp_path):
    signals, scene, motion = flown(tmp_path, "ets7/arm-inertial", duration_s=45)
    hand = [part for part in scene.parts if part.frame == "joint_J6"][-1]
    true_m = signals["truth.hand_position_m"]
    assert np.ptp(true_m, axis=0).max() > 0.01
    assert placed(motion["frame joint_J6"], hand.centre_m) == pytest.approx(true_m, abs=1e-9)


def test_the_targets_port_is_where_truth_has_it_and_jets_show_when_they_fire(tmp_path):
    target = {"chaser_position_m": [8, 0.2, -0.3], "attitude_sigma_deg": 5}
    settings = {f"target__{key}": value for key, value in target.items()}
    signals, scene, motion = flown(
        tmp_path,
        "ets7/rendezvous",
        duration_s=10,
        timeline=[],
        initial__rate_deg_s=[0, 1, 0],
        **settings,
    )
    docking = scene.spacecraft["docking"]
    between_m = docking["port_m"] - placed(motion["frame target"], docking["target_port_m"])
    up = motion["position_m"] / np.linalg.norm(motion["position_m"], axis=1, keepdims=True)
    down_m = -(Rotation.from_quat(motion["attitude"]).apply(between_m) * up).sum(axis=1)
    assert down_m == pytest.approx(signals["truth.relative_position_m"][:, 2], abs=1e-3)
    assert np.linalg.norm(between_m, axis=1) == pytest.approx(signals["truth.range_m"])
    has_fired = signals["truth.impulse_ns"][-1] > 0
    assert 0 < has_fired.sum() < len(has_fired)
    assert (motion["firing"].any(axis=0) == has_fired).all()


def test_an_array_turns_as_truth_has_it(tmp_path):
    array = {"axis": [0, 1, 0], "normal": [0, 0, 1], "inertia_kg_m2": (1e-3 * np.eye(3)).tolist()}
    array |= {"start_deg": 70, "max_rate_deg_s": 5}
    cells = {"area_m2": 0.2, "normal": [0, 0, 1], "centre_m": [0, 0.5, 0], "turns_with": "wing"}
    changes = {"spacecraft__arrays": {"wing": array}, "spacecraft__surfaces": [cells]}
    signals, scene, motion = flown(tmp_path, "cubesat/ground-target", duration_s=5, **changes)
    wing = next(part for part in scene.parts if part.frame == "array_wing")
    turns = [motion["attitude"], motion["frame array_wing"][:, 3:], wing.attitude]
    normals = math.prod(map(Rotation.from_quat, turns), start=Rotation.identity()).apply([0, 0, 1])
    angles_deg = np.degrees(np.arccos((normals * motion["sun"]).sum(axis=1)))
    half_tick_deg = 5 / 64  # truth takes the normal at the middle of a tick
    assert angles_deg == pytest.approx(signals["truth.array_sun_angle_deg.wing"], abs=half_tick_deg)


def test_the_goal_the_ground_track_and_what_the_sensors_see(tmp_path):
    goal = [0.5, -0.5, 0.1, 0.7]
    goals = [{"attitude": {"quaternion": goal}}]
    signals, scene, motion = flown(tmp_path, "astro-e/pointing", duration_s=4, goals=goals)
    apart = Rotation.from_quat(motion["goal"]) * Rotation.from_quat(goal).inv()
    assert apart.magnitude().max() < 1e-9
    sees = {
        each.name: SIGHTS[int(code)]
        for each, code in zip(scene.sensors, motion["sees"][-1], strict=True)
    }
    assert (sees["NSAS-A"], signals["flight.sun_present.NSAS-A"][-1]) == ("sun", 1)
    assert sees["STT-A"] == signals["truth.tracker_view.STT-A"][-1]
    with iers.conf.set_temp("auto_download", False):
        time = Time(Recording(tmp_path).epoch + timedelta(seconds=4))
        here = GCRS(CartesianRepresentation(motion["position_m"][-1] * units.m), obstime=time)
        place = here.transform_to(ITRS(obstime=time)).earth_location
    assert motion["place_deg"][-1] == pytest.approx([place.lat.deg, place.lon.deg], abs=1e-4)


def test_a_pass_overhead_lasts_as_the_geometry_says():
    earth_m, orbit_m, rate_rad_s, mask_rad = 6378137.0, 7e6, 1e-3, math.radians(10)
    times_s = np.arange(-1000.0, 1000.0, 4.0)
    angles = rate_rad_s * times_s
    positions_m = orbit_m * np.column_stack([np.cos(angles), np.sin(angles), 0 * angles])
    half_s = (math.acos(earth_m / orbit_m * math.cos(mask_rad)) - mask_rad) / rate_rad_s
    (found,) = passes(Site("equator", 0, 0, 0, 10), times_s, positions_m)
    assert (found.rise_s, found.set_s) == pytest.approx((-half_s, half_s), abs=0.05)
    assert (found.highest_s, found.highest_deg) == pytest.approx((0, 90), abs=1e-3)


def test_thinning_keeps_the_very_row_of_a_verdict(tmp_path, monkeypatch):
    monkeypatch.setattr("hil.results.judging.review.MOST_ROWS", 4)
    late = {"id": "LATE", "signal": "truth.altitude_km", "from_s": 7, "max": 1}
    hil.run("astro-e/bench", overrides={"duration_s": 21, "requirements": [late]}, out=tmp_path)
    review = Review(Recording(tmp_path))
    assert review.verdicts[0].at_s == 7
    assert {0, 7, 8, 16, 21} <= set(review.poses().times_s) != set(range(22))


@pytest.mark.parametrize("sizes", [[1] * 37, [37], [5, 30, 2]])
def test_samples_are_even_however_the_rows_come(sizes):
    samples = Samples(10)
    for rows in np.split(np.arange(37.0)[:, None] + 1, np.cumsum(sizes)[:-1]):
        samples.add(rows)
    assert samples.rows().ravel().tolist() == list(range(1, 38, 4))


def test_a_ground_station_is_on_the_map_by_name_and_in_sight_above_its_mask(tmp_path):
    signals, scene, motion = flown(tmp_path, "imager/downlink", duration_s=500)
    assert scene.sites == [Site("KUSHIRO", 42.9, pytest.approx(145.6), 0, 10)]
    is_above = signals["truth.elevation_deg.KUSHIRO"] > 10
    assert 0 < is_above.sum() < len(is_above)
    assert motion["in_pass"][:, 0].tolist() == is_above.tolist()
