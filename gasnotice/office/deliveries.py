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
from gasnotice.office.books import Books
from gasnotice.office.choosing import Chooser, Request
from gasnotice.office.drafts.export import price_file_jobs
from gasnotice.office.drafts.notices_and_handouts import PrintRoom, plan_build, plan_handouts
from gasnotice.office.drafts.price_lists import price_list_jobs
from gasnotice.office.output import Output, Printing, write
from gasnotice.office.site import build_site, site_folder


class Kind(StrEnum):
    NOTICES = "notices"
    HANDOUTS = "handouts"
    PRICE_LIST = "price-list"
    PRICES = "prices"
    SITE = "site"


@dataclass(frozen=True)
class Order:
    duplex: bool = False
    lookup: bool = False
    encoding: str = "utf-8"


@dataclass(frozen=True)
class Delivery:
    names: list[str]  # paths in the output folder
    problems: list[Problem]
    interrupted: bool


def deliver(kind: Kind, books: Books, request: Request, order: Order, output: Output) -> Delivery:
    """It lists only files that this run made, or found current. The site is of every area and month."""
    if kind is Kind.SITE:
        findings, report = build_site(books, output)
        names = [] if report.interrupted else [_zip(output.folder / site_folder(draft=False)).name]
    else:
        plan = _plan(kind, books, request, order, output.folder)
        findings, report = plan.findings, write(plan, output)
        wanted = [join.name for join in plan.joins] or [job.names[0] for job in plan.jobs]
        names = [name for name in wanted if name in report.written or name in report.unchanged]
    return Delivery(names, [*errors_in(findings.problems), *report.problems], report.interrupted)


def _plan(kind: Kind, books: Books, request: Request, order: Order, output: Path) -> Printing:
    room = PrintRoom.DUPLEX if order.duplex else PrintRoom.COMBINED
    if kind is Kind.NOTICES:
        return plan_build(books, request, output, print_room=room)
    if kind is Kind.HANDOUTS:
        return plan_handouts(books, request, lookup=order.lookup, print_room=room)
    chooser = Chooser(books, request)
    notices = [one.notice for one in chooser.notices()]
    if kind is Kind.PRICE_LIST:
        return Printing(books.data.path, chooser.findings, tuple(price_list_jobs(chooser, notices)))
    jobs = price_file_jobs(chooser, notices, order.encoding)
    return Printing(books.data.path, chooser.findings, tuple(jobs), of_all_areas=True)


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
