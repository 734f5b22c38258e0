"""Flight software as a co-simulation FMU, of FMI 2 or 3."""

import math
import re
from io import BytesIO
from pathlib import Path
from typing import Any

from hil.errors import suggest
from hil.files.settings import SettingError
from hil.rig.own_software.hosted import Hosted, beside
from hil.rig.own_software.library import read_code
from hil.rig.own_software.software import Running, Software
from hil.rig.own_software.variables import Number, Variable
from hil.scenario.flight_software import FlightSoftware

_TYPES = {"Real": ("f", 8), "Integer": ("i", 4), "Enumeration": ("i", 4), "Boolean": ("bool", 1)}
_TYPES |= {"Float32": ("f", 4), "Float64": ("f", 8)}
_TYPES |= {f"{u}Int{n}": ("u" if u else "i", n // 8) for u in ("", "U") for n in (8, 16, 32, 64)}
_INDEXED = re.compile(r"(.*)\[([0-9, ]+)\]")


class Fmu(Software):
    """FMI 2 has no arrays, so `rate` stands for `rate[1]`, `rate[2]` and so on."""

    def __init__(self, settings: FlightSoftware, step_s: float) -> None:
        assert settings.fmu
        self._path = settings.fmu
        self._timeout_s, self._step_s = settings.timeout_s, step_s
        with SettingError.under("fmu"):
            model = _description(read_code(Path(settings.fmu)))
        self._variables: dict[str, list[Any]] = {}
        indexed = []
        for each in (each for each in model.modelVariables if each.type in _TYPES):
            self._variables[each.name] = [each]
            if parts := _INDEXED.fullmatch(each.name):
                indexed.append((parts[1], [int(n) for n in re.findall("[0-9]+", parts[2])], each))
        for stem, _, each in sorted(indexed, key=lambda entry: entry[:2]):
            self._variables.setdefault(stem, []).append(each)

    def find(self, name: str, is_written: bool, count: int) -> Variable:
        if name not in self._variables:
            fix = suggest(name, self._variables, "variables")
            raise SettingError(f"is not a variable of {Path(self._path).name}. {fix}")
        parts = self._variables[name]
        if is_written and parts[0].causality not in ("input", "parameter"):
            raise SettingError(f"is the FMU's {parts[0].causality}. Name an input or a parameter.")
        items = getattr(parts[0].declaredType, "items", None) or ()
        number = Number(*_TYPES[parts[0].type], states={int(i.value): i.name for i in items})
        return Variable(name, name, 0, number, sum(math.prod(each.shape or ()) for each in parts))

    def check_in_flight(self, variable: Variable) -> None:
        if self._variables[variable.name][0].variability == "fixed":
            raise SettingError("is fixed once the FMU has started. Make it tunable.")

    def start(self, inputs: list[Variable], outputs: list[Variable]) -> Running:
        brief = {
            "path": self._path,
            "step_s": self._step_s,
            "in": [self._place(variable) for variable in inputs],
            "out": [self._place(variable) for variable in outputs],
        }
        codes_in, codes_out = (f"{sum(v.count for v in way)}d" for way in (inputs, outputs))
        host = ["-P", "-u", beside("fmu_host.py")]
        return Hosted(host, brief, (codes_in, codes_out), self._place, self._timeout_s)

    def _place(self, variable: Variable) -> dict[str, Any]:
        parts = self._variables[variable.name]
        references = [each.valueReference for each in parts]
        return {"type": parts[0].type, "references": references, "count": variable.count}


def _description(content: bytes) -> Any:
    try:
        import fmpy
    except ImportError:
        raise SettingError("needs FMPy. Install gnc-hil[fmu].") from None
    try:
        model = fmpy.read_model_description(BytesIO(content), validate=False)
    except Exception as error:  # zipfile's, lxml's and FMPy's own
        raise SettingError(f"is not an FMU: {error}. Export it again.") from None
    if model.coSimulation is None or model.fmiVersion[:1] not in "23":
        raise SettingError("is not for co-simulation by FMI 2 or 3. Export it as that.")
    return model
