"""What a recording holds, and under which names. docs/results.md describes it for users."""

from dataclasses import dataclass, field
from typing import Any

from hil.files.version import __version__
from hil.results.recording import traffic

COMPILED = not traffic.__file__.endswith(".py")
FORMAT_VERSION = (
    2  # version 1 lacks the fields of RunStart that it marks, and opens with their defaults
)
START_RECORD = "gnc-hil.start"
END_RECORD = "gnc-hil.end"
PACKETS_TOPIC = "/packets"
SIGNALS_TOPIC = "/signals"
TICKS_TOPIC = "/ticks"
LOG_TOPIC = "/log"
POSES_TOPIC = "/tf"
SCENE_TOPIC = "/scene"
# A row is a ROS 2 message of float64s, which MCAP viewers can plot: this header, then the numbers.
CDR_LITTLE_ENDIAN = b"\x00\x01\x00\x00"


@dataclass(frozen=True)
class RunStart:
    name: str
    link: str
    scenario: dict[str, Any]  # resolved: it names no other file but a star catalogue
    signals: list[dict[str, Any]]
    dispersions: dict[str, float] = field(default_factory=dict)
    rig: dict[str, Any] = field(default_factory=dict)
    known_events: dict[str, float] = field(default_factory=dict)  # fixed by the timeline
    plugin_signals: list[str] = field(default_factory=list)  # the stems that plug-ins report
    kind: str = "run"  # or "flight", with no truth; "import"; "estimate"; "orbit"; "prediction"
    tick_hz: int = 32  # since version 2
    cycle_ticks: int = 4  # since version 2
    software_digest: str = ""  # since version 2: SHA-256 of the files of the user's software
    tracks: list[dict[str, Any]] = field(default_factory=list)  # since version 2
    format_version: int = FORMAT_VERSION
    version: str = __version__
    compiled: bool = COMPILED

    @property
    def counts_leap_seconds(self) -> bool:
        """A run counts SI seconds. An old import counts as its own clock did."""
        return bool({"spacecraft", "tracking", "counts_leap_seconds"} & self.scenario.keys())


@dataclass(frozen=True)
class RunEnd:
    digest: str
    simulated_s: float
    loop_s: float
    stopped: str  # why the run ended early; empty if it did not
    timing: dict[str, Any] | None = None
