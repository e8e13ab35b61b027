"""The commands that change the record of what went out: publish and withdraw."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from datetime import date

from gasnotice.cli.call import WrongCall
from gasnotice.cli.options import clash
from gasnotice.cli.session import Session
from gasnotice.core.months import Month
from gasnotice.core.problems import DataError, Message, Problem, msg
from gasnotice.ledger.published_folder import Ledger
from gasnotice.office.findings import Findings
from gasnotice.office.issuing.amend import Reason, plan_amend
from gasnotice.office.issuing.postings import LedgerPlan, Posting, RecordChanged, commit
from gasnotice.office.issuing.publish import plan_publish, prepared_month
from gasnotice.office.issuing.withdraw import plan_withdraw
from gasnotice.office.workspace import Workspace


def publish(session: Session) -> int:
    call, request = session.call, session.request
    if call.correct and call.change:
        raise clash("--correct", "--change")
    if reason := call.correct or call.change:
        return _amend(session, Reason(reason, bool(call.correct), date.today()))

    def plan(workspace: Workspace) -> LedgerPlan:
        month = _required(request.month or prepared_month(workspace, request.ids, call.output))
        return plan_publish(workspace, replace(request, month=month), call.output)

    def line(posting: Posting) -> Message:
        if posting.after:
            return msg("recorded the notice for {month}.", month=posting.need.month)
        return msg("unchanged.")

    return _post(
        session, plan, line, msg("A notice was not prepared, so no one has seen its PDF. Publish it?")
    )


def _amend(session: Session, reason: Reason) -> int:
    _required(session.call.month)

    def line(posting: Posting) -> Message:
        return msg(
            "{done} Build and send again each notice that prints them: {notices}.",
            done=msg("corrected {months}.", months=posting.amended)
            if reason.mistake
            else msg("changed {months}.", months=posting.amended),
            notices=tuple(notice.month for notice in posting.notices),
        )

    return _post(session, lambda workspace: plan_amend(workspace, session.request, reason), line)


def withdraw(session: Session) -> int:
    ids, month, reason = session.call.areas, _required(session.call.month), session.call.reason

    def line(posting: Posting) -> Message:
        if posting.after:
            return msg('withdrew the notice for {month}. Run "site" to take it off the site.', month=month)
        return msg("unchanged.")

    return _post(session, lambda workspace: plan_withdraw(workspace, ids, month, reason, date.today()), line)


def _required(month: Month | None) -> Month:
    if month is None:
        raise WrongCall(msg("{option} is required. Add it.", option="--month M"))
    return month


def _post(
    session: Session,
    plan: Callable[[Workspace], LedgerPlan],
    line: Callable[[Posting], Message],
    if_unseen: Message | None = None,
) -> int:
    """Doubts come before anything is written. If another run gets in between, it plans again."""

    def once() -> None:
        found = plan(session.workspace())
        doubts = session.doubts
        session.show(found.findings)
        question = msg("Publish despite the warnings above?") if session.doubts > doubts else None
        if found.unseen and not question:
            question = if_unseen
        if question and found.notices and not session.terminal.confirm(question):
            raise DataError(Problem(None, msg("Nothing was published.")))
        result = commit(found, session.output)
        session.interrupted = result.interrupted
        session.show(Findings(result.problems))
        for posting in result.done:
            path = Ledger(session.call.data).path(posting.need.area)
            session.terminal.result(msg("{path}: {done}", path=path, done=line(posting)))

    def work() -> None:
        while True:
            with suppress(RecordChanged):
                return once()

    return session.attempt(work)
