"""The one way in which anything enters the ledger: a plan, then the commit of exactly that plan.

An area's documents are written first, under an edition that its record does not have yet. Replacing the
record is then the one step that makes them count, so a kill at any point leaves the two agreeing.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from gasnotice.batch.fingerprint import fingerprint
from gasnotice.batch.making import make_all
from gasnotice.batch.outcomes import MadeDocument, Outcome
from gasnotice.batch.safe_files import DiskFull, locked, write_whole, writing
from gasnotice.batch.watching import Cancelled, stop_if_cancelled
from gasnotice.core.months import Month
from gasnotice.core.notices import Notice
from gasnotice.core.problems import AffectedArea, DataError, Problem, Severity, msg
from gasnotice.documents.engine.press import Document
from gasnotice.documents.papers.copies import BuiltCopy
from gasnotice.inputs.files import digest, read_bytes, visible_files
from gasnotice.ledger.kept_files import KeptFolder, KeptKind
from gasnotice.ledger.published_folder import Ledger
from gasnotice.ledger.record_writer import record_text
from gasnotice.ledger.records import Record, SignOff
from gasnotice.office.findings import Findings
from gasnotice.office.output import Output


@dataclass(frozen=True)
class DocumentToKeep:
    """A document to keep."""

    kept_folder: KeptFolder
    month: Month
    edition: int | str
    form: KeptKind
    document: Document


@dataclass(frozen=True)
class Posting:
    """What becomes of one area's record, or just documents that a record lacks."""

    need: AffectedArea
    originals: tuple[DocumentToKeep, ...] = ()
    before: Record | None = None
    after: Record | None = None  # None if the record stays as it is
    notices: tuple[Notice, ...] = ()  # the new editions
    amended: tuple[Month, ...] = ()


@dataclass(frozen=True)
class LedgerPlan:
    data: Path
    findings: Findings
    postings: tuple[Posting, ...]

    @property
    def notices(self) -> list[Notice]:
        return [notice for posting in self.postings for notice in posting.notices]

    @property
    def unseen(self) -> bool:
        """Whether a notice would go out in a PDF that was never built."""
        originals = (original for posting in self.postings if posting.after for original in posting.originals)
        return any(
            original.form is KeptKind.PDF and not isinstance(original.document, BuiltCopy)
            for original in originals
        )

    @cached_property
    def digest(self) -> str:
        """It changes with anything that the new editions print, so an approval can be tied to it."""
        own = {
            name
            for notice in self.notices
            for name in (notice.area.supplier.logo, notice.area.supplier.templates)
        }
        paths = [self.data / name for name in sorted(filter(None, {*own, "templates"}))]
        files = [
            file for path in paths for file in ([path] if path.is_file() else visible_files(path, "**/*"))
        ]
        parts = [*map(fingerprint, self.notices), *(digest(read_bytes(file)) for file in files)]
        return digest(" ".join(parts).encode())


class RecordChanged(DataError):
    """Another run changed a record since the plan was made. Nothing was written."""


@dataclass
class CommitResult:
    """It grows as the commit goes, so it is true of an interrupted one too."""

    done: list[Posting] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    interrupted: bool = False


def commit(plan: LedgerPlan, output: Output, sign_off: SignOff | None = None) -> CommitResult:
    """Raises Overtaken. It writes nothing in the output folder."""
    result, ledger, watcher = CommitResult(), Ledger(plan.data), output.watcher
    if not any(posting.after or posting.originals for posting in plan.postings):
        return CommitResult(list(plan.postings))
    try:
        with locked(ledger.lock, watcher.waiting, lambda: stop_if_cancelled(watcher)):
            for planned in plan.postings:
                if planned.before and ledger.stamp(planned.before.area) != planned.before.stamp:
                    message = msg("Someone else has just changed this record. Look again, and repeat.")
                    raise RecordChanged(Problem(None, message, needs=(planned.need,)))
            _Commit(ledger, plan.postings, sign_off, result).run(plan.data, output)
    except RecordChanged:
        raise
    except DataError as failure:
        result.problems += failure.problems
    except (KeyboardInterrupt, Cancelled):
        result.interrupted = True
    order = {id(posting): place for place, posting in enumerate(plan.postings)}
    result.done.sort(key=lambda posting: order[id(posting)])
    return result


class _Commit:
    def __init__(
        self, ledger: Ledger, postings: Sequence[Posting], sign_off: SignOff | None, result: CommitResult
    ) -> None:
        self._ledger, self._postings, self._sign_off, self._result = ledger, postings, sign_off, result
        self._kept: dict[int, set[Month]] = {place: set() for place in range(len(postings))}  # until it fails

    def run(self, data: Path, output: Output) -> None:
        wanted = [
            (place, original)
            for place, posting in enumerate(self._postings)
            for original in posting.originals
        ]
        awaited = Counter(place for place, _ in wanted)
        for place, posting in enumerate(self._postings):
            with self._about(place):
                for original in posting.originals:
                    _clear(original)
                if not posting.originals:
                    self._post(place)
        with closing(
            make_all(data, [kept.document for _, kept in wanted], output.jobs, output.watcher)
        ) as made:
            for index, outcome in made:
                place, original = wanted[index]
                awaited[place] -= 1
                if place in self._kept:
                    with self._about(place):
                        self._keep(place, original, outcome)
                        if not awaited[place]:
                            self._post(place)

    @contextmanager
    def _about(self, place: int) -> Iterator[None]:
        """A failure stops this posting alone, unless no other could be written either."""
        try:
            yield
        except DiskFull:
            raise
        except DataError as failure:
            del self._kept[place]
            self._result.problems += [
                replace(problem, needs=(self._postings[place].need,)) for problem in failure.problems
            ]

    def _keep(self, place: int, original: DocumentToKeep, outcome: Outcome) -> None:
        if isinstance(outcome, MadeDocument):
            path = original.kept_folder.path_for(
                original.month, original.edition, original.form, outcome.content
            )
            write_whole(path, outcome.content)
            if original.form is KeptKind.PDF:
                self._kept[place].add(original.month)
        elif isinstance(original.document, BuiltCopy):
            raise DataError(*outcome)
        elif original.form is not KeptKind.WEB_PAGE:
            needs = (self._postings[place].need,)
            for problem in outcome:
                message = msg(
                    "The figures are recorded, but the PDF is not yet kept. Once it can be drawn, publish or "
                    "site will keep it. {problem}",
                    problem=problem.message,
                )
                self._result.problems.append(
                    replace(problem, message=message, needs=needs, severity=Severity.WARNING)
                )

    def _post(self, place: int) -> None:
        posting = self._postings[place]
        if posting.before and posting.after:
            record = posting.after.sealed(posting.before, self._sign_off, self._kept[place])
            write_whole(self._ledger.path(record.area), record_text(record).encode())
        if posting.need.area:  # a price list is no area's
            self._result.done.append(posting)


def _clear(original: DocumentToKeep) -> None:
    """What a killed run, or practice, left under this edition's number."""
    for path in KeptFolder(original.kept_folder.folder).paths_of(original.month, original.edition):
        with writing(path):
            path.unlink()
