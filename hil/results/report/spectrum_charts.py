"""The spectra of the signals that were recorded faster than once a second."""

from hil.results.judging.review import Review
from hil.results.report.chart import COLOURS, Chart, plane_chart


def spectrum_charts(review: Review) -> list[Chart]:
    charts: dict[tuple[str, int, int, int], Chart] = {}
    signals = review.recording.signals
    for track, spectrum in zip(review.recording.tracks, review.spectra, strict=True):
        frequencies_hz, densities = spectrum.density()
        for name, density in zip(track.signals, densities.T, strict=True):
            stem = ".".join(name.split(".")[:2])
            if (key := (stem, track.rate_hz, track.from_s, track.to_s)) not in charts:
                note = f"{track.rate_hz} Hz, from {track.from_s} to {track.to_s} s"
                unit = f"{signals[name].unit or 1} / √Hz"
                charts[key] = plane_chart(f"Spectrum of {stem}", "frequency (Hz)", unit, note)
                charts[key].x_axis = {"type": "log", "dtick": "D2"}
                charts[key].y_axis = {"type": "log", "exponentformat": "power"}
            chart = charts[key]
            colour = COLOURS[len(chart.traces) % len(COLOURS)]
            chart.line(name.removeprefix(stem).lstrip(".") or name, frequencies_hz, density, colour)
    return [chart for chart in charts.values() if chart.has_values]
