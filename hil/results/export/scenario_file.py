"""A run as a scenario that repeats it, with all that its operator did."""

import json
from typing import Any

import yaml

from hil.errors import InputError
from hil.results.recording.reader import Recording


def scenario_text(recording: Recording) -> str:
    if recording.start.kind != "run":
        raise InputError(f"{recording.path}: holds no scenario. Give a run or an import.")
    ends_s = [times[-1] for times, _ in recording.blocks()]
    entries = [
        json.loads(entry.facts["entry"]) for entry in recording.log if "entry" in entry.facts
    ]
    return as_scenario(recording.start.scenario, entries, ends_s[-1] if ends_s else 1)


def as_scenario(settings: dict[str, Any], entries: list[Any], end_s: float) -> str:
    whole = settings | {
        "duration_s": max(int(end_s), 1),
        "timeline": [*settings["timeline"], *entries],
    }
    return yaml_text(whole)


def yaml_text(settings: dict[str, Any]) -> str:
    return yaml.dump(
        _without_nulls(settings),
        Dumper=_Dumper,
        sort_keys=False,
        default_flow_style=None,
        allow_unicode=True,
    )


class _Dumper(yaml.SafeDumper):
    def represent_str(self, data: str) -> yaml.ScalarNode:
        """PyYAML leaves `1e3` bare, which our files read as a number."""
        is_word = data[:1].isalpha() and data.lower() not in ("true", "false", "null")
        return self.represent_scalar("tag:yaml.org,2002:str", data, None if is_word else "'")


_Dumper.add_representer(str, _Dumper.represent_str)


def _without_nulls(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _without_nulls(each) for key, each in value.items() if each is not None}
    return [_without_nulls(each) for each in value] if isinstance(value, list) else value
