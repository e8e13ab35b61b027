"""An area's own page. It sees no month but those of the notices that it is given."""

from dataclasses import dataclass, replace
from itertools import groupby

from gasnotice.core.bills import bill
from gasnotice.core.calculation import Calculation
from gasnotice.core.figures import Figure
from gasnotice.core.notices import Notice, Page
from gasnotice.documents.formats import number
from gasnotice.documents.notice_view import NoticeView
from gasnotice.documents.press import Press
from gasnotice.documents.site.tariff import tariff
from gasnotice.documents.summary_view import summary
from gasnotice.documents.tier_views import usual_usage
from gasnotice.documents.trend import trend
from gasnotice.documents.voice import area_calendar

_TREND_MONTHS = 36
_USAGES = [Figure.of(usage) for usage in (*range(21), *range(25, 51, 5), 60, 70, 80, 100)]


@dataclass(frozen=True)
class AreaPage:
    notices: tuple[Notice, ...]  # oldest first
    files: tuple[str, ...]  # their PDFs
    latest: str
    draft: bool

    def make(self, press: Press) -> bytes:
        newest = self.notices[-1]
        calendar = area_calendar(newest.area, newest.layout)
        known = {one.month: one for notice in self.notices for one in notice.calculations}
        corrections = {c: None for notice in self.notices for page in notice.pages for c in page.corrections}
        pages = tuple(
            Page(
                known[month],
                known.get(month.shift(-1)),
                None,
                tuple(c for c in corrections if c.month == month),
            )
            for month in (newest.month.shift(offset) for offset in (-1, 0, 1))
            if month in known
        )
        view = NoticeView(replace(newest, pages=pages))
        shown = list(zip(view.pages, map(summary, pages), strict=True))
        priced = [(one, page.calculation) for one, page in zip(view.pages, pages, strict=True) if one.tiers]
        current = known[newest.month]
        archive = [
            (calendar.year(notice.month.first_day), calendar.month(notice.month), file, notice)
            for notice, file in zip(self.notices[::-1], self.files[::-1], strict=True)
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
