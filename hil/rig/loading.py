"""From a rig file's name and overrides to checked settings."""

from collections.abc import Iterable
from dataclasses import dataclass
from os import PathLike, fspath
from pathlib import Path

from hil.errors import InputError, suggest
from hil.files.layers import load_file
from hil.files.library import locate
from hil.files.overrides import overridden
from hil.files.validation import Loaded, error_at, validate
from hil.files.yaml_tree import Node
from hil.rig.settings import Rig

LINKS = ("inproc", "pty")


@dataclass(frozen=True)
class LoadedRig(Loaded):
    rig: Rig
    link: str  # one of LINKS, or "serial" if the rig has a flight computer


def load_rig(
    source: str | PathLike[str] | None = None, overrides: Iterable[Node] = (), link: str = "inproc"
) -> LoadedRig:
    """It takes the overrides whose keys start with `rig.`."""
    if link not in LINKS:
        raise InputError(f"--link cannot be {link}. {suggest(link, LINKS)}")
    tree = Node({}, "the rig", "", Path())
    if source is not None:
        tree = load_file(locate(fspath(source), "rigs", Path()), "rigs")
    tree = overridden(tree, overrides, "rig")
    rig = validate(Rig, tree)
    if rig.flight_computer and link == "pty":
        raise error_at(tree, ["flight_computer"], "cannot go with --link pty. Remove one.")
    return LoadedRig(tree, rig, "serial" if rig.flight_computer else link)
