"""Which rigs can be run many times at once, and as fast as the machine goes."""

from hil.files.settings import SettingError
from hil.rig.settings import Rig

_WHY = "A campaign or a hunt takes only `emulated` boxes on `uart`, `i2c` or `pins`."


def check_portless(rig: Rig) -> None:
    """Raises SettingError, at a key of the rig."""
    for key in ("flight_computer", "boxes", "udp"):
        if getattr(rig, key):
            raise SettingError(f"needs a port. {_WHY} Remove it, or use `hil test`.", key)
    for name in rig.played_ports().values():
        problem = f"cannot be shared by runs. {_WHY} Give it a `uart`."
        raise SettingError(problem, "emulated", name, "port")
    if rig.is_paced:
        key = "realtime" if rig.realtime else "speed"
        raise SettingError(f"paces the runs by the clock. {_WHY} Remove it.", key)
