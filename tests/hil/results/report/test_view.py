"""The report and the console in Chromium: the view, the cursor, and what leads the page."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect
from scipy.spatial.transform import Rotation

import hil
from ground.numbers import plain
from hil.results.judging.review import Review
from hil.results.recording.reader import Recording
from hil.results.report.chart import Chart
from hil.results.report.page import write_report

from pages import console
from support import COASTING, ROOT
from telemetry import Imported

AXIS_COLOURS = [(0x3D, 0x9B, 0xFF), (0xFF, 0x7A, 0x2E), (0x1F, 0xD6, 0xA0)]
# For each colour, the mean place of its pixels: to the right of the middle, and above it.
FIND_COLOURS = """(colours) => {
  view.draw();
  const { width, height } = view.close.canvas;
  const pixels = view.close.pen.getImageData(0, 0, width, height).data;
  return colours.map((colour) => {
    let [right, up, count] = [0, 0, 0];
    for (let i = 0; i < width * height; i++) {
      if (!colour.every((part, k) => pixels[4 * i + k] === part)) continue;
      right += (i % width) + 0.5 - width / 2;
      up += height / 2 - Math.floor(i / width) - 0.5;
      count++;
    }
    return [right / count, up / count, count];
  });
}"""


@pytest.fixture(scope="module")
def tumble(tmp_path_factory):
    """It turns by about 10° a second, and its wheels never start."""
    late = {"id": "LATE", "signal": "truth.rate_size_deg_s", "from_s": 7, "max": 1}
    calm = {"id": "CALM", "signal": "truth.rate_size_deg_s", "max": 100}
    high = {"id": "HIGH", "signal": "truth.altitude_km", "min": 480}
    initial = {"mode": "detumble", "attitude": COASTING["initial"]["attitude"] | {"hill_deg": None}}
    initial["rate_deg_s"] = [4, -8, 5]
    settings = {f"initial.{key}": value for key, value in initial.items()}
    settings |= {"duration_s": 20, "timeline": [], "requirements": [calm, high, late]}
    return hil.run("cubesat/ground-target", overrides=settings, out=tmp_path_factory.mktemp("run"))


def go_to(page, time_s):
    page.fill("#at-s", str(time_s))
    page.press("#at-s", "Enter")


def check_axes(page, attitudes):
    page.select_option("[name=frame]", "j2000")
    for layer in ("sensors", "goal", "estimate"):
        page.uncheck(f"[name={layer}]")
    compared = 0
    for time_s in (3, 11, 19):
        go_to(page, time_s)
        found = np.array(page.evaluate(FIND_COLOURS, AXIS_COLOURS))
        toward = np.array(page.evaluate("view.close.camera.position.clone().normalize().toArray()"))
        right = np.cross([0, 0, 1], toward) / np.hypot(*toward[:2])
        axes = Rotation.from_quat(attitudes[time_s]).apply(np.eye(3))
        for axis, (x, y, count) in zip(axes, found, strict=True):
            wanted = complex(axis @ right, axis @ np.cross(toward, right))
            if abs(wanted) > 0.6 and count > 100:  # neither end-on nor hidden
                assert abs(np.angle(complex(x, y) / wanted, deg=True)) < 2
                compared += 1
    assert compared >= 5


def cursor_times_s(page):
    """Where each drawn plot's line stands, read off its own tick labels."""
    return page.evaluate("""() => [...document.querySelectorAll(".cursor")].map((line) => {
      const ticks = [...line.parentElement.querySelectorAll(".xtick text")].map((tick) => {
        const box = tick.getBoundingClientRect();
        return [box.left + box.width / 2, Number(tick.textContent)];
      });
      const [[x0, t0], [x1, t1]] = [ticks[0], ticks.at(-1)];
      return t0 + ((line.getBoundingClientRect().left - x0) * (t1 - t0)) / (x1 - x0);
    })""")


def test_the_report_leads_with_the_failure_and_one_cursor_moves_it_all(page, tumble):
    page.goto((tumble.folder / "report.html").as_uri())
    expect(page.locator("h2").first).to_have_text("What went wrong")
    expect(page.locator("#at-s")).to_have_value("7")
    check_axes(page, tumble.signals["truth.attitude"])
    page.locator("#part-0 .jump").first.click()
    assert page.evaluate("view.moment.time_s") == [7]
    plot = page.locator("#chart-0 .nsewdrag").first
    plot.click(position={"x": 0.75 * plot.bounding_box()["width"], "y": 60}, force=True)
    expect(page.locator("#at-s")).to_have_value("15")
    assert page.evaluate("view.moment.time_s") == [15]
    expect(page.locator("details", has_text="Zero throughout")).to_contain_text("Packets dropped")
    expect(page.locator("section", has=page.locator("h2:text('Flexible')"))).to_contain_text("4 Hz")

    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    times_s = cursor_times_s(page)
    assert len(times_s) > 15
    assert times_s == pytest.approx([15] * len(times_s), abs=0.2)
    widths = page.evaluate("""[...document.querySelectorAll(".plot:not(details *)")].map((plot) =>
        [plot.parentElement.clientWidth, plot.querySelector("svg").clientWidth])""")
    assert all(abs(holder - drawn) < 2 for holder, drawn in widths)


@pytest.mark.long
def test_the_console_shows_the_same_and_colours_its_values(page, tumble):
    with console("console", tumble.folder) as (_, address):
        page.goto(address)
        expect(page.locator("#at-s")).to_have_value("20")
        check_axes(page, tumble.signals["truth.attitude"])
        rate = page.locator("#values tr", has_text="truth.rate_size_deg_s")
        expect(rate).to_have_class("outside")
        expect(page.locator("#values tr", has_text="truth.altitude_km")).to_have_class("near")
        go_to(page, 5)  # before the window of LATE
        expect(rate).to_have_class("inside")
        expect(rate).to_contain_text(f"{tumble.signals['truth.rate_size_deg_s'][5]:.4g}")
        page.locator("#verdicts tr", has_text="LATE").locator("button").click()
        expect(page.locator("#time")).to_have_text("7 of 20 s")
        page.fill("#search", "AIR dens")
        expect(page.locator("#values button")).to_have_text(["truth.density_kg_m3"])
        page.press("#search", "Enter")
        expect(page.locator("#plots .cursor")).to_have_count(5)
        assert cursor_times_s(page) == pytest.approx([7] * 5, abs=0.2)
        page.goto("about:blank")


def test_old_recordings_and_sparse_telemetry_show_what_they_have(page, tmp_path):
    attitude = {"columns": list("xyzw"), "order": "xyzw"}
    text = "t,x,y,z,w\n1700000000,0,0,0,1\n1700000001,,,,\n1700000900,0,0.6,0,0.8\n"
    recordings = [(Recording(ROOT / "tests/released/format-1"), 3)]
    for name, part, panels in (
        ("attitude", attitude, 1),
        ("gyro", {"columns": list("xyz"), "unit": "deg/s"}, 0),
    ):
        (tmp_path / name).mkdir()
        mapping = {"time": {"column": "t"}, name: part}
        recordings.append((Imported(tmp_path / name, mapping, text).recording, panels))
    for recording, panels in recordings:
        write_report(Review(recording), tmp_path / "report.html")
        page.goto((tmp_path / "report.html").as_uri())
        page.locator("#at").press("End")
        page.evaluate("view?.draw()")
        expect(page.locator("canvas")).to_have_count(panels)
        assert float(page.input_value("#at-s")) == Review(recording).simulated_s


@pytest.mark.parametrize(("slew_s", "reach"), [((100, 300), 1), ((800, 1000), None)])
def test_a_slew_leaves_the_scale_alone_but_a_loss_of_control_does_not(slew_s, reach):
    times_s = np.arange(1000.0)
    is_away = (times_s >= slew_s[0]) & (times_s < slew_s[1])
    chart = Chart("Pointing error", "arcmin")
    chart.line("x", times_s, np.where(is_away, 4000.0, 0.1 * np.sin(times_s)), "#000")
    chart.look_past_peaks()
    if reach:
        assert 0.1 < chart.y_axis["range"][1] < reach
        assert "reaches 4000 arcmin" in chart.note
    else:
        assert "range" not in chart.y_axis


@pytest.mark.parametrize(
    ("value", "text"),
    [(4590.2, "4590"), (123456.7, "123457"), (-4.003e-5, "-0.00004003"), (0.0, "0"), (2.5, "2.5")],
)
def test_numbers_have_no_exponent(value, text):
    assert plain(value) == text
    assert not re.search("e", plain(value, 3, "+"))
