"""What `self.boxes` is, in a user's Python flight software."""

from typing import Any

import numpy as np

from hil.files.settings import SettingError
from hil.rig.own_software.box_ends import Command
from hil.rig.own_software.switchboard import Switchboard
from hil.scenario.quantity_names import Element
from sensors.readings import Reading


class BoxAccess:
    """Reads a quantity by its name, or commands one, for this step."""

    def __init__(self, board: Switchboard) -> None:
        self._board = board
        self._sources: dict[str, list[tuple[Reading, int, float]]] = {}
        self._commands: dict[str, list[Command]] = {}
        board.listen_to_all()

    def __getitem__(self, name: str) -> Any:
        if name not in self._sources:
            elements = self._find(name, is_command=False)
            self._sources[name] = [(*self._board.source(each), each.factor) for each in elements]
        values = [reading.values[at] * factor for reading, at, factor in self._sources[name]]
        return values[0] if len(values) == 1 else np.array(values)

    def __setitem__(self, name: str, value: Any) -> None:
        if name not in self._commands:
            elements = self._find(name, is_command=True)
            self._commands[name] = [self._board.command(each, name) for each in elements]
        numbers = np.asarray(value, dtype=float).ravel().tolist()
        if len(numbers) != len(self._commands[name]):
            raise ValueError(
                f"{name} takes {len(self._commands[name])} numbers, not {len(numbers)}"
            )
        for command, number in zip(self._commands[name], numbers, strict=True):
            command.give(number)

    def _find(self, name: str, is_command: bool) -> list[Element]:
        try:
            return self._board.catalogue.find(name, is_command)
        except SettingError as error:
            raise LookupError(f"boxes[...] {error.problem}") from None
