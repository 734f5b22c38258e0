"""Flight software as a C shared library."""

from collections import ChainMap
from functools import lru_cache
from pathlib import Path
from typing import Any

from hil.errors import suggest
from hil.files.settings import SettingError
from hil.rig.own_software.hosted import Hosted, beside
from hil.rig.own_software.software import Running, Software
from hil.rig.own_software.variables import Shape, Variable, find, named
from hil.scenario.flight_software import FlightSoftware


class Library(Software):
    def __init__(self, settings: FlightSoftware) -> None:
        assert settings.library
        self._path = settings.library
        self._settings = settings
        with SettingError.under("library"):
            self._info = _debug_info(read_code(Path(settings.library)))
        self._made: dict[str, Shape] = {}  # by the rig, for a function's pointer
        self._declared = self._read_declarations()
        for key in settings.given("start", "step"):
            self._check_function(key, getattr(settings, key), getattr(settings, f"{key}_arguments"))
        for name in self._declared.keys() - self._made.keys():
            self._check_declared(name)

    def find(self, name: str, is_written: bool, count: int) -> Variable:
        roots = ChainMap(self._made, self._declared, {} if self._info is None else self._info)
        try:
            variable = find(name, roots, Path(self._path).name)
        except SettingError as error:
            if self._declared or (self._info is not None and self._info.has_types):
                raise
            fix = "It has no debug information: compile it with -g, or declare its `variables`."
            raise SettingError(f"{error.problem.partition('. ')[0]}. {fix}") from None
        at = self._root(variable.root)["at"]
        if is_written and at is not None and not self._info.is_writable(at):
            raise SettingError("is const, so it cannot be set. Remove `const` from its definition.")
        return variable

    def start(self, inputs: list[Variable], outputs: list[Variable]) -> Running:
        settings = self._settings
        brief = {
            "path": self._path,
            "start": settings.start,
            "step": settings.step,
            "step_address": self._info.exported[settings.step].address
            if self._info is not None
            else 0,
            "start_arguments": [self._root(name) for name in settings.start_arguments],
            "step_arguments": [self._root(name) for name in settings.step_arguments],
            "made": {name: shape.size for name, shape in self._made.items()},
            "in": [self._place(variable) for variable in inputs],
            "out": [self._place(variable) for variable in outputs],
        }
        codes_in, codes_out = (
            "".join(f"{each.count}{each.number.code or 'd'}" for each in variables)
            for variables in (inputs, outputs)
        )
        host = ["-I", "-S", beside("library_host.py")]
        return Hosted(host, brief, (codes_in, codes_out), self._place, settings.timeout_s)

    def _read_declarations(self) -> dict[str, Shape]:
        shapes = {}
        for key, given in self._settings.variables.items():
            with SettingError.under("variables", key):
                name, shape = named(key, given, key.partition("[")[0] in self._settings.packed)
            shapes[name] = shape
        for name in self._settings.packed:
            if name not in shapes:
                raise SettingError(
                    f"cannot hold {name}. {suggest(name, shapes, 'variables')}", "packed"
                )
        return shapes

    def _check_declared(self, name: str) -> None:
        if self._info is None:
            return
        known = {key: each for key, each in self._info.symbols.items() if not each.is_function}
        if name not in known:
            fix = suggest(name, known, "variables")
            raise SettingError(f"is not in {Path(self._path).name}. {fix}", "variables", name)
        if known[name].size != self._declared[name].size:
            raise SettingError(
                f"comes to {self._declared[name].size} bytes, but has {known[name].size} in the "
                "library. Check its members, and whether it is `packed`.",
                "variables",
                name,
            )

    def _check_function(self, key: str, function: str, arguments: list[str]) -> None:
        info, at = self._info, f"{key}_arguments"
        known = (
            [name for name, each in info.exported.items() if each.is_function]
            if info is not None
            else []
        )
        if info is not None and function not in known:
            fix = suggest(function, known, "functions that it exports")
            raise SettingError(
                f"names no function of {Path(self._path).name}: {function}. {fix}", key
            )
        parameters = info.parameters(function) if info is not None else None
        if parameters is not None and any(shape is None for _, shape in parameters):
            problem = "takes a number as an argument. Wrap it in one that takes only pointers."
            raise SettingError(problem, key)
        if parameters is not None and len(parameters) != len(arguments):
            names = ", ".join(name for name, _ in parameters)
            raise SettingError(f"must name what {function} takes: [{names}].", at)
        for place, name in enumerate(arguments):
            pointed = parameters[place][1] if parameters else None
            if info is not None and name in info.symbols:
                size = info.symbols[name].size
            elif shape := self._declared.get(name) or self._made.get(name) or pointed:
                size = self._made.setdefault(name, shape).size
            else:
                raise SettingError(f"names no variable: {name}. Declare it under `variables`.", at)
            if not size or (pointed and size < pointed.size):
                wanted = f"{pointed.size} bytes" if pointed and pointed.size else "an unknown type"
                problem = f"gives {size} bytes as {name}, where {function} takes {wanted}. "
                raise SettingError(problem + "Declare it in full under `variables`.", at)

    def _root(self, name: str) -> dict[str, Any]:
        info, at = self._info, None
        if info is not None and name not in self._made:
            at = info.addresses[name] if name in info.addresses else info.symbols[name].address
        return {"name": name, "at": at}

    def _place(self, variable: Variable) -> dict[str, Any]:
        number = variable.number
        place = {key: getattr(number, key) for key in ("kind", "size", "bits", "first_bit", "code")}
        root = self._root(variable.root)
        return place | {"root": root, "offset": variable.offset, "count": variable.count}


def read_code(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", error)
        raise SettingError(
            f"cannot be read: {path}: {cause}. Build it, or check the path."
        ) from None


@lru_cache(maxsize=4)
def _debug_info(content: bytes) -> Any:
    """None for another system's format, whose variables must be declared and exported."""
    if content[:4] in (b"\xcf\xfa\xed\xfe", b"\xca\xfe\xba\xbe"):  # Mach-O
        return None
    from hil.rig.own_software.debug_info import DebugInfo  # pyelftools is slow to import

    try:
        info = DebugInfo(content)
    except Exception:  # damage shows as any of pyelftools' and struct's errors
        info = None
    if info is None or not info.is_shared:
        raise SettingError("is not a shared library. Build it with `cc -g -shared -fPIC`.")
    return info
