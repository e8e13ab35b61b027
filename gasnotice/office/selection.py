"""The areas and months that a command is about, each checked before anything is made from it."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path

from gasnotice.checks.audit import audit
from gasnotice.checks.doubt_finder import Doubts
from gasnotice.core.months import Month, Window
from gasnotice.core.notices import Layout, Notice
from gasnotice.core.problems import DataError, Message, Problem, msg
from gasnotice.core.suppliers import Area
from gasnotice.inputs.folder import read_folder
from gasnotice.inputs.planner import Newest, Planner
from gasnotice.ledger.ledger import Published, with_corrections
from gasnotice.ledger.records import Record

ONE_MONTH = Window(0, 0)


@dataclass
class Findings:
    problems: list[Problem] = field(default_factory=list)  # errors and doubts
    stopped: set[str] = field(default_factory=set)  # areas
    newest: list[tuple[Area, Newest]] = field(default_factory=list)  # months chosen for the user
    notes: list[Message] = field(default_factory=list)


class Selection:
    def __init__(self, data: Path, findings: Findings, *, strict: bool = False) -> None:
        self.data = read_folder(data)
        self.planner = Planner(self.data)
        self.published = Published(self.planner)
        self.doubts = Doubts(self.planner)
        self.findings = findings
        self._strict = strict

    @contextmanager
    def about(self, area_id: str) -> Iterator[None]:
        """An error inside stops this area alone."""
        try:
            yield
        except DataError as failure:
            self.findings.problems += failure.problems
            self.findings.stopped.add(area_id)

    def areas(self, ids: Sequence[str], month: Month | None = None) -> list[Area]:
        """Those named or else all, of which a month keeps those whose terms cover it."""
        if not ids:
            orphans = self.published.orphans()
            self.findings.problems += [*self.data.loose, *orphans.values()]
            self.findings.stopped.update(orphans)
        found = []
        for area_id in dict.fromkeys(ids or self.data.entries):
            with self.about(area_id):
                area = self.data.area(area_id)
                if ids or month is None or area.terms_for(month):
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

    def newest(self, area: Area, layout: Layout, window: Window | None = None) -> Month:
        """Every command takes the month of the area's newest notice, where it can print that month."""

        def attempt(month: Month) -> None:
            self.planner.notice(area, month, self.planner.layout(area) if window else layout)
            if window:
                self.planner.notice(area, month, layout, window)

        try:
            newest = self.planner.newest(area, attempt)
        except DataError:
            newest = self.planner.newest(area, lambda month: self.planner.notice(area, month, layout, window))
        self.findings.newest.append((area, newest))
        return newest.month

    def notices(
        self,
        ids: Sequence[str],
        month: Month | None,
        layout: str | None = None,
        *,
        all_months: bool = False,
        single: bool = False,
    ) -> list[Notice]:
        """With `single`, each is of its month alone, beside the month before."""
        window = ONE_MONTH if single else None
        notices = []
        for area in self.areas(ids, month):
            with self.about(area.id):
                record = self.published.verified(area)
                chosen = self.planner.layout(area, layout)
                chosen = replace(chosen, compares=True) if single else chosen
                for one in (
                    self._months(area, chosen) if all_months else [month or self.newest(area, chosen, window)]
                ):
                    with self.about(area.id):
                        notices.append(self.vetted(self.planner.notice(area, one, chosen, window), record))
        return notices

    def vetted(self, notice: Notice, record: Record) -> Notice:
        """With its corrections, and with its doubts noted. Under --strict a doubt stops it."""
        doubts = self.doubts.about(notice.area, notice.calculations)
        if doubts and self._strict:
            raise DataError(*doubts)
        self.findings.problems += doubts
        return with_corrections(notice, record)

    def _months(self, area: Area, layout: Layout) -> list[Month]:
        """All that can be printed. A gap among them is an error, not a month to pass over."""
        self.findings.problems += audit(self.planner, area)[1]
        months = sorted(self.planner.possible(area, lambda month: self.planner.notice(area, month, layout)))
        return months or [self.newest(area, layout)]
