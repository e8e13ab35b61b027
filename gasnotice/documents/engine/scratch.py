"""Temporary folders that the font libraries can open, and that do not pile up."""

import locale
import os
import secrets
import shutil
import tempfile
import time
from contextlib import suppress
from pathlib import Path

from filelock import FileLock

from gasnotice.core.problems import Location, error, msg

_IN_USE = "gasnotice-scratch.lock"
_SETTLED = 2  # seconds after which a lock file's maker has surely locked it


class Scratch:
    """A new folder. If its process is killed, the next one to make a folder removes it."""

    def __init__(self) -> None:
        for place in _places():
            with suppress(OSError):
                # Not mkdtemp, which on Windows tries two billion names in a folder that refuses it.
                self.path = place / f"gasnotice-{secrets.token_hex(6)}"
                self.path.mkdir(0o700)
                _sweep(place)
                self._lock = FileLock(self.path / _IN_USE, thread_local=False)
                self._lock.acquire(timeout=_SETTLED)
                return
        message = msg(
            "Fonts cannot be loaded from this temporary folder. "
            "Set the environment variable TMPDIR to a folder that can be written to, "
            "and whose path has only Latin letters and digits."
        )
        raise error(Location(tempfile.gettempdir()), message)

    def remove(self) -> bool:
        """Deletes it, and says whether it is gone. Windows keeps a file that a library has open."""
        with suppress(OSError):
            for path in self.path.iterdir():
                if path.is_dir():
                    shutil.rmtree(path)
                elif path.name != _IN_USE:
                    path.unlink()
            self._lock.release()
            shutil.rmtree(self.path)
        return not self.path.exists()


def _places() -> list[Path]:
    """WeasyPrint gives Fontconfig a font's path twice: in UTF-8, and in the locale's encoding.

    On Windows the two differ for a user named 山田, and each build of the libraries has its own idea of
    which is meant. A path in ASCII suits them all, and Windows has such folders that anyone may write to.
    """
    shared = (os.environ.get(name) for name in ("PROGRAMDATA", "PUBLIC"))
    is_utf8 = os.name != "nt" and locale.getpreferredencoding(False).upper() == "UTF-8"
    return [Path(path) for path in (tempfile.gettempdir(), *shared) if path and (is_utf8 or path.isascii())]


def _sweep(place: Path) -> None:
    for mark in place.glob(f"gasnotice-*/{_IN_USE}"):
        with suppress(OSError):  # it is in use, or another user's
            if time.time() - mark.stat().st_mtime > _SETTLED:
                with FileLock(mark, timeout=0):
                    pass
                shutil.rmtree(mark.parent)
