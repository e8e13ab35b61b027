"""`calc` and the Python API: one area's month, with nothing written."""

from contextlib import suppress
from dataclasses import dataclass

from gasnotice.core.calculation import Calculation
from gasnotice.core.months import Month
from gasnotice.core.notices import Layout
from gasnotice.core.problems import DataError
from gasnotice.core.suppliers import Area
from gasnotice.documents.engine.press import Document
from gasnotice.documents.papers.notice_pdf import NoticePdf
from gasnotice.office.books import Books
from gasnotice.office.choosing import ONE_MONTH, Chooser, Chosen, Request, printed
from gasnotice.office.drafts.notices_and_handouts import notice_document
from gasnotice.office.findings import Findings


@dataclass(frozen=True)
class Worked:
    area: Area
    calculation: Calculation
    previous: Calculation | None  # None if the month before cannot be calculated
    findings: Findings


def calc(books: Books, area_id: str, month: Month | None) -> Worked:
    """From today's data, whatever was published. Raises DataError."""
    chooser, area = Chooser(books, Request()), books.data.area(area_id)
    month = month or chooser.newest(area, Layout(""), ONE_MONTH)
    calculation, previous = books.planner.calculation(area, month), None
    with suppress(DataError):
        previous = books.planner.calculation(area, month.shift(-1))
    return Worked(area, calculation, previous, chooser.findings)


def one_notice(books: Books, area_id: str, month: Month, layout: str | None = None) -> Document:
    """What `build` would write. Raises DataError."""
    area = books.data.area(area_id)
    held = Chooser(books, Request()).verified(area)
    notice = printed(books.planner.notice(area, month, books.planner.layout(area, layout)), held)
    return NoticePdf(notice) if layout else notice_document(books, Chosen(notice, held, ()))
