"""The commands that write nothing: calc and check."""

import json
import sys

from gasnotice.cli.calc_report import show_working
from gasnotice.cli.session import Session
from gasnotice.core.problems import msg
from gasnotice.core.results import result
from gasnotice.office import calc as calculating
from gasnotice.office import check as checking


def calc(session: Session) -> int:
    area, usage, discounts = session.call.area, session.call.usage, session.call.discount

    def work() -> None:
        found = calculating.calc(session.workspace(), area, session.call.month)
        now, previous = found.calculation, found.previous
        if usage is not None and not now.prices:
            session.terminal.note(msg("These terms have no tiers, so there is no bill."))
        if session.call.json:
            is_utf8 = (sys.stdout.encoding or "").lower().startswith("utf")
            figures = result(area, now, usage, previous=previous, discounts=discounts)
            print(json.dumps(figures, ensure_ascii=not is_utf8, indent=2))
        else:
            show_working(session.terminal, found.area, now, usage, previous=previous, discounts=discounts)
        session.show(found.findings)

    return session.attempt(work)


def check(session: Session) -> int:
    areas = 0

    def work() -> None:
        nonlocal areas
        findings, areas = checking.check(session.workspace(), session.request)
        session.show(findings)

    code = session.attempt(work)
    session.terminal.result(
        msg(
            "Areas checked: {areas}. Errors: {errors}. Warnings: {doubts}.",
            areas=areas,
            errors=session.errors,
            doubts=session.doubts,
        )
    )
    return code
