"""Generated from `icd.definitions` by `scripts/generate`: do not edit."""

from typing import Final, final

from librt import strings
from mypy_extensions import mypyc_attr

from icd.ccsds import Sender, finish


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class SetClock:
    """Ties the tick count to the calendar."""

    KIND: Final = 0x30

    def __init__(self, execute_tick: int, tt_s: float, ut1_s: float) -> None:
        self.execute_tick = execute_tick
        self.tt_s = tt_s
        self.ut1_s = ut1_s

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x30, True, 32, tick)
        strings.write_u32_be(w, self.execute_tick)
        strings.write_f64_be(w, self.tt_s)
        strings.write_f64_be(w, self.ut1_s)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "SetClock":
        return SetClock(
            int(strings.read_u32_be(p, 10)),
            strings.read_f64_be(p, 14),
            strings.read_f64_be(p, 22),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class SetOrbit:
    """Restarts the on-board orbit from its state at `execute_tick`."""

    KIND: Final = 0x31

    def __init__(
        self,
        execute_tick: int,
        position_m: tuple[float, float, float],
        velocity_m_s: tuple[float, float, float],
    ) -> None:
        self.execute_tick = execute_tick
        self.position_m = position_m
        self.velocity_m_s = velocity_m_s

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x31, True, 64, tick)
        strings.write_u32_be(w, self.execute_tick)
        strings.write_f64_be(w, self.position_m[0])
        strings.write_f64_be(w, self.position_m[1])
        strings.write_f64_be(w, self.position_m[2])
        strings.write_f64_be(w, self.velocity_m_s[0])
        strings.write_f64_be(w, self.velocity_m_s[1])
        strings.write_f64_be(w, self.velocity_m_s[2])
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "SetOrbit":
        return SetOrbit(
            int(strings.read_u32_be(p, 10)),
            (strings.read_f64_be(p, 14), strings.read_f64_be(p, 22), strings.read_f64_be(p, 30)),
            (strings.read_f64_be(p, 38), strings.read_f64_be(p, 46), strings.read_f64_be(p, 54)),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class SetFieldModel:
    """Loads the on-board geomagnetic model."""

    KIND: Final = 0x32

    def __init__(self, execute_tick: int, gauss_nt: list[float]) -> None:
        self.execute_tick = execute_tick
        self.gauss_nt = gauss_nt

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x32, True, 208, tick)
        strings.write_u32_be(w, self.execute_tick)
        for i in range(48):
            strings.write_f32_be(w, self.gauss_nt[i] if i < len(self.gauss_nt) else 0.0)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "SetFieldModel":
        return SetFieldModel(
            int(strings.read_u32_be(p, 10)),
            [strings.read_f32_be(p, 14 + 4 * i) for i in range(48)],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class SetAttitude:
    """Replaces the attitude estimate, and resets its covariance."""

    KIND: Final = 0x33

    def __init__(self, execute_tick: int, attitude: tuple[float, float, float, float]) -> None:
        self.execute_tick = execute_tick
        self.attitude = attitude

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x33, True, 48, tick)
        strings.write_u32_be(w, self.execute_tick)
        strings.write_f64_be(w, self.attitude[0])
        strings.write_f64_be(w, self.attitude[1])
        strings.write_f64_be(w, self.attitude[2])
        strings.write_f64_be(w, self.attitude[3])
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "SetAttitude":
        return SetAttitude(
            int(strings.read_u32_be(p, 10)),
            (
                strings.read_f64_be(p, 14),
                strings.read_f64_be(p, 22),
                strings.read_f64_be(p, 30),
                strings.read_f64_be(p, 38),
            ),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class LoadStars:
    """One head's guide stars, for the next `Slew` or `SetTarget`."""

    KIND: Final = 0x34

    def __init__(
        self, execute_tick: int, count: int, x: list[float], y: list[float], z: list[float]
    ) -> None:
        self.execute_tick = execute_tick
        self.count = count
        self.x = x
        self.y = y
        self.z = z

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x34, True, 377, tick)
        strings.write_u32_be(w, self.execute_tick)
        w.append(self.count)
        for i in range(15):
            strings.write_f64_be(w, self.x[i] if i < len(self.x) else 0.0)
        for i in range(15):
            strings.write_f64_be(w, self.y[i] if i < len(self.y) else 0.0)
        for i in range(15):
            strings.write_f64_be(w, self.z[i] if i < len(self.z) else 0.0)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "LoadStars":
        return LoadStars(
            int(strings.read_u32_be(p, 10)),
            p[14],
            [strings.read_f64_be(p, 15 + 8 * i) for i in range(15)],
            [strings.read_f64_be(p, 135 + 8 * i) for i in range(15)],
            [strings.read_f64_be(p, 255 + 8 * i) for i in range(15)],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class SetTarget:
    """Sets the attitude to hold, with no change of mode."""

    KIND: Final = 0x35

    def __init__(self, execute_tick: int, target: tuple[float, float, float, float]) -> None:
        self.execute_tick = execute_tick
        self.target = target

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x35, True, 48, tick)
        strings.write_u32_be(w, self.execute_tick)
        strings.write_f64_be(w, self.target[0])
        strings.write_f64_be(w, self.target[1])
        strings.write_f64_be(w, self.target[2])
        strings.write_f64_be(w, self.target[3])
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "SetTarget":
        return SetTarget(
            int(strings.read_u32_be(p, 10)),
            (
                strings.read_f64_be(p, 14),
                strings.read_f64_be(p, 22),
                strings.read_f64_be(p, 30),
                strings.read_f64_be(p, 38),
            ),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class Slew:
    """Turns to a new target, unless the turn breaks the Sun limit."""

    KIND: Final = 0x36

    def __init__(self, execute_tick: int, target: tuple[float, float, float, float]) -> None:
        self.execute_tick = execute_tick
        self.target = target

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x36, True, 48, tick)
        strings.write_u32_be(w, self.execute_tick)
        strings.write_f64_be(w, self.target[0])
        strings.write_f64_be(w, self.target[1])
        strings.write_f64_be(w, self.target[2])
        strings.write_f64_be(w, self.target[3])
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "Slew":
        return Slew(
            int(strings.read_u32_be(p, 10)),
            (
                strings.read_f64_be(p, 14),
                strings.read_f64_be(p, 22),
                strings.read_f64_be(p, 30),
                strings.read_f64_be(p, 38),
            ),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class AbortSlew:
    """Makes the present attitude the target."""

    KIND: Final = 0x37

    def __init__(self, execute_tick: int) -> None:
        self.execute_tick = execute_tick

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x37, True, 16, tick)
        strings.write_u32_be(w, self.execute_tick)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "AbortSlew":
        return AbortSlew(
            int(strings.read_u32_be(p, 10)),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class SetMode:
    """Enters a mode."""

    KIND: Final = 0x38

    def __init__(self, execute_tick: int, mode: int) -> None:
        self.execute_tick = execute_tick
        self.mode = mode

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x38, True, 17, tick)
        strings.write_u32_be(w, self.execute_tick)
        w.append(self.mode)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "SetMode":
        return SetMode(
            int(strings.read_u32_be(p, 10)),
            p[14],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class ResetFilter:
    """Returns the attitude filter's covariance to its first value."""

    KIND: Final = 0x39

    def __init__(self, execute_tick: int) -> None:
        self.execute_tick = execute_tick

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x39, True, 16, tick)
        strings.write_u32_be(w, self.execute_tick)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "ResetFilter":
        return ResetFilter(
            int(strings.read_u32_be(p, 10)),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class SelectGyros:
    """Chooses the gyros that propagate the attitude."""

    KIND: Final = 0x3A

    def __init__(self, execute_tick: int, mask: int) -> None:
        self.execute_tick = execute_tick
        self.mask = mask

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x3A, True, 18, tick)
        strings.write_u32_be(w, self.execute_tick)
        strings.write_u16_be(w, self.mask)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "SelectGyros":
        return SelectGyros(
            int(strings.read_u32_be(p, 10)),
            int(strings.read_u16_be(p, 14)),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class Enable:
    """Switches a function on or off."""

    KIND: Final = 0x3B

    def __init__(self, execute_tick: int, function: int, enabled: int) -> None:
        self.execute_tick = execute_tick
        self.function = function
        self.enabled = enabled

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x3B, True, 18, tick)
        strings.write_u32_be(w, self.execute_tick)
        w.append(self.function)
        w.append(self.enabled)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "Enable":
        return Enable(
            int(strings.read_u32_be(p, 10)),
            p[14],
            p[15],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class SelectWheels:
    """Chooses the wheels to use, and marks all others as failed."""

    KIND: Final = 0x3C

    def __init__(self, execute_tick: int, mask: int) -> None:
        self.execute_tick = execute_tick
        self.mask = mask

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x3C, True, 18, tick)
        strings.write_u32_be(w, self.execute_tick)
        strings.write_u16_be(w, self.mask)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "SelectWheels":
        return SelectWheels(
            int(strings.read_u32_be(p, 10)),
            int(strings.read_u16_be(p, 14)),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class EnableRule:
    """Switches a fault rule on or off."""

    KIND: Final = 0x3D

    def __init__(self, execute_tick: int, rule: int, enabled: int) -> None:
        self.execute_tick = execute_tick
        self.rule = rule
        self.enabled = enabled

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x3D, True, 18, tick)
        strings.write_u32_be(w, self.execute_tick)
        w.append(self.rule)
        w.append(self.enabled)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "EnableRule":
        return EnableRule(
            int(strings.read_u32_be(p, 10)),
            p[14],
            p[15],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class ClearFaults:
    """Forgets the latched causes, and which boxes have failed."""

    KIND: Final = 0x3E

    def __init__(self, execute_tick: int) -> None:
        self.execute_tick = execute_tick

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x3E, True, 16, tick)
        strings.write_u32_be(w, self.execute_tick)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "ClearFaults":
        return ClearFaults(
            int(strings.read_u32_be(p, 10)),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class ComputerUpset:
    """A fault in the first processor, or no power."""

    KIND: Final = 0x2F

    def __init__(self, upset: int, active: int, word: int, mask: list[int]) -> None:
        self.upset = upset
        self.active = active
        self.word = word
        self.mask = mask

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x2F, True, 20, tick)
        w.append(self.upset)
        w.append(self.active)
        w.append(self.word)
        for i in range(5):
            w.append(self.mask[i] if i < len(self.mask) else 0)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "ComputerUpset":
        return ComputerUpset(
            p[10],
            p[11],
            p[12],
            [p[13 + 1 * i] for i in range(5)],
        )
