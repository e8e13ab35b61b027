"""The areas and months that a request is about, each checked before anything is made from it."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from gasnotice.batch.watching import Unwatched, Watcher, stop_if_cancelled
from gasnotice.checks.audit import audit
from gasnotice.checks.doubts.of_skipped_months import skipped_months
from gasnotice.checks.kept_documents import record_conflicts, stray_doubts
from gasnotice.checks.published_figures import RecordCheck, check_record
from gasnotice.checks.stray_records import orphans
from gasnotice.checks.typed_figures import typed_mismatches
from gasnotice.core.calculation import Calculation
from gasnotice.core.months import Month, Window
from gasnotice.core.notices import Layout, Notice
from gasnotice.core.problems import AffectedArea, DataError, Problem, Severity, errors_in, msg
from gasnotice.core.suppliers import Area
from gasnotice.ledger.records import Record
from gasnotice.ledger.survey import survey
from gasnotice.office.findings import Findings
from gasnotice.office.workspace import Workspace

ONE_MONTH = Window(0, 0)


@dataclass(frozen=True)
class Request:
    ids: tuple[str, ...] = ()  # none for every area
    month: Month | None = None  # None for each area's newest that can be printed
    strict: bool = False  # a doubt stops its area
    watcher: Watcher = field(default_factory=Unwatched, compare=False)  # counts the areas, and can cancel


@dataclass(frozen=True)
class CheckedNotice:
    """A notice that passed its checks."""

    area: Area
    notice: Notice
    record_check: RecordCheck
    doubts: tuple[Problem, ...]

    @property
    def record(self) -> Record:
        return self.record_check.record


class NoticeSelector:
    """A use case makes one for itself, and hands on its findings."""

    def __init__(self, workspace: Workspace, request: Request) -> None:
        self.workspace, self.request, self.findings = workspace, request, Findings()
        self._planner = workspace.planner

    def areas(self, *, covered: bool = True) -> list[Area]:
        """The requested areas, or all of them. If `covered`, an area with no terms for the month is left out
        unless it was named."""
        data, ids, month = self.workspace.data, self.request.ids, self.request.month
        if not ids:
            gone = orphans(data, self.workspace.ledger)
            self.findings.problems += [*data.loose, *gone.values()]
            self.findings.stopped.update(gone)
        found = []
        for area_id in dict.fromkeys(ids or data.entries):
            with self.findings.about(area_id):
                area = data.area(area_id)
                if ids or month is None or not covered or area.terms_for(month):
                    found.append(area)
        if not found and not self.findings.problems:
            message = msg(
                "No area has terms for {month}. Choose another month, or add a revision under terms.",
                month=month,
            )
            self.findings.problems.append(
                Problem(None, message if month else msg("There is no area. Add one under areas."))
            )
        return found

    def begun(self, areas: Iterable[Area]) -> list[Area]:
        """The areas whose first month has come.

        Unless the request names them or a month, others are only noted.
        """
        found = []
        for area in areas:
            if self.request.ids or self.request.month or self._planner.has_begun(area):
                found.append(area)
            else:
                self.findings.notes.append(
                    msg(
                        "{name} ({area}) starts in {month}, and waits for that month's figures.",
                        name=area.name,
                        area=area.id,
                        month=area.terms[0].start,
                    )
                )
        return found

    def counted(self, areas: list[Area]) -> Iterator[Area]:
        """Raises Cancelled when the request's watcher asks."""
        for done, area in enumerate(areas):
            stop_if_cancelled(self.request.watcher)
            self.request.watcher.progress(done, len(areas))
            yield area

    def require_sound_record(self, area: Area) -> None:
        """Raises DataError if a restore or a sync conflict has left the record in question."""
        ledger = self.workspace.ledger
        if conflicts := record_conflicts(ledger, survey(ledger, area.id), AffectedArea(area.id, area.name)):
            raise DataError(*(replace(problem, severity=Severity.ERROR) for problem in conflicts))

    def ledger_doubts(self, area: Area) -> list[Problem]:
        ledger, need = self.workspace.ledger, AffectedArea(area.id, area.name)
        found = survey(ledger, area.id)
        return [*record_conflicts(ledger, found, need), *stray_doubts(ledger, found, need, area.acknowledged)]

    def verified(self, area: Area) -> RecordCheck:
        """Raises DataError if any published price, or any typed figure, is now different."""
        found = check_record(self._planner, area, self.workspace.ledger.record(area))
        if problems := [*found.errors, *self.typed_problems(area)]:
            raise DataError(*problems)
        return found

    def typed_problems(self, area: Area) -> list[Problem]:
        typed = self.workspace.ledger.typed.of(area.id)
        return [problem for record in typed for problem in typed_mismatches(self._planner, area, record)]

    def newest(self, area: Area, layout: Layout, window: Window | None = None) -> Month:
        """Every command takes the month of the area's newest notice, where it can print that month."""
        planner = self._planner

        def attempt(month: Month) -> None:
            planner.notice(area, month, planner.layout(area) if window else layout)
            if window:
                planner.notice(area, month, layout, window)

        try:
            newest = planner.newest(area, attempt)
        except DataError:
            newest = planner.newest(area, lambda month: planner.notice(area, month, layout, window))
        self.findings.newest.append((area, newest))
        return newest.month

    def notices(self, layout: str | None = None, *, all_months: bool = False) -> list[CheckedNotice]:
        found = []
        for area in self.counted(self.begun(self.areas())):
            with self.findings.about(area.id):
                record_check, form = self.verified(area), self._planner.layout(area, layout)
                for month in self._all_months(area, form) if all_months else [self._month(area, form)]:
                    with self.findings.about(area.id):
                        found.append(self.vetted(area, self._planner.notice(area, month, form), record_check))
        return found

    def to_issue(self) -> list[CheckedNotice]:
        """The month's notices as they would go out. A skipped month is doubted, and closed areas left out."""
        found = []
        is_asked_for = bool(self.request.ids or self.request.month)
        for area in self.counted(self.begun(self.areas())):
            with self.findings.about(area.id):
                self.require_sound_record(area)
                record_check, layout = self.verified(area), self._planner.layout(area)
                record = record_check.record
                if is_asked_for or not self.workspace.has_ended(area, record):
                    month = self._month(area, layout)
                    notice = self._planner.notice(area, month, layout)
                    found.append(self.vetted(area, notice, record_check, skipped_months(area, record, month)))
        return found

    def summaries(self) -> list[CheckedNotice]:
        """A notice for each area that has its month alone, beside the month before, as a handout or an
        export needs.
        """
        found = []
        for area in self.counted(self.begun(self.areas())):
            with self.findings.about(area.id):
                record_check = self.verified(area)
                layout = replace(self._planner.layout(area), compares=True)
                notice = self.summary(area, self._month(area, layout, ONE_MONTH), record_check)
                found.append(replace(self.vetted(area, notice, record_check), notice=notice))
        return found

    def summary(self, area: Area, month: Month, record_check: RecordCheck) -> Notice:
        layout = replace(self._planner.layout(area), compares=True)
        notice = self._planner.with_history(area, self._planner.notice(area, month, layout, ONE_MONTH))
        return replace(
            printed(notice, record_check), corrections=record_check.record.corrections_of_summary(month)
        )

    def vetted(
        self, area: Area, notice: Notice, record_check: RecordCheck, more: Iterable[Problem] = ()
    ) -> CheckedNotice:
        of_figures = self.workspace.doubts.about(area, notice.calculations)
        doubts = (*of_figures, *record_check.doubts, *self.ledger_doubts(area), *more)
        self.doubt(*doubts, *self._folder_doubts)
        return CheckedNotice(area, printed(notice, record_check), record_check, doubts)

    def doubt(self, *doubts: Problem) -> None:
        """Notes them, or raises DataError if they stop their area."""
        if errors_in(doubts) or (doubts and self.request.strict):
            raise DataError(*doubts)
        self.findings.problems += doubts

    @cached_property
    def _folder_doubts(self) -> list[Problem]:
        return self.workspace.folder_doubts()

    def _month(self, area: Area, layout: Layout, window: Window | None = None) -> Month:
        return self.request.month or self.newest(area, layout, window)

    def _all_months(self, area: Area, layout: Layout) -> list[Month]:
        """Every month that can be printed. A gap among them is an error, not a month to pass over."""
        self.findings.problems += audit(self._planner, area)[1]
        months = self._planner.possible(area, lambda month: self._planner.notice(area, month, layout))
        return sorted(months) or [self.newest(area, layout)]


def printed(notice: Notice, record_check: RecordCheck) -> Notice:
    """The notice with its corrections, and with each published month's figures as they went out."""
    notice = _with_months(notice, record_check.as_published) if record_check.as_published else notice
    return replace(notice, corrections=record_check.record.corrections(notice.month))


def _with_months(notice: Notice, months: Mapping[Month, Calculation]) -> Notice:
    def taken(calculation: Calculation) -> Calculation:
        return months.get(calculation.month, calculation)

    pages = tuple(
        replace(page, calculation=taken(page.calculation), previous=page.previous and taken(page.previous))
        for page in notice.pages
    )
    return replace(notice, pages=pages, history=tuple(map(taken, notice.history)))
