"""The first screen, which is also the handover, and the last."""

from datetime import date

from flask import Blueprint, redirect, request, url_for
from flask.typing import ResponseReturnValue

from gasnotice.core.months import Month
from gasnotice.core.problems import Problem, collect
from gasnotice.desk.forms import attempt, done, page, read_field, refusals
from gasnotice.desk.listing import listing, position_words
from gasnotice.desk.monthly import needed_figures
from gasnotice.desk.open_items import open_items, readiness_of, unsent_letters
from gasnotice.desk.state import current_agenda, current_versions, current_workspace, is_set_up, the_desk
from gasnotice.desk.waiting import has_many_areas
from gasnotice.documents.wording.formats import WESTERN
from gasnotice.inputs.spellings.dates import parse_month
from gasnotice.inputs.spellings.text import parse_text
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
    notes, unreadable_notes = HandoverNotes(), list[Problem]()
    with collect(unreadable_notes):
        notes = read_notes(workspace.data.path)
    return page(
        "home",
        agenda=agenda,
        today=today,
        month=month,
        due=due,
        due_date=due_date(workspace, due, month) if month and due else None,
        missing=[cell for cell in needed_figures(due, month) if not cell.text] if month else [],
        approved={
            month
            for month in agenda.months
            if pending(workspace.data.path, month).is_unedited(current_versions())
        },
        items=open_items(areas.rows if has_many_areas() else agenda.positions, notes, today),
        notes=notes,
        unreadable_notes=unreadable_notes,
        areas=areas,
        rows=[(status, readiness_of(status), latest_year(workspace, status)) for status in areas.rows],
    )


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
    data = the_desk().data
    note_letters_sent(data, month, [area.id for area in unsent_letters(read_notes(data)).get(month, ())])
    return done(
        f"{WESTERN.month(month)}検針分からの改定のお知らせを、配布済みにしました。", url_for("home.show")
    )


@blueprint.route("/stop", methods=["GET", "POST"])
def stop() -> ResponseReturnValue:
    if request.method == "POST":
        the_desk().stop.set()
        return page("stopped")
    return page("stop")
