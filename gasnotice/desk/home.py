"""The first screen, and the last."""

from flask import Blueprint, redirect, request, url_for
from flask.typing import ResponseReturnValue

from gasnotice.desk.forms import page, read_field
from gasnotice.desk.listing import listing, position_words
from gasnotice.desk.monthly import needed_figures
from gasnotice.desk.state import (
    current_agenda,
    current_books,
    current_versions,
    is_set_up,
    remembered,
    the_desk,
)
from gasnotice.inputs.spellings.dates import parse_month
from gasnotice.office.entry.agenda import Position, Readiness, readiness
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
    books, agenda = current_books(), current_agenda()
    month = next(iter(agenda.months), None)
    due = agenda.due(month) if month else []
    cells = needed_figures(due, month) if month else []
    areas = listing(sorted(agenda.positions, key=lambda one: not one.problems), position_words)
    return page(
        "home",
        agenda=agenda,
        month=month,
        due=due,
        missing=[cell for cell in cells if not cell.text],
        approved={
            one for one in agenda.months if pending(books.data.path, one).is_unedited(current_versions())
        },
        areas=areas,
        readiness={one.id: _readiness(one) for one in areas.rows},
        broken=[*books.data.loose, *(problem for one in agenda.positions for problem in one.problems)],
    )


def _readiness(position: Position) -> Readiness:
    return remembered(("readiness", position.id), lambda: readiness(current_books(), position))


@blueprint.route("/stop", methods=["GET", "POST"])
def stop() -> ResponseReturnValue:
    if request.method == "POST":
        the_desk().stop.set()
        return page("stopped")
    return page("stop")
