"""A group's page, which sets the bills of its plans side by side."""

from dataclasses import dataclass

from gasnotice.core.bills import bill
from gasnotice.core.notices import Notice
from gasnotice.documents.engine.press import Press
from gasnotice.documents.site.tariff import tariff
from gasnotice.documents.views.households import example_usages, usual_usage
from gasnotice.documents.views.notice_view import marks_of
from gasnotice.documents.wording.formats import number
from gasnotice.documents.wording.voice import Voice


@dataclass(frozen=True)
class PlansPage:
    notices: tuple[Notice, ...]  # of one group and one month, each with a tier table
    price_list: str  # its address
    draft: bool

    def make(self, press: Press) -> bytes:
        first, supplier = self.notices[0], self.notices[0].area.supplier
        voice = Voice(first.area, first.layout, first.month)
        plans = [(notice.area, notice.own_page.calculation) for notice in self.notices]
        usages = example_usages(plans[0][1])[1::2]
        context = {
            "name": supplier.groups[first.area.group or ""],
            "supplier": supplier.name or "",
            "month": voice.calendar.month(first.month),
            "marks": marks_of(self.notices),
            "say": voice.say,
            "draft": self.draft,
            "plans": True,
            "tariffs": [tariff(prices, area.name) for area, prices in plans],
            "usage": str(usual_usage(plans[0][1])),
            "usages": [number(usage) for usage in usages],
            "examples": [
                (area.id, area.name, [number(bill(prices, usage).total) for usage in usages])
                for area, prices in plans
            ],
            "price_list": self.price_list,
        }
        return press.html(supplier.templates, "site/plans.html.j2", context).encode()
