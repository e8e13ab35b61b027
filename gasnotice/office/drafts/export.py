"""`export`: the price files, the texts to paste, and a check sheet for each area."""

from collections.abc import Sequence
from contextlib import suppress

from gasnotice.batch.runner import Job
from gasnotice.core.months import Month
from gasnotice.core.notices import Notice
from gasnotice.core.problems import DataError, located, merged
from gasnotice.documents.exports.check_sheet import check_sheet
from gasnotice.documents.exports.price_files import PriceCsv, PriceWorkbook, price_rows
from gasnotice.documents.exports.spreadsheets import Row, encode
from gasnotice.office import output_names
from gasnotice.office.drafts.texts import text_jobs
from gasnotice.office.holdings import Holding, holding
from gasnotice.office.notice_selection import CheckedNotice, NoticeSelector, Request, printed
from gasnotice.office.output import OutputPlan, job_for
from gasnotice.office.workspace import Workspace


def plan_export(workspace: Workspace, request: Request, encoding: str = "utf-8") -> OutputPlan:
    selector = NoticeSelector(workspace, request)
    chosen = selector.summaries()
    files = price_file_jobs(selector, [checked.notice for checked in chosen], encoding)
    exported = [checked for checked in chosen if checked.area.id not in selector.findings.stopped]
    texts = text_jobs(selector, [checked.notice for checked in exported], encoding)
    sheets = [_sheet_job(workspace, checked) for checked in exported]
    return OutputPlan(selector.findings, (*files, *texts, *sheets), of_all_areas=True)


def price_file_jobs(selector: NoticeSelector, notices: Sequence[Notice], encoding: str) -> list[Job]:
    """A CSV file and a workbook for each month."""
    rows: dict[Month, list[Row]] = {}
    holds: dict[Month, list[Holding]] = {}
    for notice in notices:
        with selector.findings.about(notice.area.id), located(notice.area.where):
            calculation = notice.own_page.calculation
            own = price_rows(notice.area, calculation)
            encode(own, encoding)
            rows.setdefault(notice.month, []).extend(own)
            record = selector.workspace.ledger.record(notice.area)
            holds.setdefault(notice.month, []).append(
                holding(notice.area, record, [notice.month], [calculation])
            )
    return [
        Job((output_names.prices(month, selector.request.ids, suffix),), document, holds=tuple(holds[month]))
        for month, found in rows.items()
        for suffix, document in (
            ("csv", PriceCsv(tuple(found), encoding)),
            ("xlsx", PriceWorkbook(tuple(found))),
        )
    ]


def _sheet_job(workspace: Workspace, summary: CheckedNotice) -> Job:
    """An area's check sheet.

    It lists the figures of every page of the notice, since publishing locks them all.
    """
    notice, area = summary.notice, summary.area
    months, doubts = [notice.own_page.calculation], list(summary.doubts)
    with suppress(DataError):  # prices can be exported before the notice's later pages can be printed
        whole = workspace.planner.notice(area, notice.month, workspace.planner.layout(area))
        months = [page.calculation for page in printed(whole, summary.record_check).pages]
        doubts += workspace.doubts.about(area, months)
    sheet = check_sheet(notice, months, merged(doubts), workspace.data.path)
    return job_for(workspace, notice, sheet, output_names.check_sheet(area.id, notice.month))
