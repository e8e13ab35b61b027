"""An area's own page. It sees no month but those of the notices that it is given."""

from dataclasses import dataclass, replace
from itertools import groupby

from gasnotice.core.bills import bill
from gasnotice.core.calculation import Calculation
from gasnotice.core.figures import Figure
from gasnotice.core.months import Month
from gasnotice.core.notices import Notice, Page
from gasnotice.documents.engine.press import Press
from gasnotice.documents.site.tariff import tariff
from gasnotice.documents.views.notice import NoticeView
from gasnotice.documents.views.summary import summary
from gasnotice.documents.views.tiers import usual_usage
from gasnotice.documents.views.trend import trend
from gasnotice.documents.wording.formats import number
from gasnotice.documents.wording.voice import area_calendar

_TREND_MONTHS = 36
_USAGES = [Figure.of(usage) for usage in (*range(21), *range(25, 51, 5), 60, 70, 80, 100)]


@dataclass(frozen=True)
class Link:
    """A PDF in the archive."""

    month: Month
    file: str  # its address, from the area's page
    corrected: bool = False
    changed: bool = False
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
        known = {one.month: one for one in self.history}
        pages = tuple(
            Page(known[month], known.get(month.shift(-1)))
            for month in (newest.month.shift(offset) for offset in (-1, 0, 1))
            if month in known
        )
        view = NoticeView(replace(newest, pages=pages))
        shown = list(zip(view.pages, map(summary, pages), strict=True))
        priced = [(one, page.calculation) for one, page in zip(view.pages, pages, strict=True) if one.tiers]
        current = known[newest.month]
        archive = [
            (calendar.year(link.month.first_day), calendar.month(link.month), link.file, link)
            for link in reversed(self.archive)
        ]
        context = {
            "notice": view,
            "draft": self.draft,
            "months": shown,
            "priced": [one for one, _ in priced],
            "tariffs": [
                tariff(calculation, f"{one.position}（{one.month}検針分）", current=calculation is current)
                for one, calculation in priced
            ],
            "usage": str(usual_usage(priced[-1][1])) if priced else "",
            "quick_table": _quick_table([calculation for _, calculation in priced]),
            "trend": trend([known[month] for month in sorted(known)][-_TREND_MONTHS:], current, calendar),
            "latest": self.latest,
            "archive": [
                (year, [(month, file, notice.corrected, notice.draft) for _, month, file, notice in rows])
                for year, rows in groupby(archive, lambda row: row[0])
            ],
        }
        return press.html(newest.area.supplier.templates, "site/area.html.j2", context).encode()


def _quick_table(months: list[Calculation]) -> list[tuple[str, list[str]]]:
    return [(number(usage), [number(bill(month, usage).total) for month in months]) for usage in _USAGES]
