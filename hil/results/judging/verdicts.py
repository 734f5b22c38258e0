"""The outcome of one requirement."""

from dataclasses import dataclass

from ground.numbers import plain


@dataclass(frozen=True)
class Verdict:
    id: str
    passed: bool
    value: float | str | None
    """The measure, or else the worst sample. None if there was nothing to judge."""
    margin: float | None
    """From the value to the nearer limit, in the signal's unit. Negative beyond it."""
    signal: str
    unit: str
    limit: str
    """In words, such as `three_sigma ≤ 0.3`."""
    from_s: float | None
    """The first and last second that were judged."""
    to_s: float | None
    note: str
    """When it first failed, why it could not be judged, or what weakens it."""
    text: str = ""
    """The requirement in its own words, if it has them."""
    at_s: float | None = None
    """The moment to look at: its first miss, its worst sample, or the time that it was given."""

    def value_text(self) -> str:
        if isinstance(self.value, float):
            return f"{plain(self.value)} {self.unit}".strip()
        return self.value or "none"

    def sentence(self) -> str:
        text = f"{self.signal} is {self.value_text()}; the limit is {self.limit}"
        text = f"{text}; {self.note}" if self.note else text
        return f"{self.text}\n{text}" if self.text else text

    def slack(self) -> float:
        """From -1 to 1, so that requirements in different units can be ranked."""
        if not self.margin or not isinstance(self.value, float):
            return 1.0 if self.passed else -1.0  # a count that must stay at 0 is never near
        return self.margin / (abs(self.value) + abs(self.margin))

    def margin_text(self) -> str:
        return "" if self.margin is None else plain(self.margin, 3, "+")

    def window_text(self) -> str:
        return "empty" if self.from_s is None else f"{self.from_s:.0f} to {self.to_s:.0f} s"
