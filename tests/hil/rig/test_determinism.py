import json
import re

import numpy as np

from support import ROOT, command_line, run, scenario

# Star identification, a slew and all three modes.
BUSY = [
    "astro-e/pointing",
    "--set=duration_s=240",
    "--set=timeline=[{at_s: 30, command: slew, to: {axis: [0, 1, 0], angle_deg: 2}}]",
]


def test_every_link_and_the_uncompiled_code_give_the_same_packets(tmp_path):
    def summary(name, *arguments, **variables):
        command_line("run", *BUSY, "--out", tmp_path / name, *arguments, **variables)
        return json.loads((tmp_path / name / "summary.json").read_bytes())

    first, serial = summary("a"), summary("b", "--link", "pty")
    uncompiled = summary("c", HIL_UNCOMPILED="1")
    assert (serial["link"], uncompiled["compiled"], first["simulated_s"]) == ("pty", False, 240)
    assert first["digest"] == serial["digest"] == uncompiled["digest"]


def test_another_seed_gives_other_noise_and_other_parameter_errors():
    a, b = (run(seed=seed, duration_s=5) for seed in (1, 2))
    assert a.digest != b.digest
    errors_a, errors_b = a.summary["dispersions"], b.summary["dispersions"]
    assert len(errors_a) > 50
    assert all(errors_a[name] != errors_b[name] for name in errors_a)


def test_adding_a_box_changes_no_other_boxes_noise():
    extra = scenario().spacecraft.gyros["IRU-X"].model_dump()
    a, b = run(duration_s=60), run(duration_s=60, spacecraft__gyros__EXTRA=extra)
    assert np.array_equal(a.signals["flight.attitude"], b.signals["flight.attitude"])
    twins = [b.signals[f"flight.gyro_rate_deg_s.{name}"] for name in ("IRU-X", "EXTRA")]
    assert not np.array_equal(*twins)


def test_flight_software_has_no_clock_file_or_random_number():
    source = "\n".join(path.read_text(encoding="utf-8") for path in ROOT.glob("gnc/**/*.py"))
    imported = set(re.findall(r"^\s*(?:from|import) (\w+)\S*(?: import |$)", source, re.M))
    assert imported <= {
        "astro",
        "collections",
        "gnc",
        "icd",
        "librt",
        "math",
        "mypy_extensions",
        "struct",
        "typing",
    }
    assert "open(" not in source
