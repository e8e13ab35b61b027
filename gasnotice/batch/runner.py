"""Bringing an output folder up to date."""

import zipfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path, PurePosixPath

from gasnotice.batch.fingerprint import fingerprint
from gasnotice.batch.making import is_light, make_all
from gasnotice.batch.manifest import Holds, Manifest, ManifestEntry, file_digest
from gasnotice.batch.outcomes import MadeDocument
from gasnotice.batch.safe_files import DiskFull, locked, rename, write_whole, writing
from gasnotice.batch.watching import Cancelled, Watcher, stop_if_cancelled
from gasnotice.core.problems import AffectedArea, DataError, Problem, collect
from gasnotice.documents.engine.press import Document
from gasnotice.inputs.files import digest, draft_of, is_inside


@dataclass(frozen=True)
class Job:
    names: tuple[str, ...]  # paths within the output folder, each to hold the same bytes
    document: Document
    need: AffectedArea | None = None
    claim: str | None = None  # kept in the manifest with each file
    holds: Holds = ()  # likewise

    def blamed(self, problems: Sequence[Problem]) -> list[Problem]:
        """The problems of making or writing it, each saying what it holds up."""
        return [replace(problem, needs=(self.need,) if self.need else ()) for problem in problems]


@dataclass
class Report:
    """What a run wrote, kept, removed and failed to make.

    It is filled in as the run goes, so it is right after an interruption too.
    """

    written: list[str] = field(default_factory=list)
    unchanged: list[str] = field(default_factory=list)
    removed: list[str] = field(default_factory=list)
    failed: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    interrupted: bool = False  # the watcher cancelled it


class Runner:
    def __init__(self, data: Path, output: Path, jobs: int | None, report: Report, watcher: Watcher) -> None:
        self.output, self.report = output, report
        self._data, self._jobs, self._watcher = data, jobs, watcher
        self.manifest = Manifest(output, data)

    def run(self, jobs: Sequence[Job]) -> None:
        stale: list[tuple[Job, str, list[str]]] = []
        for job in jobs:
            stop_if_cancelled(self._watcher)
            mark = fingerprint(job.document)
            names = [name for name in job.names if not self._keep(job, name, mark)]
            if names and (twin := self.manifest.twin(mark)):
                self._write(job, names, *twin)
            elif names:
                stale.append((job, mark, names))
        documents = [job.document for job, _, _ in stale]
        with closing(make_all(self._data, documents, self._jobs, self._watcher)) as outcomes:
            for index, outcome in outcomes:
                job, mark, names = stale[index]
                if isinstance(outcome, MadeDocument):
                    entry = ManifestEntry(mark, outcome.asset_keys, outcome.assets, digest(outcome.content))
                    self._write(job, names, outcome.content, entry)
                else:
                    self._fail(job, names, outcome)

    def zip(self, name: str, members: Mapping[str, str]) -> None:
        """`members` gives each file of the folder its name in the archive, which holds whatever they do.

        It is written as it goes, since years of PDFs may not fit in memory.
        """
        path, entries = self.output / name, self.manifest.entries
        holds = {repr(held): held for file in members if file in entries for held in entries[file].holds}
        try:
            with writing(path):
                path.parent.mkdir(parents=True, exist_ok=True)
                with zipfile.ZipFile(
                    draft_of(path), "w", zipfile.ZIP_DEFLATED, strict_timestamps=False
                ) as zipped:
                    for file, inside in members.items():
                        stop_if_cancelled(self._watcher)
                        zipped.write(self.output / file, inside)
                rename(draft_of(path), path)
                entry = ManifestEntry("", (), "", file_digest(path), None, self.manifest.source)
        finally:
            with suppress(OSError):
                draft_of(path).unlink()
        self.manifest.add(name, entry._replace(holds=tuple(holds.values())))
        self.report.written.append(name)

    def prune(self, folder: str, keep: set[str], spare: set[str]) -> None:
        """Remove all below `folder` that is no longer wanted, but for the sub-folders in `spare`.

        A file that anyone has changed is left alone.
        """
        for name in list(self.manifest.entries):
            parts = PurePosixPath(name).parts
            unwanted = parts[:1] == (folder,) and name not in keep and not spare.intersection(parts[1:2])
            if unwanted and is_inside(self.output / name, self.output) and self.manifest.is_intact(name):
                stop_if_cancelled(self._watcher)
                with collect(self.report.problems):
                    self.remove(name)

    def remove(self, name: str) -> None:
        """Raises DataError if it cannot be deleted."""
        path = self.output / name
        with writing(path):
            path.unlink()
        with suppress(OSError):
            path.parent.rmdir()
        self.report.removed.append(name)

    def _keep(self, job: Job, name: str, mark: str) -> bool:
        if self.manifest.current(name, mark) is None:
            return False
        with suppress(OSError):
            draft_of(self.output / name).unlink()  # left by a killed run
        entry = self.manifest.entries[name]
        if (labelled := self._labelled(entry, job)) != entry:
            self.manifest.add(name, labelled)
        self.report.unchanged.append(name)
        return True

    def _write(self, job: Job, names: list[str], content: bytes, entry: ManifestEntry) -> None:
        for name in names:
            try:
                write_whole(self.output / name, content, durable=not is_light(job.document))
                self.manifest.add(name, self._labelled(entry, job))
            except DiskFull:
                self.report.failed.append(name)
                raise
            except DataError as failure:
                self._fail(job, [name], failure.problems)
            else:
                self.report.written.append(name)

    def _labelled(self, entry: ManifestEntry, job: Job) -> ManifestEntry:
        return entry._replace(claim=job.claim, source=self.manifest.source, holds=job.holds)

    def _fail(self, job: Job, names: list[str], problems: tuple[Problem, ...]) -> None:
        self.report.failed += names
        self.report.problems += job.blamed(problems)


@contextmanager
def running(data: Path, output: Path, jobs: int | None, report: Report, watcher: Watcher) -> Iterator[Runner]:
    """Holds the folder's lock. If the watcher cancels, the block ends there and the report says so."""
    with ExitStack() as held:
        try:
            lock = output / ".gasnotice" / "lock"
            held.enter_context(locked(lock, watcher.waiting, lambda: stop_if_cancelled(watcher)))
        except Cancelled:  # the block still begins, but its runner stops before it touches a file
            report.interrupted = True
        runner = Runner(data, output, jobs, report, watcher)
        try:
            yield runner
        except Cancelled:
            report.interrupted = True
        if not report.interrupted:
            runner.manifest.tidy()
