"""Which documents are kept of a notice that goes out."""

from collections.abc import Collection

from gasnotice.checks.published_figures import RecordCheck
from gasnotice.core.months import Month
from gasnotice.core.notices import Notice
from gasnotice.core.problems import AffectedArea
from gasnotice.core.suppliers import Area
from gasnotice.documents.engine.press import Document
from gasnotice.documents.papers.notice_pdf import NoticePdf
from gasnotice.documents.site.notice_page import NoticePage
from gasnotice.ledger.kept_files import KeptFolder, KeptKind
from gasnotice.office.drafts.letters import letter_document
from gasnotice.office.issuing.postings import DocumentToKeep, Posting
from gasnotice.office.notice_selection import printed
from gasnotice.office.workspace import Workspace


def issued_notice(workspace: Workspace, area: Area, month: Month, record_check: RecordCheck) -> Notice:
    """A published notice, with just the layout and the months that it went out with."""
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
        DocumentToKeep(kept_folder, notice.month, edition, kind, document)
        for kind, document in documents.items()
        if document
    )


def missing_documents(
    workspace: Workspace, area: Area, month: Month, record_check: RecordCheck, kept_folder: KeptFolder
) -> Posting:
    """A published notice's documents that are lost, or were never kept because they could not be drawn."""
    need, edition = AffectedArea(area.id, area.name, month), record_check.record.issues[month].edition
    kinds = _missing_kinds(kept_folder, month, edition)
    if not kinds:
        return Posting(need, (), record_check.record)
    notice = issued_notice(workspace, area, month, record_check)
    found = [original for original in originals(kept_folder, notice, edition) if original.kind in kinds]
    if KeptKind.LETTER in kinds and (letter := letter_document(workspace, area, month)):
        found.append(DocumentToKeep(kept_folder, month, edition, KeptKind.LETTER, letter))
    return Posting(need, tuple(found), record_check.record)


def _missing_kinds(kept_folder: KeptFolder, month: Month, edition: int) -> Collection[KeptKind]:
    """The kinds of document that an edition lacks.

    Not every notice has a letter or a web page, so beside a kept PDF only those that it had are missed.
    """
    absent = [kind for kind in KeptKind if not kept_folder.find(month, edition, kind)]
    if KeptKind.PDF in absent:
        return absent
    return [kind for kind in absent if kept_folder.expected(month, edition, kind)]
