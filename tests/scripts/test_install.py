"""The package as users get it."""

import os
import subprocess
import sys
import tomllib

import pytest

from support import ROOT

PLAIN = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}


def environment(folder, *requirements):
    subprocess.run([sys.executable, "-m", "venv", folder], check=True)
    install = [folder / "bin/pip", "install", "-q", "--no-compile", *requirements]
    subprocess.run(install, check=True, env=PLAIN)
    return folder / "bin"


@pytest.mark.long
def test_the_lowest_versions_that_we_allow_work(tmp_path):
    allowed = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    tools = environment(tmp_path / "venv", "uv")
    install = [tools / "uv", "pip", "install", "-q", "--resolution=lowest-direct", *allowed]
    subprocess.run([*install, "--python", tools / "python"], check=True)
    hil = [tools / "python", "-P", "-m", "hil"]
    for words in (
        "--help",
        "run astro-e/bench --set duration_s=70 --out run",
        "replay run",
        "export run --quantities q.csv --oem run.oem",
        "import q.csv --mapping q-mapping.yaml",
        "margins cubesat",
        "schema",
        "new c --software c",
        "run drts/early-cutoff --set duration_s=20 --set requirements=[]",
    ):
        variables = PLAIN | {"PYTHONPATH": str(ROOT)}
        subprocess.run([*hil, *words.split()], cwd=tmp_path, env=variables, check=True)
