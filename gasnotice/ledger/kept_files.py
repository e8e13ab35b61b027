"""The documents that went out, byte for byte.

A file's name holds its month, its edition and a digest of its bytes, so that damage can be seen.
"""

import os
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import NamedTuple

from gasnotice.core.months import Month
from gasnotice.core.problems import Location, error, msg
from gasnotice.inputs.files import digest

_NAME = re.compile(
    r".+-(?P<year>[0-9]{4})-(?P<month>0[1-9]|1[0-2])_(?P<edition>[0-9a-f]+)_(?P<digest>[0-9a-f]{16})"
    r"\.(?P<kind>pdf|html|letter\.pdf)"
)


class KeptKind(StrEnum):
    """What is kept of an edition, by the ending of its name."""

    PDF = "pdf"
    WEB_PAGE = "html"
    LETTER = "letter.pdf"


class Slot(NamedTuple):
    """The place of one document in an area's history. Only one file can be the one that went out."""

    month: Month
    edition: str  # a number, or for a price list a digest of its areas' editions
    kind: str


def slot_of(name: str) -> Slot | None:
    """The month, edition and kind that a file's name gives, or None if it is not a kept document's."""
    match = _NAME.fullmatch(name)
    return match and Slot(Month(int(match["year"]), int(match["month"])), match["edition"], match["kind"])


def short_digest(content: bytes) -> str:
    return digest(content)[:16]


def file_names(folder: Path) -> list[str]:
    """The names in a folder. A folder that is missing has none."""
    with suppress(OSError):
        return sorted(os.listdir(folder))  # noqa: PTH208  A Path for each would take far longer.
    return []


@dataclass(frozen=True)
class KeptFile:
    folder: Path
    name: str

    @property
    def path(self) -> Path:
        return self.folder / self.name

    @property
    def digest(self) -> str:
        return self.name.rpartition("_")[2].partition(".")[0]

    def content(self) -> bytes | None:
        """The file's bytes, or None if it is lost or damaged."""
        with suppress(OSError):
            if short_digest(content := self.path.read_bytes()) == self.digest:
                return content
        return None

    def read(self) -> bytes:
        if (content := self.content()) is None:
            message = msg(
                "This kept document cannot be read, or is no longer the one that went out. "
                "Restore it from a backup, or publish that month again to have it put right."
            )
            raise error(Location(str(self.path)), message)
        return content


class KeptFolder:
    """One area's or one price list's documents, as they are when it is opened."""

    def __init__(self, folder: Path, listed: Iterable[str] = ()) -> None:
        """A slot's file is the one that the record has `listed`. Earlier releases listed none."""
        self.folder, self.names = folder, file_names(folder)
        self._present = set(self.names)
        self._by_slot = {_without_digest(name): name for name in (*self.names, *listed)}

    def expected(self, month: Month, edition: int | str, kind: str = KeptKind.PDF) -> KeptFile | None:
        """The file that should be here, whether or not it is."""
        name = self._by_slot.get(f"{self._stem(month, edition)}.{kind}")
        return KeptFile(self.folder, name) if name else None

    def find(self, month: Month, edition: int | str, kind: str = KeptKind.PDF) -> KeptFile | None:
        found = self.expected(month, edition, kind)
        return found if found and found.name in self._present else None

    def path_for(self, month: Month, edition: int | str, kind: KeptKind, content: bytes) -> Path:
        return self.folder / f"{self._stem(month, edition)}_{short_digest(content)}.{kind}"

    def _stem(self, month: Month, edition: int | str) -> str:
        return f"{self.folder.name}-{month}_{edition}"


def _without_digest(name: str) -> str:
    stem, _, ending = name.rpartition("_")
    return stem + ending[16:]
