"""The commands that change the record of what went out: publish, withdraw and repair."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from functools import partial

from gasnotice.cli.call import Call, WrongCall
from gasnotice.cli.options import clash
from gasnotice.cli.reports import show_cleared
from gasnotice.cli.session import Session
from gasnotice.core.months import Month
from gasnotice.core.problems import DataError, Message, Problem, msg
from gasnotice.ledger.published_folder import Ledger
from gasnotice.office.findings import Findings
from gasnotice.office.issuing import acts
from gasnotice.office.issuing.acts import ActResult, Consent
from gasnotice.office.issuing.amend import Reason
from gasnotice.office.issuing.postings import LedgerPlan, Posting
from gasnotice.office.issuing.publish import prepared_month


def publish(session: Session) -> int:
    call, consent = session.call, Consent(review=partial(_review, session))
    if reasons := _reasons(call):
        _required(call.month)
        act = partial(acts.amend, call.data, session.request, reasons, session.output, consent)
        return _run(session, act, _amended)

    def first_issue() -> ActResult:
        month = _required(call.month or prepared_month(session.workspace(), call.areas, call.output))
        request = replace(session.request, month=month)
        return acts.publish(call.data, request, session.output, consent, as_built=True)

    return _run(session, first_issue, _recorded)


def withdraw(session: Session) -> int:
    call = session.call
    act = partial(acts.withdraw, call.data, call.areas, _required(call.month), call.reason, session.output)
    return _run(session, act, _withdrawn)


def repair(session: Session) -> int:
    act = partial(acts.repair, session.call.data, session.output)
    return _run(session, act, lambda posting: msg("drew its lost documents again."))


def _required(month: Month | None) -> Month:
    if month is None:
        raise WrongCall(msg("{option} is required. Add it.", option="--month M"))
    return month


def _reasons(call: Call) -> list[Reason]:
    if call.correct and call.change:
        raise clash("--correct", "--change")
    others = [
        Reason(text, mistake, date.today(), frozenset({("", month)}))
        for mistake, given in ((True, call.correct_month), (False, call.change_month))
        for month, text in given
    ]
    if not (call.correct or call.change):
        if others:
            raise WrongCall(msg("{option} is required. Add it.", option="--correct, --change"))
        return []
    return [Reason(call.correct or call.change, bool(call.correct), date.today()), *others]


def _review(session: Session, plan: LedgerPlan) -> None:
    """Doubts come before anything is written."""
    session.show(plan.findings)
    if session.doubts:
        question = msg("Publish despite the warnings above?")
    elif plan.unseen:
        question = msg("A notice was not prepared, so no one has seen its PDF. Publish it?")
    else:
        return
    if plan.notices and not session.terminal.confirm(question):
        raise DataError(Problem(None, msg("Nothing was published.")))


def _recorded(posting: Posting) -> Message:
    if posting.after:
        return msg("recorded the notice for {month}.", month=posting.need.month)
    return msg("unchanged.")


def _amended(posting: Posting) -> Message:
    assert posting.after
    new = posting.after.amendments[-len(posting.amended) :]
    corrected, changed = (tuple(act.month for act in new if act.mistake is kind) for kind in (True, False))
    done = [
        *([msg("corrected {months}.", months=corrected)] if corrected else []),
        *([msg("changed {months}.", months=changed)] if changed else []),
    ]
    return msg(
        "{done} Build and send again each notice that prints them: {notices}.",
        done=tuple(done),
        notices=tuple(notice.month for notice in posting.notices),
    )


def _withdrawn(posting: Posting) -> Message:
    if posting.after:
        return msg(
            'withdrew the notice for {month}. Run "site" to take it off the site.', month=posting.need.month
        )
    return msg("unchanged.")


def _run(session: Session, act: Callable[[], ActResult], line: Callable[[Posting], Message]) -> int:
    def work() -> None:
        result = act()
        session.interrupted = result.interrupted
        session.show(Findings(result.problems))
        show_cleared(session.terminal, session.output.folder, result.cleared)
        for posting in result.done:
            path = Ledger(session.call.data).path(posting.need.area)
            session.terminal.result(msg("{path}: {done}", path=path, done=line(posting)))

    return session.attempt(work)
