"""Makes a compiled installation run its own Python source, for debugging."""

import sys
from importlib.machinery import SOURCE_SUFFIXES, FileFinder, SourceFileLoader
from pathlib import Path

_PACKAGES = ("astro", "icd", "gnc", "dynamics", "sensors", "actuators", "ground", "hil")


def prefer_source() -> None:
    root = Path(__file__).parent.parent

    def source_finder(folder: str) -> FileFinder:
        if not any(Path(folder).is_relative_to(root / package) for package in _PACKAGES):
            raise ImportError
        return FileFinder(folder, (SourceFileLoader, SOURCE_SUFFIXES))

    sys.path_hooks.insert(0, source_finder)
    sys.path_importer_cache.clear()
