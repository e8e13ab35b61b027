"""The first screen, and the last."""

from flask import Blueprint, redirect, request, url_for
from flask.typing import ResponseReturnValue

from gasnotice.desk.forms import page
from gasnotice.desk.state import current_books, is_set_up, the_desk

blueprint = Blueprint("home", __name__)


@blueprint.get("/")
def show() -> ResponseReturnValue:
    if not is_set_up():
        return redirect(url_for("settings.wizard"))
    return page("home", books=current_books())


@blueprint.route("/stop", methods=["GET", "POST"])
def stop() -> ResponseReturnValue:
    if request.method == "POST":
        the_desk().stop.set()
        return page("stopped")
    return page("stop")
