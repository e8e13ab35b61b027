"""Serving the desk on this computer alone, until it is stopped."""

import logging
import socket
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from threading import Event
from typing import Any

from flask import Flask
from waitress import wasyncore
from waitress.server import create_server

from gasnotice.batch.garbage_collection import collect_rarely
from gasnotice.core.problems import error, msg
from gasnotice.desk.app import create_app
from gasnotice.desk.guards import HOST, LARGEST_REQUEST, BackupChannel
from gasnotice.desk.state import Desk, current_agenda
from gasnotice.documents.engine.pango import can_draw

_TURN = 0.1  # seconds between looks at whether to stop
_FAREWELL = 0.7  # seconds in which the last page and its styles are still sent


def serve(
    data: Path, output: Path, port: int, announce: Callable[[str], None], *, stop: Event | None = None
) -> None:
    """`announce` is given the address, key and all, once it answers. Port 0 takes a free one.
    This returns when the clerk stops the desk from its page, or when `stop` is set."""
    with _listen(port) as listener:
        desk = Desk(data.absolute(), output.absolute(), listener.getsockname()[1], stop or Event())
        logging.getLogger("waitress").setLevel(logging.ERROR)
        collect_rarely()
        app = create_app(desk)
        _warm_up(app)
        channels: dict[int, Any] = {}
        server: Any = create_server(
            app,
            map=channels,
            sockets=[listener],
            threads=8,
            ident="gasnotice",
            max_request_body_size=4 * LARGEST_REQUEST,  # below this, the app refuses in Japanese
        )
        server.channel_class = BackupChannel
        try:
            announce(f"http://{HOST}:{desk.port}/?key={desk.key}")
            while not desk.stop.is_set():
                wasyncore.loop(_TURN, map=channels, count=1)
            end = time.monotonic() + _FAREWELL
            while time.monotonic() < end:
                wasyncore.loop(_TURN, map=channels, count=1)
        finally:
            desk.background.stop()
            server.task_dispatcher.shutdown()
            wasyncore.close_all(channels)


def _warm_up(app: Flask) -> None:
    """Loads what pages need, so that the first screen and the first preview are as quick as the rest."""
    can_draw()
    with app.test_request_context(), suppress(Exception):  # the first screen will show any failure
        current_agenda()


def _listen(port: int) -> socket.socket:
    try:
        return socket.create_server((HOST, port))
    except OSError as failure:
        message = msg(
            "Port {port} cannot be used ({reason}). Choose another with --port.",
            port=port,
            reason=failure.strerror,
        )
        raise error(None, message) from None
