"""`hil list`"""

from typing import Annotated

import typer

from hil.cli import options
from hil.errors import InputError, suggest

_TOPICS = ("scenarios", "spacecraft", "rigs", "signals", "quantities", "faults")


def command(
    topic: Annotated[str | None, typer.Argument(help=f"One of {', '.join(_TOPICS)}.")] = None,
    scenario: Annotated[
        str, typer.Argument(help="Whose signals or quantities to list.")
    ] = "astro-e/pointing",
    plugins: options.Plugins = None,
) -> None:
    """Show what is shipped, the faults, a scenario's signals or a spacecraft's quantities."""
    from hil.cli.display import show_table
    from hil.files.library import SHELVES, shipped
    from hil.files.yaml_tree import read_yaml

    if topic is not None and topic not in _TOPICS:
        raise InputError(f"hil list cannot show {topic}. {suggest(topic, _TOPICS)}")
    for shelf in SHELVES:
        if topic in (None, shelf):
            files = shipped(shelf).items()
            rows = [[name, read_yaml(path).plain()["description"]] for name, path in files]
            show_table([shelf, "description"], rows)
    if topic == "signals":
        show_table(["signal", "unit or values", "measured", "meaning"], _signals(scenario))
    if topic == "quantities":
        show_table(["quantity", "under", "numbers", "meaning"], _quantities(scenario))
    if topic == "faults":
        show_table(["fault", "acts on", "its own settings", "what happens"], _faults())


def _faults() -> list[list[str]]:
    from hil.scenario.faults.fault import Fault
    from hil.scenario.faults.registry import FAULTS

    return [
        [
            name,
            kind.acts_on,
            ", ".join(key for key in kind.model_fields if key not in Fault.model_fields),
            " ".join((kind.__doc__ or "").split()),
        ]
        for name, kind in FAULTS.items()
    ]


def _quantities(source: str) -> list[list[str]]:
    from hil.scenario.loading import load_clocked
    from hil.scenario.quantity_names import Catalogue

    return Catalogue(*load_clocked(source)).rows()


def _signals(scenario: str) -> list[list[str]]:
    from hil.rig.bench import Bench
    from hil.scenario.loading import load_scenario

    signals = Bench(load_scenario(scenario)).signals.values()
    return [
        [
            s.name,
            s.unit or ", ".join(s.labels),
            "each tick" if s.every_tick else "each second",
            s.description,
        ]
        for s in signals
    ]
