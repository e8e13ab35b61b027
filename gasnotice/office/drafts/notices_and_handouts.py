"""`build` and `handout`: a PDF for each notice, and one for the print room."""

from collections.abc import Sequence
from dataclasses import replace
from enum import Enum, auto
from pathlib import Path

from gasnotice.batch.runner import Job
from gasnotice.core.notices import Notice
from gasnotice.core.problems import msg
from gasnotice.documents.engine.press import Document
from gasnotice.documents.papers.copies import KeptCopy
from gasnotice.documents.papers.handout_pdf import HandoutPdf
from gasnotice.documents.papers.notice_pdf import NoticePdf
from gasnotice.office.drafts.built_files import claim, notice_name
from gasnotice.office.notice_selection import CheckedNotice, NoticeSelector, Request
from gasnotice.office.output import Join, OutputPlan, file_name, job_for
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
    if layout is None:
        stem, jobs = "notices", notice_jobs(selector, chosen, output)
    else:
        stem = f"notices-{layout}"
        jobs = [
            job_for(checked.notice, NoticePdf(checked.notice), notice_name(checked.notice, f"-{layout}"))
            for checked in chosen
        ]
    return OutputPlan(workspace.data.path, selector.findings, tuple(jobs), joins(jobs, stem, print_room))


def plan_handouts(
    workspace: Workspace, request: Request, *, lookup: bool = False, print_room: PrintRoom = PrintRoom.NO
) -> OutputPlan:
    selector = NoticeSelector(workspace, request)
    jobs = [handout_job(checked.notice, lookup=lookup) for checked in selector.summaries()]
    return OutputPlan(
        workspace.data.path, selector.findings, tuple(jobs), joins(jobs, "handouts", print_room)
    )


def notice_document(workspace: Workspace, chosen: CheckedNotice) -> Document:
    """What went out stays as it was. A sample's notice is drawn again, so that edits can be tried."""
    notice = chosen.notice
    issue = chosen.record.issues.get(notice.month)
    if (
        issue
        and not issue.sample
        and (kept := workspace.ledger.kept_folder(notice.area.id).find(notice.month, issue.edition))
    ):
        return KeptCopy(kept)
    return NoticePdf(notice)


def notice_jobs(selector: NoticeSelector, chosen: Sequence[CheckedNotice], output: Path) -> list[Job]:
    jobs = []
    for checked in chosen:
        job = job_for(
            checked.notice, notice_document(selector.workspace, checked), notice_name(checked.notice)
        )
        issued = checked.notice.month in checked.record.issues
        jobs.append(
            replace(job, claim=claim(checked.notice, selector.workspace.data.path, output, issued=issued))
        )
    if any(isinstance(job.document, KeptCopy) for job in jobs):
        selector.findings.notes.append(
            msg("A published notice is written as it went out. To reword it, use publish with --change.")
        )
    return jobs


def handout_job(summary: Notice, *, lookup: bool = False) -> Job:
    name = f"handouts/{summary.area.id}/{file_name(summary)}"
    return job_for(summary, HandoutPdf(summary, lookup), name)


def joins(jobs: Sequence[Job], stem: str, print_room: PrintRoom) -> tuple[Join, ...]:
    months = [job.need.month for job in jobs if job.need and job.need.month]
    if print_room is PrintRoom.NO or not months:
        return ()
    span = "_".join(map(str, dict.fromkeys((min(months), max(months)))))
    duplex = print_room is PrintRoom.DUPLEX
    return (Join(f"print/{stem}-{span}{'-duplex' if duplex else ''}.pdf", tuple(jobs), duplex),)
