"""A byte stream to another machine or process. Every failure is a LinkError that names it."""

from hil.errors import LinkError

READ_BYTES = 65536
WRITE_TIMEOUT_S = 2.0


class Port:
    # A port that we made has nobody on it at first, so a long silence is no surprise.
    is_ours = False

    def __init__(self, name: str) -> None:
        self.name = name

    def read(self, timeout_s: float) -> bytes:
        """Whatever has come, as soon as anything has. Empty after the timeout."""
        raise NotImplementedError

    def write(self, data: bytes) -> None:
        raise NotImplementedError

    def close(self) -> None:
        raise NotImplementedError

    def has_client(self) -> bool:
        """Whether anyone is at the other end, as far as can be told."""
        return True

    def raw(self, frames: list[bytes]) -> tuple[int, list[bytes]] | None:
        """A file descriptor by which another process can send these, and what it must write."""
        return None

    def _lost(self) -> LinkError:
        return LinkError(f"{self.name}: the link was lost. The other end stopped or was unplugged.")

    def _blocked(self) -> LinkError:
        return LinkError(f"{self.name}: the other end has stopped reading. Check that it runs.")
