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
from gasnotice.office.drafts.notices_and_handouts import notice_document
from gasnotice.office.findings import Findings
from gasnotice.office.notice_selection import ONE_MONTH, CheckedNotice, NoticeSelector, Request, printed
from gasnotice.office.workspace import Workspace


@dataclass(frozen=True)
class CalcResult:
    area: Area
    calculation: Calculation
    previous: Calculation | None  # None if the month before cannot be calculated
    findings: Findings


def calc(workspace: Workspace, area_id: str, month: Month | None) -> CalcResult:
    """From today's data, whatever was published. Raises DataError."""
    selector, area = NoticeSelector(workspace, Request()), workspace.data.area(area_id)
    month = month or selector.newest(area, Layout(""), ONE_MONTH)
    calculation, previous = workspace.planner.calculation(area, month), None
    with suppress(DataError):
        previous = workspace.planner.calculation(area, month.shift(-1))
    return CalcResult(area, calculation, previous, selector.findings)


def one_notice(workspace: Workspace, area_id: str, month: Month, layout: str | None = None) -> Document:
    """What `build` would write. Raises DataError."""
    area = workspace.data.area(area_id)
    record_check = NoticeSelector(workspace, Request()).verified(area)
    notice = printed(
        workspace.planner.notice(area, month, workspace.planner.layout(area, layout)), record_check
    )
    return (
        NoticePdf(notice)
        if layout
        else notice_document(workspace, CheckedNotice(area, notice, record_check, ()))
    )
