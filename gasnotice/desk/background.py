"""Long work, one piece at a time, in a thread that outlives the page that asked for it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from threading import Event, Lock, Thread

from gasnotice.batch.outcomes import unexpected
from gasnotice.core.months import Month
from gasnotice.core.problems import Problem, collect, error, msg
from gasnotice.office.deliveries import DeliveryKind


@dataclass
class BackgroundTask:
    """The work fills it in as it goes. It is also the work's `Watcher`."""

    title: str
    stage: str = "準備しています"
    done: int = 0
    total: int = 0
    is_waiting: bool = False
    result: str | None = None  # what has been achieved, as a heading
    files: dict[str, DeliveryKind] = field(default_factory=dict)
    months: list[Month] = field(default_factory=list)  # whose files are now out of date
    withdrawn: Month | None = None
    problems: list[Problem] = field(default_factory=list)
    interrupted: bool = False
    cancel: Event = field(default_factory=Event)
    ended: Event = field(default_factory=Event)

    def begin(self, stage: str) -> None:
        self.stage, self.done, self.total = stage, 0, 0

    def waiting(self) -> None:
        self.is_waiting = True

    def progress(self, done: int, total: int) -> None:
        self.is_waiting, self.done, self.total = False, done, total

    def cancelled(self) -> bool:
        return self.cancel.is_set()


class Background:
    def __init__(self) -> None:
        self.last: BackgroundTask | None = None
        self._starting = Lock()

    @property
    def running(self) -> BackgroundTask | None:
        return self.last if self.last and not self.last.ended.is_set() else None

    def start(self, title: str, work: Callable[[BackgroundTask], None]) -> None:
        with self._starting:
            if self.running:
                raise error(None, msg("Other work is under way. Wait for it to end, or cancel it."))
            self.last = BackgroundTask(title)
            Thread(target=_run, args=(self.last, work)).start()

    def stop(self) -> None:
        if task := self.running:
            task.cancel.set()
            task.ended.wait()


def _run(task: BackgroundTask, work: Callable[[BackgroundTask], None]) -> None:
    try:
        with collect(task.problems):
            work(task)
    except Exception as failure:  # a clerk can do nothing with a traceback
        task.problems.append(unexpected(failure))
    finally:
        task.ended.set()
