"""How a long run tells of its progress, and is asked to stop."""

from typing import Protocol

POLL_SECONDS = 0.1  # between two looks at the watcher, while a run waits


class Watcher(Protocol):
    def waiting(self) -> None:
        """Another run holds the lock."""

    def progress(self, done: int, total: int) -> None: ...

    def cancelled(self) -> bool:
        """Asked between documents and while waiting. Once it is true, the run stops."""


class Unwatched:
    def waiting(self) -> None:
        pass

    def progress(self, done: int, total: int) -> None:
        pass

    def cancelled(self) -> bool:
        return False


class Cancelled(BaseException):
    """Like Ctrl-C it is no failure, so nothing that handles failures may catch it."""


def stop_if_cancelled(watcher: Watcher) -> None:
    if watcher.cancelled():
        raise Cancelled
