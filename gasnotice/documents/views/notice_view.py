"""A whole notice as a template sees it."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import PurePosixPath

from gasnotice.core.notices import Correction, Notice, Page
from gasnotice.core.suppliers import Supplier
from gasnotice.documents.views.page import PageView
from gasnotice.documents.wording.voice import area_calendar


def logo_name(supplier: Supplier) -> str:
    """The logo's address, from a PDF's template and from an area's web page alike."""
    return f"logo{PurePosixPath(supplier.logo).suffix.lower()}" if supplier.logo else ""


def comparing(notice: Notice, pages: Iterable[Page]) -> Notice:
    """These pages as the handout and the site give them: beside last month, whatever the layout."""
    return replace(notice, pages=tuple(pages), layout=replace(notice.layout, compares=True))


def own_page_view(notice: Notice) -> PageView:
    """The notice's own month or, if it prints only others, the first of those, beside last month."""
    page = next((page for page in notice.pages if page.calculation.month == notice.month), notice.pages[0])
    return PageView(comparing(notice, [page]), page, opens=True)


def edition_marks(corrections: Iterable[Correction]) -> list[str]:
    mistakes = {correction.mistake for correction in corrections}
    return [mark for mark, mistake in (("訂正版", True), ("変更版", False)) if mistake in mistakes]


def marks_of(notices: Sequence[Notice]) -> list[str]:
    """The marks, such as 訂正版, of a document that prints these notices."""
    marks = {"下書き": any(notice.draft for notice in notices), "見本": notices[0].area.supplier.sample}
    corrections = (correction for notice in notices for correction in notice.corrections)
    return [*edition_marks(corrections), *(mark for mark, shown in marks.items() if shown)]


class NoticeView:
    def __init__(self, notice: Notice, *, covered: bool = False) -> None:
        """`covered` if a cover stands before it, which then explains the corrections."""
        self.covered = covered
        area, supplier = notice.area, notice.area.supplier
        self.area = area.name
        self.month = area_calendar(area, notice.layout).month(notice.month)
        self.supplier = supplier.name or ""
        self.contact = supplier.contact
        self.logo = logo_name(supplier)
        self.address = f"{supplier.site_url}{area.id}/" if supplier.site_url else ""
        self.marks = marks_of([notice])
        self.title = f"{self.area} {self.month}検針分 ガス料金のお知らせ" + "".join(
            f"（{mark}）" for mark in self.marks
        )
        self.pages = [
            PageView(notice, page, opens=not (index or covered)) for index, page in enumerate(notice.pages)
        ]
