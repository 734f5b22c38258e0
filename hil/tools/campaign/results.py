"""What is kept of each run."""

from collections import Counter
from collections.abc import Iterable

import numpy as np

from hil.errors import InputError
from hil.files.version import __version__
from hil.results.judging.fault_story import FaultStory
from hil.results.judging.review import Review
from hil.results.judging.verdicts import Verdict
from hil.rig.bench import Bench
from hil.runner import reviewed
from hil.tools.campaign.plan import Trial
from hil.tools.campaign.store import Numbered

_CODE_KEYS = [
    ["flight_software", *key.split()] for key in ("", "library", "fmu", "command", "plugin")
]


class TrialResult(Numbered):
    case: str
    seed: int
    passed: bool
    stopped: str
    digest: str
    drawn: dict[str, object]
    parameter_errors: dict[str, float]
    verdicts: list[Verdict]
    faults: list[FaultStory]
    shown: dict[str, float | str | None]  # the campaign's peaks and finals
    version: str | None = None  # format 1 does not say

    def badness(self) -> tuple[bool, int, float]:
        slack = min((verdict.slack() for verdict in self.verdicts), default=1.0)
        return bool(self.stopped), sum(not verdict.passed for verdict in self.verdicts), -slack


def run_trial(trial: Trial) -> str:
    """As a line of JSON, which any process or machine can send back."""
    return result_of(trial, Bench(trial.load(), trial.rig)).model_dump_json()


def result_of(trial: Trial, bench: Bench) -> TrialResult:
    changes_build = any(key.split(".")[:2] in _CODE_KEYS for key in trial.overrides)
    if not changes_build and bench.scenario.build_digest() != trial.build:
        raise InputError(
            f"run {trial.number}: finds another build of the flight software than the campaign "
            "began with. Give every worker the same files at the same paths, and do not rebuild."
        )
    campaign = bench.scenario.campaign
    with reviewed(bench) as review:
        shown = {f"peak {name}": _peak(review, name) for name in campaign.peaks}
        shown |= {f"last {name}": _last(review, name) for name in campaign.finals}
        return TrialResult(
            number=trial.number,
            case=trial.case,
            seed=trial.seed,
            passed=review.passed,
            stopped=review.stopped,
            digest=review.summary()["digest"],
            drawn=trial.drawn,
            parameter_errors=bench.plant.dispersions,
            verdicts=review.verdicts,
            faults=review.faults,
            shown=shown,
            version=__version__,
        )


def _peak(review: Review, name: str) -> float | str | None:
    values = review.series(name)[1]
    return float(np.nanmax(values)) if np.isfinite(values).any() else None


def _last(review: Review, name: str) -> float | str | None:
    signals = review.recording.signals
    value, labels = float(review.last_row[signals.column(name)]), signals[name].labels
    return labels[int(value)] if 0 <= value < len(labels) else value if value == value else None


def caveats(results: Iterable[TrialResult]) -> list[str]:
    """Says which runs another version made, since its models may differ from this one's."""
    counts = Counter(result.version for result in results)
    texts = []
    for version, count in counts.items():
        share = f"{count} of the {counts.total()} runs"
        if version is None:
            texts.append(
                f"The first release made {share}. Its default gravity was J2 to J6 without the Sun "
                "and Moon, and it judged one sample a second. Use --overwrite to run them again."
            )
        elif version != __version__:
            texts.append(
                f"gnc-hil {version} made {share}, and its models may differ from this version's. "
                "Use --overwrite to run them again."
            )
    return texts
