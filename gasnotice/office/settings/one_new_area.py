"""Adding one area: like another, or on terms of its own, which may be for another kind of gas."""

from dataclasses import dataclass

from gasnotice.core.suppliers import Area, Supplier, SupplierKind
from gasnotice.inputs.spellings.dates import parse_month
from gasnotice.inputs.suppliers.schema import TERMS_KEYS
from gasnotice.office.settings.area_edits import new_id
from gasnotice.office.settings.new_areas import NewArea, add_beside
from gasnotice.office.settings.new_supplier import FIRST_RULE, supplier_file
from gasnotice.office.settings.supplier_editor import Files, SupplierEditor
from gasnotice.office.settings.written_terms import OF_ONE_REVISION, Values, Written
from gasnotice.office.workspace import Workspace

# The rest of new terms goes into a rule, for the next area to share.
_OF_THE_AREA = (*OF_ONE_REVISION, "base_price", "cap", "cap_ratio", "base_period", "tiers", "seasons")
_OF_THE_COMPANY = ("name", "sample", "cover", "era", "contact", "logo", "font", "site_url", "issue_dates")


@dataclass(frozen=True)
class NewKind:
    """A kind of gas that a company has not supplied so far. It gets a supplier file of its own."""

    kind: SupplierKind
    layout: str


def add_area_like(workspace: Workspace, like: Area, area_id: str, names: Values, changes: Values) -> Files:
    """Adds an area with the newest terms, the price list and the subsidies of `like`, and these changes."""
    editor, area_id = SupplierEditor(workspace.data.path, like.supplier), new_id(workspace, area_id)
    first = editor.revisions(like.id)[-1].copied().changed(changes)
    add_beside(editor, like, [NewArea(area_id, {**names, "group": like.group}, first)])
    return editor.files()


def add_area(
    workspace: Workspace, supplier: Supplier, area_id: str, names: Values, terms: Values, new: NewKind | None
) -> Files:
    """Adds an area on `terms` alone.

    With `new`, it gets a new supplier of the same name, contact and logo.
    """
    editor, area_id = SupplierEditor(workspace.data.path, supplier), new_id(workspace, area_id)
    rule = {key: terms[key] for key in TERMS_KEYS if terms.get(key) and key not in _OF_THE_AREA}
    name = FIRST_RULE if new else editor.add_rule(FIRST_RULE, rule)
    own = {key: terms[key] for key in _OF_THE_AREA if terms.get(key)}
    own = {"from": str(parse_month(own.pop("from"))), "rule": name, **own}
    if new is None:
        entries = workspace.data.entries.values()
        last = [entry.id for entry in entries if entry.supplier.id == supplier.id][-1]
        editor.add_area(area_id, names, Written(own, rule), beside=last)
        return editor.files()
    company = {key: editor.keys[key] for key in _OF_THE_COMPANY if editor.keys.get(key)}
    keys = {"format": "1", **company, "kind": str(new.kind), "layout": new.layout, "pages": "0"}
    area = NewArea(area_id, names, Written(own, rule))
    return supplier_file(workspace.data.path, keys, rule, [area], f"{supplier.id}_{new.kind}")
