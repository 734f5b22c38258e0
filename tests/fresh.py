"""Fresh draws of seed, season, node and tumble for a scenario."""

from datetime import UTC, datetime, timedelta

import numpy as np
from scipy.spatial.transform import Rotation

from astro.ephemeris import ephemeris_at
from gnc.estimation.world import coast

from support import run, scenario, unit_vectors


def draw(name, number):
    """Its overrides. The tumble keeps its size, and a site stays under the pass."""
    rng, given = np.random.default_rng([number, 2026]), scenario(name)
    epoch = datetime(2026, 1, 1, tzinfo=UTC) + timedelta(seconds=int(rng.integers(365 * 86400)))
    size_deg_s = np.linalg.norm(given.initial.rate_deg_s)
    changes = {
        "epoch": epoch.isoformat(),
        "orbit__raan_deg": rng.uniform(0, 360),
        "orbit__latitude_argument_deg": rng.uniform(0, 360),
        "initial__rate_deg_s": (size_deg_s * unit_vectors(rng, 1)[0]).tolist(),
    }
    if given.initial.attitude.quaternion:
        changes["initial__attitude__quaternion"] = Rotation.random(rng=rng).as_quat().tolist()
    if given.commands and given.commands[0].command == "point_at":
        site = _near_track(scenario(name, **changes), 690, rng)
        changes["timeline"] = [{"at_s": given.commands[0].at_s, "command": "point_at", **site}]
    return changes


def run_draw(name, number, **more):
    return run(name, number, **draw(name, number) | more)


def _near_track(given, at_s, rng):
    position_m, _ = coast(*given.orbit.state(given.epoch_tt_s), at_s)
    sky = ephemeris_at(given.epoch_tt_s + at_s)
    fixed_m = np.array(sky.fixed_from_turning) @ sky.turning_from_inertial @ position_m
    x, y, z = fixed_m + 3e5 * unit_vectors(rng, 1)[0]
    return {
        "latitude_deg": float(np.degrees(np.arctan2(z, np.hypot(x, y)))),
        "longitude_deg": float(np.degrees(np.arctan2(y, x))),
    }
