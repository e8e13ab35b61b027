"""Telling whether a data folder has changed."""

import os
from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from gasnotice.inputs.files import digest

BACKUPS = "backups"
_NOT_EDITED = (BACKUPS, "published")
_LITTER = (".", "~$", "Thumbs.db", "desktop.ini")  # how the names of what programs leave behind begin
Versions = Mapping[Path, str]  # a digest of each file, by its path within the data folder


def versions_in(data: Path) -> Versions:
    """Every file that a clerk may edit, as it is now. Take this before reading what is to be edited."""
    found = {}
    for folder, folders, names in os.walk(data, followlinks=True):
        here = Path(folder)
        if here.is_symlink() and here != data and here.parent.resolve().is_relative_to(here.resolve()):
            folders.clear()  # a link back up
            continue
        folders[:] = [n for n in folders if not n.startswith(".") and not (here == data and n in _NOT_EDITED)]
        for path in (here / name for name in names if not name.startswith(_LITTER)):
            with suppress(OSError):  # whoever needs the file reports why it cannot be read
                status = path.stat()
                stamp = (status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino)
                found[path.relative_to(data)] = _digest_at(path, stamp) if path.is_file() else ""
    return found


def ledger_stamp(data: Path) -> frozenset[tuple[str, int, int]]:
    """A value that changes whenever a record does, or a kept file comes or goes. It reads no file."""
    found = set()
    for folder in ("published", "published/kept"):
        with suppress(OSError), os.scandir(data / folder) as entries:
            for entry in entries:
                if not entry.name.startswith(".") and not entry.name.endswith(".json"):
                    found.add((entry.name, entry.stat().st_mtime_ns, entry.stat().st_size))
    return frozenset(found)


@lru_cache(maxsize=8192)
def _digest_at(path: Path, stamp: tuple[int, ...]) -> str:
    return digest(path.read_bytes())
