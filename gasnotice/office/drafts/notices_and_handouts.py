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
from gasnotice.office.books import Books
from gasnotice.office.choosing import Chooser, Chosen, Request
from gasnotice.office.drafts.built import claim, notice_name
from gasnotice.office.output import Join, Printing, file_name, job_for


class PrintRoom(Enum):
    """Whether the PDFs are also joined into one."""

    NO = auto()
    COMBINED = auto()
    DUPLEX = auto()  # each area starts on a new sheet


def plan_build(
    books: Books,
    request: Request,
    output: Path,
    *,
    layout: str | None = None,
    all_months: bool = False,
    print_room: PrintRoom = PrintRoom.NO,
) -> Printing:
    chooser = Chooser(books, request)
    chosen = chooser.notices(layout, all_months=all_months)
    if layout is None:
        stem, jobs = "notices", notice_jobs(chooser, chosen, output)
    else:
        stem = f"notices-{layout}"
        jobs = [
            job_for(one.notice, NoticePdf(one.notice), notice_name(one.notice, f"-{layout}"))
            for one in chosen
        ]
    return Printing(books.data.path, chooser.findings, tuple(jobs), joins(jobs, stem, print_room))


def plan_handouts(
    books: Books, request: Request, *, lookup: bool = False, print_room: PrintRoom = PrintRoom.NO
) -> Printing:
    chooser = Chooser(books, request)
    jobs = [handout_job(one.notice, lookup=lookup) for one in chooser.summaries()]
    return Printing(books.data.path, chooser.findings, tuple(jobs), joins(jobs, "handouts", print_room))


def notice_document(books: Books, chosen: Chosen) -> Document:
    """What went out stays as it was. A sample's notice is drawn again, so that edits can be tried."""
    notice = chosen.notice
    issue = chosen.record.issues.get(notice.month)
    if (
        issue
        and not issue.sample
        and (kept := books.ledger.shelf(notice.area.id).find(notice.month, issue.edition))
    ):
        return KeptCopy(kept)
    return NoticePdf(notice)


def notice_jobs(chooser: Chooser, chosen: Sequence[Chosen], output: Path) -> list[Job]:
    jobs = []
    for one in chosen:
        job = job_for(one.notice, notice_document(chooser.books, one), notice_name(one.notice))
        issued = one.notice.month in one.record.issues
        jobs.append(replace(job, claim=claim(one.notice, chooser.books.data.path, output, issued=issued)))
    if any(isinstance(job.document, KeptCopy) for job in jobs):
        chooser.findings.notes.append(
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
