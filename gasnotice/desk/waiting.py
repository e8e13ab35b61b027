"""Checking every area of a large company, while the clerk sees the count and can cancel."""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from flask import Blueprint, abort, make_response, render_template, request, url_for
from flask.typing import ResponseReturnValue

from gasnotice.batch.watching import Cancelled, Watcher
from gasnotice.desk.forms import done, page
from gasnotice.desk.long_checks import LongCheck
from gasnotice.desk.state import current_workspace, the_desk

T = TypeVar("T")

blueprint = Blueprint("waiting", __name__, url_prefix="/checking")

_MANY_AREAS = 100
_PATIENCE = 0.3  # seconds


def has_many_areas() -> bool:
    return len(current_workspace().data.entries) > _MANY_AREAS


def watched(key: Hashable, work: Callable[[Watcher], T]) -> T:
    """As `remembered`, but a GET that would be kept long is answered with a page that counts the areas.

    The work only reads, and does so outside the request. So it is safe to cancel, or to leave.
    """
    desk, is_large = the_desk(), has_many_areas()
    check: LongCheck[T] | None = desk.checks.get(key)
    if check is None or check.cancelled():
        check = desk.checks[key] = LongCheck(desk.turn.locked)
        check.start(work)
    if not check.ends_within(_PATIENCE if is_large and request.method == "GET" else None):
        abort(make_response(render_template("waiting.html.j2", check=check), 202, {"Refresh": "1"}))
    if isinstance(check.future.exception(), Cancelled):
        abort(make_response(_cancelled()))
    return check.future.result()


def awaited(key: Hashable, work: Callable[[], T]) -> T:
    return watched(key, lambda watcher: work())


def _under_way() -> list[LongCheck[Any]]:
    checks = list(the_desk().checks.values())
    return [check for check in checks if not (check.future.done() or check.cancelled())]


@blueprint.get("/count")
def count() -> ResponseReturnValue:
    checks = _under_way()
    return page("waiting_count", check=checks[-1]) if checks else ("", 204)


@blueprint.post("/cancel")
def cancel() -> ResponseReturnValue:
    for check in _under_way():
        check.cancel()
    return _cancelled()


def _cancelled() -> ResponseReturnValue:
    return done("確認を中止しました。保存した数字は、そのまま残っています。", url_for("home.show"))
