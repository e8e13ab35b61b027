"""A check of every area, which only reads, in a thread of its own."""

import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from threading import Event, Thread
from typing import Generic, TypeVar

from gasnotice.batch.watching import Cancelled

T = TypeVar("T")

_PAUSE = 0.01  # seconds


class LongCheck(Generic[T]):
    """A check that runs in the background. It is its own work's `Watcher`."""

    def __init__(self, is_desk_busy: Callable[[], bool]) -> None:
        self.done = self.total = 0
        self.future: Future[T] = Future()
        self._is_desk_busy = is_desk_busy
        self._is_awaited = False
        self._cancel = Event()

    def start(self, work: Callable[["LongCheck[T]"], T]) -> None:
        def run() -> None:
            try:
                self.future.set_result(work(self))
            except (Exception, Cancelled) as failure:
                self.future.set_exception(failure)

        Thread(target=run, daemon=True).start()  # a pool would hold up the desk's stop

    def ends_within(self, seconds: float | None) -> bool:
        self._is_awaited = True
        try:
            return bool(wait([self.future], seconds).done)
        finally:
            self._is_awaited = False

    def cancel(self) -> None:
        if not self.future.done():
            self._cancel.set()

    def waiting(self) -> None:
        """Does nothing: a check takes no lock, so it never waits for one."""

    def progress(self, done: int, total: int) -> None:
        """Notes the count. It pauses while a page is made, which would else wait for it at every file."""
        self.done, self.total = done, total
        while self._is_desk_busy() and not self._is_awaited and not self.cancelled():
            time.sleep(_PAUSE)

    def cancelled(self) -> bool:
        return self._cancel.is_set()
