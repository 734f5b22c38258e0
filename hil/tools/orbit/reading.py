"""Tracking data from bytes, in whichever form they turn out to be, and from files."""

import codecs
import math
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from astro.time import tt_from_datetime
from ground.tracking_data.fields import MOST_CHARACTERS, FieldError, Harvest
from ground.tracking_data.table import CsvReader
from ground.tracking_data.tdm import KvnReader, XmlReader
from hil.errors import InputError
from hil.files.text import encoding_of
from hil.files.validation import validate
from hil.files.yaml_tree import from_plain
from hil.results.recording.reader import Recording
from hil.rig.tracking.readout import MEASURED
from hil.rig.tracking.stations import blank, periods_s
from hil.scenario.tracking import Tracking

_PIECE_BYTES = 1 << 16
_LINE_END = re.compile(r"\r\n|\r|\n")
_KVN_STARTS = ("CCSDS_TDM_VERS", "META_START", "COMMENT ")


def harvest_for(source: str, epoch_tt_s: float, tracking: Tracking | None) -> Harvest:
    if tracking is None:
        return Harvest(source, epoch_tt_s, None)
    relay = tracking.relay.name if tracking.relay else ""
    return Harvest(source, epoch_tt_s, tracking.stations, relay)


class Decoder:
    """Feed it bytes as they come. If it `forgives`, a bad line is left out and reading goes on."""

    def __init__(self, harvest: Harvest, forgives: bool = False) -> None:
        self._harvest = harvest
        self._forgives = forgives
        self._start = b""
        self._decoder: codecs.IncrementalDecoder | None = None
        self._reader: KvnReader | XmlReader | CsvReader | None = None
        self._rest = ""
        self._line = 1
        self._ended_in_return = self._is_too_long = False

    def feed(self, data: bytes) -> None:
        if self._decoder is None:
            self._start = data = self._start + data
            if len(data) < 4:
                return
            # A byte that is not text can do no harm in a comment, and elsewhere it is an error.
            self._decoder = codecs.getincrementaldecoder(encoding_of(data))("replace")
        if not (text := self._decoder.decode(data)):
            return
        was_return, self._ended_in_return = self._ended_in_return, text.endswith("\r")
        *lines, self._rest = _LINE_END.split(
            self._rest + (text.removeprefix("\n") if was_return else text)
        )
        for line in lines:
            self._take(line, "\n")
            self._line += 1
            self._is_too_long = False
        is_xml = isinstance(self._reader, XmlReader) or (
            not self._reader and self._rest.lstrip()[:1] == "<"
        )
        if self._rest and (is_xml or len(self._rest) > MOST_CHARACTERS):
            self._take(self._rest, "")
            self._rest, self._is_too_long = "", True

    def finish(self) -> None:
        if self._forgives and self._rest:
            self._harvest.leave_out("the last line has no end", self._line)
        else:
            self._take(self._rest, "")
        self._line -= self._line > 1 and not self._rest
        with self._placing():
            (self._reader or CsvReader(self._harvest)).finish()

    def _take(self, text: str, ending: str) -> None:
        if self._reader is None:
            if not (text := text.lstrip()):
                return
            kind = KvnReader if text.upper().startswith(_KVN_STARTS) else CsvReader
            self._reader = (XmlReader if text.startswith("<") else kind)(self._harvest)
        with self._placing():
            if isinstance(self._reader, XmlReader):
                self._reader.take(text + ending, self._line)
            elif len(text) > MOST_CHARACTERS:
                raise FieldError(
                    f"is over {MOST_CHARACTERS:,} characters long. Is it the right file?"
                )
            elif text.strip() and not self._is_too_long:
                self._reader.take(text, self._line)

    @contextmanager
    def _placing(self) -> Iterator[None]:
        try:
            yield
        except FieldError as error:
            # XML cannot go on after an error.
            if not self._forgives or isinstance(self._reader, XmlReader):
                raise InputError(f"{self._harvest.source}:{self._line}: {error}") from None
            self._harvest.leave_out(str(error).split(". ")[0].rstrip("."), self._line)


def read_file(path: Path, epoch_tt_s: float, tracking: Tracking | None) -> Harvest:
    """Raises InputError unless it holds something that can be used."""
    harvest = harvest_for(str(path), epoch_tt_s, tracking)
    decoder = Decoder(harvest)
    try:
        with path.open("rb") as file:
            while data := file.read(_PIECE_BYTES):
                decoder.feed(data)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}.") from None
    decoder.finish()
    require_data(harvest)
    return harvest


def require_data(harvest: Harvest) -> None:
    if not harvest.measurements:
        fix = "Give range (km), Doppler (km/s) or angles from known stations."
        raise InputError(
            "\n".join([*harvest.notes(), f"{harvest.source}: has nothing that can be used. {fix}"])
        )


def read_run(path: Path, epoch_tt_s: float, tracking: Tracking | None) -> Harvest:
    """What the emulated stations of a run measured."""
    recording = Recording(path)
    settings = recording.start.scenario.get("tracking")
    if recording.start.kind not in ("run", "prediction") or not settings:
        raise InputError(
            f"{recording.path}: is not a run with `tracking`. Give one, or a TDM or a CSV."
        )
    recorded = validate(Tracking, from_plain(settings, str(recording.path), "tracking"))
    harvest = harvest_for(str(recording.path), epoch_tt_s, tracking)
    shift_s = tt_from_datetime(recording.epoch) - epoch_tt_s
    forms = {
        f"ground.{MEASURED[kind][0]}.{name}": blank(name, station, kind, 0.0)
        for name, station in recorded.stations.items()
        for kind in periods_s(station)
    }
    recording.require(*forms, use="hil orbit")
    columns = [recording.signals.column(name) for name in forms]
    for times, rows in recording.blocks():
        for time_s, values in zip(times.tolist(), rows[:, columns].tolist(), strict=True):
            for form, value in zip(forms.values(), values, strict=True):
                if math.isfinite(value):
                    value *= MEASURED[form.kind][2]
                    relay = recorded.relay.name if recorded.relay and form.is_relayed else ""
                    with suppress(FieldError):  # an emulator's wildest outliers
                        harvest.add(form._replace(time_s=time_s + shift_s, value=value), relay, 0)
    require_data(harvest)
    return harvest


def read_source(path: Path, epoch_tt_s: float, tracking: Tracking | None) -> Harvest:
    is_run = path.is_dir() or path.suffix == ".mcap"
    return (read_run if is_run else read_file)(path, epoch_tt_s, tracking)
