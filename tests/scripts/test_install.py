"""The package as users get it."""

import os
import shutil
import subprocess
import sys
import tomllib

import pytest

from support import ROOT, needs_cc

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


@pytest.mark.long
@needs_cc
def test_a_wheel_from_a_git_url_makes_a_c_project_that_passes(tmp_path):
    tools = environment(tmp_path / "venv", "pip")
    build = [tools / "pip", "wheel", "-q", "--no-deps", f"git+{ROOT.as_uri()}"]
    subprocess.run(build, cwd=tmp_path, env=PLAIN, check=True)
    environment(tmp_path / "venv", next(tmp_path.glob("*.whl")))
    for command in (
        [tools / "hil", "new", "c", "--software=c"],
        [shutil.which("make"), "-C", "c"],
        [tools / "hil", "test", "c/scenarios", "--out=out"],
    ):
        subprocess.run(command, cwd=tmp_path, env=PLAIN, check=True)
    assert '"compiled": true' in next(tmp_path.glob("out/*/summary.json")).read_text()
