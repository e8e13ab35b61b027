"""Starting long work, watching it, and fetching what it made."""

from collections.abc import Callable

from flask import Blueprint, abort, redirect, send_file, url_for
from flask.typing import ResponseReturnValue

from gasnotice.desk.background import BackgroundTask
from gasnotice.desk.forms import page
from gasnotice.desk.state import current_workspace, the_desk
from gasnotice.inputs.files import is_inside
from gasnotice.office.outdated_files import outdated_files
from gasnotice.office.output import Output

blueprint = Blueprint("progress", __name__)


def start(title: str, work: Callable[[BackgroundTask, Output], None]) -> ResponseReturnValue:
    """The work runs outside the request, so it must not touch the current workspace."""
    desk = the_desk()
    desk.background.start(title, lambda task: work(task, Output(desk.output, watcher=task)))
    return redirect(url_for("progress.show"), 303)


@blueprint.get("/progress")
def show() -> ResponseReturnValue:
    task = the_desk().background.last
    if task is None:
        return redirect(url_for("home.show"))
    return page("finished" if task.ended.is_set() else "progress", task=task)


@blueprint.get("/progress/bar")
def bar() -> ResponseReturnValue:
    task = the_desk().background.running
    return page("progress_bar", task=task) if task else ("", 204)


@blueprint.post("/progress")
def cancel() -> ResponseReturnValue:
    if task := the_desk().background.running:
        task.cancel.set()
    return redirect(url_for("progress.show"), 303)


@blueprint.get("/files/<path:name>")
def download(name: str) -> ResponseReturnValue:
    """Sends a file that the last piece of work made, as long as it is still true."""
    desk = the_desk()
    task, path = desk.background.last, desk.output / name
    if not (task and name in task.files and is_inside(path, desk.output)):
        abort(404)
    if name in outdated_files(current_workspace(), desk.output):
        abort(404)
    response = send_file(path, as_attachment=True, download_name=task.files[name].title)
    response.headers["Cache-Control"] = "no-store"
    return response
