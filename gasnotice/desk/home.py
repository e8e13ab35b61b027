"""The first screen, which is also the handover, and the last."""

from datetime import date

from flask import Blueprint, redirect, request, url_for
from flask.typing import ResponseReturnValue

from gasnotice.core.months import Month
from gasnotice.core.problems import Problem, collect
from gasnotice.desk.forms import attempt, done, page, read_field, refusals
from gasnotice.desk.listing import listing, position_words
from gasnotice.desk.monthly import needed_figures
from gasnotice.desk.open_items import inspection, open_items
from gasnotice.desk.state import (
    current_agenda,
    current_versions,
    current_workspace,
    is_set_up,
    remembered,
    the_desk,
)
from gasnotice.documents.wording.formats import WESTERN
from gasnotice.inputs.spellings.dates import parse_month
from gasnotice.inputs.spellings.text import parse_text
from gasnotice.office.entry.agenda import AreaStatus, Readiness, readiness
from gasnotice.office.handover.notes import HandoverNotes, note_letters_sent, read_notes, write_note
from gasnotice.office.handover.open_work import due_date, latest_year
from gasnotice.office.issuing.approval import pending

blueprint = Blueprint("home", __name__)


@blueprint.route("/", methods=["GET", "POST"])
def show() -> ResponseReturnValue:
    if not is_set_up():
        return redirect(url_for("settings.wizard"))
    if request.method == "POST" and (
        other := read_field("month", parse_month, missing="検針月を入力してください。")
    ):
        return redirect(url_for("entering.enter", month=other), 303)
    return _home()


def _home() -> ResponseReturnValue:
    workspace, agenda, today = current_workspace(), current_agenda(), date.today()
    month = next(iter(agenda.months), None)
    due = agenda.due(month) if month else []
    areas = listing(sorted(agenda.positions, key=lambda status: not status.problems), position_words)
    unreadable_notes: list[Problem] = []
    notes = _notes(unreadable_notes)
    found = inspection()
    return page(
        "home",
        agenda=agenda,
        today=today,
        month=month,
        due=due,
        due_date=due_date(workspace, due, month) if month and due else None,
        missing=[cell for cell in needed_figures(due, month) if not cell.text] if month else [],
        approved=_approved_months(),
        items=open_items(found, notes, today),
        is_inspected=found is not None,
        notes=notes,
        unreadable_notes=unreadable_notes,
        areas=areas,
        rows=[(status, _readiness(status), latest_year(workspace, status)) for status in areas.rows],
    )


def _approved_months() -> set[Month]:
    """A damaged list of approvals is reported above the rest of the screen."""
    data, versions = the_desk().data, current_versions()
    with attempt():
        return {month for month in current_agenda().months if pending(data, month).is_unedited(versions)}
    return set()


def _readiness(status: AreaStatus) -> Readiness:
    return remembered(("readiness", status.id), lambda: readiness(current_workspace(), status))


def _notes(problems: list[Problem]) -> HandoverNotes:
    with collect(problems):
        return read_notes(the_desk().data)
    return HandoverNotes()


@blueprint.get("/left-open")
def left_open() -> ResponseReturnValue:
    """The whole list, for a first screen that was shown before all areas had been looked at."""
    if the_desk().is_checking or not (found := inspection()):
        return "", 204
    return page("home/open_items", items=open_items(found, _notes([]), date.today()), is_inspected=True)


@blueprint.post("/note")
def note() -> ResponseReturnValue:
    text = read_field("note", lambda typed: parse_text(_with_plain_line_ends(typed))) or ""
    if not refusals():
        with attempt():
            write_note(
                the_desk().data, text, _with_plain_line_ends(request.form.get("shown", "")), date.today()
            )
            return done("メモを保存しました。", url_for("home.show"))
    return _home()


def _with_plain_line_ends(text: str) -> str:
    return text.replace("\r\n", "\n")


@blueprint.post("/letters-sent/<month:month>")
def letters_sent(month: Month) -> ResponseReturnValue:
    found = inspection()
    areas = found.revisions.get(month, []) if found else []
    note_letters_sent(the_desk().data, month, [area.id for area in areas])
    return done(
        f"{WESTERN.month(month)}検針分からの改定のお知らせを、配布済みにしました。", url_for("home.show")
    )


@blueprint.route("/stop", methods=["GET", "POST"])
def stop() -> ResponseReturnValue:
    if request.method == "POST":
        the_desk().stop.set()
        return page("stopped")
    return page("stop")
