"""The spectrum of a track's signals, by Welch's method, in one pass."""

import numpy as np

from hil.results.recording.ticks import Array

_LONGEST_S = 32.0


class Spectrum:
    """Segments overlap by half. Each loses its straight line, and gets a Hann window."""

    def __init__(self, rate_hz: int, length_s: int, columns: int) -> None:
        self._rate_hz = rate_hz
        self._size = 2 ** int(np.log2(max(rate_hz * min(_LONGEST_S, length_s / 2), 4)))
        self._rest = np.empty((0, columns))
        self._power = np.zeros((self._size // 2 + 1, columns))
        self._counts = np.zeros(columns)

    def add(self, values: Array) -> None:
        size, known = self._size, np.concatenate([self._rest, values])
        count = max((len(known) - size) // (size // 2) + 1, 0)
        self._rest = known[count * (size // 2) :]
        if not count:
            return
        segments = np.lib.stride_tricks.sliding_window_view(known, size, axis=0)[:: size // 2]
        ramp = np.arange(size) - 0.5 * (size - 1)
        slopes = (segments @ ramp / (ramp @ ramp))[..., None]
        flat = segments - segments.mean(axis=-1, keepdims=True) - slopes * ramp
        window = np.hanning(size + 1)[:-1]
        power = abs(np.fft.rfft(flat * window)) ** 2 * 2.0 / (self._rate_hz * (window @ window))
        self._power += np.nan_to_num(power).sum(axis=0).T
        self._counts += np.isfinite(power[..., 0]).sum(axis=0)

    def density(self) -> tuple[Array, Array]:
        """Frequencies (Hz), and the one-sided amplitude spectral density: the unit over √Hz."""
        counts = np.where(self._counts > 0, self._counts, np.nan)
        frequencies_hz = np.fft.rfftfreq(self._size, 1.0 / self._rate_hz).astype(float)
        return frequencies_hz[1:-1], np.sqrt(self._power[1:-1] / counts)
