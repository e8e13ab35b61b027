"""Long work, one piece at a time, in a thread that outlives the page that asked for it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from threading import Event, Lock, Thread

from gasnotice.batch.outcomes import unexpected
from gasnotice.core.months import Month
from gasnotice.core.problems import Problem, collect, error, msg
from gasnotice.office.deliveries import DeliveredFile, Delivery, DeliveryKind
from gasnotice.office.entry.held_back import HeldBack
from gasnotice.office.issuing.acts import ActResult
from gasnotice.office.issuing.postings import Posting


@dataclass
class BackgroundTask:
    """The work fills it in as it goes. It is also the work's `Watcher`."""

    title: str
    stage: str = "準備しています"
    done: int = 0
    total: int = 0
    is_waiting: bool = False
    result: str | None = None  # what has been achieved, as a heading
    files: dict[str, DeliveredFile] = field(default_factory=dict)
    months: list[Month] = field(default_factory=list)  # whose files are now out of date
    withdrawn: Month | None = None
    unfinished: Month | None = None  # that some approved areas are yet to issue
    held_back: list[HeldBack] = field(default_factory=list)
    cleared: list[str] = field(default_factory=list)  # outdated files that were deleted
    problems: list[Problem] = field(default_factory=list)
    interrupted: bool = False
    cancel: Event = field(default_factory=Event)
    ended: Event = field(default_factory=Event)

    def begin(self, stage: str) -> None:
        self.stage, self.done, self.total = stage, 0, 0

    def begin_making(self, kind: DeliveryKind) -> None:
        self.begin(f"{kind}のファイルを作っています")

    def take_act(self, result: ActResult) -> list[Posting]:
        """Returns what was done."""
        self.problems += result.problems
        self.cleared, self.interrupted = result.cleared, result.interrupted
        return result.done

    def take_delivery(self, delivery: Delivery) -> None:
        self.problems += delivery.problems
        self.files, self.interrupted = delivery.files, delivery.interrupted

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
