"""Putting the desk's screens together."""

import mimetypes

from flask import Flask, abort, render_template, send_file, session
from flask.typing import ResponseReturnValue
from jinja2 import StrictUndefined
from werkzeug.exceptions import HTTPException
from werkzeug.routing import BaseConverter, ValidationError

from gasnotice.batch.outcomes import unexpected
from gasnotice.core.months import Month
from gasnotice.core.problems import DataError, Fault
from gasnotice.desk import (
    amending,
    approving,
    backups,
    entering,
    history,
    home,
    progress,
    settings,
    texts,
    waiting,
    what_if,
)
from gasnotice.desk.filters import FILTERS
from gasnotice.desk.forms import page, refusals
from gasnotice.desk.guards import guard
from gasnotice.desk.state import Desk, end_turn, folder_state, the_desk
from gasnotice.documents.engine.assets import STANDARD_FONTS, Assets, media_type
from gasnotice.inputs.spellings.dates import parse_month

_A_DAY = 24 * 60 * 60


class _MonthConverter(BaseConverter):
    regex = r"[0-9]{4}-[0-9]{2}"

    def to_python(self, value: str) -> Month:
        try:
            return parse_month(value)
        except Fault:
            raise ValidationError from None


def _months_as_text(endpoint: str, values: dict[str, object]) -> None:
    """A month is a tuple, which a query would repeat its name for."""
    values.update({name: str(value) for name, value in values.items() if isinstance(value, Month)})


def create_app(desk: Desk) -> Flask:
    for suffix in (".css", ".js", ".svg"):  # a browser refuses a script that the registry calls plain text
        mimetypes.add_type(media_type(f"file{suffix}"), suffix)
    app = Flask(__name__)
    app.extensions["desk"] = desk
    app.jinja_options = {
        "autoescape": True,  # Flask would go by the extension, and does not know .j2
        "undefined": StrictUndefined,
        "trim_blocks": True,
        "lstrip_blocks": True,
    }
    app.jinja_env.filters.update(FILTERS)
    app.jinja_env.globals.update(desk=desk, folder_state=folder_state, refusals=refusals)
    app.url_map.converters["month"] = _MonthConverter
    app.url_defaults(_months_as_text)
    guard(app, desk)
    app.teardown_request(end_turn)
    app.register_error_handler(Exception, _failed)
    app.add_url_rule("/font/<int:weight>", "font", _font)
    for part in (
        home,
        backups,
        entering,
        approving,
        history,
        amending,
        progress,
        settings,
        texts,
        waiting,
        what_if,
    ):
        app.register_blueprint(part.blueprint)
    return app


def _font(weight: int) -> ResponseReturnValue:
    """The notices' own font, so that pages look the same on every computer."""
    key = dict(zip((400, 700), STANDARD_FONTS, strict=True)).get(weight) or abort(404)
    return send_file(Assets(the_desk().data).path(key) or abort(404), "font/ttf", max_age=_A_DAY)


def _failed(failure: Exception) -> ResponseReturnValue:
    if isinstance(failure, DataError):
        refusals().problems += failure.problems
        return page("failed", code=422)
    code = (failure.code or 500) if isinstance(failure, HTTPException) else 500
    if code == 403 or not session.get("admitted"):
        return render_template("refused.html.j2"), 403
    if code == 500:
        refusals().problems.append(unexpected(failure))
    return render_template("failed.html.j2", code=code), code
