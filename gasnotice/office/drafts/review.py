"""What publishing a month would lock: the data of the review sheet."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

from gasnotice.core.calculation import Calculation
from gasnotice.core.months import Month, Period
from gasnotice.core.problems import DataError, Problem, Severity, merged
from gasnotice.documents.exports.review_sheet import AreaLine, NewFigure, Review, Revision, area_line
from gasnotice.documents.exports.typed_cells import Cell, cells, place
from gasnotice.documents.views.terms_differences import terms_differences
from gasnotice.documents.wording.formats import number, signed
from gasnotice.office.books import Books
from gasnotice.office.choosing import Chooser, Chosen, Request
from gasnotice.office.findings import Findings
from gasnotice.translation import describe

_LONGEST_WINDOW = 12  # months; no figure is read by two reading months further apart


def review(books: Books, request: Request) -> tuple[list[Review], Findings]:
    """One for each month; so just one, if the request names it."""
    chooser = Chooser(books, request)
    return reviews(chooser, chooser.to_issue()), chooser.findings


def reviews(chooser: Chooser, chosen: Sequence[Chosen]) -> list[Review]:
    months = sorted({one.notice.month for one in chosen})
    return [_review(chooser, [one for one in chosen if one.notice.month == month]) for month in months]


def _review(chooser: Chooser, chosen: Sequence[Chosen]) -> Review:
    books, areas = chooser.books, [one.notice.area for one in chosen]
    doubts = [*(doubt for one in chosen for doubt in one.doubts), *books.doubts.about_folder()]
    return Review(
        chosen[0].notice.month,
        tuple(dict.fromkeys(area.supplier.name for area in areas if area.supplier.name)),
        any(area.supplier.sample for area in areas),
        _new_figures(books, chosen),
        _revisions(chosen),
        tuple(_line(books, one) for one in chosen),
        tuple(_doubt_text(books, one) for one in merged(doubts) if one.severity is Severity.DOUBT),
        tuple(sorted(chooser.findings.stopped - {area.id for area in areas})),
        areas[0],
    )


def _unlocked(chosen: Chosen) -> list[Calculation]:
    return [one for one in chosen.notice.calculations if one.month not in chosen.record.months]


def _new_figures(books: Books, chosen: Sequence[Chosen]) -> tuple[NewFigure, ...]:
    found: dict[tuple[str, Period], tuple[Cell, set[Month]]] = {}
    for one in chosen:
        near = [month for month in one.record.months if abs(month.since(one.notice.month)) <= _LONGEST_WINDOW]
        published = books.planner.calculations(one.notice.area, near).values()
        locked = {cell.key for month in published for cell in cells(month)}
        for calculation in _unlocked(one):
            for cell in cells(calculation):
                if cell.key not in locked:
                    found.setdefault(cell.key, (cell, set()))[1].add(calculation.month)
    series = list(dict.fromkeys(name for name, _ in found))
    ordered = sorted(found, key=lambda key: (series.index(key[0]), key[1]))
    return tuple(_new_figure(books, *found[key]) for key in ordered)


def _new_figure(books: Books, cell: Cell, feeds: set[Month]) -> NewFigure:
    quote, filled = cell.quote, books.data.market.series(cell.series).filled
    period = Period(quote.period.first.shift(-1), quote.period.last.shift(-1))
    earlier = [entry for entry in filled if entry.period <= period and entry.figure is not None]
    last = earlier[-1].figure if earlier else None
    return NewFigure(
        cell,
        place(quote.where, books.data.path),
        "" if last is None else number(last),
        "" if last is None else signed(quote.figure - last),
        tuple(sorted(feeds)),
    )


def _revisions(chosen: Sequence[Chosen]) -> tuple[Revision, ...]:
    found: dict[Revision, list[str]] = {}
    for one in chosen:
        area, unlocked = one.notice.area, _unlocked(one)
        # A revision that starts in a skipped month is as new as one that starts now.
        since = max((month for month in one.record.months if month < one.notice.month), default=None)
        for old, new in pairwise(area.terms):
            starts = (new.start == c.month or (since and since < new.start < c.month) for c in unlocked)
            if any(starts) and (rows := terms_differences(old, new)):
                found.setdefault(Revision((), new.start, new.reason or "", tuple(rows)), []).append(area.name)
    return tuple(replace(revision, areas=tuple(names)) for revision, names in found.items())


def _line(books: Books, chosen: Chosen) -> AreaLine:
    notice, months = chosen.notice, []
    for page in notice.pages:
        month = page.calculation.month
        if month == notice.month or month not in chosen.record.months:
            before = page.previous
            with suppress(DataError):
                before = before or books.planner.calculation(notice.area, month.shift(-1))
            months.append((page.calculation, before))
    issues = chosen.record.issues
    return area_line(notice, months, "発行済み" if notice.month in issues else "" if issues else "初回")


def _doubt_text(books: Books, doubt: Problem) -> str:
    """Without the line that says how to acknowledge it in YAML."""
    lines = describe(replace(doubt, where=None, details=()), "ja")
    return " ".join([place(doubt.where, books.data.path), *lines]).strip()
