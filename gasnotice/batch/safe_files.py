"""Writing so that a file is always whole, old or new."""

import errno
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from gasnotice.core.problems import DataError, Location, Problem, msg


class DiskFull(DataError):
    """No later file will fit either."""


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Turn the system's refusal into a message."""
    try:
        yield
    except OSError as failure:
        where = Location(str(path))
        if failure.errno in (errno.ENOSPC, errno.EDQUOT):
            raise DiskFull(
                Problem(where, msg("The disk is full. Free some space, and run the command again."))
            ) from None
        message = msg(
            "It cannot be written ({reason}). "
            "Close it if a viewer or Excel has it open, check that the folder "
            "can be written to, and run the command again.",
            reason=failure.strerror,
        )
        raise DataError(Problem(where, message)) from None


def draft_of(path: Path) -> Path:
    """Where a file is written before it takes its name. A lock keeps two runs from sharing it."""
    return path.with_name(f".{path.name}.gasnotice-part")


def write_whole(path: Path, content: bytes) -> None:
    draft = draft_of(path)
    try:
        with writing(path):
            path.parent.mkdir(parents=True, exist_ok=True)
            with draft.open("wb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(path)
    except BaseException:
        with suppress(OSError):
            draft.unlink()
        raise


@contextmanager
def locked(path: Path, waiting: Callable[[], None]) -> Iterator[None]:
    """One run at a time. The system frees the lock if its holder is killed."""
    with writing(path.parent):
        path.parent.mkdir(parents=True, exist_ok=True)
        lock = FileLock(path)
        try:
            lock.acquire(timeout=0)
        except Timeout:
            waiting()
            lock.acquire()
    try:
        yield
    finally:
        lock.release()
