"""Files as people save them, and how they are laid over each other."""

import pytest

import hil
from hil.scenario.star_csv import read_star_csv

from support import scenario

PLAIN = (
    "extends: astro-e/pointing\ndescription: 観測 at 30°\ninitial:\n  rate_deg_s: [0.001, 0, 0]\n"
)
STARS = "ra_deg,dec_deg,magnitude\n10.5,-20.25,4.5\n200,89,6\n"


@pytest.mark.parametrize(
    "saved",
    [
        PLAIN.encode("utf-8-sig"),
        PLAIN.encode("utf-16"),
        PLAIN.encode("utf-16-be"),
        PLAIN.replace("\n", "\r\n").encode(),
        PLAIN.replace("0.001", "1e-3").encode(),
        (PLAIN + "epoch: 2005-03-20 21:00:00+09:00\n").encode(),
        (PLAIN + "epoch: 2005-03-20T12:00\n").encode(),
    ],
)
def test_a_scenario_means_the_same_however_it_was_saved(saved, tmp_path):
    folder = tmp_path / "試験 1"
    folder.mkdir()
    (folder / "a.yaml").write_text(PLAIN, encoding="utf-8")
    (folder / "b.yaml").write_bytes(saved)
    assert scenario(folder / "b.yaml") == scenario(folder / "a.yaml")


def test_a_file_changes_only_what_it_names_and_paths_start_from_it(tmp_path):
    (tmp_path / "craft").mkdir()
    (tmp_path / "craft/sat.yaml").write_text(
        "extends: astro-e\nwheels:\n  MW-A: {lag_s: 0.1}\n  MW-D: null\n"
        "flight: {modes: {safe_hold: {pairs: [[MW-A, MW-B]]}}}\n"
    )
    (tmp_path / "s.yaml").write_text("extends: astro-e/pointing\nspacecraft: craft/sat.yaml\n")
    wheels = scenario(tmp_path / "s.yaml").spacecraft.wheels
    assert {name: wheel.lag_s for name, wheel in wheels.items()} == {
        "MW-A": 0.1,
        "MW-B": 0.02,
        "MW-C": 0.02,
    }


def test_an_orbit_in_another_form_replaces_the_one_before():
    state = {"position_m": [7e6, 0, 0], "velocity_m_s": [0, 7546, 0]}
    assert scenario(orbit=state).orbit.altitude_km is None


@pytest.mark.parametrize(
    "saved",
    [
        STARS.encode("utf-16"),
        STARS.replace(",", ";").replace(".", ",").encode("utf-8-sig"),
        ("My stars\n\n" + STARS.upper().replace("\n", "\r\n") + ",,\n").encode(),
    ],
)
def test_a_star_catalogue_means_the_same_however_it_was_saved(saved, tmp_path):
    (tmp_path / "a.csv").write_text(STARS)
    (tmp_path / "b.csv").write_bytes(saved)
    a, b = (read_star_csv(tmp_path / name) for name in ("a.csv", "b.csv"))
    assert a.rows.tolist() == b.rows.tolist()


def test_a_bad_star_names_its_line(tmp_path):
    (tmp_path / "a.csv").write_text(STARS + "1,95,3\n")
    with pytest.raises(hil.InputError, match=r"a\.csv:4: dec_deg must be from -90 to 90"):
        read_star_csv(tmp_path / "a.csv")


def test_the_trackers_see_a_users_catalogue(tmp_path):
    (tmp_path / "a.csv").write_text(STARS)
    overrides = {"environment.stars": str(tmp_path / "a.csv"), "duration_s": 10}
    result = hil.run("astro-e/pointing", overrides=overrides)
    assert not result.signals["truth.stars_seen"].any()
    assert "too few to use" in result.summary["warnings"][0]["text"]
