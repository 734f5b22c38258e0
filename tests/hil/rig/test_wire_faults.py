import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import hil
from hil.rig.plant.wires import Wires
from icd.ccsds import Sender, apid_of
from icd.packets import GyroData, is_valid

from support import run

SENDER = Sender()
PACKETS = [GyroData(0xC0DB0000 + n, 0, 0).encode(SENDER, n) for n in range(4000)]


def carried(kind, probability, size=0, seed=1, count=4000):
    wires = Wires(seed, {"gyro": [apid_of(PACKETS[0])]})
    wires.fault("gyro", "both", kind, probability, size)(True)
    return [wires.to_computer(tick, [packet]) for tick, packet in enumerate(PACKETS[:count])]


def good(ticks):
    return [frame for frames in ticks for frame in frames if is_valid(frame)]


@pytest.mark.parametrize(("kind", "arrive"), [("drop", 0.8), ("corrupt", 0.8), ("duplicate", 1.2)])
def test_a_fault_strikes_as_often_as_it_is_set_to(kind, arrive):
    assert len(good(carried(kind, 0.2))) / len(PACKETS) == approx(arrive, abs=0.025)


@given(st.integers(0, 2**32), st.integers(1, 200))
def test_garbage_loses_no_frame(seed, size):
    assert good(carried("garbage", 0.5, size, seed, 30)) == PACKETS[:30]


@given(st.integers(0, 2**32))
def test_a_corrupted_frame_never_passes_for_another(seed):
    assert set(good(carried("corrupt", 1.0, 0, seed, 50))) <= set(PACKETS)


def test_delayed_frames_keep_their_order():
    assert carried("delay", 1.0, 3, count=5) == [[], [], [], [PACKETS[0]], [PACKETS[1]]]
    arrived = good(carried("delay", 0.1, 5, count=200))
    assert arrived == PACKETS[: len(arrived)]


def during(fault, device, **settings):
    return [{"at_s": 10, "until_s": 20, "fault": fault, "device": device, **settings}]


@pytest.mark.parametrize("box", ["IRU-S1", "STT-A", "NSAS-A", "GAS", "MW-C"])
@pytest.mark.parametrize("fault", [{"fault": "disconnect"}, {"fault": "delay", "delay_s": 9}])
def test_missing_or_old_data_is_flagged_until_fresh_data_comes(box, fault):
    signals = run(duration_s=35, timeline=during(device=box, **fault)).signals
    assert signals[f"flight.stale.{box}"][[9, 16, 19, 35]].tolist() == [0, 1, 1, 0]
    assert signals["flight.stale"][19].sum() == 1


def test_a_stale_reading_is_not_shown_as_a_value():
    signals = run(duration_s=20, timeline=during("disconnect", "GAS")).signals
    assert np.isnan(signals["flight.measured_field_nt.GAS.x"][[9, 15]]).tolist() == [False, True]


def test_lost_telemetry_is_nan_and_not_the_last_value():
    signals = run(duration_s=25, timeline=during("drop", "ground")).signals
    assert signals["flight.mode"][[9, 10, 19, 20]].tolist() == ["pointing", "", "", "pointing"]


def test_repeated_frames_change_nothing_and_a_repeated_command_runs_once():
    command = [{"at_s": 12, "command": "reset_filter"}]
    faults = during("duplicate", "boxes") + during("duplicate", "ground")
    clean, noisy = (run(duration_s=30, timeline=command + more).signals for more in ([], faults))
    assert np.array_equal(clean["truth.attitude"], noisy["truth.attitude"])
    assert (noisy["flight.filter_resets"][-1], noisy["flight.bad_packets"][-1] > 1000) == (1, True)


def test_a_fault_on_an_unknown_link_is_refused():
    with pytest.raises(hil.InputError, match=r"timeline\.0\.device cannot be MW-E for drop"):
        run(timeline=during("drop", "MW-E"))
    with pytest.raises(
        hil.InputError, match=r"timeline\.0\.fault cannot be dorp. Did you mean drop"
    ):
        run(timeline=during("dorp", "MW-A"))
