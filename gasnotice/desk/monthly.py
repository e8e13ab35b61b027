"""What the screens of a month share."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from typing import TypeVar

from flask import abort, redirect, url_for

from gasnotice.core.months import Month
from gasnotice.core.suppliers import Area
from gasnotice.desk.state import current_agenda, current_workspace, remembered
from gasnotice.desk.waiting import watched
from gasnotice.office.entry.held_back import HeldBack, held_back
from gasnotice.office.entry.market_needs import NeededFigure, cells_for
from gasnotice.office.issuing.postings import LedgerPlan
from gasnotice.office.issuing.publish import plan_publish
from gasnotice.office.notice_selection import Request
from gasnotice.office.workspace import Workspace

T = TypeVar("T")


def due_areas(month: Month) -> list[Area]:
    """The areas that the month's screens would issue.

    If there are none, it redirects to the month's history.
    """
    return current_agenda().due(month) or abort(redirect(url_for("history.month", month=month), 303))


def needed_figures(areas: Sequence[Area], month: Month) -> list[NeededFigure]:
    key = ("figures", month, tuple(area.id for area in areas))
    return remembered(key, lambda: cells_for(current_workspace(), areas, month))


def due_request(month: Month) -> Request:
    return current_agenda().request(due_areas(month), month, with_broken=True)


def checked(key: Hashable, wanted: Request, work: Callable[[Workspace, Request], T]) -> T:
    """A use case that checks every area of the request. It runs again only when a file has changed."""
    workspace = current_workspace()
    return watched((key, wanted), lambda watcher: work(workspace, replace(wanted, watcher=watcher)))


def plan_for(month: Month) -> LedgerPlan:
    return checked("plan", due_request(month), plan_publish)


def left_out(month: Month) -> list[HeldBack]:
    """The areas in supply that publishing the month now would not issue."""
    plan = plan_for(month)
    included = {notice.area.id for notice in plan.notices}
    return remembered(
        ("held back", month), lambda: held_back(current_workspace(), month, included, plan.findings.stopped)
    )
