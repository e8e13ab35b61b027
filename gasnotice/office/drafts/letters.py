"""`letter`: the announcement of a revision, before any of its market figures exist."""

from contextlib import suppress

from gasnotice.batch.fingerprint import fingerprint
from gasnotice.batch.runner import Job
from gasnotice.core.calculation import Calculation
from gasnotice.core.months import Month
from gasnotice.core.problems import AffectedArea, DataError, Problem, msg, warning
from gasnotice.core.stated_price import stated_price
from gasnotice.core.suppliers import Area
from gasnotice.documents.papers.letter_pdf import LetterPdf
from gasnotice.documents.views.letter_view import Letter
from gasnotice.documents.views.terms_differences import Topic, parts_of_year, terms_differences
from gasnotice.office import output_names
from gasnotice.office.holdings import holding
from gasnotice.office.notice_selection import NoticeSelector, Request
from gasnotice.office.output import OutputPlan
from gasnotice.office.workspace import Workspace


def letter_claim(document: LetterPdf) -> str:
    """A digest of what a letter announces, which does not depend on the latest fuel price."""
    letter = document.letter
    return fingerprint((letter.area, letter.old, letter.new))


def plan_letters(workspace: Workspace, request: Request) -> OutputPlan:
    """Plans the letters of the named areas or, if none is named, of all that are revised in the request's
    month.
    """
    selector, month = NoticeSelector(workspace, request), request.month
    findings, jobs = selector.findings, []
    if month is None:
        findings.problems.append(Problem(None, msg("Give the month in which the revision starts.")))
        return OutputPlan(findings, ())
    areas = selector.areas(covered=False)
    for area in areas:
        with findings.about(area.id):
            if document := letter_document(workspace, area, month):
                selector.verified(area)
                selector.doubt(*workspace.doubts.about(area, [document.letter.trials[0].current]))
                need = AffectedArea(area.id, area.name, month)
                held = holding(area, workspace.ledger.record(area), [month])
                holds = (held._replace(terms=fingerprint(document.letter.new)),)
                name = output_names.letter(area.id, month)
                jobs.append(Job((name,), document, need, letter_claim(document), holds=holds))
                if not document.letter.new.reason:
                    message = msg("The letter gives no reason for this revision. Add reason to give one.")
                    findings.problems.append(warning(document.letter.new.where("from"), message))
            elif request.ids:
                raise DataError(_no_revision(area, month))
    if not jobs and not findings.stopped and areas:
        message = msg(
            "No area has a revision to announce in {month}. Choose the month in which one starts, "
            "or add one under terms.",
            month=month,
        )
        findings.problems.append(Problem(None, message))
    return OutputPlan(findings, tuple(jobs))


def letter_document(workspace: Workspace, area: Area, month: Month) -> LetterPdf | None:
    """The letter of a revision that starts in this month.

    None if the tariff stays as it was; a subsidy is no part of it.
    """
    old, new = area.terms_for(month.shift(-1)), area.terms_for(month)
    if old is None or new is None or new.start != month:
        return None
    if all(difference.topic in (Topic.OFFICE, Topic.SUBSIDY) for difference in terms_differences(old, new)):
        return None
    published = _latest_published(workspace, area, month)
    price = stated_price(workspace.data.market, old, new, published.month if published else None)
    if published and price.month != published.month and not old.fixed:
        published = None  # the old terms cannot be priced as that month was
    trials = tuple(price.trial(part.first) for part in parts_of_year(old, new))
    layout = workspace.planner.layout(area)
    return LetterPdf(Letter(area.printed(month), layout, old, new, trials, price.month, published=published))


def _latest_published(workspace: Workspace, area: Area, start: Month) -> Calculation | None:
    """The last month before the revision whose prices residents have been told."""
    months = [month for month in workspace.ledger.record(area).months if month < start]
    with suppress(DataError):  # the check of the record says why it cannot be calculated
        return workspace.planner.calculation(area, max(months)) if months else None
    return None


def _no_revision(area: Area, month: Month) -> Problem:
    new = area.terms_for(month)
    if new is None or new.start != month:
        text = msg(
            "No revision starts in {month}. Choose the month in which one does, or add one under terms.",
            month=month,
        )
    elif area.terms_for(month.shift(-1)) is None:
        text = msg(
            "There are no terms for the month before {month} to compare with. Add them under terms.",
            month=month,
        )
    else:
        text = msg(
            "The terms from {month} leave the tariff as it was. Enter the new prices first.", month=month
        )
    return Problem(
        new.where("from") if new else area.where, text, needs=(AffectedArea(area.id, area.name, month),)
    )
