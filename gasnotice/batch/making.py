"""Documents into bytes, here or in workers. Nothing is written."""

import os
from collections import deque
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing
from pathlib import Path

from gasnotice.batch.outcomes import Outcome, make
from gasnotice.batch.watching import Watcher, stop_if_cancelled
from gasnotice.batch.workers import in_workers
from gasnotice.documents.engine.press import Document, Press

_WORTH_A_WORKER = 3  # documents; starting one costs about as much as making that many
_MOST_WORKERS = 30  # Windows can wait on 61 handles, and each has two


def all_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def is_light(document: Document) -> bool:
    """A class says `light = True` if making it costs less than sending it to a worker, as a copy does."""
    return getattr(document, "light", False)


def make_all(
    data: Path, documents: Sequence[Document], jobs: int | None, watcher: Watcher
) -> Generator[tuple[int, Outcome], None, None]:
    """Each document's index and outcome, as it is ready. Closing the generator stops the workers.

    Raises `Cancelled` when the watcher asks.
    """
    light = [(index, document) for index, document in enumerate(documents) if is_light(document)]
    heavy = deque((index, document) for index, document in enumerate(documents) if not is_light(document))
    workers = min(jobs or all_cores(), _MOST_WORKERS, -(-len(heavy) // _WORTH_A_WORKER))
    press = Press(data, reuse=len(heavy) > 1)

    def here(numbered: Sequence[tuple[int, Document]]) -> Iterator[tuple[int, Outcome]]:
        for index, document in numbered:
            stop_if_cancelled(watcher)
            yield index, make(press, document)

    def outcomes() -> Generator[tuple[int, Outcome], None, None]:
        yield from here(light)
        if workers > 1:
            yield from in_workers(data, heavy, workers, watcher)
        yield from here(heavy)  # all of them, or those left if no worker could start

    with closing(outcomes()) as ready:
        for done, outcome in enumerate(ready, 1):
            yield outcome
            watcher.progress(done, len(documents))
