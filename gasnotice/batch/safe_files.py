"""Writing so that a file is always whole, old or new."""

import errno
import filecmp
import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from filelock import FileLock, Timeout

from gasnotice.batch.watching import POLL_SECONDS
from gasnotice.core.problems import DataError, Location, Problem, msg
from gasnotice.inputs.files import draft_of

_PAUSES = (0.02, 0.05, 0.1, 0.2, 0.4)  # seconds; a virus scanner holds a new file for a moment


class DiskFull(DataError):
    """The disk is full, so the run stops: no later file would fit either."""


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


def rename(source: Path, target: Path) -> None:
    """Give a file or folder its name, replacing any such file. Windows refuses while either is open."""
    for pause in _PAUSES:
        with suppress(PermissionError):
            source.replace(target)
            return
        time.sleep(pause)
    source.replace(target)


def move(source: Path, target: Path) -> Path:
    """Returns where it went: another file of that name is never replaced, so the name may gain a number."""
    with writing(source):
        target.parent.mkdir(parents=True, exist_ok=True)
        names = (target.with_stem(f"{target.stem} ({n})") if n > 1 else target for n in count(1))
        free = next(path for path in names if not path.exists() or filecmp.cmp(source, path, shallow=False))
        rename(source, free)
    return free


def write_draft(path: Path, content: bytes, *, durable: bool = True) -> Path:
    """Writes the file under its draft's name, and returns that.

    Only a `durable` write is sure to outlast a power cut, and it is far slower.
    """
    draft = draft_of(path)
    with writing(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        with draft.open("wb") as file:
            file.write(content)
            if durable:
                file.flush()
                os.fsync(file.fileno())
    return draft


def write_whole(path: Path, content: bytes, *, durable: bool = True) -> None:
    try:
        with writing(path):
            rename(write_draft(path, content, durable=durable), path)
    except BaseException:
        with suppress(OSError):
            draft_of(path).unlink()
        raise


@contextmanager
def locked(
    path: Path, waiting: Callable[[], None], meanwhile: Callable[[], None] = lambda: None
) -> Iterator[None]:
    """One run at a time. The system frees the lock if its holder is killed.

    If it must wait, it calls `waiting` once and `meanwhile` often, which may raise to give up.
    """
    with writing(path.parent):
        path.parent.mkdir(parents=True, exist_ok=True)
        lock = FileLock(path)
        try:
            lock.acquire(timeout=0)
        except Timeout:
            waiting()
        while not lock.is_locked:
            meanwhile()
            with suppress(Timeout):
                lock.acquire(timeout=POLL_SECONDS)
    try:
        yield
    finally:
        lock.release()
