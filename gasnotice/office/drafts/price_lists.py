"""`pricelist`: many plans or estates on one notice. A list is whole, or it is not made."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from gasnotice.batch.runner import Job
from gasnotice.core.months import Month
from gasnotice.core.notices import Notice
from gasnotice.core.problems import Problem, msg, warning
from gasnotice.core.suppliers import Area
from gasnotice.documents.papers.price_list_pdf import PriceListPdf
from gasnotice.inputs.folder import DataFolder
from gasnotice.office import output_names
from gasnotice.office.findings import Findings
from gasnotice.office.notice_selection import NoticeSelector, Request
from gasnotice.office.output import OutputPlan
from gasnotice.office.workspace import Workspace


@dataclass(frozen=True)
class PriceList:
    id: str
    areas: tuple[Area, ...]
    unreadable: tuple[str, ...]  # areas with errors, which may belong on it
    clash: Problem | None  # another supplier's list has its id

    def on(self, month: Month) -> list[Area]:
        return [area for area in self.areas if area.terms_for(month)]

    def lacks(self, month: Month, present: Iterable[str]) -> list[str]:
        """The ids of the areas that belong on it, but are not among these."""
        known = set(present)
        return [*(area.id for area in self.on(month) if area.id not in known), *self.unreadable]

    def is_for_the_site(self, month: Month) -> bool:
        """A list of one area would only repeat its notice."""
        return not self.clash and len(self.on(month)) + len(self.unreadable) > 1


def price_lists(data: DataFolder) -> list[PriceList]:
    """A list for each group, and one for each supplier's areas that are in no group."""
    members: dict[tuple[str, str], list[Area]] = {}
    for area in data.areas:
        members.setdefault((area.group or area.supplier.id, area.supplier.where.file), []).append(area)
    unreadable = [entry for entry in data.entries.values() if entry.area is None]
    found = []
    for (list_id, file), areas in members.items():
        files = {file, *(area.where.file for area in areas)}
        others = [
            other_file
            for name, other_file in members
            if name.casefold() == list_id.casefold() and other_file != file
        ]
        message = msg(
            '{other} also has a price list named "{name}". Rename a group, or one of the files.',
            other=", ".join(others),
            name=list_id,
        )
        clash = Problem(areas[0].supplier.where, message) if others else None
        unknown = tuple(entry.id for entry in unreadable if entry.where.file in files)
        found.append(PriceList(list_id, tuple(areas), unknown, clash))
    return found


def plan_price_lists(workspace: Workspace, request: Request) -> OutputPlan:
    """The lists that the request's areas are on, each with all its areas."""
    selector = NoticeSelector(workspace, request)
    findings, jobs = selector.findings, []
    wanted = {area.id for area in selector.begun(selector.areas())}
    for listed in price_lists(workspace.data):
        if not any(area.id in wanted for area in listed.areas):
            continue
        if listed.clash:
            findings.problems.append(listed.clash)
        elif month := request.month or _newest(workspace, listed, findings):
            whole = NoticeSelector(workspace, replace(request, ids=_ids(listed, month, request), month=month))
            notices = [checked.notice for checked in whole.notices()]
            findings.problems += whole.findings.problems
            findings.stopped |= whole.findings.stopped
            jobs += _job(selector, listed, month, notices)
    return OutputPlan(findings, tuple(jobs))


def price_list_jobs(selector: NoticeSelector, notices: Sequence[Notice]) -> list[Job]:
    """The lists that these notices make up, as part of a month's other documents."""
    findings, jobs = selector.findings, []
    by_area = {notice.area.id: notice for notice in notices}
    for listed in price_lists(selector.workspace.data):
        own = [by_area[area.id] for area in listed.areas if area.id in by_area]
        if not own:
            continue
        month = max(notice.month for notice in own)
        if listed.clash:
            findings.problems.append(warning(listed.clash.where, listed.clash.message))
        else:
            jobs += _job(selector, listed, month, [notice for notice in own if notice.month == month])
    return jobs


def _ids(listed: PriceList, month: Month, request: Request) -> tuple[str, ...]:
    """An area that is named but has no terms for the month is among them, so that it is reported."""
    named = (area.id for area in listed.areas if request.month and area.id in request.ids)
    return (*(area.id for area in listed.on(month)), *named, *listed.unreadable)


def _newest(workspace: Workspace, listed: PriceList, findings: Findings) -> Month | None:
    """The newest month that every area still supplied can print."""
    selector, months = NoticeSelector(workspace, Request()), {}
    for area in selector.begun(listed.areas):
        with findings.about(area.id):
            months[area.id] = selector.newest(area, workspace.planner.layout(area))
    if not months:
        return None
    supplied = {area.id for area in listed.on(max(months.values()))}
    month = min(newest for area_id, newest in months.items() if area_id in supplied)
    findings.newest += [(area, newest) for area, newest in selector.findings.newest if newest.month == month]
    return month


def _job(selector: NoticeSelector, listed: PriceList, month: Month, notices: Sequence[Notice]) -> list[Job]:
    if lacking := listed.lacks(month, (notice.area.id for notice in notices)):
        message = msg(
            'The price list "{name}" for {month} is not written, since it would lack: {areas}.',
            name=listed.id,
            month=month,
            areas=tuple(lacking) if len(lacking) <= 5 else (*lacking[:5], "…"),
        )
        selector.findings.notes.append(message)
        return []
    if not notices:
        return []
    name = output_names.price_list(listed.id, month)
    return [Job((name,), PriceListPdf(tuple(notices)), holds=selector.workspace.holdings(notices))]
