"""`export`: the price files, and a check sheet for each area."""

from collections.abc import Sequence
from contextlib import suppress

from gasnotice.batch.runner import Job
from gasnotice.core.months import Month
from gasnotice.core.notices import Notice
from gasnotice.core.problems import DataError, located, merged
from gasnotice.documents.exports.check_sheet import check_sheet
from gasnotice.documents.exports.price_files import PriceCsv, PriceWorkbook, price_rows
from gasnotice.documents.exports.spreadsheets import Row, encode
from gasnotice.inputs.files import digest
from gasnotice.office.books import Books
from gasnotice.office.choosing import Chooser, Chosen, Request, printed
from gasnotice.office.output import Printing, file_name, job_for

_LONGEST_LIST = 60


def plan_export(books: Books, request: Request, encoding: str = "utf-8") -> Printing:
    chooser = Chooser(books, request)
    chosen = chooser.summaries()
    files = price_file_jobs(chooser, [one.notice for one in chosen], encoding)
    sheets = [_sheet_job(books, one) for one in chosen if one.notice.area.id not in chooser.findings.stopped]
    return Printing(books.data.path, chooser.findings, (*files, *sheets), of_all_areas=True)


def price_file_jobs(chooser: Chooser, notices: Sequence[Notice], encoding: str) -> list[Job]:
    """A CSV file and a workbook for each month."""
    rows: dict[Month, list[Row]] = {}
    for notice in notices:
        with chooser.findings.about(notice.area.id), located(notice.area.where):
            own = price_rows(notice.area, notice.own_page.calculation)
            encode(own, encoding)
            rows.setdefault(notice.month, []).extend(own)
    jobs = []
    for month, found in rows.items():
        stem = f"exports/prices-{month}{_tag(chooser.request.ids)}"
        jobs += [
            Job((f"{stem}.csv",), PriceCsv(tuple(found), encoding)),
            Job((f"{stem}.xlsx",), PriceWorkbook(tuple(found))),
        ]
    return jobs


def _sheet_job(books: Books, summary: Chosen) -> Job:
    """It lists the figures of every page of the notice, since publishing locks them all."""
    notice, area = summary.notice, summary.notice.area
    months, doubts = [notice.own_page.calculation], list(summary.doubts)
    with suppress(DataError):  # prices can be exported before the notice's later pages can be printed
        whole = books.planner.notice(area, notice.month, books.planner.layout(area))
        months = [page.calculation for page in printed(whole, summary.standing).pages]
        doubts += books.doubts.about(area, months)
    sheet = check_sheet(notice, months, merged(doubts), books.data.path)
    return job_for(notice, sheet, f"exports/check-sheets/{file_name(notice)}")


def _tag(ids: Sequence[str]) -> str:
    """Named areas get a file of their own, so that it does not replace the whole company's."""
    names = "".join(f"_{area}" for area in sorted(set(ids)) if area.replace("-", "").isalnum())
    return names if len(names) <= _LONGEST_LIST else f"_{digest(names.encode())[:8]}"
