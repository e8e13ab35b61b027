"""Showing a PDF without writing it anywhere."""

from io import BytesIO
from threading import Lock

from flask import send_file
from flask.typing import ResponseReturnValue

from gasnotice.batch.outcomes import MadeDocument, make
from gasnotice.core.problems import DataError
from gasnotice.desk.state import end_turn, remembered, the_desk
from gasnotice.documents.engine.press import Document, Press

_PRESS_IN_USE = Lock()


def show_pdf(document: Document, name: str = "preview.pdf") -> ResponseReturnValue:
    press = remembered("press", lambda: Press(the_desk().data, reuse=True))
    end_turn()
    with _PRESS_IN_USE:
        made = make(press, document)
    if not isinstance(made, MadeDocument):
        raise DataError(*made)
    return send_file(BytesIO(made.content), "application/pdf", download_name=name)
