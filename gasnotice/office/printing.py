"""`build` and `handout`: a PDF for each notice, and one for the print room."""

from collections.abc import Sequence
from dataclasses import replace

from gasnotice.batch.runner import Job, Runner
from gasnotice.core.months import Period
from gasnotice.core.notices import Notice
from gasnotice.core.problems import Need, collect
from gasnotice.documents.engine.press import Document
from gasnotice.documents.papers.combined import CombinedPdf, Part
from gasnotice.documents.papers.handout import HandoutPdf
from gasnotice.documents.papers.notice import NoticePdf
from gasnotice.office.selection import Selection


def file_name(notice: Notice, suffix: str = "") -> str:
    return f"{notice.area.id}-{notice.month}{suffix}.pdf"


def job_for(notice: Notice, document: Document, *names: str) -> Job:
    return Job(names, document, Need(notice.area.id, notice.area.name, notice.month))


def notice_job(notice: Notice, suffix: str) -> Job:
    return job_for(notice, NoticePdf(notice), f"notices/{notice.area.id}/{file_name(notice, suffix)}")


def handout_job(selection: Selection, notice: Notice) -> Job:
    history = []
    for month in Period(notice.month.shift(-12), notice.month).months():
        with collect([]):  # a month that cannot be calculated is a gap in the trend
            history.append(selection.planner.calculation(notice.area, month))
    return job_for(
        notice,
        HandoutPdf(replace(notice, history=tuple(history))),
        f"handouts/{notice.area.id}/{file_name(notice)}",
    )


def combine(
    runner: Runner, notices: Sequence[Notice], jobs: Sequence[Job], stem: str, *, duplex: bool
) -> None:
    """Join the PDFs that this run found current or made. A stale one is never taken in."""
    current = {*runner.report.written, *runner.report.unchanged}
    parts = tuple(
        Part(notice.area.id, notice.area.name, runner.output / name, runner.manifest.entries[name].content)
        for notice, job in zip(notices, jobs, strict=True)
        if (name := job.names[0]) in current
    )
    if parts:
        months = "_".join(
            map(str, dict.fromkeys((min(n.month for n in notices), max(n.month for n in notices))))
        )
        runner.run([Job((f"print/{stem}-{months}{'-duplex' * duplex}.pdf",), CombinedPdf(parts, duplex))])
