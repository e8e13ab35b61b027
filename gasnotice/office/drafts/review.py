"""What publishing a month would lock: the data of the review sheet."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

from gasnotice.checks.doubts.national_subsidy import unchecked_subsidy
from gasnotice.core.calculation import Calculation
from gasnotice.core.months import Month, Period
from gasnotice.core.problems import DataError, Problem, Severity, merged
from gasnotice.documents.exports.review_sheet import AreaLine, NewFigure, Review, ReviewedRevision, area_line
from gasnotice.documents.exports.typed_cells import TypedCell, cells, place
from gasnotice.documents.views.terms_differences import terms_differences
from gasnotice.documents.wording.formats import WESTERN, number, signed
from gasnotice.office.entry.held_back import held_back
from gasnotice.office.findings import Findings
from gasnotice.office.issuing.retyping import mismatch_doubt, noted_mismatches, unresolved
from gasnotice.office.notice_selection import CheckedNotice, NoticeSelector, Request
from gasnotice.office.workspace import Workspace
from gasnotice.translation import describe, translate

_LONGEST_WINDOW = 12  # months; no figure is read by two reading months further apart


def review(workspace: Workspace, request: Request) -> tuple[list[Review], Findings]:
    """A review sheet's data for each month. There is just one if the request names its month."""
    selector = NoticeSelector(workspace, request)
    return reviews(selector, selector.to_issue()), selector.findings


def reviews(selector: NoticeSelector, chosen: Sequence[CheckedNotice]) -> list[Review]:
    months = sorted({checked.notice.month for checked in chosen})
    return [
        _review(selector, [checked for checked in chosen if checked.notice.month == month])
        for month in months
    ]


def _review(selector: NoticeSelector, chosen: Sequence[CheckedNotice]) -> Review:
    workspace, areas = selector.workspace, [checked.area for checked in chosen]
    month = chosen[0].notice.month
    mismatches = unresolved(
        noted_mismatches(workspace, month), (c for checked in chosen for c in checked.notice.calculations)
    )
    doubts = [
        *map(mismatch_doubt, mismatches),
        *(doubt for checked in chosen for doubt in checked.doubts),
        *workspace.folder_doubts(),
    ]
    selector.findings.problems += doubts[: len(mismatches)]
    left_out = held_back(workspace, month, {area.id for area in areas}, selector.findings.stopped)
    return Review(
        month,
        tuple(dict.fromkeys(area.supplier.name for area in areas if area.supplier.name)),
        any(area.supplier.sample for area in areas),
        _new_figures(workspace, chosen),
        _revisions(chosen),
        tuple(_line(workspace, checked) for checked in chosen),
        _subsidies(chosen),
        tuple(_doubt_text(workspace, doubt) for doubt in merged(doubts) if doubt.severity is Severity.DOUBT),
        tuple(f"{held.name}（{held.why}）" for held in left_out),
        chosen[0].notice.area,
    )


def _unlocked(chosen: CheckedNotice) -> list[Calculation]:
    return [
        calculation
        for calculation in chosen.notice.calculations
        if calculation.month not in chosen.record.months
    ]


def _new_figures(workspace: Workspace, chosen: Sequence[CheckedNotice]) -> tuple[NewFigure, ...]:
    found: dict[tuple[str, Period], tuple[TypedCell, set[Month]]] = {}
    for checked in chosen:
        near = [
            month
            for month in checked.record.months
            if abs(month.since(checked.notice.month)) <= _LONGEST_WINDOW
        ]
        published = workspace.planner.calculations(checked.area, near).values()
        locked = {cell.key for month in published for cell in cells(month)}
        for calculation in _unlocked(checked):
            for cell in cells(calculation):
                if cell.key not in locked:
                    found.setdefault(cell.key, (cell, set()))[1].add(calculation.month)
    series = list(dict.fromkeys(name for name, _ in found))
    ordered = sorted(found, key=lambda key: (series.index(key[0]), key[1]))
    return tuple(_new_figure(workspace, *found[key]) for key in ordered)


def _new_figure(workspace: Workspace, cell: TypedCell, feeds: set[Month]) -> NewFigure:
    quote, filled = cell.quote, workspace.data.market.series(cell.series).filled
    period = Period(quote.period.first.shift(-1), quote.period.last.shift(-1))
    earlier = [entry for entry in filled if entry.period <= period and entry.figure is not None]
    last = earlier[-1].figure if earlier else None
    return NewFigure(
        cell,
        place(quote.where, workspace.data.path),
        "" if last is None else number(last, quote.figure.places),
        "" if last is None else signed(quote.figure - last),
        tuple(sorted(feeds)),
    )


def _revisions(chosen: Sequence[CheckedNotice]) -> tuple[ReviewedRevision, ...]:
    found: dict[ReviewedRevision, list[str]] = {}
    for checked in chosen:
        area, unlocked = checked.area, _unlocked(checked)
        # A revision that starts in a skipped month is as new as one that starts now.
        since = max((month for month in checked.record.months if month < checked.notice.month), default=None)
        for old, new in pairwise(area.terms):
            starts = (new.start == c.month or (since and since < new.start < c.month) for c in unlocked)
            if any(starts) and (rows := terms_differences(old, new)):
                found.setdefault(ReviewedRevision((), new.start, new.reason or "", tuple(rows)), []).append(
                    area.name
                )
    return tuple(replace(revision, areas=tuple(names)) for revision, names in found.items())


def _subsidies(chosen: Sequence[CheckedNotice]) -> tuple[str, ...]:
    given: dict[str, list[str]] = {}
    for checked in chosen:
        for calculation in _unlocked(checked):
            if calculation.subsidy_name and (quote := calculation.subsidy_quote) and quote.figure:
                month, amount = WESTERN.month(calculation.month), number(quote.figure)
                scheme = f"{calculation.subsidy_name}　{month}検針分　1㎥あたり{amount}円（税込）"
                given.setdefault(scheme, []).append(checked.area.name)
    lines = [f"{scheme}：{'、'.join(names)}" for scheme, names in given.items()]
    last = max(checked.notice.pages[-1].calculation.month for checked in chosen)
    unchecked = unchecked_subsidy(last, [checked.area for checked in chosen])
    return (*lines, *([translate(unchecked, "ja")] if unchecked else []))


def _line(workspace: Workspace, chosen: CheckedNotice) -> AreaLine:
    notice, months = chosen.notice, []
    for page in notice.pages:
        month = page.calculation.month
        if month == notice.month or month not in chosen.record.months:
            before = page.previous
            with suppress(DataError):
                before = before or workspace.planner.calculation(chosen.area, month.shift(-1))
            months.append((page.calculation, before))
    issues = chosen.record.issues
    return area_line(notice, months, "発行済み" if notice.month in issues else "" if issues else "初回")


def _doubt_text(workspace: Workspace, doubt: Problem) -> str:
    """A doubt in Japanese, without the line that says how to acknowledge it in YAML."""
    lines = describe(replace(doubt, where=None, details=()), "ja")
    return " ".join([place(doubt.where, workspace.data.path), *lines]).strip()
