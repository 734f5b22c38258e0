import erfa
import numpy as np
import pytest
from pytest import approx
from scipy.spatial.transform import Rotation

from astro.constants import ARCSEC, AU_M, DEG, LIGHT_SPEED_M_S
from astro.vector import perpendicular
from icd.packets import StarFrame, TrackCommand, TrackerMode

from support import Stand, vector

# Far from the Earth, and with nothing random but what a test asks for.
HIGH = {"altitude_km": 100_000, "inclination_deg": 0}
CLEAN = {"false_stars_per_frame": 0, "magnitude_noise": 0, "blend_arcsec": 0, "period_s": 0.25}
CLEAN |= {
    "latency_s": 0,
    "acquire_noise_arcsec": 0,
    "z_axis": [-0.5, -0.6, 0.4],
    "x_axis": [1, 1, 0],
}


def stand_with(orbit=HIGH, attitude=None, **settings):
    overrides = {"spacecraft.star_trackers.STT-A": CLEAN | settings}
    return Stand(orbit=orbit, **overrides | ({"initial.attitude": attitude} if attitude else {}))


def cosines(frame):
    return 2e-7 * np.array([frame.x_counts, frame.y_counts]).T[: frame.count]


def test_a_tilted_head_sees_the_brightest_stars_where_erfa_and_scipy_put_them():
    stand = stand_with()
    sky, truth = stand.plant.sky(), stand.truth
    earth = erfa.epv00(2451545.0, stand.scenario.epoch_tt_s / 86400)[1]["v"] * AU_M / 86400
    beta = (earth + truth.velocity_m_s) / LIGHT_SPEED_M_S
    apparent = erfa.ab(sky.directions, beta, 1.0, np.sqrt(1 - beta @ beta))
    head = Rotation.align_vectors(
        [CLEAN["z_axis"], CLEAN["x_axis"]], np.eye(3)[[2, 0]], [np.inf, 1]
    )
    x, y, z = (Rotation.from_quat(truth.body.attitude) * head[0]).inv().apply(apparent).T
    inside = (abs(x) < z * np.tan(4.9 * DEG)) & (abs(y) < z * np.tan(2.5 * DEG))
    inside &= (sky.magnitudes >= 2.0) & (sky.magnitudes <= 6.5)
    [frame] = stand.listen("STT-A", StarFrame, 0.25)
    assert frame.count >= 5
    assert cosines(frame) == approx(np.c_[x, y][inside][:20], abs=0.05 * ARCSEC)


def test_tracked_and_acquired_stars_have_their_own_white_noise():
    stand = stand_with(track_noise_arcsec=2.0, acquire_noise_arcsec=7.0)
    [first] = stand.listen("STT-A", StarFrame, 0.25)
    stand.send("STT-A", TrackCommand(9, 3, first.x_counts[:3], first.y_counts[:3]))
    frames = stand.listen("STT-A", StarFrame, 500)
    states = {(f.mode, f.track_id, *f.window[:4]) for f in frames}
    assert states == {(TrackerMode.TRACK, 9, 1, 2, 3, 0)}
    arcsec = np.array([cosines(frame) for frame in frames]) / ARCSEC
    assert arcsec[:, :3].std(axis=0).mean() == approx(2.0, rel=0.03)
    assert arcsec[:, 3:].std(axis=0).mean() == approx(7.0, rel=0.03)
    assert np.diff(arcsec[:, :3], axis=0).std() == approx(2.0 * np.sqrt(2), rel=0.03)


def test_false_stars_come_as_a_poisson_stream():
    stand = stand_with(false_stars_per_frame=1.5, magnitudes=[-2, -1.9])
    counts = np.array([frame.count for frame in stand.listen("STT-A", StarFrame, 1000)])
    assert (counts.mean(), counts.var()) == approx((1.5, 1.5), rel=0.07)


def test_a_crowded_field_gives_twenty_stars():
    [frame] = stand_with(magnitudes=[2, 8.5]).listen("STT-A", StarFrame, 0.25)
    assert frame.count == 20


@pytest.mark.parametrize("margin_deg", [-0.1, 0.1])
@pytest.mark.parametrize("body", ["sun", "earth", "moon"])
def test_the_head_is_blind_just_inside_each_keep_out(body, margin_deg):
    orbit = {"altitude_km": 550, "inclination_deg": 0, "latitude_argument_deg": 60}
    truth = stand_with(orbit).truth
    position = np.array(truth.position_m)
    toward, edge_deg = {
        "sun": (truth.sun_inertial(), 15.0),
        "earth": (-position, 15.0 + np.degrees(np.arcsin(6378.137 / 6928.137))),
        "moon": (truth.environment.moon_position_m - position, 15.0),
    }[body]
    hinge = (
        np.cross(toward, position) if body != "earth" else np.array(perpendicular(vector(toward)))
    )
    turn = np.radians(edge_deg + margin_deg) * hinge / np.linalg.norm(hinge)
    attitude = Rotation.align_vectors([Rotation.from_rotvec(turn).apply(toward)], [CLEAN["z_axis"]])
    keep_outs = {f"{name}_keep_out_deg": 15 * (name == body) for name in ("sun", "earth", "moon")}
    stand = stand_with(orbit, {"quaternion": attitude[0].as_quat()}, **keep_outs)
    [frame] = stand.listen("STT-A", StarFrame, 0.25)
    assert (frame.mode == TrackerMode.BLIND) == (margin_deg < 0) == (frame.count == 0)
