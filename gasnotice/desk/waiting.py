"""Checking every area of a large company, while the clerk sees the count and can cancel."""

from collections.abc import Callable, Hashable
from typing import TypeVar

from flask import Blueprint, abort, make_response, render_template, request, url_for
from flask.typing import ResponseReturnValue

from gasnotice.batch.watching import Cancelled, Watcher
from gasnotice.desk.forms import done, page
from gasnotice.desk.long_checks import LongCheck
from gasnotice.desk.state import current_workspace, folder_state, the_desk

T = TypeVar("T")

blueprint = Blueprint("waiting", __name__, url_prefix="/checking")

_MANY_AREAS = 100
_PATIENCE = 0.3  # seconds


def watched(key: Hashable, work: Callable[[Watcher], T]) -> T:
    """As `remembered`, but a GET that would be kept long is answered with a page that counts the areas.

    The work only reads, and does so outside the request. So it is safe to cancel, or to leave.
    """
    check = _begun(key, work)
    if not check.ends_within(_PATIENCE if _may_answer_early() else None):
        the_desk().counted = check
        abort(make_response(render_template("waiting.html.j2", check=check), 202, {"Refresh": "1"}))
    if isinstance(check.future.exception(), Cancelled):
        abort(make_response(_cancelled()))
    return check.future.result()


def in_the_background(key: Hashable, work: Callable[[Watcher], T]) -> T | None:
    """Starts work as `watched` does, for a page that can do without the result. None until it is ready."""
    check = _begun(key, work)
    return check.future.result() if check.ends_within(0 if _may_answer_early() else None) else None


def _may_answer_early() -> bool:
    return request.method == "GET" and len(current_workspace().data.entries) > _MANY_AREAS


def _begun(key: Hashable, work: Callable[[Watcher], T]) -> LongCheck[T]:
    folder_state()
    desk = the_desk()
    check: LongCheck[T] | None = desk.checks.get(key)
    if check is None or check.cancelled():
        check = desk.checks[key] = LongCheck(desk.turn.locked)
        check.start(work)
    return check


@blueprint.get("/count")
def count() -> ResponseReturnValue:
    check = the_desk().counted
    return page("waiting_count", check=check) if check and not check.future.done() else ("", 204)


@blueprint.post("/cancel")
def cancel() -> ResponseReturnValue:
    if check := the_desk().counted:
        check.cancel()
    return _cancelled()


def _cancelled() -> ResponseReturnValue:
    return done("確認を中止しました。保存した数字は、そのまま残っています。", url_for("home.show"))
