"""Groups: which of a supplier's areas share a price list."""

from collections.abc import Collection, Mapping
from itertools import count

from gasnotice.core.problems import Fault, msg
from gasnotice.core.suppliers import Supplier
from gasnotice.inputs.spellings.text import fold, parse_name
from gasnotice.office.settings.supplier_editor import Files, SupplierEditor
from gasnotice.office.workspace import Workspace


def free_group_id(workspace: Workspace | None, also_taken: Collection[str] = ()) -> str:
    """An id that no supplier or group has, since it names a price list's file."""
    suppliers = [area.supplier for area in workspace.data.areas] if workspace else []
    taken = {*also_taken, *(name for supplier in suppliers for name in (supplier.id, *supplier.groups))}
    return next(name for number in count(1) if (name := f"group-{number}") not in taken)


def group_name(supplier: Supplier, group_id: str | None, text: str) -> str:
    """Raises Fault unless this group, or with None a new one, can have the name."""
    name = parse_name(text)
    if any(fold(other) == fold(name) for key, other in supplier.groups.items() if key != group_id):
        raise Fault(msg('Another group is called "{name}". Choose another name.', name=name))
    return name


def put_groups(editor: SupplierEditor, groups: Mapping[str, str]) -> None:
    editor.put("groups", {group_id: {"name": name} for group_id, name in groups.items()})


def save_group(
    workspace: Workspace, supplier: Supplier, group_id: str | None, name: str, members: Collection[str]
) -> Files:
    """A new group, with None. Its members leave any other. A group with no members is removed."""
    group_id = group_id or free_group_id(workspace)
    groups = {**supplier.groups, group_id: name}
    if not members:
        del groups[group_id]
    editor = SupplierEditor(workspace.data.path, supplier)
    put_groups(editor, groups)
    for area in workspace.data.areas_of(supplier):
        if (area.id in members) != (area.group == group_id):
            editor.put_in_area(area.id, {"group": group_id if area.id in members else ""})
    return editor.files()
