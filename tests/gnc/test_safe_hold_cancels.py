"""Nothing that was planned before safe-hold takes the spacecraft out of it."""

import pytest
from pytest import approx

from support import run

RUNAWAY = {"at_s": 20, "fault": "runaway", "device": "MW-B"}
LATER = {"at_s": 90, "command": "set_mode", "mode": "coarse_1"}


def warnings_of(result):
    return "\n".join(warning["text"] for warning in result.summary["warnings"])


def test_a_fault_rejects_the_queued_commands():
    result = run(duration_s=100, timeline=[LATER | {"upload_s": 5}, RUNAWAY])
    assert result.signals["flight.commands_queued"][[10, 60]].tolist() == [1, 0]
    assert set(result.signals["flight.mode"][60:]) == {"safe_hold"}
    assert "rejected: safe_hold" in warnings_of(result)


@pytest.mark.parametrize(
    ("cause", "upload_s"), [(RUNAWAY, 60), ({"at_s": 20, "command": "safe_hold"}, 5)]
)
def test_the_ground_can_still_queue_a_way_out(cause, upload_s):
    result = run(duration_s=100, timeline=[cause, LATER | {"upload_s": upload_s}])
    assert result.signals["flight.mode"][[89, 90]].tolist() == ["safe_hold", "coarse_1"]


@pytest.mark.parametrize(
    ("cause", "ends_safe"),
    [
        ([], False),
        ([{"at_s": 22, "command": "safe_hold"}], True),
        ([{"at_s": 22, "fault": "hung_task", "device": "computer"}], True),
    ],
)
def test_the_ground_withdraws_the_rest_of_a_plan(cause, ends_safe):
    plan = {"at_s": 20, "command": "plan_rhumb_line", "to": {"sun_angle_deg": 90}}
    result = run("astro-e/separation", duration_s=40, timeline=[plan, *cause], requirements=[])
    assert result.signals["flight.mode"][-1] == ("safe_hold" if ends_safe else "rhumb_line")
    assert ("planned commands withdrawn: 1" in warnings_of(result)) == ends_safe


def test_a_fault_stops_the_arm():
    rule = {"check": "stale_link", "sections": ["wheels"], "response": "safe_hold"}
    path = [{"after_s": 30, "joints_deg": [30, 0, 0, 0, 0, 0]}]
    result = run(
        "ets7/arm-inertial",
        duration_s=40,
        initial__joints_deg=[0] * 6,
        spacecraft__flight__safe_mode="free_drift",
        spacecraft__flight__fault_rules={"silent": rule},
        timeline=[
            {"at_s": 5, "command": "move_arm", "path": path},
            {"at_s": 15, "fault": "disconnect", "device": "RW-X"},
        ],
        requirements=[],
    )
    tripped_s = result.signals["flight.alarms"].argmax()
    assert 15 < tripped_s < 22
    assert result.signals["truth.joint_deg"][-1, 0] == approx(tripped_s - 5, abs=0.5)  # at 1°/s
