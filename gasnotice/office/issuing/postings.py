"""The one way in which anything enters the ledger: a plan, then the commit of exactly that plan.

One rename makes an area's new record and documents count, so a kill at any point leaves the area as it
was or as it should be. ledger/survey.py gives the order of writing, and what each leftover means.
"""

from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from gasnotice.batch.fingerprint import fingerprint
from gasnotice.batch.making import make_all
from gasnotice.batch.outcomes import MadeDocument, Outcome
from gasnotice.batch.safe_files import DiskFull, locked, rename, write_draft, write_whole, writing
from gasnotice.batch.watching import Cancelled, Watcher, stop_if_cancelled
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
from gasnotice.ledger.survey import survey
from gasnotice.office.findings import Findings
from gasnotice.office.issuing.tidying import keep_spare_copy, put_out_of_the_way, tidy
from gasnotice.office.output import Output


@dataclass(frozen=True)
class DocumentToKeep:
    kept_folder: KeptFolder
    month: Month
    edition: int | str
    kind: KeptKind
    document: Document


@dataclass(frozen=True)
class Posting:
    """What becomes of one area's record, or just documents that a record or a price list lacks."""

    need: AffectedArea
    originals: tuple[DocumentToKeep, ...] = ()
    before: Record | None = None  # None for a price list, which has no record
    after: Record | None = None  # None if there is no new edition or withdrawal
    notices: tuple[Notice, ...] = ()  # the new editions
    amended: tuple[Month, ...] = ()

    @property
    def replaced(self) -> set[Month]:
        """The months of the notices that it replaces or withdraws."""
        if not (self.before and self.after):
            return set()
        return {
            month for month in self.before.issues if self.before.edition(month) != self.after.edition(month)
        }


@dataclass(frozen=True)
class LedgerPlan:
    data: Path
    findings: Findings
    postings: tuple[Posting, ...]

    @property
    def notices(self) -> list[Notice]:
        return [notice for posting in self.postings for notice in posting.notices]

    @property
    def is_first_issue(self) -> bool:
        return any(posting.notices and not posting.amended for posting in self.postings)

    @property
    def unseen(self) -> bool:
        """Whether a notice would go out for the first time in a PDF that was never built."""
        firsts = (posting for posting in self.postings if posting.after and not posting.amended)
        return any(
            original.kind is KeptKind.PDF and not isinstance(original.document, BuiltCopy)
            for posting in firsts
            for original in posting.originals
        )

    @cached_property
    def digest(self) -> str:
        """A digest of all that the new editions print, so that an approval can be tied to it."""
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
    """What a commit did. It is filled in as the commit goes, so it is right after an interruption too."""

    done: list[Posting] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    interrupted: bool = False


@contextmanager
def ledger_lock(ledger: Ledger, watcher: Watcher) -> Iterator[None]:
    with locked(ledger.lock, watcher.waiting, lambda: stop_if_cancelled(watcher)):
        yield


def commit(plan: LedgerPlan, output: Output, sign_off: SignOff | None = None) -> CommitResult:
    """Raises RecordChanged. It writes nothing in the output folder."""
    result, ledger = CommitResult(), Ledger(plan.data)
    if not any(posting.after or posting.originals for posting in plan.postings):
        return CommitResult(list(plan.postings))
    try:
        with ledger_lock(ledger, output.watcher):
            for planned in plan.postings:
                if planned.before and ledger.stamp(planned.before.area) != planned.before.stamp:
                    message = msg("Someone else has just changed this record. Look again, and repeat.")
                    raise RecordChanged(Problem(None, message, needs=(planned.need,)))
            _Commit(ledger, sign_off, result).run(plan, output)
    except RecordChanged:
        raise
    except DataError as failure:
        result.problems += failure.problems
    except (KeyboardInterrupt, Cancelled):
        result.interrupted = True
    order = {id(posting): place for place, posting in enumerate(plan.postings)}
    result.done.sort(key=lambda posting: order[id(posting)])
    return result


Made = Sequence[tuple[DocumentToKeep, Outcome]]


class _Commit:
    def __init__(self, ledger: Ledger, sign_off: SignOff | None, result: CommitResult) -> None:
        self._ledger, self._sign_off, self._result = ledger, sign_off, result
        self._has_failed = False

    def run(self, plan: LedgerPlan, output: Output) -> None:
        """An area is posted as soon as all its documents are made. Price lists wait for all the areas."""
        postings = plan.postings
        wanted = [(place, kept) for place, posting in enumerate(postings) for kept in posting.originals]
        made: dict[int, list[tuple[DocumentToKeep, Outcome]]] = {}
        for posting in postings:
            if not posting.originals:
                self._post(posting, [])
        documents = [original.document for _, original in wanted]
        with closing(make_all(plan.data, documents, output.jobs, output.watcher)) as outcomes:
            for index, outcome in outcomes:
                place, original = wanted[index]
                made.setdefault(place, []).append((original, outcome))
                posting = postings[place]
                if posting.before and len(made[place]) == len(posting.originals):
                    self._post(posting, made.pop(place))
        for place, of_list in made.items():
            if not self._has_failed:
                self._post(postings[place], of_list)

    def _post(self, posting: Posting, made: Made) -> None:
        """A failure stops this posting alone, unless no other could be written either."""
        try:
            files = self._files(posting, made)
            if posting.before is None:
                self._keep_list(made, files)
            elif posting.after or files:
                self._write(posting.before, posting.after, files)
        except DiskFull:
            raise
        except DataError as failure:
            self._has_failed = True
            self._result.problems += [replace(problem, needs=(posting.need,)) for problem in failure.problems]
        else:
            if posting.need.area:  # a price list is no area's
                self._result.done.append(posting)

    def _files(self, posting: Posting, made: Made) -> dict[Path, bytes]:
        files = {}
        for original, outcome in made:
            if isinstance(outcome, MadeDocument):
                slot = (original.month, original.edition, original.kind)
                files[original.kept_folder.path_for(*slot, outcome.content)] = outcome.content
            elif isinstance(original.document, BuiltCopy):
                raise DataError(*outcome)
            elif original.kind is not KeptKind.WEB_PAGE:
                self._result.problems += [_not_yet_kept(problem, posting.need) for problem in outcome]
        if any(
            original.kind is KeptKind.PDF and not isinstance(outcome, MadeDocument)
            for original, outcome in made
        ):
            return {}  # an edition's documents are kept together, so that their wording agrees
        return dict(sorted(files.items()))

    def _write(self, before: Record, after: Record | None, files: dict[Path, bytes]) -> None:
        ledger, area_id = self._ledger, before.area
        found = survey(ledger, area_id)
        if found.later or found.diverged:
            raise DataError(
                Problem(None, msg("Someone else has just changed this record. Look again, and repeat."))
            )
        tidy(ledger, found)
        if after is None and not before.documents:  # a record from an earlier release stays as it is
            for path, content in files.items():
                write_whole(path, content)
            return
        record = (after or before).sealed(before, self._sign_off, [path.name for path in files])
        keep_spare_copy(ledger, area_id)
        try:
            draft = write_draft(ledger.path(area_id), record_text(record).encode())
            for path, content in files.items():
                write_whole(path, content)
            with writing(ledger.path(area_id)):
                rename(draft, ledger.path(area_id))
        finally:
            with suppress(DataError):  # the next act tries again
                tidy(ledger, survey(ledger, area_id))

    def _keep_list(self, made: Made, files: dict[Path, bytes]) -> None:
        """One of the same edition can be there only after a restore, and it may have gone out."""
        for original, _ in made:
            there = KeptFolder(original.kept_folder.folder).find(original.month, original.edition)
            if there and files and there.path not in files:
                put_out_of_the_way(self._ledger, there.path)
        for path, content in files.items():
            write_whole(path, content)


def _not_yet_kept(problem: Problem, need: AffectedArea) -> Problem:
    message = msg(
        "The figures are recorded, but the PDF is not yet kept. Once it can be drawn, publish or "
        "site will keep it. {problem}",
        problem=problem.message,
    )
    return replace(problem, message=message, needs=(need,), severity=Severity.WARNING)
