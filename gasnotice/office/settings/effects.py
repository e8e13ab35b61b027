"""What edited terms would do to households' bills, and what is doubtful in them."""

from contextlib import suppress
from dataclasses import dataclass

from gasnotice.core.bills import bill
from gasnotice.core.calculation import Calculation, stated
from gasnotice.core.figures import Figure
from gasnotice.core.months import Month
from gasnotice.core.problems import DataError, Problem
from gasnotice.core.suppliers import Area
from gasnotice.documents.views.tiers import example_usages, usual_usage
from gasnotice.office.books import Books
from gasnotice.office.letter import letter_document


@dataclass(frozen=True)
class Household:
    usage: Figure
    old: Figure | None
    new: Figure


@dataclass(frozen=True)
class Effect:
    calculation: Calculation  # under the new terms
    supposed: bool  # it is at a stated fuel price, and has no subsidy
    households: tuple[Household, ...]
    doubts: tuple[Problem, ...]


def effect_of_terms(before: Books | None, after: Books, area_id: str, start: Month) -> Effect:
    """Of the terms from `start`, in their newest month that has figures, or else at their base price.

    Raises DataError if they give no price above zero.
    """
    area, old = after.data.area(area_id), None
    terms = area.terms_for(start)
    assert terms is not None
    for month in reversed(after.planner.candidates(area)):
        if area.terms_for(month) is terms and (new := _calculation(after, area_id, month)):
            old = _calculation(before, area_id, month) if before else None
            return Effect(new, False, _households(old, new), tuple(after.doubts.about(area, [new])))
    return _supposed(after, area, None, stated(terms, start))


def effect_of_revision(before: Books, after: Books, area_id: str, start: Month) -> Effect:
    """As its letter tells it, if it has one."""
    area = after.data.area(area_id)
    with suppress(DataError):
        if document := letter_document(after, area, start):
            trial = document.letter.trials[0]
            return _supposed(after, area, trial.previous, trial.current)
    return effect_of_terms(before, after, area_id, start)


def _supposed(books: Books, area: Area, old: Calculation | None, new: Calculation) -> Effect:
    return Effect(new, True, _households(old, new), tuple(books.doubts.about(area, [new])))


def _calculation(books: Books, area_id: str, month: Month) -> Calculation | None:
    """None for an area that is not there, or a month that waits for figures."""
    try:
        return books.planner.calculation(books.data.area(area_id), month)
    except DataError:
        return None


def _households(old: Calculation | None, new: Calculation) -> tuple[Household, ...]:
    if not new.prices:
        return ()
    examples = example_usages(new)
    return tuple(
        Household(usage, bill(old, usage).total if old and old.prices else None, bill(new, usage).total)
        for usage in sorted({examples[0], usual_usage(new), examples[-1]})
    )
