import numpy as np
import pytest
from pytest import approx
from scipy.spatial.transform import Rotation

from icd.packets import MagnetometerData, RodCommand, SunData

from support import Stand


def facing_the_sun(sun_body, **overrides):
    sun = Stand().truth.sun_inertial()
    attitude = Rotation.align_vectors([sun], [sun_body])[0].as_quat()
    return Stand(initial__attitude={"quaternion": attitude}, **overrides)


def angles_by_eq_5_3_and_5_4(settings, data):
    x = (data.x_counts / 32 - settings.centre_px[0]) / 1000
    y = (data.y_counts / 32 - settings.centre_px[1]) / 1000
    a, b = np.reshape(settings.a, (5, 2)), np.reshape(settings.b, (5, 2))
    alpha = sum(a[i, j] * x ** (2 * i + 1) * y ** (2 * j) for i, j in np.ndindex(5, 2))
    beta = sum(b[i, j] * y ** (2 * i + 1) * x ** (2 * j) for i, j in np.ndindex(5, 2))
    return alpha, beta + x * (settings.c[0] + settings.c[1] * y * y)


@pytest.mark.parametrize("angles_deg", [(0, 0), (20, -35), (-49, 49)])
def test_pixels_give_the_suns_angles_through_the_calibration_curve(angles_deg):
    along_x, along_y = np.tan(np.radians(angles_deg))
    stand = facing_the_sun([along_x, 1, -along_y])  # the head's Y is the body's -Z
    settings = stand.scenario.spacecraft.sun_sensors["NSAS-B"]
    readings = [angles_by_eq_5_3_and_5_4(settings, d) for d in stand.listen("NSAS-B", SunData, 10)]
    assert np.mean(readings, axis=0) == approx(angles_deg, abs=0.002)


def test_no_sun_is_seen_outside_the_field_or_in_eclipse():
    outside = facing_the_sun([np.tan(np.radians(50.1)), 1, 0])
    eclipsed = facing_the_sun([0, 1, 0], orbit__latitude_argument_deg=180)
    for stand in (outside, eclipsed):
        assert {data.present for data in stand.listen("NSAS-A", SunData, 1)} == {0}


def test_pixel_noise_has_its_set_size():
    stand = facing_the_sun([0, 1, 0], **{"spacecraft.sun_sensors.NSAS-A.noise_px": 0.5})
    pixels = np.array([data.x_counts / 32 for data in stand.listen("NSAS-A", SunData, 400)])
    assert pixels.std() == approx(0.5, rel=0.04)


def field_errors_nt(stand, samples, head_from_body):
    errors = []
    for _ in range(samples):
        earth_nt = 1e9 * np.dot(head_from_body, stand.truth.field_body_t())
        data = MagnetometerData.decode(stand.advance(["MTQ-Z", "GAS"], 4)[0])
        errors.append(2.0 * np.array([data.x_counts, data.y_counts, data.z_counts]) - earth_nt)
    return np.array(errors)


def test_a_turned_magnetometer_has_its_set_noise_and_its_drawn_bias():
    settings = {"z_axis": [1, 0, 0], "x_axis": [0, 1, 0], "resolution_nt": 2, "bias_sigma_nt": 500}
    settings |= {"scale_sigma_percent": 0, "alignment_sigma_deg": 0}
    stand = Stand(spacecraft__magnetometers__GAS=settings, dispersions=True)
    errors = field_errors_nt(stand, 4000, np.eye(3)[[1, 2, 0]])
    assert errors.std(axis=0) == approx([33] * 3, rel=0.04)
    drawn = [stand.plant.dispersions[f"GAS.bias_nt.{axis}"] for axis in "xyz"]
    assert errors.mean(axis=0) == approx(drawn, abs=2)


def test_the_magnetometer_sees_a_rod_as_a_dipole():
    settings = {"position_m": [-0.6, 0.6, 1.4], "resolution_nt": 2, "noise_nt": 0}
    stand = Stand(spacecraft__magnetometers__GAS=settings)
    stand.send("MTQ-Z", RodCommand(50))
    on_axis_nt = 1e9 * 2e-7 * (301.4 * 50 / 127) / 2.0**3
    assert field_errors_nt(stand, 24, np.eye(3))[-1] == approx([0, 0, on_axis_nt], abs=1.5)
