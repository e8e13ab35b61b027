"""The letters of many areas' revision, as one PDF for the print room."""

from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from gasnotice.batch.watching import Watcher
from gasnotice.core.months import Month
from gasnotice.core.problems import DataError, errors_in
from gasnotice.office.drafts.letters import letter_document, plan_letters
from gasnotice.office.notice_selection import Request
from gasnotice.office.output import Join, Output, OutputPlan, write
from gasnotice.office.workspace import Workspace

_NAME = "letters.pdf"


def plan_joined_letters(workspace: Workspace, start: Month, *, duplex: bool) -> OutputPlan:
    """A plan for the letter of each area whose tariff changes. Raises DataError, so that none is missed."""
    ids = tuple(area.id for area in workspace.data.areas if letter_document(workspace, area, start))
    plan = plan_letters(workspace, Request(ids, start))
    if len(plan.jobs) < max(len(ids), 1):
        raise DataError(*plan.findings.problems)
    return replace(plan, joins=(Join(_NAME, plan.jobs, duplex),))


def joined_letters(workspace: Workspace, plan: OutputPlan, watcher: Watcher) -> bytes | None:
    """The letters as one PDF, or None if the work is cancelled.

    Nothing goes to the output folder, since the revision may yet be mended.
    """
    with TemporaryDirectory(prefix="gasnotice-letters-") as folder:
        report = write(workspace, plan, Output(Path(folder), watcher=watcher))
        if report.failed or errors_in(report.problems):
            raise DataError(*report.problems)
        return None if report.interrupted else (Path(folder) / _NAME).read_bytes()
