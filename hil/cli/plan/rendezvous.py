"""`hil plan transfer`, `recovery` and `budget`"""

import math
from typing import Annotated

from typer import Option

from hil.cli.numbers import finite, vector
from hil.errors import InputError

Altitude = Annotated[
    float,
    Option(min=100, max=200_000, callback=finite, metavar="KM", help="Of the target's orbit."),
]


def _mean_motion_rad_s(altitude_km: float) -> float:
    from astro.constants import EARTH_RADIUS_M
    from astro.hill import mean_motion_rad_s

    return mean_motion_rad_s(EARTH_RADIUS_M + 1e3 * altitude_km)


def _show_burns(burns: dict[str, tuple[float, tuple[float, float, float]]]) -> None:
    from hil.cli.display import show_table

    rows = [
        [name, f"{time_s:.0f}", *(f"{part + 0.0:.4f}" for part in (*burn, math.hypot(*burn)))]
        for name, (time_s, burn) in burns.items()
    ]
    show_table(["burn", "at (s)", "X (m/s)", "Y (m/s)", "Z (m/s)", "size (m/s)"], rows)


def transfer(
    start: Annotated[str, Option("--from", metavar="X,Y,Z", help="In metres, in Hill axes.")],
    end: Annotated[str, Option("--to", metavar="X,Y,Z", help="Likewise.")],
    time_s: Annotated[float, Option(min=1, max=1e7, callback=finite, help="How long it takes.")],
    velocity: Annotated[str, Option(metavar="X,Y,Z", help="At the start, in m/s.")] = "0,0,0",
    altitude_km: Altitude = 550,
) -> None:
    """The two burns of a Clohessy-Wiltshire transfer."""
    from astro.hill import singularity
    from ground.rendezvous_plans import transfer_burns_m_s

    start_m, end_m, n = (
        vector(start, "--from"),
        vector(end, "--to"),
        _mean_motion_rad_s(altitude_km),
    )
    if cause := singularity(start_m, end_m, n, time_s):
        raise InputError(
            f"--time-s {time_s:g}: is {n * time_s / math.tau:.3f} orbits, where a transfer is "
            f"singular {cause}. Choose another time."
        )
    first, last = transfer_burns_m_s(start_m, vector(velocity, "--velocity"), end_m, n, time_s)
    _show_burns({"leave": (0.0, first), "stop": (time_s, last)})


def recovery(
    error_m_s: Annotated[
        float, Option(callback=finite, help="Along X: what the burn gave, less its plan.")
    ],
    altitude_km: Altitude = 550,
) -> None:
    """The standard recovery from a burn's error."""
    from astro import hill

    n, angle_rad = _mean_motion_rad_s(altitude_km), hill.recovery_angle_rad()
    first, second = hill.recovery_burns_m_s(error_m_s)
    _show_burns({"first": (angle_rad / n, first), "second": (2.0 * angle_rad / n, second)})
    print(
        f"The burns are {angle_rad / math.tau:.7f} of an orbit apart, and the first is "
        f"{hill.recovery_burns_m_s(1.0)[0][2]:.7f} times the error."
    )
    peak_rad = hill.most_sensitive_angle_rad()
    peak_s = hill.coasted((0.0, 0.0, 0.0), (1.0, 0.0, 0.0), n, peak_rad / n)[0][0]
    print(
        f"The error shows most in X at {math.degrees(peak_rad):.1f}° ({peak_rad / n:.0f} s): "
        f"{peak_s:.0f} m for each m/s."
    )


def budget(
    position_m: Annotated[float, Option(min=0, callback=finite, help="Navigation error.")] = 10,
    velocity_m_s: Annotated[float, Option(min=0, callback=finite, help="Navigation error.")] = 0.03,
    control_m_s: Annotated[float, Option(min=0, callback=finite, help="The burn's error.")] = 0.01,
    orbits: Annotated[
        float, Option(min=0, max=100, callback=finite, help="From the last burn.")
    ] = 0.125,
    altitude_km: Altitude = 550,
) -> None:
    """The error in the plane at the end of a transfer. The defaults are ETS-VII's in flight."""
    from ground.rendezvous_plans import error_budget, root_sum_square_m
    from hil.cli.display import show_table

    n = _mean_motion_rad_s(altitude_km)
    rows = error_budget(position_m, velocity_m_s, control_m_s, n, orbits * math.tau / n)
    x_m, z_m = root_sum_square_m(rows)
    cells = [[r.source, f"{r.size:g}", r.axis, f"{r.x_m:.1f}", f"{r.z_m:.1f}"] for r in rows]
    cells.append(["root sum square", "", "", f"{x_m:.1f}", f"{z_m:.1f}"])
    show_table(["error", "size", "worst along", "gives X (m)", "gives Z (m)"], cells)
    print(f"In the plane: {math.hypot(x_m, z_m):.1f} m")
