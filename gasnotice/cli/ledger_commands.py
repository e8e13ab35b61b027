"""The commands that change the record of what went out: publish and withdraw."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from datetime import date

from gasnotice.cli.session import Session
from gasnotice.cli.usage import WrongCall, parsed
from gasnotice.core.months import Month
from gasnotice.core.problems import DataError, Message, Problem, msg
from gasnotice.inputs.keys.fields import parse_text
from gasnotice.ledger.published_folder import Ledger
from gasnotice.office.books import Books
from gasnotice.office.choosing import Findings, Request
from gasnotice.office.issuing.amend import Reason, plan_amend
from gasnotice.office.issuing.postings import LedgerPlan, Overtaken, Posting, commit
from gasnotice.office.issuing.publish import plan_publish, prepared_month
from gasnotice.office.issuing.withdraw import plan_withdraw


def publish(session: Session, request: Request) -> int:
    def plan(books: Books) -> LedgerPlan:
        month = request.month or prepared_month(books, request.ids, session.output.folder)
        if month is None:
            raise WrongCall(msg("{option} is required. Add it.", option="--month M"))
        return plan_publish(books, replace(request, month=month), session.output.folder)

    def line(posting: Posting) -> Message:
        if posting.after:
            return msg("recorded the notice for {month}.", month=posting.need.month)
        return msg("unchanged.")

    return _post(
        session, plan, line, msg("A notice was not prepared, so no one has seen its PDF. Publish it?")
    )


def amend(session: Session, request: Request, option: str, text: str) -> int:
    reason = Reason(_reason(option, text), option == "--correct", date.today())
    if request.month is None:
        raise WrongCall(msg("{option} is required. Add it.", option="--month M"))

    def line(posting: Posting) -> Message:
        return msg(
            "{done} Build and send again each notice that prints them: {notices}.",
            done=msg("corrected {months}.", months=posting.amended)
            if reason.mistake
            else msg("changed {months}.", months=posting.amended),
            notices=tuple(notice.month for notice in posting.notices),
        )

    return _post(session, lambda books: plan_amend(books, request, reason), line)


def withdraw(session: Session, ids: tuple[str, ...], month: Month, text: str) -> int:
    reason = _reason("--reason", text)

    def line(posting: Posting) -> Message:
        if posting.after:
            return msg('withdrew the notice for {month}. Run "site" to take it off the site.', month=month)
        return msg("unchanged.")

    return _post(session, lambda books: plan_withdraw(books, ids, month, reason, date.today()), line)


def _reason(option: str, text: str) -> str:
    reason = text and parsed(option, text, parse_text).strip()
    if reason.lower() in ("", "reason", "理由"):  # as pasted from a message
        raise WrongCall(
            msg("{option} needs a reason, which is kept in the record. Write one.", option=option)
        )
    return reason


def _post(
    session: Session,
    plan: Callable[[Books], LedgerPlan],
    line: Callable[[Posting], Message],
    if_unseen: Message | None = None,
) -> int:
    """Doubts come before anything is written. If another run gets in between, it plans again."""

    def once() -> None:
        found = plan(session.books())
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
            path = Ledger(session.data).path(posting.need.area)
            session.terminal.result(msg("{path}: {done}", path=path, done=line(posting)))

    def work() -> None:
        while True:
            with suppress(Overtaken):
                return once()

    return session.attempt(work)
