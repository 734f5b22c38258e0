"""Keeps a run's goal, and notes the commands that get no answer."""

import math
from collections import deque
from collections.abc import Callable
from functools import partial
from itertools import pairwise

from astro.ephemeris import ephemeris_at
from astro.quaternion import Quat, rotation_between
from astro.vector import ZERO, norm, unit
from dynamics.signals import Probe
from gnc.guidance.sites import commanded_site
from ground.station import GroundStation, Sent
from hil.rig.operations.implied_goal import COMMANDED, Implied, aim_of, site_of
from hil.rig.plant.assembly import Plant
from hil.rig.sampling.aims import SOURCES, Aim, FixedAim, HeldAim
from hil.rig.sampling.arm_signals import ArmGauge, MoveStart
from hil.scenario.scenario import Scenario
from icd import packets
from icd.ccsds import kind_of

_PATIENCE_S = 2
_STATED, _SELF_DECLARED = SOURCES.index("stated"), SOURCES.index("self_declared")
_SITES = (packets.SetSite.KIND, packets.SetStrip.KIND)
_SEEN_BY_GAUGES = (*_SITES, packets.MoveArm.KIND)

Agenda = list[tuple[int, Callable[[], None]]]


class GoalKeeper:
    """A command moves the goal when it is due. Only a reported rejection moves it back."""

    def __init__(self, scenario: Scenario, plant: Plant, station: GroundStation) -> None:
        self.arm_gauge: ArmGauge | None = None
        self._scenario, self._truth, self._clock = scenario, plant.truth, plant.clock
        self._station = station
        self._stated = deque(sorted(scenario.goals, key=lambda goal: goal.from_s))
        self._waiting: list[Sent] = []  # not yet due, in order
        self._overdue: list[Sent] = []
        self._unanswered: list[Sent] = []  # due, and not yet overdue
        self._open: list[tuple[Sent, Implied]] = []  # from the first that may yet be rejected
        self._undo: dict[Sent, MoveStart] = {}
        self._declared: deque[Quat] = deque(maxlen=3)
        flight = scenario.spacecraft.flight
        first = Aim(0) if scenario.is_mapped else HeldAim(COMMANDED, True, ZERO)
        self._implied = Implied(flight, plant.clock, first)
        self._aims: list[tuple[int, Aim]] = [] if scenario.goals else [(0, first)]
        if flight.modes and not scenario.is_mapped:
            self._change(
                0, self._implied.entering(scenario.initial.mode or next(iter(flight.modes)))
            )

    def probe(self) -> Probe:
        meaning = f"Commands that have had no answer, {_PATIENCE_S} s after they were due."
        return Probe("unanswered_commands", meaning, lambda: (float(len(self._overdue)),))

    def before_second(self, second: int) -> Agenda:
        """What the gauges must be told on the way, since they cannot wait for the answers."""
        station, hz, agenda = self._station, self._clock.hz, Agenda()
        if station.sent:
            self._waiting = sorted([*self._waiting, *station.sent], key=lambda sent: sent.due_tick)
            station.sent.clear()
        for sent in self._waiting:
            if sent.due_tick >= (second + 1) * hz:
                break
            if kind_of(sent.packet) in _SEEN_BY_GAUGES:
                agenda.append((sent.due_tick, partial(self._tell_gauges, sent)))
        while (
            self._stated and (tick := self._clock.ticks(self._stated[0].from_s)) < (second + 1) * hz
        ):
            goal = self._stated.popleft()
            sun = unit(ephemeris_at(self._scenario.epoch_tt_s + goal.from_s).sun_position_m)
            self._aims.append((tick, aim_of(goal, _STATED, self._implied.site, sun)))
            if site := site_of(goal.to):
                agenda.append((tick, partial(setattr, self._truth, "site", site)))
        return agenda

    def after_second(self, second: int, told_target: Quat) -> list[tuple[int, Aim]]:
        """The goals that began in it. Call it once its reports have been read."""
        first_tick = second * self._clock.hz
        if self._open:
            self._take_rejections(first_tick)
        while self._waiting and self._waiting[0].due_tick < first_tick + self._clock.hz:
            self._take(self._waiting.pop(0))
        if self._unanswered or self._overdue:
            self._note_silence(first_tick + self._clock.hz)
        if self._implied.is_left_to_plugin and not self._scenario.goals:
            self._follow_plugin(second, told_target)
        aims, self._aims = self._aims, []
        return aims

    def _take(self, sent: Sent) -> None:
        if sent.is_rejected:
            self._untell_gauges(sent)
            return
        if sent.label and not sent.is_answered:
            self._unanswered.append(sent)
        before, after = self._implied, self._implied.after(sent)
        if (after is not before or sent in self._undo) and (self._open or not sent.is_answered):
            self._open.append((sent, before))
        self._change(sent.due_tick, after)

    def _change(self, tick: int, implied: Implied) -> None:
        if implied.aim is not self._implied.aim and not self._scenario.goals:
            self._aims.append((tick, implied.aim))
            self._declared.clear()
        self._implied = implied

    def _take_rejections(self, tick: int) -> None:
        """One that comes late puts the goal where it would have been without that command."""
        for index, (sent, before) in enumerate(self._open):
            if sent.is_rejected:
                later, self._open = self._open[index + 1 :], self._open[:index]
                self._change(tick, before)
                self._untell_gauges(sent)
                for other, _ in later:
                    self._open.append((other, self._implied))
                    self._change(tick, self._implied.after(other))
                self._take_rejections(tick)
                return
        while self._open and self._open[0][0].is_answered:
            self._undo.pop(self._open.pop(0)[0], None)

    def _tell_gauges(self, sent: Sent) -> None:
        if kind_of(sent.packet) in _SITES:
            self._truth.site = commanded_site(sent.packet, self._clock)
        elif self.arm_gauge:
            self._undo[sent] = self.arm_gauge.start
            self.arm_gauge.note_start()

    def _untell_gauges(self, sent: Sent) -> None:
        if kind_of(sent.packet) in _SITES:
            self._truth.site = self._implied.site
        elif self.arm_gauge and sent in self._undo:
            self.arm_gauge.start = self._undo.pop(sent)

    def _note_silence(self, tick: int) -> None:
        limit = tick - _PATIENCE_S * self._clock.hz
        self._overdue = [sent for sent in self._overdue if not sent.is_answered]
        self._unanswered = [sent for sent in self._unanswered if not sent.is_answered]
        while self._unanswered and self._unanswered[0].due_tick <= limit:
            self._overdue.append(sent := self._unanswered.pop(0))
            self._station.warn(
                tick, f"{sent.label.rstrip(':')} has had no answer in {_PATIENCE_S} s"
            )

    def _follow_plugin(self, second: int, told: Quat) -> None:
        """Its target comes once a second, and is carried on at the slower of its last two rates."""
        if not self._station.is_guided or math.isnan(told[0]):
            return
        self._declared.append(told)
        turns = [rotation_between(*pair) for pair in pairwise(self._declared)]
        rate_rad_s = min(turns, key=norm, default=ZERO)
        tick = max([second * self._clock.hz, *(tick for tick, _ in self._aims)])
        self._aims.append((tick, FixedAim(_SELF_DECLARED, told, rate_rad_s, float(second))))
