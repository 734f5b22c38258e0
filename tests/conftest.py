import os
import signal

import numpy as np
import pytest
from hypothesis import settings

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# A shell starts a background job with SIGINT ignored, and the tests' children would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--all", action="store_true", help="also run the tests marked `long`")


def pytest_collection_modifyitems(config: pytest.Config, items):
    if not config.getoption("--all"):
        config.hook.pytest_deselected(items=[i for i in items if i.get_closest_marker("long")])
        items[:] = [item for item in items if not item.get_closest_marker("long")]


@pytest.fixture
def random_urdf():
    """Joints at any angles, each on a fixed bracket."""

    def text(rng, count):
        def words(size=1.0):
            return " ".join(map(str, rng.uniform(-size, size, 3)))

        def link(name):
            points = rng.normal(size=(5, 3)) * 0.3
            moments = points.T @ points
            inertia = np.trace(moments) * np.eye(3) - moments
            elements = " ".join(
                f'i{"xyz"[i]}{"xyz"[j]}="{inertia[i, j]}"' for i in range(3) for j in range(i, 3)
            )
            return (
                f'<link name="{name}"><inertial><origin xyz="{words(0.3)}" rpy="{words(3)}"/>'
                f'<mass value="{rng.uniform(5, 40)}"/><inertia {elements}/></inertial></link>'
            )

        def joint(name, kind, parent, child):
            axis = rng.normal(size=3)
            return (
                f'<joint name="{name}" type="{kind}"><parent link="{parent}"/>'
                f'<child link="{child}"/><origin xyz="{words(0.5)}" rpy="{words(3)}"/>'
                f'<axis xyz="{" ".join(map(str, axis / np.linalg.norm(axis)))}"/>'
                '<limit lower="-4" upper="4" velocity="1" effort="1"/></joint>'
            )

        lines = ['<robot name="random">', '<link name="L0"/>']
        for n in range(1, count + 1):
            lines += [link(f"B{n}") if n > 1 else '<link name="B1"/>', link(f"L{n}")]
            lines += [joint(f"F{n}", "fixed", f"L{n - 1}", f"B{n}")]
            lines += [joint(f"J{n}", "revolute", f"B{n}", f"L{n}")]
        lines += [link("hand"), joint("tip", "fixed", f"L{count}", "hand"), "</robot>"]
        return "\n".join(lines)

    return text


@pytest.fixture
def page():
    """A page in Chromium. The test fails on a script's error, or a request beyond loopback."""
    from pages import watched_page

    with watched_page() as opened:
        yield opened
