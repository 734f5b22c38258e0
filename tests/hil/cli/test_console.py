"""The console in a real browser, its guards, and the UDP ports."""

import http.client
import json
import socket
import time
from contextlib import closing
from urllib.parse import urlsplit
from xml.etree import ElementTree

from playwright.sync_api import expect

import hil
from icd import packets
from icd.ccsds import Sender, kind_of

from pages import console
from support import command_line, free_port, started, wait_until

NASTY = "=1+<img src=x onerror=\"document.title='run'\"></script>&"


def ask(address, path, order=None, token=None, **headers):
    url = urlsplit(address)
    with closing(http.client.HTTPConnection(url.hostname, url.port, timeout=30)) as line:
        query = url.query if token is None else f"token={token}"
        line.request(
            "POST" if order else "GET", f"{path}?{query}", order and json.dumps(order), headers
        )
        answer = line.getresponse()
        return answer.status, answer.read().decode()


def test_an_operator_injects_a_wheel_fault_and_watches_safe_hold_follow(page, tmp_path):
    with console("run", "astro-e/pointing", "--console", "--out", tmp_path) as (process, address):
        page.goto(address)
        expect(page.locator("#mode")).to_have_text("pointing")
        expect(page.locator("#plots .scatterlayer .trace")).not_to_have_count(0)
        page.select_option("#speed", "100")
        page.select_option("#fault [name=fault]", "motor_off")
        page.select_option("#fault [name=device]", "MW-C")
        page.fill("#fault [name=until_s]", "soon")
        page.click("#fault button")
        expect(page.locator("#answer")).to_contain_text("until_s must be a number")
        page.fill("#fault [name=until_s]", "")
        page.click("#fault button")
        expect(page.locator("#mode")).to_have_text("safe_hold")
        expect(page.locator("#log")).to_contain_text("alarm: wheel_speed on MW-C")
        expect(page.locator("#log")).to_contain_text("rpm against a limit of 20 rpm")
        page.click("#pause")
        expect(page.locator("#status")).to_have_text("paused")
        page.wait_for_timeout(1200)
        paused_s = int(page.text_content("#time").split()[0])
        page.click("#step")
        expect(page.locator("#time")).to_have_text(f"{paused_s + 1} of 5740 s")
        page.click("#end")
        expect(page.locator("#status")).to_have_text("failed")
        (tmp_path / "saved.yaml").write_text(ask(address, "/scenario.yaml")[1], encoding="utf-8")
        page.click("#close")
        assert process.wait(60) == 1
        page.goto("about:blank")
    assert (
        hil.run(tmp_path / "saved.yaml").digest
        == json.loads((tmp_path / "summary.json").read_bytes())["digest"]
    )
    assert command_line("replay", tmp_path).returncode == 0


def test_users_text_stays_text_everywhere(page, tmp_path):
    requirement = {"id": NASTY, "description": NASTY, "signal": "truth.sun_angle_deg", "max": 1}
    file = tmp_path / "<b>name.yaml"
    file.write_text(
        json.dumps(
            {
                "extends": "astro-e/bench",
                "duration_s": 20,
                "description": NASTY,
                "requirements": [requirement],
            }
        )
    )
    command_line("test", file, "--out", tmp_path / "o", "--junit", tmp_path / "j.xml")
    assert ElementTree.parse(tmp_path / "j.xml").find(".//testcase").get("name") == NASTY
    folder = next(path for path in (tmp_path / "o").iterdir() if path.is_dir())
    with console("console", folder) as (_, address):
        for url in (
            address,
            (folder / "report.html").as_uri(),
            (tmp_path / "o/index.html").as_uri(),
        ):
            page.goto(url)
            expect(page.locator("body")).to_contain_text(NASTY)
            expect(page.locator("body")).to_contain_text("<b>name")
            assert (page.locator("img").count(), page.title() == "run") == (0, False)


def test_the_console_needs_its_token_and_its_own_origin(tmp_path):
    with console("run", "astro-e/bench", "--console", "--out", tmp_path) as (_, address):
        assert address.startswith("http://127.0.0.1:")
        assert ask(address, "/state")[0] == 200
        for path, order in (("/", None), ("/state", None), ("/act", {"action": "end"})):
            for wrong in (
                {"token": ""},
                {"token": "x"},
                {"Origin": "http://other.invalid"},
                {"Host": "other.invalid"},
            ):
                assert ask(address, path, order, **wrong)[0] == 403
        assert ask(address, "/act", {"action": "speed", "speed": "x"})[0] == 400


def test_a_browser_that_reads_nothing_does_not_hold_the_run(tmp_path):
    with console("run", "astro-e/bench", "--console", "--out", tmp_path) as (_, address):
        url = urlsplit(address)
        with socket.create_connection((url.hostname, url.port)) as stalled:
            stalled.sendall(
                f"GET /plotly.js?{url.query} HTTP/1.0\r\nHost: {url.netloc}\r\n\r\n".encode()
            )
            ask(address, "/act", {"action": "speed", "speed": 1e6})
            wait_until(lambda: json.loads(ask(address, "/state")[1])["ending"] == "passed")


def test_a_pause_does_not_lose_a_serial_flight_computer(tmp_path):
    link, quick = tmp_path / "link", "--set=rig.flight_computer.timeout_s=2"
    serve = ["serve", "astro-e/bench", "--console", f"--port=pty:{link}", "--out", tmp_path / "s"]
    with (
        console(*serve) as (_, address),
        started("flight", "astro-e", f"--port={link}", "--wait=60", quick, cwd=tmp_path) as flight,
    ):
        wait_until(lambda: json.loads(ask(address, "/state")[1])["time_s"] > 0)
        ask(address, "/act", {"action": "pause"})
        time.sleep(3)
        ask(address, "/act", {"action": "end"})
        assert flight.wait(60) == 0


def test_mission_control_commands_and_listens_by_udp():
    with socket.socket(type=socket.SOCK_DGRAM) as ground:
        ground.bind(("127.0.0.1", 0))
        ground.settimeout(10)
        ports = {"telemetry_port": ground.getsockname()[1], "command_port": free_port()}
        with hil.start("astro-e/bench", overrides={"rig.udp": ports}) as sat:
            for datagram in (b"junk", packets.SetMode(0, 0).encode(Sender(), 77)):
                ground.sendto(datagram, ("127.0.0.1", ports["command_port"]))
            sat.step()
            modes = []
            while len(modes) < 2:
                if kind_of(packet := ground.recv(999)) == packets.AttitudeTelemetry.KIND:
                    modes.append(packets.AttitudeTelemetry.decode(packet).mode)
    assert modes == [3, 0]
    assert any("1 datagrams were no ground commands" in text for _, text in sat.log)
