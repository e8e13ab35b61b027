"""Other processes that make documents. They return bytes and never write."""

import atexit
import multiprocessing
import shutil
import signal
import tempfile
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection, wait
from pathlib import Path
from typing import Any

from gasnotice.batch.garbage_collection import collect_rarely
from gasnotice.batch.outcomes import Outcome, make
from gasnotice.batch.watching import POLL_SECONDS, Watcher, stop_if_cancelled
from gasnotice.core.problems import DataError, Problem, msg
from gasnotice.documents.engine.press import Document, Press
from gasnotice.documents.engine.scratch import Scratch

Task = list[tuple[int, Document]]  # documents for one process to make in this order, each with its index


class _Worker:
    """A process with a pipe of its own.

    The standard pools share one pipe, and wait for ever on it if a process dies while it sends a PDF.
    On Windows a pipe stays open if the process dies before taking its end. So a worker is given nothing
    until it has spoken, and the process is watched as well as the pipe.
    """

    def __init__(self, data: Path) -> None:
        self._scratch = Scratch()  # a process that is stopped cannot tidy up
        self._pipe, theirs = multiprocessing.Pipe()
        self.task: Task | None = None  # None while it starts
        context = multiprocessing.get_context("spawn")
        self._process = context.Process(target=_serve, args=(theirs, data, self._scratch.path), daemon=True)
        try:
            with theirs:
                self._process.start()
        except OSError:
            self._tidy()
            raise
        self.handles: list[Any] = [self._pipe, self._process.sentinel]

    def give(self, task: Task) -> None:
        self.task = task
        with suppress(OSError):  # it has died, which `take` will find
            self._pipe.send([document for _, document in task])

    def take(self) -> list[Outcome] | None:
        """The worker's results, or None if it has died. Call it once one of its handles is ready."""
        with suppress(EOFError, OSError):
            if self._pipe.poll():
                outcomes: list[Outcome] = self._pipe.recv()
                return outcomes
        return None

    def stop(self) -> None:
        self._process.kill()
        self._process.join()
        self._tidy()

    def _tidy(self) -> None:
        self._pipe.close()
        self._scratch.remove()


def in_workers(
    data: Path, waiting: deque[Task], count: int, watcher: Watcher
) -> Iterator[tuple[int, Outcome]]:
    """Takes tasks from `waiting`. It leaves some there only if no process can be started."""
    workers: list[_Worker] = []
    retried = set[int]()
    try:
        while (waiting and count) or any(worker.task for worker in workers):
            stop_if_cancelled(watcher)
            with _deaf_to_ctrl_c():
                for _ in range(min(count - len(workers), len(waiting))):
                    try:
                        workers.append(_Worker(data))
                    except (OSError, DataError):
                        count -= 1
            for worker in _with_news(workers):
                task, outcomes = worker.task, worker.take()
                if outcomes is not None and waiting:
                    worker.give(waiting.popleft())
                else:
                    worker.stop()
                    workers.remove(worker)
                if task is None:
                    if outcomes is None:  # it died while starting, and so would the next
                        count -= 1
                elif outcomes is not None:
                    yield from zip([index for index, _ in task], outcomes, strict=True)
                else:
                    for index, document in task:
                        if index in retried:
                            yield index, (_died_twice(),)
                        else:
                            retried.add(index)
                            waiting.append([(index, document)])
    finally:
        for worker in workers:
            worker.stop()


def _with_news(workers: list[_Worker]) -> list[_Worker]:
    ready = wait([handle for worker in workers for handle in worker.handles], POLL_SECONDS)
    return [worker for worker in workers if any(handle in ready for handle in worker.handles)]


def _died_twice() -> Problem:
    return Problem(
        None, msg("The process that was making it died, twice. Free some memory, and run the command again.")
    )


@contextmanager
def _deaf_to_ctrl_c() -> Iterator[None]:
    """A process started within this never hears Ctrl-C. The parent hears it afterwards, and stops them."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    resource_tracker.ensure_running()  # starting it later would undo the mask
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)


def _serve(pipe: Connection, data: Path, scratch: Path) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    tempfile.tempdir = str(scratch)
    atexit.register(shutil.rmtree, scratch, ignore_errors=True)  # if the parent has been killed
    collect_rarely()
    press = Press(data, reuse=True)
    with suppress(EOFError, OSError):
        pipe.send([])  # it has started
        while True:
            pipe.send([make(press, document) for document in pipe.recv()])
