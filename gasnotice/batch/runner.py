"""Bringing an output folder up to date."""

from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path, PurePosixPath
from typing import Protocol

from gasnotice.batch.manifest import Entry, Manifest, digest, fingerprint
from gasnotice.batch.safe_files import DiskFull, draft_of, locked, write_whole, writing
from gasnotice.batch.workers import Made, make_all
from gasnotice.core.problems import DataError, Need, Problem, collect
from gasnotice.documents.engine.assets import Assets
from gasnotice.documents.engine.press import Document


@dataclass(frozen=True)
class Job:
    names: tuple[str, ...]  # paths within the output folder, each to hold the same bytes
    document: Document
    need: Need | None = None


@dataclass
class Report:
    """It grows as the run goes, so it is true of an interrupted run too."""

    written: list[str] = field(default_factory=list)
    unchanged: list[str] = field(default_factory=list)
    failed: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)


class Watcher(Protocol):
    def waiting(self) -> None:
        """Another run holds the lock."""

    def progress(self, done: int, total: int) -> None: ...


class Runner:
    def __init__(self, data: Path, output: Path, jobs: int, report: Report, watcher: Watcher) -> None:
        self.output, self.report = output, report
        self._data, self._jobs, self._watcher = data, jobs, watcher
        self.manifest = Manifest(output, Assets(data))

    def run(self, jobs: Sequence[Job]) -> None:
        stale: list[tuple[Job, str, list[str]]] = []
        for job in jobs:
            mark = fingerprint(job.document)
            names = [name for name in job.names if not self._keep(name, mark)]
            if names and (twin := self.manifest.twin(mark)):
                self._write(job, names, *twin)
            elif names:
                stale.append((job, mark, names))
        with closing(make_all(self._data, [job.document for job, _, _ in stale], self._jobs)) as outcomes:
            for done, (index, outcome) in enumerate(outcomes, 1):
                job, mark, names = stale[index]
                if isinstance(outcome, Made):
                    entry = Entry(mark, outcome.asset_keys, outcome.assets, digest(outcome.content))
                    self._write(job, names, outcome.content, entry)
                else:
                    self._fail(job, names, outcome)
                self._watcher.progress(done, len(stale))

    def prune(self, folder: str, keep: set[str], spare: set[str]) -> None:
        """Delete what earlier runs wrote below `folder` that is no longer wanted, but for the sub-folders
        in `spare`. A file that anyone has since changed is left alone."""
        for name in list(self.manifest.entries):
            parts = PurePosixPath(name).parts
            if parts[:1] != (folder,) or name in keep or ".." in parts or spare.intersection(parts[1:2]):
                continue
            if self.manifest.intact(name) is not None:
                path = self.output / name
                with collect(self.report.problems), writing(path):
                    path.unlink()
                with suppress(OSError):
                    path.parent.rmdir()

    def _keep(self, name: str, mark: str) -> bool:
        if self.manifest.current(name, mark) is None:
            return False
        with suppress(OSError):
            draft_of(self.output / name).unlink()  # left by a killed run
        self.report.unchanged.append(name)
        return True

    def _write(self, job: Job, names: list[str], content: bytes, entry: Entry) -> None:
        for name in names:
            try:
                write_whole(self.output / name, content)
                self.manifest.add(name, entry)
            except DiskFull:
                self.report.failed.append(name)
                raise
            except DataError as failure:
                self._fail(job, [name], failure.problems)
            else:
                self.report.written.append(name)

    def _fail(self, job: Job, names: list[str], problems: tuple[Problem, ...]) -> None:
        self.report.failed += names
        self.report.problems += [
            replace(problem, needs=(job.need,) if job.need else ()) for problem in problems
        ]


@contextmanager
def running(data: Path, output: Path, jobs: int, report: Report, watcher: Watcher) -> Iterator[Runner]:
    with locked(output / ".gasnotice" / "lock", watcher.waiting):
        runner = Runner(data, output, jobs, report, watcher)
        yield runner
        runner.manifest.tidy()
