import hashlib

from mcap.reader import make_reader

import hil


def test_the_mcap_library_reads_it_and_finds_the_digest(tmp_path):
    result = hil.run("astro-e/pointing", overrides={"duration_s": 30}, out=tmp_path)
    with (tmp_path / "run.mcap").open("rb") as file:
        messages = make_reader(file, validate_crcs=True).iter_messages(topics=["/packets"])
        traffic = b"".join(message.data[4:] for _, _, message in messages)
    assert hashlib.sha256(traffic).hexdigest() == result.digest
