"""The failures that a user is told about in plain words, each with its exit status."""

import difflib
from collections.abc import Iterable


class HilError(Exception):
    exit_status = 1


class InputError(HilError):
    """A file or an argument is wrong. Nothing has run."""

    exit_status = 2


class LinkError(HilError):
    """A link or a box failed."""

    exit_status = 3


class DivergenceError(HilError):
    """The simulation left the range in which it means anything."""


class SoftwareError(DivergenceError):
    """The user's flight software crashed, hung or gave no number. That is the run's result."""


def suggest(word: str, known: Iterable[str], plural: str = "choices") -> str:
    """The fix for a name that is not among the known ones."""
    names = list(known)
    by_lower_case = {name.lower(): name for name in names}
    close = difflib.get_close_matches(word.lower(), by_lower_case, n=1, cutoff=0.75)
    if close:
        return f"Did you mean {by_lower_case[close[0]]}?"
    if not names:
        return f"There are no {plural}."
    more = f" and {len(names) - 25} more" if len(names) > 25 else ""
    return f"The {plural} are {', '.join(names[:25])}{more}."
