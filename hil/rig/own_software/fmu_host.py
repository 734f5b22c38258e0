"""The process in which a user's FMU runs. `hosted.py` describes its pipes."""

import json
import os
import struct
import sys
from typing import Any

import fmpy
from fmpy.fmi1 import FMICallException
from fmpy.simulation import instantiate_fmu


class Model:
    def __init__(self, path: str, folder: str) -> None:
        description = fmpy.read_model_description(fmpy.extract(path, folder), validate=False)
        self.is_version_2 = description.fmiVersion.startswith("2")
        self.fmu = instantiate_fmu(folder, description, "CoSimulation")

    def get(self, place: dict[str, Any]) -> list[float]:
        count = () if self.is_version_2 else (place["count"],)
        return list(self._function("get", place)(place["references"], *count))

    def put(self, place: dict[str, Any], values: list[float]) -> None:
        is_real = place["type"] in ("Real", "Float32", "Float64")
        self._function("set", place)(
            place["references"], values if is_real else [*map(int, values)]
        )

    def obey(self, orders: dict[str, Any]) -> None:
        changed: dict[str, tuple[dict[str, Any], list[float]]] = {}
        for place, element, value in orders.get("set", ()):
            changed.setdefault(repr(place), (place, [0.0] * place["count"]))[1][element] = value
        for place, values in changed.values():
            self.put(place, values)
        if "start" in orders:
            if self.is_version_2:
                self.fmu.setupExperiment(startTime=0.0)
            self.fmu.enterInitializationMode()
            self.fmu.exitInitializationMode()

    def step(self, time_s: float, step_s: float) -> None:
        outcome = self.fmu.doStep(time_s, step_s)
        if not self.is_version_2 and outcome[1]:
            sys.exit("the FMU asked to end the simulation")

    def _function(self, verb: str, place: dict[str, Any]) -> Any:
        enumeration = "Integer" if self.is_version_2 else "Int64"
        return getattr(self.fmu, verb + place["type"].replace("Enumeration", enumeration))


def serve(requests: Any, answers: Any, folder: str) -> None:
    brief = json.loads(requests.readline())
    try:
        model = Model(brief["path"], folder)
    except Exception as error:  # FMPy raises no more exact one
        sys.exit(str(error))
    request = struct.Struct(f"={sum(place['count'] for place in brief['in'])}d")
    answer, steps = b".", 0
    while True:
        answers.write(answer)
        answers.flush()
        if not (data := requests.read(4 + request.size)):
            break
        size, inputs = int.from_bytes(data[:4], "little"), [*request.unpack_from(data, 4)]
        orders = json.loads(requests.read(size)) if size else {}
        model.obey(orders)
        if "start" not in orders:
            for place in brief["in"]:
                model.put(place, [inputs.pop(0) for _ in range(place["count"])])
            model.step(steps * brief["step_s"], brief["step_s"])
            steps += 1
        outputs = [value for place in brief["out"] for value in model.get(place)]
        answer = struct.pack(f"=x{len(outputs)}d", *outputs)
    if steps:
        model.fmu.terminate()


if __name__ == "__main__":
    with (
        os.fdopen(int(sys.argv[1]), "rb") as from_rig,
        os.fdopen(int(sys.argv[2]), "wb") as to_rig,
    ):
        try:
            serve(from_rig, to_rig, os.environ["HIL_SCRATCH"])
        except FMICallException as failure:
            sys.exit(str(failure))
