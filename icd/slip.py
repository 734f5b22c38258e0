"""SLIP framing (RFC 1055), which carries packets on a serial line."""

from typing import Final, final

from librt.strings import BytesWriter
from mypy_extensions import i64

MAX_FRAME_BYTES: Final = 4096
_END: Final = b"\xc0"
_ESCAPE: Final = b"\xdb"
_ESCAPED_END: Final = b"\xdb\xdc"
_ESCAPED_ESCAPE: Final = b"\xdb\xdd"


def frame(packet: bytes) -> bytes:
    return frames([packet])


def frames(packets: list[bytes]) -> bytes:
    """Each has an END on both sides, so that noise on an idle line cannot join the next frame."""
    out = BytesWriter()
    for packet in packets:
        out.write(_END)
        if _is_plain(packet):
            out.write(packet)
        else:
            out.write(packet.replace(_ESCAPE, _ESCAPED_ESCAPE).replace(_END, _ESCAPED_END))
        out.write(_END)
    return out.getvalue()


def _is_plain(data: bytes) -> bool:
    """Compiled, this look takes far less than the calls to `replace` that it saves."""
    at: i64 = 0
    while at < len(data) and data[at] != 0xC0 and data[at] != 0xDB:
        at += 1
    return at == len(data)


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
        found: list[bytes] = []
        for piece in pieces:
            if self._skipping:
                self._skipping = False
            elif len(piece) > MAX_FRAME_BYTES:
                self.oversize_frames += 1
            elif not _is_plain(piece):
                found.append(piece.replace(_ESCAPED_END, _END).replace(_ESCAPED_ESCAPE, _ESCAPE))
            elif piece:
                found.append(piece)
        if len(self._partial) > MAX_FRAME_BYTES:
            if not self._skipping:
                self.oversize_frames += 1
            self._partial = b""
            self._skipping = True
        return found
