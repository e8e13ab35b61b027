"""`prepare`: all of a month's drafts, and the sheet on which they are reviewed."""

from pathlib import Path

from gasnotice.batch.runner import Job
from gasnotice.documents.exports.review_sheet import ReviewSheet
from gasnotice.office.books import Books
from gasnotice.office.choosing import Chooser, Request
from gasnotice.office.drafts.export import price_file_jobs
from gasnotice.office.drafts.notices_and_handouts import PrintRoom, handout_job, joins, notice_jobs
from gasnotice.office.drafts.price_lists import price_list_jobs
from gasnotice.office.drafts.review import reviews
from gasnotice.office.output import Printing


def plan_prepare(
    books: Books, request: Request, output: Path, *, print_room: PrintRoom = PrintRoom.NO
) -> Printing:
    chooser = Chooser(books, request)
    chosen = chooser.to_issue()
    notices, handouts = notice_jobs(chooser, chosen, output), []
    for one in chosen:
        with chooser.findings.about(one.notice.area.id):
            handouts.append(handout_job(chooser.summary(one.notice.area, one.notice.month, one.standing)))
    jobs = [
        *notices,
        *handouts,
        *price_list_jobs(chooser, [one.notice for one in chosen]),
        *price_file_jobs(chooser, [one.notice for one in chosen], "utf-8"),
        *(Job((f"exports/review-{one.month}.pdf",), ReviewSheet(one)) for one in reviews(chooser, chosen)),
    ]
    joined = (*joins(notices, "notices", print_room), *joins(handouts, "handouts", print_room))
    return Printing(books.data.path, chooser.findings, tuple(jobs), joined, of_all_areas=True)
