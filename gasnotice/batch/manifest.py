"""What was written to an output folder, and from what."""

import hashlib
import json
import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from gasnotice.batch.fingerprint import fingerprint
from gasnotice.batch.safe_files import write_whole, writing
from gasnotice.core.problems import DataError
from gasnotice.documents.engine.assets import Assets
from gasnotice.inputs.files import digest


def assets_digest(assets: Assets, keys: tuple[str, ...]) -> str:
    return digest("".join(map(assets.digest, keys)).encode())


Holds = Sequence[Sequence[Any]]  # what a file is about, in terms that are its maker's and that JSON can hold


def file_digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


class ManifestEntry(NamedTuple):
    fingerprint: str  # of the data and the product
    asset_keys: tuple[str, ...]
    assets: str
    content: str
    claim: str | None = None  # whatever the job's maker wants to know of the file later
    source: str | None = None  # the data folder; earlier releases noted neither this nor what a file holds
    holds: Holds = ()


class Manifest:
    """A line is added as each file is written, so a killed run keeps its progress.

    It is never trusted alone: a file is current when its own bytes still match. So it can be read at any
    time, but is added to only under the folder's lock.
    """

    def __init__(self, output: Path, data: Path) -> None:
        self._output, self._assets = output, Assets(data)
        self._path = output / ".gasnotice" / "manifest.jsonl"
        self.entries: dict[str, ManifestEntry] = {}
        self.source = str(data.absolute())
        with suppress(ValueError):  # on Windows, they may be on different drives
            self.source = os.path.relpath(data, output).replace(os.sep, "/")
        self._lines = 0
        with suppress(OSError):
            for line in self._path.read_bytes().splitlines():
                self._lines += 1
                with suppress(ValueError, TypeError):  # cut short by a kill, or damaged
                    name, mark, keys, *rest = json.loads(line)
                    entry = ManifestEntry(str(mark), tuple(keys), *rest)
                    if isinstance(name, str) and all(
                        isinstance(key, str) and key.count("\t") > 1 for key in keys
                    ):
                        self.entries[name] = entry._replace(holds=tuple(map(tuple, entry.holds)))
        self._names = {entry.fingerprint: name for name, entry in self.entries.items()}

    def intact(self, name: str) -> bytes | None:
        """The file's bytes, if they are those that were written."""
        with suppress(OSError, KeyError):
            entry = self.entries[name]
            content = (self._output / name).read_bytes()
            return content if digest(content) == entry.content else None
        return None

    def is_intact(self, name: str) -> bool:
        """Whether the file is as it was written. Unlike `intact`, it does not read it all into memory."""
        with suppress(OSError, KeyError):
            return self.entries[name].content == file_digest(self._output / name)
        return False

    def content_with(self, start: str) -> bytes | None:
        """The bytes of any intact file whose digest starts so."""
        names = (name for name, entry in self.entries.items() if entry.content.startswith(start))
        return next(filter(None, map(self.intact, names)), None)

    def is_current(self, name: str, document: object) -> bool:
        """Whether making the document now would give the bytes that the file holds."""
        return self.current(name, fingerprint(document)) is not None

    def current(self, name: str, mark: str) -> bytes | None:
        entry = self.entries.get(name)
        if entry is None or entry.fingerprint != mark:
            return None
        with suppress(DataError):
            return (
                self.intact(name) if assets_digest(self._assets, entry.asset_keys) == entry.assets else None
            )
        return None

    def twin(self, mark: str) -> tuple[bytes, ManifestEntry] | None:
        """The bytes of the same document, if it is current under another name, as a notice is on the site."""
        name = self._names.get(mark, "")
        content = self.current(name, mark)
        return None if content is None else (content, self.entries[name])

    def add(self, name: str, entry: ManifestEntry) -> None:
        self.entries[name] = entry
        self._lines += 1
        with writing(self._path), self._path.open("ab") as file:
            file.write(b"\n" + _line(name, entry))

    def tidy(self) -> None:
        """Drop the lines that later ones replaced, once they are many."""
        if self._lines > 2 * len(self.entries):
            write_whole(self._path, b"\n".join(_line(name, entry) for name, entry in self.entries.items()))


def _line(name: str, entry: ManifestEntry) -> bytes:
    return json.dumps([name, *entry], separators=(",", ":")).encode()
