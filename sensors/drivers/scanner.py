"""Finds frames in a stream that has no framing, by their first byte and their checksum."""

from typing import Generic, TypeVar

Frame = TypeVar("Frame")


class Scanner(Generic[Frame]):
    """It holds at most one frame's bytes. `errors` counts the breaks in a run of good frames."""

    def __init__(self) -> None:
        self.errors = 0
        self._buffer = b""
        self._in_step = False

    def feed(self, data: bytes) -> list[Frame]:
        buffer, start, frames = self._buffer + data, 0, []
        while start < len(buffer):
            size = self._size_at(buffer, start)
            if size is None or start + size > len(buffer):
                break
            frame = self._decode(buffer[start : start + size]) if size else None
            if frame is not None:
                frames.append(frame)
                start, self._in_step = start + size, True
                continue
            if self._in_step and buffer[start] not in b"\r\n":
                self.errors, self._in_step = self.errors + 1, False
            start += 1
        self._buffer = buffer[start:]
        return frames

    def _size_at(self, buffer: bytes, start: int) -> int | None:
        """The length of a frame that may start here; 0 if none can; None if it is too soon."""
        raise NotImplementedError

    def _decode(self, frame: bytes) -> Frame | None:
        """None if its checksum is wrong."""
        raise NotImplementedError
