"""A million rows through `hil import`, beside the time that `csv` takes to make floats of them."""

import argparse
import csv
import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from random import Random

from _workspace import prepare

_ROWS = 1_000_000
_MAPPING = """\
time: {column: t}
gyro: {columns: [gx, gy, gz], unit: deg/s}
magnetometer: {columns: [bx, by, bz], unit: uT}
requirements:
  - {id: RATE, signal: flight.rate_deg_s.x, max: 2}
"""


def importing(arguments: argparse.Namespace) -> None:
    python, variables = prepare()
    compare(str(python), variables, arguments.rounds)


def compare(python: str, variables: dict[str, str], rounds: int) -> None:
    """The whole command counts, with its start, its verdicts and its report."""
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder, "rows.csv")
        _write(table)
        Path(folder, "m.yaml").write_text(_MAPPING, encoding="utf-8")
        words = "-P -m hil import rows.csv --mapping m.yaml --out in --overwrite"
        plain_s, ours_s, peak_mb = [], [], 0.0
        for _ in range(rounds):
            plain_s.append(_plain_s(table))
            began = time.perf_counter()
            command = [python, *words.split()]
            with subprocess.Popen(
                command, env=variables, cwd=folder, stdout=subprocess.DEVNULL
            ) as hil:
                _, status, usage = os.wait4(hil.pid, 0)
            ours_s.append(time.perf_counter() - began)
            if status:
                sys.exit("The import failed.")
            peak_mb = max(peak_mb, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3))
    plain, ours = statistics.median(plain_s), statistics.median(ours_s)
    print(f"{_ROWS:,} rows: csv {plain:.2f} s, hil import {ours:.2f} s; ratio {ours / plain:.1f}")
    print(f"peak {peak_mb:.0f} MB")


def _write(path: Path) -> None:
    noise = Random(1)
    with path.open("w", encoding="utf-8") as file:
        file.write("t,gx,gy,gz,bx,by,bz\n")
        for row in range(_ROWS):
            rates = (
                f"{math.sin(row / 900 + axis) + noise.gauss(0, 0.01):.5f}" for axis in range(3)
            )
            field = (
                f"{30 * math.cos(row / 9e3 + axis) + noise.gauss(0, 0.1):.3f}" for axis in range(3)
            )
            file.write(f"{1740823200 + row / 10:.1f},{','.join(rates)},{','.join(field)}\n")


def _plain_s(path: Path) -> float:
    began = time.perf_counter()
    with path.open(encoding="utf-8", newline="") as file:
        rows = csv.reader(file)
        next(rows)
        for row in rows:
            list(map(float, row))
    return time.perf_counter() - began
