"""The source's layout, beyond what import-linter holds."""

import graphlib
import shutil
import subprocess
import sys
import tomllib

import grimp

from support import ENVIRONMENT, ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
PACKAGES = PROJECT["tool"]["importlinter"]["root_packages"]


def test_no_files_import_each_other_in_a_circle():
    """grimp counts imports inside functions, and those for the type checker."""
    graph = grimp.build_graph(*PACKAGES, cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert len(list(graphlib.TopologicalSorter(imports).static_order())) > 400


def test_the_tests_mirror_the_sources_folders():
    folders = {path.parent.relative_to(ROOT / "tests") for path in ROOT.glob("tests/**/test_*.py")}
    assert {str(folder) for folder in folders if not (ROOT / folder).is_dir()} == {"released"}


_PACKETS = """
PACKETS += (
    Packet("HeightData", 0x2E, Route.BOX_DATA, "altimeters", "", (Field("counts", "u32", ""),)),
    Packet("HeightTelemetry", 0x6F, Route.TELEMETRY, "altimeters", "",
           (Field("height_m", "f64", ""),)),
)
"""
_EMULATOR = """
from astro.vector import norm
from dynamics.box import Box
from icd.ccsds import Sender
from icd.packets import HeightData

class Altimeter(Box):
    def __init__(self, clock, unit):
        super().__init__(clock, 1, [])
        self.sender = Sender(unit)

    def step(self, tick, truth, out):
        out.append(HeightData(round(norm(truth.position_m) - 6378137)).encode(self.sender, tick))
"""
_READER = """
from gnc.devices.device import Device
from icd.packets import HeightData, HeightTelemetry

class AltimeterDevice(Device):
    def read(self, packet, stamp, tick):
        self.height_m = float(HeightData.decode(packet).counts)

    def send_telemetry(self, tick, out):
        out.append(HeightTelemetry(self.height_m).encode(self.sender, tick))
"""
_SETTINGS = """
from gnc.devices.altimeter import AltimeterDevice
from hil.scenario.boxes.box import BoxSettings
from icd.packets import HeightData
from sensors.altimeter import Altimeter

class AltimeterSettings(BoxSettings):
    def emulator(self, mount):
        return Altimeter(mount.clock, mount.unit)

    def device(self, clock, unit):
        return AltimeterDevice(clock, unit, HeightData.KIND, clock.hz)
"""
_GENERATE = """
from pathlib import Path
from icd.writers.python_codec import python_codec

for name, text in python_codec().items():
    Path("icd/packets", name).write_text(text, encoding="utf-8")
"""
_FLY = """
import hil, numpy as np

rule = {"check": "stale_link", "sections": ["altimeters"], "response": "report"}
result = hil.run("cubesat/commissioning", overrides={
    "duration_s": 12,
    "spacecraft.altimeters": {"ALT": {}},
    "spacecraft.flight.fault_rules.height": rule,
    "timeline": [{"at_s": 5, "fault": "power_off", "device": "ALT"}],
})
true_m, told_m = 1e3 * result.signals["truth.altitude_km"], result.signals["flight.height_m.ALT"]
assert np.abs(true_m - told_m)[:5].max() <= 0.5
assert result.signals["flight.first_cause_box"][-1] == "ALT"
"""


def test_a_new_kind_of_box_is_four_pieces_and_one_registry_line(tmp_path):
    for top in (*PACKAGES, "configs"):
        shutil.copytree(ROOT / top, tmp_path / top)
    with (tmp_path / "icd/definitions/boxes.py").open("a", encoding="utf-8") as definitions:
        definitions.write(_PACKETS)
    (tmp_path / "sensors/altimeter.py").write_text(_EMULATOR)
    (tmp_path / "gnc/devices/altimeter.py").write_text(_READER)
    (tmp_path / "hil/scenario/boxes/altimeter.py").write_text(_SETTINGS)
    registry, top = tmp_path / "hil/scenario/boxes/registry.py", "class Boxes(Settings):\n"
    line = "    altimeters: dict[Name, AltimeterSettings] = Field(default_factory=dict)\n"
    imported = "from hil.scenario.boxes.altimeter import AltimeterSettings\n"
    registry.write_text(registry.read_text().replace(top, imported + top + line))
    variables = ENVIRONMENT | {"PYTHONPATH": str(tmp_path), "PYTHONDONTWRITEBYTECODE": "1"}
    for program in (_GENERATE, _FLY):
        subprocess.run([sys.executable, "-c", program], cwd=tmp_path, env=variables, check=True)
