"""Starting long work, watching it, and fetching what it made."""

from collections.abc import Callable
from pathlib import Path

from flask import Blueprint, abort, redirect, send_file, url_for
from flask.typing import ResponseReturnValue

from gasnotice.core.months import Month
from gasnotice.core.problems import collect
from gasnotice.desk.background import BackgroundTask
from gasnotice.desk.forms import page
from gasnotice.desk.state import the_desk
from gasnotice.inputs.files import is_inside
from gasnotice.ledger.records import SignOff
from gasnotice.office.deliveries import DeliveryKind, DeliveryOptions, deliver
from gasnotice.office.entry.agenda import agenda
from gasnotice.office.issuing.postings import LedgerPlan, Posting, commit
from gasnotice.office.notice_selection import Request
from gasnotice.office.output import Output
from gasnotice.office.workspace import open_workspace

blueprint = Blueprint("progress", __name__)

_NAMES = {
    DeliveryKind.NOTICES: "印刷用のお知らせ",
    DeliveryKind.HANDOUTS: "チラシ",
    DeliveryKind.PRICE_LIST: "料金一覧",
    DeliveryKind.PRICES: "単価データ",
    DeliveryKind.SITE: "サイト",
}


def start(title: str, work: Callable[[BackgroundTask, Output], None]) -> ResponseReturnValue:
    """The work runs outside the request, so it must not touch the current workspace."""
    desk = the_desk()
    desk.background.start(title, lambda task: work(task, Output(desk.output, watcher=task)))
    return redirect(url_for("progress.show"), 303)


def post(
    task: BackgroundTask, plan: LedgerPlan, output: Output, sign_off: SignOff | None = None
) -> list[Posting]:
    """Commits the plan, and returns what was done of it."""
    committed = commit(plan, output, sign_off)
    task.problems += committed.problems
    task.interrupted = committed.interrupted
    return committed.done


def make_files(
    task: BackgroundTask, output: Output, data: Path, month: Month | None, order: DeliveryOptions
) -> None:
    """Those of a published month or, with none, the site alone."""
    workspace = open_workspace(data)
    wanted = (now := agenda(workspace)).request(now.issued(month), month) if month else Request()
    for kind in DeliveryKind if month else [DeliveryKind.SITE]:
        task.begin(f"{_NAMES[kind]}を作っています")
        with collect(task.problems):
            delivery = deliver(kind, workspace, wanted, order, output)
            task.files |= dict.fromkeys(delivery.names, kind)
            task.problems += delivery.problems
            task.interrupted = delivery.interrupted
        if task.interrupted:
            return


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
    """Only what the last piece of work made, so that nothing out of date is handed over."""
    desk = the_desk()
    task, path = desk.background.last, desk.output / name
    if not (task and name in task.files and is_inside(path, desk.output)):
        abort(404)
    response = send_file(path, as_attachment=True)
    response.headers["Cache-Control"] = "no-store"
    return response
