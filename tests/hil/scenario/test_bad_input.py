"""Bad input is refused before anything runs, with its place, cause and fix."""

import pytest

import hil

from support import SHORT, command_line

CRAFT = "extends: astro-e/pointing\nspacecraft:\n"
CASES = {
    "unknown key": (
        CRAFT + "  wheels:\n    MW-B: {max_speed_rmp: 10}\n",
        "s.yaml:4: spacecraft.wheels.MW-B.max_speed_rmp is not a setting. "
        "Did you mean max_speed_rpm?",
    ),
    "wrong type": (SHORT + "seed: two\n", "s.yaml:3: seed must be a whole number, not 'two'"),
    "a unit in a number": (
        SHORT + "orbit:\n  altitude_km: 550 km\n",
        "s.yaml:4: orbit.altitude_km must be a number, without quotes or a unit",
    ),
    "impossible inertia": (
        CRAFT + "  inertia_kg_m2: [[1, 0, 0], [0, 1, 0], [0, 0, 3]]\n",
        "s.yaml:3: spacecraft.inertia_kg_m2 is impossible",
    ),
    "zero mass": (CRAFT + "  mass_kg: 0\n", "s.yaml:3: spacecraft.mass_kg must be more than 0"),
    "NaN": (CRAFT + "  mass_kg: .nan\n", "s.yaml:3: spacecraft.mass_kg must be a finite number"),
    "unknown signal": (
        SHORT + "requirements:\n  - {id: A, signal: truth.sun_angel_deg, max: 1}\n",
        "s.yaml:4: requirements.0.signal names no signal: truth.sun_angel_deg. "
        "Did you mean truth.sun_angle_deg?",
    ),
    "a whole vector": (
        SHORT + "requirements:\n  - {id: A, signal: truth.rate_deg_s, max: 1}\n",
        "Name one of truth.rate_deg_s.x",
    ),
    "unknown box": (
        SHORT + "timeline:\n  - {at_s: 1, command: select_gyros, gyros: [IRU-X, IRU-Y, IRU-Q]}\n",
        "s.yaml:4: timeline.0.gyros names none of the gyros: IRU-Q",
    ),
    "unknown mode": (
        SHORT + "initial: {mode: pointng}\n",
        "s.yaml:3: initial.mode names no mode: pointng. Did you mean pointing?",
    ),
    "missing file": ("extends: gone.yaml\n", "s.yaml:1: there is no file gone.yaml"),
    "missing setting": ("spacecraft: astro-e\n", "s.yaml:1: epoch is missing"),
    "extends loop": ("extends: s.yaml\n", "s.yaml:1: extends makes a loop: s.yaml → s.yaml"),
    "include loop": (SHORT + "timeline: [include: s.yaml]\n", "timeline.0.include makes a loop"),
    "nothing to include": (
        SHORT + "timeline: [include: astro-e/pointing]\n",
        "no list of timeline",
    ),
    "repeated key": (SHORT + "duration_s: 6\n", "s.yaml:3: duration_s is already set at s.yaml:2"),
    "tab": (SHORT + "orbit:\n\taltitude_km: 5\n", "Use spaces, not tabs"),
    "alias that holds itself": ("a: &a [*a]\n", "nested more than 40 deep"),
    "empty": ("", "must hold settings"),
    "orbit in kilometres": (
        SHORT + "orbit: {position_m: [6928, 0, 0], velocity_m_s: [0, 7.5, 0]}\n",
        "Give the position in metres",
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_a_bad_file_is_refused_with_its_place_and_cause(case, tmp_path, monkeypatch):
    text, message = CASES[case]
    monkeypatch.chdir(tmp_path)
    (tmp_path / "s.yaml").write_text(text)
    with pytest.raises(hil.InputError) as refusal:
        hil.run("s.yaml", out="out")
    assert message in str(refusal.value)
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["run", "astro-e/pointng"], "Did you mean astro-e/pointing?"),
        (["run", "astro-e/pointing", "--set", "duration=5"], "Did you mean duration_s?"),
        (["run", "astro-e/pointing", "--link", "usb"], "--link cannot be usb"),
        (["export", "nothing.mcap", "--csv", "a.csv"], "nothing.mcap: cannot be read"),
    ],
)
def test_the_command_exits_2_and_writes_nothing(arguments, message, tmp_path):
    done = command_line(*arguments, cwd=tmp_path)
    assert (done.returncode, list(tmp_path.iterdir())) == (2, [])
    assert message in done.stderr
