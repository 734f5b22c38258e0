import hashlib

from mcap.reader import make_reader

import hil
from hil.config.scenario import Scenario
from hil.recording.reader import Recording
from hil.rig.flight_software import build_flight_computer


def test_a_recording_holds_all_that_the_flight_software_needs_to_answer_again(tmp_path):
    hil.run("astro-e/pointing", overrides={"duration_s": 30}, out=tmp_path)
    recording = Recording(tmp_path)
    computer = build_flight_computer(Scenario.model_validate(recording.start.scenario).spacecraft)
    exchanges = list(recording.exchanges())
    assert [each.tick for each in exchanges] == list(range(30 * 32 + 1))
    assert all(computer.tick(each.inputs) == each.outputs for each in exchanges)


def test_the_mcap_library_reads_it_and_finds_the_digest(tmp_path):
    result = hil.run("astro-e/pointing", overrides={"duration_s": 30}, out=tmp_path)
    with (tmp_path / "run.mcap").open("rb") as file:
        messages = make_reader(file, validate_crcs=True).iter_messages(topics=["/packets"])
        traffic = b"".join(message.data for _, _, message in messages)
    assert hashlib.sha256(traffic).hexdigest() == result.digest
