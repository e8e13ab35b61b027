"""The price lists on the site, and the pages that set a group's plans side by side."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from urllib.parse import quote

from gasnotice.batch.runner import Job
from gasnotice.checks.published_figures import RecordCheck
from gasnotice.core.months import Month
from gasnotice.core.notices import Notice
from gasnotice.core.problems import AffectedArea, DataError
from gasnotice.core.suppliers import Area
from gasnotice.documents.papers.copies import KeptCopy
from gasnotice.documents.papers.price_list_pdf import PriceListPdf
from gasnotice.documents.site.area_page import Link
from gasnotice.documents.site.plans_page import PlansPage
from gasnotice.documents.views.notice_view import edition_marks
from gasnotice.office import output_names
from gasnotice.office.drafts.price_lists import PriceList, price_lists
from gasnotice.office.issuing.kept_letters_and_lists import list_edition, list_posting
from gasnotice.office.issuing.kept_notices import issued_notice
from gasnotice.office.issuing.postings import Posting
from gasnotice.office.workspace import Workspace


@dataclass(frozen=True)
class SiteArea:
    """An area that is on the site."""

    area: Area
    record_check: RecordCheck
    draft: Notice | None  # newer than any that is published

    @property
    def months(self) -> set[Month]:
        return {*self.record_check.record.issues, *([self.draft.month] if self.draft else [])}

    def notice(self, workspace: Workspace, month: Month) -> Notice:
        if self.draft and self.draft.month == month:
            return self.draft
        return issued_notice(workspace, self.area, month, self.record_check)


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
        address = f"../{output_names.SITE_LISTS}/{quote(output_names.list_pdf(self.listed.id, self.month))}"
        return Link(self.month, address, self.marks, self.edition is None)

    @property
    def comparison(self) -> str:
        """The address of its group's page; empty if it has none."""
        page = output_names.site_plans_page(self.listed.id)
        return f"../{output_names.SITE_LISTS}/{page}" if len(self._plans) > 1 else ""

    @property
    def _plans(self) -> tuple[Notice, ...]:
        return tuple(
            notice for notice in self.notices if notice.area.group and notice.own_page.calculation.prices
        )

    def if_not_kept(self, workspace: Workspace) -> list[Posting]:
        if self.edition is None or self.kept(workspace):
            return []
        return [list_posting(workspace, self.listed, self.month, self.edition, PriceListPdf(self.notices))]

    def jobs(self, workspace: Workspace, site: str, *, draft: bool) -> list[Job]:
        folder, need = f"{site}/{output_names.SITE_LISTS}", AffectedArea("", self.listed.id, self.month)
        pdf = self.kept(workspace) or PriceListPdf(self.notices)
        holds = workspace.holdings(self.notices)
        jobs = [
            Job((f"{folder}/{output_names.list_pdf(self.listed.id, self.month)}",), pdf, need, holds=holds)
        ]
        if self.comparison:
            page = PlansPage(self._plans, self.link.file, draft)
            jobs.append(
                Job((f"{folder}/{output_names.site_plans_page(self.listed.id)}",), page, need, holds=holds)
            )
        return jobs

    def kept(self, workspace: Workspace) -> KeptCopy | None:
        found = self.edition and workspace.ledger.kept_list_folder(self.listed.id).find(
            self.month, self.edition
        )
        return KeptCopy(found) if found else None


def site_lists(workspace: Workspace, shown: Mapping[str, SiteArea]) -> list[SiteList]:
    found = []
    for listed in price_lists(workspace.data):
        with suppress(DataError):  # the area at fault reports it
            found += _site_list(workspace, listed, shown)
    return found


def _site_list(workspace: Workspace, listed: PriceList, shown: Mapping[str, SiteArea]) -> list[SiteList]:
    """The list's newest month that can be shown, if any.

    A kept one stays even if an area has an error or a new id, or another has joined.
    """
    ids = (*(area.id for area in listed.areas), *listed.unreadable)
    gone = [key for key in workspace.ledger.recorded_ids() if key not in workspace.data.entries]
    records = {
        key: shown[key].record_check.record if key in shown else workspace.ledger.stored(key)
        for key in (*ids, *gone)
    }
    months = {key: shown[key].months if key in shown else set(records[key].issues) for key in records}
    for month in sorted(set[Month]().union(*(months[key] for key in ids if key in shown)), reverse=True):
        if not listed.is_for_the_site(month):
            break
        whole = all(month in months[area.id] for area in listed.on(month))
        members = [records[key] for key in (ids if whole else records) if month in months[key]]
        marks = tuple(
            edition_marks(correction for record in members for correction in record.corrections(month))
        )
        is_draft = any(month not in record.issues for record in members)
        found = SiteList(listed, month, (), None if is_draft else list_edition(month, members), marks)
        can_be_drawn = whole and not listed.unreadable and all(member.area in shown for member in members)
        if can_be_drawn or found.kept(workspace):
            notices = tuple(
                shown[member.area].notice(workspace, month) for member in members if member.area in shown
            )
            return [replace(found, notices=notices)]
    return []
