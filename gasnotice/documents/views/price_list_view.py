"""Many areas' notices for one month, as one list."""

from dataclasses import dataclass, replace

from markupsafe import Markup

from gasnotice.core.notices import Notice
from gasnotice.documents.views.correction import CorrectionView
from gasnotice.documents.views.listed_area import ListedArea
from gasnotice.documents.views.listed_months import listed_months
from gasnotice.documents.views.listed_working import Workings
from gasnotice.documents.views.notice_view import logo_name, marks_of
from gasnotice.documents.views.page import default_date
from gasnotice.documents.wording.formats import width
from gasnotice.documents.wording.voice import Voice

_FEW = 6  # areas that a reader finds without a list of contents
_FIRST_PAGE_LINES = 8  # of contents; more would leave the first page no room for prices
_NARROW_NAME = 14  # ems


@dataclass(frozen=True)
class ListedCorrection:
    """One edition, and the areas that it touched."""

    correction: CorrectionView
    areas: list[str]


class PriceListView:
    def __init__(self, notices: tuple[Notice, ...]) -> None:
        """The notices must be of one supplier, one group and one month."""
        first, supplier = notices[0], notices[0].area.supplier
        self.name = supplier.groups.get(first.area.group or "", "")
        # In a sentence of the whole list, {area} must not name just its first area.
        voice = Voice(replace(first.area, name=self.name or "各地区"), first.layout, first.month)
        self.say = voice.say
        self.month = voice.calendar.month(first.month)
        self.supplier = supplier.name or ""
        self.contact = supplier.contact
        self.logo = logo_name(supplier)
        self.marks = marks_of(notices)
        self.title = f"{self.name} {voice.plain('list_title')}".strip() + "".join(
            f"（{mark}）" for mark in self.marks
        )
        pages = [page for notice in notices for page in notice.pages]
        last = max(page.calculation.month for page in pages)
        days = (
            page.issue_date or default_date(page.calculation)
            for page in pages
            if page.calculation.month == last
        )
        self.date = voice.calendar.day(max(days))

        months = [listed_months(notice) for notice in notices]
        workings = Workings((notice.area.name, own) for notice, own in zip(notices, months, strict=True))
        self.averages = workings.averages
        self.numbered = workings.count > 1 or any(not listed.page.worked for own in months for listed in own)
        self.areas = [ListedArea(notice, own, workings) for notice, own in zip(notices, months, strict=True)]
        self.has_contents = len(self.areas) > _FEW
        self.contents_across = 3 if max(width(area.name) for area in self.areas) <= _NARROW_NAME else 2
        self.contents_last = len(self.areas) > _FIRST_PAGE_LINES * self.contents_across
        self.cut_short = any(listed.page.cut_short for own in months for listed in own)
        self.has_bills = any(block.tables for area in self.areas for block in area.blocks)
        everywhere = set.intersection(*(set(area.notes) for area in self.areas))
        self.common_notes: list[Markup] = [note for note in self.areas[0].notes if note in everywhere]

    @property
    def corrections(self) -> list[ListedCorrection]:
        editions: dict[object, ListedCorrection] = {}
        for area in self.areas:
            for correction in area.corrections:
                editions.setdefault(
                    (correction.sentences, correction.reason), ListedCorrection(correction, [])
                ).areas.append(area.name)
        return list(editions.values())
