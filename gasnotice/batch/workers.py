"""Making documents, here or in other processes. Workers return bytes and never write."""

import gc
import multiprocessing
import os
import shutil
import signal
import tempfile
from collections import deque
from collections.abc import Generator, Iterator, Sequence
from contextlib import contextmanager, suppress
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection, wait
from pathlib import Path
from typing import Any, NamedTuple

from gasnotice.batch.manifest import assets_digest
from gasnotice.core.problems import DataError, Problem, msg
from gasnotice.documents.engine.press import Document, Press

_WORTH_A_WORKER = 3  # documents; starting one costs about as much as making that many
_MOST_WORKERS = 61  # Windows can wait on no more


class Made(NamedTuple):
    content: bytes
    asset_keys: tuple[str, ...]
    assets: str


Outcome = Made | tuple[Problem, ...]


def all_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def make(press: Press, document: Document) -> Outcome:
    press.used = set()
    try:
        content = document.make(press)
    except DataError as failure:
        return failure.problems
    except Exception as failure:  # one document must not take the rest down
        return (unexpected(failure),)
    keys = tuple(sorted(press.used))
    return Made(content, keys, assets_digest(press.assets, keys))


def unexpected(failure: Exception) -> Problem:
    message = msg(
        "Something unforeseen went wrong ({reason}). Please report it, with the data that caused it.",
        reason=f"{type(failure).__name__}: {failure}",
    )
    return Problem(None, message)


def make_all(
    data: Path, documents: Sequence[Document], jobs: int
) -> Generator[tuple[int, Outcome], None, None]:
    """Each document's index and outcome, as it is ready. Closing the generator stops the workers."""
    workers = min(jobs, _MOST_WORKERS, -(-len(documents) // _WORTH_A_WORKER))
    if workers <= 1:
        press = Press(data, reuse=True)
        for index, document in enumerate(documents):
            yield index, make(press, document)
        return
    yield from _in_workers(data, documents, workers)


def collect_rarely() -> None:
    """A layout makes objects by the hundred thousand, and they all live until its PDF is written."""
    gc.set_threshold(200_000, 3, 3)


class _Worker:
    """A process with a pipe of its own.

    The standard pools share one pipe, and wait for ever on it if a process dies while it sends a PDF.
    """

    def __init__(self, data: Path) -> None:
        self.pipe, theirs = multiprocessing.Pipe()
        self.index = 0  # of the document that it was last given
        self._scratch = tempfile.mkdtemp(prefix="gasnotice-")  # a process that is stopped cannot tidy up
        context = multiprocessing.get_context("spawn")
        self._process = context.Process(target=_serve, args=(theirs, data, self._scratch), daemon=True)
        with theirs:
            self._process.start()

    def give(self, index: int, document: Document) -> None:
        self.index = index
        with suppress(OSError):  # it has died, which `take` will find
            self.pipe.send(document)

    def take(self) -> Outcome | None:
        """None if it has died."""
        try:
            outcome: Outcome = self.pipe.recv()
        except (EOFError, OSError):
            return None
        return outcome

    def stop(self) -> None:
        self._process.kill()
        self._process.join()
        self.pipe.close()
        shutil.rmtree(self._scratch, ignore_errors=True)


def _in_workers(data: Path, documents: Sequence[Document], count: int) -> Iterator[tuple[int, Outcome]]:
    waiting, retried = deque(enumerate(documents)), set[int]()
    busy: dict[Any, _Worker] = {}
    try:
        while waiting or busy:
            new = []
            with _deaf_to_ctrl_c():
                for _ in range(min(count - len(busy), len(waiting))):
                    new.append(worker := _Worker(data))
                    busy[worker.pipe] = worker
            for worker in new:
                worker.give(*waiting.popleft())
            for pipe in wait(list(busy)):
                worker = busy[pipe]
                index, outcome = worker.index, worker.take()
                if outcome is not None and waiting:
                    worker.give(*waiting.popleft())
                else:
                    worker.stop()
                    del busy[pipe]
                if outcome is not None:
                    yield index, outcome
                elif index in retried:
                    message = msg(
                        "The process that was making it died, twice. "
                        "Free some memory, and run the command again."
                    )
                    yield index, (Problem(None, message),)
                else:
                    retried.add(index)
                    waiting.append((index, documents[index]))
    finally:
        for worker in busy.values():
            worker.stop()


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


def _serve(pipe: Connection, data: Path, scratch: str) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    tempfile.tempdir = scratch
    collect_rarely()
    press = Press(data, reuse=True)
    with suppress(EOFError, OSError):  # the parent has been killed
        while True:
            pipe.send(make(press, pipe.recv()))
    shutil.rmtree(scratch, ignore_errors=True)
