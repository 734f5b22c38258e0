"""What most I2C sensors share: a write sets the register's number, and then any registers."""

from typing import ClassVar

from hil.rig.plugins.protocol import Protocol


class RegisterBox(Protocol):
    bus = "i2c"
    defaults: ClassVar[dict[int, int]] = {}
    writable: ClassVar[range]

    def start(self) -> None:
        self.registers = bytearray(self.defaults.get(number, 0) for number in range(128))
        self._pointer = 0
        self._moves_on = True

    def receive(self, data: bytes) -> None:
        self.update()
        self._pointer, self._moves_on = data[0] & 0x7F, self.increments(data[0])
        for value in data[1:]:
            if (number := self._next()) in self.writable:
                self.registers[number] = value
                self.written(number)

    def read(self, count: int) -> bytes:
        self.update()
        numbers = [self._next() for _ in range(count)]
        data = bytes(self.registers[number] for number in numbers)
        self.was_read(numbers)
        return data

    def step(self) -> None:
        self.update()

    def update(self) -> None:
        """Puts a sample into the registers, if one is due."""

    def increments(self, first_byte: int) -> bool:
        return True

    def written(self, number: int) -> None:
        pass

    def was_read(self, numbers: list[int]) -> None:
        pass

    def put(self, number: int, counts: float, size: int, is_big_endian: bool = False) -> None:
        """A signed number, which saturates."""
        most = 1 << 8 * size - 1
        self.registers[number : number + size] = max(min(round(counts), most - 1), -most).to_bytes(
            size, "big" if is_big_endian else "little", signed=True
        )

    def _next(self) -> int:
        number, self._pointer = self._pointer, (self._pointer + self._moves_on) % 128
        return number
