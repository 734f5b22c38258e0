"""One entry under `emulated` in a run: its protocol, its power and the faults on its line."""

from astro.clock import Clock
from dynamics.noise import Noise
from hil.rig.own_software.box_access import BoxAccess
from hil.rig.own_software.switchboard import Switchboard
from hil.rig.played.line_faults import FROM_COMPUTER, TO_COMPUTER, Troubles
from hil.rig.played.player import Player
from hil.rig.played.role_access import RoleAccess
from hil.rig.played.settings import Played
from hil.scenario.boxes.quantities import packet_named
from hil.scenario.spacecraft import Spacecraft
from icd.ccsds import make_apid

_MISSED_PACKETS = 2


class Seat:
    """It has no power while every box that it plays has fallen silent."""

    def __init__(
        self,
        name: str,
        settings: Played,
        board: Switchboard,
        spacecraft: Spacecraft,
        clock: Clock,
        seed: int,
    ) -> None:
        self.name = name
        self.settings = settings
        self.troubles = Troubles(Noise(seed, f"{name}.line"))
        self.player: Player | None = None
        self._clock = clock
        catalogue = board.catalogue
        access = BoxAccess(board, settings.stands_for())
        self._boxes = RoleAccess(settings, access, catalogue, spacecraft)
        interfaces = {box: catalogue.interfaces[box] for box in settings.stands_for()}
        self.patience_ticks = {
            make_apid(packet_named(own.data).kind, catalogue.units[box]): own.period_ticks
            * _MISSED_PACKETS
            for box, own in interfaces.items()
            if own.data
        }
        self._can_fall_silent = all(own.data for own in interfaces.values())

    def power_on(self, time_s: float) -> None:
        self.player = Player(self.settings.protocol, self.settings, self._boxes, time_s)

    def step(self, tick: int, heard_ticks: dict[int, int]) -> None:
        time_s = self._clock.seconds(tick)
        if self._can_fall_silent and all(
            tick - heard_ticks[apid] > most for apid, most in self.patience_ticks.items()
        ):
            self.player = None
            return
        if self.player is None:
            self.power_on(time_s)
        assert self.player is not None
        self.player.step(time_s)

    def hear(self, data: bytes, tick: int, time_s: float) -> None:
        """From its serial line. Call it at every tick, for bytes that a fault has delayed."""
        arrived = self.troubles.carried([data] if data else [], FROM_COMPUTER, tick)
        if arrived and self.player:
            self.player.call(time_s, self.player.protocol.receive, arrived)

    def said(self, tick: int) -> bytes:
        frames = self.player.take_frames() if self.player else []
        return self.troubles.carried(frames, TO_COMPUTER, tick)

    def transfer(self, data: bytes, count: int, time_s: float) -> bytes | None:
        """An I2C write, a read, or both. None if it does not acknowledge."""
        player, troubles = self.player, self.troubles
        if player is None or (sent := troubles.damaged(data, FROM_COMPUTER, 0)) is None:
            return None
        if data:
            player.call(time_s, player.protocol.receive, sent[1])
        if not count:
            return b""
        answer = bytes(player.call(time_s, player.protocol.read, count))[:count]
        arrived = troubles.damaged(answer.ljust(count, b"\xff"), TO_COMPUTER, 0)
        return arrived and arrived[1]
