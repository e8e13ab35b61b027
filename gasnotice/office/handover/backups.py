"""A backup of the data folder as one zip that can prove itself whole, and starting a folder from one."""

import hashlib
import os
import re
import shutil
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import date
from pathlib import Path, PureWindowsPath
from typing import IO, Literal
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from pydantic import TypeAdapter

from gasnotice.batch.safe_files import locked, rename, writing
from gasnotice.core.problems import DataError, Location, error, msg
from gasnotice.inputs.files import MEGABYTE
from gasnotice.ledger.published_folder import Ledger
from gasnotice.office.folder_versions import BACKUPS, versions_in
from gasnotice.office.handover.notes import note_backup
from gasnotice.office.saving import editing_lock

LARGEST_BACKUP = 16 * 1024 * MEGABYTE

_CONTENTS = "gasnotice-backup.json"
_FOLDER = "data/"  # so that unzipping it by hand gives a data folder
_LITTER = (".", "~$", "Thumbs.db", "desktop.ini")
_LARGEST_CONTENTS = 64 * MEGABYTE
_MOST_GROWTH = 100  # times the zip's size. Records shrink to about a tenth, and PDFs hardly at all
_UNREADABLE = (BadZipFile, EOFError, KeyError, OSError, RuntimeError, ValueError, zlib.error)


@dataclass(frozen=True)
class _Contents:
    format: Literal[1]
    made_on: date
    files: dict[str, str]  # the SHA-256 of each, by its path within the data folder


_CONTENTS_FILE = TypeAdapter(_Contents)


def write_backup(data: Path, target: IO[bytes], today: date) -> int:
    """Writes the zip, reads all of it back, and returns the number of files. Raises DataError."""
    with locked(Ledger(data).lock, lambda: None):
        before, files = versions_in(data), {}
        with ZipFile(target, "w", strict_timestamps=False) as archive:
            for path in _files_in(data, data):
                name = path.relative_to(data).as_posix()
                with _backing_up(path), path.open("rb") as file:
                    files[name] = hashlib.file_digest(file, "sha256").hexdigest()
                    archive.write(path, _FOLDER + name, ZIP_STORED if path.suffix == ".pdf" else ZIP_DEFLATED)
            with _backing_up(data):
                archive.writestr(_CONTENTS, _CONTENTS_FILE.dump_json(_Contents(1, today, files), indent=1))
        if versions_in(data) != before:
            raise error(None, msg("A file was edited while the backup was being made. Make it again."))
    with _opened(target) as (archive, contents):
        for name, digest in contents.files.items():
            for _ in _verified_chunks(archive, name, digest):
                pass
    with suppress(DataError):  # a damaged handover file is no reason to withhold the backup
        note_backup(data, today)
    return len(files)


def _files_in(folder: Path, data: Path) -> Iterator[Path]:
    """The files to back up: all but the replaced versions under backups/, and what programs leave behind."""
    with _backing_up(folder):
        paths = sorted(folder.iterdir())
    for path in paths:
        if path.name.startswith(_LITTER) or path == data / BACKUPS:
            continue
        if path.is_dir():
            if not folder.resolve().is_relative_to(path.resolve()):  # a link back up
                yield from _files_in(path, data)
        elif path.is_file() or path.is_symlink():
            if not _is_safe(path.relative_to(data).as_posix()):
                raise error(Location(str(path)), msg("A backup cannot hold a file of this name. Rename it."))
            yield path


@contextmanager
def _backing_up(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as failure:
        message = msg(
            "This could not be copied into the backup ({reason}), so none was made. "
            "Close any program that holds it, check the free space, and try again.",
            reason=failure.strerror,
        )
        raise error(Location(str(path)), message) from None


def restore_backup(data: Path, source: IO[bytes]) -> date:
    """Returns the day on which the backup was made. Nothing is put in place until all of it has been
    verified, and no file is overwritten. Raises DataError."""
    unpacked = data / ".restoring"
    with _opened(source) as (archive, contents), editing_lock(data):
        size = sum(member.file_size for member in archive.infolist())
        if size > _MOST_GROWTH * max(source.seek(0, os.SEEK_END), MEGABYTE):
            raise _damaged()
        if size > shutil.disk_usage(data).free:
            raise error(
                None, msg("The backup needs {size} MB. Free some space first.", size=size // MEGABYTE + 1)
            )
        if not any(name.startswith("suppliers/") for name in contents.files):
            raise _damaged()
        _refuse_to_overwrite(data, contents)
        shutil.rmtree(unpacked, ignore_errors=True)  # what a killed restore left
        try:
            for name, digest in contents.files.items():
                with writing(data / name):
                    (unpacked / name).parent.mkdir(parents=True, exist_ok=True)
                    with (unpacked / name).open("xb") as file:
                        file.writelines(_verified_chunks(archive, name, digest))
            with writing(data):
                _move_into(unpacked, data)
        finally:
            shutil.rmtree(unpacked, ignore_errors=True)
    with suppress(DataError):
        note_backup(data, contents.made_on)
    return contents.made_on


def _refuse_to_overwrite(data: Path, contents: _Contents) -> None:
    """A file that is already just the same is no obstacle, so an interrupted restore can be done again."""
    for name, digest in contents.files.items():
        with writing(path := data / name):
            if path.exists() and not (
                path.is_file() and hashlib.sha256(path.read_bytes()).hexdigest() == digest
            ):
                message = msg("The backup would replace this file. Start from it in an empty working folder.")
                raise error(Location(str(path)), message)


def _move_into(source: Path, target: Path) -> None:
    """The suppliers come last, since they make the folder one that is in use."""
    for path in sorted(source.iterdir(), key=lambda path: path.name == "suppliers"):
        if not (target / path.name).exists():
            rename(path, target / path.name)
        elif path.is_dir():
            _move_into(path, target / path.name)


@contextmanager
def _opened(file: IO[bytes]) -> Iterator[tuple[ZipFile, _Contents]]:
    """Opens a backup, once it is known to hold just the files that it lists, each under a safe name."""
    with _reading():
        archive = ZipFile(file)
    with archive:
        members = [member for member in archive.infolist() if not member.filename.endswith("/")]
        if _CONTENTS not in archive.namelist():
            raise error(None, msg("This is not a backup that the desk made. Choose one that it did."))
        if any(member.compress_type not in (ZIP_STORED, ZIP_DEFLATED) for member in members):
            raise _damaged()
        with _reading(), archive.open(_CONTENTS) as listing:
            contents = _CONTENTS_FILE.validate_json(listing.read(_LARGEST_CONTENTS))
        listed = sorted([_CONTENTS, *(_FOLDER + name for name in contents.files)])
        if sorted(member.filename for member in members) != listed or not all(map(_is_safe, contents.files)):
            raise _damaged()
        yield archive, contents


def _is_safe(name: str) -> bool:
    """Whether a name leads to a visible file inside the folder, on this system."""
    parts = name.split("/")
    if re.search(r"[\\\x00-\x1f\ud800-\udfff]", name):
        return False
    if os.name == "nt" and any(":" in part or PureWindowsPath(part).is_reserved() for part in parts):
        return False
    return all(part.strip() and not part.startswith(".") for part in parts)


def _verified_chunks(archive: ZipFile, name: str, digest: str) -> Iterator[bytes]:
    found = hashlib.sha256()
    with _reading(), archive.open(_FOLDER + name) as file:
        while chunk := file.read(MEGABYTE):
            found.update(chunk)
            yield chunk
    if found.hexdigest() != digest:
        raise _damaged()


@contextmanager
def _reading() -> Iterator[None]:
    try:
        yield
    except _UNREADABLE:
        raise _damaged() from None


def _damaged() -> DataError:
    return error(None, msg("This backup is damaged or has been altered, so it was not used. Use another."))
