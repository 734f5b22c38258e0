"""What an import did not take as it stood. Each kind is told once, with a count and a place."""


class Notes:
    def __init__(self) -> None:
        self._found: dict[str, tuple[int, str]] = {}

    def add(self, what: str, place: str) -> None:
        count, first = self._found.get(what, (0, place))
        self._found[what] = (count + 1, first)

    def lines(self) -> list[str]:
        return [
            f"{first}: {what}" + (f" ({count} in all)" if count > 1 else "")
            for what, (count, first) in self._found.items()
        ]
