"""Reads all the files, checks them, and only then gives the recording its place."""

import shutil
import tempfile
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import ExitStack, closing
from dataclasses import asdict, replace
from functools import partial
from pathlib import Path

from astro.time import tt_from_datetime
from ground.log import LogEntry
from hil.errors import InputError
from hil.files.layers import load_file, with_override
from hil.files.run_folder import RECORDING, writing
from hil.files.settings import SettingError
from hil.files.validation import error_at, validate
from hil.files.yaml_tree import Node, from_plain
from hil.results.recording.layout import RunStart
from hil.results.recording.writer import recording_to
from hil.scenario.requirements import check_conditions
from hil.scenario.signals import SignalTable
from hil.tools.importing.bound import Input
from hil.tools.importing.mapping import Mapping
from hil.tools.importing.meanings import interpreted
from hil.tools.importing.merging import Between, merged
from hil.tools.importing.messages import is_message, message_sections
from hil.tools.importing.notes import Notes
from hil.tools.importing.overview import headline, note_short_tracks, survey
from hil.tools.importing.quantity import Quantity
from hil.tools.importing.rows import RowMaker
from hil.tools.importing.samples import SampleReader
from hil.tools.importing.scales import utc_at
from hil.tools.importing.sections import Attitude, Other, Position, Sun
from hil.tools.importing.tables import reading
from hil.tools.importing.tracks import Track, in_order

Progress = Callable[[float], None]  # takes the part that is done
_READING_PART = 0.6


def load_mapping(
    path: Path | None, overrides: Iterable[Node], files: Sequence[Path] = ()
) -> tuple[Mapping, Node]:
    """With the sections that any ephemeris messages among `files` bring."""
    tree = load_file(path, "spacecraft") if path else from_plain({}, "the mapping", "")
    for override in overrides:
        tree = replace(with_override(tree, override), place=tree.place)
    for key in ("xtce", "tle_file"):
        if (node := tree.child(key)) and isinstance(node.value, str):
            if not (node.folder / node.value).is_file():
                raise node.error(f"names a file that is not there: {node.folder / node.value}.")
            tree = with_override(tree, replace(node, value=str(node.folder / node.value), key=key))
    stated = []
    for file in files:
        with reading(file):
            sections = message_sections(file) if is_message(file) else {}
        if not (sections or path):
            raise InputError(f"{file}: needs --mapping. `hil import {file} --suggest` drafts one.")
        for key, section in sections.items():
            stated.append((file, key, section))
            if tree.child(key) is None:
                tree = with_override(tree, from_plain(section, str(file), key))
    mapping = validate(Mapping, tree)
    for file, key, section in stated:
        own: Quantity = getattr(mapping, key)
        said = own.model_dump() | {"time": {"scale": mapping.time_of(own).own_scale}}
        for name, value in (section | {"time": {"scale": section["time"]["scale"]}}).items():
            if name != "file" and said[name] != value:
                raise InputError(
                    f"{file}: has {value} for {key}.{name}, where {said[name]} is expected. "
                    f"Leave {key} out of the mapping, and import messages of one form together."
                )
    return mapping, tree


def import_files(
    paths: Sequence[Path],
    mapping: Mapping,
    tree: Node,
    make_folder: Callable[[], Path],
    progress: Progress = lambda done: None,
    tell: Callable[[str], None] = lambda line: None,
) -> Path:
    """Returns the recording's folder. Its log has all that was not taken as it stood.

    `tell` gets each line on what was read.
    """
    notes, quantities = Notes(), dict(mapping.quantities())
    reader = SampleReader(mapping, notes)
    with ExitStack() as stack:
        raw, tracks = ({n: stack.enter_context(closing(Track())) for n in quantities} for _ in "12")
        for index, path in enumerate(paths):
            step = partial(_part_of_reading, progress, index, len(paths))
            for name, samples in reader.samples_in(path, step):
                raw[name].add(samples)
        lines = []
        for name, quantity in quantities.items():
            reader.check_found(name, quantity)
            _settle(name, quantity, raw[name], tracks[name], mapping, notes)
            unit = reader.units[name].text
            lines.append(survey(name, quantity, tracks[name], unit, mapping.max_gap_s, notes))
        note_short_tracks(tracks, mapping.max_gap_s, notes)
        epoch, first_us = utc_at(min(track.first_us for track in tracks.values()))
        span_s = (max(track.last_us for track in tracks.values()) - first_us) / 1e6
        lines.insert(0, headline(reader.rows, len(paths), epoch, span_s, reader.time_ways()))
        widths = {name: next(track.chunks())["values"].shape[1] for name, track in tracks.items()}
        units = {name: seen.text for name, seen in reader.units.items()}
        maker = RowMaker(mapping, widths, units, tt_from_datetime(epoch), notes)
        _check_signals(maker, mapping, tree)
        settings = {"epoch": epoch.isoformat(), "files": [path.name for path in paths]}
        settings |= mapping.model_dump(mode="json", by_alias=True)
        added = {"measured_when": maker.measured_when, "counts_leap_seconds": True}
        signals = [asdict(signal) for signal in maker.signals]
        start = RunStart(paths[0].stem, "", settings | added, signals, kind="import")
        draft = Path(stack.enter_context(tempfile.TemporaryDirectory()), RECORDING)
        ways = {name: (tracks[name], _between(quantity)) for name, quantity in quantities.items()}
        with recording_to(draft, start, epoch) as writer:
            for times_us, block in merged(ways, mapping.max_gap_s):
                times_s = (times_us - first_us) / 1e6
                writer.write_rows(times_s, maker.rows(times_s, block))
                progress(_READING_PART + (1.0 - _READING_PART) * times_s[-1] / (span_s or 1.0))
            for line in lines:
                writer.write_log(LogEntry(0.0, line))
            for line in notes.lines():
                writer.write_log(LogEntry(0.0, line, warning=True))
        folder = make_folder()
        _put(draft, folder)
    for line in lines:
        tell(line)
    return folder


def _part_of_reading(progress: Progress, index: int, count: int, done: float) -> None:
    progress(_READING_PART * (index + done) / count)


def _settle(
    name: str, quantity: Quantity, raw: Track, track: Track, mapping: Mapping, notes: Notes
) -> None:
    within_us = round(1e6 * quantity.join_within_s)
    chunks = in_order(raw, name, mapping.repeated_times, within_us, notes)
    for samples in interpreted(chunks, name, quantity, mapping.max_gap_s, notes):
        track.add(samples)
    if not track.count:
        why = "".join(f"{line}. " for line in notes.lines() if f": {name} " in line)
        fix = "Check its columns and flags, or remove it from the mapping."
        if isinstance(quantity, Position) and raw.count:
            fix = "A position inside the Earth is no fix. Check position.unit."
        elif not raw.is_tidy:
            fix = f"If its components have times of their own, set {name}.join_within_s."
        raise InputError(f"no file has values for {name}. {why}{fix}")


def _between(quantity: Quantity) -> Between:
    if isinstance(quantity, Attitude):
        return "quaternion"
    # Any other number may be a state, between two of which there is nothing.
    return (
        "held"
        if isinstance(quantity, Other | Input)
        else "direction"
        if isinstance(quantity, Sun)
        else "linear"
    )


def _put(draft: Path, folder: Path) -> None:
    """The recording appears whole, or not at all."""
    beside = folder / f".{RECORDING}.part"
    with writing(folder):
        try:
            shutil.move(draft, beside)
            beside.replace(folder / RECORDING)
        finally:
            beside.unlink(missing_ok=True)


def _check_signals(maker: RowMaker, mapping: Mapping, tree: Node) -> None:
    stems = Counter(s.name.split(".")[1] for s in maker.signals if s.name.startswith("flight."))
    taken = {name.partition(".")[0] for name, _ in mapping.quantities()} - {"other"}
    taken |= {name for name, count in stems.items() if count > 1}
    try:
        for name in taken & mapping.other.keys():
            raise SettingError("is the name of another signal. Rename it.", "other", name)
        check_conditions(mapping.events, mapping.requirements, SignalTable(maker.signals), ())
    except SettingError as error:
        raise error_at(tree, error.at, error.problem) from None
