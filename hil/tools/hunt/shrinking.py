"""Puts back to nominal all that a failure does not need."""

import math
from collections.abc import Callable, Sequence

# For each list of keys: whether the run still fails when only those are not nominal.
Test = Callable[[list[list[str]]], list[bool]]


def needed(suspects: Sequence[str], fails: Test, width: int) -> list[str]:
    """Keys that fail together, and pass without any one of them. All of `suspects` must fail.

    The likeliest come first. The last of the shortest beginning that fails is needed, and nothing
    after it is, so each cause costs a few runs however many suspects there are.
    """
    found: list[str] = []
    left = list(suspects)
    while left and not fails([found])[0]:
        passing, failing = 0, len(left)
        while failing - passing > 1:
            counts = _between(passing, failing, width)
            answers = dict(zip(counts, fails([found + left[:n] for n in counts]), strict=True))
            failing = min((n for n in counts if answers[n]), default=failing)
            passing = max((n for n in counts if n < failing), default=passing)
        found.append(left[failing - 1])
        left = left[: failing - 1]
    # One cause can hide another, so each must also be needed beside the final few.
    while True:
        fewer = [[key for key in found if key != spared] for spared in found]
        if not any(answers_without := fails(fewer)):
            return found[::-1]
        found = fewer[answers_without.index(True)]


def _between(low: int, high: int, count: int) -> list[int]:
    """Spaced by ratio, since the answer is usually near the start."""
    ratio = (high + 1) / (low + 1)
    spaced = ((low + 1) * ratio ** (n / (count + 1)) - 1 for n in range(1, count + 1))
    return sorted({min(max(math.floor(each), low + 1), high - 1) for each in spaced})
