"""Checking every area of a large company, while the clerk sees that it is under way."""

from collections.abc import Callable, Hashable
from concurrent.futures import Future, wait
from threading import Thread
from typing import TypeVar

from flask import abort, make_response, render_template, request

from gasnotice.desk.state import current_workspace, remembered

T = TypeVar("T")

MANY_AREAS = 100
_PATIENCE = 0.8  # seconds


def awaited(key: Hashable, work: Callable[[], T]) -> T:
    """As `remembered`, but a GET that would be kept long is answered with a page that asks again.

    The work only reads, and does so outside the request. So leaving the page is a safe way to give up.
    """
    future, areas = remembered(key, lambda: _begun(work)), len(current_workspace().data.entries)
    if request.method == "GET" and areas > MANY_AREAS and not wait([future], _PATIENCE).done:
        abort(make_response(render_template("waiting.html.j2"), 202, {"Refresh": "1"}))
    return future.result()


def _begun(work: Callable[[], T]) -> Future[T]:
    future: Future[T] = Future()

    def run() -> None:
        try:
            future.set_result(work())
        except Exception as failure:
            future.set_exception(failure)

    Thread(target=run, daemon=True).start()  # a pool would hold up the desk's stop
    return future
