"""The commands that write no document: init, calc and check."""

import json
import sys
from collections.abc import Sequence

from gasnotice.cli.calc_report import show_working
from gasnotice.cli.session import Session
from gasnotice.core.figures import Figure
from gasnotice.core.months import Month
from gasnotice.core.problems import msg
from gasnotice.core.results import result
from gasnotice.office import calc as calculating
from gasnotice.office import check as checking
from gasnotice.office.choosing import Request
from gasnotice.office.start import write_starter


def init(session: Session, kind: str, *, table: bool) -> int:
    def work() -> None:
        print(*write_starter(session.data, kind, table=table), sep="\n")
        session.terminal.note(
            msg(
                'The figures are made up. Go to {folder} and run "gasnotice prepare" to see a notice.',
                folder=session.data.parent,
            )
        )

    return session.attempt(work)


def calc(
    session: Session,
    area: str,
    month: Month | None,
    usage: Figure | None,
    discounts: Sequence[str],
    *,
    as_json: bool,
) -> int:
    def work() -> None:
        found = calculating.calc(session.books(), area, month)
        now, previous = found.calculation, found.previous
        if usage is not None and not now.prices:
            session.terminal.note(msg("These terms have no tiers, so there is no bill."))
        if as_json:
            is_utf8 = (sys.stdout.encoding or "").lower().startswith("utf")
            figures = result(area, now, usage, previous=previous, discounts=discounts)
            print(json.dumps(figures, ensure_ascii=not is_utf8, indent=2))
        else:
            show_working(session.terminal, found.area, now, usage, previous=previous, discounts=discounts)
        session.show(found.findings)

    return session.attempt(work)


def check(session: Session, request: Request) -> int:
    areas = 0

    def work() -> None:
        nonlocal areas
        findings, areas = checking.check(session.books(), request)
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
