"""Adding one area: like another, or on terms of its own, which may be for another kind of gas."""

from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path

from gasnotice.core.suppliers import Area, Supplier, SupplierKind
from gasnotice.editing.yaml_writing import YamlStyle
from gasnotice.inputs.files import visible_files
from gasnotice.inputs.spellings.dates import parse_month
from gasnotice.inputs.suppliers.schema import TERMS_KEYS
from gasnotice.office.settings.area_edits import new_id
from gasnotice.office.settings.supplier_editor import Files, SupplierEditor
from gasnotice.office.settings.written_terms import OF_ONE_REVISION, Values, Written
from gasnotice.office.workspace import Workspace

# The rest of new terms goes into a rule, for the next area to share.
_OF_THE_AREA = (*OF_ONE_REVISION, "base_price", "cap", "cap_ratio", "base_period", "tiers", "seasons")
_OF_THE_COMPANY = ("name", "sample", "cover", "era", "contact", "logo", "font", "site_url", "issue_dates")
_RULE = "標準"


@dataclass(frozen=True)
class NewKind:
    """A kind of gas that a company has not supplied so far. It gets a supplier file of its own."""

    kind: SupplierKind
    layout: str


def add_area_like(workspace: Workspace, like: Area, area_id: str, names: Values, changes: Values) -> Files:
    """On the newest terms of `like`, but for the changes. It joins the same price list and subsidies."""
    editor, area_id = SupplierEditor(workspace.data.path, like.supplier), new_id(workspace, area_id)
    first = editor.revisions(like.id)[-1].copied().changed(changes)
    editor.add_area(area_id, {**names, "group": like.group}, first, beside=like.id)
    editor.put_schemes(
        [
            replace(scheme, areas=(*scheme.areas, area_id))
            if scheme.areas and like.id in scheme.areas and first.start <= scheme.subsidy.months.last
            else scheme
            for scheme in editor.schemes
        ]
    )
    return editor.files()


def add_area(
    workspace: Workspace, supplier: Supplier, area_id: str, names: Values, terms: Values, new: NewKind | None
) -> Files:
    """On `terms` alone. With `new`, the area is not the supplier's, but has its name, contact and logo."""
    editor, area_id = SupplierEditor(workspace.data.path, supplier), new_id(workspace, area_id)
    rule = {key: terms[key] for key in TERMS_KEYS if terms.get(key) and key not in _OF_THE_AREA}
    name = _RULE if new else editor.add_rule(_RULE, rule)
    own = {key: terms[key] for key in _OF_THE_AREA if terms.get(key)}
    own = {"from": str(parse_month(own.pop("from"))), "rule": name, **own}
    if new is None:
        entries = workspace.data.entries.values()
        last = [entry.id for entry in entries if entry.supplier.id == supplier.id][-1]
        editor.add_area(area_id, names, Written(own, rule), beside=last)
        return editor.files()
    company = {key: editor.keys[key] for key in _OF_THE_COMPANY if editor.keys.get(key)}
    area = {**{key: text for key, text in names.items() if text}, "terms": [own]}
    parts: list[Values] = [
        {"format": "1", **company, "kind": str(new.kind), "layout": new.layout, "pages": "0"},
        {"rules": {name: rule}},
        {"areas": {area_id: area}},
    ]
    text = "\n".join("\n".join(YamlStyle().block(part)) + "\n" for part in parts)
    return {_free_file(workspace.data.path / "suppliers", f"{supplier.id}-{new.kind}"): text.encode()}


def _free_file(folder: Path, stem: str) -> Path:
    taken = {path.stem.casefold() for path in visible_files(folder)}
    stems = (f"{stem}{number if number > 1 else ''}" for number in count(1))
    return folder / f"{next(stem for stem in stems if stem.casefold() not in taken)}.yaml"
