"""A run's parameter errors: drawn from its seed, or fixed by the scenario."""

from hil.errors import suggest
from hil.files.settings import SettingError
from hil.scenario.boxes.draws import Draws
from hil.scenario.scenario import Scenario


class ParameterErrors:
    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.values: dict[str, float] = {}
        self.sigmas: dict[str, float] = {}  # of every error that there could be

    def of(self, owner: str) -> Draws:
        return _Draws(self, owner)

    def check(self) -> None:
        """Once all is built. A fixed error that nothing took would test nothing."""
        for name in self.scenario.parameter_errors_sigma.keys() - self.sigmas.keys():
            fix = suggest(name, self.sigmas, "parameter errors")
            raise SettingError(f"is no parameter error. {fix}", "parameter_errors_sigma", name)


class _Draws(Draws):
    def __init__(self, errors: ParameterErrors, owner: str) -> None:
        super().__init__(errors.scenario.seed, owner, errors.scenario.dispersions, errors.values)
        self._errors = errors

    def error(self, name: str, sigma: float) -> float:
        key, fixed = f"{self._owner}.{name}", self._errors.scenario.parameter_errors_sigma
        self._errors.sigmas[key] = sigma
        if key not in fixed:
            return super().error(name, sigma)
        self._record[key] = fixed[key] * sigma
        return self._record[key]
