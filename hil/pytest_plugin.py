"""Lets pytest collect scenario files, with a test for each requirement."""

from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

import pytest

from hil.errors import HilError

if TYPE_CHECKING:
    from hil.results.result import Result

_WHOLE_RUN = "run"


def pytest_addoption(parser: pytest.Parser) -> None:
    patterns = ["test_*.yaml", "scenarios/*.yaml", "scenarios/*/*.yaml"]
    parser.addini("hil_files", "patterns of gnc-hil scenario files", "args", patterns)
    parser.addoption("--hil-out", metavar="DIR", help="keep gnc-hil's reports and recordings here")


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    if file_path.suffix not in (".yaml", ".yml") or file_path.name.startswith("_"):
        return None
    fits = any(file_path.match(pattern) for pattern in parent.config.getini("hil_files"))
    if fits or parent.session.isinitpath(file_path):
        return ScenarioFile.from_parent(parent, path=file_path)
    return None


class ScenarioFile(pytest.File):
    """It is run once, when the first of its tests needs it."""

    def collect(self) -> Iterator[pytest.Item]:
        from hil.files.library import is_scenario
        from hil.rig.bench import Bench
        from hil.scenario.loading import load_scenario

        try:
            if not is_scenario(self.path):
                return
            scenario = Bench(load_scenario(self.path)).scenario
        except HilError as error:
            raise self.CollectError(str(error)) from None
        self.extra_keyword_matches.update(scenario.tags)
        for name in [requirement.id for requirement in scenario.requirements] or [_WHOLE_RUN]:
            yield RequirementItem.from_parent(self, name=name)

    @cached_property
    def result(self) -> "Result":
        from hil.files.run_folder import slug
        from hil.runner import run

        out = self.config.getoption("--hil-out")
        return run(self.path, out=out and Path(out, slug(self.nodeid)), overwrite=True)

    def teardown(self) -> None:
        self.__dict__.pop("result", None)  # it holds every signal


class RequirementItem(pytest.Item):
    def runtest(self) -> None:
        assert isinstance(self.parent, ScenarioFile)
        result = self.parent.result
        if result.summary["stopped"]:
            pytest.fail(result.summary["stopped"], pytrace=False)
        if not result.verdicts:
            pytest.skip("it has no requirements, so nothing was judged")
        verdict = next(verdict for verdict in result.verdicts if verdict.id == self.name)
        if not verdict.passed:
            pytest.fail(verdict.sentence(), pytrace=False)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, 0, f"{self.path.name}: {self.name}"
