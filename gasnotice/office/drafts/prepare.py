"""`prepare`: all of a month's drafts, and the sheet on which they are reviewed."""

from pathlib import Path

from gasnotice.batch.runner import Job
from gasnotice.documents.exports.review_sheet import ReviewSheet
from gasnotice.office import output_names
from gasnotice.office.drafts.export import price_file_jobs
from gasnotice.office.drafts.notices_and_handouts import PrintRoom, handout_job, joins, notice_jobs
from gasnotice.office.drafts.price_lists import price_list_jobs
from gasnotice.office.drafts.review import reviews
from gasnotice.office.drafts.texts import text_jobs
from gasnotice.office.notice_selection import NoticeSelector, Request
from gasnotice.office.output import OutputPlan
from gasnotice.office.workspace import Workspace


def plan_prepare(
    workspace: Workspace, request: Request, output: Path, *, print_room: PrintRoom = PrintRoom.NO
) -> OutputPlan:
    selector = NoticeSelector(workspace, request)
    chosen = selector.to_issue()
    notices, summaries = notice_jobs(selector, chosen, output), []
    for checked in chosen:
        with selector.findings.about(checked.area.id):
            summaries.append(selector.summary(checked.area, checked.notice.month, checked.record_check))
    handouts = [handout_job(workspace, summary) for summary in summaries]
    printed = [checked.notice for checked in chosen]
    jobs = [
        *notices,
        *handouts,
        *price_list_jobs(selector, printed),
        *price_file_jobs(selector, printed, "utf-8"),
        *text_jobs(selector, summaries, "utf-8"),
    ]
    for review in reviews(selector, chosen):
        holds = workspace.holdings(notice for notice in printed if notice.month == review.month)
        jobs.append(Job((output_names.review_sheet(review.month),), ReviewSheet(review), holds=holds))
    joined = (*joins(notices, "notices", print_room), *joins(handouts, "handouts", print_room))
    return OutputPlan(selector.findings, tuple(jobs), joined, of_all_areas=True)
