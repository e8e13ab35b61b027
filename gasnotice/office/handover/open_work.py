"""When the next notice is due, and what else must not be forgotten."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date

from gasnotice.core.calculation import Calculation
from gasnotice.core.months import Month, Period
from gasnotice.core.problems import DataError
from gasnotice.core.suppliers import Area, Supplier
from gasnotice.core.terms import UnitSubsidy
from gasnotice.documents.views.bill_history import BillHistory, bill_history
from gasnotice.ledger.records import Mismatch
from gasnotice.office.drafts.letters import letter_document
from gasnotice.office.entry.agenda import Agenda, AreaStatus
from gasnotice.office.entry.market_needs import NeededFigure, cells_for
from gasnotice.office.forecast import unlike_areas
from gasnotice.office.handover.notes import HandoverNotes
from gasnotice.office.issuing.retyping import noted_mismatches, unresolved
from gasnotice.office.settings.subsidies import city_gas_areas, national_to_enter
from gasnotice.office.workspace import Workspace


@dataclass(frozen=True)
class ProvisionalFigure:
    needed: NeededFigure
    month: Month  # of the newest published notice that rests on it, or else of the next to go out
    issued: bool


def due_date(workspace: Workspace, areas: Sequence[Area], month: Month) -> date:
    """The earliest among the areas of the date that the notice's last page will bear."""
    return min(_page_date(workspace, area, month) for area in unlike_areas(areas, Period(month, month)))


def _page_date(workspace: Workspace, area: Area, notice: Month) -> date:
    page = max(filter(area.terms_for, area.supplier.pages.at(notice).months()), default=notice)
    with suppress(DataError):
        if given := workspace.planner.issue_date(area, page):
            return given
    terms = area.terms_for(page)
    months = [page.shift(-1)]
    if terms and terms.fuel:
        months += [source.window.at(terms.run(page).first).last for source in terms.inputs]
    return max(months).first_day


def provisional_figures(workspace: Workspace, agenda: Agenda) -> list[ProvisionalFigure]:
    """The figures still marked 速報 that a notice rests on, whether it is published or next."""
    tables = workspace.data.market.all_series()
    marked = {(series.name, cell.period) for series in tables for cell in series.filled if cell.provisional}
    issued = sorted({month for status in agenda.positions for month in status.record.issues}, reverse=True)
    found: list[ProvisionalFigure] = []
    for month, is_issued in [
        *((month, True) for month in issued),
        *((month, False) for month in agenda.months),
    ]:
        if not marked:
            break
        areas = unlike_areas(agenda.issued(month) if is_issued else agenda.due(month), Period(month, month))
        cells = [cell for cell in cells_for(workspace, areas, month) if cell.key in marked]
        found += [ProvisionalFigure(cell, month, is_issued) for cell in cells]
        marked -= {cell.key for cell in cells}
    return sorted(found, key=lambda figure: figure.needed.period)


def national_subsidies_due(workspace: Workspace, month: Month) -> list[tuple[Supplier, UnitSubsidy]]:
    """The national subsidies that city gas areas lack, and that run in the month or the two after it."""
    found = []
    for supplier in {area.supplier.id: area.supplier for area in workspace.data.areas}.values():
        with suppress(DataError):  # a scheme that cannot be read is an error of its areas
            lacking = national_to_enter(workspace, supplier) if city_gas_areas(workspace, supplier) else []
            found += [
                (supplier, scheme)
                for scheme in lacking
                if scheme.months.first <= month.shift(2) and month <= scheme.months.last
            ]
    return found


def failed_retypings(workspace: Workspace, agenda: Agenda, month: Month) -> tuple[Mismatch, ...]:
    if not (noted := noted_mismatches(workspace, month)):
        return ()
    used: list[Calculation] = []
    for area in unlike_areas(agenda.due(month), Period(month, month)):
        with suppress(DataError):
            used += workspace.planner.notice(area, month, workspace.planner.layout(area)).calculations
    return unresolved(noted, used)


def coming_revisions(workspace: Workspace, status: AreaStatus) -> list[Month]:
    """The first month of each revision that needs a letter, until that month is published."""
    area, following = status.area, status.following
    if area is None or following is None:
        return []
    starts = (terms.start for terms in area.terms[1:] if terms.start >= following)
    return [month for month in starts if _needs_letter(workspace, area, month)]


def _needs_letter(workspace: Workspace, area: Area, month: Month) -> bool:
    try:
        return letter_document(workspace, area, month) is not None
    except DataError:  # asking for the letter will say why it cannot be made
        return True


def letters_due(revisions: dict[Month, list[Area]], notes: HandoverNotes) -> dict[Month, list[Area]]:
    """The areas whose letter is due, by month, without those that a clerk has marked as sent."""
    due = {}
    for month, areas in revisions.items():
        sent = set(notes.letters_sent.get(str(month), ()))
        if waiting := [area for area in areas if area.id not in sent]:
            due[month] = waiting
    return due


def latest_year(workspace: Workspace, status: AreaStatus) -> BillHistory | None:
    """Up to its last notice or, with none yet, to the newest month until its first that can be calculated."""
    area, last = status.area, status.last or status.following
    if area is None or last is None:
        return None
    known: dict[Month, Calculation] = {}
    for month in Period(last.shift(-12), last).months():
        with suppress(DataError):
            known[month] = workspace.planner.calculation(area, month)
    return bill_history(Period(max(known).shift(-12), max(known)), known) if known else None
