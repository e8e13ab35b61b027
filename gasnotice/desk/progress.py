"""Starting long work, watching it, and fetching what it made."""

from collections.abc import Callable
from pathlib import Path

from flask import Blueprint, abort, redirect, send_file, url_for
from flask.typing import ResponseReturnValue

from gasnotice.core.months import Month
from gasnotice.core.problems import collect
from gasnotice.desk.background import Task
from gasnotice.desk.forms import page
from gasnotice.desk.state import the_desk
from gasnotice.inputs.files import is_inside
from gasnotice.ledger.records import SignOff
from gasnotice.office.books import open_books
from gasnotice.office.choosing import Request
from gasnotice.office.deliveries import Kind, Order, deliver
from gasnotice.office.entry.agenda import agenda
from gasnotice.office.issuing.postings import LedgerPlan, Posting, commit
from gasnotice.office.output import Output

blueprint = Blueprint("progress", __name__)

_NAMES = {
    Kind.NOTICES: "印刷用のお知らせ",
    Kind.HANDOUTS: "チラシ",
    Kind.PRICE_LIST: "料金一覧",
    Kind.PRICES: "単価データ",
    Kind.SITE: "サイト",
}


def start(title: str, work: Callable[[Task, Output], None]) -> ResponseReturnValue:
    """The work runs outside the request, so it must not touch the current books."""
    desk = the_desk()
    desk.background.start(title, lambda task: work(task, Output(desk.output, watcher=task)))
    return redirect(url_for("progress.show"), 303)


def post(task: Task, plan: LedgerPlan, output: Output, sign_off: SignOff | None = None) -> list[Posting]:
    """Commits the plan, and returns what was done of it."""
    committed = commit(plan, output, sign_off)
    task.problems += committed.problems
    task.interrupted = committed.interrupted
    return committed.done


def make_files(task: Task, output: Output, data: Path, month: Month | None, order: Order) -> None:
    """Those of a published month or, with none, the site alone."""
    books = open_books(data)
    wanted = (now := agenda(books)).request(now.issued(month), month) if month else Request()
    for kind in Kind if month else [Kind.SITE]:
        task.begin(f"{_NAMES[kind]}を作っています")
        with collect(task.problems):
            delivery = deliver(kind, books, wanted, order, output)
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
