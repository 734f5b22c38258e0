"""Reads an orbit's `file`, of whichever kind it turns out to be."""

import re
from functools import lru_cache
from pathlib import Path

from sgp4.api import Satrec

from ground.orbit_data.message import LineError, entries
from ground.orbit_data.oem import Ephemeris
from ground.orbit_data.omm import mean_elements
from ground.orbit_data.tle import TleError, element_sets, elements_from
from ground.tracking_data.fields import shown
from hil.errors import InputError
from hil.files.settings import SettingError
from hil.files.text import read_text

_MAX_BYTES = 64 << 20
_OF_AN_OEM = re.compile(r"CCSDS_OEM_VERS|<(\w+:)?oem\b", re.IGNORECASE)
_OF_AN_OMM = re.compile(r"CCSDS_OMM_VERS|MEAN_MOTION", re.IGNORECASE)
_OF_A_TLE = re.compile(r"^\s*[12]\s.{40}", re.MULTILINE)


def read_orbit_file(path: Path) -> "list[Satrec] | Ephemeris":
    """One satellite's sets of mean elements, or its ephemeris. Raises SettingError."""
    try:
        return _parsed(read_text(path, _MAX_BYTES))
    except InputError as error:
        raise SettingError(f"cannot be used: {error}") from None
    except TleError as error:
        raise SettingError(f"cannot be used: {path}:{error.index + 1}: {error}") from None
    except LineError as error:
        place = f"{path}:{error.line}" if error.line else path
        raise SettingError(f"cannot be used: {place}: {error}") from None


@lru_cache(maxsize=2)  # a run asks several times, and a campaign for each of its runs
def _parsed(text: str) -> "list[Satrec] | Ephemeris":
    if _OF_AN_OEM.search(text):
        return Ephemeris(entries(text))
    if _OF_AN_OMM.search(text):
        sets = mean_elements(entries(text))
    elif _OF_A_TLE.search(text):
        pairs = element_sets(text.rstrip().split("\n"))
        sets = [(pair[0][2:7].lstrip(" 0"), elements_from(pair)) for pair in pairs]
    else:
        raise LineError("is not a TLE, an OMM or an OEM. Is it the right file?", 0)
    if len(names := list(dict.fromkeys(name for name, _ in sets))) > 1:
        both = " and ".join(map(shown, names[:2]))
        raise LineError(f"holds several satellites, such as {both}. Keep only yours.", 0)
    return [elements for _, elements in sets]
