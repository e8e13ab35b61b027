"""Reading a form, and answering it. What is refused here is shown by the page's own macros."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

from flask import abort, flash, g, redirect, render_template, request
from flask.typing import ResponseReturnValue
from werkzeug.datastructures import MultiDict

from gasnotice.core.problems import Fault, Problem, collect
from gasnotice.desk.problem_wording import japanese
from gasnotice.desk.state import the_desk
from gasnotice.office.folder_versions import Versions
from gasnotice.office.saving import save

T = TypeVar("T")


@dataclass
class Refusals:
    fields: dict[str, str] = field(default_factory=dict)  # by the field's name
    problems: list[Problem] = field(default_factory=list)

    def __bool__(self) -> bool:
        return bool(self.fields or self.problems)


def refusals() -> Refusals:
    """All that is wrong with this request so far. It is false if nothing is."""
    found: Refusals = g.setdefault("refusals", Refusals())
    return found


def refuse(name: str, reason: str) -> None:
    refusals().fields.setdefault(name, reason)


def typed() -> "MultiDict[str, str]":
    """What the form holds. One that saves nothing may be sent in the address."""
    return request.form if request.method == "POST" else request.args


def read_field(name: str, parse: Callable[[str], T], *, missing: str | None = None) -> T | None:
    """A posted field, parsed. None if it is blank or `parse` raises Fault.

    With `missing`, a blank is refused in those words.
    """
    text = typed().get(name, "").strip()
    if not text:
        if missing:
            refuse(name, missing)
        return None
    try:
        return parse(text)
    except Fault as fault:
        refuse(name, japanese(fault.message))
        return None


@contextmanager
def attempt() -> Iterator[None]:
    """An error within is shown at the top of the page, and the view carries on after the block."""
    with collect(refusals().problems):
        try:
            yield
        except Fault as fault:
            refusals().problems.append(Problem(None, fault.message))


def seen_versions() -> Versions:
    """The folder as it was when the posted form was shown."""
    seen, state = the_desk().seen, request.form.get("seen", type=int)
    return seen[state] if state is not None and 0 <= state < len(seen) else abort(400)


def save_files(files: Mapping[Path, bytes]) -> None:
    """Raises DataError if any of them is not as it was when the posted form was shown."""
    save(the_desk().data, files, seen_versions())


def page(template: str, **context: object) -> ResponseReturnValue:
    return render_template(f"{template}.html.j2", **context), 422 if refusals() else 200


def done(confirmation: str, address: str) -> ResponseReturnValue:
    if confirmation:
        flash(confirmation)
    return redirect(address, 303)
