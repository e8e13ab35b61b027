"""Many plans or estates on one notice."""

from dataclasses import dataclass

from gasnotice.core.notices import Notice
from gasnotice.documents.engine.press import Press
from gasnotice.documents.views.price_list_view import PriceListView

TEMPLATE = "price-list/list.html.j2"


@dataclass(frozen=True)
class PriceListPdf:
    notices: tuple[Notice, ...]  # of one supplier, one group and one month

    @property
    def area_count(self) -> int:
        return len(self.notices)

    def make(self, press: Press) -> bytes:
        context = {"list": PriceListView(self.notices)}
        return press.pdf(self.notices[0].area, TEMPLATE, context)
