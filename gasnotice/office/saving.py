"""Saving edited files into the data folder: all of them or none, and never over someone else's work."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from datetime import datetime
from itertools import count
from pathlib import Path

from gasnotice.batch.safe_files import locked, write_whole, writing
from gasnotice.core.problems import DataError, Location, error, msg
from gasnotice.inputs.files import digest
from gasnotice.office.folder_versions import BACKUPS, Versions


@contextmanager
def editing_lock(data: Path) -> Iterator[None]:
    """Lets one save happen at a time.

    The lock is a file in the data folder, so desks on other machines share it.
    """
    with locked(data / BACKUPS / ".lock", lambda: None):
        yield


def save(data: Path, files: Mapping[Path, bytes | None], read: Versions) -> list[Path]:
    """Give each file its new content, or delete it for None, and return those that changed. `read` is the
    folder as the editor saw it. The versions that are replaced go under backups/."""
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
    if version != (None if content is None else digest(content)):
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


def _replace_all(files: Mapping[Path, bytes | None], old: Mapping[Path, bytes | None]) -> None:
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
