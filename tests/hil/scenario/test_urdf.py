import numpy as np
import pytest
from pytest import approx

import hil

from support import command_line, scenario

INERTIA = '<inertia ixx="1" iyy="1" izz="1" ixy="0" ixz="0" iyz="0"/>'
URDF = f"""<?xml version="1.0" encoding="UTF-8"?>
<robot name="bräs">
  <link name="base"/>
  <link name="upper"><inertial><mass value="4"/>{INERTIA}</inertial></link>
  <link name="tool"/>
  <joint name="shoulder" type="revolute">
    <parent link="base"/><child link="upper"/><origin xyz="0 0 1" rpy="0.3 1.5707963267948966 0"/>
    <limit lower="-1" upper="1" velocity="0.1"/>
  </joint>
  <joint name="tip" type="fixed"><parent link="upper"/><child link="tool"/><origin xyz="0 2 0"/>
  </joint>
</robot>
"""
SCENARIO = """extends: ets7/arm-inertial
duration_s: 12
spacecraft: {arms: {ERA: null, ARM: {urdf: arm.urdf}}}
initial: {joints_deg: [0]}
timeline: [{at_s: 1, command: move_arm, path: [{after_s: 5, joints_deg: [10]}]}]
requirements: [{id: THERE, signal: truth.joint_deg.shoulder, from_s: 8, min: 9.99, max: 10.01}]
"""
LAUGHS = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(10))
BRANCH = """<link name="other"/><joint name="second" type="continuous">
<parent link="base"/><child link="other"/></joint></robot>"""
LOOP = """<link name="a"/><joint name="round" type="fixed">
<parent link="a"/><child link="a"/></joint></robot>"""


def write(folder, text=URDF, encoding="utf-8"):
    (folder / "arm.urdf").write_bytes(text.encode(encoding))
    (folder / "s.yaml").write_text(SCENARIO)
    return folder / "s.yaml"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_a_urdf_is_read_however_it_was_saved(encoding, tmp_path):
    path = write(tmp_path, "\r\n" + URDF.replace("\n", "\r\n"), encoding)
    arm = scenario(path).spacecraft.arm
    joint = arm.joints["shoulder"]
    assert (joint.mass_kg, joint.axis, arm.hand_m) == (4, (1, 0, 0), (0, 2, 0))
    assert np.radians([*joint.limits_deg, joint.max_rate_deg_s]) == approx([-1, 1, 0.1])


def test_a_recording_replays_without_the_urdf(tmp_path):
    result = hil.run(write(tmp_path), out=tmp_path / "run")
    assert result.passed
    assert result.signals["truth.hand_position_m"][0] == approx(
        [2 * np.sin(0.3), 2 * np.cos(0.3), 1]
    )
    (tmp_path / "arm.urdf").unlink()
    assert command_line("replay", tmp_path / "run").returncode == 0


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (
            "<robot ",
            f'<!DOCTYPE r [<!ENTITY e0 "ha">{LAUGHS}]><robot a="&e10;" ',
            ":2: declares an entity",
        ),
        ("</robot>", BRANCH, ':12: <joint name="second"> branches off beside shoulder'),
        ("</robot>", LOOP, "hangs on a loop"),
        ("</robot>", "", "is not valid XML"),
        (
            "</robot>",
            '<link name="stray"/></robot>',
            "one link with no parent, and has base, stray",
        ),
        ("</robot>", "<xacro:arm/></robot>", "Run xacro"),
        ("revolute", "prismatic", ':6: <joint name="shoulder"> is prismatic. Only revolute'),
        ("revolute", "fixed", "has no joint that moves"),
        ("inertial>", "visual>", ':4: <link name="upper"> has no <inertial>'),
        (INERTIA, "", ":4: <inertial> has no <inertia>"),
        ('izz="1"', 'izz="3"', ":6: joints.shoulder.inertia_kg_m2 is impossible"),
        ('value="4"', 'value="4,5"', 'has value="4,5". Write a number'),
        ('value="4"', 'value="nan"', "Write a number"),
        ('link="upper"/><o', 'link="uper"/><o', "Did you mean upper?"),
        ('velocity="0.1"', 'velocity="0"', "max_rate_deg_s must be at least"),
    ],
)
def test_a_bad_urdf_is_refused_with_place_and_cause(old, new, words, tmp_path):
    with pytest.raises(hil.InputError) as refusal:
        scenario(write(tmp_path, URDF.replace(old, new)))
    assert "arm.urdf:" in str(refusal.value)
    assert words in str(refusal.value)
