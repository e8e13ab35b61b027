"""Which documents are kept of a notice that goes out."""

from gasnotice.checks.published_figures import Standing
from gasnotice.core.months import Month
from gasnotice.core.notices import Notice
from gasnotice.core.problems import Need
from gasnotice.core.suppliers import Area
from gasnotice.documents.engine.press import Document
from gasnotice.documents.papers.notice_pdf import NoticePdf
from gasnotice.documents.site.notice_page import NoticePage
from gasnotice.ledger.kept_files import Form, Shelf
from gasnotice.office.books import Books
from gasnotice.office.choosing import printed
from gasnotice.office.issuing.postings import Original, Posting


def issued_notice(books: Books, area: Area, month: Month, held: Standing) -> Notice:
    """With just the layout and the months that it was published with."""
    issue, planner = held.record.issues[month], books.planner
    layout = planner.layout(area, issue.layout)
    return printed(planner.notice_of(area, month, layout, issue.pages, issue.compared), held)


def originals(
    shelf: Shelf, notice: Notice, edition: int, pdf: Document | None = None, *, web_page: bool = True
) -> tuple[Original, ...]:
    documents = {Form.WEB_PAGE: NoticePage(notice) if web_page else None, Form.PDF: pdf or NoticePdf(notice)}
    return tuple(Original(shelf, notice.month, edition, form, one) for form, one in documents.items() if one)


def if_not_kept(books: Books, area: Area, month: Month, held: Standing, shelf: Shelf) -> Posting:
    """For a notice that was published before PDFs were kept, or where none could be drawn."""
    need, edition = Need(area.id, area.name, month), held.record.issues[month].edition
    if shelf.find(month, edition):
        return Posting(need)
    return Posting(need, originals(shelf, issued_notice(books, area, month, held), edition), held.record)
