import numpy as np
import pytest

import hil
from astro.constants import ARCSEC
from astro.vector import angle_between
from hil.scenario.attitude import Attitude
from icd.packets.early_orbit import SpinSunData
from icd.sun_optics import RefractingOptics

from support import Stand, run, scenario


def test_the_refracting_sun_sensor_obeys_snells_law():
    plates = [(18.30, 1.46088), (2.00, 1.578), (0.70, 1.522), (1.174, 1.0)]
    optics = RefractingOptics([(mm / 0.014, n) for mm, n in plates], (1022.7, 1024.3))
    tangents = np.tan(np.radians([40, -25]))
    incidence = np.arctan(np.hypot(*tangents))
    offset_px = sum(mm * np.tan(np.arcsin(np.sin(incidence) / n)) for mm, n in plates) / 0.014
    expected = (1022.7, 1024.3) + offset_px * tangents / np.hypot(*tangents)
    assert optics.pixels(40, -25, (0.0, 0.0)) == pytest.approx(expected)
    assert optics.angles_deg(*expected) == pytest.approx((40, -25), abs=1e-6)


def test_the_fan_sensor_gives_the_period_and_the_sun_angle_at_120_rpm():
    stand = Stand(name="asca/launch", initial__rate_deg_s=[0, 0, 720])
    last = stand.listen("SSAS-SA", SpinSunData, 5)[-1]
    assert last.period_ms == pytest.approx(500, abs=1)
    assert last.angle_counts == pytest.approx(
        np.degrees(np.arccos(stand.truth.sun_body()[2])), abs=0.8
    )


def test_on_off_rods_rest_while_the_field_is_read():
    signals = run("asca/pointing", duration_s=2000).signals
    dipoles = signals["flight.dipole_am2"]
    assert set(np.unique(dipoles.round())) == {-60, 0, 60}
    assert not dipoles[signals["time_s"] % 32 < 2].any()


def test_a_b1950_target_is_precessed():
    """The Crab pulsar's published places in the two systems."""
    old = Attitude(
        ra_b1950_deg=15 * (5 + 31 / 60 + 31.43 / 3600), dec_b1950_deg=21 + 58 / 60 + 54.0 / 3600
    )
    new = Attitude(ra_deg=15 * (5 + 34 / 60 + 31.97 / 3600), dec_deg=22 + 52.1 / 3600)
    assert angle_between(old.direction(), new.direction()) < 3 * ARCSEC


def test_the_wobble_comes_from_the_sunlight():
    steady = run(
        "asca/thermal-wobble",
        duration_s=14000,
        spacecraft__star_trackers={name: {"thermal_nod_deg": 0} for name in ("STT-A", "STT-B")},
    )
    assert [verdict.id for verdict in steady.verdicts if not verdict.passed] == ["WOBBLES"]


@pytest.mark.long
def test_without_the_storm_safe_hold_keeps_the_sun():
    calm = run("asca/storm", timeline=[{"at_s": 8000, "command": "safe_hold"}], requirements=[])
    assert calm.signals["truth.sun_angle_deg"].max() < 30


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        (
            {"command": "set_mode", "mode": "magnetic_spin_rate", "settings": {"to_rmp": 1}},
            "Did you mean to_rpm",
        ),
        (
            {"command": "set_mode", "mode": "magnetic_precession", "settings": {"polarity": 2}},
            "settings.polarity must be at most 1",
        ),
        (
            {"command": "set_mode", "mode": "pointing", "settings": {"bandwidth_hz": 1}},
            "cannot be sent",
        ),
        ({"command": "deploy", "device": "padles"}, "Did you mean paddles"),
        (
            {"command": "plan_rhumb_line", "to": {"sun_angle_deg": 90}},
            "needs a mode with the law rhumb_line",
        ),
    ],
)
def test_a_wrong_command_is_explained(entry, words):
    with pytest.raises(hil.InputError, match=words):
        scenario("asca/pointing", timeline=[{"at_s": 1} | entry])
