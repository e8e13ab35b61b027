"""One A4 page for a letterbox or a notice board."""

from dataclasses import dataclass

import segno

from gasnotice.core.calculation import Calculation
from gasnotice.core.notices import Notice
from gasnotice.documents.engine.press import Press
from gasnotice.documents.views.notice import NoticeView
from gasnotice.documents.views.summary import summary
from gasnotice.documents.views.trend import trend
from gasnotice.documents.wording.voice import area_calendar

TREND_MONTHS = 12


@dataclass(frozen=True)
class HandoutPdf:
    notice: Notice  # of one page
    history: tuple[Calculation, ...]

    def make(self, press: Press) -> bytes:
        view, page = NoticeView(self.notice), self.notice.pages[0]
        context = {
            "notice": view,
            "web": None,
            "summary": summary(page),
            "trend": trend(
                self.history, page.calculation, area_calendar(self.notice.area, self.notice.layout)
            ),
            "qr": segno.make_qr(view.address, error="m").svg_data_uri(border=4, scale=4)
            if view.address
            else "",
        }
        return press.pdf(self.notice.area, "handout/handout.html.j2", context)
