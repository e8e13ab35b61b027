"""`build` and `handout`: a PDF for each notice, and one for the print room."""

from collections.abc import Sequence
from dataclasses import replace
from enum import Enum, auto
from pathlib import Path

from gasnotice.batch.runner import Job
from gasnotice.core.months import Month
from gasnotice.core.notices import Notice
from gasnotice.core.problems import DataError, errors_in, msg
from gasnotice.documents.engine.press import Document
from gasnotice.documents.papers.copies import KeptCopy
from gasnotice.documents.papers.handout_pdf import HandoutPdf
from gasnotice.documents.papers.notice_pdf import NoticePdf
from gasnotice.office import output_names
from gasnotice.office.drafts.built_files import claim
from gasnotice.office.notice_selection import CheckedNotice, NoticeSelector, Request
from gasnotice.office.output import Join, OutputPlan, job_for
from gasnotice.office.workspace import Workspace


class PrintRoom(Enum):
    """Whether the PDFs are also joined into one."""

    NO = auto()
    COMBINED = auto()
    DUPLEX = auto()  # each area starts on a new sheet


def plan_build(
    workspace: Workspace,
    request: Request,
    output: Path,
    *,
    layout: str | None = None,
    all_months: bool = False,
    print_room: PrintRoom = PrintRoom.NO,
) -> OutputPlan:
    selector = NoticeSelector(workspace, request)
    chosen = selector.notices(layout, all_months=all_months)
    jobs = notice_jobs(selector, chosen, output, layout)
    return OutputPlan(selector.findings, tuple(jobs), joins(jobs, "notices", print_room, layout))


def plan_handouts(
    workspace: Workspace, request: Request, *, lookup: bool = False, print_room: PrintRoom = PrintRoom.NO
) -> OutputPlan:
    selector = NoticeSelector(workspace, request)
    jobs = [handout_job(workspace, checked.notice, lookup=lookup) for checked in selector.summaries()]
    return OutputPlan(selector.findings, tuple(jobs), joins(jobs, "handouts", print_room))


def checked_notice(workspace: Workspace, area_id: str, month: Month, layout: str | None = None) -> Document:
    """The one notice that `build` would write. Raises DataError with whatever would stop `build`."""
    selector = NoticeSelector(workspace, Request((area_id,), month))
    for chosen in selector.notices(layout):
        return notice_document(workspace, chosen, layout)
    raise DataError(*errors_in(selector.findings.problems))


def checked_handout(workspace: Workspace, area_id: str, month: Month) -> Document:
    """Likewise, for `handout`."""
    plan = plan_handouts(workspace, Request((area_id,), month))
    if not plan.jobs:
        raise DataError(*errors_in(plan.findings.problems))
    return plan.jobs[0].document


def notice_document(workspace: Workspace, chosen: CheckedNotice, layout: str | None = None) -> Document:
    """The kept PDF of a published notice, or else one to draw.

    A sample's is always drawn, so that edits can be tried.
    """
    notice = chosen.notice
    issue = chosen.record.issues.get(notice.month)
    if issue and not issue.sample and not layout:
        kept = workspace.ledger.kept_folder(notice.area.id).find(notice.month, issue.edition)
        if kept:
            return KeptCopy(kept)
    return NoticePdf(notice)


def notice_jobs(
    selector: NoticeSelector, chosen: Sequence[CheckedNotice], output: Path, layout: str | None = None
) -> list[Job]:
    workspace, jobs = selector.workspace, []
    for checked in chosen:
        notice = checked.notice
        name = output_names.notice(notice.area.id, notice.month, layout)
        job = job_for(workspace, notice, notice_document(workspace, checked, layout), name)
        issued = notice.month in checked.record.issues
        jobs.append(
            job if layout else replace(job, claim=claim(notice, workspace.data.path, output, issued=issued))
        )
    if any(isinstance(job.document, KeptCopy) for job in jobs):
        selector.findings.notes.append(
            msg("A published notice is written as it went out. To reword it, use publish with --change.")
        )
    return jobs


def handout_job(workspace: Workspace, summary: Notice, *, lookup: bool = False) -> Job:
    name = output_names.handout(summary.area.id, summary.month)
    return job_for(workspace, summary, HandoutPdf(summary, lookup), name)


def joins(
    jobs: Sequence[Job], kind: str, print_room: PrintRoom, layout: str | None = None
) -> tuple[Join, ...]:
    months = [job.need.month for job in jobs if job.need and job.need.month]
    if print_room is PrintRoom.NO or not months:
        return ()
    duplex = print_room is PrintRoom.DUPLEX
    return (Join(output_names.print_room(kind, months, layout=layout, duplex=duplex), tuple(jobs), duplex),)
