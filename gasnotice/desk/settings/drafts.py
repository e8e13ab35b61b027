"""What has been typed into a form of several screens, kept by the running desk so that Back loses none."""

import secrets
from dataclasses import dataclass, field
from typing import Any

from flask import abort, current_app, request

from gasnotice.core.problems import Fault
from gasnotice.desk.filters import japanese
from gasnotice.desk.forms import refuse
from gasnotice.desk.settings.value_forms import ORIGIN, Form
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
        self.typed |= {one.name: posted[one.name] for one in form.fields({}) if one.name in posted}
        for table in form.tables:
            self.typed = table.filled(self.typed, table.rows(posted))
            self.typed[f"paste.{table.name}"] = posted.get(f"paste.{table.name}", "")

    def submit(self, form: Form) -> bool:
        """Take a submitted form, and paste what it asks for. False if it only asked for that, or for rows."""
        self.take(form)
        self.sent += 1
        for table in form.tables:
            name = f"paste.{table.name}"
            if self.typed[name].strip():
                try:
                    rows = read_pasted_tiers(self.typed[name])
                except Fault as fault:
                    refuse(name, japanese(fault.message))
                    continue
                old = {row["name"]: row for row in table.rows(self.typed)}
                self.typed = table.filled(
                    self.typed, [{**old.get(row["name"], {ORIGIN: ""}), **row} for row in rows]
                )
                self.typed[name] = ""
        return "table" not in request.form


def _drafts() -> dict[str, Draft]:
    drafts: dict[str, Draft] = current_app.extensions.setdefault("drafts", {})
    return drafts


def keep(draft: Draft) -> str:
    """Its token."""
    drafts, token = _drafts(), secrets.token_urlsafe(9)
    drafts[token] = draft
    for old in list(drafts)[:-_MOST]:
        drafts.pop(old, None)
    return token


def kept(token: str) -> Draft:
    return _drafts().get(token) or abort(404)


def discard(token: str) -> None:
    _drafts().pop(token, None)
