"""SLIP framing (RFC 1055), which carries packets on a serial line."""

from typing import Final, final

MAX_FRAME_BYTES: Final = 4096
_END: Final = b"\xc0"
_ESCAPE: Final = b"\xdb"
_ESCAPED_END: Final = b"\xdb\xdc"
_ESCAPED_ESCAPE: Final = b"\xdb\xdd"


def frame(packet: bytes) -> bytes:
    """An END on both sides, so that noise on an idle line cannot join the next frame."""
    return _END + packet.replace(_ESCAPE, _ESCAPED_ESCAPE).replace(_END, _ESCAPED_END) + _END


@final
class Deframer:
    """Finds frames in a byte stream, however it is split. The CRC tells if they are whole."""

    def __init__(self) -> None:
        self.oversize_frames = 0
        self._partial = b""
        self._skipping = False

    def feed(self, data: bytes) -> list[bytes]:
        pieces = (self._partial + data).split(_END)
        self._partial = pieces.pop()
        frames: list[bytes] = []
        for piece in pieces:
            if self._skipping:
                self._skipping = False
            elif len(piece) > MAX_FRAME_BYTES:
                self.oversize_frames += 1
            elif piece:
                frames.append(piece.replace(_ESCAPED_END, _END).replace(_ESCAPED_ESCAPE, _ESCAPE))
        if len(self._partial) > MAX_FRAME_BYTES:
            if not self._skipping:
                self.oversize_frames += 1
            self._partial = b""
            self._skipping = True
        return frames
