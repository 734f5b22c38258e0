"""Imports for tests: from a mapping as plain data, and files as text."""

import yaml

from hil.results.recording.reader import Recording
from hil.results.result import Signals
from hil.tools.importing.importer import import_files, load_mapping


def import_into(folder, paths, mapping):
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "m.yaml").write_text(yaml.safe_dump(mapping), encoding="utf-8")
    return Recording(
        import_files(paths, *load_mapping(folder / "m.yaml", [], paths), lambda: folder)
    )


class Imported:
    """Each of `contents` is one file's text or bytes."""

    def __init__(self, folder, mapping, *contents):
        paths = [folder / f"{number}.csv" for number in range(len(contents))]
        for path, content in zip(paths, contents, strict=True):
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        self.recording = import_into(folder, paths, mapping)
        self._signals = dict(Signals(self.recording))
        self.start = self.recording.epoch.isoformat().removesuffix("+00:00")
        self.warnings = "\n".join(entry.text for entry in self.recording.log if entry.warning)

    def __getitem__(self, name):
        return Signals(self.recording)[name].tolist()
