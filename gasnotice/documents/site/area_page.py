"""An area's own page. It sees no month but those of the notices that it is given."""

from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from gasnotice.core.bills import bill
from gasnotice.core.calculation import Calculation
from gasnotice.core.figures import ONE, Figure
from gasnotice.core.months import Month, Window
from gasnotice.core.notices import Notice, Page
from gasnotice.documents.engine.press import Press
from gasnotice.documents.site.tariff import tariff
from gasnotice.documents.views.households import usual_usage
from gasnotice.documents.views.notice_view import NoticeView, comparing
from gasnotice.documents.views.summary import summary
from gasnotice.documents.views.trend import trend
from gasnotice.documents.wording.formats import Calendar, number
from gasnotice.documents.wording.voice import area_calendar

_TREND_MONTHS = 36
_USAGES = [Figure.of(usage) for usage in (*range(21), *range(25, 51, 5), 60, 70, 80, 100)]


@dataclass(frozen=True)
class Link:
    """A PDF in the archive."""

    month: Month
    file: str  # its address, from the area's page
    marks: tuple[str, ...] = ()  # of its edition
    draft: bool = False


@dataclass(frozen=True, kw_only=True)
class AreaPage:
    notice: Notice  # the newest
    history: tuple[Calculation, ...]  # every month that a notice on the site prints, oldest first
    archive: tuple[Link, ...]  # the notices, oldest first
    letters: tuple[Link, ...] = ()  # by the month in which the revision starts
    price_list: Link | None = None  # the newest that the area is on
    comparison: str = ""  # the address of the page that sets the plans of its group side by side
    ends: Month | None = None  # its last reading month, once a notice for that month has gone out
    latest: str
    draft: bool

    def make(self, press: Press) -> bytes:
        newest = self.notice
        calendar = area_calendar(newest.area, newest.layout)
        known = {calculation.month: calculation for calculation in self.history}
        months = [newest.month] if self.ends else Window(-1, 1).at(newest.month).months()
        pages = [Page(known[month], known.get(month.shift(-1))) for month in months if month in known]
        view = NoticeView(comparing(newest, pages))
        shown = [
            (page_view, summary(page, self.history, "今月分" if page_view.position == "来月分" else "前月"))
            for page_view, page in zip(view.pages, pages, strict=True)
        ]
        priced = [
            (page_view, page.calculation)
            for page_view, page in zip(view.pages, pages, strict=True)
            if page_view.tiers
        ]
        current = known[newest.month]
        context = {
            "notice": view,
            "draft": self.draft,
            "months": shown,
            "priced": [page_view for page_view, _ in priced],
            "tariffs": [
                tariff(
                    calculation,
                    f"{page_view.month}検針分"
                    if self.ends
                    else f"{page_view.position}（{page_view.month}検針分）",
                    current=calculation is current and not self.ends,
                )
                for page_view, calculation in priced
            ],
            "usage": str(usual_usage(priced[-1][1])) if priced else "",
            "quick_table": _quick_table([calculation for _, calculation in priced]) if priced else [],
            "trend": trend([known[month] for month in sorted(known)][-_TREND_MONTHS:], current, calendar),
            "latest": self.latest,
            "archive": [
                (year, [_entry(link, calendar) for link in links])
                for year, links in groupby(
                    reversed(self.archive), lambda link: calendar.year(link.month.first_day)
                )
            ],
            "letters": [_entry(link, calendar) for link in reversed(self.letters)],
            "price_list": self.price_list and _entry(self.price_list, calendar),
            "comparison": self.comparison,
            "ends": calendar.month(self.ends) if self.ends else "",
        }
        return press.html(newest.area.supplier.templates, "site/area.html.j2", context).encode()


class _Entry(NamedTuple):
    month: str
    address: str
    edition: str
    draft: bool


def _entry(link: Link, calendar: Calendar) -> _Entry:
    return _Entry(calendar.month(link.month), link.file, "・".join(link.marks), link.draft)


def _quick_table(months: list[Calculation]) -> list[tuple[str, list[str]]]:
    """Bills at round usages. For a large customer, they are ten or a hundred times a household's."""
    scale = ONE
    while usual_usage(months[-1]) > _USAGES[-1] * scale / Figure.of(2):
        scale *= Figure.of(10)
    usages = [usage * scale for usage in _USAGES]
    return [(number(usage), [number(bill(month, usage).total) for month in months]) for usage in usages]
