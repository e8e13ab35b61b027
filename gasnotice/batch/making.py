"""Documents into bytes, here or in workers. Nothing is written."""

import os
from collections import deque
from collections.abc import Generator, Iterable, Iterator, Sequence
from contextlib import closing
from itertools import chain
from pathlib import Path

from gasnotice.batch.outcomes import Outcome, make
from gasnotice.batch.watching import Watcher, stop_if_cancelled
from gasnotice.batch.workers import Task, in_workers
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
    heavy = [(index, document) for index, document in enumerate(documents) if not is_light(document)]
    workers = min(jobs or all_cores(), _MOST_WORKERS, -(-len(heavy) // _WORTH_A_WORKER))
    press, tasks = Press(data, reuse=len(heavy) > 1), _tasks(heavy)

    def here(numbered: Iterable[tuple[int, Document]]) -> Iterator[tuple[int, Outcome]]:
        for index, document in numbered:
            stop_if_cancelled(watcher)
            yield index, make(press, document)

    def outcomes() -> Generator[tuple[int, Outcome], None, None]:
        yield from here(light)
        if workers > 1:
            yield from in_workers(data, tasks, workers, watcher)
        yield from here(chain(*tasks))  # all of them, or those left if no worker could start

    with closing(outcomes()) as ready:
        for done, outcome in enumerate(ready, 1):
            yield outcome
            watcher.progress(done, len(documents))


def _tasks(documents: Sequence[tuple[int, Document]]) -> deque[Task]:
    """The longest first, so that no core is left alone with one at the end.

    A class whose length grows with the company gives its `area_count`. Documents with an equal `shared_page`
    are made one after the other, so that the page is laid out once.
    """
    together: dict[object, Task] = {}
    for index, document in documents:
        together.setdefault(getattr(document, "shared_page", None) or index, []).append((index, document))
    return deque(sorted(together.values(), key=lambda task: -getattr(task[0][1], "area_count", 1)))
