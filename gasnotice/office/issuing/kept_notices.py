"""Which documents are kept of a notice that goes out."""

from gasnotice.checks.published_figures import RecordCheck
from gasnotice.core.months import Month
from gasnotice.core.notices import Notice
from gasnotice.core.problems import AffectedArea
from gasnotice.core.suppliers import Area
from gasnotice.documents.engine.press import Document
from gasnotice.documents.papers.notice_pdf import NoticePdf
from gasnotice.documents.site.notice_page import NoticePage
from gasnotice.ledger.kept_files import KeptFolder, KeptKind
from gasnotice.office.issuing.postings import DocumentToKeep, Posting
from gasnotice.office.notice_selection import printed
from gasnotice.office.workspace import Workspace


def issued_notice(workspace: Workspace, area: Area, month: Month, record_check: RecordCheck) -> Notice:
    """With just the layout and the months that it was published with."""
    issue, planner = record_check.record.issues[month], workspace.planner
    layout = planner.layout(area, issue.layout)
    return printed(planner.notice_of(area, month, layout, issue.pages, issue.compared), record_check)


def originals(
    kept_folder: KeptFolder,
    notice: Notice,
    edition: int,
    pdf: Document | None = None,
    *,
    web_page: bool = True,
) -> tuple[DocumentToKeep, ...]:
    documents = {
        KeptKind.WEB_PAGE: NoticePage(notice) if web_page else None,
        KeptKind.PDF: pdf or NoticePdf(notice),
    }
    return tuple(
        DocumentToKeep(kept_folder, notice.month, edition, form, document)
        for form, document in documents.items()
        if document
    )


def if_not_kept(
    workspace: Workspace, area: Area, month: Month, record_check: RecordCheck, kept_folder: KeptFolder
) -> Posting:
    """For a notice that was published before PDFs were kept, or where none could be drawn."""
    need, edition = AffectedArea(area.id, area.name, month), record_check.record.issues[month].edition
    if kept_folder.find(month, edition):
        return Posting(need)
    return Posting(
        need,
        originals(kept_folder, issued_notice(workspace, area, month, record_check), edition),
        record_check.record,
    )
