"""The documents that went out, byte for byte.

A file's name holds its edition and a digest of its bytes, so it proves itself, and a file that a killed
run left behind belongs to an edition that no record has.
"""

import os
import re
from contextlib import suppress
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path

from gasnotice.core.months import Month
from gasnotice.core.problems import Location, error, msg
from gasnotice.inputs.files import digest

_NAME = re.compile(r"(?P<stem>.+)_(?P<digest>[0-9a-f]{16})\.(?P<form>[a-z.]+)")


class KeptKind(StrEnum):
    """What is kept of an edition, by the ending of its name."""

    PDF = "pdf"
    WEB_PAGE = "html"
    LETTER = "letter.pdf"


def short_digest(content: bytes) -> str:
    return digest(content)[:16]


@dataclass(frozen=True)
class KeptFile:
    folder: Path
    name: str
    digest: str

    @property
    def path(self) -> Path:
        return self.folder / self.name

    def read(self) -> bytes:
        with suppress(OSError):
            if short_digest(content := self.path.read_bytes()) == self.digest:
                return content
        message = msg(
            "This kept document cannot be read, or is no longer the one that went out. "
            "Restore it from a backup, or delete it and publish that month again."
        )
        raise error(Location(str(self.path)), message)


class KeptFolder:
    """One area's or one price list's documents, as they are when it is opened."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._names: list[str] = []
        with suppress(OSError):
            self._names = sorted(os.listdir(folder))  # noqa: PTH208  A Path for each would take far longer.
        self._found = {
            (match["stem"], match["form"]): match for match in map(_NAME.fullmatch, self._names) if match
        }

    def find(self, month: Month, edition: int | str, form: KeptKind = KeptKind.PDF) -> KeptFile | None:
        match = self._found.get((self._stem(month, edition), form))
        return KeptFile(self.folder, match[0], match["digest"]) if match else None

    def path_for(self, month: Month, edition: int | str, form: KeptKind, content: bytes) -> Path:
        return self.folder / f"{self._stem(month, edition)}_{short_digest(content)}.{form}"

    def paths_of(self, month: Month, edition: int | str) -> list[Path]:
        """Everything of an edition, half-written files too."""
        start = f"{self._stem(month, edition)}_"
        return [self.folder / name for name in self._names if name.removeprefix(".").startswith(start)]

    def _stem(self, month: Month, edition: int | str) -> str:
        return f"{self.folder.name}-{month}_{edition}"
