"""What a published month hands over: files for the printer, the billing system and the web."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path
from typing import Literal, NamedTuple

from pydantic import TypeAdapter, ValidationError

from gasnotice.batch.runner import Report, Runner
from gasnotice.batch.safe_files import write_whole
from gasnotice.core.months import Month
from gasnotice.core.problems import Problem, collect, errors_in
from gasnotice.inputs.files import is_inside, visible_files
from gasnotice.office import output_names
from gasnotice.office.drafts.export import price_file_jobs
from gasnotice.office.drafts.notices_and_handouts import PrintRoom, plan_build, plan_handouts
from gasnotice.office.drafts.price_lists import PriceList, price_list_jobs, price_lists
from gasnotice.office.drafts.texts import text_jobs
from gasnotice.office.entry.agenda import agenda
from gasnotice.office.notice_selection import NoticeSelector, Request
from gasnotice.office.output import Output, OutputPlan, run, write
from gasnotice.office.saving import editing_lock
from gasnotice.office.site import build_site
from gasnotice.office.workspace import Workspace, open_workspace


class DeliveryKind(StrEnum):
    """A kind of file to hand over. Its value is what the clerk calls it."""

    NOTICES = "お知らせ"
    HANDOUTS = "チラシ"
    PRICE_LIST = "料金一覧"
    PRICES = "単価データ"
    TEXTS = "検針票とメールの文面"
    SITE = "サイト"
    WHOLE = "一式"


@dataclass(frozen=True)
class DeliveryOptions:
    duplex: bool = False
    lookup: bool = False
    encoding: Literal["utf-8", "cp932"] = "utf-8"


class DeliveredFile(NamedTuple):
    kind: DeliveryKind
    title: str  # its name as a download, in Japanese
    only_zipped: bool = False  # there is one for each area, too many to list


@dataclass
class Delivery:
    files: dict[str, DeliveredFile] = field(default_factory=dict)  # by name in the output folder
    problems: list[Problem] = field(default_factory=list)
    interrupted: bool = False

    def take(self, report: Report, wanted: dict[str, DeliveredFile]) -> None:
        """Only files that this run made, or found current, are handed over."""
        current = {*report.written, *report.unchanged}
        self.files |= {name: file for name, file in wanted.items() if name in current}
        self.problems += report.problems
        self.interrupted = report.interrupted


_OPTIONS = TypeAdapter(DeliveryOptions)
Begin = Callable[[DeliveryKind], None]  # told as each kind is begun


def usual_options(data: Path) -> DeliveryOptions:
    """The options that the last month's files were made with."""
    with suppress(OSError, ValidationError):
        return _OPTIONS.validate_json(_options_path(data).read_bytes())
    return DeliveryOptions()


def keep_options(data: Path, options: DeliveryOptions) -> None:
    """Makes these options the usual ones. Raises DataError."""
    if options != usual_options(data):
        with editing_lock(data):
            write_whole(_options_path(data), _OPTIONS.dump_json(options, indent=2))


def deliver_month(
    data: Path, month: Month, output: Output, begin: Begin, options: DeliveryOptions | None = None
) -> Delivery:
    """The files of every area that has issued the month, the site, and one zip of them all.

    `options` become the usual ones.
    """
    delivery, workspace = Delivery(), open_workspace(data)
    if options:
        with collect(delivery.problems):
            keep_options(data, options)
    options, now = options or usual_options(data), agenda(workspace)
    request = now.request(now.issued(month), month)
    for kind in DeliveryKind:
        begin(kind)
        with collect(delivery.problems):
            if kind is DeliveryKind.SITE:
                _deliver_site(workspace, output, delivery)
            elif kind is DeliveryKind.WHOLE:
                _deliver_zip(workspace, month, output, delivery)
            else:
                plan = _plan(kind, workspace, request, options, output.folder)
                delivery.problems += errors_in(plan.findings.problems)
                delivery.take(write(workspace, plan, output), _handed_over(workspace, kind, month, plan))
        if delivery.interrupted:
            break
    return delivery


def deliver_site(data: Path, output: Output) -> Delivery:
    delivery = Delivery()
    _deliver_site(open_workspace(data), output, delivery)
    return delivery


def _plan(
    kind: DeliveryKind, workspace: Workspace, request: Request, options: DeliveryOptions, output: Path
) -> OutputPlan:
    room = PrintRoom.DUPLEX if options.duplex else PrintRoom.COMBINED
    if kind is DeliveryKind.NOTICES:
        return plan_build(workspace, request, output, print_room=room)
    if kind is DeliveryKind.HANDOUTS:
        return plan_handouts(workspace, request, lookup=options.lookup, print_room=room)
    selector = NoticeSelector(workspace, request)
    if kind is DeliveryKind.TEXTS:
        texts = text_jobs(selector, [checked.notice for checked in selector.summaries()], options.encoding)
        return OutputPlan(selector.findings, tuple(texts))
    notices = [checked.notice for checked in selector.notices()]
    if kind is DeliveryKind.PRICE_LIST:
        return OutputPlan(selector.findings, tuple(price_list_jobs(selector, notices)))
    jobs = price_file_jobs(selector, notices, options.encoding)
    return OutputPlan(selector.findings, tuple(jobs), of_all_areas=True)


def _handed_over(
    workspace: Workspace, kind: DeliveryKind, month: Month, plan: OutputPlan
) -> dict[str, DeliveredFile]:
    """The plan's files for the print room if it has any, or else all its files."""
    if plan.joins:
        details = {join.name: "両面印刷用" if join.duplex else "印刷用" for join in plan.joins}
    elif kind is DeliveryKind.PRICE_LIST and len(plan.jobs) > 1:
        lists = price_lists(workspace.data)
        details = {output_names.price_list(listed.id, month): _list_name(listed) for listed in lists}
        if len(set(details.values())) < len(details):
            details = {name: f"{place} {text}" for place, (name, text) in enumerate(details.items(), 1)}
    else:
        details = {job.names[0]: "" for job in plan.jobs if not (kind is DeliveryKind.TEXTS and job.need)}
    files = {
        name: DeliveredFile(kind, output_names.download(month, kind, detail, Path(name).suffix))
        for name, detail in details.items()
    }
    for place, job in enumerate(plan.jobs if kind is DeliveryKind.TEXTS else ()):
        if job.need:
            title = output_names.download(month, "文面", f"{place} {job.need.name}", ".html")
            files[job.names[0]] = DeliveredFile(kind, f"自社サイトに貼る文面/{title}", only_zipped=True)
    return files


def _list_name(listed: PriceList) -> str:
    first = listed.areas[0]
    return first.supplier.groups.get(listed.id) or first.name + ("など" if listed.areas[1:] else "")


def _deliver_site(workspace: Workspace, output: Output, delivery: Delivery) -> None:
    findings, report = build_site(workspace, output)
    delivery.problems += errors_in(findings.problems)
    delivery.take(report, {})
    if report.interrupted:
        return

    def work(runner: Runner) -> None:
        site = output.folder / output_names.site_folder(draft=False)
        files = (file for file in visible_files(site, "**/*") if is_inside(file, site))
        members = {
            file.relative_to(output.folder).as_posix(): file.relative_to(site).as_posix() for file in files
        }
        runner.zip(output_names.SITE_ZIP, members)

    file = DeliveredFile(DeliveryKind.SITE, "サイトに載せるファイル.zip")
    delivery.take(run(workspace, output, work), {output_names.SITE_ZIP: file})


def _deliver_zip(workspace: Workspace, month: Month, output: Output, delivery: Delivery) -> None:
    name, members = output_names.month_zip(month), {name: file.title for name, file in delivery.files.items()}
    file = DeliveredFile(DeliveryKind.WHOLE, output_names.download(month, DeliveryKind.WHOLE, suffix=".zip"))
    if members:
        delivery.take(run(workspace, output, lambda runner: runner.zip(name, members)), {name: file})


def _options_path(data: Path) -> Path:
    """Beside the approvals, where a change is no edit to the data and voids none of them."""
    return data / "published" / "deliveries.json"
