"""Revising, mending, closing and removing an area."""

from dataclasses import replace

from gasnotice.core.months import Month
from gasnotice.core.problems import Fault, msg
from gasnotice.core.suppliers import Area
from gasnotice.inputs.keys.fields import parse_id
from gasnotice.inputs.spellings.dates import parse_month
from gasnotice.inputs.spellings.text import fold
from gasnotice.inputs.suppliers.fuel_reader import NO_FORMULA_KEYS
from gasnotice.office.settings.supplier_editor import Files, SupplierEditor
from gasnotice.office.settings.written_terms import OF_ONE_REVISION, Values, Written
from gasnotice.office.workspace import Workspace


def editor_of(workspace: Workspace, area: Area) -> SupplierEditor:
    return SupplierEditor(workspace.data.path, area.supplier)


def revision_month(area: Area, text: str) -> Month:
    """Raises Fault unless a revision can start in this month."""
    month, newest = parse_month(text), area.terms[-1].start
    if month <= newest:
        raise Fault(msg("The newest terms start in {month}. Enter a later month.", month=newest))
    return month


def revise(workspace: Workspace, area: Area, changes: Values) -> Files:
    editor = editor_of(workspace, area)
    add_revision(editor, area, changes)
    return editor.files()


def add_revision(editor: SupplierEditor, area: Area, changes: Values) -> None:
    """New terms from `changes["from"]`, like the newest but for the changes. A later end passes to them."""
    start = revision_month(area, changes["from"])
    old, until = editor.revisions(area.id)[-1], area.terms[-1].until
    dates = {"from": str(start), "revised": str(start)}
    if until and until >= start:
        editor.replace_revision(old, old.changed({"until": ""}))
        dates["until"] = str(until)
    editor.add_revision(area.id, old.copied().changed({**changes, **dates}))


def mended_start(area: Area, start: Month, text: str) -> Month:
    """Raises Fault unless the revision from `start` can start in this month instead."""
    month = mended_end(area, start, text)
    for other in area.terms:
        if other.start < start and month <= (other.until or other.start):
            raise _overlap(other.start)
    return month


def mended_end(area: Area, start: Month, text: str) -> Month:
    """Raises Fault if this month belongs to a later revision than the one from `start`."""
    month = parse_month(text)
    for other in area.terms:
        if start < other.start <= month:
            raise _overlap(other.start)
    return month


def _overlap(other: Month) -> Fault:
    return Fault(msg("This would overlap the terms from {month}. Enter another month.", month=other))


def mend(
    workspace: Workspace, area: Area, start: Month, changes: Values, *, everywhere: bool = False
) -> Files:
    editor = editor_of(workspace, area)
    old = editor.revision(area.id, start)
    editor.mend_revision(old, mended(editor, old, changes, everywhere=everywhere))
    return editor.files()


def mended(editor: SupplierEditor, old: Written, changes: Values, *, everywhere: bool) -> Written:
    """The revision with these changes.

    What came from its rule is mended in the rule, with `everywhere` or if no other revision uses it.
    """
    users = editor.users_of_rule(old)
    shared = {}
    if users == 1 or (users and everywhere):
        own = {*old.own, *OF_ONE_REVISION, *NO_FORMULA_KEYS}
        shared = {key: value for key, value in changes.items() if key not in own}
    rule = {key: value for key, value in {**old.rule, **shared}.items() if value}
    return replace(old, rule=rule).changed({key: changes[key] for key in changes if key not in shared})


def cancel_revision(workspace: Workspace, area: Area) -> Files:
    editor = editor_of(workspace, area)
    remove_newest_revision(editor, area)
    return editor.files()


def remove_newest_revision(editor: SupplierEditor, area: Area) -> None:
    """Take the newest of several revisions away. The one before runs on, to the same end."""
    *_, before, newest = editor.revisions(area.id)
    if "until" in newest.values and "until" not in before.values:
        editor.replace_revision(before, before.changed({"until": newest.values["until"]}))
    editor.remove_revision(newest)


def last_month(area: Area, text: str) -> Month:
    """Raises Fault unless supply can end with this month."""
    month, newest = parse_month(text), area.terms[-1].start
    if month < newest:
        message = msg(
            "The newest terms start in {month}. Enter that month or a later one, or first cancel them.",
            month=newest,
        )
        raise Fault(message)
    return month


def close_area(workspace: Workspace, area: Area, last: Month | None) -> Files:
    """Ends an area's supply with the month `last`. With None, supply goes on again."""
    return mend(workspace, area, area.terms[-1].start, {"until": str(last or "")})


def rename_area(workspace: Workspace, area: Area, name: str, kana: str) -> Files:
    editor = editor_of(workspace, area)
    changes = {"name": name} | ({"kana": kana} if kana or area.kana else {})
    editor.put_in_area(area.id, changes)
    return editor.files()


def is_removable(workspace: Workspace, area: Area) -> bool:
    """Whether no record names the area, and it is not its supplier's last. Any other is closed instead."""
    recorded = area.id in workspace.ledger.recorded_ids() or workspace.ledger.typed.of(area.id)
    return not recorded and len(workspace.data.areas_of(area.supplier)) > 1


def remove_area(workspace: Workspace, area: Area) -> Files:
    if not is_removable(workspace, area):
        raise Fault(
            msg("An area that has a record, or a supplier's only one, is not removed. Close it instead.")
        )
    editor = editor_of(workspace, area)
    editor.remove_area(area.id)
    return editor.files()


def new_id(workspace: Workspace, text: str) -> str:
    """Raises Fault unless a new area can have this id."""
    area_id = parse_id(fold(text).lower())
    if area_id in workspace.data.entries or area_id in workspace.ledger.recorded_ids():
        raise Fault(msg('Another area has the id "{name}". Choose another.', name=area_id))
    return area_id
