"""The first screen, and the last."""

from flask import Blueprint, redirect, request, url_for
from flask.typing import ResponseReturnValue

from gasnotice.desk.forms import page, read_field
from gasnotice.desk.listing import listing, position_words
from gasnotice.desk.monthly import needed_figures
from gasnotice.desk.state import (
    current_agenda,
    current_versions,
    current_workspace,
    is_set_up,
    remembered,
    the_desk,
)
from gasnotice.inputs.spellings.dates import parse_month
from gasnotice.office.entry.agenda import AreaStatus, Readiness, readiness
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
    workspace, agenda = current_workspace(), current_agenda()
    month = next(iter(agenda.months), None)
    due = agenda.due(month) if month else []
    cells = needed_figures(due, month) if month else []
    areas = listing(sorted(agenda.positions, key=lambda status: not status.problems), position_words)
    return page(
        "home",
        agenda=agenda,
        month=month,
        due=due,
        missing=[cell for cell in cells if not cell.text],
        approved={
            month
            for month in agenda.months
            if pending(workspace.data.path, month).is_unedited(current_versions())
        },
        areas=areas,
        readiness={row.id: _readiness(row) for row in areas.rows},
        broken=[
            *workspace.data.loose,
            *(problem for position in agenda.positions for problem in position.problems),
        ],
    )


def _readiness(position: AreaStatus) -> Readiness:
    return remembered(("readiness", position.id), lambda: readiness(current_workspace(), position))


@blueprint.route("/stop", methods=["GET", "POST"])
def stop() -> ResponseReturnValue:
    if request.method == "POST":
        the_desk().stop.set()
        return page("stopped")
    return page("stop")
