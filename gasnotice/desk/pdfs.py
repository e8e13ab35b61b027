"""Showing a PDF without writing it anywhere."""

from io import BytesIO

from flask import send_file
from flask.typing import ResponseReturnValue

from gasnotice.batch.outcomes import Made, make
from gasnotice.core.problems import DataError
from gasnotice.desk.state import end_turn, the_desk
from gasnotice.documents.engine.press import Document, Press


def show_pdf(document: Document, name: str = "preview.pdf") -> ResponseReturnValue:
    end_turn()
    made = make(Press(the_desk().data), document)
    if not isinstance(made, Made):
        raise DataError(*made)
    return send_file(BytesIO(made.content), "application/pdf", download_name=name)
