"""Making documents, here or in other processes. Workers return bytes and never write."""

import gc
import multiprocessing
import os
import shutil
import signal
import tempfile
import threading
from collections import deque
from collections.abc import Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

from gasnotice.batch.manifest import assets_digest
from gasnotice.core.problems import DataError, Problem, msg
from gasnotice.documents.press import Document, Press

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
    waiting = deque(range(len(documents)))
    while waiting:
        lost = yield from _pool(data, documents, waiting, workers)
        while lost:  # any of these may have killed the worker, so each gets a turn alone
            for index in (yield from _pool(data, documents, lost, 1, ahead=1)):
                message = msg(
                    "The process that was making it died, twice. Free some memory, and run the command again."
                )
                yield index, (Problem(None, message),)


def _pool(
    data: Path, documents: Sequence[Document], waiting: deque[int], workers: int, ahead: int = 2
) -> Generator[tuple[int, Outcome], None, deque[int]]:
    """Work through `waiting` until it is empty or a worker dies. Returns what was then under way."""
    before = set(multiprocessing.active_children())
    scratch = tempfile.mkdtemp(prefix="gasnotice-")  # a worker that is stopped cannot tidy up
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _start_worker, (scratch,))
    running: dict[Future[Outcome], int] = {}
    try:
        with suppress(BrokenProcessPool):
            while waiting or running:
                while waiting and len(running) < ahead * workers:
                    running[_submit(pool, data, documents[waiting[0]])] = waiting[0]
                    waiting.popleft()
                for future in wait(running, return_when=FIRST_COMPLETED).done:
                    yield running[future], future.result()
                    del running[future]
        return deque(running.values())
    finally:
        if running:
            for child in set(multiprocessing.active_children()) - before:
                child.terminate()
        pool.shutdown(cancel_futures=True)
        shutil.rmtree(scratch, ignore_errors=True)


def _submit(pool: ProcessPoolExecutor, data: Path, document: Document) -> Future[Outcome]:
    """Submitting may start a worker. It starts deaf to Ctrl-C, which is for the parent to handle."""
    if not hasattr(signal, "pthread_sigmask"):
        return pool.submit(_make_in_worker, data, document)
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        return pool.submit(_make_in_worker, data, document)
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)


def _start_worker(scratch: str) -> None:
    tempfile.tempdir = scratch
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_follow_parent, args=(scratch,), daemon=True).start()
    collect_rarely()


def _follow_parent(scratch: str) -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        shutil.rmtree(scratch, ignore_errors=True)
        os._exit(1)


def collect_rarely() -> None:
    """A layout makes objects by the hundred thousand, and they all live until its PDF is written."""
    gc.set_threshold(200_000, 3, 3)


@cache
def _press(data: Path) -> Press:
    return Press(data, reuse=True)


def _make_in_worker(data: Path, document: Document) -> Outcome:
    return make(_press(data), document)
