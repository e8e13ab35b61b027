"""What a published month hands over: files for the printer, the billing system and the web."""

import os
import zipfile
from contextlib import suppress
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path

from gasnotice.batch.safe_files import draft_of, rename, writing
from gasnotice.core.problems import Problem, errors_in
from gasnotice.inputs.files import is_inside, visible_files
from gasnotice.office.drafts.export import price_file_jobs
from gasnotice.office.drafts.notices_and_handouts import PrintRoom, plan_build, plan_handouts
from gasnotice.office.drafts.price_lists import price_list_jobs
from gasnotice.office.notice_selection import NoticeSelector, Request
from gasnotice.office.output import Output, OutputPlan, write
from gasnotice.office.site import build_site, site_folder
from gasnotice.office.workspace import Workspace


class DeliveryKind(StrEnum):
    NOTICES = "notices"
    HANDOUTS = "handouts"
    PRICE_LIST = "price-list"
    PRICES = "prices"
    SITE = "site"


@dataclass(frozen=True)
class DeliveryOptions:
    duplex: bool = False
    lookup: bool = False
    encoding: str = "utf-8"


@dataclass(frozen=True)
class Delivery:
    names: list[str]  # paths in the output folder
    problems: list[Problem]
    interrupted: bool


def deliver(
    kind: DeliveryKind, workspace: Workspace, request: Request, order: DeliveryOptions, output: Output
) -> Delivery:
    """It lists only files that this run made, or found current. The site is of every area and month."""
    if kind is DeliveryKind.SITE:
        findings, report = build_site(workspace, output)
        names = [] if report.interrupted else [_zip(output.folder / site_folder(draft=False)).name]
    else:
        plan = _plan(kind, workspace, request, order, output.folder)
        findings, report = plan.findings, write(plan, output)
        wanted = [join.name for join in plan.joins] or [job.names[0] for job in plan.jobs]
        names = [name for name in wanted if name in report.written or name in report.unchanged]
    return Delivery(names, [*errors_in(findings.problems), *report.problems], report.interrupted)


def _plan(
    kind: DeliveryKind, workspace: Workspace, request: Request, order: DeliveryOptions, output: Path
) -> OutputPlan:
    room = PrintRoom.DUPLEX if order.duplex else PrintRoom.COMBINED
    if kind is DeliveryKind.NOTICES:
        return plan_build(workspace, request, output, print_room=room)
    if kind is DeliveryKind.HANDOUTS:
        return plan_handouts(workspace, request, lookup=order.lookup, print_room=room)
    selector = NoticeSelector(workspace, request)
    notices = [checked.notice for checked in selector.notices()]
    if kind is DeliveryKind.PRICE_LIST:
        return OutputPlan(workspace.data.path, selector.findings, tuple(price_list_jobs(selector, notices)))
    jobs = price_file_jobs(selector, notices, order.encoding)
    return OutputPlan(workspace.data.path, selector.findings, tuple(jobs), of_all_areas=True)


def _zip(folder: Path) -> Path:
    """It is written as it goes, since years of PDFs may not fit in memory."""
    path = folder.with_suffix(".zip")
    draft = draft_of(path.with_stem(f"{path.stem}-{os.getpid()}"))
    try:
        with writing(path):
            with zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
                for file in visible_files(folder, "**/*"):
                    if is_inside(file, folder):
                        archive.write(file, file.relative_to(folder))
            rename(draft, path)
    finally:
        with suppress(OSError):
            draft.unlink()
    return path
