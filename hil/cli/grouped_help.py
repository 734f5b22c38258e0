"""`hil --help`: the commands by their job, each with the whole of its first sentence."""

import re
from typing import Any

from typer.core import TyperGroup

JOBS = {
    "Set up a project": "new list validate margins schema icd",
    "Run and judge": "run test campaign hunt",
    "Work with a recording": "replay check diff report console export",
    "Work with flight data": "import smooth calibrate orbit plan",
    "Use hardware": "serve flight box probe",
}


class GroupedHelp(TyperGroup):
    def format_commands(self, ctx: Any, formatter: Any) -> None:
        width = max(map(len, self.commands))
        for job, names in JOBS.items():
            rows = [
                (name.ljust(width), re.split(r"(?<=\.)\s", self.commands[name].help or "")[0])
                for name in names.split()
                if name in self.commands
            ]
            with formatter.section(job):
                formatter.write_dl(rows)
