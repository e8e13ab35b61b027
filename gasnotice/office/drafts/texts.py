"""A month's texts to paste: one CSV file of slips and emails, and a piece of HTML for each area."""

from collections.abc import Sequence

from gasnotice.batch.runner import Job
from gasnotice.core.months import Month
from gasnotice.core.notices import Notice
from gasnotice.core.problems import msg, warning
from gasnotice.core.suppliers import Area
from gasnotice.documents.exports.meter_slip import MOST_BYTES, own_slip_fits
from gasnotice.documents.exports.pasted_texts import MessagesCsv, WebText, loses_a_character
from gasnotice.office import output_names
from gasnotice.office.notice_selection import NoticeSelector, Request
from gasnotice.office.output import job_for
from gasnotice.office.workspace import Workspace


def text_jobs(selector: NoticeSelector, summaries: Sequence[Notice], encoding: str) -> list[Job]:
    """`summaries` are notices as a handout has them: of their month alone, beside the month before."""
    workspace, by_month = selector.workspace, dict[Month, list[Notice]]()
    for summary in summaries:
        by_month.setdefault(summary.month, []).append(summary)
        if not own_slip_fits(summary):
            message = msg(
                "The reworded line for the meter slip is over {most} bytes, so the standard one is used. "
                "Shorten it.",
                most=MOST_BYTES,
            )
            selector.findings.problems.append(warning(summary.area.supplier.where, message))
        if loses_a_character(summary, encoding):
            message = msg(
                "The text for the meter slip or the email has a character that Shift_JIS lacks, so it is "
                "written as 〓. Use an ordinary character in its place."
            )
            selector.findings.problems.append(warning(summary.area.supplier.where, message))
    files = [
        Job(
            (output_names.messages(month, selector.request.ids),),
            MessagesCsv(tuple(notices), encoding),
            holds=workspace.holdings(notices),
        )
        for month, notices in by_month.items()
    ]
    return files + [
        job_for(workspace, summary, WebText(summary), output_names.web_text(summary.area.id, summary.month))
        for summary in summaries
    ]


def published_summary(workspace: Workspace, area: Area, month: Month) -> Notice:
    """Raises DataError if the data no longer gives what was published."""
    selector = NoticeSelector(workspace, Request())
    return selector.summary(area, month, selector.verified(area))
