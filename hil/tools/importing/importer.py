"""Reads all the files, checks them, and only then writes the recording."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from dataclasses import asdict, replace
from datetime import UTC, datetime, timedelta
from pathlib import Path

from astro.time import tt_from_datetime
from ground.log import LogEntry
from hil.files.layers import load_file, with_override
from hil.files.run_folder import RECORDING
from hil.files.settings import SettingError
from hil.files.validation import error_at, validate
from hil.files.yaml_tree import Node
from hil.results.recording.layout import RunStart
from hil.results.recording.writer import recording_to
from hil.scenario.requirements import check_conditions
from hil.scenario.signals import SignalTable
from hil.tools.importing.mapping import Mapping
from hil.tools.importing.merging import SampleStore
from hil.tools.importing.notes import Notes
from hil.tools.importing.rows import RowMaker
from hil.tools.importing.samples import samples_in

_UNIX_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


def load_mapping(path: Path, overrides: Iterable[Node]) -> tuple[Mapping, Node]:
    tree = load_file(path, "spacecraft")
    for override in overrides:
        tree = replace(with_override(tree, override), place=tree.place)
    for key in ("xtce", "tle_file"):
        if (node := tree.child(key)) and isinstance(node.value, str):
            if not (node.folder / node.value).is_file():
                raise node.error(f"names a file that is not there: {node.folder / node.value}.")
            tree = with_override(tree, replace(node, value=str(node.folder / node.value), key=key))
    return validate(Mapping, tree), tree


def import_files(
    paths: Sequence[Path], mapping: Mapping, tree: Node, make_folder: Callable[[], Path]
) -> Path:
    """Returns the recording's folder. Its log has all that was not taken as it stood."""
    notes = Notes()
    with closing(SampleStore(mapping, notes)) as store:
        for path in paths:
            store.add(samples_in(path, mapping, notes))
        first_us = store.check()
        epoch = _UNIX_EPOCH + timedelta(microseconds=first_us)
        maker = RowMaker(mapping, tt_from_datetime(epoch), notes)
        _check_signals(maker, mapping, tree)
        settings = {"epoch": epoch.isoformat(), "files": [path.name for path in paths]}
        settings |= mapping.model_dump(mode="json")
        start = RunStart(
            paths[0].stem, "", settings, [asdict(s) for s in maker.signals], kind="import"
        )
        folder = make_folder()
        with recording_to(folder / RECORDING, start, epoch) as writer:
            for time_us, merged in store.merged():
                tt_s = tt_from_datetime(_UNIX_EPOCH + timedelta(microseconds=time_us))
                writer.write_row((time_us - first_us) / 1e6, maker.row(tt_s, merged))
            for line in notes.lines():
                writer.write_log(LogEntry(0.0, line, warning=True))
    return folder


def _check_signals(maker: RowMaker, mapping: Mapping, tree: Node) -> None:
    stems = Counter(s.name.split(".")[1] for s in maker.signals if s.name.startswith("flight."))
    taken = {name for name, _ in mapping.quantities()} | {
        name for name, n in stems.items() if n > 1
    }
    try:
        for name in taken & mapping.other.keys():
            raise SettingError("is the name of another signal. Rename it.", "other", name)
        check_conditions(mapping.events, mapping.requirements, SignalTable(maker.signals), ())
    except SettingError as error:
        raise error_at(tree, error.at, error.problem) from None
