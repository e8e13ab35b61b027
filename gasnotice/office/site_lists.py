"""The price lists on the site, and the pages that set a group's plans side by side."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from urllib.parse import quote

from gasnotice.batch.runner import Job
from gasnotice.checks.published_figures import Standing
from gasnotice.core.months import Month
from gasnotice.core.notices import Notice
from gasnotice.core.problems import DataError, Need
from gasnotice.core.suppliers import Area
from gasnotice.documents.papers.copies import KeptCopy
from gasnotice.documents.papers.price_list_pdf import PriceListPdf
from gasnotice.documents.site.area_page import Link
from gasnotice.documents.site.plans_page import PlansPage
from gasnotice.documents.views.notice_view import edition_marks
from gasnotice.office.books import Books
from gasnotice.office.drafts.price_lists import PriceList, price_lists
from gasnotice.office.issuing.companions import list_edition, list_posting
from gasnotice.office.issuing.originals import issued_notice
from gasnotice.office.issuing.postings import Posting

LISTS = "price_lists"  # no area's id has an underscore


@dataclass(frozen=True)
class Shown:
    """An area that is on the site."""

    area: Area
    standing: Standing
    draft: Notice | None  # newer than any that is published

    @property
    def months(self) -> set[Month]:
        return {*self.standing.record.issues, *([self.draft.month] if self.draft else [])}

    def notice(self, books: Books, month: Month) -> Notice:
        if self.draft and self.draft.month == month:
            return self.draft
        return issued_notice(books, self.area, month, self.standing)


@dataclass(frozen=True)
class SiteList:
    """A list, for the newest month in which all its areas are on the site."""

    listed: PriceList
    month: Month
    notices: tuple[Notice, ...]  # without those of areas that have an error
    edition: str | None  # None for a draft
    marks: tuple[str, ...]  # of its areas' editions

    @property
    def link(self) -> Link:
        address = f"../{LISTS}/{quote(self.listed.file_name(self.month))}"
        return Link(self.month, address, self.marks, self.edition is None)

    @property
    def comparison(self) -> str:
        """The address of its group's page; empty if it has none."""
        return f"../{LISTS}/{self.listed.id}.html" if len(self._plans) > 1 else ""

    @property
    def _plans(self) -> tuple[Notice, ...]:
        return tuple(one for one in self.notices if one.area.group and one.own_page.calculation.prices)

    def if_not_kept(self, books: Books) -> list[Posting]:
        if self.edition is None or self.kept(books):
            return []
        return [list_posting(books, self.listed, self.month, self.edition, PriceListPdf(self.notices))]

    def jobs(self, books: Books, site: str, *, draft: bool) -> list[Job]:
        folder, need = f"{site}/{LISTS}", Need("", self.listed.id, self.month)
        pdf = self.kept(books) or PriceListPdf(self.notices)
        jobs = [Job((f"{folder}/{self.listed.file_name(self.month)}",), pdf, need)]
        if self.comparison:
            page = PlansPage(self._plans, self.link.file, draft)
            jobs.append(Job((f"{folder}/{self.listed.id}.html",), page, need))
        return jobs

    def kept(self, books: Books) -> KeptCopy | None:
        found = self.edition and books.ledger.list_shelf(self.listed.id).find(self.month, self.edition)
        return KeptCopy(found) if found else None


def site_lists(books: Books, shown: Mapping[str, Shown]) -> list[SiteList]:
    found = []
    for listed in price_lists(books.data):
        with suppress(DataError):  # the area at fault reports it
            found += _site_list(books, listed, shown)
    return found


def _site_list(books: Books, listed: PriceList, shown: Mapping[str, Shown]) -> list[SiteList]:
    """One that was kept stays, though one of its areas has an error or a new id, or another has joined it."""
    ids = (*(area.id for area in listed.areas), *listed.unreadable)
    gone = [key for key in books.ledger.recorded_ids() if key not in books.data.entries]
    records = {
        key: shown[key].standing.record if key in shown else books.ledger.stored(key) for key in (*ids, *gone)
    }
    months = {key: shown[key].months if key in shown else set(records[key].issues) for key in records}
    for month in sorted(set[Month]().union(*(months[key] for key in ids if key in shown)), reverse=True):
        if not listed.is_for_the_site(month):
            break
        whole = all(month in months[area.id] for area in listed.on(month))
        members = [records[key] for key in (ids if whole else records) if month in months[key]]
        marks = tuple(edition_marks(one for record in members for one in record.corrections(month)))
        is_draft = any(month not in record.issues for record in members)
        found = SiteList(listed, month, (), None if is_draft else list_edition(month, members), marks)
        can_be_drawn = whole and not listed.unreadable and all(one.area in shown for one in members)
        if can_be_drawn or found.kept(books):
            notices = tuple(shown[one.area].notice(books, month) for one in members if one.area in shown)
            return [replace(found, notices=notices)]
    return []
