"""The commands that write nothing: calc and check."""

import json
import sys

from gasnotice.cli.calc_report import show_working
from gasnotice.cli.call import WrongCall
from gasnotice.cli.session import Session
from gasnotice.core.problems import msg
from gasnotice.core.results import result
from gasnotice.office import calc as calculating
from gasnotice.office import check as checking


def calc(session: Session) -> int:
    call = session.call
    if call.previous_usage is not None and call.usage is None:
        raise WrongCall(msg("--previous-usage needs this month's usage too. Add --usage."))
    if len(dict(call.assume)) < len(call.assume):
        raise WrongCall(msg("--assume gives one input two values. Give each input once."))

    def work() -> None:
        found = calculating.calc(session.workspace(), call.area, call.month, dict(call.assume))
        if call.usage is not None and not found.calculation.prices:
            session.terminal.note(msg("These terms have no tiers, so there is no bill."))
        elif call.previous_usage is not None and not (found.previous and found.previous.prices):
            session.terminal.note(msg("Last month's bill cannot be calculated, so nothing is compared."))
        if call.json:
            is_utf8 = (sys.stdout.encoding or "").lower().startswith("utf")
            figures = result(
                call.area,
                found.calculation,
                call.usage,
                previous=found.previous,
                discounts=call.discount,
                previous_usage=call.previous_usage,
                assumed=found.assumed,
            )
            print(json.dumps(figures, ensure_ascii=not is_utf8, indent=2))
        else:
            show_working(session.terminal, found, call.usage, call.discount, call.previous_usage)
        session.show(found.findings)

    return session.attempt(work)


def check(session: Session) -> int:
    areas = 0

    def work() -> None:
        nonlocal areas
        findings, areas = checking.check(session.workspace(), session.request, session.call.output)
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
