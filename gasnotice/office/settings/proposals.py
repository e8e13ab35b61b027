"""Trying edited files before they are saved."""

from dataclasses import dataclass

from gasnotice.checks.published_figures import standing
from gasnotice.checks.typed_figures import typed_mismatches
from gasnotice.core.months import Month
from gasnotice.core.problems import DataError, Problem, error, msg
from gasnotice.core.suppliers import Area
from gasnotice.office.books import Books, open_books
from gasnotice.office.settings.supplier_editor import Files


@dataclass(frozen=True)
class Moved:
    """Published months that the files would no longer give."""

    area: Area
    months: tuple[Month, ...]


@dataclass(frozen=True)
class Proposal:
    files: Files
    books: Books  # as they would be
    edited: tuple[str, ...]  # the areas whose terms differ
    moved: tuple[Moved, ...]
    mismatches: tuple[Problem, ...]  # with figures typed from old notices


def propose(books: Books, files: Files) -> Proposal:
    """Raises DataError if the folder would have an error that it has not now."""
    after = open_books(books.data.path, files)
    known = {problem.message for problem in _errors(books)}
    if new := [problem for problem in _errors(after) if problem.message not in known]:
        raise DataError(*new)
    figures_edited = any(path.parent.name == "market" for path in files)
    edited, moved, mismatches = [], [], []
    for area in after.data.areas:
        old = books.data.entries[area.id].area if area.id in books.data.entries else None
        if old and old.terms != area.terms:
            edited.append(area.id)
        if old and (figures_edited or old.terms != area.terms):
            months = _moved(after, area)
            if months := months and months - _moved(books, old):
                _require_issued_covered(after, area, months)
                moved.append(Moved(area, tuple(sorted(months))))
            for typed in books.ledger.typed.of(area.id):
                mismatches += typed_mismatches(after.planner, area, typed)
    return Proposal(files, after, tuple(edited), tuple(moved), tuple(mismatches))


def _errors(books: Books) -> list[Problem]:
    return [*books.data.loose, *(one for entry in books.data.entries.values() for one in entry.problems)]


def _moved(books: Books, area: Area) -> set[Month]:
    held = standing(books.planner, area, books.ledger.record(area))
    return {*held.moved, *held.unworkable}


def _require_issued_covered(books: Books, area: Area, moved: set[Month]) -> None:
    """No new edition could replace a notice whose own month has no terms."""
    if lost := sorted(
        month for month in books.ledger.record(area).issues if month in moved and not area.terms_for(month)
    ):
        message = msg(
            "The {months} notice of {name} is published, and would have no terms. "
            "Choose another month, or withdraw that notice first.",
            months=tuple(lost),
            name=area.name,
        )
        raise error(None, message)
