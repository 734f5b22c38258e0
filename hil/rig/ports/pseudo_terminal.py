"""A new pseudo-terminal, which another program opens as a serial port."""

import os
import select
from pathlib import Path

from hil.errors import LinkError
from hil.rig.ports.port import READ_BYTES, WRITE_TIMEOUT_S, Port


class PseudoTerminal(Port):
    """`alias` becomes a symbolic link to `device`.

    A `lasting` one outlives its users, and drops what nobody reads, as a box's cable does.
    """

    is_ours = True

    def __init__(self, alias: Path | None = None, lasting: bool = False) -> None:
        if not hasattr(os, "openpty"):
            raise LinkError("this system has no pseudo-terminals. Use a listen:// port instead.")
        import tty

        self._fd, self._far_fd = os.openpty()
        tty.setraw(self._far_fd)
        os.set_blocking(self._fd, False)
        self.device = os.ttyname(self._far_fd)
        self._lasting = lasting
        self._alias: Path | None = None
        super().__init__(str(alias or self.device))
        if alias:
            self._link(alias)

    def has_client(self) -> bool:
        self._release_far_end()
        poller = select.poll()
        poller.register(self._fd, select.POLLHUP)
        return not poller.poll(0)

    def raw(self, frames: list[bytes]) -> tuple[int, list[bytes]] | None:
        return self._fd, frames

    def read(self, timeout_s: float) -> bytes:
        try:
            if not select.select([self._fd], [], [], timeout_s)[0]:
                return b""
            data = os.read(self._fd, READ_BYTES)
        except BlockingIOError:
            return b""
        except OSError:
            if self._lasting:
                return b""
            raise self._lost() from None
        if not data:
            raise self._lost()
        # Until the other end has it open, we hold it open. After that, we must see it close.
        if not self._lasting:
            self._release_far_end()
        return data

    def write(self, data: bytes) -> None:
        while data:
            try:
                data = data[os.write(self._fd, data) :]
            except BlockingIOError:
                if self._far_fd >= 0 or self._lasting:
                    return  # there may be nobody on the line
                if not select.select([], [self._fd], [], WRITE_TIMEOUT_S)[1]:
                    raise self._blocked() from None
            except OSError:
                raise self._lost() from None

    def close(self) -> None:
        if self._alias and self._alias.is_symlink() and str(self._alias.readlink()) == self.device:
            self._alias.unlink()
        self._release_far_end()
        os.close(self._fd)

    def _link(self, alias: Path) -> None:
        try:
            # Only a link that a killed run left behind is replaced.
            if alias.is_symlink() and alias.readlink().parent == Path(self.device).parent:
                alias.unlink()
            alias.symlink_to(self.device)
        except OSError as error:
            self.close()
            raise LinkError(f"{alias}: cannot be made: {error.strerror}. Choose another.") from None
        self._alias = alias

    def _release_far_end(self) -> None:
        if self._far_fd >= 0:
            os.close(self._far_fd)
            self._far_fd = -1
