"""What a published month hands over: files for the printer, the billing system and the web."""

import os
import zipfile
from contextlib import suppress
from dataclasses import dataclass, field, replace
from enum import StrEnum
from pathlib import Path

from gasnotice.batch.safe_files import draft_of, rename, writing
from gasnotice.core.problems import Problem, collect, errors_in
from gasnotice.inputs.files import visible_files
from gasnotice.inputs.library import is_inside
from gasnotice.office.books import Books
from gasnotice.office.choosing import Request
from gasnotice.office.export import plan_export
from gasnotice.office.output import Output, Printing, write
from gasnotice.office.printing import PrintRoom, plan_build, plan_handouts
from gasnotice.office.site import build_site, site_folder


class Kind(StrEnum):
    NOTICES = "notices"
    HANDOUTS = "handouts"
    PRICES = "prices"
    SITE = "site"


@dataclass(frozen=True)
class Order:
    duplex: bool = False
    lookup: bool = False
    encoding: str = "utf-8"


@dataclass
class Delivery:
    files: dict[str, Kind] = field(default_factory=dict)  # by their paths in the output folder
    problems: list[Problem] = field(default_factory=list)
    interrupted: bool = False


def deliver(books: Books, request: Request, order: Order, output: Output) -> Delivery:
    """It lists only files that this run made, or found current."""
    room = PrintRoom.DUPLEX if order.duplex else PrintRoom.COMBINED
    delivery = Delivery()
    for kind in Kind:
        with collect(delivery.problems):
            match kind:
                case Kind.NOTICES:
                    _write(plan_build(books, request, output.folder, print_room=room), kind, output, delivery)
                case Kind.HANDOUTS:
                    plan = plan_handouts(books, request, lookup=order.lookup, print_room=room)
                    _write(plan, kind, output, delivery)
                case Kind.PRICES:
                    plan = plan_export(books, request, order.encoding)
                    tables = tuple(
                        job for job in plan.jobs if job.need is None
                    )  # not each area's check sheet
                    _write(replace(plan, jobs=tables), kind, output, delivery)
                case Kind.SITE:
                    _site(books, output, delivery)
        if delivery.interrupted:
            break
    return delivery


def deliver_site(books: Books, output: Output) -> Delivery:
    delivery = Delivery()
    with collect(delivery.problems):
        _site(books, output, delivery)
    return delivery


def _write(plan: Printing, kind: Kind, output: Output, delivery: Delivery) -> None:
    report = write(plan, output)
    names = [join.name for join in plan.joins] or [job.names[0] for job in plan.jobs]
    current = {*report.written, *report.unchanged}
    delivery.files |= {name: kind for name in names if name in current}
    delivery.problems += [*errors_in(plan.findings.problems), *report.problems]
    delivery.interrupted = report.interrupted


def _site(books: Books, output: Output, delivery: Delivery) -> None:
    findings, report = build_site(books, output)
    delivery.problems += [*errors_in(findings.problems), *report.problems]
    delivery.interrupted = report.interrupted
    if not report.interrupted:
        archive = _zip(output.folder / site_folder(draft=False))
        delivery.files[archive.name] = Kind.SITE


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
