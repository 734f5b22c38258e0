"""A file of accepted margins, against which a suite's margins must not shrink."""

import json
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Literal

from pydantic import BaseModel, ValidationError

from hil.errors import InputError
from hil.files.output_file import write_json
from hil.files.text import read_text
from hil.results.judging.verdicts import Verdict
from hil.tools.suite.execution import Outcome, Regression

_MAX_BYTES = 64 << 20
_ACCEPT = "Accept it with --update-baseline."


class _Accepted(BaseModel):
    limit: str
    value: float | str | None
    margin: float | None


class Baseline(BaseModel):
    format_version: Literal[1]
    scenarios: dict[str, dict[str, _Accepted]]

    def judge(self, outcome: Outcome, tolerance_percent: float) -> Outcome:
        """A requirement that was removed or loosened would hide a regression, so it is one."""
        now = {verdict.id: verdict for verdict in outcome.verdicts}
        accepted = {} if outcome.stopped else self.scenarios.get(outcome.name, {})
        found = [
            Regression(name, f"{name} {text}")
            for name, before in accepted.items()
            if (text := _change(before, now.get(name), tolerance_percent))
        ]
        return replace(
            outcome, regressions=found, exit_status=max(outcome.exit_status, int(bool(found)))
        )

    def save_with(self, outcomes: Sequence[Outcome], path: Path) -> None:
        """Scenarios that failed, or were not run, keep what they had."""
        scenarios = self.scenarios | {
            outcome.name: {
                v.id: _Accepted(limit=v.limit, value=v.value, margin=v.margin)
                for v in outcome.verdicts
            }
            for outcome in outcomes
            if outcome.exit_status == 0
        }
        write_json(
            path, Baseline(format_version=1, scenarios=dict(sorted(scenarios.items()))).model_dump()
        )


def read_baseline(path: Path, may_be_missing: bool) -> Baseline:
    if not path.exists():
        if may_be_missing:
            return Baseline(format_version=1, scenarios={})
        raise InputError(f"{path}: there is no such baseline. Make it with --update-baseline.")
    try:
        return Baseline.model_validate(json.loads(read_text(path, _MAX_BYTES)))
    except json.JSONDecodeError as error:
        raise InputError(
            f"{path}:{error.lineno}: is not JSON: {error.msg}. Mend or remove it."
        ) from None
    except ValidationError as error:
        key = ".".join(map(str, error.errors()[0]["loc"])) or "its top"
        raise InputError(
            f"{path}: is not a baseline of this gnc-hil, at {key}. Name another file."
        ) from None


def _change(before: _Accepted, now: Verdict | None, tolerance_percent: float) -> str:
    if now is None:
        return f"is no longer judged. {_ACCEPT}"
    if now.limit != before.limit:
        return f"had the limit {before.limit}, and has {now.limit}. {_ACCEPT}"
    if not now.passed or now.margin is None or before.margin is None:
        return ""
    if now.margin >= before.margin * (1.0 - 0.01 * tolerance_percent):
        return ""
    return f"has a margin of {now.margin:.3g}, down from {before.margin:.3g} {now.unit}".strip()
