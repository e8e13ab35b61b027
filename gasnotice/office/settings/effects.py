"""What edited terms would do to households' bills, and what is doubtful in them."""

from contextlib import suppress
from dataclasses import dataclass

from gasnotice.core.bills import bill
from gasnotice.core.calculation import Calculation, stated
from gasnotice.core.figures import Figure
from gasnotice.core.months import Month
from gasnotice.core.problems import DataError, Problem
from gasnotice.core.suppliers import Area
from gasnotice.documents.views.households import example_usages, usual_usage
from gasnotice.office.drafts.letters import letter_document
from gasnotice.office.workspace import Workspace


@dataclass(frozen=True)
class Household:
    usage: Figure
    old: Figure | None
    new: Figure


@dataclass(frozen=True)
class EditEffect:
    calculation: Calculation | None = None  # under the new terms; None if they need market figures first
    supposed: bool = False  # it is at a stated fuel price, and has no subsidy
    households: tuple[Household, ...] = ()
    doubts: tuple[Problem, ...] = ()


def effect_of_terms(before: Workspace | None, after: Workspace, area_id: str, start: Month) -> EditEffect:
    """An edit's effect on the terms from `start`, in their newest priced month or at the base price."""
    area = after.data.area(area_id)
    terms = area.terms_for(start)
    assert terms is not None
    months = after.planner.possible(area, lambda month: after.planner.calculation(area, month))
    month = next((month for month in months if area.terms_for(month) is terms), None)
    try:
        if month is None:
            if terms.fuel and terms.fuel.cost_plus:
                return EditEffect()
            return _supposed(after, area, None, stated(terms, start))
        new = after.planner.calculation(area, month)
    except DataError as failure:
        return EditEffect(doubts=failure.problems)
    old = None
    with suppress(DataError):  # the area or the month may be new
        old = before.planner.calculation(before.data.area(area_id), month) if before else None
    return EditEffect(new, False, _households(old, new), tuple(after.doubts.about(area, [new])))


def effect_of_revision(before: Workspace, after: Workspace, area_id: str, start: Month) -> EditEffect:
    """What a revision does, as its letter tells it if it has one."""
    area = after.data.area(area_id)
    with suppress(DataError):
        if document := letter_document(after, area, start):
            trial = document.letter.trials[0]
            return _supposed(after, area, trial.previous, trial.current)
    return effect_of_terms(before, after, area_id, start)


def _supposed(workspace: Workspace, area: Area, old: Calculation | None, new: Calculation) -> EditEffect:
    return EditEffect(new, True, _households(old, new), tuple(workspace.doubts.about(area, [new])))


def _households(old: Calculation | None, new: Calculation) -> tuple[Household, ...]:
    if not new.prices:
        return ()
    examples = example_usages(new)
    return tuple(
        Household(usage, bill(old, usage).total if old and old.prices else None, bill(new, usage).total)
        for usage in sorted({examples[0], usual_usage(new), examples[-1]})
    )
