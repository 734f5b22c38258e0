"""The process in which a user's C library runs. It needs only the standard library, to start fast.

`hosted.py` describes its pipes. The kernel copies most numbers straight to and from the variables.
"""

import ctypes
import json
import os
import struct
import sys
from typing import Any

_LINE_BUFFERED = 1
_MOST_VIEWS = 1000  # that one system call takes


class Slot:
    """One variable's memory. A type that `struct` lacks travels as a double."""

    def __init__(self, address: int, place: dict[str, Any]) -> None:
        self.place = place
        self.memory = memoryview(
            (ctypes.c_char * (place["size"] * place["count"])).from_address(address)
        ).cast("B")
        self.travelling = (
            self.memory if place["code"] else memoryview(bytearray(8 * place["count"]))
        )

    def put(self, element: int, value: Any) -> None:
        place, size = self.place, self.place["size"]
        memory = self.memory[element * size : (element + 1) * size]
        if place["code"]:
            memory[:] = struct.pack(f"={place['code']}", value)
        elif place["kind"] == "f":
            ctypes.c_longdouble.from_buffer(memory).value = value
        else:
            mask = (1 << (place["bits"] or 8 * size)) - 1 << place["first_bit"]
            bits = int.from_bytes(memory, "little") & ~mask
            memory[:] = (bits | int(value) << place["first_bit"] & mask).to_bytes(size, "little")

    def get(self, element: int) -> float:
        place, size = self.place, self.place["size"]
        memory = self.memory[element * size : (element + 1) * size]
        if place["kind"] == "f":
            return ctypes.c_longdouble.from_buffer_copy(memory).value
        width = place["bits"] or 8 * size
        value = int.from_bytes(memory, "little") >> place["first_bit"] & (1 << width) - 1
        return float(value - (1 << width) * (place["kind"] == "i" and value >> width - 1))


class Library:
    def __init__(self, brief: dict[str, Any]) -> None:
        # Its own functions and variables come before any of the same name in Python or libc.
        self.code = ctypes.CDLL(brief["path"], os.RTLD_NOW | getattr(os, "RTLD_DEEPBIND", 0))
        self._base = self._exported(brief["step"]) - brief["step_address"]
        self._made = {name: (ctypes.c_char * size)() for name, size in brief["made"].items()}

    def address(self, root: dict[str, Any]) -> int:
        if root["name"] in self._made:
            return ctypes.addressof(self._made[root["name"]])
        return self._exported(root["name"]) if root["at"] is None else int(self._base + root["at"])

    def slot(self, place: dict[str, Any]) -> Slot:
        return Slot(self.address(place["root"]) + place["offset"], place)

    def function(self, name: str, arguments: list[dict[str, Any]]) -> tuple[Any, list[Any]]:
        function = self.code[name]
        function.restype = None
        return function, [ctypes.c_void_p(self.address(root)) for root in arguments]

    def _exported(self, name: str) -> int:
        return ctypes.addressof(ctypes.c_char.in_dll(self.code, name))


def serve(requests: int, answers: int) -> None:
    with os.fdopen(os.dup(requests), "rb") as file:
        brief = json.loads(file.readline())
    _flush_each_line()
    try:
        library = Library(brief)
        step, arguments = library.function(brief["step"], brief["step_arguments"])
        inputs, outputs = ([library.slot(each) for each in brief[way]] for way in ("in", "out"))
    except (OSError, ValueError, AttributeError) as error:
        sys.exit(str(error).removeprefix(f"{brief['path']}: "))
    header = bytearray(4)
    into = [memoryview(header), *(slot.travelling for slot in inputs)]
    out_of = [memoryview(b"."), *(slot.travelling for slot in outputs)]
    request_size, answer_size = sum(map(len, into)), sum(map(len, out_of))
    if len(out_of) > _MOST_VIEWS or len(into) > _MOST_VIEWS:
        sys.exit(f"more than {_MOST_VIEWS} variables are mapped. Map whole arrays.")
    odd_in, odd_out = ([s for s in slots if not s.place["code"]] for slots in (inputs, outputs))
    os.write(answers, b".")
    while count := os.readv(requests, into):
        if count < request_size:
            _read_rest(requests, into, count)
        for slot in odd_in:
            for element, value in enumerate(slot.travelling.cast("d")):
                slot.put(element, value)
        if header == b"\0\0\0\0" or _obey(requests, header, library, brief):
            step(*arguments)
        for slot in odd_out:
            for element in range(slot.place["count"]):
                struct.pack_into("d", slot.travelling, 8 * element, slot.get(element))
        if (count := os.writev(answers, out_of)) < answer_size:
            with os.fdopen(os.dup(answers), "wb") as rest:
                rest.write(b"".join(out_of)[count:])


def _obey(requests: int, header: bytearray, library: Library, brief: dict[str, Any]) -> bool:
    """Whether a step is wanted."""
    text = memoryview(bytearray(int.from_bytes(header, "little")))
    _read_rest(requests, [text], 0)
    orders = json.loads(bytes(text))
    for is_again in range(2 if "start" in orders and brief["start"] else 1):
        if is_again:
            start, arguments = library.function(brief["start"], brief["start_arguments"])
            start(*arguments)
        for place, element, value in orders.get("set", ()):
            library.slot(place).put(element, value)
    return "start" not in orders


def _read_rest(requests: int, views: list[memoryview], done: int) -> None:
    for view in views:
        while done < len(view):
            done += os.readv(requests, [view[done:]]) or sys.exit()
        done -= len(view)


def _flush_each_line() -> None:
    """Or what was printed just before a crash would be lost."""
    libc = ctypes.CDLL(None)
    name = "__stdoutp" if sys.platform == "darwin" else "stdout"
    libc.setvbuf(ctypes.c_void_p.in_dll(libc, name), None, _LINE_BUFFERED, ctypes.c_size_t(0))


if __name__ == "__main__":
    serve(*map(int, sys.argv[1:]))
