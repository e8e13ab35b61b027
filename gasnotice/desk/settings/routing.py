"""What all the settings screens share: their blueprint, finding what they are about, and saving."""

from collections.abc import Iterator
from contextlib import contextmanager

from flask import Blueprint, abort, request, url_for
from flask.typing import ResponseReturnValue

from gasnotice.core.problems import Fault
from gasnotice.core.suppliers import Area, Supplier
from gasnotice.desk.forms import done, page, refuse, save_files
from gasnotice.desk.problem_wording import japanese
from gasnotice.desk.settings.plain_words import in_plain_words
from gasnotice.desk.state import current_workspace
from gasnotice.inputs.suppliers.supplier_reader import ReadArea
from gasnotice.office.settings.proposals import Proposal, propose
from gasnotice.office.settings.supplier_editor import Files

blueprint = Blueprint("settings", __name__, url_prefix="/settings")
blueprint.add_app_template_filter(in_plain_words, "plain_words")


def posted() -> bool:
    """False for a form that is only sent back to be shown again."""
    return request.method == "POST" and "unsaved" not in request.form


@contextmanager
def at_field(name: str) -> Iterator[None]:
    """A fault within is shown by this field, and the view carries on after the block."""
    try:
        yield
    except Fault as fault:
        refuse(name, japanese(fault.message))


def find_entry(area_id: str) -> ReadArea:
    """The area, or the problems that stop it."""
    return current_workspace().data.entries.get(area_id) or abort(404)


def find_area(area_id: str) -> Area:
    data = current_workspace().data
    return data.area(area_id) if area_id in data.entries else abort(404)


def suppliers() -> dict[str, Supplier]:
    return {entry.supplier.id: entry.supplier for entry in current_workspace().data.entries.values()}


def find_supplier(supplier_id: str) -> Supplier:
    return suppliers().get(supplier_id) or abort(404)


def finish(files: Files, confirmation: str, address: str) -> ResponseReturnValue:
    """Save the files. If that would alter what is published, ask first. Raises DataError if it is refused."""
    proposal = propose(current_workspace(), files)
    if proposal.moved and "despite" not in request.form:
        return page("settings/alters_published", proposal=proposal)
    return save_proposal(proposal, confirmation, address)


def save_proposal(proposal: Proposal, confirmation: str, address: str) -> ResponseReturnValue:
    save_files(proposal.files)
    if proposal.moved:
        return done(
            f"{confirmation}続けて、発行済みのお知らせを訂正または変更してください。",
            url_for("amending.choose"),
        )
    return done(confirmation if proposal.files else "変わったところはありません。", address)
