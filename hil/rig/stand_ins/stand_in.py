"""Serves one stand-in: a maker's protocol, with a bench in place of the spacecraft."""

import time
from collections.abc import Callable

from hil.rig.played.player import Player
from hil.rig.ports.port import Port
from hil.rig.stand_ins.bench_world import BenchWorld
from hil.rig.stand_ins.registry import StandIn
from icd import slip
from icd.ccsds import kind_of
from icd.packets import FieldStimulus, is_valid

_LONGEST_WAIT_S = 0.02


class BenchBox:
    def __init__(self, settings: StandIn, seed: int, tell: Callable[[str], None]) -> None:
        self._world = BenchWorld(settings, seed)
        self.player = Player(settings.plugin_class, settings, self._world, 0.0)
        self._tell = tell
        self._deframer = slip.Deframer()

    def step(self, time_s: float, received: bytes) -> bytes:
        """Lives on to this time, takes these bytes, and returns those that it sends."""
        player = self.player
        self._world.advance(time_s)
        self._world.sample_s = min(player.protocol.period_s, 1.0)
        player.step(time_s)
        if received:
            player.call(time_s, player.protocol.receive, received)
        for text, _ in player.take_notes():
            self._tell(text)
        return b"".join(player.take_frames())

    def stimulate(self, received: bytes) -> None:
        for packet in self._deframer.feed(received):
            if is_valid(packet) and kind_of(packet) == FieldStimulus.KIND:
                self._world.coils_nt = FieldStimulus.decode(packet).field_nt


def serve(box: BenchBox, port: Port, stimulus: Port | None, speed: float) -> None:
    """Until it is interrupted, or loses a port that is not its own."""
    start = time.monotonic()
    while True:
        until_output_s = start + box.player.next_stream_s() / speed - time.monotonic()
        received = port.read(min(max(until_output_s, 0.0), _LONGEST_WAIT_S))
        if stimulus:
            box.stimulate(stimulus.read(0.0))
        if sent := box.step(speed * (time.monotonic() - start), received):
            port.write(sent)
