"""Saving edited files into the data folder: all of them or none, and never over someone else's work."""

import hashlib
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from datetime import datetime
from functools import lru_cache
from itertools import count
from pathlib import Path

from gasnotice.batch.safe_files import locked, write_whole, writing
from gasnotice.core.problems import DataError, Location, error, msg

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
    """It changes whenever a record does, and reads none."""
    found = set()
    with suppress(OSError), os.scandir(data / "published") as entries:
        for entry in entries:
            if not entry.name.startswith(".") and not entry.name.endswith(".json"):
                found.add((entry.name, entry.stat().st_mtime_ns, entry.stat().st_size))
    return frozenset(found)


@lru_cache(maxsize=8192)
def _digest_at(path: Path, stamp: tuple[int, ...]) -> str:
    return _digest(path.read_bytes())


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


@contextmanager
def editing_lock(data: Path) -> Iterator[None]:
    """It is a file in the data folder, so desks on different machines share it."""
    with locked(data / BACKUPS / ".lock", lambda: None):
        yield


def save(data: Path, files: Mapping[Path, bytes], read: Versions) -> list[Path]:
    """Give each file its new content, and return those that changed. `read` is the folder as the editor
    saw it. The versions that are replaced go under backups/."""
    names = {path: _name_within(data, path) for path in files}
    with editing_lock(data):
        old = {path: _unchanged(path, read.get(name)) for path, name in names.items()}
        changed = [path for path in files if files[path] != old[path]]
        for path in changed:
            _refuse_if_open(path)
        backup = _new_backup_folder(data)
        for path in changed:
            if (content := old[path]) is not None:
                write_whole(backup / names[path], content)
        _replace_all({path: files[path] for path in changed}, old)
    return changed


def _name_within(data: Path, path: Path) -> Path:
    if not (path.is_relative_to(data) and path.resolve().is_relative_to(data.resolve())):
        message = msg("This file is outside the data folder, so it is not edited from here. Edit it by hand.")
        raise error(Location(str(path)), message)
    return path.relative_to(data)


def _unchanged(path: Path, version: str | None) -> bytes | None:
    """The file's content, or None if there is no such file yet."""
    try:
        content = path.read_bytes() if path.exists() else None
    except OSError:
        raise _held(path) from None
    if version != (None if content is None else _digest(content)):
        message = msg(
            "Someone changed this file after it was read, so nothing was saved. "
            "Check what it holds now, and save again."
        )
        raise error(Location(str(path)), message)
    return content


def _refuse_if_open(path: Path) -> None:
    """Excel and LibreOffice leave a mark beside an open file. Excel leaves none for a CSV file, but then
    Windows lets no one else write to it."""
    for mark in (f"~${path.name}", f".~lock.{path.name}#"):
        if path.with_name(mark).exists():
            message = msg(
                "This file is open in Excel, so nothing was saved. Close it, and save again. "
                "If no one has it open, delete the hidden file {mark} beside it.",
                mark=mark,
            )
            raise error(Location(str(path)), message)
    try:
        with suppress(FileNotFoundError):
            path.open("r+b").close()
    except OSError:
        raise _held(path) from None


def _held(path: Path) -> DataError:
    message = msg(
        "This file is open in another program, or is read-only, so nothing was saved. "
        "Close it or allow writing, and save again."
    )
    return error(Location(str(path)), message)


def _new_backup_folder(data: Path) -> Path:
    now = f"{datetime.now():%Y-%m-%d_%H%M%S}"
    folders = (data / BACKUPS / (f"{now}_{n}" if n > 1 else now) for n in count(1))
    return next(folder for folder in folders if not folder.exists())


def _replace_all(files: Mapping[Path, bytes], old: Mapping[Path, bytes | None]) -> None:
    done = []
    try:
        for path, content in files.items():
            _replace(path, content)
            done.append(path)
    except BaseException:
        for path in done:
            with suppress(DataError):  # its backup remains
                _replace(path, old[path])
        raise


def _replace(path: Path, content: bytes | None) -> None:
    """A link stays a link, and a file that colleagues could write stays so."""
    target = path.resolve()
    with writing(path):
        if content is None:
            target.unlink()
            return
        mode = target.stat().st_mode if target.exists() else None
    write_whole(target, content)
    if mode is not None:
        with suppress(OSError):  # some network drives have no modes
            target.chmod(mode)
