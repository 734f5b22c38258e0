"""An operator at Yamcs, for `test_yamcs.py`. It prints what it has seen, as JSON.

It runs in a network namespace of its own, since Yamcs listens for telemetry on every address.
"""

import json
import subprocess
import sys
import time
from contextlib import suppress
from urllib.error import HTTPError
from urllib.request import ProxyHandler, Request, build_opener

import hil

API = "http://127.0.0.1:8090/api"
PROCESSOR = "processors/gnc-hil/realtime"
WHEELS = ("RW-1", "RW-2", "RW-3", "RW-4")


def ask(path, body=None):
    request = Request(f"{API}/{path}", None if body is None else json.dumps(body).encode())
    with build_opener(ProxyHandler({})).open(request, timeout=30) as answer:
        return json.load(answer)


def until(condition):
    deadline = time.monotonic() + 240
    while time.monotonic() < deadline:
        with suppress(OSError, KeyError):
            if found := condition():
                return found
        time.sleep(0.2)
    raise TimeoutError("Yamcs did not do it")


def command(name, **arguments):
    """The status of Yamcs's answer, once it has sent or refused the command."""
    before = ask("links/gnc-hil/commands").get("dataOutCount")
    try:
        ask(f"{PROCESSOR}/commands/gnc_hil/{name}", {"args": arguments})
    except HTTPError as error:
        return error.code
    until(lambda: ask("links/gnc-hil/commands").get("dataOutCount") != before)
    return 200


def parameter(name):
    return ask(f"{PROCESSOR}/parameters/gnc_hil/{name}")


def operate():
    until(lambda: ask("instances/gnc-hil")["state"] == "RUNNING")
    settings = {"epoch": "2031-03-04T05:06:07Z", "rig.realtime": False, "timeline": []}
    settings["initial.wheels_rpm"] = dict(zip(WHEELS, (500, -1000, 1500, -2000), strict=True))
    with hil.start("cubesat/ground-target", rig="rig.yaml", overrides=settings) as sat:
        sat.step(2)
        statuses = [command("SetMode", mode="sun") for _ in range(2)]
        statuses += [command("Enable", function="star_updates", enabled=300)]
        statuses += [command("SelectWheels", mask=0)]
        sat.step(3)
        last = "SafetyTelemetry_alarms"
        until(lambda: parameter(last)["generationTime"].startswith("2031-03-04T05:06:12"))
        wheels = {name: parameter(f"{name}/WheelTelemetry_wheel_speed_rpm") for name in WHEELS}
        reports = "archive/gnc-hil/packets?name=/gnc_hil/CommandReport&start=2031-03-04T05:06:09Z"
        return {
            "statuses": statuses,
            "wheels": wheels,
            "true_rpm": {name: sat[f"truth.wheel_speed_rpm.{name}"] for name in WHEELS},
            "mode": parameter("AttitudeTelemetry_mode")["engValue"]["stringValue"],
            "reason": parameter("CommandReport_reason")["engValue"]["stringValue"],
            "archived_reports": len(until(lambda: ask(reports)["packets"])),
            "log": [text for _, text in sat.log],
        }


if __name__ == "__main__":
    subprocess.run(["ip", "link", "set", "lo", "up"], check=True)
    with subprocess.Popen(sys.argv[1:], stdout=sys.stderr) as server:
        try:
            print(json.dumps(operate()))
        finally:
            server.kill()
