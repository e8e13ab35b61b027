"""What has been typed into a form of several screens, kept by the running desk so that Back loses none."""

import secrets
from dataclasses import dataclass, field
from typing import Any

from flask import abort, current_app, flash, redirect, request, url_for

from gasnotice.desk.settings.routing import at_field
from gasnotice.desk.settings.value_forms import Form
from gasnotice.office.settings.pasted_tiers import read_pasted_tiers

_MOST = 50


@dataclass
class Draft:
    typed: dict[str, str] = field(default_factory=dict)
    subject: Any = None
    sent: int = 0  # how often its form was submitted

    def take(self, form: Form) -> None:
        """Keep the posted fields of this form, with its tables' blank rows left out."""
        posted = request.form
        self.typed |= {text.name: posted[text.name] for text in form.fields({}) if text.name in posted}
        for table in form.tables:
            self.typed = table.filled(self.typed, table.rows(posted))
            self.typed[f"paste.{table.name}"] = posted.get(f"paste.{table.name}", "")

    def submit(self, form: Form) -> str | None:
        """Take a submitted form. Gives the name of a table to show again, for a paste or for more rows."""
        self.take(form)
        self.sent += 1
        shown_again = request.form.get("table")
        for table in form.tables:
            name = f"paste.{table.name}"
            if self.typed[name].strip():
                shown_again = table.name
                with at_field(name):
                    old = {row["name"]: row for row in table.rows(self.typed)}
                    pasted = read_pasted_tiers(self.typed[name])
                    rows = [{**old.get(row["name"], {}), **row} for row in pasted]
                    self.typed = table.filled(self.typed, rows) | {name: ""}
        return shown_again


def _drafts() -> dict[str, Draft]:
    drafts: dict[str, Draft] = current_app.extensions.setdefault("drafts", {})
    return drafts


def keep(draft: Draft) -> str:
    """Keeps a draft, and returns its token."""
    drafts, token = _drafts(), secrets.token_urlsafe(9)
    drafts[token] = draft
    for old in list(drafts)[:-_MOST]:
        drafts.pop(old, None)
    return token


def kept(token: str) -> Draft:
    """A draft is gone once it is saved, as when the button is pressed twice."""
    if token not in _drafts():
        flash("その入力は、保存済みか、もう残っていません。いまの内容を確かめてください。")
        abort(redirect(url_for(".areas"), 303))
    return _drafts()[token]


def discard(token: str) -> None:
    _drafts().pop(token, None)
