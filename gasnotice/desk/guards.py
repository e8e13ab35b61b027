"""Letting in the clerk's own browser, and no one else."""

import hmac
from copy import copy

from flask import Flask, Response, abort, redirect, request, session, url_for
from flask.typing import ResponseReturnValue
from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser

from gasnotice.desk.state import Desk, the_desk
from gasnotice.inputs.files import MEGABYTE
from gasnotice.office.handover.backups import LARGEST_BACKUP

HOST = "127.0.0.1"
LARGEST_REQUEST = 6 * MEGABYTE
RESTORE_ADDRESS = "/restore"  # the one address that takes more

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; font-src 'self'; "
        "connect-src 'self'; frame-src 'self'; form-action 'self'; frame-ancestors 'self'; base-uri 'none'"
    ),
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",  # with no-referrer, a browser would send no Origin either
    "X-Content-Type-Options": "nosniff",
}


class _BackupParser(HTTPRequestParser):
    path: str

    def parse_header(self, header_plus: bytes) -> None:
        super().parse_header(header_plus)
        host = self.headers.get("HOST", "")
        is_own = (
            host.partition(":")[0] in (HOST, "localhost") and self.headers.get("ORIGIN") == f"http://{host}"
        )
        if is_own and self.path == RESTORE_ADDRESS:
            self.adj = copy(self.adj)
            self.adj.max_request_body_size = LARGEST_BACKUP


class BackupChannel(HTTPChannel):
    """waitress takes in a whole request before the app sees it, and has one limit for all addresses.
    This lifts the limit for a backup that the desk's own page sends."""

    parser_class = _BackupParser


def guard(app: Flask, desk: Desk) -> None:
    app.config.update(
        SECRET_KEY=desk.key,
        SESSION_COOKIE_NAME=f"gasnotice-{desk.port}",  # cookies ignore ports, and two desks may be open
        SESSION_COOKIE_SAMESITE="Lax",
        MAX_CONTENT_LENGTH=LARGEST_REQUEST,
        MAX_FORM_MEMORY_SIZE=LARGEST_REQUEST,
    )
    app.before_request(_admit)
    app.after_request(_restrict)


def _admit() -> ResponseReturnValue | None:
    """The key in the announced address is traded for a cookie, and so leaves the address bar."""
    desk = the_desk()
    host = request.headers.get("Host")
    if host not in (f"{HOST}:{desk.port}", f"localhost:{desk.port}"):
        abort(403)
    reading = request.method in ("GET", "HEAD")
    if request.headers.get("Origin") not in (f"http://{host}", *([None] if reading else [])):
        abort(403)
    if reading and hmac.compare_digest(request.args.get("key", "").encode(), desk.key.encode()):
        session["admitted"] = True
        return redirect(url_for("home.show"), 303)
    if not session.get("admitted"):
        abort(403)
    if request.path == RESTORE_ADDRESS:
        request.max_content_length = LARGEST_BACKUP
    elif (request.content_length or 0) > LARGEST_REQUEST:
        abort(413)
    return None


def _restrict(response: Response) -> Response:
    response.headers.update(_HEADERS)
    if response.mimetype == "application/pdf":  # a browser shows it with styles and a plug-in of its own
        response.headers["Content-Security-Policy"] = "frame-ancestors 'self'"
    response.headers.setdefault("Cache-Control", "no-store")
    return response
