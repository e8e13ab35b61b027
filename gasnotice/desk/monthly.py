"""What the screens of a month share."""

from collections.abc import Sequence
from functools import partial

from flask import abort, redirect, url_for

from gasnotice.core.months import Month
from gasnotice.core.suppliers import Area
from gasnotice.desk.state import current_agenda, current_versions, current_workspace, remembered, the_desk
from gasnotice.desk.waiting import awaited
from gasnotice.ledger.records import SignOff
from gasnotice.office.entry.market_needs import NeededFigure, cells_for
from gasnotice.office.issuing.approval import pending, seal_of
from gasnotice.office.issuing.postings import LedgerPlan
from gasnotice.office.issuing.publish import plan_publish
from gasnotice.office.notice_selection import Request


def due_areas(month: Month) -> list[Area]:
    """With none, the request is answered with the month's history."""
    return current_agenda().due(month) or abort(redirect(url_for("history.month", month=month), 303))


def needed_figures(areas: Sequence[Area], month: Month) -> list[NeededFigure]:
    key = ("figures", month, tuple(area.id for area in areas))
    return remembered(key, lambda: cells_for(current_workspace(), areas, month))


def due_request(month: Month) -> Request:
    return current_agenda().request(due_areas(month), month)


def plan_for(month: Month) -> LedgerPlan:
    return awaited(("plan", month), partial(plan_publish, current_workspace(), due_request(month)))


def seal_for(month: Month) -> str:
    return seal_of(plan_for(month), current_versions())


def sign_off_for(month: Month) -> SignOff | None:
    """None unless the month is approved, and nothing has been edited since."""
    approval = pending(the_desk().data, month)
    return approval.sign_off(seal_for(month)) if approval.approved else None
