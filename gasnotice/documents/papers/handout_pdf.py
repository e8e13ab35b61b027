"""One A4 page for a letterbox or a notice board. It is also a notice's cover."""

from dataclasses import dataclass
from functools import lru_cache

from gasnotice.core.notices import Notice
from gasnotice.documents.engine.press import Press
from gasnotice.documents.views.lookup import lookup_table
from gasnotice.documents.views.notice_view import NoticeView, comparing
from gasnotice.documents.views.summary import summary
from gasnotice.documents.views.trend import trend
from gasnotice.documents.wording.voice import area_calendar

HANDOUT = "handout/handout.html.j2"


@dataclass(frozen=True)
class HandoutPdf:
    notice: Notice
    lookup: bool = False  # adds a second side, with the full 早見表

    @property
    def shared_page(self) -> object:
        return self.notice.area.id, self.notice.month

    def make(self, press: Press) -> bytes:
        return press.pdf(self.notice.area, HANDOUT, handout_context(self.notice, lookup=self.lookup))


def handout_context(notice: Notice, *, lookup: bool = False, cover: bool = False) -> dict[str, object]:
    """What the handout's template sees.

    It is about the notice's own month or, if the notice prints only others, the first of those.
    """
    page = next((page for page in notice.pages if page.calculation.month == notice.month), notice.pages[0])
    view, current = NoticeView(comparing(notice, [page])), page.calculation
    earlier = [calculation for calculation in notice.history if calculation.month < current.month]
    return {
        "notice": view,
        "web": None,
        "cover": cover,
        "summary": summary(page, earlier),
        "trend": trend([*earlier, current], current, area_calendar(notice.area, notice.layout)),
        "lookup": lookup_table(current) if lookup and current.prices else None,
        "qr": _qr_code(view.address) if view.address else "",
    }


@lru_cache(maxsize=1)  # for a cover, and then for its handout
def _qr_code(address: str) -> str:
    import segno  # slow to import

    return segno.make_qr(address, error="m").svg_data_uri(border=4, scale=4)
