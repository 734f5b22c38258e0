"""Slips of the hand lose no file, and no result claims more than was shown."""

import shutil

import pytest

from support import command_line, run


@pytest.fixture(scope="module")
def recorded(tmp_path_factory):
    folder = tmp_path_factory.mktemp("slips")
    (folder / "s.yaml").write_text(
        "extends: astro-e/pointing\nduration_s: 1200\n"
        "requirements: [{id: POWER, signal: truth.sun_angle_deg, max: 30}]\n"
    )
    assert command_line("run", "s.yaml", "--out=run", cwd=folder).returncode == 0
    shutil.copytree(folder / "run", folder / "other")
    return folder


@pytest.mark.parametrize(
    "words",
    [
        "check run --junit run/run.mcap",
        "check run --requirements s.yaml --junit s.yaml",
        "test s.yaml --junit s.yaml",
        "export run --csv other/run.mcap",
        "export run --csv same --aem same",
        "export run --csv new.csv --source flight",
        "orbit predict drts/apogee-burn --tdm s.yaml",
        "orbit predict drts/apogee-burn --tdm same --oem same",
    ],
)
def test_an_output_that_would_lose_a_file_is_refused_at_once(recorded, words):
    def contents():
        return {path: path.read_bytes() for path in recorded.rglob("*") if path.is_file()}

    before = contents()
    assert command_line(*words.split(), cwd=recorded).returncode == 2
    assert contents() == before


def test_the_estimate_from_a_cut_recording_does_not_pass(recorded, tmp_path):
    whole = (recorded / "run/run.mcap").read_bytes()
    (tmp_path / "cut.mcap").write_bytes(whole[: 3 * len(whole) // 4])
    done = command_line("smooth", "cut.mcap", cwd=tmp_path)
    assert done.returncode == 1
    assert "cut short" in done.stdout


def test_a_window_that_outlasts_the_run_says_so():
    late = {"id": "POWER", "signal": "truth.sun_angle_deg", "to_s": 500, "max": 30}
    [verdict] = run(duration_s=20, requirements=[late]).verdicts
    assert verdict.note == "the run ends at 20 s, before the window's 500 s"


@pytest.mark.parametrize(
    ("text", "status", "words"),
    [
        ("realtme: true", 2, "Did you mean realtime"),
        ("time: {column: t, format: unix}\ngyro: {colums: [a, b, c]}", 2, "Did you mean columns"),
        ("timeline: []", 2, "Give a scenario that includes it"),
        ("requirements: [{id: A, signal: truth.sunlit, max: 1}]", 0, "no problem found"),
        ("extends: astro-e/pointing\nduration_s: 900", 1, "from_s is after the run's end"),
        (
            "extends: astro-e/pointing\ncampaign: {vary: {spacecraft.mas_kg: {normal: 1}}}",
            2,
            "Did you mean mass_kg",
        ),
    ],
)
def test_validate_knows_each_kind_of_file(tmp_path, text, status, words):
    (tmp_path / "file.yaml").write_text(text)
    done = command_line("validate", tmp_path, "--strict")
    assert done.returncode == status
    assert words in done.stdout + done.stderr


@pytest.mark.parametrize(
    ("words", "status", "answer"),
    [
        ("slew astro-e/separation --to 110,-30", 2, "the mode standby takes no slew"),
        ("guide-stars astro-e/pointing --to 0,0", 2, "past 30°"),
        ("occultations astro-e/pointing --span-s=-5", 2, "--span-s must be more than 0"),
        ("occultations astro-e/separation", 2, "Plan later"),
        ("perigee astro-e/separation --perigee-km 150 --mode spin_burn", 2, "km already"),
        ("perigee astro-e/separation --perigee-km 5000 --mode spin_burn", 0, "short of 5000 km"),
    ],
)
def test_a_planner_says_what_it_cannot_do(words, status, answer):
    done = command_line("plan", *words.split())
    assert done.returncode == status
    assert answer in done.stderr
