"""Memory under a Hamming code that corrects one flipped bit in a word, and detects two.

It holds the inertia matrix, and stands for all of a processor's program and constants.
"""

import math
import struct
from typing import Final, final

from astro.matrix import Mat3

WORD_BITS: Final = 39
WORDS: Final = 9
# Bit 0 is the parity of the whole word; bits 1, 2, 4, ... 32 are the check bits.
_DATA_BITS: Final = [bit for bit in range(WORD_BITS) if bit & (bit - 1)]


def _syndrome(word: int) -> tuple[int, int]:
    """The exclusive or of the places of all set bits, and the parity."""
    places = parity = 0
    for bit in range(WORD_BITS):
        if word >> bit & 1:
            places, parity = places ^ bit, parity ^ 1
    return places, parity


def encode(data: int) -> int:
    word = 0
    for i, bit in enumerate(_DATA_BITS):
        word |= (data >> i & 1) << bit
    places = _syndrome(word)[0]
    for i in range(6):
        word |= (places >> i & 1) << (1 << i)
    return word | _syndrome(word)[1]


def decode(word: int) -> int:
    data = 0
    for i, bit in enumerate(_DATA_BITS):
        data |= (word >> bit & 1) << i
    return data


@final
class ProtectedMemory:
    def __init__(self, inertia_kg_m2: Mat3) -> None:
        x, y, z = inertia_kg_m2
        data: tuple[int, ...] = struct.unpack("9I", struct.pack("9f", *x, *y, *z))
        self.corrected_bits = 0
        self.has_error = False  # that cannot be corrected
        self._words = [encode(value) for value in data]
        self._checksum = sum(data)
        self._is_touched = False  # so that clean words need not be read each second
        self.checksum_is_right = True

    def flip(self, word: int, mask: int) -> None:
        self._words[word % WORDS] ^= mask & ((1 << WORD_BITS) - 1)
        self._is_touched = True

    def scrub(self) -> int:
        """Returns how many bits it changed. Three flipped bits can pass for one."""
        if not self._is_touched:
            return 0
        changed, self.has_error, self._is_touched = 0, False, False
        for i, word in enumerate(self._words):
            place, parity = _syndrome(word)
            if parity and place < WORD_BITS:
                self._words[i] ^= 1 << place
                changed += 1
            elif parity or place:
                self.has_error = True
        self.corrected_bits += changed
        self.checksum_is_right = sum(decode(word) for word in self._words) == self._checksum
        return changed

    def inertia_kg_m2(self) -> Mat3:
        """What the memory now holds."""
        raw = struct.unpack("9f", struct.pack("9I", *[decode(word) for word in self._words]))
        v: list[float] = [value if math.isfinite(value) else 0.0 for value in raw]
        return ((v[0], v[1], v[2]), (v[3], v[4], v[5]), (v[6], v[7], v[8]))
