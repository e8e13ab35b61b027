"""The parts of a form in which people answer for something: their names, and their reasons for a doubt."""

from collections.abc import Iterable

from flask import request, session
from flask.typing import ResponseReturnValue

from gasnotice.core.problems import Fault, Problem
from gasnotice.desk.forms import done, read_field, refuse, save_files
from gasnotice.desk.problem_wording import japanese
from gasnotice.desk.state import current_workspace
from gasnotice.inputs.spellings.text import parse_name
from gasnotice.office.entry.acknowledging import with_acknowledgements
from gasnotice.office.issuing.approval import Signature, approver, signature


def read_entrant() -> Signature | None:
    """The name is offered again until the desk stops. An approver's never is."""
    name = read_field("entered_by", parse_name, missing="入力した方のお名前を入力してください。")
    if name is None:
        return None
    session["entered_by"] = name
    return signature(name)


def read_approver(entered: Signature | None) -> Signature | None:
    name = read_field("approved_by", parse_name)
    try:
        return entered and signature(approver(entered.name, name, alone="alone" in request.form))
    except Fault as fault:
        refuse("approved_by", japanese(fault.message))
        return None


def read_reasons(doubts: Iterable[Problem]) -> list[tuple[Problem, str]]:
    """Each doubt for which the form gives a reason."""
    given = ((doubt, request.form.get(f"reason:{doubt.doubt}", "").strip()) for doubt in doubts)
    return [(doubt, reason) for doubt, reason in given if reason]


def save_acknowledgements(doubts: Iterable[Problem]) -> ResponseReturnValue:
    """Answers the form of `parts.doubts_form`, and leads back to its page. Raises DataError."""
    files = with_acknowledgements(current_workspace(), {}, read_reasons(doubts))
    save_files(files)
    return done("確認した内容を保存しました。" if files else "", request.full_path.rstrip("?"))
