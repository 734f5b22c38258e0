"""Which flight software a replay uses. A recording alone never starts a user's code."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from hil.errors import InputError
from hil.files.layers import load_file, with_override
from hil.files.library import YAML_SUFFIXES
from hil.files.overrides import overridden
from hil.files.settings import Settings
from hil.files.validation import Loaded, validate
from hil.files.yaml_tree import Node, from_plain
from hil.results.recording.reader import Recording
from hil.rig.computers.recorder import Flown
from hil.scenario.flight_software import FlightSoftware
from hil.scenario.loading import with_paths
from hil.scenario.spacecraft import Spacecraft

_KEY = "flight_software"


class _Told(Settings):
    flight_software: FlightSoftware


def recorded_spacecraft(recording: Recording, overrides: Iterable[Node] = ()) -> Spacecraft:
    settings = recording.start.scenario.get("spacecraft")
    if not recording.start.link or settings is None:
        raise InputError(f"{recording.path}: holds no packets. Give the recording of a run.")
    tree = from_plain(settings, str(recording.path), "")
    return validate(Spacecraft, overridden(tree, overrides, "spacecraft"))


def flown_in(
    recording: Recording, overrides: Sequence[Node], told: Path | None, is_on_port: bool
) -> Flown:
    """`told` is a scenario that has `flight_software`, or else a new build of the recorded one."""
    own = [node for node in overrides if node.key.startswith(f"{_KEY}.")]
    recorded = recording.start.scenario.get(_KEY)
    is_named = told or (recorded and recorded.get("plugin"))  # that needs --plugin or an install
    others = [node for node in overrides if not (is_named and node in own)]
    spacecraft, clock, software = recorded_spacecraft(recording, others), recording.clock, None
    if is_named:
        tree = Node(
            {_KEY: _software_tree(recording, told)}, str(told or recording.path), "", Path()
        )
        for override in own:
            tree = with_override(tree, override)
        software = validate(_Told, tree).flight_software
        with Loaded(tree).placing_errors():
            Flown(spacecraft, clock, software).binding()
    elif recorded and not is_on_port:
        raise InputError(
            f"{recording.path}: was flown by your own software, which a recording never starts by "
            "itself. Name its scenario, library or FMU with --software."
        )
    rate_hz = software.rate_hz if software else None if recorded else spacecraft.flight.rate_hz
    if rate_hz and abs(rate_hz * clock.cycle_s - 1.0) > 1e-6:
        raise InputError(
            f"{recording.path}: was recorded with flight software at {1.0 / clock.cycle_s:g} Hz, "
            f"so it cannot be replayed at {rate_hz:g} Hz. Make a new run."
        )
    return Flown(spacecraft, clock, software)


def _software_tree(recording: Recording, told: Path | None) -> Node:
    if told and told.suffix.lower() in YAML_SUFFIXES:
        software = load_file(told, "scenarios").child(_KEY)
        if software is None or not isinstance(software.value, dict):
            raise InputError(f"{told}: has no {_KEY}. Name the scenario that has.")
        return with_paths(software)
    recorded = recording.start.scenario.get(_KEY) or {}
    if told is None:
        return from_plain(recorded, str(recording.path), _KEY)
    form = next((key for key in ("library", "fmu") if recorded.get(key)), None)
    if form is None:
        raise InputError(
            f"--software {told}: can stand only for a recorded library or FMU. Name a scenario "
            f"that has {_KEY}."
        )
    tree = from_plain(recorded, str(recording.path), _KEY)
    assert isinstance(tree.value, dict)
    return replace(tree, value=tree.value | {form: from_plain(told.absolute(), "--software", form)})
