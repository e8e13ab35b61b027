"""The notice itself."""

from dataclasses import dataclass

from gasnotice.core.notices import Notice
from gasnotice.documents.engine.fitting import Fitting
from gasnotice.documents.engine.press import Press
from gasnotice.documents.papers.handout_pdf import HANDOUT, HandoutPdf, handout_context
from gasnotice.documents.views.notice_view import NoticeView
from gasnotice.inputs.template_library import NOTICE


@dataclass(frozen=True)
class NoticePdf:
    notice: Notice

    @property
    def shared_page(self) -> object:
        """What this shares with another document: its cover is the month's handout."""
        return HandoutPdf(self.notice).shared_page if self.notice.area.supplier.cover else None

    def make(self, press: Press) -> bytes:
        notice, covered = self.notice, self.notice.area.supplier.cover
        context = {"notice": NoticeView(notice, covered=covered), "web": None}
        cover = (HANDOUT, handout_context(notice, cover=True)) if covered else None
        return press.pdf(notice.area, f"{notice.layout.name}/{NOTICE}", context, cover)


def notice_html(press: Press, notice: Notice, web: object = None) -> str:
    """A notice's HTML as it is first given to WeasyPrint or, with `web`, as a page of the site."""
    context = {"notice": NoticeView(notice), "web": web, "fit": Fitting()}
    return press.html(notice.area.supplier.templates, f"{notice.layout.name}/{NOTICE}", context)
